package verify_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
	"github.com/symscope/symscope/physics/verify"
)

func TestTestsIsTheFirstCountThatCertifies(t *testing.T) {
	rng := parallel.Stream(1, 0)
	for range 200 {
		gap, epsilon, delta := 1-rng.Float64(), rng.Float64()/4, rng.Float64()
		tests := int(verify.Tests(gap, epsilon, delta))
		if verify.CertifiedFidelity(gap, tests, tests, delta) < 1-epsilon || verify.CertifiedFidelity(gap, tests-1, tests-1, delta) >= 1-epsilon {
			t.Errorf("%d tests for ν = %v, ε = %v, δ = %v", tests, gap, epsilon, delta)
		}
	}
	for power := 1; power < 60; power++ {
		if got := verify.Tests(1, 0.5, math.Ldexp(1, -power)); got != float64(power) {
			t.Errorf("%v tests halve the doubt %d times", got, power)
		}
	}
	if got, want := verify.Tests(1e-3, 1e-300, 0.05), math.Log(20)*1e303; math.Abs(got/want-1) > 1e-14 {
		t.Errorf("%v tests for a tiny ε, want %v", got, want)
	}
}

func TestLeastPassProbabilityInvertsTheBetaLaw(t *testing.T) {
	rng := parallel.Stream(2, 0)
	for range 300 {
		total := 1 + rng.IntN(2000)
		passed, delta := 1+rng.IntN(total), rng.Float64()
		want := mathext.InvRegIncBeta(float64(passed), float64(total-passed+1), delta)
		if got := verify.LeastPassProbability(passed, total, delta); math.Abs(got-want) > 1e-9 {
			t.Errorf("%d of %d at δ = %v: %v, want %v", passed, total, delta, got, want)
		}
	}
}

func TestLeastPassProbabilityAtExtremes(t *testing.T) {
	const total = 1e9
	want := 0.9 + distuv.UnitNormal.Quantile(0.05)*math.Sqrt(0.09/total)
	if got := verify.LeastPassProbability(0.9*total, total, 0.05); math.Abs(got-want) > 1e-8 {
		t.Errorf("the limit for 10^9 tests is %v, want %v", got, want)
	}
	// With one failure the tail is p^n + n p^(n−1) (1−p).
	p := verify.LeastPassProbability(9999, 10000, 1e-300)
	if logTail := 9999*math.Log(p) + math.Log(p+10000*(1-p)); math.Abs(logTail-math.Log(1e-300)) > 1e-8 {
		t.Errorf("the limit %v at δ = 1e-300 has the tail e^%v", p, logTail)
	}
	if got := verify.CertifiedFidelity(0.5, 0, 10, 0.05); got != 0 {
		t.Errorf("no passes certify %v", got)
	}
}

func TestSmallestPauliMatchesTheOracle(t *testing.T) {
	for _, s := range subjects(t, 2, 3, 4, 5, 6, 7) {
		if s.Kind() != verify.Global || s.Qubits() == 7 && s.Excitations() != 3 {
			continue
		}
		qubits, rho, want := s.Qubits(), s.omega(), 1.0
		for x := range qubits + 1 {
			for y := range qubits + 1 - x {
				for z := range qubits + 1 - x - y {
					letters := strings.Repeat("X", x) + strings.Repeat("Y", y) + strings.Repeat("Z", z) + strings.Repeat("I", qubits-x-y-z)
					if size := math.Abs(linalg.Inner(dense.Pauli(letters), rho)); size > 1e-9 {
						want = min(want, size)
					}
				}
			}
		}
		if got, err := verify.SmallestPauli(t.Context(), s.target); err != nil || math.Abs(got-want) > 1e-12 {
			t.Errorf("%v: α = %v (%v), want %v", s, got, err, want)
		}
	}
	if _, err := verify.SmallestPauli(t.Context(), state.Squeezed(4, 0.2)); !errors.Is(err, verify.ErrNoEstimate) {
		t.Errorf("a squeezed state gave %v", err)
	}
}

func TestEstimationCopiesOutgrowFloat64(t *testing.T) {
	if got := verify.EstimationCopies(1e-200, 0.1, 2/math.E).Text('g', 10); got != "2e+402" {
		t.Errorf("%s copies, want 2e+402", got)
	}
	if got, _ := verify.EstimationCopies(0.5, 0.1, 2/math.Exp(1.001)).Float64(); got != 801 {
		t.Errorf("%v copies, want 800.8 rounded up", got)
	}
}
