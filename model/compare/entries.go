package compare

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/symscope/symscope/model/estimation"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/model/settings"
	"github.com/symscope/symscope/model/tomography"
	"github.com/symscope/symscope/model/verification"
	"github.com/symscope/symscope/physics/verify"
)

// The questions that a protocol may answer.
const (
	verdict    = "verdict"
	number     = "number"
	wholeState = "state"
)

const (
	independent = "independent copies"
	symmetric   = "independent copies of a permutation-invariant state"
)

// entry is one protocol. A cost that is not known is missing.
type entry struct {
	name, answers        string
	settings, copies     report.Value
	assumes, tells, when string
	command              string // without the scenario's flags
}

// comparison is the entries so far. A local verification, if any, is the first.
type comparison struct {
	scenario     scenario.Scenario
	entries      []entry
	notes        []report.Note
	fidelity     float64
	verification *verification.Option // the best local one
	allPass      float64              // the chance that the prepared state passes all of its tests
	estimation   int                  // the index of Settings
}

// precision returns the standard error that keeps an estimate within ±ε with
// confidence 1−δ, to three digits so that a command can repeat it.
func (c *comparison) precision() float64 {
	z := -distuv.UnitNormal.Quantile(max(scenario.Delta.Of(c.scenario)/2, math.SmallestNonzeroFloat64))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(min(scenario.Epsilon.Of(c.scenario)/z, 1), 'g', 3, 64), 64)
	return rounded
}

// goal returns ε and δ as flags.
func (c *comparison) goal() string {
	return scenario.Quote([]string{"--epsilon", c.scenario.Text(scenario.Epsilon.Param), "--delta", c.scenario.Text(scenario.Delta.Param)})
}

// precise returns the scenario at that precision.
func (c *comparison) precise() (scenario.Scenario, error) {
	return c.scenario.With(scenario.Precision.Param, report.Number(c.precision()).Exact())
}

// excused turns a protocol's refusal into a note, and passes other errors on.
func (c *comparison) excused(name string, err error) error {
	if refusal, ok := errors.AsType[*scenario.InputError](err); ok {
		c.notes = append(c.notes, report.Note{Text: fmt.Sprintf("%s has no count of copies here (%v).", name, refusal)})
		return nil
	}
	return err
}

func (c *comparison) addVerification(ctx context.Context) error {
	s, prepared := c.scenario, c.scenario.Prepared()
	options, err := verification.Options(s)
	if err != nil {
		return err
	}
	if c.fidelity, err = prepared.Fidelity(ctx); err != nil {
		return err
	}
	for _, option := range options {
		e := entry{
			name: "verify " + string(option.Kind), answers: verdict,
			settings: verification.Count(big.NewFloat(option.Settings)), copies: verification.Count(big.NewFloat(option.Tests)),
			assumes: independent, tells: "F > 1−ε, if every test passes", when: "the source is nearly perfect",
			command: fmt.Sprintf("verify --strategy %s %s", option.Kind, c.goal()),
		}
		switch option.Kind {
		case verify.Adaptive:
			e.assumes += ", and a basis chosen within a shot"
		case verify.Nonadaptive, verify.TwoSetting:
			e.when += ", and the bases must be few or fixed in advance"
		case verify.Global:
			e.assumes, e.when = e.assumes+", and a joint measurement of all qubits", "you want the limit that no protocol can beat"
		}
		c.entries = append(c.entries, e)
	}
	if options[0].Kind == verify.Global {
		return nil
	}
	c.verification = &options[0]
	strategy, err := verify.New(prepared.Target, c.verification.Kind)
	if err != nil {
		return err
	}
	source, err := strategy.Noisy(ctx, prepared.Channel)
	if err != nil {
		return err
	}
	if c.allPass = 1; c.fidelity < 1 {
		c.allPass = math.Pow(source.PassProbability(), c.verification.Tests)
	}
	return nil
}

func (c *comparison) addSettings(ctx context.Context) error {
	bounds, err := settings.Bounds(ctx, c.scenario)
	if err != nil {
		return err
	}
	e := entry{
		name: "settings", answers: number, settings: report.Int(bounds.Upper),
		assumes: independent, tells: "F within ±ε, and whether all qubits are entangled", when: "you need to know how good the state is",
		command: "settings --bounds-only",
	}
	precise, err := c.precise()
	var plan settings.Plan
	if err == nil {
		plan, err = settings.Choose(ctx, precise)
	}
	if err == nil {
		e.settings, e.copies = report.Int(len(plan.Shots)), report.Int(plan.TotalShots())
		e.command = "settings --precision " + precise.Text(scenario.Precision.Param)
	} else if err := c.excused("Settings", err); err != nil {
		return err
	}
	c.estimation, c.entries = len(c.entries), append(c.entries, e)

	copies, err := verification.EstimationCopies(ctx, c.scenario)
	if errors.Is(err, verify.ErrNoEstimate) {
		return nil
	} else if err != nil {
		return err
	}
	c.entries = append(c.entries, entry{
		name: "direct estimation", answers: number, copies: verification.Count(copies),
		assumes: independent + ", and a random Pauli setting for each", tells: "F within ±ε, by a worst-case bound",
		when: "only X, Y and Z can be measured", command: "verify " + c.goal(),
	})
	return nil
}

func (c *comparison) addReconstructions(ctx context.Context) error {
	collective := entry{
		name: "collective", answers: wholeState, settings: report.Int(tomography.CountsOf(c.scenario).Settings),
		assumes: symmetric + "; of any other it sees the average over permutations",
		tells:   "the density matrix; the copies are those for its F within ±ε", when: "you need to know what went wrong",
		command: "collective",
	}
	precise, err := c.precise()
	var copies float64
	if err == nil {
		copies, err = tomography.Copies(ctx, precise)
	}
	if err == nil {
		collective.copies = verification.Count(big.NewFloat(copies))
	} else if err := c.excused("Collective tomography", err); err != nil {
		return err
	}
	counts, err := estimation.Count(ctx, c.scenario)
	if err != nil {
		return err
	}
	qubits := big.NewInt(int64(scenario.Qubits.Of(c.scenario)))
	c.entries = append(c.entries, collective, entry{
		name: "maxent", answers: wholeState, settings: report.Count(counts.FreeParameters),
		assumes: symmetric, tells: "the least biased state that fits the data so far", when: "the data are incomplete", command: "maxent",
	}, entry{
		name: "full tomography", answers: wholeState, settings: verification.Count(new(big.Float).SetInt(new(big.Int).Exp(big.NewInt(3), qubits, nil))),
		assumes: independent, tells: "the density matrix of any state", when: "N is small and there is no symmetry",
	})
	c.notes = append(c.notes, report.Note{Text: "MaxEnt is listed with the observables that fix every permutation-invariant state; " +
		"it can stop after any number of them. It and full tomography set no number of copies."})
	return nil
}
