package multipole

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// Target is a permutation-invariant operator in the basis of spherical tensors.
type Target struct {
	qubits  int
	zonal   [][][]float64 // zonal[block][L] is the diagonal of T_L0
	moments [][][]float64 // moments[L][block] has one entry for each row of harmonics
}

// Expand returns the multipole moments of an operator.
func Expand(ctx context.Context, operator spin.Operator) (*Target, error) {
	qubits := operator.Qubits()
	t := &Target{qubits: qubits, zonal: make([][][]float64, len(operator)), moments: make([][][]float64, qubits+1)}
	for degree := range t.moments {
		t.moments[degree] = linalg.Table((qubits-degree)/2+1, 2*degree+1)
	}
	for i, block := range operator {
		t.zonal[i] = angular.Tensors(block.Size(), 0)
		for order := range block.Size() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			diagonal := block.Diagonal(order)
			if diagonal == nil {
				continue
			}
			for k, moment := range angular.Multipoles(diagonal, order) {
				if moments := t.moments[order+k][i]; order == 0 {
					moments[0] = real(moment)
				} else {
					moments[2*order-1], moments[2*order] = math.Sqrt2*real(moment), -math.Sqrt2*imag(moment)
				}
			}
		}
	}
	return t, nil
}

// amount returns how much of T_L0 the operator Σ_w c[w] Π_w(z) has in a block.
func (t *Target) amount(coefficients []float64, block, degree int) float64 {
	return floats.Dot(t.zonal[block][degree], coefficients[block:t.qubits+1-block])
}

// Residual returns the largest Frobenius norm, over the spin blocks, of
// Σ c[s][w] Π_w(axes[s]) − target. The operator norm is at most that.
func (t *Target) Residual(ctx context.Context, axes []spin.Axis, coefficients [][]float64) (float64, error) {
	parts := linalg.Table(2, len(t.zonal)) // of the even and of the odd degrees
	err := parallel.Each(ctx, len(parts), func(parity int) error {
		table, amounts := angular.NewHarmonics(axes, t.qubits), make([]float64, len(axes))
		for degree := parity; degree <= t.qubits && ctx.Err() == nil; degree += 2 {
			rows := table.At(degree)
			for block, moments := range t.moments[degree] {
				for s := range axes {
					amounts[s] = t.amount(coefficients[s], block, degree)
				}
				for m, row := range rows {
					miss := floats.Dot(row, amounts) - moments[m]
					parts[parity][block] += miss * miss
				}
			}
		}
		return nil
	})
	if err != nil {
		return 0, err
	}
	squares := floats.AddTo(parts[0], parts[0], parts[1])
	if floats.HasNaN(squares) {
		return math.Inf(1), nil
	}
	return math.Sqrt(floats.Max(squares)), nil
}

// Polynomials returns p_0…p_N at w = 0…N: the orthonormal polynomials in the
// number of ones, which are the tensors T_L0 of the symmetric subspace.
func (t *Target) Polynomials() [][]float64 { return t.zonal[0] }

// Moments returns the multipoles of one degree in the symmetric subspace, one
// for each row of [angular.Harmonics].
func (t *Target) Moments(degree int) []float64 { return t.moments[degree][0] }
