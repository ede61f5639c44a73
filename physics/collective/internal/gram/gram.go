// Package gram serves the Collective tab, and is not for outside use.
// It factorises a matrix as QR by modified Gram–Schmidt, one column
// at a time. Unlike with gonum's QR, the caller can therefore choose each column
// after seeing the earlier ones, and can stop between them.
package gram

import (
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// QR is the factorisation of the columns appended so far. The zero value has
// none. Solving is safe for concurrent use.
type QR struct {
	q [][]float64 // orthonormal columns
	r [][]float64 // column k has its k+1 upper entries

	groups   [][]float64 // the storage of q, groupSize columns at a time
	overlaps [][]float64 // of each column of q with the earlier ones of its group: rounding errors
}

// groupSize is how many columns a vector is compared with at once, which is
// twice as quick as one after another.
const groupSize = 8

// Append adds a column, and returns the new column of Q, which must not be
// changed. If the part of the column outside the span of the earlier ones is
// below tolerance times its length, Append adds nothing and returns nil.
func (f *QR) Append(column []float64, tolerance float64) []float64 {
	parts, rest := f.split(column)
	length := floats.Norm(rest, 2)
	if !(length > tolerance*floats.Norm(column, 2)) {
		return nil
	}
	place := len(f.q) % groupSize
	if place == 0 {
		f.groups = append(f.groups, make([]float64, groupSize*len(rest)))
	}
	unit := floats.ScaleTo(f.groups[len(f.groups)-1][place*len(rest):][:len(rest)], 1/length, rest)
	overlaps := make([]float64, place)
	for i, earlier := range f.q[len(f.q)-place:] {
		overlaps[i] = floats.Dot(earlier, unit)
	}
	f.q, f.r, f.overlaps = append(f.q, unit), append(f.r, append(parts, length)), append(f.overlaps, overlaps)
	return unit
}

// split returns the components of a vector along Q, and what is left of it.
func (f *QR) split(vector []float64) (parts, rest []float64) {
	parts, rest = make([]float64, len(f.q), len(f.q)+1), slices.Clone(vector)
	for g, group := range f.groups {
		first := g * groupSize
		count := min(groupSize, len(f.q)-first)
		blas64.Implementation().Dgemv(blas.NoTrans, count, len(rest), 1, group, len(rest), rest, 1, 1, parts[first:], 1)
		for k := first; k < first+count; k++ {
			// This gives the part that it would have had after the earlier ones were taken off.
			parts[k] -= floats.Dot(f.overlaps[k], parts[first:k])
			floats.AddScaled(rest, -parts[k], f.q[k])
		}
	}
	return parts, rest
}

// Solve returns the x that brings A x closest to b.
func (f *QR) Solve(b []float64) []float64 {
	x, _ := f.split(b)
	for k, column := range slices.Backward(f.r) {
		x[k] /= column[k]
		floats.AddScaled(x[:k], -x[k], column[:k])
	}
	return x
}

// SolveTransposed returns the shortest y with Aᵀ y = c.
func (f *QR) SolveTransposed(c []float64) []float64 {
	parts := make([]float64, len(c))
	for k, column := range f.r {
		parts[k] = (c[k] - floats.Dot(column[:k], parts[:k])) / column[k]
	}
	// Subtracting what y already has of each column makes up for the
	// orthogonality that Q has lost to rounding.
	y := make([]float64, len(f.q[0]))
	for k, q := range slices.Backward(f.q) {
		floats.AddScaled(y, parts[k]-floats.Dot(q, y), q)
	}
	return y
}

// Complement returns an orthonormal basis of the vectors of the given length that
// are orthogonal to every column.
func (f *QR) Complement(length int) [][]float64 {
	// Each is made from the unit vector that is farthest from the span so far.
	outside := slices.Repeat([]float64{1}, length)
	take := func(direction []float64) {
		for i, entry := range direction {
			outside[i] -= entry * entry
		}
	}
	for _, column := range f.q {
		take(column)
	}
	basis := slices.Clone(f.q)
	for len(basis) < length {
		direction := make([]float64, length)
		direction[floats.MaxIdx(outside)] = 1
		linalg.RejectReal(direction, basis, nil)
		linalg.RejectReal(direction, basis, nil) // it restores the orthogonality that cancellation took
		floats.Scale(1/floats.Norm(direction, 2), direction)
		take(direction)
		basis = append(basis, direction)
	}
	return basis[len(f.q):]
}
