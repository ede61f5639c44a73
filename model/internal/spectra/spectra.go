// Package spectra shows the eigenvalues of a state, for the State and Collective
// tabs and their commands. It is not for outside use.
package spectra

import (
	"fmt"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/state"
)

const chartedLevels = 20

// Chart returns the largest of the levels, which must descend.
func Chart(levels []state.Level, explanation report.Explanation) *report.Chart {
	series := report.Series{Name: "eigenvalue", Style: report.Stems}
	for i, level := range levels {
		if level.Value > 0 && i < chartedLevels {
			series.X, series.Y = append(series.X, float64(i+1)), append(series.Y, level.Value)
		} else if level.Value > 0 {
			series.Name = fmt.Sprintf("top %d of %d", chartedLevels, len(levels))
			break
		}
	}
	return &report.Chart{
		Heading: report.Heading{
			Name: "eigenvalues", Title: "Eigenvalue spectrum", Short: "Eigenvalues", Explanation: explanation,
			Notice: "A pure state has one eigenvalue, 1. Noise spreads it over many.",
		},
		X:      report.Axis{Label: "level"},
		Y:      report.Axis{Label: "eigenvalue", Log: len(series.Y) > 1},
		Series: []report.Series{series},
	}
}

// Table returns every level with its multiplicity.
func Table(levels []state.Level, explanation report.Explanation) *report.Table {
	table := &report.Table{
		Heading: report.Heading{
			Name: "spectrum", Title: "Eigenvalues", Short: "Spectrum", ViewOf: "eigenvalues", Explanation: explanation,
			Notice: "The symmetry makes many eigenvalues equal; each row counts them.",
		},
		Columns: []report.Column{{Key: "value", Label: "value"}, {Key: "multiplicity", Label: "multiplicity"}},
	}
	table.Rows = make([][]report.Value, 0, len(levels))
	for _, level := range levels {
		table.Rows = append(table.Rows, []report.Value{report.Number(level.Value), report.Multiplicity(level.Multiplicity)})
	}
	return table
}
