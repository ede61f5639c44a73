package overview

import (
	"fmt"
	"math"
	"slices"

	"github.com/symscope/symscope/model/internal/spectra"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/spin"
)

// spectrumPanels returns the chart and the table of the eigenvalues. Each says so if it shows levels that may be miscounted.
func (f findings) spectrumPanels() []report.Panel {
	levels, explanation := f.summary.Spectrum, f.explainSpectrum()
	chart, table := spectra.Chart(levels, explanation), spectra.Table(levels, explanation)
	if f.summary.Resolution > 0 {
		limit := report.Format(math.Pow10(int(math.Ceil(math.Log10(f.summary.Resolution)))))
		table.Notice = "Each row counts equal eigenvalues. Below " + limit + ", rounding may miscount them."
		if slices.Min(chart.Series[0].Y) < f.summary.Resolution {
			chart.Notice = "Noise makes many eigenvalues. Below " + limit + ", rounding may blur them."
		}
	}
	return []report.Panel{chart, table}
}

func (f findings) explainSpectrum() report.Explanation {
	top := f.summary.Spectrum[0]
	return report.Explanation{
		Text: "The eigenvalues of the density matrix are the probabilities of the pure states in the mixture. A pure state " +
			"has a single 1. The symmetry makes many of them equal; the multiplicity says how many. The chart shows the largest distinct ones.",
		Formula: fmt.Sprintf("Σ value × multiplicity = 1, Σ multiplicity = 2^%d\n%d distinct values; the largest is %s, with multiplicity %s",
			f.qubits, len(f.summary.Spectrum), report.Format(top.Value), report.Multiplicity(top.Multiplicity)),
	}
}

func (f findings) explainWeights() report.Explanation {
	return report.Explanation{
		Text: "The probability of each total spin j of the N qubits. A symmetric pure state has the largest, j = N/2. " +
			"Noise on single qubits leaks weight to smaller j, although the mixture still treats all qubits alike.",
		Formula: fmt.Sprintf("weight of j = Tr(ρ P_j); for j = %g it is %s", spin.J(f.qubits, 0), report.Format(f.rho.Blocks[0].Trace())),
	}
}

func (f findings) weightsChart() *report.Chart {
	series := report.Series{Name: "weight", Style: report.Stems, Y: f.rho.SpinWeights()}
	for i := range series.Y {
		series.X = append(series.X, spin.J(f.qubits, i))
	}
	return &report.Chart{
		Heading: report.Heading{
			Name: "weights", Title: "Total spin", Short: "Weights", Explanation: f.explainWeights(),
			Notice: "Noise on single qubits leaks weight from the largest spin to smaller ones.",
		},
		X:      report.Axis{Label: "spin j"},
		Y:      report.Axis{Label: "weight"},
		Series: []report.Series{series},
	}
}

func (f findings) weightsTable() *report.Table {
	table := &report.Table{
		Heading: report.Heading{
			Name: "spin", Title: "Spin weights", Short: "Spin", ViewOf: "weights", Explanation: f.explainWeights(),
			Notice: "The first row is the chance that the state is found symmetric.",
		},
		Columns: []report.Column{{Key: "j", Label: "j"}, {Key: "weight", Label: "weight"}},
	}
	for i, weight := range f.rho.SpinWeights() {
		table.Rows = append(table.Rows, []report.Value{report.Number(spin.J(f.qubits, i)), report.Number(weight)})
	}
	return table
}
