package mle

import (
	"math/cmplx"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/cblas128"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// block is one spin block of the search, with its buffers.
//
// Along an axis n, T_LM has the diagonal of T_L0 times C_LM(n). Expanding in
// multipoles therefore gives a block's probabilities in O(size²) time for each
// axis, where rotating it would take O(size³).
type block struct {
	size      int
	tensors   multipoles
	harmonics *mat.Dense

	factor, sigma *mat.CDense // T and T T†
	score         *mat.CDense // this block of R
	product       *mat.CDense
	chances       *mat.Dense // this block's part of p, by row and axis
	alongAxes     []float64
	solver        *linalg.Eigensolver
}

func newBlock(size int, harmonics *mat.Dense) *block {
	_, axes := harmonics.Dims()
	return &block{
		size: size, tensors: newMultipoles(size), harmonics: harmonics,
		factor: linalg.Zeros(size), sigma: linalg.Zeros(size), score: linalg.Zeros(size), product: linalg.Zeros(size),
		chances: mat.NewDense(size, axes, nil), alongAxes: make([]float64, axes),
		solver: linalg.NewEigensolver(size),
	}
}

// square takes T from its real and imaginary parts, and sets the upper
// triangle of sigma to that of T T†.
func (b *block) square(parts []float64) {
	for i := range linalg.Data(b.factor) {
		linalg.Data(b.factor)[i] = complex(parts[2*i], parts[2*i+1])
	}
	upper := cblas128.Hermitian{N: b.size, Stride: b.size, Uplo: blas.Upper, Data: linalg.Data(b.sigma)}
	cblas128.Herk(blas.NoTrans, 1, b.factor.RawCMatrix(), 0, upper)
}

// predict sets chances from sigma.
func (b *block) predict() {
	b.chances.Zero()
	sigma := linalg.Data(b.sigma)
	for l := range b.size {
		clear(b.alongAxes)
		for m := 0; m <= l; m++ {
			var moment complex128
			for row, entry := range b.tensors[m][l-m] {
				moment += linalg.Times(entry, sigma[row*b.size+row+m])
			}
			if m > 0 {
				moment *= 2 // the term of −M is the conjugate
				floats.AddScaled(b.alongAxes, -imag(moment), b.harmonics.RawRowView(harmonicRow(l, m)-1))
			}
			floats.AddScaled(b.alongAxes, real(moment), b.harmonics.RawRowView(harmonicRow(l, m)))
		}
		for row, entry := range b.tensors[0][l] {
			floats.AddScaled(b.chances.RawRowView(row), entry, b.alongAxes)
		}
	}
}

// gather is the adjoint of predict: it sets score to Σ weights·Π, for weights
// by number of ones and axis.
func (b *block) gather(weights *mat.Dense) {
	outcomes, _ := weights.Dims()
	fewestOnes, score := (outcomes-b.size)/2, linalg.Data(b.score)
	clear(score)
	for l := range b.size {
		clear(b.alongAxes)
		for row, entry := range b.tensors[0][l] {
			floats.AddScaled(b.alongAxes, entry, weights.RawRowView(fewestOnes+row))
		}
		for m := 0; m <= l; m++ {
			moment := complex(floats.Dot(b.alongAxes, b.harmonics.RawRowView(harmonicRow(l, m))), 0)
			if m > 0 {
				moment -= complex(0, floats.Dot(b.alongAxes, b.harmonics.RawRowView(harmonicRow(l, m)-1)))
			}
			for row, entry := range b.tensors[m][l-m] {
				score[row*b.size+row+m] += linalg.Times(entry, moment)
			}
		}
	}
	for row := range b.size {
		for col := range row {
			score[row*b.size+col] = cmplx.Conj(score[col*b.size+row])
		}
	}
}

// slope writes the real and imaginary parts of 2(1 − R)T.
func (b *block) slope(parts []float64) {
	copy(linalg.Data(b.product), linalg.Data(b.factor))
	cblas128.Gemm(blas.NoTrans, blas.NoTrans, -2, b.score.RawCMatrix(), b.factor.RawCMatrix(), 2, b.product.RawCMatrix())
	for i, entry := range linalg.Data(b.product) {
		parts[2*i], parts[2*i+1] = real(entry), imag(entry)
	}
}
