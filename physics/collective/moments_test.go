package collective_test

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func TestOperatorsAndMomentsMatchTheOracle(t *testing.T) {
	for qubits := 1; qubits <= 5; qubits++ {
		rng, schur, operators := parallel.Stream(2, qubits), dense.NewSchur(qubits), operatorsF(qubits)
		rho, vector := randomMixed(rng, qubits), dense.Haar(qubits, rng)
		ofBlocks, ofVector, full := collective.MomentsOf(rho), collective.MomentsOfVector(vector), schur.Density(rho)
		for i, class := range collective.Classes(qubits) {
			operator := operators[class]
			same(t, fmt.Sprint("F", class), schur.Observable(class.Operator(qubits)), operator)
			near(t, "Eq. 43", linalg.Inner(operator, operator), math.Ldexp(float64(class.Count(qubits)), qubits), 1e-13)
			near(t, "moment of blocks", ofBlocks[i], linalg.Inner(operator, full), 1e-12)
			near(t, "moment of a vector", ofVector[i], dense.Fidelity(operator, vector), 1e-12)
		}
	}
}

// The text before Eq. 20 calls F diagonal for m = 0 as well, but those are sums of X.
func TestOperatorsArePolynomialsOfTheTotalSpin(t *testing.T) {
	const qubits = 4
	operators := operatorsF(qubits)
	for axis, class := range map[spin.Axis]func(r int) collective.Class{
		{Z: 1}: func(r int) collective.Class { return collective.Class{M: r, K: r} },
		{X: 1}: func(r int) collective.Class { return collective.Class{N: r, K: r} },
	} {
		total := linalg.Scale(2, dense.Collective(qubits, axis))
		same(t, "first order", operators[class(1)], total)
		same(t, "second order", operators[class(2)], linalg.Apply(func(s float64) float64 { return (s*s - qubits) / 2 }, total))
		same(t, "third order", operators[class(3)], linalg.Apply(func(s float64) float64 { return (s*s*s - (3*qubits-2)*s) / 6 }, total))
	}
}

func TestReconstructionIsTheAverageOverPermutations(t *testing.T) {
	const qubits = 4
	vector := dense.Haar(qubits, parallel.Stream(3, 0))
	average, permutations := linalg.Zeros(1<<qubits), combin.Permutations(qubits, qubits)
	for _, permutation := range permutations {
		moved := make([]complex128, len(vector))
		for index, amplitude := range vector {
			var to int
			for from, bit := range permutation {
				to |= (index >> from & 1) << bit
			}
			moved[to] = amplitude
		}
		linalg.AddScaled(average, complex(1/float64(len(permutations)), 0), dense.Projector(moved))
	}
	moments := collective.MomentsOfVector(vector)
	same(t, "Eq. 19", dense.NewSchur(qubits).Density(moments.Reconstruct()), average)
	near(t, "purity", moments.Purity(), dense.Fidelity(average, vector), 1e-14)
}

func TestExactMomentsRebuildAnyStateAtEveryN(t *testing.T) {
	for qubits := 2; qubits <= collective.MaxQubits; qubits++ {
		if testing.Short() && qubits%10 != 0 {
			continue
		}
		rng := parallel.Stream(4, qubits)
		prepared, err := arbitrary.Prepared(rng, qubits).Mixed(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		for _, rho := range []state.Mixed{prepared, randomMixed(rng, qubits), state.White(state.Random(qubits, rng), 0)} {
			moments := collective.MomentsOf(rho)
			rebuilt := moments.Reconstruct()
			near(t, fmt.Sprint("trace distance at N = ", qubits), collective.Distance(rebuilt, rho), 0, 1e-9)
			near(t, fmt.Sprint("fidelity at N = ", qubits), collective.Fidelity(rho, collective.Nearest(rebuilt)), 1, 1e-9)
			if qubits <= 22 {
				near(t, fmt.Sprint("Eq. 15 at N = ", qubits), collective.Distance(moments.Q().Reconstruct(), rebuilt), 0, 1e-9)
			}
		}
	}
}

// A round trip would also hide a wrong basis, so check the largest N against
// the moments of a product state.
func TestMomentsOfAProductStateAtTheLargestN(t *testing.T) {
	const qubits, p = collective.MaxQubits, 0.1
	axis := spin.AxisAt(1, 0.7)
	rho, err := noise.Prepared{Target: state.Coherent(qubits, 1, 0.7), Channel: noise.Channel{Kind: noise.Depolarizing, Strength: p}}.Mixed(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	moments := collective.MomentsOf(rho)
	for i, class := range collective.Classes(qubits) {
		x, y, z := class.Letters()
		want := math.Pow((1-p)*axis.X, float64(x)) * math.Pow((1-p)*axis.Y, float64(y)) * math.Pow((1-p)*axis.Z, float64(z))
		near(t, fmt.Sprint("mean Pauli string of ", class), moments[i]/float64(class.Count(qubits)), want, 1e-10)
	}
}

func TestEstimatesAgainstFullMatrices(t *testing.T) {
	for trial := range 20 {
		qubits, rng := 2+trial%4, parallel.Stream(5, trial)
		schur, rho := dense.NewSchur(qubits), randomMixed(rng, qubits)
		moments := collective.MomentsOf(rho)
		for i := range moments[1:] {
			moments[i+1] += rng.NormFloat64() * float64(trial)
		}
		estimate := moments.Reconstruct()
		nearest := collective.Nearest(estimate)
		raw, physical, truth := schur.Density(estimate), schur.Density(nearest), schur.Density(rho)
		near(t, "trace", linalg.Trace(physical), 1, 1e-12)
		near(t, "negative part", min(0, linalg.Eigenvalues(physical)[0]), 0, 1e-13)
		// A state is nearest exactly when no state lies further along the difference.
		difference := minus(raw, physical)
		near(t, "optimality", linalg.Eigenvalues(difference)[1<<qubits-1], linalg.Inner(difference, physical), 1e-12)
		near(t, "fidelity", collective.Fidelity(rho, nearest), math.Pow(linalg.RootFidelity(truth, physical), 2), 1e-7)
		near(t, "distance", collective.Distance(estimate, rho), linalg.Trace(linalg.Apply(math.Abs, minus(raw, truth)))/2, 1e-12)
		near(t, "symmetric weight", collective.NearestSymmetric(estimate).Blocks[0].Trace(), 1, 1e-12)
		lowest := math.Inf(1)
		for i, values := range collective.Eigenvalues(estimate) {
			lowest = min(lowest, values[0]/spin.Degeneracies(qubits)[i])
		}
		near(t, "lowest eigenvalue", lowest, linalg.Eigenvalues(raw)[0], 1e-12)
	}
}

func minus(a, b *mat.CDense) *mat.CDense {
	difference := linalg.Clone(a)
	linalg.AddScaled(difference, -1, b)
	return difference
}

func BenchmarkReconstruct(b *testing.B) {
	for _, qubits := range []int{20, collective.MaxQubits} {
		rho := randomMixed(parallel.Stream(1, 0), qubits)
		b.Run(fmt.Sprintf("N=%d", qubits), func(b *testing.B) {
			for b.Loop() {
				collective.MomentsOf(rho).Reconstruct()
			}
		})
	}
}
