package compare

import (
	"context"
	"errors"
	"math/big"

	"github.com/symscope/symscope/model/estimation"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/model/settings"
	"github.com/symscope/symscope/model/tomography"
	"github.com/symscope/symscope/model/verification"
	"github.com/symscope/symscope/physics/verify"
)

func (c *comparison) addSettings(ctx context.Context) error {
	bounds, err := settings.Bounds(ctx, c.scenario)
	if err != nil {
		return err
	}
	e := entry{
		name: "settings", answers: number, settings: report.Int(bounds.Upper),
		assumes: independent, tells: "F within ±ε, and whether all qubits are entangled", when: "you need to know how good the state is",
		link: linkTo(settings.Protocol, report.Setting{Name: "bounds-only", Value: "on"}),
	}
	precise, err := c.precise()
	var plan settings.Plan
	if err == nil {
		plan, err = settings.Choose(ctx, precise)
	}
	if err == nil {
		e.settings, e.copies = report.Int(len(plan.Shots)), report.Int(plan.TotalShots())
		e.link = linkTo(settings.Protocol,
			repeated(precise, settings.Scheme.Param), repeated(precise, scenario.Precision.Param), repeated(precise, scenario.Delta.Param))
	} else if err := c.excused("Settings", err); err != nil {
		return err
	}
	c.estimation, c.entries = len(c.entries), append(c.entries, e)
	return nil
}

func (c *comparison) addDirectEstimation(ctx context.Context) error {
	copies, err := verification.EstimationCopies(ctx, c.scenario)
	if errors.Is(err, verify.ErrNoEstimate) {
		return nil
	} else if err != nil {
		return err
	}
	c.entries = append(c.entries, entry{
		name: "direct estimation", answers: number, copies: verification.Count(copies),
		assumes: independent + ", and a random Pauli setting for each", tells: "F within ±ε, by a worst-case bound",
		when: "only X, Y and Z can be measured", link: c.verifyLink("auto"),
	})
	return nil
}

func (c *comparison) addReconstructions(ctx context.Context) error {
	collective := entry{
		name: "collective", answers: wholeState, settings: report.Int(tomography.CountsOf(c.scenario).Settings),
		assumes: symmetric + "; of any other it sees the average over permutations",
		tells:   "the density matrix; the copies put its raw F within ±ε, by a normal law", when: "you need to know what went wrong",
		link: linkTo(tomography.Protocol),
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
	c.entries = append(c.entries, collective, entry{
		name: "maxent", answers: wholeState, settings: report.Count(counts.FreeParameters),
		assumes: symmetric, tells: "the least biased state that fits the data so far", when: "the data are incomplete", link: linkTo(estimation.Protocol),
	}, entry{
		name: "full tomography", answers: wholeState, settings: verification.Count(new(big.Float).SetInt(numeral.PauliSettings(scenario.Qubits.Of(c.scenario)))),
		assumes: independent, tells: "the density matrix of any state", when: "N is small and there is no symmetry",
	})
	c.notes.Notef("MaxEnt is listed with the observables that fix every permutation-invariant state; " +
		"it can stop after any number of them. It and full tomography set no number of copies.")
	return nil
}
