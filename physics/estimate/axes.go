package estimate

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// The largest residuals that count as a bias of the fidelity itself.
const (
	looseResidual   = 0.01 // whatever its cause
	roundedResidual = 0.05 // if rounding the axes explains it
)

var errClustered = errors.New("the axes lie so close together that the noise would swamp the fidelity")

// scoring is an operator that common axes measure: a constant, plus a score for
// each number of ones along each axis.
type scoring struct {
	method   Method
	scores   [][]float64
	constant float64
	bias     float64
}

func newScoring(method Method, data Data) *scoring {
	s := &scoring{method: method, scores: make([][]float64, len(data.Axes))}
	for i := range s.scores {
		s.scores[i] = make([]float64, data.Qubits+1)
	}
	return s
}

func scoringOf(d lms.Decomposition) *scoring {
	s := &scoring{method: CommonAxes, bias: d.Residual}
	for _, setting := range d.Settings {
		s.scores = append(s.scores, setting.Coefficients)
	}
	return s
}

func (s *scoring) evaluate(data []collective.Histogram) Estimate {
	estimate := Estimate{Value: s.constant, Bias: s.bias}
	for i, histogram := range data {
		estimate.addSetting(s.scores[i], histogram.Counts)
	}
	return estimate
}

// worstError returns the largest standard error that any state could have. It
// does not depend on the outcomes, so a choice made by it costs no confidence.
func (s *scoring) worstError(data []collective.Histogram) float64 {
	var worst float64
	for i, scores := range s.scores {
		worst = math.Hypot(worst, (floats.Max(scores)-floats.Min(scores))/2/math.Sqrt(floats.Sum(data[i].Counts)))
	}
	return worst
}

// fromAxes decomposes the target on the common axes, or else bounds it.
func fromAxes(ctx context.Context, target state.Pure, data Data) (Result, error) {
	axes := make([]spin.Axis, len(data.Axes))
	for i, histogram := range data.Axes {
		axes[i] = histogram.Axis
	}
	tolerance := min(lms.Exact+4*float64(data.Qubits)*data.Rounding, roundedResidual)
	d, failure := lms.Solve(ctx, target, axes, tolerance)
	if errors.Is(failure, lms.ErrInsufficient) && tolerance < looseResidual {
		d, failure = lms.Solve(ctx, target, axes, looseResidual)
	}
	if failure != nil && !errors.Is(failure, lms.ErrInsufficient) && !errors.Is(failure, lms.ErrTooLarge) {
		return Result{}, failure
	}
	exact := scoringOf(d)
	if failure == nil && exact.worstError(data.Axes) < 0.5 {
		return Result{Estimate: exact.evaluate(data.Axes), Method: CommonAxes}, nil
	}

	result := Result{Method: Undetermined}
	bound := familyBound(ctx, target, data, max(tolerance, looseResidual))
	switch {
	case failure == nil && (bound == nil || exact.worstError(data.Axes) < 10*bound.worstError(data.Axes)):
		return Result{Estimate: exact.evaluate(data.Axes), Method: CommonAxes}, ctx.Err()
	case failure == nil:
		result.Obstacle = errClustered
	case errors.Is(failure, lms.ErrTooLarge) && len(axes) > data.Qubits && (bound == nil || bound.method == SpinBound):
		result.Obstacle = failure
	case bound == nil && errors.Is(failure, lms.ErrInsufficient) && d.Residual < 0.5:
		// The closest decomposition may buy its last digits with huge scores.
		if d, err := lms.Solve(ctx, target, axes, 1.2*d.Residual); err == nil {
			bound = scoringOf(d)
			bound.method, bound.constant, bound.bias = NearestBound, -d.Residual, 0
		}
	}
	if bound != nil {
		result.Estimate, result.Method = bound.evaluate(data.Axes), bound.method
	}
	result.Missing.Axes = missingAxes(target, axes, max(4*data.Rounding, 1e-9))
	return result, ctx.Err()
}

// missingAxes returns the axes of the target's best scheme that were not
// measured, or nil if it has none at this size.
func missingAxes(target state.Pure, measured []spin.Axis, slack float64) []spin.Axis {
	wanted, _ := lms.Best.Axes(lms.Recognise(target))
	return slices.DeleteFunc(wanted, func(axis spin.Axis) bool {
		return slices.ContainsFunc(measured, func(other spin.Axis) bool {
			return r3.Norm2(r3.Cross(r3.Vec(axis), r3.Vec(other))) <= slack*slack
		})
	})
}

// pauliAxes returns the histograms along x, y and z as Pauli settings. Their
// scores depend only on the number of ones, so one outcome stands for all.
func pauliAxes(data Data) []Setting {
	if data.Qubits > maxBoundQubits {
		return nil
	}
	var settings []Setting
	for _, histogram := range data.Axes {
		for i, component := range []float64{histogram.Axis.X, histogram.Axis.Y, histogram.Axis.Z} {
			if component < 1-1e-15 {
				continue
			}
			setting := Setting{Letters: strings.Repeat("XYZ"[i:i+1], data.Qubits)}
			for ones, times := range histogram.Counts {
				setting.Counts = append(setting.Counts, Count{Outcome: 1<<ones - 1, Times: times})
			}
			settings = append(settings, setting)
		}
	}
	return settings
}
