package state

import (
	"context"
	"math"
	"math/big"

	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// sameLevel is the relative difference below which two eigenvalues count as one.
const sameLevel = 1e-10

// emptyBlock is the weight below which a block adds only rounding error to a
// quantity that is proportional to its weight.
const emptyBlock = 1e-18

// Summary holds everything that follows from diagonalising a state.
type Summary struct {
	Purity       float64 // Tr ρ²
	EntropyBits  float64 // −Tr ρ log₂ ρ
	Spectrum     []Level // distinct and descending; multiplicities add up to 2^N
	Fisher       Fisher  // about x, y and z: the diagonal of FisherMatrix
	FisherMatrix FisherMatrix
	// Resolution is the size below which rounding may have counted an eigenvalue
	// with the wrong level, or with zero. It is zero if no level is in doubt.
	Resolution float64
}

// Summary diagonalises the state. Negative eigenvalues, which an unconstrained
// estimate may have, stay in the spectrum and add nothing to the entropy.
func (rho Mixed) Summary(ctx context.Context) (Summary, error) {
	values := make([][]eigenvalue, len(rho.Blocks))
	fisher := make([]FisherMatrix, len(rho.Blocks))
	err := parallel.Each(ctx, len(rho.Blocks), func(i int) error {
		values[i], fisher[i] = diagonalise(rho.Blocks[i])
		return nil
	})
	if err != nil {
		return Summary{}, err
	}
	var summary Summary
	levels := make([]roundedLevel, 0, len(values)*(len(values)+1))
	for i, multiplicity := range spin.Multiplicities(rho.Qubits()) {
		degeneracy, _ := multiplicity.Float64()
		for _, weight := range values[i] {
			levels = append(levels, roundedLevel{Level{weight.value / degeneracy, multiplicity}, weight.slack / degeneracy})
			summary.addLevel(weight.value, degeneracy)
		}
		summary.FisherMatrix.add(1, fisher[i])
	}
	summary.Fisher = summary.FisherMatrix.diagonal()
	summary.Spectrum, summary.Resolution = mergeRounded(levels)
	return summary, ctx.Err()
}

// WhiteSummary is the summary of [White](psi, p), in closed form.
func WhiteSummary(psi Pure, p float64) Summary {
	floor := math.Ldexp(p, -psi.Qubits())
	others := new(big.Int).Lsh(big.NewInt(1), uint(psi.Qubits()))
	others.Sub(others, big.NewInt(1))
	degeneracy, _ := others.Float64()

	var summary Summary
	summary.addLevel(1-p+floor, 1)
	summary.addLevel(p-floor, degeneracy)
	summary.Spectrum = MergeLevels([]Level{{1 - p + floor, big.NewInt(1)}, {floor, others}}, sameLevel)
	summary.FisherMatrix.add(4*(1-p)*(1-p)/(1-p+2*floor), FisherMatrix(psi.Moments().Covariance))
	summary.Fisher = summary.FisherMatrix.diagonal()
	return summary
}

// addLevel accounts for a probability weight spread evenly over degeneracy
// eigenvectors.
func (s *Summary) addLevel(weight, degeneracy float64) {
	s.Purity += weight * weight / degeneracy
	if weight > 0 {
		s.EntropyBits += max(0, weight*(math.Log2(degeneracy)-math.Log2(weight)))
	}
}
