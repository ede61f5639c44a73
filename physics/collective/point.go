package collective

import (
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// Xi is ξ = e^(iπ/4) (√3−1)/√2. The fiducial state |0⟩ + ξ|1⟩ points along
// (1, 1, 1), so that the Pauli matrices take it to the corners of a tetrahedron.
const Xi = (1 + 1i) * (sqrt3 - 1) / 2

const sqrt3 = 1.73205080756887729352744634150587236694280525381038062805580698

// Kernel names one of the two operator bases Δ^(s) of Eq. 2. They are dual:
// Tr Δ^(1)(a) Δ^(−1)(b) is 1 if a and b are the same point, and otherwise 0.
type Kernel int

// The two kernels. Each is a product over the qubits.
const (
	QKernel Kernel = -1 // the projector P onto a coherent state; gives the Q function
	PKernel Kernel = +1 // (3P − 1)/2 on each qubit; gives the P symbol
)

// Point is a point (α, β) of the 2^N × 2^N phase space. The first qubit is the
// most significant of the N bits.
type Point struct{ Alpha, Beta uint32 }

// Class returns the Hamming weights of the point.
func (p Point) Class() Class {
	return Class{M: bits.OnesCount32(p.Alpha), N: bits.OnesCount32(p.Beta), K: bits.OnesCount32(p.Alpha ^ p.Beta)}
}

// Coherent returns the discrete coherent state Z^α X^β |ξ⟩^⊗N (Eq. 7), as the
// two amplitudes of each qubit.
func (p Point) Coherent(qubits int) [][2]complex128 {
	norm := complex(1/math.Hypot(1, cmplx.Abs(Xi)), 0)
	factors := make([][2]complex128, qubits)
	for qubit := range factors {
		zero, one, bit := norm, norm*Xi, uint32(1)<<(qubits-1-qubit)
		if p.Beta&bit != 0 {
			zero, one = one, zero
		}
		if p.Alpha&bit != 0 {
			one = -one
		}
		factors[qubit] = [2]complex128{zero, one}
	}
	return factors
}

// At returns Δ^(s)(α, β), as the 2×2 factor of each qubit.
func (s Kernel) At(qubits int, p Point) []*mat.CDense {
	factors := make([]*mat.CDense, qubits)
	for qubit, ket := range p.Coherent(qubits) {
		factors[qubit] = linalg.Outer(ket[:], ket[:])
		if s == PKernel {
			linalg.AddScaled(linalg.Scale(1.5, factors[qubit]), -0.5, linalg.Identity(2))
		}
	}
	return factors
}
