package sweep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

// mostNamed is how many curves a sentence describes one by one.
const mostNamed = 3

// subject names the leading fact, of what, and over which range.
func (w *work) subject() string {
	return fmt.Sprintf("%s%s for %s from %s to %s", capital(seriesLabel(w.leading())), w.ofState(),
		symbol(w.over.param), report.Format(w.x(0)), report.Format(w.x(len(w.xs)-1)))
}

func (w *work) leading() report.Fact { return w.groups()[0][0] }

// ofState names what all points have in common of their target and their noise,
// as in " of W(20) under damping".
func (w *work) ofState() string {
	swept := func(params ...*scenario.Param) bool {
		return slices.Contains(params, w.over.param) || slices.Contains(params, w.by.param)
	}
	var words string
	switch s := w.base; {
	case w.protocol.FindsQubits: // a file says what the state is
		return ""
	case !swept(scenario.TargetParams()...):
		words = " of " + s.TargetName()
	case !swept(scenario.State.Param):
		words = " of " + familyName(s) + " states"
	case !swept(scenario.Qubits.Param):
		words = " with N = " + s.Text(scenario.Qubits.Param)
	}
	switch kind := string(scenario.Noise.Of(w.base)); {
	case w.noiseFree || swept(scenario.Noise.Param) || !w.base.Applies(scenario.Strength.Param):
	case len(w.base.Channel().Steps()) > 1:
		words += fmt.Sprintf(" under %d noises", len(w.base.Channel().Steps()))
	case isStrength(w.over.param) || isStrength(w.by.param):
		words += " under " + kind + " noise"
	default:
		words += " under " + kind + " noise " + w.base.Text(scenario.Strength.Param)
	}
	return words
}

// place names a value of the swept parameter, as in "N = 6".
func (w *work) place(x float64) string { return symbol(w.over.param) + " = " + report.Format(x) }

func (w *work) headline() string {
	if len(w.curves) <= mostNamed && slices.ContainsFunc(w.crossings, func(c crossing) bool { return c.found || c.touches }) {
		fact, _, _ := w.judged()
		return capital(fact.Label) + w.ofState() + " " + w.eachCurve(w.describeCrossing) + "."
	}
	if len(w.curves) > mostNamed {
		return w.subject() + ": " + w.describeExtremes() + "."
	}
	return w.subject() + ": " + w.eachCurve(w.describeTrend) + "."
}

// eachCurve joins what describe says of each curve, with the curves' names.
func (w *work) eachCurve(describe func(curve int) string) string {
	var parts []string
	for curve := range w.curves {
		parts = append(parts, describe(curve)+w.forCurve(curve))
	}
	return strings.Join(parts, "; ")
}

func (w *work) forCurve(curve int) string {
	if w.by.param == nil {
		return ""
	}
	return " for " + w.curveName(curve)
}

func (w *work) describeCrossing(curve int) string {
	c := w.crossings[curve]
	verb := "rises above"
	if c.startsAbove {
		verb = "falls to"
	}
	if c.again {
		verb = "first " + verb
	}
	switch {
	case !c.covered:
		return "has no value"
	case !c.found && c.touches:
		return "comes within rounding error of its threshold, but is below it at no point"
	case !c.found && c.startsAbove:
		return "is above its threshold at every point"
	case !c.found:
		return "is above its threshold at no point"
	case curve > 0 && w.crossings[curve-1].found && w.crossings[curve-1].startsAbove == c.startsAbove && w.crossings[curve-1].again == c.again:
		return "at " + report.Format(c.x)
	default:
		return verb + " its threshold at " + w.place(c.x)
	}
}

// describeTrend says how the leading fact moves along a curve. It speaks only of
// the points that were computed.
func (w *work) describeTrend(curve int) string {
	xs, ys := finite(w.trace(curve, w.leading().Key))
	if len(ys) == 0 {
		return "no value"
	}
	first, last, least, most := ys[0], ys[len(ys)-1], slices.Min(ys), slices.Max(ys)
	exceeds := func(a, b float64) bool { return a > b && report.Format(a) != report.Format(b) }
	peaks, dips := exceeds(most, max(first, last)), exceeds(min(first, last), least)
	extreme := func(word string, y float64) string {
		return fmt.Sprintf("%s, %s, at %s", word, report.Format(y), w.place(xs[slices.Index(ys, y)]))
	}
	var trend string
	switch {
	case len(ys) == 1:
		return report.Format(first) + " at " + w.place(xs[0])
	case report.Format(least) == report.Format(most):
		trend = "steady at " + report.Format(first)
	case peaks && dips:
		trend = extreme("lowest", least) + ", and " + extreme("highest", most)
	case peaks:
		trend = extreme("highest", most)
	case dips:
		trend = extreme("lowest", least)
	case last > first:
		trend = fmt.Sprintf("up from %s to %s", report.Format(first), report.Format(last))
	default:
		trend = fmt.Sprintf("down from %s to %s", report.Format(first), report.Format(last))
	}
	if from, to := xs[0], xs[len(xs)-1]; from != w.x(0) || to != w.x(len(w.xs)-1) {
		trend += fmt.Sprintf(" (%s to %s only)", w.place(from), report.Format(to))
	}
	return trend
}

// describeExtremes compares many curves at the last place where any has a value.
func (w *work) describeExtremes() string {
	for rank := len(w.xs) - 1; rank >= 0; rank-- {
		var curves, ys []float64
		for curve := range w.curves {
			curves, ys = append(curves, float64(curve)), append(ys, w.points[w.index(curve, rank)].number(w.leading().Key))
		}
		curves, ys = finite(curves, ys)
		if len(ys) == 0 {
			continue
		}
		name := func(y float64) string { return report.Format(y) + w.forCurve(int(curves[slices.Index(ys, y)])) }
		return fmt.Sprintf("at %s, from %s to %s", w.place(w.x(rank)), name(slices.Min(ys)), name(slices.Max(ys)))
	}
	return "no value"
}

// capital starts a sentence. It leaves a symbol such as r or ε alone, since that
// would change its meaning.
func capital(text string) string {
	if len(text) < 2 || text[1] == ' ' || text[0] < 'a' || text[0] > 'z' {
		return text
	}
	return strings.ToUpper(text[:1]) + text[1:]
}
