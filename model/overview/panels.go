package overview

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/spin"
)

const husimiRows = 37 // every 5 degrees

func (f findings) explainSpectrum() report.Explanation {
	top := f.summary.Spectrum[0]
	return report.Explanation{
		Text: "The eigenvalues of the density matrix are the probabilities of the pure states in the mixture. A pure state " +
			"has a single 1. The symmetry makes many of them equal; the multiplicity says how many. The chart shows the largest distinct ones.",
		Formula: fmt.Sprintf("Σ value × multiplicity = 1, Σ multiplicity = 2^%d\n%d distinct values; the largest is %s, with multiplicity %s",
			f.rho.Qubits(), len(f.summary.Spectrum), report.Format(top.Value), report.Multiplicity(top.Multiplicity)),
	}
}

func (f findings) explainWeights() report.Explanation {
	return report.Explanation{
		Text: "The probability of each total spin j of the N qubits. A symmetric pure state has the largest, j = N/2. " +
			"Noise on single qubits leaks weight to smaller j, although the mixture still treats all qubits alike.",
		Formula: fmt.Sprintf("weight of j = Tr(ρ P_j); for j = %g it is %s", spin.J(f.rho.Qubits(), 0), report.Format(f.rho.Blocks[0].Trace())),
	}
}

func (f findings) weightsChart() *report.Chart {
	series := report.Series{Name: "weight", Style: report.Stems, Y: f.rho.SpinWeights()}
	for i := range series.Y {
		series.X = append(series.X, spin.J(f.rho.Qubits(), i))
	}
	return &report.Chart{
		Heading: report.Heading{Name: "weights", Title: "Total spin", Explanation: f.explainWeights()},
		X:       report.Axis{Label: "spin j"},
		Y:       report.Axis{Label: "weight"},
		Series:  []report.Series{series},
	}
}

func (f findings) weightsTable() *report.Table {
	table := &report.Table{
		Heading: report.Heading{Name: "spin", Title: "Spin weights", Explanation: f.explainWeights()},
		Columns: []report.Column{{Key: "j", Label: "j"}, {Key: "weight", Label: "weight"}},
	}
	for i, weight := range f.rho.SpinWeights() {
		table.Rows = append(table.Rows, []report.Value{report.Number(spin.J(f.rho.Qubits(), i)), report.Number(weight)})
	}
	return table
}

func (f findings) husimiMap() *report.Heatmap {
	thetas := floats.Span(make([]float64, husimiRows), 0, math.Pi)
	phis := floats.Span(make([]float64, 2*husimiRows-1), -math.Pi, math.Pi)
	values := f.rho.Husimi(thetas, phis)
	var peak float64
	for _, row := range values {
		peak = max(peak, floats.Max(row))
	}
	return &report.Heatmap{
		Heading: report.Heading{Name: "husimi", Title: "Husimi Q function", Explanation: report.Explanation{
			Text: "A map of the Bloch sphere, with all zeros at the top. Each point shows the chance that every qubit is found " +
				"pointing that way. A GHZ state has two polar caps, a Dicke state a ring, a coherent state one spot.",
			Formula: fmt.Sprintf("Q(θ,φ) = ⟨θ,φ|ρ|θ,φ⟩, at most %s on this grid", report.Format(peak)),
		}},
		X:      report.Axis{Label: "φ/π", Min: -1, Max: 1},
		Y:      report.Axis{Label: "θ/π", Min: 0, Max: 1},
		Label:  "Q",
		Values: values,
	}
}
