package settings

import (
	"fmt"
	"slices"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/lms/qudit"
)

// rules returns the formulas behind the lower and the upper bound, here and in the paper.
func (f *findings) rules() (lower, upper, paperLower, paperUpper string) {
	b := f.bounds
	lower, upper, paperLower, paperUpper = "flattening rank", "(N+1)(N+2)/2", "none given", "(N+1)(N+2)/2"
	switch m := b.Shape.Excitations; {
	case f.degree > 0:
		upper = "axes found"
	case b.Shape.Family == lms.Product:
		lower, upper = "product state", "product state"
	case b.Shape.Family == lms.Cat:
		lower, upper = "N+1", "N+1"
		if b.InTable {
			paperLower, paperUpper = "⌈(N+1)/2⌉", "N+1"
		}
	case m == 1:
		lower, upper, paperLower, paperUpper = "2N−1", "2N−1", "N−1", "2N−1"
	case m == 2:
		lower, upper, paperLower, paperUpper = "3N−5", "3N−5", "N−2m+1", "m(2m+3)N+1"
	case m > 2:
		lower, upper, paperLower, paperUpper = "(m+1)(2N−3m+2)/2", "(m+1)(N−1)+1", "N−2m+1", "m(2m+3)N+1"
	}
	if b.Numerical {
		upper = "found numerically"
	}
	return lower, upper, paperLower, paperUpper
}

func (f *findings) explainBounds() report.Explanation {
	b := f.bounds
	lower, upper, paperLower, paperUpper := f.rules()
	given := fmt.Sprintf("N = %d", b.Shape.Qubits)
	if b.Shape.Family == lms.Dicke {
		given += fmt.Sprintf(", m = min(k, N−k) = %d", b.Shape.Excitations)
	}
	formula := fmt.Sprintf("%s\nlower: %s = %d, upper: %s = %d", given, lower, b.Lower, upper, b.Upper)
	if b.InTable {
		formula += fmt.Sprintf("\npaper: %s = %d, %s = %d", paperLower, b.PaperLower, paperUpper, b.PaperUpper)
	}
	return report.Explanation{
		Text: "The fewest settings that can do, with the same axis on every qubit, lies between the lower and the upper bound. " +
			"The paper's bounds stand beside tighter ones, " +
			"which are proved in docs/methods/settings.md and are not peer reviewed. Flattening arranges correlations in a matrix, " +
			"to whose rank each setting adds at most one. Full tomography, which uses no symmetry, takes 3^N settings.",
		Formula: formula + fmt.Sprintf("\nany symmetric observable: (N+1)(N+2)/2 = %d", b.General),
		Source:  "Zhou, Definition 1, Table I and Theorem 2",
	}
}

func (f *findings) boundsTable() *report.Table {
	b := f.bounds
	lower, upper, paperLower, paperUpper := f.rules()
	table := &report.Table{
		Heading: report.Heading{
			Name: "bounds", Title: "Complexity bounds", Short: "Bounds", ViewOf: "growth", Explanation: f.explainBounds(),
			Notice: "With one axis for all qubits, the fewest settings lies between the marked rows.",
		},
		Columns: []report.Column{{Key: "bound", Label: "bound"}, {Key: "settings", Label: "settings"}, {Key: "rule", Label: "rule"}},
	}
	add := func(name string, settings report.Value, rule string) {
		table.Rows = append(table.Rows, []report.Value{report.Text(name), settings, report.Text(rule)})
	}
	if b.InTable {
		add("paper lower", report.Int(b.PaperLower), paperLower)
	}
	add("flattening", report.Int(b.Flattening), "matrix rank")
	table.Marked = []int{len(table.Rows), len(table.Rows) + 1}
	add("lower", report.Int(b.Lower), lower)
	add("upper", report.Int(b.Upper), upper)
	if b.InTable {
		add("paper upper", report.Int(b.PaperUpper), paperUpper)
	}
	if f.degree > 0 {
		add("this degree", report.Int(lms.GeneralBound(f.degree)), "(r+1)(r+2)/2")
	}
	add("any symmetric", report.Int(b.General), "(N+1)(N+2)/2")
	add("tomography", report.Multiplicity(numeral.PauliSettings(b.Shape.Qubits)), "3^N")
	return table
}

func (f *findings) quditTable() *report.Table {
	parties, chosen := scenario.Qubits.Of(f.scenario), levels.Of(f.scenario)
	table := &report.Table{
		Heading: report.Heading{Name: "qudits", Title: "The same for qudits", Short: "Qudits", Notice: "With more levels the counts still grow only as a power of N.", Explanation: report.Explanation{
			Text: "With d levels in each party, the symmetric states have a basis of product states, and so do the symmetric observables. " +
				"Products that differ only in their part of the identity share a setting. All three counts grow as a power of N.",
			Formula: fmt.Sprintf("N = %d, d = %d\nstates: C(N+d−1, N) = %s\nobservables: C(N+d²−1, N) = %s\nsettings: C(N+d²−2, N) = %s", parties, chosen,
				report.Count(qudit.Dimension(parties, chosen)), report.Count(qudit.Operators(parties, chosen)), report.Count(qudit.Settings(parties, chosen))),
			Source: "Zhou, Theorem 1 and remark 2 on Theorem 2",
		}},
		Columns: []report.Column{{Key: "d", Label: "d"}, {Key: "states", Label: "states"}, {Key: "observables", Label: "observables"}, {Key: "settings", Label: "settings"}},
	}
	listed := []int{2, 3, 4, 5}
	if !slices.Contains(listed, chosen) {
		listed = append(listed, chosen)
	}
	for _, d := range listed {
		table.Rows = append(table.Rows, []report.Value{
			report.Int(d), report.Multiplicity(qudit.Dimension(parties, d)),
			report.Multiplicity(qudit.Operators(parties, d)), report.Multiplicity(qudit.Settings(parties, d)),
		})
	}
	return table
}
