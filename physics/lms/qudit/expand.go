package qudit

import (
	"fmt"
	"slices"
)

// Expand returns the γ with Σ_j γ_j Φ_j = Σ_i vector_i Ψ_i. So vector holds the
// amplitude of any one string with the occupations i, in the order of
// [Basis.Indices]. It takes O(d·N·dimension) time.
//
// The matrix of Eq. A5 is a product of Vandermonde matrices, one for each level,
// cut down to the indices with a sum of at most N. Each of them is a lower
// triangular factor times an upper one, and the cut keeps that: it is the
// induction of Appendix A. So all lower factors are undone, then all upper ones,
// by the steps of Björck and Pereyra.
func (b *Basis) Expand(vector []complex128) ([]complex128, error) {
	if len(vector) != len(b.indices) {
		return nil, fmt.Errorf("the vector has %d entries, not %d", len(vector), len(b.indices))
	}
	gamma := slices.Clone(vector)
	for _, undo := range []func(line, nodes []complex128){undoLower, undoUpper} {
		for k, nodes := range b.nodes {
			b.alongLines(gamma, k, func(line []complex128) { undo(line, nodes) })
		}
	}
	return gamma, nil
}

// alongLines applies change to each run of entries whose indices differ only at k.
func (b *Basis) alongLines(vector []complex128, k int, change func(line []complex128)) {
	line := make([]complex128, 0, b.parties+1)
	for start, index := range b.indices {
		if index[k] > 0 {
			continue
		}
		line = line[:0]
		for p := start; p >= 0; p = b.above[k][p] {
			line = append(line, vector[p])
		}
		change(line)
		for i, p := 0, start; p >= 0; i, p = i+1, b.above[k][p] {
			vector[p] = line[i]
		}
	}
}

// undoLower turns the moments Σ γ a^i into those of Newton's polynomials.
func undoLower(line, nodes []complex128) {
	for step := range len(line) - 1 {
		for i := len(line) - 1; i > step; i-- {
			line[i] -= nodes[step] * line[i-1]
		}
	}
}

// undoUpper turns the moments of Newton's polynomials into the weights γ.
func undoUpper(line, nodes []complex128) {
	for step := len(line) - 2; step >= 0; step-- {
		for i := step + 1; i < len(line); i++ {
			line[i] /= nodes[i] - nodes[i-step-1]
		}
		for i := step; i < len(line)-1; i++ {
			line[i] -= line[i+1]
		}
	}
}
