package convert

import (
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// BranchNumber returns α, the most branches that any test has.
func (s Strategy) BranchNumber() int { return s.mostGroups(Test.singly) }

// MergedBranchNumber is BranchNumber with the branches of a test that share a
// setting counted once. It is 1 exactly when the strategy is nonadaptive.
func (s Strategy) MergedBranchNumber() int { return s.mostGroups(Test.bySetting) }

// Nonadaptive returns the strategy of Eqs. 24 and 25, with one test for each
// branch. Its gap is at least Gap/BranchNumber.
func (s Strategy) Nonadaptive() Strategy { return s.split(Test.singly) }

// MergedNonadaptive is Nonadaptive with one test for all the branches that share
// a setting: the same effects, in the same order. Its gap is at least
// Gap/MergedBranchNumber.
func (s Strategy) MergedNonadaptive() Strategy { return s.split(Test.bySetting) }

// Tighten returns the strategy that also fails on every pair of outcomes which
// the target, a unit vector of 2^N amplitudes, never gives. The target passes as
// before and no other state more often, so the gap cannot fall.
func (s Strategy) Tighten(target []complex128) Strategy {
	tight := Strategy{Qubits: s.Qubits}
	for _, test := range s.Tests {
		places := test.layout(s.Qubits)
		test.Branches = slices.Clone(test.Branches)
		for a, branch := range test.Branches {
			test.Branches[a].Accept = slices.Clone(branch.Accept)
			for i, effect := range branch.Setting {
				var chance float64
				for at, entry := range places.product(branch.Outcome, effect) {
					chance += real(cmplx.Conj(target[at[0]]) * entry * target[at[1]])
				}
				if chance < tolerance {
					test.Branches[a].Accept[i] = 0
				}
			}
		}
		tight.Tests = append(tight.Tests, test)
	}
	return tight
}

// grouping partitions the indices of a test's branches.
type grouping func(Test) [][]int

func (t Test) singly() [][]int {
	groups := make([][]int, len(t.Branches))
	for a := range groups {
		groups[a] = []int{a}
	}
	return groups
}

func (t Test) bySetting() [][]int {
	same := func(a, b *mat.CDense) bool { return linalg.Distance(a, b) < tolerance }
	var groups [][]int
	for a, branch := range t.Branches {
		g := slices.IndexFunc(groups, func(group []int) bool {
			return slices.EqualFunc(t.Branches[group[0]].Setting, branch.Setting, same)
		})
		if g < 0 {
			g, groups = len(groups), append(groups, nil)
		}
		groups[g] = append(groups[g], a)
	}
	return groups
}

func (s Strategy) mostGroups(partition grouping) int {
	most := 0
	for _, test := range s.Tests {
		most = max(most, len(partition(test)))
	}
	return most
}

// split makes one test of each group. It always uses the group's setting, and
// passes every branch outside the group whatever B shows.
func (s Strategy) split(partition grouping) Strategy {
	fixed := Strategy{Qubits: s.Qubits}
	for _, test := range s.Tests {
		groups := partition(test)
		for _, group := range groups {
			setting, branches := test.Branches[group[0]].Setting, slices.Clone(test.Branches)
			for a := range branches {
				if !slices.Contains(group, a) {
					branches[a].Setting, branches[a].Accept = setting, slices.Repeat([]float64{1}, len(setting))
				}
			}
			share := test.Probability / float64(len(groups))
			fixed.Tests = append(fixed.Tests, Test{Probability: share, Second: test.Second, Branches: branches})
		}
	}
	return fixed
}
