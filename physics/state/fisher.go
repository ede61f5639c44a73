package state

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// Fisher is the quantum Fisher information for rotations about each axis:
// 2 Σ (λ_a − λ_b)²/(λ_a + λ_b) |⟨a|J|b⟩|², or 4 Var J for a pure state.
// A value above N shows entanglement.
type Fisher struct{ X, Y, Z float64 }

// FisherMatrix is the symmetric matrix G, indexed by x, y and z, for which
// n·G·n is the quantum Fisher information for rotations about the axis n.
type FisherMatrix [3][3]float64

func (g *FisherMatrix) add(factor float64, other FisherMatrix) {
	for a := range 3 {
		for b := range 3 {
			g[a][b] += factor * other[a][b]
		}
	}
}

// addTransition adds the term of two eigenvectors, given ⟨a|J|b⟩ for x, y and z.
func (g *FisherMatrix) addTransition(weight float64, x, y, z complex128) {
	times := func(p, q complex128) float64 { return weight * (real(p)*real(q) + imag(p)*imag(q)) }
	g[0][0], g[1][1], g[2][2] = g[0][0]+times(x, x), g[1][1]+times(y, y), g[2][2]+times(z, z)
	g[0][1], g[0][2], g[1][2] = g[0][1]+times(x, y), g[0][2]+times(x, z), g[1][2]+times(y, z)
	g[1][0], g[2][0], g[2][1] = g[0][1], g[0][2], g[1][2]
}

func (g *FisherMatrix) diagonal() Fisher { return Fisher{X: g[0][0], Y: g[1][1], Z: g[2][2]} }

// Best returns the largest Fisher information over all axes, and an axis that
// has it: x, y or z if one of them does.
func (g FisherMatrix) Best() (float64, spin.Axis) {
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(3, slices.Concat(g[0][:], g[1][:], g[2][:])), true) {
		return math.NaN(), spin.Axis{}
	}
	best := eigen.Values(nil)[2]
	for a, axis := range []spin.Axis{{X: 1}, {Y: 1}, {Z: 1}} {
		if g[a][a] >= best*(1-1e-13) {
			return g[a][a], axis
		}
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	n := mat.Col(nil, 2, &vectors)
	if floats.Max(n) < -floats.Min(n) { // an axis and its opposite are alike
		floats.Scale(-1, n)
	}
	return best, spin.Axis{X: n[0], Y: n[1], Z: n[2]}
}

// FisherDepth returns the entanglement depth that a Fisher information shows:
// the least k for which groups of at most k qubits can reach it. Such groups
// give at most ⌊N/k⌋k² + (N mod k)².
func FisherDepth(qubits int, fisher float64) int {
	for k := 1; k < qubits; k++ {
		if rest := qubits % k; fisher <= float64(qubits/k*k*k+rest*rest)*(1+sameLevel) {
			return k
		}
	}
	return qubits
}

// Fisher returns the Fisher information alone, without the rest of [Mixed.Summary].
func (rho Mixed) Fisher(ctx context.Context) (FisherMatrix, error) {
	parts := make([]FisherMatrix, len(rho.Blocks))
	err := parallel.Each(ctx, len(parts), func(i int) error {
		if block := rho.Blocks[i]; block.Trace() > emptyBlock {
			_, parts[i] = diagonalise(block)
		}
		return nil
	})
	var total FisherMatrix
	for _, part := range parts {
		total.add(1, part)
	}
	return total, err
}

// diagonalise returns the eigenvalues of one block σ_j, and its part of the Fisher
// information. The formula is homogeneous of degree 1 in the eigenvalues, so σ_j
// already counts all d_j copies.
func diagonalise(block spin.Block) (values []eigenvalue, fisher FisherMatrix) {
	size := block.Size()
	values = make([]eigenvalue, 0, size)
	if isLinked(block) {
		found, fisher := diagonaliseLinked(block)
		return appendSector(values, found), fisher
	}
	for offset := 1; offset < size; offset++ {
		if block.Diagonal(offset) != nil {
			sectors := block.Eigen()
			for _, sector := range sectors {
				values = appendSector(values, sector.Values)
			}
			return values, sectorFisher(size, sectors)
		}
	}
	// The block is diagonal. J_x and J_y link neighbouring rows, and J_z links none.
	for row := range size {
		values = append(values, eigenvalue{value: real(block.At(row, row))})
		if row > 0 {
			a, b := values[row-1].value, values[row].value
			fisher[0][0] += pairWeight(max(a, b), min(a, b)) * angular.LadderSquared(size, row-1) / 4
		}
	}
	fisher[1][1] = fisher[0][0]
	return values, fisher
}

// isLinked reports whether each row of a block is linked to the next. Such a block is
// one sector, and is best treated as a full matrix.
func isLinked(block spin.Block) bool {
	return block.Size() > 1 && block.Diagonal(1) != nil && !slices.Contains(block.Diagonal(1), 0)
}

// diagonaliseLinked is diagonalise for a block of one sector.
func diagonaliseLinked(block spin.Block) (values []float64, fisher FisherMatrix) {
	size := block.Size()
	folded := linalg.Fold(size, block.Diagonal)
	defer folded.Release()
	found, vectors, lowRank := folded.LowRankEigen()
	if !lowRank && floats.Dot(folded.Data, folded.Data) < emptyBlock*emptyBlock {
		found = folded.Eigenvalues()
	} else if !lowRank {
		found, vectors = folded.Eigen()
		linalg.Floor(found)
	}
	if len(vectors) > 0 {
		fisher = fisherOf(found, vectors, folded.Bras(vectors))
	}
	values = make([]float64, size)
	copy(values, found)
	slices.Sort(values)
	return linalg.Floor(values), fisher
}

// fisherOf returns the Fisher information of a block from its ascending eigenvalues and
// their vectors. Those with the value 0 may be left out.
func fisherOf(values []float64, vectors [][]complex128, bras linalg.Bras) (fisher FisherMatrix) {
	size := len(vectors[0])
	buffer, ladder := make([]complex128, 6*size), angular.HalfLadder(size)
	var turned, elements [3][]complex128
	for axis := range 3 {
		turned[axis], elements[axis] = buffer[2*axis*size:][:size], buffer[(2*axis+1)*size:][:size]
	}
	for b, vector := range vectors {
		if values[b] <= 0 {
			continue
		}
		angular.SpinTo(turned, vector, ladder)
		for axis := range 3 {
			bras.Overlaps(elements[axis][:b], turned[axis])
		}
		for a := range b {
			fisher.addTransition(pairWeight(values[b], values[a]), elements[0][a], elements[1][a], elements[2][a])
		}
		if len(vectors) < size { // what J|b⟩ has outside the vectors is its part in all those with the value 0
			for _, part := range turned {
				linalg.Reject(part, vectors)
			}
			for row := range vector {
				fisher.addTransition(4*values[b], turned[0][row], turned[1][row], turned[2][row])
			}
		}
	}
	return fisher
}

// pairWeight returns 4(a−b)²/(a+b) for two eigenvalues, with negative ones taken as 0.
// It is 0 unless a exceeds b by more than rounding error.
func pairWeight(a, b float64) float64 {
	if b = max(b, 0); a-b <= sameLevel*a {
		return 0
	}
	return 4 * (a - b) * ((a - b) / (a + b))
}

// sectorFisher returns the Fisher information of a block from its eigenvectors.
func sectorFisher(size int, sectors []spin.Sector) FisherMatrix {
	sectorOf := make([]int, size)
	for s, sector := range sectors {
		for _, row := range sector.Rows {
			sectorOf[row] = s
		}
	}
	var total FisherMatrix
	x, y, z := make([]complex128, size), make([]complex128, size), make([]complex128, size)
	reached := make([]int, len(sectors)) // the last sector, plus 1, that J linked to each
	var linked []spin.Sector
	for s, sector := range sectors {
		first, last := max(sector.Rows[0]-1, 0), min(sector.Rows[len(sector.Rows)-1]+1, size-1)
		linked = linked[:0]
		for _, other := range sectorOf[first : last+1] {
			if reached[other] != s+1 {
				reached[other] = s + 1
				linked = append(linked, sectors[other])
			}
		}
		for b, value := range sector.Values {
			if value <= 0 {
				continue
			}
			for r, row := range sector.Rows {
				angular.AddSpin(x, y, z, row, sector.Vectors.At(r, b))
			}
			for _, other := range linked {
				total.add(1, transitions(value, other, x, y, z))
			}
			clear(x[first : last+1])
			clear(y[first : last+1])
			clear(z[first : last+1])
		}
	}
	return total
}

// transitions sums the terms between an eigenvector |b⟩, given as its value
// and J_a|b⟩, and the eigenvectors of to with smaller values, in both orders.
func transitions(value float64, to spin.Sector, x, y, z []complex128) FisherMatrix {
	var sum FisherMatrix
	vectors, size := linalg.Data(to.Vectors), len(to.Rows)
	for a, lower := range to.Values {
		weight := pairWeight(value, lower)
		if weight == 0 {
			break
		}
		var jx, jy, jz complex128
		for r, row := range to.Rows {
			bra := cmplx.Conj(vectors[r*size+a])
			jx += bra * x[row]
			jy += bra * y[row]
			jz += bra * z[row]
		}
		sum.addTransition(weight, jx, jy, jz)
	}
	return sum
}
