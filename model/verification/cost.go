package verification

import (
	"fmt"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/verify"
	"github.com/symscope/symscope/physics/verify/convert"
)

const (
	// dwarfing is the factor beyond which a curve would flatten the others into one.
	dwarfing = 1e30
	// maxDenseQubits is the largest N at which the tab runs the converter itself.
	maxDenseQubits = 6
)

// costChart is Fig. 2 of the paper, for the chosen target and δ.
func (f *findings) costChart(options []Option) *report.Chart {
	inverses := floats.LogSpan(make([]float64, 40), min(10, 1/f.epsilon), max(1000, 1/f.epsilon))
	chart := &report.Chart{
		Heading: report.Heading{Name: "cost", Title: "Tests against 1/ε", Explanation: report.Explanation{
			Text: "The copies that each method needs as the allowed infidelity ε shrinks. Verification grows as 1/ε, a constant " +
				"factor 1/ν above the ideal global test. Direct fidelity estimation (DFE) averages randomly chosen Pauli " +
				"measurements: it yields a number and not just a verdict, but grows as 1/ε², and steeply with the excitations.",
			Formula: fmt.Sprintf("verification: ⌈ln δ / ln(1 − νε)⌉ = %s", count(f.tests)),
			Source:  "Liu, Fig. 2; the constant for DFE is from Hoeffding's inequality",
		}},
		X:     report.Axis{Label: "1/ε", Log: true},
		Y:     report.Axis{Label: "tests", Log: true, Min: verify.Tests(1, min(1, 1/inverses[0]), f.delta)},
		Marks: []report.Mark{{Name: "now", X: 1 / f.epsilon, Y: f.tests}},
	}
	add := func(name string, copies func(epsilon float64) float64) {
		series := report.Series{Name: name, X: inverses}
		for _, inverse := range inverses {
			series.Y = append(series.Y, copies(min(1, 1/inverse)))
		}
		chart.Series = append(chart.Series, series)
		chart.Y.Max = max(chart.Y.Max, series.Y[len(series.Y)-1])
	}
	for _, option := range options {
		add(string(option.Kind), func(epsilon float64) float64 { return verify.Tests(option.Gap, epsilon, f.delta) })
	}
	if f.smallestPauli == 0 {
		return chart
	}
	estimation := func(epsilon float64) float64 {
		copies, _ := verify.EstimationCopies(f.smallestPauli, epsilon, f.delta).Float64()
		return copies
	}
	chart.Explanation.Formula += fmt.Sprintf("\nDFE: 2 ln(2/δ)/(αε)² = %s, with the smallest nonzero Pauli expectation α = %s",
		Count(verify.EstimationCopies(f.smallestPauli, f.epsilon, f.delta)), report.Format(f.smallestPauli))
	if estimation(1/inverses[len(inverses)-1]) < dwarfing*chart.Y.Max {
		add("DFE", estimation)
	} else {
		chart.Title += " (DFE off scale)"
	}
	return chart
}

// conversionTable applies Theorem 3 to an entangled Dicke state. The bound ν/α
// is met with equality: the best impostor of the adaptive strategy always takes
// one of its branches, so it passes every test that guessed another.
func (f *findings) conversionTable(adaptive, nonadaptive float64) *report.Table {
	qubits, excitations := f.strategy.Qubits(), f.strategy.Excitations()
	branches := 3
	if excitations == 1 || excitations == qubits-1 {
		branches = 2
	}
	table := &report.Table{
		Heading: report.Heading{Name: "conversion", Title: "Adaptive to nonadaptive", Explanation: report.Explanation{
			Text: "Any adaptive test can be made nonadaptive: guess its branch beforehand, and let the round pass if the guess was " +
				"wrong. Guessing among α branches costs at most a factor α in the gap. Branches with the same setting need only " +
				"one guess (merged). Failing the outcomes that the target never gives (tightened) then yields the nonadaptive " +
				fmt.Sprintf("strategy of this tab. Up to N = %d the last column repeats the conversion on 2^N matrices.", maxDenseQubits),
			Formula: fmt.Sprintf("ν after ≥ ν/α = %s/%d; merged, α = 2", report.Format(adaptive), branches),
			Source:  "Liu, Theorem 3 and Eqs. 12 and 20",
		}},
		Columns: []report.Column{{Key: "stage", Label: "stage"}, {Key: "branches", Label: "α"}, {Key: "gap", Label: "gap"}},
		Rows: [][]report.Value{
			{report.Text("adaptive"), report.Int(branches), report.Number(adaptive)},
			{report.Text("converted"), report.Int(branches), report.Number(adaptive / float64(branches))},
			{report.Text("merged"), report.Int(2), report.Number(adaptive / 2)},
			{report.Text("tightened"), report.Int(2), report.Number(nonadaptive)},
		},
	}
	if qubits <= maxDenseQubits {
		table.Columns = append(table.Columns, report.Column{Key: "dense_gap", Label: "on 2^N"})
		before := convert.Dicke(qubits, excitations)
		merged := before.MergedNonadaptive()
		for i, stage := range []convert.Strategy{before, before.Nonadaptive(), merged, merged.Tighten(dense.Vector(f.scenario.Target()))} {
			table.Rows[i] = append(table.Rows[i], report.Number(stage.Gap()))
		}
	}
	return table
}
