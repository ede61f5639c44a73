package verify_test

import (
	"fmt"
	"math/bits"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/state"
	"github.com/symscope/symscope/physics/verify"
)

// subject is a strategy together with its target.
type subject struct {
	verify.Strategy
	target state.Pure
}

func (s subject) String() string {
	return fmt.Sprintf("%s for N = %d with weights %v", s.Kind(), s.Qubits(), s.target.Support())
}

func newSubject(t testing.TB, target state.Pure, kind verify.Kind) subject {
	t.Helper()
	strategy, err := verify.New(target, kind)
	if err != nil {
		t.Fatal(err)
	}
	return subject{strategy, target}
}

// subjects returns every strategy for GHZ and every Dicke state of each size.
func subjects(t testing.TB, sizes ...int) []subject {
	var all []subject
	for _, qubits := range sizes {
		targets := []state.Pure{state.GHZ(qubits)}
		for excitations := range qubits + 1 {
			if qubits <= 10 || excitations <= 2 || excitations == qubits/2 || excitations >= qubits-1 {
				targets = append(targets, state.Dicke(qubits, excitations))
			}
		}
		for _, target := range targets {
			for _, kind := range verify.FamilyOf(target).Kinds() {
				all = append(all, newSubject(t, target, kind))
			}
		}
	}
	return all
}

// omega builds the verification operator on 2^N dimensions, as it is printed.
func (s subject) omega() *mat.CDense {
	qubits, k := s.Qubits(), s.Excitations()
	sum := linalg.Zeros(1 << qubits)
	add := func(weight float64, term *mat.CDense) { linalg.AddScaled(sum, complex(weight, 0), term) }
	switch {
	case s.Kind() == verify.Global:
		return dense.Projector(dense.Vector(s.target))
	case s.Kind() == verify.Adaptive || s.Kind() == verify.Nonadaptive:
		for j := range qubits {
			for i := range j {
				add(2/float64(qubits*(qubits-1)), pairTest(qubits, k, i, j, s.Kind() == verify.Adaptive))
			}
		}
	case s.Family() == verify.Bell && s.Kind() == verify.Optimal: // Eq. A1
		add(1.0/3, eigenspace("XX", 1))
		add(1.0/3, eigenspace("YY", 1))
		add(1.0/3, eigenspace("ZZ", -1))
	case s.Family() == verify.Bell: // Eq. A2
		add(0.5, eigenspace("XX", 1))
		add(0.5, eigenspace("ZZ", -1))
	case s.Kind() == verify.TwoSetting:
		add(0.5, diagonal(qubits, func(u int) bool { return u == 0 || u == 1<<qubits-1 }))
		add(0.5, eigenspace(strings.Repeat("X", qubits), 1))
	default:
		add(1.0/3, diagonal(qubits, func(u int) bool { return u == 0 || u == 1<<qubits-1 }))
		for mask := range 1 << qubits {
			if ys := weight(mask); ys%2 == 0 {
				letters := strings.NewReplacer("0", "X", "1", "Y").Replace(fmt.Sprintf("%0*b", qubits, mask))
				add(4.0/3/float64(int(1)<<qubits), eigenspace(letters, float64(1-ys%4)))
			}
		}
	}
	return sum
}

// pairTest returns Eq. 16 (Eq. 8 at k = 1), or the mean of Eqs. 18 and 19.
func pairTest(qubits, k, i, j int, adaptive bool) *mat.CDense {
	pair := 1<<(qubits-1-i) | 1<<(qubits-1-j)
	given := func(others int, onPair func(ones int) bool) *mat.CDense {
		return diagonal(qubits, func(u int) bool { return weight(u&^pair) == others && onPair(weight(u&pair)) })
	}
	exactly := func(want int) func(int) bool { return func(ones int) bool { return ones == want } }
	anything := func(int) bool { return true }
	letters := []byte(strings.Repeat("I", qubits))
	letters[i], letters[j] = 'X', 'X'
	test := linalg.Mul(given(k-1, anything), eigenspace(string(letters), 1))
	terms := []*mat.CDense{given(k, exactly(0)), given(k-2, exactly(2))}
	if !adaptive {
		terms = append(terms, given(k-1, exactly(1)), given(k, anything), given(k-2, anything))
	}
	for _, term := range terms {
		linalg.AddScaled(test, 1, term)
	}
	if !adaptive {
		linalg.Scale(0.5, test)
	}
	return test
}

// eigenspace projects onto one eigenvalue, ±1, of a Pauli string.
func eigenspace(letters string, sign float64) *mat.CDense {
	projector := linalg.Scale(0.5, linalg.Identity(1<<len(letters)))
	linalg.AddScaled(projector, complex(sign/2, 0), dense.Pauli(letters))
	return projector
}

func diagonal(qubits int, contains func(u int) bool) *mat.CDense {
	projector := linalg.Zeros(1 << qubits)
	for u := range 1 << qubits {
		if contains(u) {
			projector.Set(u, u, 1)
		}
	}
	return projector
}

func weight(u int) int { return bits.OnesCount(uint(u)) }
