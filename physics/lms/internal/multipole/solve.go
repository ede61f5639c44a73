// Package multipole serves the Settings and Data tabs, inside package lms. It
// solves Σ c[s][w] Π_w(axis_s) = target for the coefficients of least Σ c², directly.
//
// Rotations do not mix multipoles of different degree L. In a spin block, a
// setting adds to degree L its spherical harmonics Y_LM(axis) times the overlap
// of its coefficients with the tensor T_L0. Orthonormalise the harmonics, as
// vectors over the settings, in order of degree, and write c in that basis.
// A direction that first appears at degree L takes no part in lower degrees, so
// the system is block triangular. Degree L then fixes the overlaps of the new
// directions in every block, and these fix their coefficients up to a
// polynomial in w of degree below L, which the least norm sets to zero. Even
// and odd degrees are the parts of c that are even and odd under w → N−w, and
// do not interact.
package multipole

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms/internal/span"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// Solve returns the coefficients of least Σ c² on the axes of a basis with no
// weights, if they suffice; [Target.Residual] tells.
func (t *Target) Solve(ctx context.Context, basis *Basis) ([][]float64, error) {
	var halves [2]half
	err := parallel.Each(ctx, len(halves), func(parity int) error {
		for degree := parity; degree <= t.qubits; degree += 2 {
			if coordinates := basis.coordinates[degree]; coordinates != nil {
				if err := ctx.Err(); err != nil {
					return err
				}
				halves[parity].fit(t, degree, coordinates, basis.mixings[degree])
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	coefficients := linalg.Table(basis.axes, t.qubits+1)
	for parity, h := range halves {
		for q, row := range h.coefficients {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for s, weight := range basis.spans[parity].Basis[q] {
				floats.AddScaled(coefficients[s], weight, row)
			}
		}
	}
	return coefficients, nil
}

// half is the solution in the degrees of one parity.
type half struct {
	coefficients [][]float64 // of each direction of the basis
}

// fit finds the coefficients of the directions that are new at a degree, from
// the coordinates of that degree's harmonics, or of some mixtures of them.
func (h *half) fit(t *Target, degree int, coordinates, mixing [][]float64) {
	old, blocks := len(h.coefficients), t.moments[degree]
	count := len(coordinates[0]) - old
	fresh, missing := span.Matrix(len(coordinates), count), span.Matrix(len(coordinates), len(blocks))
	for m, row := range coordinates {
		copy(fresh.Data[m*count:], row[old:])
	}
	zonal, amounts := span.Matrix(len(blocks), t.qubits+1), make([]float64, old)
	for block, moments := range blocks {
		copy(zonal.Data[block*zonal.Stride+block:], t.zonal[block][degree])
		for q := range amounts {
			amounts[q] = t.amount(h.coefficients[q], block, degree)
		}
		for m, row := range coordinates {
			wanted := moments[m]
			if mixing != nil {
				wanted = floats.Dot(mixing[m], moments)
			}
			missing.Data[m*missing.Stride+block] = wanted - floats.Dot(row[:old], amounts)
		}
	}
	solveInPlace(fresh, missing) // its first rows are now the overlaps of the new directions
	solution := span.Matrix(t.qubits+1, count)
	for q := range count {
		for block := range blocks {
			solution.Data[block*count+q] = missing.Data[q*missing.Stride+block]
		}
	}
	solveInPlace(zonal, solution)
	for q, row := range linalg.Table(count, t.qubits+1) {
		for w := range row {
			row[w] = solution.Data[w*count+q]
		}
		h.coefficients = append(h.coefficients, row)
	}
}

// solveInPlace overwrites b with the x of least error, or else of least norm, in
// a·x = b, and spoils a. It takes no time to estimate the condition, and reports no
// failure: the residual of the whole solution is the judge.
func solveInPlace(a, b blas64.General) {
	if a.Rows == a.Cols {
		pivots := make([]int, a.Rows)
		if lapack64.Getrf(a, pivots) {
			lapack64.Getrs(blas.NoTrans, a, b, pivots)
		}
		return
	}
	work := make([]float64, 2*min(a.Rows, a.Cols)+b.Cols)
	lapack64.Gels(blas.NoTrans, a, b, work, len(work))
}

// Refine returns coefficients that miss the target by less, where the axes do not
// quite suffice. [Target.Solve] fixes each direction at the first degree that has
// it, which leaves all the error, magnified, to the degrees above. Conjugate
// gradients on the sum of all squared misses spread it out again. They stop after
// the given steps, or before the norm of the change passes most.
func (t *Target) Refine(ctx context.Context, axes []spin.Axis, coefficients [][]float64, steps int, most float64) ([][]float64, error) {
	table, start := angular.HarmonicTable(axes, t.qubits), slices.Concat(coefficients...)
	refined := slices.Clone(start)
	var miss []float64
	for _, blocks := range t.moments {
		miss = append(miss, slices.Concat(blocks...)...)
	}
	floats.Sub(miss, t.momentsOf(table, refined))
	next := make([]float64, len(refined))
	gradient := func() ([]float64, float64) { return t.coefficientsOf(table, miss), 0 }
	err := linalg.ConjugateGradients(ctx, steps, gradient, func(direction []float64, slope, _ float64) bool {
		image := t.momentsOf(table, direction)
		length := slope / floats.Dot(image, image)
		if !(floats.Distance(floats.AddScaledTo(next, refined, length, direction), start, 2) <= most) {
			return false
		}
		floats.AddScaled(miss, -length, image)
		refined, next = next, refined
		return true
	})
	return slices.Collect(slices.Chunk(refined, t.qubits+1)), err
}

// momentsOf returns the moments of the operator with the given coefficients,
// setting after setting, in the order of degree, block and row.
func (t *Target) momentsOf(table [][][]float64, coefficients []float64) []float64 {
	var moments []float64
	amounts := make([]float64, len(table[0][0]))
	for degree, blocks := range t.moments {
		for block := range blocks {
			for s := range amounts {
				amounts[s] = t.amount(coefficients[s*(t.qubits+1):], block, degree)
			}
			for _, row := range table[degree] {
				moments = append(moments, floats.Dot(row, amounts))
			}
		}
	}
	return moments
}

// coefficientsOf is the transpose of momentsOf.
func (t *Target) coefficientsOf(table [][][]float64, moments []float64) []float64 {
	amounts := make([]float64, len(table[0][0]))
	coefficients := linalg.Table(len(amounts), t.qubits+1)
	for degree, blocks := range t.moments {
		for block := range blocks {
			clear(amounts)
			for _, row := range table[degree] {
				floats.AddScaled(amounts, moments[0], row)
				moments = moments[1:]
			}
			for s, amount := range amounts {
				floats.AddScaled(coefficients[s][block:t.qubits+1-block], amount, t.zonal[block][degree])
			}
		}
	}
	return slices.Concat(coefficients...)
}
