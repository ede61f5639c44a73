package noise

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/internal/transfer"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// dephase multiplies the entry between two strings by γ = 1−p for each qubit
// in which they differ. So ρ = Ψ M^⊗N Ψ†, where Ψ is diagonal and holds the
// amplitudes of the strings, and M = [1 γ; γ 1]. Block i of M^⊗N is (det M)^i
// times the symmetric power of M.
func dephase(ctx context.Context, psi state.Pure, p float64) (state.Mixed, error) {
	qubits, support := psi.Qubits(), psi.Support()
	factorials, degeneracies := comb.LogFactorials(qubits), spin.Degeneracies(qubits)
	logDeterminant, blocks := math.Log(p*(2-p)), spin.NewOperator(qubits)
	err := parallel.Each(ctx, len(blocks), func(i int) error {
		n, ofBlock := qubits-2*i, math.Log(degeneracies[i])+comb.Times(i, logDeterminant)
		var rows []int
		var amplitudes []complex128 // of the rows, with the root of the block's factor
		for _, ones := range support {
			if row := ones - i; row >= 0 && row <= n {
				rows, amplitudes = append(rows, row), append(amplitudes, linalg.Times(math.Exp((ofBlock-factorials.LogChoose(qubits, ones))/2), psi[ones]))
			}
		}
		for r, row := range rows {
			col, leading := row, 1.0
			for c := r; c < len(rows); c++ {
				for ; col < rows[c]; col++ {
					leading *= (1 - p) * spin.Ladder(n+1, col) / float64(col-row+1)
				}
				blocks[i].Set(row, col, linalg.Times(leading*overShared(n, row, col, 1-p), amplitudes[r])*cmplx.Conj(amplitudes[c]))
			}
		}
		return nil
	})
	return state.Mixed{Blocks: blocks}, err
}

// overShared returns an entry of the nth symmetric power of M, for row ≤ col, relative to its
// leading term ⟨row|(γJ₊)^d|col⟩/d! with d = col − row. The terms differ in how many ones the
// two strings share, and the leading one has the most.
func overShared(n, row, col int, gamma float64) float64 {
	sum, term := 1.0, 1.0
	for shared := row; shared > max(0, row+col-n); shared-- {
		term *= gamma * gamma * float64(shared*(n-row-col+shared)) / float64((row-shared+1)*(col-shared+1))
		sum += term
	}
	return sum
}

// flip is dephasing along x of strength 2·min(p, 1−p), after X on every qubit
// if p > ½.
func flip(ctx context.Context, psi state.Pure, p float64) (state.Mixed, error) {
	alongX := transfer.Rotor(psi.Qubits()).Transform(psi)
	if p > 0.5 {
		for ones := 1; ones < len(alongX); ones += 2 {
			alongX[ones] = -alongX[ones]
		}
	}
	rho, err := dephase(ctx, alongX, 2*min(p, 1-p))
	if err != nil {
		return rho, err
	}
	rho.Blocks, err = hadamard(ctx, rho.Blocks)
	return rho, err
}
