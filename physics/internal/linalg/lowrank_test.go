package linalg_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// ofRank returns a sum of terms whose sizes fall by a factor each. A hollow one has
// nothing on its diagonal, and each of its terms is confined to a few rows.
func ofRank(rng *rand.Rand, n, terms int, fall float64, hollow bool) *mat.CDense {
	a := linalg.Zeros(n)
	for k := range terms {
		u, v := make([]complex128, n), make([]complex128, n)
		for i := range u {
			u[i] = complex(rng.NormFloat64(), rng.NormFloat64())
		}
		if copy(v, u); hollow {
			at := rng.IntN(n - 3)
			clear(u)
			clear(v)
			u[at], u[at+1], v[at+2], v[at+3] = 1, complex(rng.NormFloat64(), 1), 1i, complex(rng.NormFloat64(), 0)
		}
		weight := complex(math.Copysign(math.Pow(fall, float64(k)), rng.NormFloat64())/cmplxs.Norm(u, 2)/cmplxs.Norm(v, 2), 0)
		linalg.AddScaled(a, weight, linalg.Outer(u, v))
		linalg.AddScaled(a, weight, linalg.Outer(v, u))
	}
	return a
}

func TestALowRankGivesTheSameSpectrum(t *testing.T) {
	rng, reduced := rand.New(rand.NewPCG(3, 4)), 0
	for trial := range 300 {
		n := 20 + rng.IntN(40)
		a := ofRank(rng, n, rng.IntN(n), []float64{1, 0.3, 1e-3}[trial%3], trial%2 == 0)
		var negative float64
		for _, value := range linalg.Eigenvalues(a) {
			negative -= min(value, 0)
		}
		if got := fold(a).NegativePart(1e-15); !(math.Abs(got-negative) < 2e-13*max(negative, 1)) {
			t.Errorf("trial %d: the negative part is %v, want %v", trial, got, negative)
		}
		values, vectors, ok := fold(a).LowRankEigen()
		if !ok {
			continue
		}
		reduced++
		rebuilt := linalg.Zeros(n)
		for k, vector := range vectors {
			linalg.AddScaled(rebuilt, complex(values[k], 0), linalg.Outer(vector, vector))
			if overlaps := linalg.Reject(append([]complex128{}, vector...), vectors[:k]); !(cmplxs.Norm(overlaps, 2)+math.Abs(cmplxs.Norm(vector, 2)-1) < 1e-12) {
				t.Errorf("trial %d: vector %d has the overlaps %v", trial, k, overlaps)
			}
		}
		if distance := linalg.Distance(a, rebuilt); !(distance < 2e-13) {
			t.Errorf("trial %d: the eigenvectors miss the matrix by %v", trial, distance)
		}
	}
	if reduced < 120 {
		t.Errorf("only %d matrices were reduced", reduced)
	}
}

func TestAPositiveMatrixHasNoNegativePartUntilItIsShifted(t *testing.T) {
	root := ofRank(rand.New(rand.NewPCG(5, 6)), 40, 60, 1, false)
	a := linalg.Mul(root, root)
	if got := fold(a).NegativePart(1e-15); got != 0 {
		t.Errorf("got %v", got)
	}
	linalg.AddScaled(a, complex(-linalg.Eigenvalues(a)[0]-1e-9, 0), linalg.Identity(40))
	if got := fold(a).NegativePart(1e-15); math.Abs(got-1e-9) > 1e-13 {
		t.Errorf("got %v, want 1e-9", got)
	}
}
