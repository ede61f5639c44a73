package settings

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/lms/qudit"
	"github.com/symscope/symscope/physics/spin"
)

// illConditioned is the variance of a fidelity past which a scheme gets a warning.
const illConditioned = 20 * lms.GoodVariance

func (f *findings) subject() string {
	if f.degree > 0 {
		return textfile.Excerpt(f.scenario.Text(measured.Param))
	}
	return f.scenario.TargetName()
}

func (f *findings) headline() string {
	needs := fmt.Sprintf("%d to %d measurement settings", f.bounds.Lower, f.bounds.Upper)
	switch f.bounds.Upper {
	case 1:
		needs = "just one measurement setting"
	case f.bounds.Lower:
		needs = fmt.Sprintf("exactly %d measurement settings", f.bounds.Upper)
	}
	start, count := f.subject()+" needs "+needs, len(f.plan.Settings)
	cost := fmt.Sprintf("%s shots for ±%s", report.Int(f.plan.TotalShots()), report.Format(scenario.Precision.Of(f.scenario)))
	switch {
	case f.plan.Shots == nil:
		return start + "."
	case count == f.bounds.Lower:
		return fmt.Sprintf("%s, and %s.", start, cost)
	case f.degree > 0:
		return fmt.Sprintf("%s; %d take %s.", start, count, cost)
	default:
		return fmt.Sprintf("%s; %s takes %d, and %s.", start, f.plan.Scheme, count, cost)
	}
}

func tomographySettings(qubits int) *big.Int {
	return new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(qubits)), nil)
}

// labelIf returns the label of a fact that is shown only under a condition.
func labelIf(shown bool, label string) string {
	if shown {
		return label
	}
	return ""
}

func (f *findings) addFacts(r *report.Report) {
	b, qubits := f.bounds, f.bounds.Shape.Qubits
	r.Add("lower_bound", "lower bound", report.Int(b.Lower))
	r.Add("upper_bound", "upper bound", report.Int(b.Upper))
	r.Add("paper_lower_bound", labelIf(b.InTable, "paper lower"), report.Int(b.PaperLower))
	r.Add("paper_upper_bound", labelIf(b.InTable, "paper upper"), report.Int(b.PaperUpper))
	if f.degree > 0 {
		r.Add("degree", "degree", report.Int(f.degree))
		r.Add("degree_bound", "any of this degree", report.Int(lms.GeneralBound(f.degree)))
	}
	r.Add("general_bound", "any symmetric", report.Int(b.General))
	r.Add("tomography_settings", "tomography 3^N", report.Multiplicity(tomographySettings(qubits)))
	if !boundsOnly.Of(f.scenario) {
		f.addPlanFacts(r)
	}
	r.Add("flattening_bound", "", report.Int(b.Flattening))
	r.Add("qudit_dimension", "", report.Multiplicity(qudit.Dimension(qubits, levels.Of(f.scenario))))
	r.Add("qudit_settings", "", report.Multiplicity(qudit.Settings(qubits, levels.Of(f.scenario))))
}

// addPlanFacts gives each fact that there is no value for as missing, and off the screen.
func (f *findings) addPlanFacts(r *report.Report) {
	add := func(known bool, key, label string, value report.Value) {
		if !known {
			value = report.Value{}
		}
		r.Add(key, labelIf(known, label), value)
	}
	p, solved, priced := f.plan, len(f.plan.Settings) > 0, f.plan.Cost.Shares != nil
	add(solved, "settings", "settings", report.Int(len(p.Settings)))
	add(p.Shots != nil, "shots", "shots", report.Int(p.TotalShots()))
	add(priced, "variance", "variance", report.Number(p.Cost.Variance))
	add(solved, "residual", "residual", report.Number(p.Residual/f.scale))
	if f.degree > 0 {
		add(priced, "expectation", "true value", report.Number(f.truth))
	} else {
		add(solved, "scheme", "", report.Text(string(p.Scheme)))
		add(solved, "fidelity", "true fidelity", report.Number(f.truth))
		add(solved && f.bounds.Shape.Family != lms.Product, "witness_threshold", "entangled above", report.Number(f.threshold))
	}
	add(len(f.curve.shots) > 0, "estimate", "simulated estimate", report.Number(f.curve.last.Value))
	add(len(f.curve.shots) > 0, "std_error", "its std. error", report.Number(f.curve.last.StdError))
}

func (f *findings) addNotes(r *report.Report) {
	s, p, shape := f.scenario, f.plan, f.bounds.Shape
	switch {
	case f.refusal != nil:
		r.Warnf("%s%s.", strings.ToUpper(f.refusal.Reason[:1]), f.refusal.Reason[1:])
		r.Offer = f.refusal.Offer
	case f.degree == 0 && p.Cost.Variance > illConditioned:
		r.Warnf("The %s scheme is exact but ill-conditioned here: its variance is %s.", p.Scheme, report.Format(p.Cost.Variance))
		if Scheme.Of(s) != lms.Best {
			r.Offer = offerBest()
		}
	}
	if f.degree > 0 {
		if p.Residual > scenario.Precision.Of(s)/10 {
			r.Warnf("The observable is as large as %s, so rounding may shift its value by up to %s.", report.Format(f.scale), report.Format(p.Residual))
		}
		if s.IsSet(Scheme.Param) && Scheme.Of(s) != lms.Best {
			r.Notef("The scheme applies only to the fidelity; an observable gets axes of its own.")
		}
		return
	}
	if p.Added > 0 {
		r.Notef("The spiral of %d axes has a variance above %d for this state, so best adds %d more.", f.bounds.General, lms.GoodVariance, p.Added)
	}
	if count := len(p.Settings); p.Scheme == lms.PaperDicke && count > 0 {
		if printed := shape.Excitations*(2*shape.Excitations+3)*shape.Qubits + 1; count < printed {
			r.Notef("Of the %d settings of Theorem 3, only %d are distinct here.", printed, count)
		}
	}
	if shape.Family != lms.Product && shape.Axis != (spin.Axis{Z: 1}) {
		family := map[lms.Family]string{lms.Cat: "cat", lms.Dicke: "Dicke"}[shape.Family]
		r.Notef("This is a %s state about the axis (%s, %s, %s), and takes the bounds of one.",
			family, component(shape.Axis.X), component(shape.Axis.Y), component(shape.Axis.Z))
	}
	if shape.Family != lms.Product {
		r.Notef("Bounds that are not marked as the paper's are proved in docs/settings.md, and are not peer reviewed.")
	}
}

func (f *findings) explainFacts() report.Explanation {
	e := f.explainBounds()
	e.Text = "A local measurement setting (LMS) measures every qubit along one axis and counts the ones. The observable is written " +
		"as a weighted sum of such counts, which holds for any state of the qubits. No such sum has fewer settings than the lower bound, " +
		"and one is known that has as many as the upper bound. The residual is how far the computed sum is from exact."
	if f.plan.Shots != nil {
		e.Formula += fmt.Sprintf("\nstandard error = √(variance/shots) = √(%s/%s)", report.Format(f.plan.Cost.Variance), report.Int(f.plan.TotalShots()))
	}
	return e
}
