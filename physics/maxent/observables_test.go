package maxent

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
)

func TestSICsAreEquiangular(t *testing.T) {
	for n := 1; n <= MaxQubits; n++ {
		var vectors [][]complex128
		for number := range 1 << (2 * n) {
			vectors = append(vectors, sicVector(n, number))
			for other, vector := range vectors {
				want := 1 / float64(int(1)<<n+1)
				if other == number {
					want = 1
				}
				if got := linalg.Abs2(cmplxs.Dot(vector, vectors[number])); !(math.Abs(got-want) < 1e-13) {
					t.Fatalf("N = %d: vectors %d and %d have overlap %v", n, other, number, got)
				}
			}
		}
	}
}

func TestProductsInBlocksAgreeWithMatrices(t *testing.T) {
	rng := parallel.Stream(5, 0)
	for n := 1; n <= 6; n++ {
		symmetry := Permutation(n)
		for _, family := range []Family{Pauli, Tetrahedron, Pauli, Tetrahedron} {
			number := rng.IntN(1 << (2 * n))
			got, _ := family.project(symmetry, number)
			if !floats.EqualApprox(got, symmetry.observable(family.Matrix(n, number)), 1e-12) {
				t.Errorf("%s differs", family.Label(n, number))
			}
		}
	}
}

func TestEveryFamilyIsComplete(t *testing.T) {
	symmetries := []*Symmetry{None(2), must(Werner(t.Context(), 4)), Permutation(4), Permutation(7)}
	if !testing.Short() {
		symmetries = append(symmetries, Permutation(MaxPermutationQubits))
	}
	for _, symmetry := range symmetries {
		for _, family := range []Family{Pauli, SIC, Tetrahedron} {
			sequence, err := NewSequence(t.Context(), symmetry, family, PaperOrder(symmetry.qubits), math.MaxInt)
			if missing := family == SIC && symmetry.qubits > MaxQubits; missing != (err != nil) {
				t.Fatalf("%s, N = %d: %v", family, symmetry.qubits, err)
			}
			if err == nil && sequence.Len() != symmetry.FreeParameters() {
				t.Errorf("%s, N = %d: %d of %d observables", family, symmetry.qubits, sequence.Len(), symmetry.FreeParameters())
			}
		}
	}
}

func TestOrders(t *testing.T) {
	if got := PlateauLast(3); got[20] != 20 || got[21] != 32 || !slices.Equal(got[53:], PaperOrder(3)[21:32]) {
		t.Errorf("Fig. 1(b) order: %v", got)
	}
	if got := Pauli.Label(3, 7) + " " + Tetrahedron.Label(3, 7) + " " + SIC.Label(3, 7); got != "IXZ T013 S7" {
		t.Errorf("labels: %s", got)
	}
}
