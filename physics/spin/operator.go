package spin

import (
	"math"
	"math/big"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

// Operator is a Hermitian permutation-invariant operator: one [Block] for each
// total spin, largest first.
//
// An observable holds its plain blocks A_j. A state holds σ_j = d_j A_j, whose
// traces add up to 1, so that [Operator.Dot] of the two is the expectation.
type Operator []Block

// NewOperator returns the zero operator on N qubits.
func NewOperator(qubits int) Operator {
	operator := make(Operator, Blocks(qubits))
	for i := range operator {
		operator[i] = NewBlock(Size(qubits, i))
	}
	return operator
}

// OperatorOf returns the operator with the given Hermitian blocks.
func OperatorOf(blocks []*mat.CDense) Operator {
	operator := make(Operator, len(blocks))
	for i, matrix := range blocks {
		operator[i] = BlockOf(matrix)
	}
	return operator
}

// Qubits returns N.
func (o Operator) Qubits() int { return o[0].Size() - 1 }

// Dense returns the blocks as full matrices: about N³/6 entries.
func (o Operator) Dense() []*mat.CDense {
	blocks := make([]*mat.CDense, len(o))
	for i, block := range o {
		blocks[i] = block.Dense()
	}
	return blocks
}

// Dot returns Σ_j Tr(o_j other_j), with no multiplicities.
func (o Operator) Dot(other Operator) float64 {
	var sum float64
	for i, block := range o {
		for offset, diagonal := range block.diagonals {
			for row, entry := range other[i].diagonals[offset] {
				if diagonal != nil {
					sum += float64(min(offset+1, 2)) * real(cmplx.Conj(diagonal[row])*entry)
				}
			}
		}
	}
	return sum
}

// Block is a Hermitian matrix stored by its upper diagonals. A diagonal that is
// zero takes no memory: GHZ and Dicke states fill only one or two, even under
// noise. Copies of a Block share their entries.
type Block struct {
	diagonals [][]complex128
}

// NewBlock returns the zero block with size rows.
func NewBlock(size int) Block { return Block{diagonals: make([][]complex128, size)} }

// BlockOf returns the Hermitian block with the upper triangle of matrix.
func BlockOf(matrix *mat.CDense) Block {
	size, _ := matrix.Dims()
	block := NewBlock(size)
	for row := range size {
		for col := row; col < size; col++ {
			block.Set(row, col, matrix.At(row, col))
		}
	}
	return block
}

// Size returns the number of rows.
func (b Block) Size() int { return len(b.diagonals) }

// Diagonal returns the entries (r, r+offset), sharing their storage, or nil if
// none was ever set.
func (b Block) Diagonal(offset int) []complex128 { return b.diagonals[offset] }

// At returns one entry.
func (b Block) At(row, col int) complex128 {
	diagonal := b.diagonals[max(row, col)-min(row, col)]
	if diagonal == nil {
		return 0
	} else if row > col {
		return cmplx.Conj(diagonal[col])
	}
	return diagonal[row]
}

// Set sets an entry and its mirror image. Goroutines may set entries of
// different diagonals at the same time.
func (b Block) Set(row, col int, entry complex128) {
	switch {
	case row > col:
		row, col, entry = col, row, cmplx.Conj(entry)
	case row == col:
		entry = complex(real(entry), 0)
	}
	if b.diagonals[col-row] == nil {
		if entry == 0 {
			return
		}
		b.diagonals[col-row] = make([]complex128, b.Size()-(col-row))
	}
	b.diagonals[col-row][row] = entry
}

// Trace returns the sum of the main diagonal.
func (b Block) Trace() float64 {
	var sum float64
	for _, entry := range b.diagonals[0] {
		sum += real(entry)
	}
	return sum
}

// Dense returns the block as a full matrix.
func (b Block) Dense() *mat.CDense {
	size := b.Size()
	data := make([]complex128, size*size)
	for offset, diagonal := range b.diagonals {
		for row, entry := range diagonal {
			data[(row+offset)*size+row], data[row*size+row+offset] = cmplx.Conj(entry), entry
		}
	}
	return mat.NewCDense(size, size, data)
}

// Expectation returns ⟨vector|b|vector⟩.
func (b Block) Expectation(vector []complex128) float64 {
	var total float64
	for offset, diagonal := range b.diagonals {
		var sum float64
		for row, entry := range diagonal {
			sum += real(cmplx.Conj(vector[row]) * entry * vector[row+offset])
		}
		total += float64(min(offset+1, 2)) * sum
	}
	return total
}

// Blocks returns the number of spin blocks of N qubits.
func Blocks(qubits int) int { return qubits/2 + 1 }

// Size returns 2j+1, the number of rows of a block.
func Size(qubits, block int) int { return qubits - 2*block + 1 }

// J returns the total spin of a block.
func J(qubits, block int) float64 { return float64(qubits)/2 - float64(block) }

// Multiplicities returns how often each block occurs: d_j = C(N, i) − C(N, i−1).
func Multiplicities(qubits int) []*big.Int {
	counts := make([]*big.Int, Blocks(qubits))
	previous, current := new(big.Int), big.NewInt(1)
	for i := range counts {
		counts[i] = new(big.Int).Sub(current, previous)
		previous.Set(current)
		current.Mul(current, big.NewInt(int64(qubits-i))).Quo(current, big.NewInt(int64(i+1)))
	}
	return counts
}

// Degeneracies returns [Multiplicities] rounded to float64, which holds them
// for N ≤ 1023.
func Degeneracies(qubits int) []float64 {
	rounded := make([]float64, Blocks(qubits))
	for i, count := range Multiplicities(qubits) {
		rounded[i], _ = count.Float64()
	}
	return rounded
}

// Ladder returns ⟨row|J₊|row+1⟩ in a block of the given size. The same entry
// of J_x is half of it, and that of J_y is −i/2 times it.
func Ladder(size, row int) float64 { return math.Sqrt(float64((row + 1) * (size - 1 - row))) }
