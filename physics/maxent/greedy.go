package maxent

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/maxent/internal/dual"
	"github.com/symscope/symscope/physics/maxent/internal/packed"
	"github.com/symscope/symscope/physics/parallel"
)

// Greedy designs a sequence of up to length observables for states like the
// given pilots. At each step it estimates every pilot from the observables so
// far, and takes the observable whose mean those estimates predict worst: the
// one with the largest
//
//	Σ_pilots (⟨A⟩_pilot − ⟨A⟩_estimate)² / |A⊥|²,
//
// where A⊥ is the part of A that is independent of the earlier ones. That is
// the squared error which measuring A brings to light. It calls progress with
// the number of observables chosen.
func Greedy(ctx context.Context, symmetry *Symmetry, family Family, pilots []State, length int, progress func(chosen int)) (*Sequence, error) {
	if err := family.check(symmetry.qubits); err != nil {
		return nil, err
	}
	s := &Sequence{symmetry: symmetry, family: family, span: packed.NewSpan(symmetry.layout)}
	var candidates []candidate
	for _, number := range family.distinct(symmetry, PaperOrder(symmetry.qubits)) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row, tolerance := family.project(symmetry, number)
		candidates = append(candidates, candidate{number, row, slices.Clone(row), floats.Dot(row, row), tolerance})
	}
	truths, errors := make([][]float64, len(pilots)), make([][]float64, len(pilots))
	solvers := make([]*dual.Solver, len(pilots))
	for i, pilot := range pilots {
		truths[i], _ = pilot.within(symmetry)
		solvers[i] = dual.New(symmetry.layout)
		errors[i] = floats.SubTo(make([]float64, len(truths[i])), truths[i], solvers[i].State())
	}
	for candidates = removeAlong(candidates, s.span[0]); len(candidates) > 0 && s.Len() < length; {
		best := mostUseful(candidates, errors)
		chosen := candidates[best]
		if candidates = slices.Delete(candidates, best, best+1); !s.add(chosen.number, chosen.row, chosen.tolerance) {
			continue
		}
		unit := s.span[s.Len()]
		candidates = removeAlong(candidates, unit)
		err := parallel.Each(ctx, len(pilots), func(i int) error {
			solvers[i].Add(unit, floats.Dot(unit, truths[i]))
			_, err := solvers[i].Match(ctx) // a rough estimate still ranks the candidates
			floats.SubTo(errors[i], truths[i], solvers[i].State())
			return err
		})
		if err != nil {
			return nil, err
		}
		progress(s.Len())
	}
	return s, nil
}

type candidate struct {
	number          int
	row, rest       []float64 // A and A⊥
	size, tolerance float64   // |A|², and the |A⊥| that is rounding
}

// removeAlong takes a unit vector out of each candidate, and drops those of
// which nothing is left.
func removeAlong(candidates []candidate, unit []float64) []candidate {
	return slices.DeleteFunc(candidates, func(c candidate) bool {
		floats.AddScaled(c.rest, -floats.Dot(c.rest, unit), unit)
		return floats.Dot(c.rest, c.rest) <= c.tolerance*c.tolerance
	})
}

// mostUseful returns the index of the best candidate, and the first of equals.
func mostUseful(candidates []candidate, errors [][]float64) (best int) {
	var most float64
	for i, c := range candidates {
		var gain float64
		for _, miss := range errors {
			surprise := floats.Dot(c.rest, miss)
			gain += surprise * surprise
		}
		// The second term holds back an observable that is nearly dependent:
		// what is new in it would drown in any noise.
		if gain /= floats.Dot(c.rest, c.rest) + c.size/100; gain > most*(1+1e-6)+1e-14 {
			best, most = i, gain
		}
	}
	return best
}
