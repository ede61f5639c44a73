package linalg

import (
	"math"
	"math/cmplx"
	"math/rand/v2"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"
)

// A pure state after weak noise is a mixture of few vectors. This file finds the
// spectrum of such an n×n matrix of rank r in O(n² + nr²) time.

const (
	// leastPeeled is the size below which a whole diagonalisation is as quick.
	leastPeeled = 24
	// trialTerms is after how many terms the remainder must be seen to shrink, at the latest.
	trialTerms = 24
)

// LowRankEigen returns the ascending eigenvalues of a that are
// not lost in rounding error, with their eigenvectors. It reports false if they are
// too many for that to be quicker than [Folded.Eigen].
func (a Folded) LowRankEigen() (values []float64, vectors [][]complex128, ok bool) {
	terms, weights, ok := a.peel(0, a.Size/3)
	if !ok || len(terms) == 0 {
		return nil, nil, ok
	}
	core, ok := a.orthonormalise(terms, weights)
	if !ok {
		return nil, nil, false
	}
	values, vectors = core.Eigen()
	for c, mixing := range vectors {
		vectors[c] = a.complexes.take(a.Size)
		for r, term := range terms {
			cmplxs.AddScaled(vectors[c], mixing[r], term)
		}
	}
	return values, vectors, true
}

// NegativePart returns minus the sum of the negative eigenvalues of a, and overwrites a.
// It may treat as zero a part of a whose entries are all below negligible.
func (a Folded) NegativePart(negligible float64) (sum float64) {
	// The eigenvalues alone take little time, so a low rank is given up sooner than with the vectors.
	if terms, weights, ok := a.peel(negligible, a.Size/6); ok && len(terms) == 0 {
		return 0
	} else if ok {
		if core, independent := a.orthonormalise(terms, weights); independent {
			a = core
		}
	}
	if a.isPositive(negligible) {
		return 0
	}
	for _, value := range Floor(a.Eigenvalues()) {
		sum -= min(value, 0)
	}
	return sum
}

// isPositive reports whether a + shift·1 has a Cholesky factor. That takes a quarter
// of the time of its eigenvalues if it has, and usually far less if not.
func (a Folded) isPositive(shift float64) bool {
	factor := make([][]complex128, 0, a.Size)
	for r := range a.Size {
		row := a.complexes.take(r + 1)
		for c, earlier := range factor {
			row[c] = Times(1/real(earlier[c]), a.At(r, c)-Overlap(earlier[:c], row))
		}
		pivot := real(a.At(r, r)-Overlap(row, row)) + shift
		if !(pivot > 0) {
			return false
		}
		row[r] = complex(math.Sqrt(pivot), 0)
		factor = append(factor, row)
	}
	return true
}

// peel writes a as Σ weights[k] |terms[k]⟩⟨terms[k]|, up to a remainder whose entries
// are negligible or within rounding error. It gives up if that takes more than about
// n/2 terms, or if after patience terms the remainder shrinks too slowly to get there.
//
// It is Gaussian elimination with rook pivoting. The remainder R is never formed: one
// random vector z is followed instead, and R·z shows in which row R is large.
func (a Folded) peel(negligible float64, patience int) (terms [][]complex128, weights []float64, ok bool) {
	n := a.Size
	if n < leastPeeled {
		return nil, nil, false
	}
	random, fromLeft, rng := a.reals.take(n), a.reals.take(n), rand.New(rand.NewPCG(1, 1))
	for i := range random {
		random[i] = 3*rng.Float64() - 1.5
	}
	Product(fromLeft, random, a.Data, n)
	probe, image := a.complexes.take(n), a.complexes.take(n)
	for i, left := range fromLeft {
		right := floats.Dot(a.Row(i), random)
		probe[i], image[i] = complex(random[i], 0), complex((right+left)/2, (right-left)/2)
	}
	norm := cmplxs.Norm(image, 2) // about the Frobenius norm of a
	if !(norm > 1e-200 && norm < 1e200) {
		return nil, nil, false
	}
	negligible = max(negligible, 2*Epsilon*norm)
	column := func(i int) []complex128 {
		entries := a.complexes.take(n)
		for row := range entries {
			entries[row] = a.At(row, i)
		}
		for k, term := range terms {
			cmplxs.AddScaled(entries, Times(-weights[k], cmplx.Conj(term[i])), term)
		}
		return entries
	}
	for 2*len(terms) <= n {
		row, _ := largest(image)
		term, pivot := rookPivot(column, row, negligible)
		if term == nil {
			return terms, weights, true
		}
		if len(terms) >= min(trialTerms, patience) && math.Abs(pivot) > norm*math.Pow(negligible/norm, float64(len(terms))/float64(n)) {
			break
		}
		cmplxs.ScaleReal(1/pivot, term)
		cmplxs.AddScaled(image, Times(-pivot, cmplxs.Dot(term, probe)), term)
		terms, weights = append(terms, term), append(weights, pivot)
	}
	return nil, nil, false
}

// rookPivot returns R·u and u†R·u for a vector u that makes the second about as large
// as every entry of the first. Taking (Ru)(Ru)†/(u†Ru) from R then lowers its rank
// by one, and magnifies no error. It returns nil if column i of R is negligible.
func rookPivot(column func(i int) []complex128, i int, negligible float64) (image []complex128, pivot float64) {
	image = column(i)
	j, size := largest(image)
	if size <= negligible {
		return nil, 0
	}
	for 2*math.Abs(real(image[i])) < size {
		other := column(j)
		k, otherSize := largest(other)
		if otherSize <= 2*size { // u is e_i plus a phase times e_j, which adds 2|R_ij| to R_ii + R_jj
			diagonal, link := real(image[i]+other[j]), cmplx.Abs(image[j])
			cmplxs.AddScaled(image, Times(math.Copysign(1/link, diagonal), image[j]), other)
			return image, diagonal + math.Copysign(2*link, diagonal)
		}
		image, i, j, size = other, j, k, otherSize
	}
	return image, real(image[i])
}

// largest returns the place and the size of the entry with the greatest |Re| + |Im|.
func largest(v []complex128) (at int, size float64) {
	for i, z := range v {
		if s := math.Abs(real(z)) + math.Abs(imag(z)); s > size {
			at, size = i, s
		}
	}
	return at, size
}

// orthonormalise turns the terms into an orthonormal basis of their span, in place,
// and returns Σ weights[k] |terms[k]⟩⟨terms[k]| in that basis. The terms have entries
// of size about 1. It fails on one that adds little to the span, as rounding error may.
func (a Folded) orthonormalise(terms [][]complex128, weights []float64) (sum Folded, ok bool) {
	rank := len(terms)
	sum = Folded{rank, a.reals.take(rank * rank), a.scratch}
	for k, term := range terms {
		parts := Reject(term, terms[:k])
		length := math.Sqrt(real(cmplxs.Dot(term, term)))
		if length < 1e-2 {
			return sum, false
		}
		cmplxs.ScaleReal(1/length, term)
		parts = append(parts, complex(length, 0))
		for r, part := range parts {
			row, plus, minus := sum.Row(r)[:len(parts)], weights[k]*(imag(part)+real(part)), weights[k]*(imag(part)-real(part))
			for c, other := range parts {
				row[c] += plus*real(other) + minus*imag(other)
			}
		}
	}
	return sum, true
}
