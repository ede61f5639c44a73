package sweep

import (
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/report"
)

// mostCurves is how many curves a chart keeps when it is short of room.
const mostCurves = 6

// groups sorts the numeric facts by quantity, in the order of their first mention.
func (w *work) groups() [][]report.Fact {
	var groups [][]report.Fact
	for _, fact := range w.facts {
		switch i := slices.IndexFunc(groups, func(group []report.Fact) bool { return quantity(group[0]) == quantity(fact) }); {
		case !isNumeric(fact.Value):
		case i < 0:
			groups = append(groups, []report.Fact{fact})
		default:
			groups[i] = append(groups[i], fact)
		}
	}
	return groups
}

// chart draws facts of one quantity. It is named after the first.
func (w *work) chart(facts []report.Fact) *report.Chart {
	var labels []string
	for _, fact := range facts {
		labels = append(labels, seriesLabel(fact))
	}
	chart := &report.Chart{
		Heading: report.Heading{
			Name: facts[0].Key, Short: capital(labels[0]), Explanation: w.explain(),
			Title: capital(numeral.Listed(labels)) + " against " + symbol(w.over.param),
		},
		X: report.Axis{Label: symbol(w.over.param), Param: w.over.param.Name, Min: w.x(0), Max: w.x(len(w.xs) - 1)},
		Y: report.Axis{Label: labels[0]},
	}
	if len(facts) > 1 {
		chart.Y.Label = quantity(facts[0])
	}
	judged, threshold, hasThreshold := w.judged()
	hasThreshold = hasThreshold && find(facts, judged.Key) >= 0
	if hasThreshold {
		chart.Rules = w.thresholdRules(threshold)
	}
	if chart.Rules != nil {
		facts = slices.DeleteFunc(slices.Clone(facts), func(fact report.Fact) bool { return fact.Key == threshold.Key })
	}
	var values []float64
	for curve := range w.curves {
		for _, fact := range facts {
			series := w.series(curve, fact, len(facts) > 1)
			chart.Series, values = append(chart.Series, series), append(values, series.Y...)
		}
	}
	chart.Y.Log = wantsLog(values, 50) && !hasThreshold                                        // a log axis would squeeze the crossing into the top row
	chart.X.Log = wantsLog(w.xs, 20) || chart.Y.Log && w.x(0) > 0 && len(powerLaws(chart)) > 0 // which makes them straight
	chart.Marks = w.marks(facts, hasThreshold)
	chart.Notice = w.notice(chart, hasThreshold)
	return chart
}

// thresholdRules returns a threshold as lines of reference: one for each curve, or
// one for all if they agree. It returns nil if the threshold changes along a curve.
func (w *work) thresholdRules(threshold report.Fact) []report.Rule {
	var rules []report.Rule
	for curve := range w.curves {
		_, ys := finite(w.trace(curve, threshold.Key))
		if len(ys) == 0 {
			continue
		}
		if slices.Max(ys)-slices.Min(ys) > rounding {
			return nil
		}
		rules = append(rules, report.Rule{Name: strings.TrimSpace(w.curveName(curve) + " threshold"), At: ys[0]})
	}
	if len(rules) > 1 && !slices.ContainsFunc(rules, func(rule report.Rule) bool { return math.Abs(rule.At-rules[0].At) > rounding }) {
		return []report.Rule{{Name: "threshold", At: rules[0].At}}
	}
	return rules
}

// seriesLabel is a fact's label, but for a threshold, whose label leads up to a
// number and does not name a curve.
func seriesLabel(fact report.Fact) string {
	if specOf(fact).Threshold {
		return "threshold"
	}
	return fact.Label
}

func (w *work) series(curve int, fact report.Fact, shared bool) report.Series {
	series := report.Series{Name: w.curveName(curve), Minor: curve >= mostCurves}
	if series.Name == "" || shared {
		series.Name = strings.TrimSpace(series.Name + " " + seriesLabel(fact))
	}
	series.X, series.Y = w.trace(curve, fact.Key)
	if xs, _ := finite(series.X, series.Y); len(xs) == 1 {
		series.Style = report.Points
	}
	return series
}

func (w *work) marks(facts []report.Fact, withCrossings bool) []report.Mark {
	var marks []report.Mark
	if y := w.current.number(facts[0].Key); !math.IsNaN(y) {
		_, x, _ := w.currentPlace()
		marks = append(marks, report.Mark{Name: w.place(x), X: x, Y: y})
	}
	for _, c := range w.crossings {
		if c.found && withCrossings {
			marks = append(marks, report.Mark{Name: "crossing", X: c.x, Y: c.y})
		}
	}
	return marks
}

// wantsLog reports whether values call for a logarithmic axis: all are positive,
// they span at least the given ratio, and a linear axis would crowd a quarter of
// them into its first tenth.
func wantsLog(values []float64, ratio float64) bool {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(values)
	if len(values) < 3 || values[0] <= 0 {
		return false
	}
	most := values[len(values)-1]
	return most >= ratio*values[0] && values[(len(values)+2)/4] <= most/10
}

// finite returns the points of a curve without its gaps.
func finite(xs, ys []float64) (keptX, keptY []float64) {
	for i, y := range ys {
		if !math.IsNaN(y) {
			keptX, keptY = append(keptX, xs[i]), append(keptY, y)
		}
	}
	return keptX, keptY
}
