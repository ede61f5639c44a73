package asymmetry_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/collective/asymmetry"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

func bruteFidelity(schur *dense.Schur, vector []complex128) float64 {
	return dense.Fidelity(schur.Density(schur.Twirl(dense.Projector(vector))), vector)
}

func randomThreeQubits(rng *rand.Rand, theta, alpha float64) asymmetry.ThreeQubits {
	doublet := func() asymmetry.Doublet {
		return asymmetry.Doublet{Theta: rng.Float64() * math.Pi / 2, Beta: rng.Float64() * 2 * math.Pi}
	}
	return asymmetry.ThreeQubits{
		Theta: theta, Alpha: alpha, Beta: 7 * rng.Float64(), Gamma: 7 * rng.Float64(),
		Symmetric: state.Random(3, rng), First: doublet(), Second: doublet(),
	}
}

func TestTwoQubitsFollowEquation24(t *testing.T) {
	rng := parallel.Stream(1, 0)
	for range 20 {
		family := asymmetry.TwoQubits{Theta: 2 * rng.Float64(), Beta: 7 * rng.Float64(), Symmetric: state.Random(2, rng)}
		want := (3 + math.Cos(4*family.Theta)) / 4
		for _, got := range []float64{
			bruteFidelity(dense.NewSchur(2), family.Vector()), asymmetry.Fidelity(family.Vector()), asymmetry.TwoQubitFidelity(family.Theta),
		} {
			if math.Abs(got-want) > 1e-13 {
				t.Errorf("%v: fidelity %v, want %v", family, got, want)
			}
		}
	}
}

func TestThreeQubitsFollowEquations27And28(t *testing.T) {
	rng := parallel.Stream(2, 0)
	for range 20 {
		f := randomThreeQubits(rng, rng.Float64(), rng.Float64())
		sin, cos := math.Sincos(f.Theta)
		first, second := math.Pow(math.Sin(f.Alpha), 2), math.Pow(math.Cos(f.Alpha), 2)
		up := complex(first*math.Pow(math.Sin(f.First.Theta), 2)+second*math.Pow(math.Sin(f.Second.Theta), 2), 0)
		c := (cmplx.Rect(first*math.Sin(2*f.First.Theta), -f.First.Beta) + cmplx.Rect(second*math.Sin(2*f.Second.Theta), -f.Second.Beta)) / 2
		got := collective.MomentsOfVector(f.Vector()).Reconstruct().Blocks.Dense()
		for i, want := range []*mat.CDense{
			linalg.Scale(complex(sin*sin, 0), dense.Projector(f.Symmetric)),
			linalg.Scale(complex(cos*cos, 0), dense.Gate(up, c, cmplx.Conj(c), 1-up)),
		} {
			if distance := linalg.Distance(got[i], want); distance > 1e-13 {
				t.Errorf("%v: block %d is off by %g", f, i, distance)
			}
		}
	}
}

func TestEquation26NeedsACosineToBeNormalised(t *testing.T) {
	const theta, first, second = 0.4, 0.3, 1.1
	norm := func(third float64) float64 {
		scale := math.Cos(theta)
		amplitudes := []float64{math.Sin(theta), scale * math.Sin(first), scale * third, scale * math.Cos(first) * math.Cos(second)}
		symmetric := cmplxs.Complex(make([]complex128, 4), amplitudes, make([]float64, 4))
		return cmplxs.Norm(asymmetry.ThreeQubits{Theta: math.Pi / 2, Symmetric: symmetric}.Vector(), 2)
	}
	if right, printed := norm(math.Cos(first)*math.Sin(second)), norm(math.Sin(first)*math.Sin(second)); math.Abs(right-1) > 1e-14 || printed > 0.9 {
		t.Errorf("norm %v as corrected and %v as printed", right, printed)
	}
}

func TestEquation29IsWrong(t *testing.T) {
	rng, schur := parallel.Stream(3, 0), dense.NewSchur(3)
	for _, angles := range [][2]float64{{0, math.Pi / 4}, {0.5, 0.3}, {1, 1.2}} {
		theta, alpha := angles[0], angles[1]
		got, g := asymmetry.ThreeQubitFidelity(theta, alpha), 0.75+0.25*math.Pow(math.Cos(2*alpha), 2)
		if want := math.Pow(math.Sin(theta), 4) + g/2*math.Pow(math.Cos(theta), 4); math.Abs(got-want) > 1e-13 {
			t.Errorf("θ = %v, α = %v: fidelity %v, want %v", theta, alpha, got, want)
		}
		samples := make([]float64, 1000)
		for i := range samples {
			samples[i] = bruteFidelity(schur, randomThreeQubits(rng, theta, alpha).Vector())
		}
		mean, deviation := stat.MeanStdDev(samples, nil)
		if printed := asymmetry.PrintedThreeQubitFidelity(theta, alpha); math.Abs(mean-got) > 4*stat.StdErr(deviation, 1000) || printed < mean+0.3 {
			t.Errorf("θ = %v, α = %v: sampled %v, computed %v, printed %v", theta, alpha, mean, got, printed)
		}
	}
}

func TestHaarStates(t *testing.T) {
	for qubits := 2; qubits <= 8; qubits++ {
		rng := parallel.Stream(4, qubits)
		samples := make([]float64, 2400>>(qubits-2))
		for i := range samples {
			samples[i] = asymmetry.HaarFidelity(qubits, rng)
		}
		mean, deviation := stat.MeanStdDev(samples, nil)
		if want := asymmetry.MeanHaarFidelity(qubits); math.Abs(mean-want) > 4*stat.StdErr(deviation, float64(len(samples))) {
			t.Errorf("N = %d: mean fidelity %v, want %v", qubits, mean, want)
		}
		if vector := dense.Haar(qubits, rng); qubits <= 6 && math.Abs(asymmetry.Fidelity(vector)-bruteFidelity(dense.NewSchur(qubits), vector)) > 1e-13 {
			t.Errorf("N = %d: the fidelity differs from the oracle's", qubits)
		}
	}
}
