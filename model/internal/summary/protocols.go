package summary

import (
	"fmt"
	"slices"

	"github.com/symscope/symscope/model/estimation"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/model/settings"
	"github.com/symscope/symscope/model/tomography"
	"github.com/symscope/symscope/model/verification"
	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/maxent"
	"github.com/symscope/symscope/physics/verify"
)

// arrangement says which parts of one protocol's report make up the summary.
type arrangement struct {
	protocol scenario.Protocol
	panels   []string // all that are asked of it
	curve    string   // the name of its live curve
	notice   string   // under that curve, if its own speaks of what Summary leaves out
	defaults map[string]string
	titles   titles
	count    func(sheet) (headline string, bars *report.Chart)
	bounds   func(sheet) *report.Chart
}

type titles struct{ count, spectrum, curve string }

func (a arrangement) options(s scenario.Scenario) scenario.Scenario {
	return s.WithDefaults(a.defaults)
}

const (
	countTitle     = "Measurement settings (LMS)"
	spectrumTitle  = "Eigenvalue spectrum"
	whatIsASetting = "A setting: one axis to measure for each qubit. Fewer is cheaper."
)

var arrangements = map[string]arrangement{
	settings.Protocol.Name: {
		protocol: settings.Protocol, panels: []string{"growth", "estimate"}, curve: "estimate",
		notice: "One simulated run. In 95% of runs the true value lies within the ±.",
		titles: titles{countTitle, spectrumTitle, "Fidelity, live"}, count: countSettings, bounds: settingsBounds,
	},
	verification.Protocol.Name: {
		protocol: verification.Protocol, panels: []string{"growth", "eigenvalues", "certified"}, curve: "certified",
		titles: titles{"Settings (LMS) and tests", "Eigenvalues of the test", "Certified fidelity, live"}, count: countTests, bounds: testBounds,
	},
	estimation.Protocol.Name: {
		protocol: estimation.Protocol, panels: []string{"eigenvalues", "fidelity"}, curve: "fidelity", defaults: map[string]string{"baseline": "off"},
		titles: titles{"Observables to measure", spectrumTitle, "Root fidelity, live"}, count: countObservables, bounds: parameterBounds,
	},
	tomography.Protocol.Name: {
		protocol: tomography.Protocol, panels: []string{"eigenvalues", "convergence"}, curve: "convergence", defaults: map[string]string{"curve": "on"},
		notice: "With more shots, the rebuilt state comes closer to the true one.",
		titles: titles{countTitle, spectrumTitle, "Rebuilt fidelity, live"}, count: countAxes, bounds: axisBounds,
	},
}

func (s sheet) qubits() int { return scenario.Qubits.Of(s.scenario) }

func countSettings(s sheet) (string, *report.Chart) {
	all, count := report.Count(numeral.PauliSettings(s.qubits())), s.own.fact("settings")
	if count.Exact() == "" {
		count = s.own.fact("upper_bound")
	}
	headline := fmt.Sprintf("Full tomography of %d qubits takes %s measurement settings.", s.qubits(), all)
	switch count.Exact() {
	case "":
	case "1":
		headline = fmt.Sprintf("One measurement setting gives its fidelity. Full tomography would take %s.", all)
	default:
		headline = fmt.Sprintf("%s measurement settings give its fidelity. Full tomography would take %s.", count, all)
	}
	return headline, barChart("axes", "settings", whatIsASetting,
		bar{"this state", count}, bar{"any symmetric", s.own.fact("general_bound")}, bar{"any state", all})
}

func settingsBounds(s sheet) *report.Chart {
	chart := s.own.chart("growth")
	if chart == nil {
		return nil
	}
	chart.Series = slices.DeleteFunc(chart.Series, func(series report.Series) bool { return series.Minor })
	if upper, lower := chart.Series[0], chart.Series[1]; slices.Equal(upper.Y, lower.Y) {
		chart.Series[0].Name = "this state"
		chart.Series = slices.Delete(chart.Series, 1, 2)
	}
	return chart
}

func countTests(s sheet) (string, *report.Chart) {
	tests := s.own.fact("tests")
	headline := "Verification proves a high fidelity by pass-or-fail tests."
	if tests.Exact() == "" {
		return headline, nil
	}
	headline = fmt.Sprintf("Passing %s tests (%s) shows a fidelity above %s at %s confidence.",
		tests, s.own.fact("strategy"), report.Format(1-scenario.Epsilon.Of(s.scenario)), report.Confidence(scenario.Delta.Of(s.scenario)))
	bars := []bar{{"settings", s.own.fact("settings")}, {"tests", tests}}
	if best := s.own.fact("best_tests"); best.Exact() != tests.Exact() {
		bars = append(bars, bar{"tests at best", best})
	}
	return headline, barChart("rounds", "count", "A setting: one axis for each qubit. A test: one copy, in one setting.", bars...)
}

// testBounds keeps the standard strategy and the cheapest. A state that has no family
// to follow through N is shown against the infidelity instead.
func testBounds(s sheet) *report.Chart {
	chart := s.own.chart("growth", "cost")
	if chart == nil {
		return nil
	}
	wanted := []string{s.own.fact("strategy").String(), s.own.fact("best_strategy").String(), string(verify.Global)}
	chart.Series = slices.Concat(chart.Series[:1], slices.DeleteFunc(chart.Series[1:], func(series report.Series) bool { return !slices.Contains(wanted, series.Name) }))
	for i := range chart.Series {
		chart.Series[i].Minor = false
	}
	chart.Y.Min, chart.Y.Max, chart.Y.Log = 0, 0, true
	return chart
}

// parameters returns how many numbers fix a state of N qubits, with permutation symmetry and without.
func parameters(qubits int) (symmetric, all report.Value) {
	return report.Count(maxent.CountPermutation(qubits).Free), report.Count(maxent.CountNone(qubits).Free)
}

func countObservables(s sheet) (string, *report.Chart) {
	symmetric, all := parameters(s.qubits())
	needed := s.own.fact("observables_needed")
	headline := fmt.Sprintf("%s observables fix any symmetric state. Without the symmetry it would take %s.", symmetric, all)
	if needed.Exact() != "" {
		headline = fmt.Sprintf("%s observables give a good estimate of it. To fix any state would take %s.", needed, all)
	}
	return headline, barChart("fidelity", "observables", "An observable: one average, measured in one setting of the axes.",
		bar{"this state", needed}, bar{"any symmetric", symmetric}, bar{"any state", all})
}

func parameterBounds(s sheet) *report.Chart {
	return againstQubits(s, "parameters", "4^N−1", "The symmetry turns 4^N − 1 unknown numbers into about N³/6.", parameters)
}

func axisCounts(qubits int) (symmetric, all report.Value) {
	return report.Int(collective.Settings(qubits)), report.Count(numeral.PauliSettings(qubits))
}

func countAxes(s sheet) (string, *report.Chart) {
	symmetric, all := axisCounts(s.qubits())
	return fmt.Sprintf("%s measurement settings rebuild the state. Full tomography would take %s.", symmetric, all),
		barChart("measurements", "settings", whatIsASetting, bar{"any symmetric", symmetric}, bar{"any state", all})
}

func axisBounds(s sheet) *report.Chart {
	chart := againstQubits(s, "settings", "3^N", "The symmetry turns 3^N settings into about N²/2.", axisCounts)
	chart.Name = "measurements"
	return chart
}

// againstQubits draws a count with the symmetry and without. The second leaves the
// chart at the top, since it would flatten the first.
func againstQubits(s sheet, unit, formula, notice string, counts func(qubits int) (symmetric, all report.Value)) *report.Chart {
	value := func(count report.Value) float64 { x, _ := count.Float(); return x }
	last := max(20, s.qubits()+s.qubits()/4)
	top, _ := counts(last)
	now, _ := counts(s.qubits())
	ceiling := 100 * value(top)
	symmetric, all := report.Series{Name: "symmetric"}, report.Series{Name: formula}
	for qubits := 2; qubits <= last; qubits += 1 + qubits/20 {
		few, many := counts(qubits)
		symmetric.X, symmetric.Y = append(symmetric.X, float64(qubits)), append(symmetric.Y, value(few))
		if qubits <= 40 && value(many) <= ceiling {
			all.X, all.Y = append(all.X, float64(qubits)), append(all.Y, value(many))
		}
	}
	return &report.Chart{
		Heading: report.Heading{Notice: notice, Explanation: explainSummary()},
		X:       report.Axis{Label: "N", Param: scenario.Qubits.Name}, Y: report.Axis{Label: unit, Log: true},
		Series: []report.Series{symmetric, all}, Marks: []report.Mark{{Name: "now", X: float64(s.qubits()), Y: value(now)}},
	}
}
