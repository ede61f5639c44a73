package collective

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Eigenvalues returns the ascending eigenvalues of each block σ_j of an
// estimate, negative ones included. Those of the density matrix are these
// divided by d_j, each d_j times.
func Eigenvalues(estimate state.Mixed) [][]float64 {
	values := make([][]float64, len(estimate.Blocks))
	for i, block := range estimate.Blocks {
		values[i] = linalg.Eigenvalues(block.Dense())
	}
	return values
}

// Nearest returns the state whose 2^N × 2^N matrix is closest to that of the
// estimate, in the Frobenius norm. It shifts all eigenvalues by the same amount
// and sets to zero those that are then negative.
func Nearest(estimate state.Mixed) state.Mixed { return nearest(estimate, len(estimate.Blocks)) }

// NearestSymmetric is [Nearest] among the states of the symmetric subspace.
func NearestSymmetric(estimate state.Mixed) state.Mixed { return nearest(estimate, 1) }

// nearest keeps to the given number of leading blocks.
func nearest(estimate state.Mixed, blocks int) state.Mixed {
	degeneracies := spin.Degeneracies(estimate.Qubits())
	values, vectors := make([][]float64, blocks), make([]*mat.CDense, blocks)
	for i := range blocks {
		values[i], vectors[i] = linalg.Eigen(estimate.Blocks[i].Dense())
	}
	// The shift that gives the surviving eigenvalues trace 1 only rises as
	// more of them drop out, so it settles after finitely many rounds.
	shift := math.Inf(-1)
	for {
		var trace, dimension float64
		for i, block := range values {
			for _, value := range block {
				if value > shift*degeneracies[i] {
					trace, dimension = trace+value, dimension+degeneracies[i]
				}
			}
		}
		next := (trace - 1) / dimension
		if !(next > shift) {
			break
		}
		shift = next
	}
	result := spin.NewOperator(estimate.Qubits())
	for i, block := range values {
		for k, value := range block {
			block[k] = max(0, value-shift*degeneracies[i])
		}
		result[i] = spin.BlockOf(linalg.Compose(block, vectors[i]))
	}
	return state.Mixed{Blocks: result}
}

// Fidelity returns the square of [state.Mixed.RootFidelity], kept from exceeding
// 1 by rounding.
func Fidelity(rho, sigma state.Mixed) float64 {
	root := rho.RootFidelity(sigma)
	return min(1, root*root)
}

// Distance returns the trace distance ½ Tr |ρ − σ|, which bounds the difference
// of any probability. Neither argument needs to be positive.
func Distance(rho, sigma state.Mixed) float64 {
	var sum float64
	for i, block := range rho.Blocks {
		difference := block.Dense()
		linalg.AddScaled(difference, -1, sigma.Blocks[i].Dense())
		for _, value := range linalg.Eigenvalues(difference) {
			sum += math.Abs(value) / 2
		}
	}
	return sum
}
