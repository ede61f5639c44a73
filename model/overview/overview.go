// Package overview is the State tab and the state command; outside programs may
// run its [Protocol]. It shows what the prepared state looks like, how much noise
// it takes, and what its entanglement is good for.
package overview

import (
	"context"
	"errors"
	"math"

	"github.com/symscope/symscope/model/internal/detector"
	"github.com/symscope/symscope/model/internal/spheres"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/state"
)

// Protocol is the state command and its tab.
var Protocol = scenario.Protocol{
	Name:    "state",
	Title:   "State",
	Summary: "See a noisy symmetric state, its entanglement and what it is good for",
	Example: "symscope state --state ghz -n 20 --noise depolarizing:0.02",
	Params:  scenario.Params(axisTheta.Param, axisPhi.Param, detector.Readout.Param),
	Facts:   facts.Specs,
	Compute: compute,
}

// Up to these N the whole report is so quick that a partial one would only flicker.
const (
	instantQubits       = 24
	instantSparseQubits = 100
)

// findings is what has been computed so far. A number that is not known is NaN,
// and any other part is nil or empty. Parts are replaced but never changed, so a
// copy is a snapshot.
type findings struct {
	scenario scenario.Scenario
	prepared noise.Prepared
	qubits   int

	fidelity, threshold float64
	critical            float64 // under the noise of curveKind
	neverFalls          bool    // no strength of that noise is critical
	curve               report.Series
	gain                *gainCurves
	budget              []noise.Cost
	negativity          float64
	negativityCurve     report.Series
	depth               int      // 0 until it is known
	leftOut             []string // the parts that are out of reach under this noise

	histogram, targetHistogram []float64
	parities                   []report.Series // around the equator: the prepared state's, and the target's if they differ

	rho          *state.Mixed
	summary      *state.Summary
	wigner       *report.Heatmap
	husimi       *report.Heatmap
	stars        []state.Star
	starsBlurred bool // rounding error decides where they are
}

// step is one part of the work.
type step struct {
	task   string
	part   string // what it finds, if the noise may put that out of reach
	wanted bool
	slow   bool // what is known is worth showing before it starts
	run    func(context.Context) error
}

func compute(ctx context.Context, s scenario.Scenario, out report.Stream) (*report.Report, error) {
	unknown := math.NaN()
	f := &findings{scenario: s, prepared: detector.Prepared(s), negativity: unknown, qubits: scenario.Qubits.Of(s), fidelity: unknown, threshold: unknown, critical: unknown}
	for _, step := range f.steps() {
		if !step.wanted {
			continue
		}
		if step.slow {
			out.Partial(f.report) // the method value holds a copy of the findings
		}
		out.Progress(step.task, -1)
		if err := step.run(ctx); errors.Is(err, noise.ErrTooLarge) && step.part != "" {
			f.leftOut = append(f.leftOut, step.part)
		} else if err != nil {
			return nil, err
		}
	}
	return f.report(), ctx.Err()
}

// steps puts the first picture early and the slowest work last.
func (f *findings) steps() []step {
	s := f.scenario
	summary := !f.pastLimit() && (facts.Need(s, diagonalising) || s.WantsPanels())
	slow := f.qubits > instantQubits && !f.prepared.Sparse() || f.qubits > instantSparseQubits
	huge := f.qubits > instantSparseQubits && !f.prepared.Sparse()
	noises := len(f.prepared.Channel.Steps())
	sweeps := f.draws("negativity") && f.hasNegativityCurve()
	startSweep, finishSweep := f.negativitySweep()
	return []step{
		{"measuring", "", facts.Need(s, measuring) || s.WantsPanel("histogram"), false, f.findHistogram},
		{"finding the fidelity", "the fidelity", facts.Need(s, findingFidelity) || s.WantsPanel("budget"), huge || slow && noises > 1, f.findFidelity},
		{"trying every cut", "", facts.Need(s, tryingCuts), huge, f.findThreshold},
		{"raising the noise", "the critical strength", facts.Need(s, raisingNoise), huge || slow && noises > 1, f.findCritical},
		{"sharing out the error", "the error budget", noises > 0 && s.WantsPanel("budget"), slow && noises > 1, f.findBudget},
		{"sweeping the negativity", "", sweeps, false, startSweep},
		{"building the state", "", summary, f.qubits > spheres.MaxWignerQubits || slow && noises > 1, f.findState},
		{"drawing the sphere", "", s.WantsPanel("wigner", "husimi", "stars"), false, f.findPictures},
		{"sweeping the noise", "the curve of the fidelity", s.WantsPanel("fidelity"), slow, f.findCurve},
		{"diagonalising", "", summary, slow, f.findSummary},
		{"transposing one qubit", "the negativity", !f.pastLimit() && facts.Need(s, transposing), slow, f.findNegativity},
		{"finding the depth", "", facts.Need(s, findingDepth), huge, f.findDepth},
		{"turning the axis", "", s.WantsPanel("parity") && f.parityIsQuick(), slow || noises > 2, f.findParities},
		{"sweeping the gain", "the curve of the gain", f.draws("gain"), slow, f.findGain},
		{"sweeping the negativity", "the curve of the negativity", sweeps, slow, finishSweep},
	}
}

// draws reports whether a panel, which is not the first, is wanted with its content.
func (f findings) draws(panel string) bool {
	return f.scenario.WantsPanel(panel) && f.scenario.Shows(panel, false)
}

// onlyNames reports whether such a panel is wanted for its name alone.
func (f findings) onlyNames(panel string) bool {
	return f.scenario.WantsPanel(panel) && !f.draws(panel)
}

// pastLimit reports whether N is too large for the prepared state to be built.
func (f findings) pastLimit() bool { return f.qubits > f.prepared.MaxQubits() }

func (f findings) noiseless() bool { return f.prepared.Channel.Kind == noise.None }

func (f *findings) findFidelity(ctx context.Context) error {
	fidelity, err := f.prepared.Fidelity(ctx)
	if err == nil {
		f.fidelity = fidelity
	}
	return err
}

func (f *findings) findThreshold(ctx context.Context) (err error) {
	f.threshold, err = f.prepared.Target.WitnessThreshold(ctx)
	return err
}

func (f *findings) findCritical(ctx context.Context) error {
	if f.marginless() {
		return nil
	}
	critical, err := f.at(f.prepared.Channel.Strength).CriticalStrength(ctx, f.threshold)
	f.neverFalls = errors.Is(err, noise.ErrNeverFalls)
	if f.neverFalls {
		return nil
	} else if err == nil {
		f.critical = critical
	}
	return err
}

func (f *findings) findState(ctx context.Context) error {
	rho, err := f.prepared.Mixed(ctx)
	f.rho = &rho
	return err
}

func (f *findings) findSummary(ctx context.Context) error {
	summary, err := f.prepared.Summarise(ctx, *f.rho)
	f.summary = &summary
	return err
}

func (f findings) report() *report.Report {
	r := &report.Report{Subject: f.scenario.Subject()}
	r.Headline, r.Verdict = f.headline()
	f.addFacts(r)
	if f.scenario.WantsPanels() {
		r.Explanation, r.Panels = f.explainFacts(), f.panels()
	}
	f.addNotes(r)
	return r
}

func (f findings) panels() []report.Panel {
	var panels []report.Panel
	if f.wigner != nil {
		panels = append(panels, f.wigner)
	}
	if f.husimi != nil {
		panels = append(panels, f.husimi)
	}
	if f.stars != nil {
		panels = append(panels, f.starsSphere())
	}
	if len(f.budget) > 1 {
		panels = append(panels, f.budgetChart())
	}
	if f.curve.X != nil {
		panels = append(panels, f.fidelityChart())
	}
	if f.histogram != nil {
		panels = append(panels, f.histogramChart())
	}
	if f.summary != nil {
		panels = append(panels, f.spectrumPanels()...)
	}
	if f.negativityCurve.X != nil {
		panels = append(panels, f.negativityChart())
	} else if f.onlyNames("negativity") && f.hasNegativityCurve() {
		panels = append(panels, undrawn("negativity"))
	}
	if f.parities != nil {
		panels = append(panels, f.parityChart())
	}
	if f.gain != nil {
		panels = append(panels, f.gainChart())
	} else if f.onlyNames("gain") {
		panels = append(panels, undrawn("gain"))
	}
	if f.summary != nil {
		panels = append(panels, f.weightsChart(), f.weightsTable())
	}
	if len(f.budget) == 1 {
		panels = append(panels, f.budgetChart())
	}
	return panels
}
