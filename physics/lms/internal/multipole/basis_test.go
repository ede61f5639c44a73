package multipole

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms/internal/span"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// A solution has the least norm if its part with the polynomial p_l lies among the
// harmonics of the degrees l, l−2, and so on.
func TestMixturesOfHarmonicsGiveTheSolutionOfLeastNorm(t *testing.T) {
	const qubits, count = 36, 73
	var axes []spin.Axis
	for s := range count {
		theta := math.Pi * float64(s) / count
		axes = append(axes, spin.AxisAt(theta, 0), spin.AxisAt(theta+0.01, math.Pi/2))
	}
	basis, _ := NewBasis(t.Context(), qubits, axes, nil, 1e-6)
	target, _ := Expand(t.Context(), state.W(qubits).Projector())
	coefficients, _ := target.Solve(t.Context(), basis)
	residual, err := target.Residual(t.Context(), axes, coefficients)
	if mixed := slices.ContainsFunc(basis.mixings, func(mixing [][]float64) bool { return mixing != nil }); err != nil || !(residual < 1e-13) || !mixed {
		t.Fatalf("residual %v, mixed %v, %v", residual, mixed, err)
	}
	var plain [2]span.Span
	for l, harmonics := range angular.HarmonicTable(axes, qubits) {
		_, _ = plain[l%2].Extend(t.Context(), harmonics, 1e-6)
		part := make([]float64, len(axes))
		for s, row := range coefficients {
			part[s] = floats.Dot(row, target.Polynomials()[l])
		}
		linalg.RejectReal(part, plain[l%2].Basis, nil)
		if outside := floats.Norm(part, 2); !(outside < 1e-13) || basis.ranks[l] != len(plain[l%2].Basis) {
			t.Errorf("degree %d: %v lies outside; the rank is %d, want %d", l, outside, basis.ranks[l], len(plain[l%2].Basis))
		}
	}
}
