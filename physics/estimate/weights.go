package estimate

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/shape"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Axes that suffice usually allow many sets of scores. All are unbiased, so the
// choice among them only decides the width of the interval. It is made from the
// target, the shots and the plan, and never from the counts that will be scored.

// The factors by which other scores must narrow the interval to replace those of the
// solver, and those of a plan.
const (
	gainOverSolver = 1.02
	gainOverPlan   = 1.5 // a plan chose its scores for the noise that the user expects
)

func (d Data) shotsByAxis() []float64 {
	shots := make([]float64, len(d.Axes))
	for i, histogram := range d.Axes {
		shots[i] = floats.Sum(histogram.Counts)
	}
	return shots
}

// narrowestScores returns scores that are weighted by each axis's shots, if on simulated counts
// their interval is narrower than that of d by the factor gain, and else those of d.
func narrowestScores(ctx context.Context, target state.Pure, d lms.Decomposition, data Data, options Options, gain float64) *scoring {
	first := scoringOf(d)
	switch {
	case len(data.Fringe) > 0 || len(data.Axes) <= data.Qubits+1 && shape.AlongZ(target).Family == shape.Cat:
		return first // there is nothing to choose
	case data.Qubits > lms.MaxQubits || options.anyPhase:
		return withoutFewShotAxes(ctx, target, first, data, gain)
	}
	trials, err := data.trials(ctx, target)
	if err != nil {
		return first
	}
	// Scores for a little local noise usually give the narrowest interval. Those for flat
	// histograms are the fallback. Neither is taken if it widens the interval much in any trial.
	expectations := [][][]float64{trials[0].histograms(), data.flatHistograms()}
	family := lms.Recognise(target).Family
	leastNorm := gain == gainOverSolver && family != lms.Cat && family != lms.Product // see [lms.Solve]
	if leastNorm && first.mostGainFromShots(data.shotsByAxis()) < gain {
		expectations = expectations[:1] // the fallback could not gain enough
	}
	for _, expected := range expectations {
		lowered, err := d.LeastVariance(ctx, expected, data.shotsByAxis())
		if err != nil {
			return withoutFewShotAxes(ctx, target, first, data, gain)
		}
		other := scoringOf(lowered)
		mean, least := first.gainOf(ctx, other, trials, options)
		if mean > gain && least > 0.98 || mean > max(gain, 1.5) && least > 0.8 {
			return other
		}
		if least > 0.98 { // they are no worse in any trial, so the first scores were nearly the best
			break
		}
	}
	return first
}

// mostGainFromShots bounds the factor by which other scores of the same operator can lower
// the standard error on flat histograms. The scores c must be those of least Σ c². Any
// others c′ then have c′·c = c·c, once each axis's mean is taken off. With v_s = |c_s|²
// and n_s shots, the Cauchy–Schwarz inequality gives Σ |c′_s|²/n_s ≥ (Σ v_s)²/Σ v_s n_s.
func (s *scoring) mostGainFromShots(shots []float64) float64 {
	variances := make([]float64, len(shots))
	for i, scores := range s.scores {
		variances[i] = stat.PopVariance(scores, nil)
	}
	own := floats.Sum(floats.DivTo(make([]float64, len(shots)), variances, shots))
	return math.Sqrt(own*floats.Dot(variances, shots)) / floats.Sum(variances)
}

// trials returns the data with the counts that the target would give under each
// of several kinds of noise, and with a perfect readout. The first is the likeliest.
func (d Data) trials(ctx context.Context, target state.Pure) ([]Data, error) {
	n, shots := float64(d.Qubits), d.shotsByAxis()
	var trials []Data
	for _, trial := range []struct {
		channel noise.Channel
		white   float64
	}{
		{noise.Channel{Kind: noise.Depolarizing, Strength: 0.1 / n}, expectedNoise / 2},
		{noise.Channel{Kind: noise.None}, 0.001},
		{noise.Channel{Kind: noise.Depolarizing, Strength: 0.7 / n}, 0},
		{noise.Channel{Kind: noise.Dephasing, Strength: 0.1}, 0},
	} {
		expected := d
		expected.Axes, expected.Readout = slices.Clone(d.Axes), nil
		histogrammer := noise.Prepared{Target: target, Channel: trial.channel}.Histogrammer()
		err := parallel.Each(ctx, len(d.Axes), func(i int) error {
			expected.Axes[i].Counts = withWhiteNoise(histogrammer.Along(d.Axes[i].Axis), trial.white)
			floats.Scale(shots[i], expected.Axes[i].Counts)
			return nil
		})
		if err != nil {
			return nil, err
		}
		trials = append(trials, expected)
	}
	return trials, nil
}

func (d Data) histograms() [][]float64 {
	counts := make([][]float64, len(d.Axes))
	for i, histogram := range d.Axes {
		counts[i] = histogram.Counts
	}
	return counts
}

func (d Data) flatHistograms() [][]float64 {
	return slices.Repeat([][]float64{slices.Repeat([]float64{1}, d.Qubits+1)}, len(d.Axes))
}

// gainOf returns by what factor other scores narrow the interval: its geometric
// mean over the trials, and its least.
func (s *scoring) gainOf(ctx context.Context, other *scoring, trials []Data, options Options) (mean, least float64) {
	ratios := make([]float64, len(trials))
	err := parallel.Each(ctx, len(trials), func(i int) error { // a trial that is not run shows no gain
		ratios[i] = s.width(ctx, trials[i], options) / other.width(ctx, trials[i], options)
		return nil
	})
	if err != nil && ctx.Err() == nil {
		panic(err) // a trial panicked
	}
	return stat.GeometricMean(ratios, nil), slices.Min(ratios)
}

// width returns that of the 95% interval, or NaN if the context has ended.
func (s *scoring) width(ctx context.Context, data Data, options Options) float64 {
	estimate, err := s.evaluate(ctx, data, options)
	if err != nil {
		return math.NaN()
	}
	return estimate.High(0.025) - estimate.Low(0.025)
}

// withoutFewShotAxes serves where the problem is too large to weight the axes. It sorts them
// by their shots, and where those at least double, tries leaving out all before.
func withoutFewShotAxes(ctx context.Context, target state.Pure, best *scoring, data Data, gain float64) *scoring {
	const wideGap, mostTries = 2, 3
	shots, order := data.shotsByAxis(), make([]int, len(data.Axes))
	floats.Argsort(shots, order) // the lightest first
	tolerance, tries := max(2*best.bias, lms.Exact), 0
	for dropped := 1; len(order)-dropped > data.Qubits && tries < mostTries; dropped++ {
		if shots[dropped] < wideGap*shots[dropped-1] {
			continue
		}
		tries++
		var axes []spin.Axis
		for _, i := range order[dropped:] {
			axes = append(axes, data.Axes[i].Axis)
		}
		d, err := lms.Solve(ctx, target, axes, tolerance)
		if err != nil {
			break
		}
		s := newScoring(CommonAxes, data)
		s.bias = d.Residual
		for k, i := range order[dropped:] {
			s.scores[i] = d.Settings[k].Coefficients
		}
		if gain*s.worstError(data.Axes) < best.worstError(data.Axes) {
			best = s
		}
	}
	return best
}
