// Package dual finds the state of largest entropy with given means a, by
// minimising the convex function
//
//	ln Tr exp(Σ λ_i A_i) − λ·a + ε|λ|²/2
//
// over the Lagrange multipliers λ. With ε > 0 the minimum always exists, and
// its state maximises S(ρ) − |⟨A⟩ − a|²/2ε. As ε goes to 0 that becomes the
// state of largest entropy among those whose means are nearest to a.
package dual

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/maxent/internal/packed"
)

// Solver holds a growing list of observables and the latest solution, from
// which the next solve starts. The observables should have norms of about 1.
type Solver struct {
	layout      packed.Layout
	observables [][]float64
	means       []float64
	ridge       float64 // ε
	at, trial   *point
	exponent    []float64 // scratch
	step        []float64 // scratch
	curvature   *curvature
	secants     []secant
	age         int       // evaluations since the curvature was anchored
	stale       bool      // the curvature is known to be of no more use
	outset      []float64 // multipliers at the first ε of the latest Approach
}

// point is a choice of multipliers with what follows from it.
type point struct {
	*gibbs
	multipliers []float64
	residual    []float64 // ⟨A⟩ − a
	gradient    []float64
	value       float64
}

// New returns a solver without observables, at the maximally mixed state.
func New(layout packed.Layout) *Solver {
	s := &Solver{
		layout: layout, exponent: make([]float64, layout.Len()), curvature: newCurvature(layout),
		at: &point{gibbs: newGibbs(layout)}, trial: &point{gibbs: newGibbs(layout)},
	}
	s.evaluate(s.at)
	s.curvature.anchor(s.at.gibbs, minDamping)
	return s
}

// Add requires a mean of one more observable, which the solver keeps.
func (s *Solver) Add(observable []float64, mean float64) {
	s.observables, s.means = append(s.observables, observable), append(s.means, mean)
	s.step, s.outset = append(s.step, 0), append(s.outset, 0)
	residual := floats.Dot(observable, s.at.state) - mean
	for _, p := range []*point{s.at, s.trial} {
		p.multipliers, p.residual, p.gradient = append(p.multipliers, 0), append(p.residual, residual), append(p.gradient, 0)
	}
}

// Fork returns an independent solver at the same solution.
func (s *Solver) Fork() *Solver {
	fork := New(s.layout)
	for i, observable := range s.observables {
		fork.Add(observable, s.means[i])
	}
	copy(fork.at.multipliers, s.at.multipliers)
	fork.evaluate(fork.at)
	fork.stale = true
	return fork
}

// State returns the latest solution. It is valid until the next solve.
func (s *Solver) State() []float64 { return s.at.state }

// Misfit returns the distance of the solution's means from those required.
func (s *Solver) Misfit() float64 { return floats.Norm(s.at.residual, 2) }

// tolerance is the length of the gradient at which a solve has converged. At
// a state of low rank, the error of the state can be a root of it.
const tolerance = 1e-9

// Match solves for means that some state is known to have, and reports
// whether it converged.
func (s *Solver) Match(ctx context.Context) (bool, error) {
	if converged, err := s.minimise(ctx, 0, tolerance, matchHessians); converged || err != nil {
		return converged, err
	}
	// Near a state of low rank the descent can end up crawling along a curved
	// valley. The path of shrinking ε stays in the middle of it.
	return s.Approach(ctx)
}

// How many Hessians a descent may take before it gives up.
const (
	matchHessians = 30
	stageHessians = 200
)

// The ε of Approach starts at firstRidge and shrinks by ridgeRatio in each stage.
const (
	firstRidge = 1e-2
	ridgeRatio = 10
	stages     = 16
	settled    = 1e-4 // a move of the state in one stage; a ninth of it is still to come
	maxReach   = 1e8  // past this |λ|, one more stage would drown in rounding
)

// Approach solves for means that perhaps no state has, and reports whether it
// converged.
func (s *Solver) Approach(ctx context.Context) (bool, error) {
	s.ridge = firstRidge * max(1, floats.Norm(s.means, math.Inf(1)))
	copy(s.at.multipliers, s.outset)
	s.evaluate(s.at)
	s.stale = true
	if converged, err := s.minimise(ctx, s.ridge, s.ridge/1000, stageHessians); !converged {
		return false, err
	}
	copy(s.outset, s.at.multipliers)
	earlier := slices.Clone(s.outset)
	for range stages {
		state, misfit, multipliers := slices.Clone(s.at.state), s.Misfit(), slices.Clone(s.at.multipliers)
		s.ridge /= ridgeRatio
		s.score(s.at)
		s.extrapolate(earlier)
		earlier = multipliers
		if converged, err := s.minimise(ctx, s.ridge, max(s.ridge/1000, tolerance/10), stageHessians); !converged {
			return false, err
		}
		move, reach := floats.Distance(state, s.at.state, 2), floats.Norm(s.at.multipliers, 2)
		switch {
		case s.Misfit() <= max(tolerance, rounding(reach)), move < settled && s.Misfit() > 0.999*misfit && s.ridge < 1e-5:
			return true, nil
		case reach > maxReach:
			return move < 10*settled || s.Misfit() < 1000*tolerance, nil
		}
	}
	return false, nil
}

// extrapolate guesses the next stage's multipliers from the last two. They
// grow as 1/ε if the means fit no state, as ln ε or a root of 1/ε on the
// boundary, and hardly at all inside.
func (s *Solver) extrapolate(earlier []float64) {
	floats.SubTo(s.step, s.at.multipliers, earlier)
	for _, length := range []float64{ridgeRatio, 1, 1.0 / ridgeRatio} {
		floats.AddScaledTo(s.trial.multipliers, s.at.multipliers, length, s.step)
		if s.evaluate(s.trial); s.trial.value < s.at.value {
			s.at, s.trial = s.trial, s.at
			s.stale = s.stale || length >= 1
			return
		}
	}
}

// evaluate fills in p from its multipliers.
func (s *Solver) evaluate(p *point) {
	clear(s.exponent)
	for i, observable := range s.observables {
		floats.AddScaled(s.exponent, p.multipliers[i], observable)
	}
	p.set(s.exponent)
	for i, observable := range s.observables {
		p.residual[i] = floats.Dot(observable, p.state) - s.means[i]
	}
	s.score(p)
	s.age++
}

// score updates what depends on ε.
func (s *Solver) score(p *point) {
	floats.AddScaledTo(p.gradient, p.residual, s.ridge, p.multipliers)
	p.value = p.logZ - floats.Dot(p.multipliers, s.means) + s.ridge/2*floats.Dot(p.multipliers, p.multipliers)
}
