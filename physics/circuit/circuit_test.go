package circuit_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/circuit"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func TestPrepareMakesEveryFamily(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for qubits := 2; qubits <= 8; qubits++ {
		gapped, turned := make([]complex128, qubits+1), make([]complex128, qubits+1)
		gapped[qubits-2], gapped[qubits], turned[0], turned[qubits] = 1i, -2, 1i, 1+2i
		targets := []state.Pure{
			state.GHZ(qubits), state.Cat(qubits, 0.3), state.Cat(qubits, 0), state.Cat(qubits, 1), state.Random(qubits, rng),
			state.Coherent(qubits, 2.5, -1), state.Coherent(qubits, math.Pi, 1), state.Squeezed(qubits, 0.3), state.Squeezed(qubits, math.Pi/2),
		}
		for _, amplitudes := range [][]complex128{gapped, turned} {
			custom, _ := state.Custom(amplitudes)
			targets = append(targets, custom)
		}
		for k := range qubits + 1 {
			targets = append(targets, state.Dicke(qubits, k))
		}
		for _, target := range targets {
			c, err := circuit.Prepare(target)
			if err != nil {
				t.Fatal(err)
			}
			if overlap := cmplx.Abs(cmplxs.Dot(c.Run(qubits), dense.Vector(target))); math.Abs(overlap-1) > 1e-12 {
				t.Errorf("%v: overlap %v", target, overlap)
			}
		}
	}
}

func TestRotationMeasuresAlongTheAxis(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		target, axis := state.Random(3, rng), spin.AxisAt(math.Pi*rng.Float64(), 7*rng.Float64())
		c, _ := circuit.Prepare(target)
		var got []float64
		for _, amplitude := range append(c, circuit.Rotation(3, axis)...).Run(3) {
			got = append(got, real(amplitude*cmplx.Conj(amplitude)))
		}
		if want := dense.Probabilities(dense.Projector(dense.Vector(target)), []spin.Axis{axis, axis, axis}); !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("along %v: got %v, want %v", axis, got, want)
		}
	}
}

func TestSizes(t *testing.T) {
	for _, target := range []state.Pure{state.GHZ(1000), state.W(1000), state.Dicke(1000, 999), state.Coherent(1000, 1, 1)} {
		if c, err := circuit.Prepare(target); err != nil || len(c) > 7000 {
			t.Errorf("%d gates, error %v", len(c), err)
		}
	}
	if _, err := circuit.Prepare(state.Dicke(1000, 500)); err == nil {
		t.Error("a circuit of millions of gates was not refused")
	}
}

func Example() {
	w, _ := circuit.Prepare(state.W(3))
	for outcome, amplitude := range w.Run(3) {
		if size := cmplx.Abs(amplitude); size > 1e-9 {
			fmt.Printf("%03b %.4f\n", outcome, size*size)
		}
	}
	// Output:
	// 001 0.3333
	// 010 0.3333
	// 100 0.3333
}
