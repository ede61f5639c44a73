package linalg_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

func fold(a *mat.CDense) linalg.Folded {
	block := spin.BlockOf(a)
	return linalg.Fold(block.Size(), block.Diagonal)
}

// Each trial works in the memory that the one before gave back.
func TestAFoldedMatrixActsAsTheComplexOne(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for trial := range 200 {
		n, scale := 1+rng.IntN(70), []float64{1, 1e-200, 1e100}[trial%3]
		a := linalg.Scale(complex(scale, 0), ofRank(rng, n, rng.IntN(2*n), []float64{1, 0.1}[trial%2], n > 3 && trial%5 == 0))
		want, folded := linalg.Eigenvalues(a), fold(a)
		tolerance := 1e-13 * max(-want[0], want[n-1])

		copied := fold(a)
		values, vectors := copied.Eigen()
		images, bras := make([]complex128, n), copied.Bras(vectors)
		for k, vector := range vectors {
			bras.Overlaps(images, linalg.Data(linalg.Mul(a, mat.NewCDense(n, 1, vector))))
			if images[k] -= complex(want[k], 0); !(cmplx.Abs(cmplxs.MaxAbs(images)) <= tolerance && math.Abs(values[k]-want[k]) <= tolerance) {
				t.Fatalf("trial %d: vector %d is no eigenvector of the value %v", trial, k, want[k])
			}
		}

		u, complexU := spin.NewRotor(n).Wigner(rng.Float64()), linalg.Zeros(n)
		for i, x := range u.RawMatrix().Data {
			linalg.Data(complexU)[i] = complex(x, 0)
		}
		folded.Conjugate(u)
		for i, entry := range linalg.Data(linalg.Conjugate(complexU, a)) {
			if got := folded.At(i/n, i%n); !(cmplx.Abs(got-entry) <= tolerance) {
				t.Fatalf("trial %d: a turned entry is %v, want %v", trial, got, entry)
			}
		}
		if got := folded.Eigenvalues(); !(floats.Distance(got, want, math.Inf(1)) <= tolerance) {
			t.Fatalf("trial %d: the eigenvalues are %v, want %v", trial, got, want)
		}
		folded.Release()
		copied.Release()
	}
}

func TestAFoldedMatrixThatIsNotFiniteHasNoEigenvalues(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1)} {
		a := linalg.Identity(5)
		a.Set(1, 3, complex(bad, 0))
		for _, value := range fold(a).Eigenvalues() {
			if !math.IsNaN(value) {
				t.Errorf("an entry %v gives the eigenvalue %v", bad, value)
			}
		}
	}
}
