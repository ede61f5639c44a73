package multipole

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms/internal/span"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// Basis is the spherical harmonics of some axes, as vectors over the axes, made
// orthonormal in order of degree. It does not depend on the target.
type Basis struct {
	axes  int
	spans [2]span.Span // of the even and of the odd degrees
	ranks []int        // how many directions of its parity each degree and those below it take
	// coordinates[L] holds the harmonics of degree L in those directions. It is nil
	// for a degree that brings no direction of its own.
	coordinates [][][]float64
	// mixings[L], unless it is nil, has orthonormal rows. The coordinates are then only those of
	// these mixtures of the harmonics, and all other mixtures lie in the earlier directions.
	mixings [][][]float64
}

// NewBasis returns the basis of unit axes, up to the degree qubits. Harmonics that
// are independent by less than cutoff, relative to their usual length, count as
// dependent. If there are weights, they multiply the harmonics of each axis, and
// should have a mean square of 1. Such a basis serves only [Basis.KeepNull].
func NewBasis(ctx context.Context, qubits int, axes []spin.Axis, weights []float64, cutoff float64) (*Basis, error) {
	b := &Basis{axes: len(axes), ranks: make([]int, qubits+1), coordinates: make([][][]float64, qubits+1), mixings: make([][][]float64, qubits+1)}
	err := parallel.Each(ctx, len(b.spans), func(parity int) error {
		seen, table, scratch := &b.spans[parity], angular.NewHarmonics(axes, qubits), linalg.Table(2*qubits+1, len(axes))
		mayMix := true
		for degree := parity; degree <= qubits; degree += 2 {
			before := len(seen.Basis)
			b.ranks[degree] = before
			if before == len(axes) {
				continue
			}
			rows := table.At(degree)
			scale := math.Sqrt(float64(len(rows)) / float64(len(axes)))
			for m, row := range rows {
				floats.ScaleTo(scratch[m], scale, row)
				if weights != nil {
					floats.Mul(scratch[m], weights)
				}
			}
			rows = scratch[:len(rows)]
			if mayMix && len(rows) > 4*mixtures && b.ranks[degree-2]-b.ranks[degree-4] <= mixtures/2 {
				if b.mixings[degree], mayMix = mixingOf(ctx, *seen, rows, cutoff); mayMix {
					rows = product(b.mixings[degree], rows)
				}
			}
			coordinates, err := seen.Extend(ctx, rows, cutoff)
			if err != nil {
				return err
			}
			if len(seen.Basis) > before {
				for _, row := range coordinates {
					floats.Scale(1/scale, row)
				}
				b.ranks[degree], b.coordinates[degree] = len(seen.Basis), coordinates
			}
		}
		return nil
	})
	return b, err
}

// Exact axes on a few circles bring only a few new directions at each degree. So many
// random mixtures of the harmonics find those, and leave no more than rounding error.
const mixtures, roundingError = 12, 1e-10

// mixingOf returns the weights of orthonormal mixtures of the rows that hold all that
// the rows have outside a span. It fails unless they are few, and stand out clearly.
func mixingOf(ctx context.Context, seen span.Span, rows [][]float64, cutoff float64) (mixing [][]float64, ok bool) {
	rng, random, before := parallel.Stream(1, len(rows)), linalg.Table(mixtures, len(rows)), len(seen.Basis)
	for _, weights := range random {
		for m := range weights {
			weights[m] = rng.NormFloat64() / math.Sqrt(float64(len(rows)))
		}
	}
	trial := span.Span{Basis: slices.Clip(seen.Basis)}
	_, err := trial.Extend(ctx, product(random, rows), cutoff)
	fresh := trial.Basis[before:]
	if err != nil || len(fresh) > mixtures/2 || trial.Dropped > min(roundingError, cutoff/100) {
		return nil, false
	}
	overlaps := linalg.Table(len(fresh), len(rows))
	for q, direction := range fresh {
		for m, row := range rows {
			overlaps[q][m] = floats.Dot(direction, row)
		}
	}
	var weights span.Span
	_, err = weights.Extend(ctx, overlaps, 0)
	return weights.Basis, err == nil
}

// product returns the sums of the rows with each list of weights.
func product(weights, rows [][]float64) [][]float64 {
	sums := linalg.Table(len(weights), len(rows[0]))
	for m, row := range rows {
		for q, sum := range sums {
			floats.AddScaled(sum, weights[q][m], row)
		}
	}
	return sums
}

// Dropped returns the least cutoff that would have given the same basis.
func (b *Basis) Dropped() float64 { return max(b.spans[0].Dropped, b.spans[1].Dropped) }

// KeepNull replaces a change to the coefficients by the nearest that leaves their
// operator as it is. The change to axis s is Σ_l weights[s] x[l][s] p_l, with the
// [Target.Polynomials] p_l. It has no effect if each x[l] is orthogonal to the
// weighted harmonics of the degrees l, l−2, and so on. It changes only the x[l] of one parity.
func (b *Basis) KeepNull(x [][]float64, parity int) {
	whole, directions := make([]float64, b.axes), b.spans[parity].Basis
	for l := parity; l < len(x); l += 2 {
		rank := b.ranks[l]
		if len(directions) == b.axes && 2*rank > b.axes { // the other directions are fewer
			copy(whole, x[l])
			clear(x[l])
			for _, direction := range directions[rank:] {
				floats.AddScaled(x[l], floats.Dot(whole, direction), direction)
			}
			continue
		}
		linalg.RejectReal(x[l], directions[:rank], nil)
	}
}

// Work returns at most how many multiplications [Basis.KeepNull] takes.
func (b *Basis) Work() float64 {
	var work float64
	for _, rank := range b.ranks {
		if rank < b.axes {
			work += 2 * float64(rank*b.axes)
		}
	}
	return work
}
