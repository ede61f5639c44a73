package settings

import (
	"context"
	"errors"
	"fmt"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/lms"
)

// sideBudget is the most work, in axes × (independent axes)², that goes into a
// scheme that was not chosen.
const sideBudget = 1.5e8

// compare sets the evidence: the chosen plan, and the other schemes beside it.
func (f *findings) compare(ctx context.Context, out report.Stream) error {
	s, shape := f.scenario, f.bounds.Shape
	table := f.newSchemesTable()
	schemes := []lms.Scheme{lms.Best.For(shape)}
	for _, scheme := range []lms.Scheme{lms.GHZ, lms.Meridian, lms.Spiral, lms.PaperDicke, lms.PaperGrid} {
		if scheme != schemes[0] && scheme.Covers(shape) && (shape.Family != lms.Product || scheme == f.plan.Scheme || scheme == lms.Spiral) {
			schemes = append(schemes, scheme)
		}
	}
	var general Plan
	for i, scheme := range schemes {
		out.Progress("comparing the schemes", float64(i)/float64(len(schemes)))
		plan, status, err := f.try(ctx, scheme)
		if err != nil {
			return err
		}
		if scheme == f.plan.Scheme {
			table.Marked = []int{i}
		}
		if scheme == lms.Spiral {
			general = plan
		}
		table.Rows = append(table.Rows, schemeRow(string(scheme), plan, status))
		if len(plan.Settings) == 0 {
			table.Rows[i][1] = report.Int(scheme.Count(shape))
		}
	}

	f.evidence = []report.Panel{table}
	if f.plan.Cost.Shares != nil {
		f.evidence = []report.Panel{f.axesSphere(), table, f.settingsTable()}
	}
	if Scheme.Of(s) == lms.PaperGrid {
		if err := f.addAppendix(ctx, table); err != nil {
			return err
		}
	}
	if general.Shots != nil && (f.plan.Scheme == lms.Spiral || shape.Qubits <= instantQubits) {
		out.Progress("trying other targets", -1)
		return f.addTargets(ctx, general)
	}
	return nil
}

// try returns the plan of a scheme, as far as it goes, and its status in words.
func (f *findings) try(ctx context.Context, scheme lms.Scheme) (Plan, string, error) {
	shape := f.bounds.Shape
	axes := float64(scheme.Count(shape))
	independent := min(axes, float64(f.bounds.General))
	switch limit := scheme.MaxQubits(shape); {
	case scheme == f.plan.Scheme:
		return f.plan, status(f.plan), nil
	case shape.Qubits > limit:
		return Plan{}, fmt.Sprintf("up to N = %d", limit), nil
	case axes*independent*independent > sideBudget:
		return Plan{}, "choose it to solve", nil
	}
	plan, err := planFor(ctx, f.scenario, scheme)
	if errors.Is(err, lms.ErrInsufficient) || errors.Is(err, lms.ErrTooLarge) {
		err = nil
	}
	return plan, status(plan), err
}

func status(plan Plan) string {
	switch {
	case plan.Cost.Shares == nil:
		return "inexact"
	case plan.Cost.Variance > illConditioned:
		return "ill-conditioned"
	default:
		return "exact"
	}
}

func schemeRow(name string, plan Plan, status string) []report.Value {
	var shots, variance, residual report.Value
	if plan.Shots != nil {
		shots = report.Int(plan.TotalShots())
	}
	if plan.Cost.Shares != nil {
		variance = report.Number(plan.Cost.Variance)
	}
	if len(plan.Settings) > 0 {
		residual = report.Number(plan.Residual)
	}
	return []report.Value{report.Text(name), report.Int(len(plan.Settings)), shots, variance, report.Text(status), residual}
}

func (f *findings) newSchemesTable() *report.Table {
	precision := report.Format(scenario.Precision.Of(f.scenario))
	return &report.Table{
		Heading: report.Heading{Name: "schemes", Title: "Schemes side by side", Explanation: report.Explanation{
			Text: "Each scheme that covers this state, with its cost. Fewer settings need not mean fewer shots. Axes that crowd " +
				"together force large coefficients of opposite sign, which multiply the noise of the counts: the scheme is then ill-conditioned. " +
				"Where they are so large that rounding spoils the identity, it is inexact and gets no cost.",
			Formula: fmt.Sprintf("shots = variance / %s², with at least %d in each setting\nexact: residual ≤ %s; ill-conditioned: variance > %d",
				precision, lms.MinShots, report.Format(lms.Exact), illConditioned),
			Source: "Zhou, Theorem 3 and Appendix B",
		}},
		Columns: []report.Column{
			{Key: "scheme", Label: "scheme"}, {Key: "settings", Label: "settings"}, {Key: "shots", Label: "shots"},
			{Key: "variance", Label: "variance"}, {Key: "status", Label: "status"}, {Key: "residual", Label: "residual"},
		},
	}
}
