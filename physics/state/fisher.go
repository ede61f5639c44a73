package state

import (
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// Fisher is the quantum Fisher information for rotations about each axis:
// 2 Σ (λ_a − λ_b)²/(λ_a + λ_b) |⟨a|J|b⟩|², or 4 Var J for a pure state.
// A value above N shows entanglement.
type Fisher struct{ X, Y, Z float64 }

func (f *Fisher) add(factor float64, other Fisher) {
	f.X += factor * other.X
	f.Y += factor * other.Y
	f.Z += factor * other.Z
}

func (psi Pure) fisher() Fisher {
	var variance [3]float64
	x, y, z := make(Pure, len(psi)), make(Pure, len(psi)), make(Pure, len(psi))
	for row, amplitude := range psi {
		addSpin(x, y, z, row, amplitude)
	}
	for i, moved := range []Pure{x, y, z} {
		cmplxs.AddScaled(moved, -cmplxs.Dot(psi, moved), psi)
		variance[i] = real(cmplxs.Dot(moved, moved))
	}
	return Fisher{X: 4 * variance[0], Y: 4 * variance[1], Z: 4 * variance[2]}
}

// addSpin adds amplitude·J_a|row⟩ to x, y and z, for a = x, y and z.
func addSpin(x, y, z []complex128, row int, amplitude complex128) {
	size := len(z)
	z[row] += linalg.Times(float64(size-1)/2-float64(row), amplitude)
	if row > 0 {
		raised := linalg.Times(spin.Ladder(size, row-1)/2, amplitude)
		x[row-1] += raised
		y[row-1] -= 1i * raised
	}
	if row+1 < size {
		lowered := linalg.Times(spin.Ladder(size, row)/2, amplitude)
		x[row+1] += lowered
		y[row+1] += 1i * lowered
	}
}

// blockFisher returns the part of one block σ_j. The formula is homogeneous
// of degree 1 in the eigenvalues, so σ_j already counts all d_j copies.
func blockFisher(size int, sectors []spin.Sector) Fisher {
	sectorOf := make([]int, size)
	for s, sector := range sectors {
		for _, row := range sector.Rows {
			sectorOf[row] = s
		}
	}
	var total Fisher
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
				addSpin(x, y, z, row, sector.Vectors.At(r, b))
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
func transitions(value float64, to spin.Sector, x, y, z []complex128) Fisher {
	var sum Fisher
	vectors, size := linalg.Data(to.Vectors), len(to.Rows)
	for a, lower := range to.Values {
		lower = max(lower, 0)
		if value-lower <= sameLevel*value {
			break
		}
		var jx, jy, jz complex128
		for r, row := range to.Rows {
			bra := cmplx.Conj(vectors[r*size+a])
			jx += bra * x[row]
			jy += bra * y[row]
			jz += bra * z[row]
		}
		sum.add(4*(value-lower)*((value-lower)/(value+lower)), Fisher{linalg.Abs2(jx), linalg.Abs2(jy), linalg.Abs2(jz)})
	}
	return sum
}
