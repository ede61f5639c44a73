package linalg

import (
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestConjugateGradientsTakeOneStepForEachEigenvalue(t *testing.T) {
	// The minimum of Σ a x²/2 − x is at x = 1/a.
	a, x, moves := []float64{1, 4, 4, 50}, make([]float64, 4), 0
	times := func(v []float64) []float64 { return floats.MulTo(make([]float64, len(v)), a, v) }
	err := ConjugateGradients(t.Context(), 100, func() ([]float64, float64) {
		g := times(x)
		floats.AddConst(-1, g)
		return g, 1e-20
	}, func(direction []float64, slope, _ float64) bool {
		floats.AddScaled(x, -slope/floats.Dot(direction, times(direction)), direction)
		moves++
		return true
	})
	if want := []float64{1, 0.25, 0.25, 0.02}; err != nil || moves != 3 || !floats.EqualApprox(x, want, 1e-12) {
		t.Errorf("%v after %d moves, with the error %v; want %v after 3", x, moves, err, want)
	}
}
