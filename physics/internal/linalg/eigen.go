package linalg

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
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
	s.diagonalise(a, s.solveValues)
	return s.values
}

func (s *Eigensolver) solveValues() (converged bool) {
	// Dsterf panics when it rescales a part below 1e-122, which here is far below rounding error.
	for _, entries := range [][]float64{s.values, s.coupling} {
		for i, x := range entries {
			if math.Abs(x) < 1e-100 {
				entries[i] = 0
			}
		}
	}
	return gonum.Implementation{}.Dsterf(s.n, s.values, s.coupling)
}

func (s *Eigensolver) solveWithVectors() (converged bool) {
	return gonum.Implementation{}.Dsteqr(lapack.EVTridiag, s.n, s.values, s.coupling, s.real, s.n, s.work)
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
	s.diagonalise(a, s.solveWithVectors)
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
	inverse := 1 / scale
	for i, z := range Data(a) {
		s.reduced[i] = Times(inverse, z)
	}
	if cmplx.IsNaN(cmplxs.Sum(s.reduced)) {
		scale = math.NaN()
	}
	s.tridiagonalise()
	s.finish(scale, solve)
}

// finish solves the tridiagonal matrix, and multiplies its eigenvalues by scale.
func (s *Eigensolver) finish(scale float64, solve func() (converged bool)) {
	if math.IsNaN(floats.Sum(s.values)+floats.Sum(s.coupling)) || !solve() {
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
		for i := range v {
			v[i] = cmplx.Conj(v[i])
		}
		if s.makeReflector(k, v) {
			s.reflect(k+1, v)
		}
	}
	s.values[n-1] = real(a[n*n-1])
}

// makeReflector replaces x, the entries below the diagonal in column k, by the unit vector v for which
// (1 − 2vv†)x has only a first entry, and records that entry. It reports false, with v zero, if x has no others.
func (s *Eigensolver) makeReflector(k int, x []complex128) bool {
	var tail float64
	for _, z := range x[1:] {
		tail += Abs2(z)
	}
	head, phase := cmplx.Abs(x[0]), complex128(1)
	if head > 1e-150 {
		phase = Times(1/head, x[0])
	}
	if tail < 1e-280 { // the squares are about to underflow
		clear(x)
		s.coupling[k], s.phases[k+1] = head, s.phases[k]*phase
		return false
	}
	norm := math.Sqrt(head*head + tail)
	s.coupling[k], s.phases[k+1] = norm, -s.phases[k]*phase
	x[0] += Times(norm, phase)
	unit := 1 / math.Sqrt(Abs2(x[0])+tail)
	for i := range x {
		x[i] = Times(unit, x[i])
	}
	return true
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
