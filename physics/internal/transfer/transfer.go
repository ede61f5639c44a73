// Package transfer serves every tab and command, and is not for outside use. It
// writes a channel on one qubit as a real 4×4 matrix, and finds the fidelity of
// a symmetric state after that channel on each of its qubits.
package transfer

import (
	"math"
	"sync/atomic"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// Map is a channel on one qubit. It takes the column (1, x, y, z) of a Bloch
// vector to Map·(1, x, y, z).
type Map [4][4]float64

// The rows and columns of a [Map], after the 0th.
const (
	X = 1 + iota
	Y
	Z
)

// Identity returns the channel that does nothing.
func Identity() Map { return Scaling(1, 1, 1, 0) }

// Scaling multiplies the coordinates by x, y and z, and then adds shift to the last.
func Scaling(x, y, z, shift float64) Map { return Map{{1}, X: {X: x}, Y: {Y: y}, Z: {0: shift, Z: z}} }

// Rotation returns exp(−i·angle·σ/2) for the axis X, Y or Z.
func Rotation(axis int, angle float64) Map {
	m, from, to := Identity(), axis%3+1, (axis+1)%3+1
	sin, cos := math.Sincos(angle)
	m[from][from], m[from][to], m[to][from], m[to][to] = cos, -sin, sin, cos
	return m
}

// Then returns the channel that applies m first and next after it.
func (m Map) Then(next Map) (product Map) {
	for a := range 4 {
		for b := range 4 {
			for c := range 4 {
				product[a][b] += float64(next[a][c] * m[c][b]) // a fused sum would break exact symmetries
			}
		}
	}
	return product
}

// Observable moves the channel into a measurement: axis·σ after the channel has
// the same mean as bias + v·σ before it.
func (m Map) Observable(axis spin.Axis) (bias float64, v spin.Axis) {
	column := func(b int) float64 { return axis.X*m[X][b] + axis.Y*m[Y][b] + axis.Z*m[Z][b] }
	return column(0), spin.Axis{X: column(X), Y: column(Y), Z: column(Z)}
}

// Erases reports whether the output is the same for every input.
func (m Map) Erases() bool { return m == Map{{1}, {m[X][0]}, {m[Y][0]}, {m[Z][0]}} }

// Unmoved reports whether the channel is unchanged if the input and the output
// both have their x, y and z multiplied by these signs.
func (m Map) Unmoved(x, y, z float64) bool {
	signs := Scaling(x, y, z, 0)
	return signs.Then(m).Then(signs) == m
}

// AboutZ reports whether the channel commutes with every rotation about z.
func (m Map) AboutZ() bool { return m.Unmoved(-1, -1, 1) && m[X][X] == m[Y][Y] && m[X][Y] == -m[Y][X] }

// matrix is an operator on one qubit.
type matrix [2][2]complex128

var paulis = [4]matrix{{{1, 0}, {0, 1}}, {{0, 1}, {1, 0}}, {{0, -1i}, {1i, 0}}, {{1, 0}, {0, -1}}}

// image returns what the channel makes of |i⟩⟨j|.
func (m Map) image(i, j int) (image matrix) {
	for a, output := range paulis {
		var share complex128
		for b, input := range paulis {
			share += linalg.Times(m[a][b]/2, input[j][i])
		}
		for k := range 4 {
			image[k/2][k%2] += share * output[k/2][k%2]
		}
	}
	return image
}

// keptRotors has a place for each N up to 100, the limit of a state in full blocks, and one for any larger N.
var keptRotors [102]atomic.Pointer[spin.Rotor]

// Rotor returns the rotor of the symmetric states of N qubits. It keeps the small ones and
// the latest large one, since making one takes ten times as long as turning a state with it.
func Rotor(qubits int) *spin.Rotor {
	kept := &keptRotors[min(qubits, len(keptRotors)-1)]
	rotor := kept.Load()
	if rotor == nil || rotor.Hadamard().RawMatrix().Rows != qubits+1 {
		rotor = spin.NewRotor(qubits + 1)
		kept.Store(rotor)
	}
	return rotor
}

// Along returns the amplitudes of a symmetric state in the basis of an axis.
// For z that is the slice that was given.
func Along(psi []complex128, axis spin.Axis) []complex128 {
	if axis == (spin.Axis{Z: 1}) {
		return psi
	}
	return Rotor(len(psi)-1).Components(psi, axis)
}
