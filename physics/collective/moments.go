package collective

import (
	"math"
	"math/bits"
	"math/cmplx"

	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Moments holds the expectation values ⟨F_mnk⟩, in the order of [Classes].
type Moments []float64

// Operator returns F_mnk, the sum of all Pauli strings of the class (Eq. 17).
// These operators are orthogonal, with Tr F² = 2^N R_mnk.
func (c Class) Operator(qubits int) spin.Operator {
	letters, o := newTensor(qubits), c.occupation(qubits)
	*letters.at(o) = normOfF(o)
	return letters.blocks(nil)
}

// MomentsOf returns the moments of a permutation-invariant state.
func MomentsOf(rho state.Mixed) Moments { return lettersOf(rho.Blocks, nil).byClass(normOfF) }

// MomentsOfVector returns the moments of any pure state, symmetric or not,
// given by its 2^N amplitudes. It takes O(4^N) time.
func MomentsOfVector(amplitudes []complex128) Moments {
	units := newTensor(bits.TrailingZeros(uint(len(amplitudes))))
	for row, left := range amplitudes {
		for col, right := range amplitudes {
			entry := left * cmplx.Conj(right)
			o := occupation{1: bits.OnesCount(uint(col &^ row)), 2: bits.OnesCount(uint(row &^ col)), 3: bits.OnesCount(uint(row & col))}
			*units.at(o) += real(entry) + imag(entry)
		}
	}
	return units.scale(perMember).toLetters().byClass(normOfF)
}

// Qubits returns N.
func (m Moments) Qubits() int { return qubitsOf(m) }

// Reconstruct returns 2^−N Σ ⟨F_mnk⟩ F_mnk / R_mnk (Eq. 19), which is the
// average of the measured state over all permutations of the qubits. Estimated
// moments can give negative eigenvalues: see [Nearest].
func (m Moments) Reconstruct() state.Mixed {
	return state.Mixed{Blocks: m.letters().blocks(spin.Degeneracies(m.Qubits()))}
}

// Purity returns Tr ρ² of the reconstruction. For the moments of a pure state
// ψ that is also ⟨ψ|ρ|ψ⟩, because averaging is an orthogonal projection.
func (m Moments) Purity() float64 {
	var sum float64
	for _, coordinate := range m.letters().coordinates {
		sum += coordinate * coordinate
	}
	return sum
}

func (m Moments) letters() tensor {
	return tensorOf(m, func(o occupation) float64 { return 1 / normOfF(o) })
}

// normOfF returns √Tr F² = √(2^N R).
func normOfF(o occupation) float64 {
	return math.Sqrt(math.Ldexp(float64(o.arrangements()), o[0]+o[1]+o[2]+o[3]))
}

// perMember returns 1/√R, which turns a sum over a class into a coordinate,
// and a coordinate into the value at one member.
func perMember(o occupation) float64 { return 1 / math.Sqrt(float64(o.arrangements())) }
