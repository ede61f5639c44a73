package spin

import (
	"math"
	"math/big"
)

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
