package verification

import (
	"fmt"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/state"
	"github.com/symscope/symscope/physics/verify"
)

const (
	chartedLevels = 8
	chartedSizes  = 60
)

func (f *findings) explainSpectrum(levels []state.Level) report.Explanation {
	return report.Explanation{
		Text: "Ω is the average of all the tests, and each eigenvalue is the chance that its eigenstate passes. The 1 belongs to " +
			"the target alone. The next one, λ2, belongs to the best impostor, and its distance from 1 is the spectral gap. " +
			"Nothing else in the spectrum matters for the guarantee.",
		Formula: fmt.Sprintf("ν = 1 − λ2 = 1 − %s = %s\nλ2 has multiplicity %s; there are %d distinct eigenvalues",
			report.Format(levels[1].Value), report.Format(f.gap), report.Multiplicity(levels[1].Multiplicity), len(levels)),
		Source: "Liu, Eq. 4 and Lemmas 1 to 4",
	}
}

func (f *findings) spectrumChart(levels []state.Level) *report.Chart {
	series := report.Series{Name: "eigenvalue", Style: report.Stems}
	if len(levels) > chartedLevels {
		series.Name = fmt.Sprintf("top %d of %d", chartedLevels, len(levels))
	}
	for i, level := range levels[:min(len(levels), chartedLevels)] {
		series.X, series.Y = append(series.X, float64(i+1)), append(series.Y, level.Value)
	}
	return &report.Chart{
		Heading: report.Heading{Name: "eigenvalues", Title: "Spectrum of Ω", Explanation: f.explainSpectrum(levels)},
		X:       report.Axis{Label: "level", Max: float64(len(series.X) + 1)},
		Y:       report.Axis{Label: "λ", Max: 1},
		Series:  []report.Series{series},
		Marks:   []report.Mark{{Name: "1−ν", X: 2, Y: levels[1].Value}},
	}
}

func (f *findings) spectrumTable(levels []state.Level) *report.Table {
	table := &report.Table{
		Heading: report.Heading{Name: "spectrum", Title: "Eigenvalues of Ω", Explanation: f.explainSpectrum(levels)},
		Columns: []report.Column{{Key: "value", Label: "value"}, {Key: "multiplicity", Label: "multiplicity"}},
		Marked:  []int{1},
	}
	for _, level := range levels {
		table.Rows = append(table.Rows, []report.Value{report.Number(level.Value), report.Multiplicity(level.Multiplicity)})
	}
	return table
}

// gapChart follows the target's family to other N. The gap of an entangled Dicke
// state does not depend on k, so W states stand for them all.
func (f *findings) gapChart() (*report.Chart, error) {
	member, smallest := state.W, 3
	explanation := report.Explanation{
		Text: "The gap shrinks only as 1/N, whatever the number of excitations, so the tests grow in proportion to N. The " +
			"error that is hardest to see is a wrong sign between two qubits, and a random pair seldom looks at it.",
		Formula: "adaptive: ν = 1/(N−1), and 1/3 at N = 3\nnonadaptive: ν = 1/(2(N−1)), and 1/4 at N = 3",
		Source:  "Liu, Theorems 1 and 2, Lemmas 2 and 4",
	}
	switch {
	case f.strategy.Family() == verify.GHZ:
		member, smallest = state.GHZ, 2
		explanation = report.Explanation{
			Text:    "Every test of a GHZ state involves all its qubits, so the gap, and with it the number of tests, is the same for every N.",
			Formula: "optimal: ν = 2/3\ntwo-setting: ν = 1/2",
		}
	case f.strategy.Family() == verify.Dicke && !f.entangledDicke():
		member, smallest = func(qubits int) state.Pure { return state.Dicke(qubits, 0) }, 2
		explanation = report.Explanation{
			Text:    "For a product state the adaptive test always ends in Z and is perfect. The nonadaptive one overlooks an error on the pair that it measures in X.",
			Formula: "adaptive: ν = 1\nnonadaptive: ν = 1 − 1/N",
		}
	}
	now := f.strategy.Qubits()
	largest := min(max(20, 2*now), state.MaxQubits)
	chart := &report.Chart{
		Heading: report.Heading{Name: "gap", Title: "Gap against N", Explanation: explanation},
		X:       report.Axis{Label: "N"},
		Y:       report.Axis{Label: "gap ν", Log: f.entangledDicke() && largest > 40},
		Marks:   []report.Mark{{Name: "now", X: float64(now), Y: f.gap}},
	}
	if !chart.Y.Log && !f.entangledDicke() {
		chart.Y.Max = 1
	}
	for _, kind := range verify.FamilyOf(member(smallest)).Kinds()[:2] {
		series := report.Series{Name: string(kind)}
		for qubits := smallest; qubits <= largest; qubits = nextSize(qubits, largest) {
			strategy, err := verify.New(member(qubits), kind)
			if err != nil {
				return nil, err
			}
			series.X, series.Y = append(series.X, float64(qubits)), append(series.Y, strategy.Gap())
		}
		chart.Series = append(chart.Series, series)
	}
	return chart, nil
}

// nextSize takes longer steps where the curve is flatter, and lands on largest.
func nextSize(qubits, largest int) int {
	return max(qubits+1, min(qubits+qubits/10, qubits+largest/chartedSizes, largest))
}
