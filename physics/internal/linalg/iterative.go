package linalg

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/gonum"
)

// LargestOfDensity brackets the largest eigenvalue of a positive semidefinite
// operator of unit trace, given only its action apply(dst, x), by the Lanczos
// method from start. The bracket closes to rounding error unless the
// eigenvalue proves to be at most enough, which ends the search early.
func LargestOfDensity(apply func(dst, x []complex128), start []complex128, enough float64) (low, high float64) {
	var basis [][]complex128
	var diagonal, coupling []float64
	var captured float64
	next, stalled := slices.Clone(start), 0
	for norm := cmplxs.Norm(next, 2); ; {
		cmplxs.ScaleReal(1/norm, next)
		vector := next
		basis = append(basis, vector)
		next = make([]complex128, len(start))
		apply(next, vector)
		diagonal = append(diagonal, real(cmplxs.Dot(vector, next)))
		captured += diagonal[len(diagonal)-1]
		Reject(next, basis)
		Reject(next, basis) // once is not enough after cancellation
		norm = cmplxs.Norm(next, 2)

		ritz := slices.Clone(diagonal)
		gonum.Implementation{}.Dsterf(len(ritz), ritz, slices.Clone(coupling))
		largest := ritz[len(ritz)-1]
		stalled++
		if largest-low > 4*Epsilon {
			stalled = 0
		}
		low = largest
		if norm < 1e-13 || stalled == 3 || len(basis) == len(start) || math.IsNaN(norm) {
			return low, low
		}
		// The rest of the space holds the trace that is not yet captured.
		high = low + 1 - captured
		if high <= enough {
			return low, high
		}
		coupling = append(coupling, norm)
	}
}

// ConjugateGradients minimises a convex quadratic function in at most that many
// steps. The caller holds the point. There, gradient returns the gradient g, times
// any fixed factor, and the value that g·g must exceed for the search to go on.
// Then move must go to the minimum along the direction, and report whether to go
// on. The slope along the direction is g·g, times that factor. The direction is g plus
// kept times the one before.
func ConjugateGradients(ctx context.Context, steps int, gradient func() (g []float64, floor float64), move func(direction []float64, slope, kept float64) bool) error {
	var direction []float64
	previous := math.Inf(1)
	for step := 0; step < steps && ctx.Err() == nil; step++ {
		g, floor := gradient()
		square := floats.Dot(g, g)
		if step == 0 {
			direction = make([]float64, len(g))
		}
		if kept := square / previous; !(square > floor) || !move(floats.AddScaledTo(direction, g, kept, direction), square, kept) {
			break
		}
		previous = square
	}
	return ctx.Err()
}
