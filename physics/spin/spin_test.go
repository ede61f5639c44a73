package spin_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func TestBlocksFillTheSpace(t *testing.T) {
	for _, qubits := range []int{1, 2, 7, 64, 1000} {
		total := new(big.Int)
		for i, multiplicity := range spin.Multiplicities(qubits) {
			total.Add(total, new(big.Int).Mul(multiplicity, big.NewInt(int64(spin.Size(qubits, i)))))
		}
		if total.Cmp(new(big.Int).Lsh(big.NewInt(1), uint(qubits))) != 0 {
			t.Errorf("N = %d: dimension %v", qubits, total)
		}
	}
}

func TestBasisDiagonalisesTheSpinAlongItsAxis(t *testing.T) {
	rng := parallel.Stream(1, 0)
	for qubits := 1; qubits <= 6; qubits++ {
		axis := arbitrary.Axis(rng)
		blocks := make([]*mat.CDense, spin.Blocks(qubits))
		for i := range blocks {
			values := make([]float64, spin.Size(qubits, i))
			for row := range values {
				values[row] = spin.J(qubits, i) - float64(row)
			}
			blocks[i] = linalg.Compose(values, spin.NewRotor(len(values)).Basis(axis))
		}
		got := dense.NewSchur(qubits).Observable(spin.OperatorOf(blocks))
		if distance := linalg.Distance(got, dense.Collective(qubits, axis)); !(distance < 1e-12) {
			t.Errorf("N = %d, axis %v: off by %g", qubits, axis, distance)
		}
	}
}

func TestComponentsApplyTheAdjointOfTheBasis(t *testing.T) {
	rng := parallel.Stream(2, 0)
	for size := 1; size <= 30; size++ {
		rotor, axis, vector := spin.NewRotor(size), arbitrary.Axis(rng), state.Random(size-1, rng)
		want := linalg.Mul(linalg.Adjoint(rotor.Basis(axis)), mat.NewCDense(size, 1, vector))
		if got := rotor.Components(vector, axis); !cmplxs.EqualApprox(got, linalg.Data(want), 1e-13) {
			t.Errorf("size %d: got %v, want %v", size, got, linalg.Data(want))
		}
	}
}

func TestRotationKeepsItsDigitsAtLargeSpin(t *testing.T) {
	for _, qubits := range []int{999, 1000, 2000} {
		rotor := spin.NewRotor(qubits + 1)
		pole := rotor.Components(state.Coherent(qubits, 1.1, 0.7), spin.AxisAt(1.1, 0.7))
		if rest := cmplxs.Norm(pole[1:], 2); !(rest < 1e-11) {
			t.Errorf("N = %d: a coherent state misses its own axis by %g", qubits, rest)
		}
		psi := state.Random(qubits, parallel.Stream(3, 0))
		if distance := cmplxs.Distance(rotor.Transform(rotor.Transform(psi)), psi, 2); !(distance < 1e-12) {
			t.Errorf("N = %d: H² misses the identity by %g", qubits, distance)
		}
	}
}

func TestDotIsTheExpectation(t *testing.T) {
	rng, schur := parallel.Stream(4, 0), dense.NewSchur(5)
	rho := dense.Projector(dense.Haar(5, rng))
	observable := schur.Twirl(dense.Projector(dense.Haar(5, rng))).Blocks
	got, want := observable.Dot(schur.Twirl(rho).Blocks), linalg.Inner(schur.Observable(observable), rho)
	if !(math.Abs(got-want) < 1e-14) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func Example() {
	const qubits = 4
	for i, multiplicity := range spin.Multiplicities(qubits) {
		fmt.Printf("j = %g: %d rows, %v times\n", spin.J(qubits, i), spin.Size(qubits, i), multiplicity)
	}
	// Output:
	// j = 2: 5 rows, 1 times
	// j = 1: 3 rows, 3 times
	// j = 0: 1 rows, 2 times
}
