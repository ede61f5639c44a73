// Package linalg serves every tab and command, and is not for outside use.
// It supplies the complex linear algebra that gonum's mat lacks:
// products, a Hermitian eigensolver and functions of Hermitian matrices.
//
// Every matrix must be contiguous (made by mat.NewCDense, not a slice of one).
package linalg

import (
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/cblas128"
	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Zeros returns the n×n zero matrix.
func Zeros(n int) *mat.CDense { return mat.NewCDense(n, n, nil) }

// Table returns rows real vectors of zeros, of the given length, in one allocation.
func Table(rows, length int) [][]float64 {
	data, vectors := make([]float64, rows*length), make([][]float64, rows)
	for i := range vectors {
		vectors[i] = data[i*length : (i+1)*length : (i+1)*length]
	}
	return vectors
}

// Identity returns the n×n identity matrix.
func Identity(n int) *mat.CDense {
	m := Zeros(n)
	for i := range n {
		m.Set(i, i, 1)
	}
	return m
}

// Data returns the entries of a, row by row, sharing its storage.
func Data(a *mat.CDense) []complex128 { return a.RawCMatrix().Data }

// Clone returns a copy of a.
func Clone(a *mat.CDense) *mat.CDense {
	rows, cols := a.Dims()
	return mat.NewCDense(rows, cols, slices.Clone(Data(a)))
}

// AddScaled adds factor·a to dst.
func AddScaled(dst *mat.CDense, factor complex128, a *mat.CDense) {
	cmplxs.AddScaled(Data(dst), factor, Data(a))
}

// Scale multiplies a by factor in place and returns it.
func Scale(factor complex128, a *mat.CDense) *mat.CDense {
	cmplxs.Scale(factor, Data(a))
	return a
}

// Mul returns a·b.
func Mul(a, b *mat.CDense) *mat.CDense {
	rows, _ := a.Dims()
	_, cols := b.Dims()
	product := mat.NewCDense(rows, cols, nil)
	cblas128.Gemm(blas.NoTrans, blas.NoTrans, 1, a.RawCMatrix(), b.RawCMatrix(), 0, product.RawCMatrix())
	return product
}

// Adjoint returns a†.
func Adjoint(a *mat.CDense) *mat.CDense {
	rows, cols := a.Dims()
	adjoint := mat.NewCDense(cols, rows, nil)
	from, to := Data(a), Data(adjoint)
	for r := range rows {
		for c := range cols {
			to[c*rows+r] = cmplx.Conj(from[r*cols+c])
		}
	}
	return adjoint
}

// Conjugate returns u·a·u†.
func Conjugate(u, a *mat.CDense) *mat.CDense { return Mul(Mul(u, a), Adjoint(u)) }

// Outer returns |u⟩⟨v|.
func Outer(u, v []complex128) *mat.CDense {
	m := mat.NewCDense(len(u), len(v), nil)
	data := Data(m)
	for r, left := range u {
		for c, right := range v {
			data[r*len(v)+c] = left * cmplx.Conj(right)
		}
	}
	return m
}

// Kron returns the Kronecker product a ⊗ b.
func Kron(a, b *mat.CDense) *mat.CDense {
	aRows, aCols := a.Dims()
	bRows, bCols := b.Dims()
	m := mat.NewCDense(aRows*bRows, aCols*bCols, nil)
	to, from := Data(m), Data(b)
	for r := range aRows * bRows {
		for c := range aCols {
			cmplxs.ScaleTo(to[(r*aCols+c)*bCols:][:bCols], a.At(r/bRows, c), from[r%bRows*bCols:][:bCols])
		}
	}
	return m
}

// Trace returns the real part of the trace of a.
func Trace(a *mat.CDense) float64 {
	n, _ := a.Dims()
	var sum float64
	for i := range n {
		sum += real(a.At(i, i))
	}
	return sum
}

// Inner returns Re Tr(a†b), which is Tr(ab) for Hermitian matrices.
func Inner(a, b *mat.CDense) float64 { return real(cmplxs.Dot(Data(a), Data(b))) }

// Distance returns the Frobenius norm of a − b.
func Distance(a, b *mat.CDense) float64 { return cmplxs.Distance(Data(a), Data(b), 2) }

// Abs2 returns |z|².
func Abs2(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Times returns x·z with two multiplications instead of four.
func Times(x float64, z complex128) complex128 { return complex(x*real(z), x*imag(z)) }

// Overlap returns ⟨u|v⟩ over the length of u.
func Overlap(u, v []complex128) complex128 {
	v = v[:len(u)]
	var re, im float64
	for i, left := range u {
		re += real(left)*real(v[i]) + imag(left)*imag(v[i])
		im += real(left)*imag(v[i]) - imag(left)*real(v[i])
	}
	return complex(re, im)
}

// Reject takes from v its parts along orthonormal vectors, and returns those overlaps.
func Reject(v []complex128, basis [][]complex128) []complex128 {
	overlaps := make([]complex128, len(basis))
	for k, unit := range basis {
		overlaps[k] = cmplxs.Dot(unit, v)
		cmplxs.AddScaled(v, -overlaps[k], unit)
	}
	return overlaps
}

// RejectReal is [Reject] for real vectors. It adds the overlaps to sums, unless that is nil.
func RejectReal(v []float64, basis [][]float64, sums []float64) {
	for k, unit := range basis {
		if overlap := floats.Dot(unit, v); overlap != 0 {
			floats.AddScaled(v, -overlap, unit)
			if sums != nil {
				sums[k] += overlap
			}
		}
	}
}
