package canonical_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/collective/canonical"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

// These tests write out equations of Section 4, as printed and as corrected.

func points(qubits int) []collective.Point {
	var all []collective.Point
	for i := range uint32(1) << (2 * qubits) {
		all = append(all, collective.Point{Alpha: i >> qubits, Beta: i % (1 << qubits)})
	}
	return all
}

func inDickeBasis(full *mat.CDense) *mat.CDense {
	qubits := dense.Qubits(full)
	var rows []complex128
	for ones := range qubits + 1 {
		rows = append(rows, dense.Vector(state.Dicke(qubits, ones))...)
	}
	return linalg.Conjugate(mat.NewCDense(qubits+1, 1<<qubits, rows), full)
}

type monomials func(qubits int, c collective.Class) *mat.CDense

func equation36(qubits int, at collective.Class, monomial monomials) *mat.CDense {
	sum := linalg.Zeros(qubits + 1)
	for _, c := range collective.Classes(qubits) {
		factor := math.Pow(3, float64(c.M+c.N+c.K)/4) * float64(collective.G(qubits, c, at)) / math.Pow(4, float64(qubits))
		linalg.AddScaled(sum, cmplx.Rect(factor, math.Pi/2*float64(c.K-c.M-c.N)/2), monomial(qubits, c))
	}
	return sum
}

func equation35(rho state.Mixed, monomial monomials, withNorms bool) *mat.CDense {
	qubits := rho.Qubits()
	sum := linalg.Zeros(qubits + 1)
	for _, projection := range canonical.NewMeasurement(qubits) {
		factor := rho.Fidelity(projection.State) * float64(projection.Class.Count(qubits))
		if withNorms {
			factor *= projection.SquaredNorm
		}
		linalg.AddScaled(sum, complex(factor, 0), equation36(qubits, projection.Class, monomial))
	}
	return sum
}

func TestEquation35NeedsTheNormsAndEquation60IsTransposed(t *testing.T) {
	printed60 := func(qubits int, c collective.Class) *mat.CDense { return linalg.Adjoint(canonical.Monomial(qubits, c)) }
	for qubits := 2; qubits <= 4; qubits++ {
		rho := state.White(state.Random(qubits, parallel.Stream(2, qubits)), 0)
		want, transposed := rho.Blocks[0].Dense(), linalg.Zeros(qubits+1)
		transposed.Conj(want)
		if distance := linalg.Distance(equation35(rho, canonical.Monomial, true), want); distance > 1e-12 {
			t.Errorf("N = %d: the corrected Eq. 35 is off by %g", qubits, distance)
		}
		if linalg.Distance(equation35(rho, canonical.Monomial, false), want) < 0.1 {
			t.Errorf("N = %d: Eq. 35 holds without the norms", qubits)
		}
		if got := equation35(rho, printed60, true); linalg.Distance(got, transposed) > 1e-12 || linalg.Distance(got, want) < 0.1 {
			t.Errorf("N = %d: Eq. 60 as printed does not give the transpose", qubits)
		}
	}
}

// rankLessOne returns the rank of Ω − 1.
func rankLessOne(omega *mat.CDense) int {
	size, _ := omega.Dims()
	linalg.AddScaled(omega, -1, linalg.Identity(size))
	values := linalg.Eigenvalues(linalg.Mul(omega, linalg.Adjoint(omega)))
	return len(slices.DeleteFunc(values, func(value float64) bool { return value < 1e-8 }))
}

func TestRankOfTheRedundancy(t *testing.T) {
	for qubits := 2; qubits <= 6; qubits++ {
		measurement := canonical.NewMeasurement(qubits)
		omega, size := measurement.Redundancy(), len(measurement)
		right, printed := linalg.Zeros(size), linalg.Zeros(size)
		for col, from := range measurement {
			psi := collective.Psi(qubits, from.Class)
			for ones := range psi {
				psi[ones] /= complex(math.Sqrt(float64(combin.Binomial(qubits, ones))), 0)
			}
			scale := float64(from.Class.Count(qubits)) / math.Pow(1+linalg.Abs2(collective.Xi), float64(qubits))
			for row, to := range measurement {
				right.Set(row, col, complex(omega.At(row, col), 0))
				var sum complex128
				for l := range psi {
					for k := range psi {
						f := collective.F(qubits, l, k, collective.Class{M: to.Class.M, N: to.Class.K, K: to.Class.N})
						sum += linalg.Times(scale*float64(f), psi[l]*cmplx.Conj(psi[k]))
					}
				}
				printed.Set(row, col, sum)
			}
		}
		want := qubits * (qubits*qubits - 1) / 6
		if got := rankLessOne(right); got != want {
			t.Errorf("N = %d: rank %d, want %d", qubits, got, want)
		}
		if rankLessOne(printed) == want {
			t.Errorf("N = %d: Eq. 38 as printed has the right rank", qubits)
		}
		p := measurement.Probabilities(state.White(state.Random(qubits, parallel.Stream(3, qubits)), 0))
		for i := range p {
			p[i] *= measurement[i].SquaredNorm
		}
		var image mat.VecDense
		if image.MulVec(omega, mat.NewVecDense(size, p)); !mat.EqualApprox(&image, mat.NewVecDense(size, p), 1e-12) {
			t.Errorf("N = %d: Eq. 37 fails", qubits)
		}
	}
}

// The text after Eq. 34 says that there are N different norms.
func TestNumberOfDifferentNorms(t *testing.T) {
	for i, want := range []int{1, 2, 3, 5, 6, 9, 11} {
		qubits := i + 1
		var norms []float64
		for _, projection := range canonical.NewMeasurement(qubits) {
			x, y, z := projection.Class.Letters()
			vector := linalg.Identity(1)
			for _, ket := range (collective.Point{Alpha: (1<<(y+z) - 1) << x, Beta: 1<<(x+y) - 1}).Coherent(qubits) {
				vector = linalg.Kron(vector, mat.NewCDense(2, 1, ket[:]))
			}
			var norm float64
			for ones := range qubits + 1 {
				norm += linalg.Abs2(cmplxs.Dot(dense.Vector(state.Dicke(qubits, ones)), linalg.Data(vector)))
			}
			if math.Abs(norm-projection.SquaredNorm) > 1e-13 {
				t.Errorf("N = %d: N²%v = %v, want %v", qubits, projection.Class, projection.SquaredNorm, norm)
			}
			norms = append(norms, norm)
		}
		slices.Sort(norms)
		if got := len(slices.CompactFunc(norms, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 })); got != want {
			t.Errorf("N = %d: %d different norms, want %d", qubits, got, want)
		}
	}
}
