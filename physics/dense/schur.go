package dense

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Schur converts between 2^N matrices and spin blocks. It holds every copy of
// every block, as a 2^N × (2j+1) matrix with orthonormal columns.
type Schur struct {
	qubits int
	copies [][]*mat.CDense
}

// NewSchur builds the basis by coupling one qubit after another.
func NewSchur(qubits int) *Schur {
	copies := [][]*mat.CDense{{linalg.Identity(1)}}
	for n := 1; n <= qubits; n++ {
		next := make([][]*mat.CDense, spin.Blocks(n))
		for i, block := range copies {
			for _, multiplet := range block {
				next[i] = append(next[i], couple(multiplet, +1))
				if spin.Size(n-1, i) > 1 {
					next[i+1] = append(next[i+1], couple(multiplet, -1))
				}
			}
		}
		copies = next
	}
	return &Schur{qubits: qubits, copies: copies}
}

// couple appends a qubit to a multiplet of spin j, giving spin j + step/2.
func couple(multiplet *mat.CDense, step int) *mat.CDense {
	length, size := multiplet.Dims()
	coupled := mat.NewCDense(2*length, size+step, nil)
	put := func(bit, from, to int, sign float64, weight int) {
		if weight == 0 {
			return
		}
		for index := range length {
			coupled.Set(2*index+bit, to, linalg.Times(sign*math.Sqrt(float64(weight)/float64(size)), multiplet.At(index, from)))
		}
	}
	for row := range size {
		if step > 0 {
			put(0, row, row, 1, size-row)
			put(1, row, row+1, 1, row+1)
		} else {
			put(0, row, row-1, -1, row)
			put(1, row, row, 1, size-1-row)
		}
	}
	return coupled
}

// Observable returns ⊕ A_j ⊗ 1 for the blocks A_j.
func (s *Schur) Observable(blocks spin.Operator) *mat.CDense {
	return s.expand(blocks, func(int) float64 { return 1 })
}

// Density returns the density matrix of a permutation-invariant state.
func (s *Schur) Density(rho state.Mixed) *mat.CDense {
	return s.expand(rho.Blocks, func(i int) float64 { return 1 / float64(len(s.copies[i])) })
}

func (s *Schur) expand(blocks spin.Operator, scale func(block int) float64) *mat.CDense {
	sum := linalg.Zeros(1 << s.qubits)
	for i, block := range blocks.Dense() {
		for _, multiplet := range s.copies[i] {
			linalg.AddScaled(sum, complex(scale(i), 0), linalg.Conjugate(multiplet, block))
		}
	}
	return sum
}

// Twirl returns the average of a density matrix over all permutations of the qubits.
func (s *Schur) Twirl(rho *mat.CDense) state.Mixed {
	blocks := make([]*mat.CDense, len(s.copies))
	for i := range blocks {
		blocks[i] = linalg.Zeros(spin.Size(s.qubits, i))
		for _, multiplet := range s.copies[i] {
			linalg.AddScaled(blocks[i], 1, linalg.Conjugate(linalg.Adjoint(multiplet), rho))
		}
	}
	return state.Mixed{Blocks: spin.OperatorOf(blocks)}
}
