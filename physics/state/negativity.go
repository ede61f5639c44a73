package state

import (
	"context"
	"math"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/coupling"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/shape"
	"github.com/symscope/symscope/physics/spin"
)

// leastNegativity is the negativity below which rounding error, that of the target's
// amplitudes included, could pass for entanglement.
const leastNegativity = shape.Tolerance

// negligibleWeight is the weight up to which a spin block is left out. A block adds at
// most half its weight to the negativity.
const negligibleWeight = 1e-14

// Negativity returns the negativity of one qubit against the others: minus the sum
// of the negative eigenvalues of ρ transposed on that qubit, from 0 to ½. Above 0 it
// proves entanglement, and 0 proves nothing. A value below 1e-11 is returned as 0.
// It takes O(N⁴) time, or O(N²) for a Dicke or cat state under noise about z.
func (rho Mixed) Negativity(ctx context.Context) (float64, error) {
	if rho.Qubits() < 2 {
		return 0, nil
	}
	weights := append(rho.SpinWeights(), 0)
	parts := make([]float64, spin.Blocks(rho.Qubits()-1))
	err := parallel.Each(ctx, len(parts), func(j int) error {
		switch {
		case math.Abs(weights[j])+math.Abs(weights[j+1]) <= negligibleWeight:
		case isFilled(rho.Blocks[j]):
			transposed := coupling.FoldedPartialTranspose(rho.Blocks, j)
			defer transposed.Release()
			parts[j] = transposed.NegativePart(negligibleWeight / 10)
		default:
			for _, value := range coupling.PartialTranspose(rho.Blocks, j).Eigenvalues() {
				parts[j] -= min(value, 0)
			}
		}
		return nil
	})
	return clearOfRounding(floats.Sum(parts)), err
}

// isFilled reports whether most diagonals of a block are set.
func isFilled(block spin.Block) bool {
	filled := 0
	for offset := range block.Size() {
		filled += min(len(block.Diagonal(offset)), 1)
	}
	return 2*filled > block.Size()
}

// WhiteNegativity is the [Mixed.Negativity] of [White](psi, p), in O(N) time.
func WhiteNegativity(psi Pure, p float64) float64 {
	// Write ψ = |a⟩|0⟩ + |b⟩|1⟩. The one negative eigenvalue is minus the area that a
	// and b span, and white noise raises every eigenvalue alike.
	qubits := psi.Qubits()
	a, b := make([]complex128, qubits), make([]complex128, qubits)
	for ones := range qubits {
		a[ones] = linalg.Times(math.Sqrt(float64(qubits-ones)/float64(qubits)), psi[ones])
		b[ones] = linalg.Times(math.Sqrt(float64(ones+1)/float64(qubits)), psi[ones+1])
	}
	if cmplxs.Norm(a, 2) < cmplxs.Norm(b, 2) {
		a, b = b, a
	}
	base := cmplxs.Norm(a, 2)
	cmplxs.AddScaled(b, linalg.Times(-1/(base*base), linalg.Overlap(a, b)), a)
	return clearOfRounding((1-p)*base*cmplxs.Norm(b, 2) - math.Ldexp(p, -qubits))
}

func clearOfRounding(negativity float64) float64 {
	if negativity < leastNegativity {
		return 0
	}
	return negativity
}
