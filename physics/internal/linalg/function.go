package linalg

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"
)

// Compose returns V·diag(values)·V†, where V holds vectors as its columns.
func Compose(values []float64, vectors *mat.CDense) *mat.CDense {
	scaled := Clone(vectors)
	data := Data(scaled)
	for i := range data {
		data[i] = Times(values[i%len(values)], data[i])
	}
	return Mul(scaled, Adjoint(vectors))
}

// Apply returns f(a) for a Hermitian matrix a.
func Apply(f func(float64) float64, a *mat.CDense) *mat.CDense {
	values, vectors := Eigen(a)
	for i, value := range values {
		values[i] = f(value)
	}
	return Compose(values, vectors)
}

// roots replaces ascending eigenvalues by their square roots. Without the
// flooring, each rounding error of 1e-16 would become an error of 1e-8.
func roots(values []float64) []float64 {
	for i, value := range Floor(values) {
		values[i] = math.Sqrt(max(value, 0))
	}
	return values
}

// RoundingError returns how far rounding may have moved each of the ascending eigenvalues of one matrix.
func RoundingError(values []float64) float64 {
	return 2 * float64(len(values)) * Epsilon * max(-values[0], values[len(values)-1])
}

// Floor sets to zero, in place, the ascending eigenvalues of one matrix that
// are smaller in size than its rounding error.
func Floor(values []float64) []float64 {
	noise := RoundingError(values)
	for i, value := range values {
		if math.Abs(value) <= noise {
			values[i] = 0
		}
	}
	return values
}

// RootFidelity returns Tr |√a √b| for positive semidefinite a and b.
func RootFidelity(a, b *mat.CDense) float64 { return RootOf(a).Fidelity(b) }

// Root is a positive semidefinite matrix written as F†F, ready to be compared
// with many others. It is safe for concurrent use.
type Root struct {
	factor *mat.CDense // F, with as many rows as the rank; nil for rank 0
	trace  float64
}

// RootOf factorises a. Eigenvalues within rounding error of zero count as zero.
func RootOf(a *mat.CDense) Root {
	size, _ := a.Dims()
	solver := NewEigensolver(size)
	var root Root
	var rows []complex128
	for k, length := range roots(solver.Decompose(a)) {
		if length == 0 {
			continue
		}
		root.trace += length * length
		for _, entry := range solver.Vector(solver.scratch, k) {
			rows = append(rows, Times(length, cmplx.Conj(entry)))
		}
	}
	if rows != nil {
		root.factor = mat.NewCDense(len(rows)/size, size, rows)
	}
	return root
}

// Fidelity returns the root fidelity with b = G†G, which is the sum of the
// singular values of F G†.
func (r Root) Fidelity(b *mat.CDense) float64 {
	if r.factor == nil {
		return 0
	}
	// The quick way takes the roots of the eigenvalues of F b F†. It serves
	// unless one is so small that its root would magnify its rounding error.
	var sum float64
	if squares := Eigenvalues(Conjugate(r.factor, b)); squares[0] > 1e-8*r.trace*math.Abs(Trace(b)) {
		for _, square := range squares {
			sum += math.Sqrt(square)
		}
		return sum
	}
	other := RootOf(b)
	if other.factor == nil {
		return 0
	}
	// The eigenvalues of [0 M; M† 0] are plus and minus the singular values of M.
	product := Mul(r.factor, Adjoint(other.factor))
	rows, cols := product.Dims()
	doubled := Zeros(rows + cols)
	for at, entry := range Data(product) {
		doubled.Set(at/cols, rows+at%cols, entry)
		doubled.Set(rows+at%cols, at/cols, cmplx.Conj(entry))
	}
	for _, value := range Eigenvalues(doubled) {
		sum += math.Abs(value) / 2
	}
	return sum
}
