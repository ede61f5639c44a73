package collective_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
)

var kernels = []collective.Kernel{collective.QKernel, collective.PKernel}

func TestKernelsAreProductsOverTheQubits(t *testing.T) {
	for qubits := 1; qubits <= 3; qubits++ {
		for _, p := range points(qubits) {
			for _, s := range kernels {
				same(t, "Eq. 2", dense.Tensor(s.At(qubits, p)...), kernel(qubits, s, p))
			}
		}
	}
}

// Eq. 58 needs ξ^h(κ+β). One version of the paper has ξ^h(κ), which is the
// same only for β = 0.
func TestCoherentStatesAreDisplacedFiducialStates(t *testing.T) {
	const qubits = 3
	xi := fiducial(qubits)
	for _, p := range points(qubits) {
		got, printed, right := linalg.Identity(1), mat.NewCDense(1<<qubits, 1, nil), mat.NewCDense(1<<qubits, 1, nil)
		for _, ket := range p.Coherent(qubits) {
			got = linalg.Kron(got, mat.NewCDense(2, 1, ket[:]))
		}
		for kappa := range uint32(1) << qubits {
			printed.Set(int(kappa), 0, linalg.Times(float64(parity(p.Alpha, kappa)), xi[kappa]))
			right.Set(int(kappa), 0, linalg.Times(float64(parity(p.Alpha, kappa)), xi[kappa^p.Beta]))
		}
		same(t, "Eq. 7", got, linalg.Mul(monomial(qubits, p), mat.NewCDense(1<<qubits, 1, xi)))
		same(t, "Eq. 58", got, right)
		if agree := linalg.Distance(got, printed) < 1e-9; agree != (p.Beta == 0) {
			t.Errorf("at %v, Eq. 58 without β agrees: %v", p, agree)
		}
	}
}

// Eq. 4 prints 2^N for the trace at equal points.
func TestKernelsAreDualWithoutAFactor(t *testing.T) {
	const qubits = 2
	sum := linalg.Zeros(1 << qubits)
	for _, a := range points(qubits) {
		linalg.AddScaled(sum, 1.0/(1<<qubits), kernel(qubits, collective.QKernel, a))
		for _, b := range points(qubits) {
			var want float64
			if a == b {
				want = 1
			}
			near(t, "Eq. 4", linalg.Inner(kernel(qubits, collective.PKernel, a), kernel(qubits, collective.QKernel, b)), want, 1e-13)
		}
	}
	same(t, "Eq. 8", sum, linalg.Identity(1<<qubits))
}

func TestKernelSumsFollowEquation16(t *testing.T) {
	for qubits := 1; qubits <= 4; qubits++ {
		schur, operators := dense.NewSchur(qubits), operatorsF(qubits)
		for _, s := range kernels {
			for class, want := range overClasses(qubits, func(p collective.Point) *mat.CDense { return dense.Tensor(s.At(qubits, p)...) }) {
				same(t, "Kernel.Sum", schur.Observable(s.Sum(qubits, class)), want)
				expansion := linalg.Zeros(1 << qubits)
				for other, operator := range operators {
					factor := float64(collective.G(qubits, class, other)) * math.Pow(3, float64(int(s)*other.Order())/2)
					linalg.AddScaled(expansion, complex(math.Ldexp(factor, -qubits*(3+int(s))/2), 0), operator)
				}
				same(t, "Eq. 16", expansion, want)
			}
		}
	}
}

func TestSymbolsOfAStateThatIsNotSymmetric(t *testing.T) {
	for qubits := 1; qubits <= 4; qubits++ {
		rng, schur := parallel.Stream(1, qubits), dense.NewSchur(qubits)
		vector, observable := dense.Haar(qubits, rng), randomMixed(rng, qubits).Blocks
		rho, full := dense.Projector(vector), schur.Observable(observable)
		q, p := collective.MomentsOfVector(vector).Q(), collective.PSymbolOf(observable)
		sums := overClasses(qubits, func(p collective.Point) *mat.CDense { return dense.Tensor(collective.QKernel.At(qubits, p)...) })
		position, wrongKernel := map[collective.Class]int{}, linalg.Zeros(1<<qubits)
		for i, class := range collective.Classes(qubits) {
			position[class] = i
			near(t, "Eq. 11", q[i], linalg.Inner(sums[class], rho), 1e-13)
			linalg.AddScaled(wrongKernel, complex(q[i]/float64(class.Count(qubits)), 0), sums[class])
		}
		for _, point := range points(qubits) {
			near(t, "Eq. 10", p[position[point.Class()]], linalg.Inner(dense.Tensor(collective.PKernel.At(qubits, point)...), full), 1e-13)
		}
		near(t, "Σ Q", floats.Sum(q), math.Ldexp(1, qubits), 1e-13)
		near(t, "Eq. 12", p.Expectation(q), linalg.Inner(full, rho), 1e-13)
		average := schur.Density(schur.Twirl(rho))
		same(t, "Eq. 15", schur.Density(q.Reconstruct()), average)
		// One version of the paper allows either kernel in Eq. 15.
		if linalg.Distance(wrongKernel, average) < 0.1 {
			t.Errorf("N = %d: Eq. 15 also holds with Δ^(−1)", qubits)
		}
	}
}
