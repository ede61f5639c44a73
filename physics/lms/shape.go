package lms

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Family is a kind of state that needs fewer settings than the general one.
type Family int

// The families. Turning every qubit alike keeps a state in its family.
const (
	General Family = iota
	Product        // the same pure state on every qubit
	Cat            // a|0…0⟩ + b|1…1⟩ with a, b ≠ 0, such as GHZ
	Dicke          // a fixed number of ones, neither 0 nor N
)

// Shape is what the number of settings depends on.
type Shape struct {
	Family Family
	Qubits int
	// Excitations is m = min(k, N−k) of a Dicke state, and otherwise 0.
	Excitations int
	// Axis takes the place of z in the definition of the family.
	Axis spin.Axis

	local  state.Pure // the amplitudes when Axis is turned to z
	defect float64    // the norm of the amplitudes that were set to zero in local
}

// roundingNorm is how far a computed state of 1000 qubits may be from its family.
const roundingNorm = 1e-11

// Recognise finds the family of a state from its amplitudes, along any axis.
func Recognise(psi state.Pure) Shape {
	shape := shapeOf(psi, spin.Axis{Z: 1}, 0)
	if shape.Family != General {
		return shape
	}
	for _, axis := range specialAxes(psi) {
		local := state.Pure(spin.NewRotor(len(psi)).Components(psi, axis))
		var defect float64
		for k, amplitude := range local {
			if size := cmplx.Abs(amplitude); size <= roundingNorm {
				local[k], defect = 0, math.Hypot(defect, size)
			}
		}
		if turned := shapeOf(local, axis, defect); turned.Family != General && defect <= roundingNorm {
			return turned
		}
	}
	return shape
}

func shapeOf(local state.Pure, axis spin.Axis, defect float64) Shape {
	qubits, support := local.Qubits(), local.Support()
	shape := Shape{Qubits: qubits, Axis: axis, local: local, defect: defect}
	switch {
	case len(support) == 1 && support[0]%qubits == 0:
		shape.Family = Product
	case len(support) == 1:
		shape.Family, shape.Excitations = Dicke, min(support[0], qubits-support[0])
	case len(support) == 2 && support[0] == 0 && support[1] == qubits:
		shape.Family = Cat
	}
	return shape
}

// specialAxes returns the axes along which the spin is about sharp, or its
// square about as large as can be. Only the mean spin and the principal axes
// of the second moments can be such.
func specialAxes(psi state.Pure) []spin.Axis {
	size := len(psi)
	x, y, z := make([]complex128, size), make([]complex128, size), make([]complex128, size)
	for k := range psi {
		var raised, lowered complex128
		if k+1 < size {
			raised = complex(spin.Ladder(size, k), 0) * psi[k+1]
		}
		if k > 0 {
			lowered = complex(spin.Ladder(size, k-1), 0) * psi[k-1]
		}
		x[k], y[k], z[k] = (raised+lowered)/2, (raised-lowered)/2i, complex(float64(size-1)/2-float64(k), 0)*psi[k]
	}
	spins, mean, second := [3][]complex128{x, y, z}, mat.NewVecDense(3, nil), mat.NewSymDense(3, nil)
	for a := range spins {
		mean.SetVec(a, real(cmplxs.Dot(psi, spins[a])))
		for b := range a + 1 {
			second.SetSym(a, b, real(cmplxs.Dot(spins[a], spins[b])))
		}
	}
	candidates := []mat.Vector{mean}
	var eigen mat.EigenSym
	if eigen.Factorize(second, true) {
		var principal mat.Dense
		eigen.VectorsTo(&principal)
		candidates = append(candidates, principal.ColView(2), principal.ColView(0))
	}
	var axes []spin.Axis
	largest := float64((size-1)*(size-1)) / 4
	for _, v := range candidates {
		length := mat.Norm(v, 2)
		if length < roundingNorm {
			continue
		}
		first, square := mat.Dot(v, mean)/length, mat.Inner(v, second, v)/(length*length)
		if min(square-first*first, largest-square) < 1e-9*largest {
			axes = append(axes, spin.Axis{X: v.AtVec(0) / length, Y: v.AtVec(1) / length, Z: v.AtVec(2) / length})
		}
	}
	return axes
}

// frame returns the axes that take the place of x, y and z.
func (s Shape) frame() (x, y, z r3.Vec) {
	if s.Axis == (spin.Axis{Z: 1}) {
		return r3.Vec{X: 1}, r3.Vec{Y: 1}, r3.Vec{Z: 1}
	}
	theta, phi := s.Axis.Angles()
	return r3.Vec(spin.AxisAt(theta+math.Pi/2, phi)), r3.Vec{X: -math.Sin(phi), Y: math.Cos(phi)}, r3.Vec(s.Axis)
}

// toLaboratory turns axes, in place, from the frame of the shape to the fixed one.
func (s Shape) toLaboratory(axes []spin.Axis) []spin.Axis {
	x, y, z := s.frame()
	for i, a := range axes {
		axes[i] = spin.Axis(r3.Add(r3.Add(r3.Scale(a.X, x), r3.Scale(a.Y, y)), r3.Scale(a.Z, z)))
	}
	return axes
}

// toLocal returns an axis in the frame of the shape.
func (s Shape) toLocal(axis spin.Axis) spin.Axis {
	x, y, z := s.frame()
	return spin.Axis{X: axis.Dot(spin.Axis(x)), Y: axis.Dot(spin.Axis(y)), Z: axis.Dot(spin.Axis(z))}
}
