package state

import (
	"context"
	"math"

	"github.com/symscope/symscope/physics/internal/coupling"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/shape"
)

// WitnessThreshold returns the largest squared Schmidt coefficient of ψ over
// all cuts, for N ≥ 2. No biseparable state has a higher fidelity with ψ, so
// exceeding it shows genuine multipartite entanglement.
func (psi Pure) WitnessThreshold(ctx context.Context) (float64, error) {
	var threshold float64
	var err error
	switch form := shape.Of(psi); form.Family {
	case shape.Dicke, shape.Product:
		threshold = dickeThreshold(form.Qubits, form.Ones)
	case shape.Cat: // its two halves are the Schmidt vectors of every cut
		zeros, ones := linalg.Abs2(form.Local[0]), linalg.Abs2(form.Local[form.Qubits])
		threshold = max(zeros, ones) / (zeros + ones)
	case shape.General:
		threshold, err = psi.searchCuts(ctx)
	}
	if threshold > 1-1e-12 { // a product state, to rounding error
		return 1, err
	}
	return threshold, err
}

// maxPurityWork limits sides·N² for the purities, which rule out most cuts, to milliseconds.
const maxPurityWork = 4_000_000

// searchCuts returns the largest squared Schmidt coefficient of any state.
func (psi Pure) searchCuts(ctx context.Context) (float64, error) {
	qubits, cuts := psi.Qubits(), coupling.NewCuts(psi)
	purities, err := coupling.Purities(ctx, psi, min(qubits/2, maxPurityWork/(qubits*qubits)))
	if err != nil {
		return 0, err
	}
	var best, bound float64
	for side := 1; side <= qubits/2; side++ {
		// Moving one qubit across the cut at most doubles the coefficient,
		// and its square is at most the purity of a side.
		if bound *= 2; side < len(purities) {
			bound = min(bound, math.Sqrt(purities[side])+1e-12)
		}
		if side > 1 && (bound <= best || best > 1-1e-13) {
			continue
		}
		var largest float64
		largest, bound = cuts.LargestSchmidt(side, best)
		best = max(best, largest)
		if err := ctx.Err(); err != nil {
			return 0, err
		}
	}
	return best, nil
}

// dickeThreshold uses that the squared Schmidt coefficients of a Dicke state
// are hypergeometric: the law of how many excitations fall on one side. The
// largest is for a side of one qubit, or of two if the state is balanced.
func dickeThreshold(qubits, excitations int) float64 {
	if n := float64(qubits); 2*excitations == qubits && qubits > 2 {
		return n / (2 * (n - 1))
	}
	return float64(max(excitations, qubits-excitations)) / float64(qubits)
}
