// Package packed serves the MaxEnt tab, and is not for outside use.
//
// It stores block-diagonal Hermitian operators ⊕ A_b ⊗ 1 as real vectors, so
// that traces of products become dot products.
//
// Entry (r, c) of a block is stored as its real part plus its imaginary part.
// The first is symmetric and the second antisymmetric, so nothing is lost and
// Σ_b Tr(A_b B_b) is the dot product. As in package spin, an observable holds
// its plain blocks and a state its blocks times their multiplicities.
package packed

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// Block is the place of one block in a vector.
type Block struct {
	Size         int // rows
	Multiplicity int // how often the block occurs in the whole operator
	start        int
}

// Of returns the block's part of a vector, sharing its storage.
func (b Block) Of(vector []float64) []float64 { return vector[b.start:][:b.Size*b.Size] }

// Unpack writes the block's part of a vector into dst and returns dst.
func (b Block) Unpack(dst *mat.CDense, vector []float64) *mat.CDense {
	n, from, to := b.Size, b.Of(vector), linalg.Data(dst)
	for r := range n {
		for c := r; c < n; c++ {
			upper, lower := from[r*n+c]/2, from[c*n+r]/2
			to[r*n+c], to[c*n+r] = complex(upper+lower, upper-lower), complex(upper+lower, lower-upper)
		}
	}
	return dst
}

// Layout lists the blocks of an operator.
type Layout []Block

// With returns the layout with one more block.
func (l Layout) With(size, multiplicity int) Layout {
	return append(l, Block{Size: size, Multiplicity: multiplicity, start: l.Len()})
}

// Len returns the length of a vector.
func (l Layout) Len() int {
	if len(l) == 0 {
		return 0
	}
	last := l[len(l)-1]
	return last.start + last.Size*last.Size
}

// Pack returns the vector of the given Hermitian blocks.
func (l Layout) Pack(blocks []*mat.CDense) []float64 {
	vector := make([]float64, 0, l.Len())
	for _, block := range blocks {
		for _, entry := range linalg.Data(block) {
			vector = append(vector, real(entry)+imag(entry))
		}
	}
	return vector
}

// Unpack returns the blocks of a vector.
func (l Layout) Unpack(vector []float64) []*mat.CDense {
	blocks := make([]*mat.CDense, len(l))
	for i, block := range l {
		blocks[i] = block.Unpack(linalg.Zeros(block.Size), vector)
	}
	return blocks
}

// Identity returns the identity as an observable.
func (l Layout) Identity() []float64 {
	vector := make([]float64, l.Len())
	for _, block := range l {
		for r := range block.Size {
			block.Of(vector)[r*block.Size+r] = 1
		}
	}
	return vector
}

// PerCopy divides each block by its multiplicity, in place, and returns the
// vector. It turns the form of a state into that of an observable.
func (l Layout) PerCopy(vector []float64) []float64 {
	for _, block := range l {
		part := block.Of(vector)
		for i := range part {
			part[i] /= float64(block.Multiplicity)
		}
	}
	return vector
}

// Span is an orthonormal basis that grows by Gram–Schmidt steps.
type Span [][]float64

// NewSpan returns the span of the identity, whose mean is always known.
func NewSpan(layout Layout) Span {
	var span Span
	span.Add(layout.Identity(), 0)
	return span
}

// Add extends the basis if vector lies further than tolerance from it. It
// returns the coordinates of vector in the basis, and whether the basis grew.
func (s *Span) Add(vector []float64, tolerance float64) (coordinates []float64, grew bool) {
	rest := slices.Clone(vector)
	coordinates = make([]float64, len(*s), len(*s)+1)
	norm := floats.Norm(rest, 2)
	for norm > tolerance {
		linalg.RejectReal(rest, *s, coordinates)
		before := norm
		// Where most of the vector has cancelled, rounding calls for another pass.
		norm = floats.Norm(rest, 2)
		if norm > max(before/2, tolerance) {
			floats.Scale(1/norm, rest)
			*s = append(*s, rest)
			return append(coordinates, norm), true
		}
	}
	return coordinates, false
}
