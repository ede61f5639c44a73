// Package gram factorises a matrix as QR by modified Gram–Schmidt, one column
// at a time. Unlike with gonum's QR, the caller can therefore choose each column
// after seeing the earlier ones, and can stop between them.
package gram

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// QR is the factorisation of the columns appended so far. The zero value has
// none. Solving is safe for concurrent use.
type QR struct {
	q [][]float64 // orthonormal columns
	r [][]float64 // column k has its k+1 upper entries
}

// Append adds a column, and returns the new column of Q, which must not be
// changed. If the part of the column outside the span of the earlier ones is
// below tolerance times its length, Append adds nothing and returns nil.
func (f *QR) Append(column []float64, tolerance float64) []float64 {
	parts, rest := f.split(column)
	length := floats.Norm(rest, 2)
	if !(length > tolerance*floats.Norm(column, 2)) {
		return nil
	}
	floats.Scale(1/length, rest)
	f.q, f.r = append(f.q, rest), append(f.r, append(parts, length))
	return rest
}

// split returns the components of a vector along Q, and what is left of it.
func (f *QR) split(vector []float64) (parts, rest []float64) {
	parts, rest = make([]float64, len(f.q), len(f.q)+1), slices.Clone(vector)
	for k, q := range f.q {
		parts[k] = floats.Dot(q, rest)
		floats.AddScaled(rest, -parts[k], q)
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
