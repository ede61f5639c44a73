// Package verification is the Verify tab: how many pass-or-fail tests prove
// that a device makes its target, and what simulated or real tests certify.
package verification

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/verify"
)

// Protocol is the verify command and its tab.
var Protocol = scenario.Protocol{
	Name:    "verify",
	Title:   "Verify",
	Summary: "Pass-or-fail tests for W, Dicke, Bell and GHZ states: gap, tests needed, certified fidelity",
	Example: "symscope verify --state w -n 8 --noise damping:0.01",
	Params: scenario.Params(strategyParam.Param, scenario.Epsilon.Param, scenario.Delta.Param,
		sourceParam.Param, runsParam.Param, totalParam.Param, passedParam.Param, roundsParam.Param, tableParam.Param),
	Compute: compute,
}

// findings is what is known of a scenario before any simulation.
type findings struct {
	scenario       scenario.Scenario
	strategy       verify.Strategy
	epsilon, delta float64
	gap, tests     float64

	simulator                 verify.Simulator // of the chosen source
	fidelity, passProbability float64          // of the chosen source
	first                     []verify.Round
	smallestPauli             float64 // 0 if it is not worked out
	panels                    []report.Panel
}

// section puts its headline, facts and panels ahead of the standing ones.
type section func(*report.Report)

func compute(ctx context.Context, s scenario.Scenario, out report.Stream) (*report.Report, error) {
	if err := checkRuns(s); err != nil {
		return nil, err
	}
	if tableParam.Of(s) {
		return reproduceTable(ctx, s, out)
	}
	strategy, err := chooseStrategy(s)
	if err != nil {
		return nil, err
	}
	if err := checkCounts(s); err != nil {
		return nil, err
	}
	out.Progress("working out the strategy", -1)
	f, err := study(ctx, s, strategy)
	if err != nil {
		return nil, err
	}
	var sections []section
	if totalParam.Of(s) > 0 {
		sections = append(sections, f.ownCounts())
	}
	switch {
	case runsParam.Of(s) > 0:
		return f.measureGap(ctx, out, sections)
	case len(sections) > 0:
		return f.report(sections...), ctx.Err()
	default:
		return f.certifyLive(ctx, out)
	}
}

func study(ctx context.Context, s scenario.Scenario, strategy verify.Strategy) (*findings, error) {
	f := &findings{
		scenario: s, strategy: strategy, epsilon: scenario.Epsilon.Of(s), delta: scenario.Delta.Of(s),
		gap: strategy.Gap(), tests: testsFor(s, strategy.Gap()),
	}
	err := f.prepareSource(ctx)
	if err != nil {
		return nil, err
	}
	if f.smallestPauli, err = verify.SmallestPauli(ctx, s.Target()); err != nil && !errors.Is(err, verify.ErrNoEstimate) {
		return nil, err
	}
	rng := s.Stream(0)
	for range min(recordedRounds, roundsParam.Of(s)) {
		f.first = append(f.first, f.simulator.Record(rng))
	}
	f.panels, err = f.standingPanels()
	return f, err
}

func (f *findings) prepareSource(ctx context.Context) (err error) {
	if sourceParam.Of(f.scenario) == worstCase {
		f.simulator = f.strategy.WorstCase(f.epsilon)
		f.fidelity, f.passProbability = 1-f.epsilon, f.simulator.PassProbability()
		return nil
	}
	if f.simulator, err = f.strategy.Noisy(ctx, f.scenario.Channel()); err != nil {
		return err
	}
	f.passProbability = f.simulator.PassProbability()
	if f.strategy.Kind() == verify.Global {
		f.fidelity = f.passProbability // the same number, and slow to find for a general state
		return nil
	}
	f.fidelity, err = f.scenario.Prepared().Fidelity(ctx)
	return err
}

func (f *findings) standingPanels() ([]report.Panel, error) {
	options, err := Options(f.scenario)
	if err != nil {
		return nil, err
	}
	levels := f.strategy.Spectrum()
	panels := []report.Panel{f.spectrumChart(levels), f.costChart(options), f.roundsPanel()}
	if f.strategy.Family() != verify.Other {
		gaps, err := f.gapChart()
		if err != nil {
			return nil, err
		}
		panels = append(panels, gaps)
	}
	if f.entangledDicke() {
		panels = append(panels, f.conversionTable(options[0].Gap, options[1].Gap))
	}
	return append(panels, f.spectrumTable(levels)), nil
}

// entangledDicke reports whether the target is one of Theorems 1 and 2.
func (f *findings) entangledDicke() bool {
	return f.strategy.Family() == verify.Dicke && f.strategy.Excitations()%f.strategy.Qubits() != 0
}

// report assembles a new report around the sections.
func (f *findings) report(sections ...section) *report.Report {
	r := &report.Report{Explanation: f.explainFacts(), Headline: fmt.Sprintf(
		"The %s strategy needs %s %s to verify %s within ε = %s at %s confidence.", f.strategy.Kind(), count(f.tests),
		plural(f.tests, "test", "tests"), f.scenario.TargetName(), report.Format(f.epsilon), report.Confidence(f.delta))}
	r.Add("gap", "gap ν", report.Number(f.gap))
	r.Add("tests", "tests needed", count(f.tests))
	for _, add := range sections {
		add(r)
	}
	settings, permuted := f.strategy.Settings()
	if _, shown := r.Fact("pass_probability"); !shown {
		f.addSource(r, "", "")
	}
	r.Add("strategy", "strategy", report.Text(string(f.strategy.Kind())))
	r.Add("settings", "settings", count(settings))
	r.Add("settings_up_to_permutation", "up to permutation", report.Int(permuted))
	if f.smallestPauli > 0 {
		r.Add("dfe_copies", "DFE copies", Count(verify.EstimationCopies(f.smallestPauli, f.epsilon, f.delta)))
	}
	r.Panels = append(r.Panels, f.panels...)
	switch {
	case f.strategy.Kind() == verify.Global:
		r.Notef("The global test measures all qubits jointly. It is the yardstick for local strategies, and seldom within reach of a laboratory.")
	case f.strategy.Family() == verify.Dicke && !f.entangledDicke():
		r.Notef("The target is a product state: measuring every qubit in Z is already the best test there is.")
	}
	if sourceParam.Of(f.scenario) == worstCase && f.scenario.Channel().Strength > 0 {
		r.Notef("The source is the worst case of infidelity ε, so the chosen noise plays no part.")
	}
	if f.scenario.IsSet(totalParam.Param) && totalParam.Of(f.scenario) == 0 {
		r.Warnf("With a total of 0 there are no counts of your own: these tests are simulated.")
	}
	return r
}

// addSource adds the exact facts of the state that the rounds test.
func (f *findings) addSource(r *report.Report, passLabel, fidelityLabel string) {
	r.Add("pass_probability", passLabel, report.Number(f.passProbability))
	r.Add("source_fidelity", fidelityLabel, report.Number(f.fidelity))
	r.Add("fidelity_bound", "", report.Number(verify.FidelityBound(f.gap, f.passProbability)))
}

func (f *findings) explainFacts() report.Explanation {
	return report.Explanation{
		Text: "Each copy of the state gets one randomly chosen test, which the target always passes. A state of infidelity ε " +
			"fails with probability at least νε, where ν is the spectral gap of the strategy. So enough passes in a row leave a " +
			"chance of at most δ that the device is that bad. A noisy device does fail now and then; its pass rate still " +
			"certifies a fidelity.",
		Formula: fmt.Sprintf("tests = ⌈ln δ / ln(1 − νε)⌉ = ⌈ln %s / ln(1 − %s × %s)⌉ = %s\npass probability = Tr Ωρ = %s\n"+
			"chance that this source passes all %s: %s",
			report.Format(f.delta), report.Format(f.gap), report.Format(f.epsilon), count(f.tests),
			report.Format(f.passProbability), count(f.tests), report.Format(math.Pow(f.passProbability, f.tests))),
		Source: "Liu, Eqs. 4 and 5",
	}
}

func plural[N int | float64](n N, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}
