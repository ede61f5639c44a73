package state

import (
	"math/cmplx"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// Husimi returns Q(θ, φ) = ⟨θ,φ|ρ|θ,φ⟩, the fidelity with the coherent state
// in that direction, as one row for each θ with one entry for each φ.
func (rho Mixed) Husimi(thetas, phis []float64) [][]float64 {
	symmetric := rho.Blocks[0]
	q := make([][]float64, len(thetas))
	for i, theta := range thetas {
		q[i] = make([]float64, len(phis))
		coherent := Coherent(rho.Qubits(), theta, 0)
		// Each diagonal of the block is one harmonic in φ.
		for offset := range symmetric.Size() {
			var harmonic complex128
			for row, entry := range symmetric.Diagonal(offset) {
				harmonic += linalg.Times(real(coherent[row])*real(coherent[row+offset]), entry)
			}
			if harmonic == 0 {
				continue
			}
			for j, phi := range phis {
				q[i][j] += real(harmonic * cmplx.Rect(float64(min(offset+1, 2)), float64(offset)*phi))
			}
		}
		for j := range phis {
			q[i][j] = max(q[i][j], 0)
		}
	}
	return q
}
