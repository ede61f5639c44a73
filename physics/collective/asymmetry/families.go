package asymmetry

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/state"
)

// TwoQubits is the state sin θ |singlet⟩ + e^(iβ) cos θ |Symmetric⟩ (Eq. 21).
type TwoQubits struct {
	Theta, Beta float64
	Symmetric   state.Pure // of two qubits
}

// Vector returns the four amplitudes.
func (t TwoQubits) Vector() []complex128 {
	sin, cos := math.Sincos(t.Theta)
	vector := dense.Vector(t.Symmetric)
	cmplxs.Scale(cmplx.Rect(cos, t.Beta), vector)
	cmplxs.AddScaled(vector, complex(sin/math.Sqrt2, 0), []complex128{0b01: 1, 0b10: -1, 0b11: 0})
	return vector
}

// Doublet is the state sin θ |up⟩ + e^(iβ) cos θ |down⟩ of a total spin ½.
type Doublet struct{ Theta, Beta float64 }

// ThreeQubits is the state of Eq. 25,
//
//	sin θ |Symmetric⟩ + e^(iβ) cos θ sin α |First⟩ + e^(iγ) cos θ cos α |Second⟩,
//
// where First and Second lie in the two copies of spin ½ that Eq. 26 spells out.
type ThreeQubits struct {
	Theta, Alpha, Beta, Gamma float64
	Symmetric                 state.Pure // of three qubits
	First, Second             Doublet
}

// Vector returns the eight amplitudes.
func (t ThreeQubits) Vector() []complex128 {
	sin, cos := math.Sincos(t.Theta)
	vector := dense.Vector(t.Symmetric)
	cmplxs.ScaleReal(sin, vector)
	add := func(factor complex128, d Doublet, up, down [8]complex128) {
		cmplxs.AddScaled(vector, factor*complex(math.Sin(d.Theta), 0), up[:])
		cmplxs.AddScaled(vector, factor*cmplx.Rect(math.Cos(d.Theta), d.Beta), down[:])
	}
	add(cmplx.Rect(cos*math.Sin(t.Alpha)/math.Sqrt(6), t.Beta), t.First,
		[8]complex128{0b100: 2, 0b010: -1, 0b001: -1}, [8]complex128{0b101: 1, 0b110: 1, 0b011: -2})
	add(cmplx.Rect(cos*math.Cos(t.Alpha)/math.Sqrt2, t.Gamma), t.Second,
		[8]complex128{0b001: 1, 0b010: -1}, [8]complex128{0b101: 1, 0b110: -1})
	return vector
}
