package lms

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a measured expectation value. An estimated fidelity is unbiased,
// and so may lie outside [0, 1].
type Estimate struct {
	Value    float64
	StdError float64 // from the spread of the counts themselves
	Bias     float64 // the most by which the decomposition can be off
}

// Estimate evaluates the decomposition on counts[s][w], the number of shots of
// setting s with w ones. Counts need not be whole. Every setting with a
// coefficient other than zero needs some; where it has fewer than two, the
// largest variance that its coefficients allow stands in for the measured one.
func (d Decomposition) Estimate(counts [][]float64) (Estimate, error) {
	if len(counts) != len(d.Settings) {
		return Estimate{}, fmt.Errorf("there are %d histograms for %d settings", len(counts), len(d.Settings))
	}
	var value, square float64
	for s, setting := range d.Settings {
		if len(counts[s]) != len(setting.Coefficients) {
			return Estimate{}, fmt.Errorf("setting %d has %d counts, not %d", s+1, len(counts[s]), len(setting.Coefficients))
		}
		low, high := floats.Min(setting.Coefficients), floats.Max(setting.Coefficients)
		mean, variance, shots := setting.moments(counts[s])
		switch {
		case floats.Min(counts[s]) < 0 || math.IsNaN(shots) || math.IsInf(shots, 0):
			return Estimate{}, fmt.Errorf("setting %d has a count that is negative or not finite", s+1)
		case low == 0 && high == 0:
			continue
		case shots == 0:
			return Estimate{}, fmt.Errorf("setting %d has no shots", s+1)
		case shots < 2:
			square += (high - low) * (high - low) / 4
		default:
			square += variance / (shots - 1)
		}
		value += mean
	}
	return Estimate{Value: value, StdError: math.Sqrt(square), Bias: d.Residual}, nil
}

// Interval returns the two-sided interval of the given confidence, 0 < confidence < 1,
// in the normal approximation and widened by the bias. It is too narrow when
// the outcomes that make the variance are so rare that few were seen.
func (e Estimate) Interval(confidence float64) (low, high float64) {
	margin := e.Bias - distuv.UnitNormal.Quantile((1-confidence)/2)*e.StdError
	return e.Value - margin, e.Value + margin
}
