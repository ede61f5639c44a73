package state

import (
	"context"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
)

// Husimi returns Q(θ, φ) = ⟨θ,φ|ρ|θ,φ⟩, the fidelity with the coherent state
// in that direction, as one row for each θ with one entry for each φ.
func (rho Mixed) Husimi(thetas, phis []float64) [][]float64 {
	symmetric := rho.Blocks[0]
	harmonics := make([][]complex128, symmetric.Size()) // one for each diagonal
	for order := range harmonics {
		if symmetric.Diagonal(order) != nil {
			harmonics[order] = make([]complex128, len(thetas))
		}
	}
	for t, theta := range thetas {
		coherent := Coherent(rho.Qubits(), theta, 0)
		first, end := 0, len(coherent) // at large N, most amplitudes are too small to matter
		for linalg.Abs2(coherent[first]) < emptyBlock*emptyBlock {
			first++
		}
		for linalg.Abs2(coherent[end-1]) < emptyBlock*emptyBlock {
			end--
		}
		for order, harmonic := range harmonics[:end-first] {
			if harmonic == nil {
				continue
			}
			var sum complex128
			for i, entry := range symmetric.Diagonal(order)[first : end-order] {
				sum += linalg.Times(real(coherent[first+i])*real(coherent[first+i+order]), entry)
			}
			harmonic[t] = sum
		}
	}
	q := sumHarmonics(harmonics, len(thetas), phis)
	for _, row := range q {
		for i, value := range row {
			row[i] = max(value, 0)
		}
	}
	return q
}

// sumHarmonics returns the real function Σ_M h_M e^(iMφ) on a grid, where h_M in
// a row is harmonics[M][row] for M ≥ 0, and its conjugate for −M. A nil harmonic
// is zero.
func sumHarmonics(harmonics [][]complex128, rows int, phis []float64) [][]float64 {
	var orders []int
	for order, harmonic := range harmonics {
		if harmonic != nil {
			orders = append(orders, order)
		}
	}
	waves := make([]float64, 2*len(orders)*len(phis)) // a row of cosines and one of sines for each order
	for i, phi := range phis {
		wave, step, reached := complex128(1), cmplx.Rect(1, phi), 0
		for k, order := range orders {
			if order == reached+1 && order%16 > 0 {
				wave *= step
			} else { // a fresh start keeps rounding errors from adding up
				wave = cmplx.Rect(1, float64(order)*phi)
			}
			reached, waves[2*k*len(phis)+i], waves[(2*k+1)*len(phis)+i] = order, real(wave), imag(wave)
		}
	}
	grid, factors := linalg.Table(rows, len(phis)), make([]float64, 2*len(orders))
	for row := 0; row < rows && len(waves) > 0; row++ {
		for k, order := range orders {
			h := linalg.Times(float64(min(order+1, 2)), harmonics[order][row])
			factors[2*k], factors[2*k+1] = real(h), -imag(h)
		}
		linalg.Product(grid[row], factors, waves, len(factors))
	}
	return grid
}

// Wigner returns the Wigner function with Agarwal's kernel, summed over the spin
// blocks, as one row for each θ with one entry for each φ. Its integral over the
// sphere is 1.
//
// A block σ of spin j adds √((2j+1)/4π) Σ Tr(σ T_LM†) Y_LM(θ, φ), where the T_LM
// are its orthonormal multipole operators. Finding those coefficients takes O(N³)
// time for each diagonal that the blocks fill, whatever the size of the grid.
func (rho Mixed) Wigner(ctx context.Context, thetas, phis []float64) ([][]float64, error) {
	harmonics := make([][]complex128, rho.Qubits()+1)
	err := parallel.Each(ctx, len(harmonics), func(order int) error {
		var coefficients []complex128
		for _, block := range rho.Blocks {
			if order >= block.Size() || block.Diagonal(order) == nil || math.Abs(block.Trace()) < emptyBlock {
				continue
			}
			if coefficients == nil {
				coefficients = make([]complex128, len(harmonics)-order)
			}
			part := angular.Multipoles(block.Diagonal(order), order)
			cmplxs.AddScaled(coefficients[:len(part)], complex(math.Sqrt(float64(block.Size())/(4*math.Pi)), 0), part)
		}
		if coefficients != nil {
			harmonics[order] = angular.LegendreSums(coefficients, order, thetas)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return sumHarmonics(harmonics, len(thetas), phis), nil
}
