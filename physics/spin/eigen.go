package spin

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// Sector is a set of rows of a block that no entry links to any other row,
// with the block diagonalised on it.
type Sector struct {
	Rows    []int       // ascending
	Values  []float64   // ascending; those lost in rounding error are zero
	Vectors *mat.CDense // entry (a, b) is component Rows[a] of eigenvector b
}

// Eigen diagonalises the block sector by sector. A diagonal block therefore
// takes linear time, and keeps the digits of even its smallest eigenvalues.
func (b Block) Eigen() []Sector {
	groups := b.linkedRows()
	sectors := make([]Sector, len(groups))
	one := linalg.Identity(1)
	for i, rows := range groups {
		if len(rows) == 1 {
			sectors[i] = Sector{Rows: rows, Values: []float64{real(b.At(rows[0], rows[0]))}, Vectors: one}
			continue
		}
		values, vectors := linalg.Eigen(b.on(rows))
		sectors[i] = Sector{Rows: rows, Values: linalg.Floor(values), Vectors: vectors}
	}
	return sectors
}

// Eigenvalues returns the values of [Block.Eigen], sector after sector, in a
// fraction of its time.
func (b Block) Eigenvalues() []float64 {
	values := make([]float64, 0, b.Size())
	for _, rows := range b.linkedRows() {
		switch first := real(b.At(rows[0], rows[0])); len(rows) {
		case 1:
			values = append(values, first)
		case 2:
			second := real(b.At(rows[1], rows[1]))
			mean, half := (first+second)/2, math.Hypot((first-second)/2, cmplx.Abs(b.At(rows[0], rows[1])))
			values = append(values, mean-half, mean+half)
			linalg.Floor(values[len(values)-2:])
		default:
			values = append(values, linalg.Floor(linalg.Eigenvalues(b.on(rows)))...)
		}
	}
	return values
}

// on returns the block restricted to some rows and the same columns.
func (b Block) on(rows []int) *mat.CDense {
	if len(rows) == b.Size() {
		return b.Dense()
	}
	matrix := linalg.Zeros(len(rows))
	for r, row := range rows {
		for c, col := range rows {
			matrix.Set(r, c, b.At(row, col))
		}
	}
	return matrix
}

// linkedRows returns the connected components of the graph of nonzero entries.
func (b Block) linkedRows() [][]int {
	parent := make([]int, b.Size())
	for row := range parent {
		parent[row] = row
	}
	root := func(row int) int {
		for parent[row] != row {
			parent[row] = parent[parent[row]]
			row = parent[row]
		}
		return row
	}
	for offset := 1; offset < b.Size(); offset++ {
		for row, entry := range b.diagonals[offset] {
			if entry != 0 {
				first, second := root(row), root(row+offset)
				parent[max(first, second)] = min(first, second)
			}
		}
	}
	// All groups share one array, since most are single rows.
	counts, index, free := make([]int, b.Size()), make([]int, b.Size()), make([]int, b.Size())
	for row := range parent {
		counts[root(row)]++
	}
	groups := make([][]int, 0, b.Size())
	for row := range parent {
		if root(row) == row {
			index[row] = len(groups)
			groups, free = append(groups, free[:0:counts[row]]), free[counts[row]:]
		}
		group := index[root(row)]
		groups[group] = append(groups[group], row)
	}
	return groups
}
