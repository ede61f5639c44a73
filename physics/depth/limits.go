package depth

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/estimate"
)

// experiment is the data, with how they are to be read.
type experiment struct {
	data    estimate.Data
	options estimate.Options
}

func (e experiment) shots(axis int) float64 { return floats.Sum(e.data.Axes[axis].Counts) }

// axisError returns the angle by which an axis may be off.
func (e experiment) axisError(axis int) float64 {
	if e.options.ExactAxes {
		return 0
	}
	return e.data.AxisError(axis)
}

// mean estimates Σ_s weights[s] ⟨score(J_s)⟩, for the axes as they really were.
func (e experiment) mean(ctx context.Context, weights map[int]float64, score func(m float64) float64) (estimate.Estimate, error) {
	scores := make([][]float64, len(e.data.Axes))
	for axis, weight := range weights {
		scores[axis] = make([]float64, e.data.Qubits+1)
		for ones := range scores[axis] {
			scores[axis][ones] = weight * score(float64(e.data.Qubits)/2-float64(ones))
		}
	}
	// A candidate's miss holds what rounded axes can do to a spin's first two
	// moments, which is far less than to a general score.
	options := e.options
	options.ExactAxes = true
	return estimate.Score(ctx, e.data, options, scores)
}

func linear(m float64) float64 { return m }

func square(m float64) float64 { return m * m }

// length estimates ⟨J_x⟩, or ⟨J_x² + J_y²⟩.
func (e experiment) length(ctx context.Context, c candidate) (estimate.Estimate, error) {
	if c.criterion == MeanSpin {
		return e.mean(ctx, c.weights, linear)
	}
	return e.mean(ctx, c.weights, square)
}

// leastLength returns a lower limit on the size of the length. A mean spin may
// point either way, and each way takes half of the tail.
func (e experiment) leastLength(c candidate, length estimate.Estimate, tail float64) float64 {
	j := float64(e.data.Qubits) / 2
	if c.criterion == MeanSpin {
		return max(length.Low(tail/2), -length.High(tail/2)) - c.miss*j
	}
	return length.Low(tail) - c.miss*j*(j+1)
}

// quiet estimates the mean of a score along a candidate's quiet axis.
func (e experiment) quiet(ctx context.Context, c candidate, score func(m float64) float64) (estimate.Estimate, error) {
	return e.mean(ctx, map[int]float64{c.quiet: 1}, score)
}

// variance returns an upper limit on the variance along the quiet axis, as the
// criterion for groups of at most size qubits reads it. The mean square about any
// fixed centre is at least the variance, and two centres compete. The target's mean
// is fixed before the data, and costs nothing where it is right. The true mean is
// right always, but must be taken as the worst in its confidence interval.
func (e experiment) variance(ctx context.Context, c candidate, mean estimate.Estimate, size int, delta float64) (float64, error) {
	aboutTarget, err := e.meanSquare(ctx, c, size, targetCentreShare*delta, c.centre)
	if err != nil {
		return 0, err
	}
	tail := meanShare * delta / 2
	aboutMean, err := e.meanSquare(ctx, c, size, trueCentreShare*delta, mean.Low(tail), mean.Value, mean.High(tail))
	return min(aboutTarget, aboutMean), err
}

// meanSquare returns an upper limit on the mean squared deviation from the worst of
// the centres, cut off for groups of at most size qubits.
func (e experiment) meanSquare(ctx context.Context, c candidate, size int, tail float64, centres ...float64) (float64, error) {
	ceiling, kept := ceilingFor(e.data.Qubits, size, -math.Log(tail)/e.shots(c.quiet))
	var worst float64
	for _, centre := range centres {
		mean, err := e.quiet(ctx, c, func(m float64) float64 { return min(square(m-centre), ceiling) })
		if err != nil {
			return 0, err
		}
		worst = max(worst, mean.High(tail))
	}
	return worst / kept, nil
}

// ceilingFor returns the value T at which to cut off a shot's squared deviation,
// and the part of the criterion that is then kept.
//
// An outcome with the chance unseen may never have come up, and at large N it
// could hide a variance of unseen·N²/4, more than any state is squeezed by. But
// a sum of independent groups of at most k qubits has thin tails: with the cut,
// the criterion holds with the factor 1 − (N + 3k²)/(4T). T balances that loss
// against unseen·T, and is infinite where the cut gains nothing.
func ceilingFor(qubits, size int, unseen float64) (ceiling, kept float64) {
	n, k := float64(qubits), float64(size)
	tails, atStake := (n+3*k*k)/4, n/(2*(k+2)) // the latter is about the criterion's bound
	ceiling = max(2*tails, math.Sqrt(tails*atStake/unseen))
	if atStake*tails/ceiling+unseen*ceiling >= unseen*n*n/4 {
		return math.Inf(1), 1
	}
	return ceiling, 1 - tails/ceiling
}
