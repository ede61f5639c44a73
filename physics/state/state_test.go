package state_test

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/coupling"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func TestWitnessThresholdAgreesWithOracle(t *testing.T) {
	for trial := range 300 {
		rng := parallel.Stream(1, trial)
		psi := arbitrary.Pure(rng, 2+rng.IntN(9))
		var want float64
		for side := 1; side <= psi.Qubits()/2; side++ {
			want = max(want, dense.LargestSchmidt(dense.Vector(psi), side))
		}
		if got, _ := psi.WitnessThreshold(t.Context()); !(math.Abs(got-want) < 1e-12) {
			t.Errorf("%v: got %v, want %v", psi, got, want)
		}
	}
}

// A skipped cut would make the threshold too low, and so call a state entangled that is not.
func TestWitnessThresholdSkipsNoCutThatMatters(t *testing.T) {
	rng, beyondFirst := parallel.Stream(9, 0), 0
	for trial := range 40 {
		qubits := 8 + 2*rng.IntN(20)
		psi := state.Random(qubits, rng)
		if trial%2 == 0 { // near a balanced Dicke state, whose best cut takes two qubits
			psi[qubits/2] += 30
			cmplxs.ScaleReal(1/cmplxs.Norm(psi, 2), psi)
		}
		cuts, largest := coupling.NewCuts(psi), make([]float64, qubits/2)
		for i := range largest {
			largest[i], _ = cuts.LargestSchmidt(i+1, 0)
		}
		beyondFirst += min(floats.MaxIdx(largest), 1)
		if got, err := psi.WitnessThreshold(t.Context()); err != nil || !(math.Abs(got-floats.Max(largest)) < 1e-13) {
			t.Errorf("N = %d: the threshold is %v, want %v (%v)", qubits, got, floats.Max(largest), err)
		}
	}
	if beyondFirst < 10 {
		t.Errorf("only %d states had their best cut beyond the first", beyondFirst)
	}
}

// A rotation changes no Schmidt coefficient, but it takes a Dicke state from
// the closed form to the general method.
func TestWitnessThresholdSurvivesRotation(t *testing.T) {
	for _, psi := range []state.Pure{state.Dicke(60, 30), state.Dicke(61, 30), state.Dicke(80, 39), state.W(200), state.Cat(200, 0.4)} {
		want, _ := psi.WitnessThreshold(t.Context())
		rotated := state.Pure(spin.NewRotor(len(psi)).Components(psi, spin.AxisAt(1, 2)))
		if got, _ := rotated.WitnessThreshold(t.Context()); !(math.Abs(got-want) < 1e-11) {
			t.Errorf("N = %d: got %v, want %v", psi.Qubits(), got, want)
		}
	}
}

func TestCoherentAndSqueezedMatchTheirDefinitions(t *testing.T) {
	for _, theta := range []float64{0, 0.4, math.Pi, 4, -1} {
		qubit := dense.Projector([]complex128{complex(math.Cos(theta/2), 0), cmplx.Rect(math.Sin(theta/2), 0.9)})
		got := dense.Projector(dense.Vector(state.Coherent(3, theta, 0.9)))
		if distance := linalg.Distance(got, dense.Tensor(qubit, qubit, qubit)); !(distance < 1e-14) {
			t.Errorf("θ = %v: off by %g", theta, distance)
		}
	}
	jz, want := dense.Collective(4, spin.Axis{Z: 1}), make([]complex128, 16)
	for index := range want {
		want[index] = cmplx.Exp(-0.3i*jz.At(index, index)*jz.At(index, index)) / 4
	}
	if got := dense.Vector(state.Squeezed(4, 0.3)); !cmplxs.EqualApprox(got, want, 1e-14) {
		t.Errorf("squeezed: got %v, want %v", got, want)
	}
}

func TestCustomNormalisesOrRefuses(t *testing.T) {
	for _, scale := range []complex128{1, 1e300, 1e-320} {
		psi, err := state.Custom([]complex128{scale, 0, scale})
		if err != nil || !cmplxs.EqualApprox(psi, state.GHZ(2), 1e-15) {
			t.Errorf("scale %v: %v, %v", scale, psi, err)
		}
	}
	for _, bad := range [][]complex128{{1}, {0, 0, 0}, {1, cmplx.NaN()}, {1, cmplx.Inf()}} {
		if _, err := state.Custom(bad); err == nil {
			t.Errorf("%v was accepted", bad)
		}
	}
}

func TestBinomialFollowsItsLaw(t *testing.T) {
	const draws = 20000
	rng := parallel.Stream(2, 0)
	for _, c := range []struct {
		trials int
		p      float64
	}{{5, 0.5}, {1000, 0.002}, {100, 0.3}, {300, 0.99}, {2000, 0.6}} {
		seen := make([]float64, c.trials+1)
		for range draws {
			seen[state.Binomial(rng, c.trials, c.p)]++
		}
		var gap, worst float64
		for k, probability := range comb.LogFactorials(c.trials).Binomial(c.trials, c.p) {
			gap += seen[k]/draws - probability
			worst = max(worst, math.Abs(gap))
		}
		if worst > 1.95/math.Sqrt(draws) { // Kolmogorov–Smirnov at the 0.1% level
			t.Errorf("%+v: the cumulative law is off by %v", c, worst)
		}
	}
}

func TestSampleSpendsEveryShotOnPossibleOutcomes(t *testing.T) {
	const shots = 1e9
	rng := parallel.Stream(3, 0)
	var firsts []float64
	for range 2000 {
		counts := state.Sample(rng, []float64{0.25, -1e-18, 0.75, 0}, shots)
		if counts[0]+counts[2] != shots {
			t.Fatalf("counts %v", counts)
		}
		firsts = append(firsts, (float64(counts[0])-shots/4)/math.Sqrt(shots*3/16))
	}
	if mean, deviation := stat.MeanStdDev(firsts, nil); math.Abs(mean) > 0.08 || math.Abs(deviation-1) > 0.06 {
		t.Errorf("standardised counts have mean %v and deviation %v", mean, deviation)
	}
}

func BenchmarkWitnessThreshold(b *testing.B) {
	for name, psi := range map[string]state.Pure{
		"random(1000)": state.Random(1000, parallel.Stream(1, 0)), "squeezed(1000)": state.Squeezed(1000, 0.05), "GHZ(1000)": state.GHZ(1000),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := psi.WitnessThreshold(b.Context()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func Example() {
	w := state.W(5)
	threshold, _ := w.WitnessThreshold(context.Background())
	fmt.Printf("fidelity %.4f, entangled above %.1f\n", state.White(w, 0.1).Fidelity(w), threshold)
	// Output: fidelity 0.9031, entangled above 0.8
}
