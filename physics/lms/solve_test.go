package lms_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// rounded returns the axes as a file with few digits would give them back.
func rounded(axes []spin.Axis, digits int, asAngles bool) []spin.Axis {
	round := func(x float64) float64 { return math.Round(x*math.Pow10(digits)) / math.Pow10(digits) }
	var result []spin.Axis
	for _, a := range axes {
		if theta, phi := a.Angles(); asAngles {
			result = append(result, spin.AxisAt(round(theta), round(phi)))
		} else {
			result = append(result, spin.Axis{X: round(a.X), Y: round(a.Y), Z: round(a.Z)})
		}
	}
	return result
}

// parityScan returns z and points around the whole equator, both ends included.
func parityScan(points int) []spin.Axis {
	axes := []spin.Axis{{Z: -1}}
	for i := range points {
		axes = append(axes, spin.AxisAt(math.Pi/2, 2*math.Pi*float64(i)/float64(points-1)))
	}
	return axes
}

func TestRoundedAxesKeepTheVarianceAndBoundTheBias(t *testing.T) {
	rng := parallel.Stream(6, 0)
	for _, psi := range []state.Pure{
		state.GHZ(5), state.W(5), state.Dicke(5, 2), state.Random(4, rng), turned(state.Cat(5, 0.3), rng),
		state.Coherent(5, 1, 2), state.GHZ(32), state.Dicke(14, 7), state.Dicke(20, 2),
	} {
		exact, prepared := best(t, psi), noise.Prepared{Target: psi, Channel: noise.Channel{Kind: noise.Dephasing, Strength: 0.01}}
		for variant, digits := range []int{4, 4, 6, 6} {
			d, err := lms.Solve(t.Context(), psi, rounded(exact.Axes(), digits, variant%2 == 0), 1e-3)
			if err != nil {
				t.Fatalf("%v at %d digits: %v", psi, digits, err)
			}
			got, want := costOn(t, d, prepared), costOn(t, exact.Decomposition, prepared)
			if got.Variance > 1.01*want.Variance+1e-4 || math.Abs(got.Mean-want.Mean) > d.Residual+1e-12 {
				t.Errorf("%v at %d digits: mean %v ± %v, variance %v; want %v, %v", psi, digits, got.Mean, d.Residual, got.Variance, want.Mean, want.Variance)
			}
			if psi.Qubits() <= 5 {
				if miss := denseMiss(d, dense.Projector(dense.Vector(psi))); miss > d.Residual+1e-14 {
					t.Errorf("%v at %d digits misses by %g, but claims %g", psi, digits, miss, d.Residual)
				}
			}
		}
	}
}

func TestParityScansOfAnyLength(t *testing.T) {
	psi := state.GHZ(32)
	prepared := noise.Prepared{Target: psi, Channel: noise.Channel{Kind: noise.White, Strength: 0.3}}
	for _, points := range []int{65, 67, 100, 257} {
		d, err := lms.Solve(t.Context(), psi, rounded(parityScan(points), 4, true), 1e-3)
		if err != nil {
			t.Fatalf("%d points: %v", points, err)
		}
		if cost := costOn(t, d, prepared); math.Abs(cost.Mean-0.7) > d.Residual+1e-9 || cost.Variance > 1 {
			t.Errorf("%d points: mean %v ± %v, variance %v", points, cost.Mean, d.Residual, cost.Variance)
		}
	}
}

func TestTooFewAxesAreReported(t *testing.T) {
	rng := parallel.Stream(7, 0)
	for _, psi := range []state.Pure{state.GHZ(4), state.W(4), state.Random(4, rng), state.Coherent(4, 1, 1)} {
		axes := best(t, psi).Axes()[1:]
		if len(axes) == 0 {
			axes = []spin.Axis{{X: 1}}
		}
		d, err := lms.Solve(t.Context(), psi, axes, lms.Exact)
		if !errors.Is(err, lms.ErrInsufficient) {
			t.Fatalf("%v: error %v, want ErrInsufficient", psi, err)
		}
		if miss := denseMiss(d, dense.Projector(dense.Vector(psi))); miss > d.Residual+1e-12 {
			t.Errorf("%v misses by %g, but claims %g", psi, miss, d.Residual)
		}
	}
	if _, err := lms.Solve(t.Context(), state.GHZ(200), parityScan(50), 1e-3); !errors.Is(err, lms.ErrInsufficient) {
		t.Errorf("a short scan of 200 qubits: error %v, want ErrInsufficient", err)
	}
}

func TestBadProblemsAreRefused(t *testing.T) {
	for _, axes := range [][]spin.Axis{nil, {{}}, {{X: math.NaN()}}, {{Z: math.Inf(1)}}} {
		if _, err := lms.Solve(t.Context(), state.W(3), axes, lms.Exact); err == nil {
			t.Errorf("axes %v were accepted", axes)
		}
	}
	if _, err := lms.Solve(t.Context(), state.W(101), lms.SpiralAxes(9), lms.Exact); !errors.Is(err, lms.ErrTooLarge) {
		t.Errorf("N = 101: error %v, want ErrTooLarge", err)
	}
	if _, err := lms.Decompose(t.Context(), state.Dicke(31, 4), lms.Best); !errors.Is(err, lms.ErrTooLarge) {
		t.Errorf("D(31,4): error %v, want ErrTooLarge", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, psi := range []state.Pure{state.W(9), state.GHZ(9)} {
		if _, err := lms.Decompose(ctx, psi, lms.Best); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: error %v", err)
		}
	}
}

func TestIllConditionedGridSaysSo(t *testing.T) {
	design, err := lms.Decompose(t.Context(), state.Random(18, parallel.Stream(8, 0)), lms.PaperGrid)
	if !errors.Is(err, lms.ErrInsufficient) || design.Residual <= lms.Exact {
		t.Errorf("residual %g, error %v", design.Residual, err)
	}
}

func TestThousandQubitCat(t *testing.T) {
	psi := state.Cat(1000, 0.3)
	design := best(t, psi)
	if len(design.Settings) != 1001 || design.Residual > lms.Exact {
		t.Fatalf("%d settings, residual %g", len(design.Settings), design.Residual)
	}
	// The parity of this state along azimuth φ has the mean 2√(0.3·0.7) cos Nφ.
	mean := 0.3*design.Settings[0].Coefficients[0] + 0.7*design.Settings[0].Coefficients[1000]
	for _, setting := range design.Settings[1:] {
		_, phi := setting.Axis.Angles()
		mean += setting.Coefficients[0] * 2 * math.Sqrt(0.21) * math.Cos(1000*phi)
	}
	if math.Abs(mean-1) > lms.Exact {
		t.Errorf("fidelity with itself is %v", mean)
	}
}
