package verify

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/symscope/symscope/physics/state"
)

// Kind names a way of testing a state.
type Kind string

// The kinds of strategy.
const (
	// Adaptive measures all qubits but a random pair in Z, and chooses the
	// pair's basis from the result (Eqs. 8 and 16).
	Adaptive Kind = "adaptive"
	// Nonadaptive fixes every basis beforehand: all in Z, or a random pair in X
	// and the others in Z (Eqs. 12 and 20).
	Nonadaptive Kind = "nonadaptive"
	// Optimal tests a Bell state in XX, YY or ZZ (Eq. A1), and a GHZ state in Z
	// or by the parity of a random string of X and Y.
	Optimal Kind = "optimal"
	// TwoSetting is Optimal without the tests that use Y (Eq. A2).
	TwoSetting Kind = "two-setting"
	// Global projects onto the target with one entangled measurement.
	Global Kind = "global"
)

// Family is a class of targets that share their strategies.
type Family int

// The families. Dicke includes the W states, and the product states with no or
// N excitations.
const (
	Other Family = iota
	Dicke
	Bell // (|01⟩ + |10⟩)/√2
	GHZ
)

// FamilyOf recognises a target from its amplitudes, up to a global phase.
func FamilyOf(target state.Pure) Family {
	support, qubits := target.Support(), target.Qubits()
	switch {
	case qubits < 2:
		return Other
	case len(support) == 1 && qubits == 2 && support[0] == 1:
		return Bell
	case len(support) == 1:
		return Dicke
	case slices.Equal(support, []int{0, qubits}) && cmplx.Abs(target[0]-target[qubits]) < 1e-14:
		return GHZ
	default:
		return Other
	}
}

// Kinds returns the strategies that verify the family: the local ones by
// descending gap, then Global.
func (f Family) Kinds() []Kind {
	switch f {
	case Dicke:
		return []Kind{Adaptive, Nonadaptive, Global}
	case Bell:
		// For two qubits Eq. 12 is Eq. A2, and the adaptive strategy has no gap.
		return []Kind{Optimal, TwoSetting, Nonadaptive, Global}
	case GHZ:
		return []Kind{Optimal, TwoSetting, Global}
	default:
		return []Kind{Global}
	}
}

// Strategy is one kind of test for one target. Make it with [New].
type Strategy struct {
	kind        Kind
	family      Family
	target      state.Pure
	excitations int // of a Dicke or Bell target
}

// New returns the strategy of the given kind for a target of 2 to
// state.MaxQubits qubits. The kind must be among [Family.Kinds].
func New(target state.Pure, kind Kind) (Strategy, error) {
	if qubits := target.Qubits(); qubits < 2 || qubits > state.MaxQubits {
		return Strategy{}, fmt.Errorf("verify: %d qubits are outside the range from 2 to %d", qubits, state.MaxQubits)
	}
	support, family := target.Support(), FamilyOf(target)
	if len(support) == 0 {
		return Strategy{}, errors.New("verify: the target is the zero vector")
	}
	if !slices.Contains(family.Kinds(), kind) {
		return Strategy{}, fmt.Errorf("verify: strategy %q does not verify this state, only %q do", kind, family.Kinds())
	}
	return Strategy{kind: kind, family: family, target: slices.Clone(target), excitations: support[0]}, nil
}

// Kind returns the kind of the strategy.
func (s Strategy) Kind() Kind { return s.kind }

// Family returns the family of the target.
func (s Strategy) Family() Family { return s.family }

// Qubits returns N.
func (s Strategy) Qubits() int { return s.target.Qubits() }

// Excitations returns k for a target of the Dicke or Bell family.
func (s Strategy) Excitations() int { return s.excitations }

// Settings returns how many measurement settings the strategy uses, and how
// many remain if the qubits can be permuted. The first reaches 2^(N−1) + 1, and
// is rounded where float64 must.
func (s Strategy) Settings() (distinct float64, upToPermutation int) {
	qubits := s.Qubits()
	switch {
	case s.kind == Global, s.kind == Adaptive && s.excitations%qubits == 0:
		return 1, 1
	case s.kind == Optimal:
		return 1 + math.Ldexp(1, qubits-1), 2 + qubits/2
	case s.kind == TwoSetting:
		return 2, 2
	default:
		return float64(1 + qubits*(qubits-1)/2), 2
	}
}
