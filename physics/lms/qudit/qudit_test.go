package qudit_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/symscope/symscope/physics/lms/qudit"
	"github.com/symscope/symscope/physics/parallel"
)

func randomVector(size, task int) []complex128 {
	rng, vector := parallel.Stream(1, task), make([]complex128, size)
	for i := range vector {
		vector[i] = complex(rng.NormFloat64(), rng.NormFloat64())
	}
	return vector
}

// Every one of the d^N amplitudes of Σ γ_j Φ_j must be that of its occupations.
func TestExpansionGivesEveryAmplitude(t *testing.T) {
	for task, c := range []struct{ parties, levels int }{{1, 2}, {6, 2}, {1, 5}, {5, 3}, {4, 4}, {3, 6}} {
		var arbitrary [][]complex128
		for k := range c.levels - 1 {
			arbitrary = append(arbitrary, randomVector(c.parties+1, 100*task+k+10))
		}
		for _, nodes := range [][][]complex128{qudit.Circle(c.parties, c.levels), arbitrary} {
			basis, err := qudit.NewBasis(nodes)
			if err != nil {
				t.Fatal(err)
			}
			indices := basis.Indices()
			if want := qudit.Dimension(c.parties, c.levels); int64(len(indices)) != want.Int64() {
				t.Fatalf("%+v: %d states, want %v", c, len(indices), want)
			}
			vector := randomVector(len(indices), task)
			gamma, _ := basis.Expand(vector)
			for code := range int(math.Pow(float64(c.levels), float64(c.parties))) {
				word, occupations := make([]int, c.parties), make([]int, c.levels)
				for party := range word {
					word[party], code = code%c.levels, code/c.levels
					occupations[word[party]]++
				}
				var got complex128
				for p, j := range indices {
					amplitude, factor := gamma[p], basis.Factor(j)
					for _, level := range word {
						amplitude *= factor[level]
					}
					got += amplitude
				}
				want := vector[slices.IndexFunc(indices, func(i []int) bool { return slices.Equal(i, occupations[1:]) })]
				if cmplx.Abs(got-want) > 1e-10 {
					t.Fatalf("%+v: the string %v has amplitude %v, want %v", c, word, got, want)
				}
			}
		}
	}
}

func TestExpandInvertsTheMatrix(t *testing.T) {
	basis, _ := qudit.NewBasis(qudit.Circle(20, 3))
	vector := randomVector(len(basis.Indices()), 0)
	gamma, _ := basis.Expand(vector)
	matrix := basis.Matrix()
	for row, want := range vector {
		var got complex128
		for col := range gamma {
			got += matrix.At(row, col) * gamma[col]
		}
		if cmplx.Abs(got-want) > 1e-10 {
			t.Fatalf("entry %d is %v, want %v", row, got, want)
		}
	}
}

func TestBadBasesAreRefused(t *testing.T) {
	for _, nodes := range [][][]complex128{nil, {{1}}, {{1, 1}}, {{1, 2}, {1, 2, 3}}, {{1, cmplx.NaN()}}, qudit.Circle(100, 10)} {
		if _, err := qudit.NewBasis(nodes); err == nil {
			t.Errorf("%d levels were accepted", len(nodes)+1)
		}
	}
	basis, _ := qudit.NewBasis(qudit.Circle(2, 2))
	if _, err := basis.Expand([]complex128{1}); err == nil {
		t.Error("a short vector was accepted")
	}
}

func ExampleSettings() {
	for levels := 2; levels <= 4; levels++ {
		fmt.Println(levels, qudit.Dimension(8, levels), qudit.Operators(8, levels), qudit.Settings(8, levels))
	}
	// Output:
	// 2 9 165 45
	// 3 45 12870 6435
	// 4 165 490314 319770
}

// Corollary 1 for two qubits: |01⟩ + |10⟩ = ½(|0⟩+|1⟩)^⊗2 − ½(|0⟩−|1⟩)^⊗2.
func ExampleBasis_Expand() {
	basis, _ := qudit.NewBasis([][]complex128{{0, 1, -1}})
	gamma, _ := basis.Expand([]complex128{0, 1, 0})
	fmt.Println(real(gamma[0]), real(gamma[1]), real(gamma[2]))
	// Output: 0 0.5 -0.5
}
