package sweep

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/report"
)

// notice says what to look for in a chart.
func (w *work) notice(chart *report.Chart, hasThreshold bool) string {
	if hasThreshold {
		return "See where each curve meets its own threshold."
	}
	switch laws := powerLaws(chart); {
	case len(laws) > 0:
		return "At the right end, " + numeral.Listed(laws[:min(len(laws), mostNamed)]) + "."
	case chart.Y.Log:
		return "The axis is logarithmic: equal steps up are equal factors."
	default:
		return "Each point is a whole run of " + w.protocol.Title + ", with all else held."
	}
}

// powerLaws describes the series of a chart that end in a power law.
func powerLaws(chart *report.Chart) []string {
	var laws []string
	for _, series := range chart.Series {
		if power, found := powerLaw(finite(series.X, series.Y)); found {
			laws = append(laws, strings.TrimSuffix(fmt.Sprintf("%s goes about as %s^%s", series.Name, chart.X.Label, report.Format(power)), "^1"))
		}
	}
	return laws
}

// powerLaw returns p, if y goes as x^p with p ≠ 0 over the last factor of four in
// x. An offset bends the slope on logarithmic axes, so that N − 1 would pass for
// N^1.1. So p is a multiple of ½ that the slope is settling on, or else a slope
// that does not change at all.
func powerLaw(xs, ys []float64) (power float64, found bool) {
	last := len(xs) - 1
	if last < 0 {
		return 0, false
	}
	from := slices.IndexFunc(xs, func(x float64) bool { return x > xs[last]/4 }) - 1
	if from < 0 || last-from < 2 {
		return 0, false
	}
	middle := from + 1
	for middle+1 < last && xs[middle+1] <= xs[last]/2 {
		middle++
	}
	slope := func(i, j int) float64 { return math.Log(ys[j]/ys[i]) / math.Log(xs[j]/xs[i]) }
	earlier, later := slope(from, middle), slope(middle, last)
	overall := slope(from, last)
	for i := from; i < last; i++ { // every point must lie within 5% of a straight line
		if !(math.Abs(ys[last]*math.Pow(xs[i]/xs[last], overall)/ys[i]-1) < 0.05) {
			return 0, false
		}
	}
	simple := math.Round(2*later) / 2
	switch off := math.Abs(later - simple); {
	case off < 0.02 || off < 0.15 && off < 0.75*math.Abs(earlier-simple):
		power = simple
	case math.Abs(later-earlier) < 0.005:
		power = math.Round(100*later) / 100
	}
	return power, math.Abs(power) > 0.25
}
