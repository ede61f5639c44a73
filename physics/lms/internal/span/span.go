// Package span serves the Settings and Data tabs, inside package lms. It grows an
// orthonormal basis by Gram–Schmidt with pivoting. Unlike LAPACK's factorisations
// it takes its vectors in batches, and can be cancelled.
package span

import (
	"context"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// Span is the space spanned by the vectors given so far. The zero value is empty.
type Span struct {
	// Basis is orthonormal. Later batches only append to it.
	Basis [][]float64
	// Dropped is the longest remainder that was too short to join the basis.
	Dropped float64
}

// Extend adds the directions in which vectors leave the span by more than
// cutoff, the longest first. It returns the coordinates of each vector in the
// new basis, and overwrites the vectors.
func (s *Span) Extend(ctx context.Context, vectors [][]float64, cutoff float64) ([][]float64, error) {
	if len(vectors) == 0 {
		return nil, nil
	}
	coordinates := linalg.Table(len(vectors), min(len(s.Basis)+len(vectors), len(vectors[0])))
	squares := make([]float64, len(vectors))
	for i, vector := range vectors {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		coordinates[i] = coordinates[i][:len(s.Basis)]
		linalg.RejectReal(vector, s.Basis, coordinates[i])
		squares[i] = floats.Dot(vector, vector)
	}
	for range vectors {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pivot := floats.MaxIdx(squares)
		length := floats.Norm(vectors[pivot], 2)
		if !(length > cutoff) || len(s.Basis) == len(vectors[pivot]) {
			s.Dropped = max(s.Dropped, length)
			break
		}
		// A second pass restores the orthogonality that cancellation took.
		direction := floats.ScaleTo(make([]float64, len(vectors[pivot])), 1/length, vectors[pivot])
		linalg.RejectReal(direction, s.Basis, nil)
		floats.Scale(1/floats.Norm(direction, 2), direction)
		s.Basis = append(s.Basis, direction)
		for i, vector := range vectors {
			coordinates[i] = append(coordinates[i], 0)
			if last := len(s.Basis) - 1; squares[i] > 0 {
				linalg.RejectReal(vector, s.Basis[last:], coordinates[i][last:])
				squares[i] = floats.Dot(vector, vector)
			}
		}
		squares[pivot] = 0
		clear(vectors[pivot])
	}
	return coordinates, nil
}

// Matrix returns a matrix of zeros, in the form that BLAS takes.
func Matrix(rows, columns int) blas64.General {
	return blas64.General{Rows: rows, Cols: columns, Stride: columns, Data: make([]float64, rows*columns)}
}
