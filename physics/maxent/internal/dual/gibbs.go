package dual

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/maxent/internal/packed"
)

// gibbs is the state exp(H)/Z of a block-diagonal H, with its eigenbasis.
type gibbs struct {
	blocks []gibbsBlock
	state  []float64
	logZ   float64
}

type gibbsBlock struct {
	packed.Block
	solver  *linalg.Eigensolver
	matrix  *mat.CDense  // scratch
	levels  []float64    // eigenvalues of H plus ln multiplicity, ascending
	vectors []complex128 // eigenvectors, as columns
	weights []float64    // exp(level)/Z
}

func newGibbs(layout packed.Layout) *gibbs {
	g := &gibbs{state: make([]float64, layout.Len())}
	for _, block := range layout {
		g.blocks = append(g.blocks, gibbsBlock{
			Block: block, solver: linalg.NewEigensolver(block.Size),
			matrix: linalg.Zeros(block.Size), weights: make([]float64, block.Size),
		})
	}
	return g
}

// set makes g the state of the given exponent H.
func (g *gibbs) set(exponent []float64) {
	top := math.Inf(-1)
	for i := range g.blocks {
		b := &g.blocks[i]
		levels, vectors := b.solver.Solve(b.Unpack(b.matrix, exponent))
		b.levels, b.vectors = levels, linalg.Data(vectors)
		shift := math.Log(float64(b.Multiplicity))
		for k := range levels {
			levels[k] += shift
		}
		top = max(top, levels[b.Size-1])
	}
	var z float64
	for _, b := range g.blocks {
		for k, level := range b.levels {
			b.weights[k] = 0
			if level-top > negligibleLevel {
				b.weights[k] = math.Exp(level - top)
			}
			z += b.weights[k]
		}
	}
	g.logZ = top + math.Log(z)
	for i := range g.blocks {
		g.blocks[i].compose(g.state, z)
	}
}

// negligibleLevel is the log of a weight that counts as zero. It keeps
// products of weights clear of the slow subnormal numbers.
const negligibleLevel = -80

// compose divides the weights by z and writes V·diag(weights)·V† into state.
func (b *gibbsBlock) compose(state []float64, z float64) {
	n, first := b.Size, 0
	for k := range b.weights {
		if b.weights[k] /= z; b.weights[k] == 0 {
			first = k + 1
		}
	}
	out, scaled := b.Of(state), linalg.Data(b.matrix)[:n-first]
	for c := range n {
		for k := range scaled {
			scaled[k] = linalg.Times(b.weights[first+k], cmplx.Conj(b.vectors[c*n+first+k]))
		}
		for r := 0; r <= c; r++ {
			store(out, n, r, c, dot(scaled, b.vectors[r*n+first:]))
		}
	}
}

// store writes entry (r, c) of a packed n×n block, and its mirror image.
func store(block []float64, n, r, c int, entry complex128) {
	block[r*n+c], block[c*n+r] = real(entry)+imag(entry), real(entry)-imag(entry)
}

// dot returns Σ a_i b_i over the length of a, without conjugation.
func dot(a, b []complex128) complex128 {
	b = b[:len(a)]
	var sum complex128
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}
