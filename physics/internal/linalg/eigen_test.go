package linalg

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEigenRebuildsItsMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 200 {
		n, density, scale := 1+rng.IntN(20), rng.Float64(), []float64{1, 1e-200, 1e100}[trial%3]
		a := Zeros(n)
		for r := range n {
			for c := r; c < n; c++ {
				if rng.Float64() < density {
					entry := Times(scale, complex(rng.NormFloat64(), float64(min(c-r, 1))*rng.NormFloat64()))
					a.Set(r, c, entry)
					a.Set(c, r, cmplx.Conj(entry))
				}
			}
		}
		values, vectors := Eigen(a)
		if !slices.IsSorted(values) || !(Distance(Compose(values, vectors), a) <= 1e-12*scale) ||
			!(Distance(Mul(vectors, Adjoint(vectors)), Identity(n)) < 1e-13) {
			t.Fatalf("trial %d, size %d: wrong decomposition", trial, n)
		}
	}
}

func TestEigenOfNaNIsNaN(t *testing.T) {
	a := Identity(3)
	a.Set(0, 1, cmplx.NaN())
	if values := Eigenvalues(a); !math.IsNaN(values[0]) {
		t.Errorf("got %v", values)
	}
}

func TestRootFidelityOfPureStatesIsTheirOverlap(t *testing.T) {
	u, v := []complex128{0.6, 0.8i, 0}, []complex128{0, 0.6, 0.8}
	if got := RootFidelity(Outer(u, u), Outer(v, v)); !(math.Abs(got-0.48) < 1e-14) {
		t.Errorf("got %v", got)
	}
}
