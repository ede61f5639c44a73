package estimation

import (
	"fmt"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/maxent"
	"github.com/symscope/symscope/physics/noise"
)

// report returns the answer so far. The main curve must have a point.
func (st *study) report() *report.Report {
	r := &report.Report{Headline: st.headline(), Explanation: st.explainAnswer()}
	st.addFacts(r)
	st.addWarnings(r)
	st.addNotes(r)
	r.Panels = st.panels()
	if !sampled(st.scenario) {
		r.Offer = offerEnsemble(st.scenario)
	}
	return r
}

// offerEnsemble leads from one state to a live average that has both curves.
func offerEnsemble(s scenario.Scenario) *report.Offer {
	if assumed(s) != permutationSymmetry {
		return offer("average over random states", ensemble.Param, string(invariantStates))
	}
	next := offer("average over random states", ensemble.Param, string(piStates))
	if scenario.Qubits.Of(s) > maxent.MaxQubits {
		next.Label, next.Set = "average over random states at N = 3", append(next.Set, s.OfferQubits(3).Set...)
	}
	return next
}

func (st *study) headline() string {
	s, needed := st.scenario, st.main.reaches(goodFidelity)
	switch {
	case needed == 0 && !st.main.drawn():
		return fmt.Sprintf("%s: %s so far, still below root fidelity 0.95.", st.subject(), plural(len(st.main.points), "observable"))
	case needed == 0:
		return fmt.Sprintf("%s: the root fidelity never reaches 0.95 %s; it ends at %s.",
			st.subject(), withSymmetry(s), report.Format(st.main.points[st.main.length-1].mean))
	}
	start := fmt.Sprintf("%s: root fidelity 0.95 takes %s %s", st.subject(), plural(needed, "observable"), withSymmetry(s))
	switch {
	case st.baseline != nil && st.baseline.reaches(goodFidelity) > 0:
		return fmt.Sprintf("%s, and %d without.", start, st.baseline.reaches(goodFidelity))
	case st.baseline.drawn() && st.baseline.whole:
		return start + ", and is never reached without."
	case st.baseline.drawn():
		return fmt.Sprintf("%s, and over %d without.", start, st.baseline.length)
	default:
		return fmt.Sprintf("%s, out of %d.", start, st.main.length)
	}
}

// subject names the states that are estimated.
func (st *study) subject() string {
	s := st.scenario
	name := s.TargetName()
	if ensemble.Of(s) != chosenState {
		name = plural(st.main.points[0].count, map[ensembleName]string{
			haarStates: "Haar-random", symmetricStates: "random symmetric", piStates: "permutation-invariant",
			wernerStates: "Werner", invariantStates: "random invariant",
		}[ensemble.Of(s)]+fmt.Sprintf(" %d-qubit state", scenario.Qubits.Of(s)))
	}
	switch applied := s.Channel(); {
	case purity.Of(s) < 1:
		return name + " at purity " + report.Format(purity.Of(s))
	case applied.Strength == 0:
		return name
	case applied.Kind == noise.White:
		return name + " with white noise " + report.Format(applied.Strength)
	default:
		return fmt.Sprintf("%s with %s %s", name, applied.Kind, report.Format(applied.Strength))
	}
}

func plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}

// firstAt returns the r at which a curve reaches level, which may be missing.
func firstAt(c *curve, level float64) report.Value {
	if c == nil || c.reaches(level) == 0 {
		return report.Value{}
	}
	return report.Int(c.reaches(level))
}

// labelIf shows a fact on screen only when it says something.
func labelIf(shown bool, label string) string {
	if shown {
		return label
	}
	return ""
}

func (st *study) addFacts(r *report.Report) {
	r.Add("observables_needed", "r for 0.95", firstAt(st.main, goodFidelity))
	r.Add("observables_needed_without_symmetry", labelIf(st.baseline != nil && (st.baseline.whole || st.baseline.reaches(goodFidelity) > 0), "without symmetry"),
		firstAt(st.baseline, goodFidelity))
	if st.plain != nil {
		var saved report.Value
		if greedy, plain := st.main.reaches(goodFidelity), st.plain.reaches(goodFidelity); greedy > 0 && plain > 0 {
			saved = report.Int(plain - greedy)
		}
		r.Add("greedy_saves", "greedy saves", saved)
		r.Add("observables_needed_paper_order", "", firstAt(st.plain, goodFidelity))
	}
	r.Add("free_parameters", "free parameters", report.Int(st.symmetry.FreeParameters()))
	r.Add("auxiliary_observables", "auxiliary", report.Int(st.symmetry.AuxiliaryObservables()))
	r.Add("samples", labelIf(sampled(st.scenario), "samples"), report.Int(st.main.points[0].count))
	exact := st.main.reaches(exactFidelity) > 0
	r.Add("observables_exact", labelIf(exact, "exact at r"), firstAt(st.main, exactFidelity))
	var final report.Value
	if st.main.drawn() {
		final = report.Number(st.main.points[st.main.length-1].mean)
	}
	r.Add("final_root_fidelity", labelIf(!exact && st.main.drawn(), "at the last r"), final)
	solves, moved, unconverged := st.tally()
	r.Add("solves", "", report.Int(solves))
	r.Add("moved_solves", "", report.Int(moved))
	r.Add("unconverged_solves", labelIf(unconverged > 0, "not converged"), report.Int(unconverged))
	r.Add("asymmetry", "", report.Number(st.asymmetry))
	r.Add("spectrum_r", "", report.Int(st.spectrumR()))
}

// tally counts the solves of all curves.
func (st *study) tally() (solves, moved, unconverged int) {
	for _, c := range st.curves() {
		solves, moved, unconverged = solves+c.solves, moved+c.moved, unconverged+c.unconverged
	}
	return solves, moved, unconverged
}

func (st *study) addWarnings(r *report.Report) {
	if st.lacking > 0 {
		who, extent := "The state lacks", "asymmetry"
		if ensemble.Of(st.scenario) != chosenState {
			who, extent = fmt.Sprintf("%d of %s lack", st.lacking, plural(st.main.points[0].count, "state")), "asymmetry up to"
		}
		r.Warnf("%s the assumed symmetry (%s %s), so no number of observables makes the estimate right.", who, extent, report.Format(st.asymmetry))
	}
	if assumed(st.scenario) == fileSymmetry && st.symmetry.AuxiliaryObservables() == 0 {
		r.Warnf("Every generator is a multiple of the identity, so the file constrains nothing.")
	}
	if d := detectorOf(st.scenario); d.Photons > 1 && (1-d.ClickChance(1))*float64(d.Trials) < 1 {
		r.Warnf("Pulses this bright can make the detector click in every trial, which hides the probability; lower --mu.")
	}
	if solves, _, unconverged := st.tally(); unconverged > 0 {
		r.Warnf("%d of %d solves did not converge; the curves use the last state that each reached.", unconverged, solves)
	}
}

func (st *study) addNotes(r *report.Report) {
	s := st.scenario
	if ensemble.Of(s) != chosenState && s.IsSet(scenario.State.Param) {
		r.Notef("The %s ensemble draws its own states; --ensemble state estimates %s.", ensemble.Of(s), s.TargetName())
	}
	if solves, moved, _ := st.tally(); moved > 0 {
		r.Notef("In %d of %d solves the means fitted no state, so the nearest means that do took their place (least squares).", moved, solves)
	}
	switch {
	case st.plain != nil && ensemble.Of(s) == chosenState:
		r.Notef("The greedy order is designed for this very state: it shows what to measure when you know what to expect.")
	case st.plain != nil:
		r.Notef("The greedy order is designed on %d other states of the ensemble, and is the same for every sample.", pilotCount(s))
	}
	all := 1<<(2*st.symmetry.Qubits()) - 1
	switch {
	case st.baseline != nil && !st.baseline.whole && st.symmetry.Qubits() <= maxent.MaxQubits:
		r.Notef("The curve without symmetry stops at %d of its %d observables; --baseline full draws the rest.", st.baseline.length, all)
	case st.baseline != nil && !st.baseline.whole:
		r.Notef("The curve without symmetry stops at %d of its %d observables.", st.baseline.length, all)
	case st.baseline == nil && baseline.Of(s) == autoBaseline && st.symmetry.AuxiliaryObservables() > 0:
		r.Notef("Without symmetry there are %d parameters, too many for a second curve; up to N = %d it is always drawn.", all, maxent.MaxQubits)
	}
}
