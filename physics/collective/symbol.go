package collective

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// ProjectedQ holds Q(α, β) = ⟨α,β|ρ|α,β⟩ added up over each class (Eq. 11), in
// the order of [Classes]. Its values add up to 2^N.
type ProjectedQ []float64

// PSymbol holds Tr A Δ^(1)(α, β) of a permutation-invariant observable A, which
// is the same throughout a class (Eq. 10), in the order of [Classes].
type PSymbol []float64

// Sum returns Δ^(s)(m, n, k), the sum of the kernel over a class (Eq. 16).
func (s Kernel) Sum(qubits int, c Class) spin.Operator {
	points, o := newTensor(qubits), c.occupation(qubits)
	*points.at(o) = rootOfCount(o)
	return points.fourier().scale(s.weight).blocks(nil)
}

// weight is the factor that, with the Fourier transform, takes an operator's
// Pauli tensor to its traces with the kernel.
func (s Kernel) weight(o occupation) float64 {
	order := o[1] + o[2] + o[3]
	return math.Pow(math.Pow(3, float64(order))/math.Ldexp(1, o[0]+order), float64(s)/2)
}

// Q returns the projected Q function of the measured state.
func (m Moments) Q() ProjectedQ {
	return m.letters().scale(QKernel.weight).fourier().byClass(rootOfCount)
}

// Reconstruct returns Σ Q_mnk Δ^(1)(m, n, k) / R_mnk (Eq. 15). That equals
// [Moments.Reconstruct], but Q holds correlations of r qubits damped by
// 3^(−r/2), and undoing that magnifies rounding error as N grows.
func (q ProjectedQ) Reconstruct() state.Mixed {
	letters := tensorOf(q, perMember).fourier().scale(PKernel.weight)
	return state.Mixed{Blocks: letters.blocks(spin.Degeneracies(letters.qubits))}
}

// PSymbolOf returns the P symbol of an observable.
func PSymbolOf(observable spin.Operator) PSymbol {
	return lettersOf(observable, spin.Degeneracies(observable.Qubits())).scale(PKernel.weight).fourier().byClass(perMember)
}

// Expectation returns ⟨A⟩ = Σ P_mnk Q_mnk (Eq. 12).
func (p PSymbol) Expectation(q ProjectedQ) float64 { return floats.Dot(p, q) }

func rootOfCount(o occupation) float64 { return math.Sqrt(float64(o.arrangements())) }
