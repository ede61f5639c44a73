package verify_test

import (
	"testing"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/verify"
	"github.com/symscope/symscope/physics/verify/convert"
)

func TestMergingAndTighteningGiveEqs12And20(t *testing.T) {
	for _, s := range subjects(t, 3, 4, 5, 6) {
		k := s.Excitations()
		if s.Kind() != verify.Adaptive && s.Kind() != verify.Nonadaptive || k == 0 || k == s.Qubits() {
			continue
		}
		strategy := convert.Dicke(s.Qubits(), k)
		if s.Kind() == verify.Nonadaptive {
			strategy = strategy.MergedNonadaptive().Tighten(dense.Vector(s.target))
		}
		if distance := linalg.Distance(strategy.Operator(), s.omega()); distance > 1e-12 {
			t.Errorf("%v: the operator from its branches is off by %v", s, distance)
		}
	}
}
