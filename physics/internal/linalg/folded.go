package linalg

import (
	"github.com/tphakala/simd/f64"
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/gonum"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Folded is a Hermitian matrix stored as one real matrix: the sum of its real part,
// which is symmetric, and its imaginary part, which is antisymmetric. Work on it
// runs in vector instructions, which Go does not use for complex numbers.
//
// It lives in borrowed memory, as do the results of its methods, until [Folded.Release].
type Folded struct {
	Size int
	Data []float64 // row by row
	*scratch
}

// NewFolded returns the zero matrix.
func NewFolded(size int) Folded {
	memory := spareScratch.Get().(*scratch)
	return Folded{size, memory.reals.take(size * size), memory}
}

// Fold returns the Hermitian matrix with the given upper diagonals. A nil one is zero.
func Fold(size int, diagonal func(offset int) []complex128) Folded {
	a := NewFolded(size)
	for offset := range size {
		for row, entry := range diagonal(offset) {
			a.Data[(row+offset)*size+row], a.Data[row*size+row+offset] = real(entry)-imag(entry), real(entry)+imag(entry)
		}
	}
	return a
}

// Release gives back the memory.
func (a Folded) Release() { a.release() }

// Row returns the stored numbers of one row.
func (a Folded) Row(row int) []float64 { return a.Data[row*a.Size:][:a.Size] }

// At returns one entry.
func (a Folded) At(row, col int) complex128 {
	entry, mirror := a.Data[row*a.Size+col], a.Data[col*a.Size+row]
	return complex((entry+mirror)/2, (entry-mirror)/2)
}

// Product sets dst to a·b, where a has inner columns and b has inner rows. All three are
// stored row by row. Every processor gives the same digits.
func Product(dst, a, b []float64, inner int) {
	cols := len(b) / inner
	for row := range len(a) / inner {
		f64.VecMat(dst[row*cols:][:cols], a[row*inner:][:inner], b, cols)
	}
}

// Conjugate replaces a by u·a·uᵀ. A real u keeps the real and the imaginary part apart,
// and so can act on their sum.
func (a Folded) Conjugate(u *mat.Dense) {
	n, left := a.Size, u.RawMatrix().Data
	half, right := a.reals.take(n*n), a.reals.take(n*n)
	for row := range n {
		for col, entry := range left[row*n:][:n] {
			right[col*n+row] = entry
		}
	}
	Product(half, left, a.Data, n)
	Product(a.Data, half, right, n)
}

// Eigen returns the ascending eigenvalues and their eigenvectors, and overwrites a.
func (a Folded) Eigen() (values []float64, vectors [][]complex128) {
	s, scale := a.tridiagonalise()
	s.real, s.work = a.reals.take(s.n*s.n), a.reals.take(2*s.n)
	s.finish(scale, s.solveWithVectors)
	vectors = make([][]complex128, s.n)
	for c := range vectors {
		vectors[c] = s.Vector(a.complexes.take(s.n), c)
	}
	return s.values, vectors
}

// Eigenvalues returns them in ascending order, and overwrites a.
func (a Folded) Eigenvalues() []float64 {
	s, scale := a.tridiagonalise()
	s.finish(scale, s.solveValues)
	return s.values
}

// tridiagonalise does what [Eigensolver.tridiagonalise] does, to a over its scale. That takes
// two thirds of the time from 30 rows on, but real input may not give quite real vectors.
func (a Folded) tridiagonalise() (s Eigensolver, scale float64) {
	n, scale := a.Size, max(f64.MaxAbs(a.Data), 1e-300)
	floats.Scale(1/scale, a.Data)
	s = Eigensolver{n: n, reduced: a.complexes.take(n * n), phases: a.complexes.take(n), values: a.reals.take(n), coupling: a.reals.take(n)}
	work := a.reals.take(8 * n)
	s.phases[0] = 1
	for k := range n - 1 {
		s.values[k] = a.Row(k)[k]
		v := s.reduced[k*n+k+1 : (k+1)*n]
		for i := range v {
			v[i] = a.At(k+1+i, k)
		}
		if s.makeReflector(k, v) {
			a.reflect(v, work)
		}
	}
	s.values[n-1] = a.Row(n - 1)[n-1]
	return s, scale
}

// reflect conjugates the last len(v) rows and columns by 1 − 2vv†. That takes
// vw† + wv† from them, for w = 2(Av − v·v†Av).
func (a Folded) reflect(v []complex128, work []float64) {
	m, n := len(v), a.Size
	block, real64 := a.Data[(n-m)*(n+1):], gonum.Implementation{}
	vRe, vIm, vSum, vDiff := work[:m], work[m:][:m], work[2*m:][:m], work[3*m:][:m]
	wRe, wIm, wSum, wDiff := work[4*m:][:m], work[5*m:][:m], work[6*m:][:m], work[7*m:][:m]
	for i, z := range v {
		vRe[i], vIm[i], vSum[i], vDiff[i] = real(z), imag(z), imag(z)+real(z), imag(z)-real(z)
	}
	// For the stored matrix M, 2Av = (Mᵀ·sum − M·diff) + i(Mᵀ·diff + M·sum).
	f64.VecMat(wRe, vSum, block, n)
	f64.VecMat(wIm, vDiff, block, n)
	real64.Dgemv(blas.NoTrans, m, m, -1, block, n, vDiff, 1, 1, wRe, 1)
	real64.Dgemv(blas.NoTrans, m, m, 1, block, n, vSum, 1, 1, wIm, 1)
	twiceMean := floats.Dot(vRe, wRe) + floats.Dot(vIm, wIm)
	for i := range v {
		re, im := wRe[i]-twiceMean*vRe[i], wIm[i]-twiceMean*vIm[i]
		wRe[i], wIm[i], wSum[i], wDiff[i] = re, im, im+re, im-re
	}
	for _, outer := range [4][2][]float64{{vSum, wRe}, {vDiff, wIm}, {wSum, vRe}, {wDiff, vIm}} {
		real64.Dger(m, m, -1, outer[0], 1, outer[1], 1, block, n)
	}
}

// Bras holds vectors of one length, laid out to give their overlaps with another quickly.
type Bras struct {
	count            int
	table, ket, sums []float64 // row i of the table has the entries i, as real and imaginary parts
}

// Bras copies some eigenvectors of a.
func (a Folded) Bras(vectors [][]complex128) Bras {
	count := len(vectors)
	b := Bras{count, a.reals.take(2 * a.Size * count), a.reals.take(2 * a.Size), a.reals.take(4 * count)}
	for k, vector := range vectors {
		for i, z := range vector {
			b.table[2*(i*count+k)], b.table[2*(i*count+k)+1] = real(z), imag(z)
		}
	}
	return b
}

// Overlaps sets dst[k] to ⟨k|v⟩, for the first len(dst) vectors.
func (b Bras) Overlaps(dst, v []complex128) {
	re, im, withRe, withIm := b.ket[:len(v)], b.ket[len(v):], b.sums[:2*len(dst)], b.sums[2*len(dst):][:2*len(dst)]
	for i, z := range v {
		re[i], im[i] = real(z), imag(z)
	}
	f64.VecMat(withRe, re, b.table, 2*b.count)
	f64.VecMat(withIm, im, b.table, 2*b.count)
	for k := range dst {
		dst[k] = complex(withRe[2*k]+withIm[2*k+1], withIm[2*k]-withRe[2*k+1])
	}
}
