// Package coupling serves every tab and command, and is not for outside use. It
// takes one qubit out of a permutation-invariant operator, or puts one in. Local
// noise, loss and the measurement of single qubits are all made of these two.
//
// Operators are stored as states are: block i holds d_i A_i, for its multiplicity d_i.
// Block j of N−1 qubits is linked to the blocks j and j+1 of N qubits by
// Clebsch–Gordan coefficients.
package coupling

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// Out returns Tr_last(E w) on N−1 qubits, for N ≥ 1 and a Hermitian effect E on the
// last qubit. If w is a state, the trace of the result is the chance of E. It takes
// O(N³) time, or O(N²) if w lies in block 0, where the result then lies too.
func Out(w spin.Operator, effect [2][2]complex128) spin.Operator {
	rest := spin.NewOperator(w.Qubits() - 1)
	for j, block := range rest {
		eachEntry(w, j, func(row, s, col, t int, entry complex128) {
			if row <= col {
				block.Set(row, col, block.At(row, col)+effect[t][s]*entry)
			}
		})
	}
	return rest
}

// In returns w ⊗ diag(qubit) on N+1 qubits, averaged over permutations.
func In(w spin.Operator, qubit [2]float64) spin.Operator {
	qubits := w.Qubits() + 1
	joined := spin.NewOperator(qubits)
	for _, offset := range filledOffsets(w) {
		var more stripe
		more.join(stripeOf(w, offset), qubit, offsetRoots(qubits, offset))
		more.store(joined)
	}
	return joined
}

// PartialTranspose returns w transposed on its last qubit, within block j of the
// other N−1. Row 2r+s of the result has those in row r, and the last qubit in |s⟩.
func PartialTranspose(w spin.Operator, j int) spin.Block {
	block := spin.NewBlock(2 * spin.Size(w.Qubits()-1, j))
	eachEntry(w, j, func(row, s, col, t int, entry complex128) {
		if row, col = 2*row+t, 2*col+s; row <= col {
			block.Set(row, col, block.At(row, col)+entry)
		}
	})
	return block
}

// DensePartialTranspose is [PartialTranspose] as a full matrix.
func DensePartialTranspose(w spin.Operator, j int) *mat.CDense {
	size := 2 * spin.Size(w.Qubits()-1, j)
	data := make([]complex128, size*size)
	eachEntry(w, j, func(row, s, col, t int, entry complex128) { data[(2*row+t)*size+2*col+s] += entry })
	return mat.NewCDense(size, size, data)
}

// branchingRatios returns which parts of the blocks j and j+1 of N qubits have their first
// N−1 qubits in block j, divided by the size of that block.
func branchingRatios(qubits, j int) (same, next float64) {
	size := qubits - 2*j
	return float64(qubits-j+1) / float64(qubits*(size+1)), float64(j+1) / float64(qubits*max(size-1, 1))
}

// eachEntry visits, row by row, the parts of every entry ⟨row, s|w|col, t⟩, where row
// and col are in block j of the first N−1 qubits, and s and t belong to the last.
func eachEntry(w spin.Operator, j int, visit func(row, s, col, t int, entry complex128)) {
	size := spin.Size(w.Qubits()-1, j)
	same, next := branchingRatios(w.Qubits(), j)
	root := func(k int) float64 { return math.Sqrt(float64(k)) }
	for step, share := range []float64{same, next}[:min(2, len(w)-j)] {
		// Row r of this block goes to row r+step−s, with the coefficient links[r][s]/√size.
		block := w[j+step]
		links := make([][2]float64, block.Size())
		for r := range links {
			links[r] = [2]float64{root(size - r), root(r)}
			if step == 1 {
				links[r] = [2]float64{-root(r + 1), root(size - 1 - r)}
			}
		}
		var offsets []int // of the diagonals that are filled, on both sides
		for offset := 1 - len(links); offset < len(links); offset++ {
			if block.Diagonal(max(offset, -offset)) != nil {
				offsets = append(offsets, offset)
			}
		}
		for r, ofRow := range links {
			for _, offset := range offsets {
				c := r + offset
				if c < 0 || c >= len(links) {
					continue
				}
				entry := block.At(r, c)
				for s, left := range ofRow {
					for t, right := range links[c] {
						if factor := share * left * right; factor != 0 {
							visit(r+step-s, s, c+step-t, t, linalg.Times(factor, entry))
						}
					}
				}
			}
		}
	}
}
