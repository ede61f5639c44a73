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

// FoldedPartialTranspose is [PartialTranspose] as a full matrix, which the caller releases.
func FoldedPartialTranspose(w spin.Operator, j int) linalg.Folded {
	transposed := linalg.NewFolded(2 * spin.Size(w.Qubits()-1, j))
	for step := range min(2, len(w)-j) {
		share, links := branch(w.Qubits(), j, step)
		block := linalg.Fold(len(links), w[j+step].Diagonal)
		for r := range links {
			for s, left := range links[r] {
				for t := 0; t < 2 && left != 0; t++ {
					row := transposed.Row(2*(r+step-s) + t)
					for c, entry := range block.Row(r) {
						if right := links[c][t]; right != 0 {
							row[2*(c+step-t)+s] += share * left * right * entry
						}
					}
				}
			}
		}
		block.Release()
	}
	return transposed
}

// branchingRatios returns which parts of the blocks j and j+1 of N qubits have their first
// N−1 qubits in block j, divided by the size of that block.
func branchingRatios(qubits, j int) (same, next float64) {
	size := qubits - 2*j
	return float64(qubits-j+1) / float64(qubits*(size+1)), float64(j+1) / float64(qubits*max(size-1, 1))
}

// branch returns the branching ratio of block j+step of N qubits, and its Clebsch–Gordan
// coefficients times √size: links[r][s] takes row r to row r+step−s of block j, with the
// last qubit in |s⟩.
func branch(qubits, j, step int) (share float64, links [][2]float64) {
	size := spin.Size(qubits-1, j)
	same, next := branchingRatios(qubits, j)
	root := func(k int) float64 { return math.Sqrt(float64(k)) }
	links = make([][2]float64, spin.Size(qubits, j+step))
	for r := range links {
		links[r] = [2]float64{root(size - r), root(r)}
		if step == 1 {
			links[r] = [2]float64{-root(r + 1), root(size - 1 - r)}
		}
	}
	return [2]float64{same, next}[step], links
}

// eachEntry visits, row by row, the parts of every entry ⟨row, s|w|col, t⟩, where row
// and col are in block j of the first N−1 qubits, and s and t belong to the last.
func eachEntry(w spin.Operator, j int, visit func(row, s, col, t int, entry complex128)) {
	for step := range min(2, len(w)-j) {
		block := w[j+step]
		share, links := branch(w.Qubits(), j, step)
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
