package noise_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/coupling"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Blocks are reduced to their rank only beyond the reach of the 2^N oracle. So that is
// held to the definitions on whole blocks, which the oracle checks at small N.
func TestBlocksOfLowRankAgreeWithWholeOnes(t *testing.T) {
	const qubits = 36
	targets := []state.Pure{state.Random(qubits, rand.New(rand.NewPCG(1, 2))), state.Squeezed(qubits, 0.05), state.Coherent(qubits, 1, 2), state.Coherent(qubits, 0.01, 0)}
	for i, psi := range targets {
		for _, channel := range []noise.Channel{{Kind: noise.BitFlip, Strength: 0.02}, {Kind: noise.Depolarizing, Strength: 1e-4}, {Kind: noise.Damping, Strength: 0.2}, {Kind: noise.Dephasing, Strength: 0.6}} {
			rho, summary, err := noise.Prepared{Target: psi, Channel: channel}.Summary(t.Context())
			negativity, _ := rho.Negativity(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			var purity float64
			fisher := summary.FisherMatrix
			for j, block := range rho.Blocks {
				purity += rho.Blocks[j:j+1].Dot(rho.Blocks[j:j+1]) / spin.Degeneracies(qubits)[j]
				subtractFisher(&fisher, block)
				if j < qubits/2 {
					for _, value := range linalg.Eigenvalues(coupling.PartialTranspose(rho.Blocks, j).Dense()) {
						negativity += min(value, 0)
					}
				}
			}
			var off float64
			for _, row := range fisher {
				off += math.Abs(row[0]) + math.Abs(row[1]) + math.Abs(row[2])
			}
			if !(off < 1e-9 && math.Abs(negativity) < 1e-12 && math.Abs(purity-summary.Purity) < 1e-13) {
				t.Errorf("target %d under %s: the Fisher matrix is off by %v, the negativity by %v and the purity by %v", i, channel.Kind, off, negativity, purity-summary.Purity)
			}
		}
	}
}

func subtractFisher(g *state.FisherMatrix, block spin.Block) {
	values, columns := linalg.Eigen(block.Dense())
	kets, n := linalg.Data(linalg.Adjoint(columns)), len(values)
	for i := range kets {
		kets[i] = cmplx.Conj(kets[i])
	}
	for b, upper := range values {
		turned := angular.Spin(kets[b*n:][:n])
		for a, lower := range values[:b] {
			for k := 0; k < 9 && upper > 0; k++ {
				lower = max(lower, 0)
				product := linalg.Overlap(kets[a*n:][:n], turned[k/3]) * linalg.Overlap(turned[k%3], kets[a*n:][:n])
				g[k/3][k%3] -= 4 * (upper - lower) * (upper - lower) / (upper + lower) * real(product)
			}
		}
	}
}
