package state

import (
	"math"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// Mixed is a permutation-invariant state, stored as the blocks σ_j = d_j A_j,
// whose traces add up to 1.
type Mixed struct {
	Blocks spin.Operator
}

// White returns (1−p)|ψ⟩⟨ψ| + p·1/2^N.
func White(psi Pure, p float64) Mixed {
	blocks := psi.Projector()
	for offset := range blocks[0].Size() {
		diagonal := blocks[0].Diagonal(offset)
		for row, entry := range diagonal {
			diagonal[row] = linalg.Times(1-p, entry)
		}
	}
	for i, degeneracy := range spin.Degeneracies(psi.Qubits()) {
		share := complex(p*math.Ldexp(degeneracy, -psi.Qubits()), 0)
		for row := range blocks[i].Size() {
			blocks[i].Set(row, row, blocks[i].At(row, row)+share)
		}
	}
	return Mixed{Blocks: blocks}
}

// Qubits returns N.
func (rho Mixed) Qubits() int { return rho.Blocks.Qubits() }

// Fidelity returns ⟨ψ|ρ|ψ⟩.
func (rho Mixed) Fidelity(psi Pure) float64 { return rho.Blocks[0].Expectation(psi) }

// RootFidelity returns Tr √(√ρ σ √ρ). It takes O(N⁴) time.
func (rho Mixed) RootFidelity(sigma Mixed) float64 {
	var sum float64
	for i, block := range rho.Blocks {
		sum += linalg.RootFidelity(block.Dense(), sigma.Blocks[i].Dense())
	}
	return sum
}

// SpinWeights returns the probability of each total spin, largest first.
func (rho Mixed) SpinWeights() []float64 {
	weights := make([]float64, len(rho.Blocks))
	for i, block := range rho.Blocks {
		weights[i] = block.Trace()
	}
	return weights
}

// Histogram returns the probabilities of 0…N ones when every qubit is measured
// along axis. It takes O(N⁴) time; package noise has a faster way for the
// states that it prepares.
func (rho Mixed) Histogram(axis spin.Axis) []float64 {
	histogram := make([]float64, rho.Qubits()+1)
	for i, block := range rho.Blocks {
		basis := spin.NewRotor(block.Size()).Basis(axis)
		outcome := make([]complex128, block.Size())
		for col := range outcome {
			for row := range outcome {
				outcome[row] = basis.At(row, col)
			}
			histogram[i+col] += block.Expectation(outcome)
		}
	}
	return histogram
}
