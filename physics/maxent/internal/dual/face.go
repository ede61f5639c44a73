package dual

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/maxent/internal/packed"
)

// face is the subspace in which every state with the nearest means lies: the
// ground space of the gradient Σ (⟨A⟩ − a) A. It is usually small, and within
// it those means can be matched exactly.
type face struct {
	layout packed.Layout  // of the operators within it
	outer  []packed.Block // the block of the whole space that holds each of its own
	kets   []*mat.CDense  // the basis of each block, as rows
	state  []float64      // the state that was found, which is diagonal in that basis
}

// face returns the span of the eigenvectors that the latest projection kept, or
// would have kept but for the margin.
func (n *nearest) face(margin float64) *face {
	f := &face{}
	for i := range n.blocks {
		b := &n.blocks[i]
		weights, kets := b.above(-margin)
		if len(weights) == 0 {
			continue
		}
		f.layout, f.outer = f.layout.With(len(weights), b.Multiplicity), append(f.outer, b.Block)
		f.kets = append(f.kets, mat.NewCDense(len(weights), b.Size, slices.Clone(kets)))
		diagonal := make([]float64, len(weights)*len(weights))
		for k, weight := range weights {
			diagonal[k*(len(weights)+1)] = max(weight, 0)
		}
		f.state = append(f.state, diagonal...)
	}
	return f
}

const (
	probes = 4 // random combinations of the observables that are in hand at a time
	// faceError is the least new part of a random combination that extends the basis.
	// A smaller one may only be the error of the face's eigenvectors.
	faceError = 1e-5
)

// span returns an orthonormal basis of what the face sees of the observables.
// There are far more of those than it has room for, so it takes random
// combinations of them, the most novel first, until none brings anything new.
func (f *face) span(ctx context.Context, equations []equation, length int) (packed.Span, error) {
	rng := rand.New(rand.NewPCG(1, 1)) // any numbers serve, and fixed ones make the result repeat
	sum, rotators := make([]float64, length), make([]*rotator, len(f.outer))
	for i, block := range f.outer {
		rotators[i] = newRotator(block)
	}
	span := packed.NewSpan(f.layout)
	var pool [][]float64 // each orthogonal to the span
	for len(span) < f.layout.Len() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for len(pool) < probes {
			clear(sum)
			for i := range equations {
				equations[i].addTo(sum, rng.Float64()-0.5)
			}
			probe := make([]float64, f.layout.Len())
			for i, block := range f.layout {
				rotators[i].rotate(block.Of(probe), sum, linalg.Data(f.kets[i]))
			}
			linalg.RejectReal(probe, span, nil)
			pool = append(pool, probe)
		}
		slices.SortFunc(pool, func(a, b []float64) int { return cmp.Compare(floats.Dot(b, b), floats.Dot(a, a)) })
		if _, grew := span.Add(pool[0], faceError); !grew {
			break
		}
		pool = pool[1:]
		for _, probe := range pool {
			linalg.RejectReal(probe, span[len(span)-1:], nil)
		}
	}
	return span, nil
}

// solver returns the problem of the largest entropy within the face, among the
// states that have the same means as the one found.
func (f *face) solver(span packed.Span) *Solver {
	// The state found is often the answer already, so start from its logarithm.
	logarithm := make([]float64, len(f.state))
	for _, block := range f.layout {
		for k := range block.Size {
			weight := max(block.Of(f.state)[k*(block.Size+1)], 1e-6)
			block.Of(logarithm)[k*(block.Size+1)] = math.Log(weight / float64(block.Multiplicity))
		}
	}
	solver := New(f.layout)
	for i, unit := range span[1:] {
		solver.activate(newEquation(unit, floats.Dot(unit, f.state)))
		solver.at.multipliers[i] = floats.Dot(unit, logarithm)
	}
	solver.restart()
	return solver
}

// embed turns an operator within the face into one on the whole space, which
// has the given length.
func (f *face) embed(inner []float64, length int) []float64 {
	state := make([]float64, length)
	for i, block := range f.layout.Unpack(inner) {
		bras := linalg.Clone(f.kets[i])
		bras.Conj(bras)
		copy(f.outer[i].Of(state), packed.Layout{}.Pack([]*mat.CDense{linalg.Conjugate(linalg.Adjoint(bras), block)}))
	}
	return state
}
