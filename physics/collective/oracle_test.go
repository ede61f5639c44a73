package collective_test

import (
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// This file holds the paper's definitions, written out on 2^N matrices.

func points(qubits int) []collective.Point {
	var all []collective.Point
	for alpha := range uint32(1) << qubits {
		for beta := range uint32(1) << qubits {
			all = append(all, collective.Point{Alpha: alpha, Beta: beta})
		}
	}
	return all
}

// parity returns (−1)^(ab).
func parity(a, b uint32) int64 { return int64(1 - 2*(bits.OnesCount32(a&b)%2)) }

// monomial returns Z^α X^β (Eq. 40).
func monomial(qubits int, p collective.Point) *mat.CDense {
	matrix := linalg.Zeros(1 << qubits)
	for col := range uint32(1) << qubits {
		matrix.Set(int(col^p.Beta), int(col), complex(float64(parity(p.Alpha, col^p.Beta)), 0))
	}
	return matrix
}

// overClasses adds up a matrix over the points of each class.
func overClasses(qubits int, term func(collective.Point) *mat.CDense) map[collective.Class]*mat.CDense {
	sums := map[collective.Class]*mat.CDense{}
	for _, p := range points(qubits) {
		if sums[p.Class()] == nil {
			sums[p.Class()] = linalg.Zeros(1 << qubits)
		}
		linalg.AddScaled(sums[p.Class()], 1, term(p))
	}
	return sums
}

// operatorsF returns every F_mnk (Eq. 17).
func operatorsF(qubits int) map[collective.Class]*mat.CDense {
	return overClasses(qubits, func(p collective.Point) *mat.CDense {
		return linalg.Scale([]complex128{1, -1i, -1, 1i}[bits.OnesCount32(p.Alpha&p.Beta)%4], monomial(qubits, p))
	})
}

// fiducial returns |ξ⟩ on every qubit (Eq. 57).
func fiducial(qubits int) []complex128 {
	xi := cmplx.Rect((math.Sqrt(3)-1)/math.Sqrt2, math.Pi/4)
	vector := make([]complex128, 1<<qubits)
	for kappa := range vector {
		vector[kappa] = linalg.Times(math.Pow(1+linalg.Abs2(xi), -float64(qubits)/2), cmplx.Pow(xi, complex(float64(bits.OnesCount(uint(kappa))), 0)))
	}
	return vector
}

// kernel returns Δ^(s)(α, β) (Eq. 2).
func kernel(qubits int, s collective.Kernel, at collective.Point) *mat.CDense {
	sum, xi := linalg.Zeros(1<<qubits), dense.Projector(fiducial(qubits))
	for _, p := range points(qubits) {
		var mean complex128
		product := linalg.Mul(xi, monomial(qubits, p))
		for i := range 1 << qubits {
			mean += product.At(i, i)
		}
		factor := 1 / mean
		if s == collective.QKernel {
			factor = linalg.Times(float64(parity(p.Alpha, p.Beta)), mean)
		}
		sign := float64(parity(at.Alpha, p.Beta) * parity(at.Beta, p.Alpha))
		linalg.AddScaled(sum, linalg.Times(math.Ldexp(sign, -qubits*(int(s)+3)/2), factor), monomial(qubits, p))
	}
	return sum
}

// randomMixed returns a complex state that fills every entry of every block.
func randomMixed(rng *rand.Rand, qubits int) state.Mixed {
	blocks := make([]*mat.CDense, spin.Blocks(qubits))
	for i := range blocks {
		blocks[i] = linalg.Zeros(spin.Size(qubits, i))
		for range 3 {
			linalg.AddScaled(blocks[i], complex(1/float64(3*len(blocks)), 0), dense.Projector(state.Random(spin.Size(qubits, i)-1, rng)))
		}
	}
	return state.Mixed{Blocks: spin.OperatorOf(blocks)}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*max(1, math.Abs(want))) {
		t.Errorf("%s = %.15g, want %.15g", what, got, want)
	}
}

func same(t *testing.T, what string, got, want *mat.CDense) {
	t.Helper()
	if distance := linalg.Distance(got, want); !(distance < 1e-11) {
		t.Errorf("%s is off by %g", what, distance)
	}
}
