package gram_test

import (
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/collective/internal/gram"
	"github.com/symscope/symscope/physics/parallel"
)

func TestSolutionsMatchGonum(t *testing.T) {
	const rows, cols = 9, 5
	rng := parallel.Stream(1, 0)
	random := func(n int) []float64 {
		entries := make([]float64, n)
		for i := range entries {
			entries[i] = rng.NormFloat64()
		}
		return entries
	}
	a := mat.NewDense(rows, cols, random(rows*cols))
	var qr gram.QR
	for col := range cols {
		qr.Append(mat.Col(nil, col, a), 1e-12)
	}
	if qr.Append(mat.Col(nil, 2, a), 1e-12) != nil {
		t.Error("a repeated column was accepted")
	}
	check := func(matrix mat.Matrix, right []float64, solve func([]float64) []float64) {
		var want mat.VecDense
		err := want.SolveVec(matrix, mat.NewVecDense(len(right), right))
		if got := solve(right); err != nil || !mat.EqualApprox(mat.NewVecDense(len(got), got), &want, 1e-12) {
			t.Errorf("got %v, want %v; error %v", got, want.RawVector().Data, err)
		}
	}
	check(a, random(rows), qr.Solve)
	check(a.T(), random(cols), qr.SolveTransposed)
}
