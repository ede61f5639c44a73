package convert

import (
	"iter"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// tolerance is how far an entry or a probability may be off through rounding.
const tolerance = 1e-12

// Strategy is a random choice among tests (Eq. 3). Its methods change nothing,
// and need a strategy that [Strategy.Validate] accepts. Matrices must be
// contiguous, with the first qubit as the most significant bit.
type Strategy struct {
	Qubits int
	Tests  []Test
}

// Test is a two-step test Σ M_a ⊗ N_a (Eq. 23).
type Test struct {
	Probability float64 // μ
	// Second lists the qubits of subsystem B, in the order of the factors of its
	// matrices. Subsystem A is the other qubits, in ascending order.
	Second []int
	// Branches need not cover every outcome on A. Any other outcome fails.
	Branches []Branch
}

// Branch is an outcome on A and what follows on B: N_a = Σ Accept[i]·Setting[i].
type Branch struct {
	Outcome *mat.CDense   // the effect M_a
	Setting []*mat.CDense // the effects of the measurement on B, which add up to 1
	Accept  []float64     // the probability of a pass after each of them
}

// Operator returns the verification operator Ω.
func (s Strategy) Operator() *mat.CDense {
	omega := linalg.Zeros(1 << s.Qubits)
	entries := linalg.Data(omega)
	for _, test := range s.Tests {
		places := test.layout(s.Qubits)
		for _, branch := range test.Branches {
			for i, effect := range branch.Setting {
				weight := test.Probability * branch.Accept[i]
				for at, entry := range places.product(branch.Outcome, effect) {
					entries[at[0]<<s.Qubits|at[1]] += linalg.Times(weight, entry)
				}
			}
		}
	}
	return omega
}

// Gap returns the spectral gap 1 − λ₂ of Ω.
func (s Strategy) Gap() float64 {
	values := linalg.Eigenvalues(s.Operator())
	return 1 - values[len(values)-2]
}

// layout holds, for A and for B, the bits that each basis state of the
// subsystem sets in an index of the whole system.
type layout [2][]int

func (t Test) layout(qubits int) layout {
	places := layout{{0}, {0}}
	add := func(side, qubit int) {
		var longer []int
		for _, index := range places[side] {
			longer = append(longer, index, index|1<<(qubits-1-qubit))
		}
		places[side] = longer
	}
	for qubit := range qubits {
		if !slices.Contains(t.Second, qubit) {
			add(0, qubit)
		}
	}
	for _, qubit := range t.Second {
		add(1, qubit)
	}
	return places
}

// product yields the row, column and value of the entries of a ⊗ b, leaving out
// those where a vanishes.
func (l layout) product(a, b *mat.CDense) iter.Seq2[[2]int, complex128] {
	return func(yield func([2]int, complex128) bool) {
		for i, left := range linalg.Data(a) {
			if left == 0 {
				continue
			}
			row, col := l[0][i/len(l[0])], l[0][i%len(l[0])]
			for j, right := range linalg.Data(b) {
				if !yield([2]int{row | l[1][j/len(l[1])], col | l[1][j%len(l[1])]}, left*right) {
					return
				}
			}
		}
	}
}
