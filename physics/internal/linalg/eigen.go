package linalg

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/lapack"
	"gonum.org/v1/gonum/lapack/gonum"
	"gonum.org/v1/gonum/mat"
)

// Epsilon is the spacing of float64 numbers at 1.
const Epsilon = 0x1p-52

// Eigen returns the eigenvalues of the Hermitian matrix a in ascending order,
// and a unitary matrix with the eigenvectors as its columns.
func Eigen(a *mat.CDense) ([]float64, *mat.CDense) {
	n, _ := a.Dims()
	return NewEigensolver(n).Solve(a)
}

// Eigenvalues returns the eigenvalues of the Hermitian matrix a in ascending order.
func Eigenvalues(a *mat.CDense) []float64 {
	n, _ := a.Dims()
	return NewEigensolver(n).Values(a)
}

// Eigensolver diagonalises Hermitian matrices of one size, and reuses its buffers.
// Its results are valid until its next call. A matrix with an entry that is
// not finite has NaN eigenvalues.
type Eigensolver struct {
	n          int
	reduced    []complex128 // the matrix; row k ends up holding reflector k
	phases     []complex128 // make the tridiagonal matrix real
	scratch    []complex128
	values     []float64
	coupling   []float64
	real, work []float64 // these and vectors are made when first needed
	vectors    *mat.CDense
}

// NewEigensolver returns a solver for n×n matrices.
func NewEigensolver(n int) *Eigensolver {
	return &Eigensolver{
		n:       n,
		reduced: make([]complex128, n*n), phases: make([]complex128, n), scratch: make([]complex128, n),
		values: make([]float64, n), coupling: make([]float64, n),
	}
}

// Values is [Eigenvalues] in the solver's buffers.
func (s *Eigensolver) Values(a *mat.CDense) []float64 {
	s.diagonalise(a, func() bool {
		// Dsterf panics when it rescales a part below 1e-122, which here is far below rounding error.
		for _, entries := range [][]float64{s.values, s.coupling} {
			for i, x := range entries {
				if math.Abs(x) < 1e-100 {
					entries[i] = 0
				}
			}
		}
		return gonum.Implementation{}.Dsterf(s.n, s.values, s.coupling)
	})
	return s.values
}

// Solve is [Eigen] in the solver's buffers.
func (s *Eigensolver) Solve(a *mat.CDense) ([]float64, *mat.CDense) {
	values := s.Decompose(a)
	vectors := Data(s.vectors)
	for c := range values {
		for r, entry := range s.Vector(s.scratch, c) {
			vectors[r*s.n+c] = entry
		}
	}
	return values, s.vectors
}

// Decompose is the first half of [Eigensolver.Solve]. It returns the ascending
// eigenvalues, and leaves the eigenvectors to [Eigensolver.Vector], which saves
// time if only some are needed.
func (s *Eigensolver) Decompose(a *mat.CDense) []float64 {
	if s.vectors == nil {
		s.real, s.work, s.vectors = make([]float64, s.n*s.n), make([]float64, 2*s.n), Zeros(s.n)
	}
	s.diagonalise(a, func() bool {
		return gonum.Implementation{}.Dsteqr(lapack.EVTridiag, s.n, s.values, s.coupling, s.real, s.n, s.work)
	})
	return s.values
}

// Vector writes eigenvector c of the latest decomposition into dst, and returns it.
func (s *Eigensolver) Vector(dst []complex128, c int) []complex128 {
	n := s.n
	for r, phase := range s.phases {
		dst[r] = Times(s.real[r*n+c], phase)
	}
	for k := n - 3; k >= 0; k-- {
		reflector := s.reduced[k*n+k+1 : (k+1)*n]
		tail := dst[k+1:][:len(reflector)]
		cmplxs.AddScaled(tail, Times(-2, cmplxs.Dot(reflector, tail)), reflector)
	}
	return dst[:n]
}

// diagonalise reduces a to a tridiagonal matrix, and has solve finish the work.
func (s *Eigensolver) diagonalise(a *mat.CDense, solve func() (converged bool)) {
	_, scale := largest(Data(a))
	scale = max(scale, 1e-300) // its inverse must be finite
	var sum complex128
	inverse := 1 / scale
	for i, z := range Data(a) {
		s.reduced[i] = Times(inverse, z)
		sum += s.reduced[i]
	}
	if s.tridiagonalise(); cmplx.IsNaN(sum) || !solve() {
		scale = math.NaN()
	}
	for i := range s.values {
		s.values[i] *= scale
	}
}

// tridiagonalise applies the Householder reflections 1 − 2vv† that leave only
// a diagonal (values) and a real off-diagonal (coupling).
func (s *Eigensolver) tridiagonalise() {
	n, a := s.n, s.reduced
	s.phases[0] = 1
	for k := range n - 1 {
		s.values[k] = real(a[k*n+k])
		v := a[k*n+k+1 : (k+1)*n]
		var tail float64
		for i := range v {
			v[i] = cmplx.Conj(v[i])
			if i > 0 {
				tail += Abs2(v[i])
			}
		}
		head, phase := cmplx.Abs(v[0]), complex128(1)
		if head > 1e-150 {
			phase = Times(1/head, v[0])
		}
		if tail < 1e-280 { // nothing to reflect, and the squares are about to underflow
			s.coupling[k], s.phases[k+1] = head, s.phases[k]*phase
			clear(v)
			continue
		}
		norm := math.Sqrt(head*head + tail)
		s.coupling[k], s.phases[k+1] = norm, -s.phases[k]*phase
		v[0] += Times(norm, phase)
		unit := 1 / math.Sqrt(Abs2(v[0])+tail)
		for i := range v {
			v[i] = Times(unit, v[i])
		}
		s.reflect(k+1, v)
	}
	s.values[n-1] = real(a[n*n-1])
}

// reflect conjugates the trailing block, from row and column first, by
// 1 − 2vv†. Only the upper triangle is read and kept up to date.
func (s *Eigensolver) reflect(first int, v []complex128) {
	n, w := s.n, s.scratch[:len(v)]
	clear(w)
	var expectation float64
	for r, vr := range v {
		row := s.reduced[(first+r)*n+first:][:len(v)]
		sum := Times(real(row[r]), vr)
		for c := r + 1; c < len(v); c++ {
			sum += row[c] * v[c]
			w[c] += cmplx.Conj(row[c]) * vr
		}
		w[r] += sum
		expectation += real(cmplx.Conj(vr) * w[r])
	}
	for r := range w {
		w[r] = Times(2, w[r]-Times(expectation, v[r]))
	}
	for r, vr := range v {
		row, wr := s.reduced[(first+r)*n+first:][:len(v)], w[r]
		for c := r; c < len(v); c++ {
			row[c] -= vr*cmplx.Conj(w[c]) + wr*cmplx.Conj(v[c])
		}
	}
}
