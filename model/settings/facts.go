package settings

import (
	"fmt"
	"strings"

	"github.com/symscope/symscope/model/internal/fact"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/lms/qudit"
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
	switch {
	case f.ranking:
		needs = fmt.Sprintf("at most %d measurement settings", f.bounds.Upper)
	case f.bounds.Upper == 1:
		needs = "just one measurement setting"
	case f.bounds.Upper == f.bounds.Lower:
		needs = fmt.Sprintf("exactly %d measurement settings", f.bounds.Upper)
	}
	s, count := f.scenario, len(f.plan.Settings)
	start := f.subject() + " needs " + needs
	if f.plan.Shots == nil {
		return start + f.shortfall() + "."
	}
	reach := fmt.Sprintf("for ±%s at %s%s", report.Format(numeral.Significant(f.margin, 2)),
		report.Confidence(scenario.Delta.Of(s)), strings.TrimPrefix(s.PreparedName(), s.TargetName()))
	cost := fmt.Sprintf("%s shots %s", report.Int(f.plan.TotalShots()), reach)
	switch {
	case f.plan.found() && count > f.bounds.Upper && Scheme.Of(s) == lms.Fewest && MaxSettings.Of(s) == 0:
		return fmt.Sprintf("%s, but the sets found below %d are too costly; %d take %s.", start, count, count, cost)
	case f.plan.found() && count > f.bounds.Upper && f.plan.cheaper(f.options[0]):
		return fmt.Sprintf("%s, but %d take fewer shots: %s %s.", start, count, report.Int(f.plan.TotalShots()), reach)
	case count == f.bounds.Lower:
		return fmt.Sprintf("%s; this plan takes %s.", start, cost)
	case f.degree > 0 || f.plan.found():
		return fmt.Sprintf("%s; a set of %d takes %s.", start, count, cost)
	default:
		return fmt.Sprintf("%s; the %s scheme takes %d, and %s.", start, f.plan.Scheme, count, cost)
	}
}

// shortfall ends the headline of a plan that the user asked for and cannot have.
func (f *findings) shortfall() string {
	switch s := f.scenario; {
	case f.refusal == nil || f.refusal.Flag == scenario.Qubits.Name:
		return ""
	case f.refusal.Flag == scenario.Precision.Name:
		return "; this precision takes too many shots"
	case f.refusal.Flag == Scheme.Name:
		return fmt.Sprintf("; the %s scheme is inexact here", f.plan.Scheme)
	case MaxSettings.Of(s) < f.bounds.Lower:
		return fmt.Sprintf(", so %d cannot do", MaxSettings.Of(s))
	case searching(s):
		return fmt.Sprintf("; no set of at most %d is at hand", MaxSettings.Of(s))
	default:
		return fmt.Sprintf("; the %s scheme takes more than %d", Scheme.Of(s), MaxSettings.Of(s))
	}
}

// addFacts gives each fact that there is no value for as missing, and off the screen.
func (f *findings) addFacts(r *report.Report) {
	planned := !boundsOnly.Of(f.scenario)
	add := func(declared fact.Declared, known bool, value report.Value) {
		if planned {
			declared.AddKnown(r, known, value)
		}
	}
	p, run := f.plan, f.curve.last
	solved, priced, simulated := len(p.Settings) > 0, p.Cost.Shares != nil, len(f.curve.shots) > 0
	add(settingsFact, solved, report.Int(len(p.Settings)))
	add(shotsFact, p.Shots != nil, report.Int(p.TotalShots()))
	if f.degree > 0 {
		add(expectationFact, priced, report.Number(f.truth))
	} else {
		add(fidelityFact, solved, report.Number(f.truth))
	}
	add(estimateFact, simulated, report.Number(run.value))
	f.addBoundFacts(r)
	add(varianceFact, priced, report.Number(p.Cost.Variance))
	add(marginFact, p.Shots != nil, report.Number(f.margin))
	add(ciLowFact, simulated, report.Number(run.low))
	add(ciHighFact, simulated, report.Number(run.high))
	add(stdErrorFact, simulated, report.Number(run.stdError))
	if f.degree == 0 {
		add(witnessThresholdFact, solved && f.bounds.Shape.Family != lms.Product, report.Number(f.threshold))
		add(schemeFact, solved, report.Text(string(p.Scheme)))
	}
	add(axisToleranceFact, priced, report.Number(scenario.Precision.Of(f.scenario)/p.Sensitivity()))
	add(residualFact, solved, report.Number(p.Residual/f.scale))
}

func (f *findings) addBoundFacts(r *report.Report) {
	b, qubits := f.bounds, f.bounds.Shape.Qubits
	lowerBoundFact.If(!f.ranking).Add(r, report.Int(b.Lower))
	upperBoundFact.Add(r, report.Int(b.Upper))
	upperBoundNumericalFact.Add(r, report.Bool(b.Numerical))
	paperLowerBoundFact.If(b.InTable).Add(r, report.Int(b.PaperLower))
	paperUpperBoundFact.If(b.InTable).Add(r, report.Int(b.PaperUpper))
	if f.degree > 0 {
		degreeFact.Add(r, report.Int(f.degree))
		degreeBoundFact.Add(r, report.Int(lms.GeneralBound(f.degree)))
	}
	generalBoundFact.Add(r, report.Int(b.General))
	tomographySettingsFact.Add(r, report.Multiplicity(numeral.PauliSettings(qubits)))
	flatteningBoundFact.Add(r, report.Int(b.Flattening))
	quditDimensionFact.Add(r, report.Multiplicity(qudit.Dimension(qubits, levels.Of(f.scenario))))
	quditSettingsFact.Add(r, report.Multiplicity(qudit.Settings(qubits, levels.Of(f.scenario))))
}

func (f *findings) explainFacts() report.Explanation {
	e := f.explainBounds()
	e.Text = "A local measurement setting (LMS) measures every qubit along the same axis and counts the ones. The observable is written " +
		"as a weighted sum of such counts, which holds for any state of the qubits. No such sum has fewer settings than the lower bound, " +
		"and one is known that has as many as the upper bound. Settings that give each qubit an axis of its own are not considered. " +
		"The residual is how far the computed sum is from exact."
	if f.plan.Shots != nil {
		e.Formula += fmt.Sprintf("\nstandard error ≈ √(variance/shots) = √(%s/%s)", report.Format(f.plan.Cost.Variance), report.Int(f.plan.TotalShots()))
		e.Text += " The ± is how far the interval is expected to reach. It allows for outcomes that are too rare to be seen, so even " +
			"a state with no variance takes more shots for a finer precision."
	}
	return e
}
