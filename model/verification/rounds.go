package verification

import (
	"fmt"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/verify"
)

// recordedRounds is how many rounds are kept in full, to be stepped through.
const recordedRounds = 48

func (f *findings) roundsPanel() *report.Rounds {
	panel := &report.Rounds{Heading: report.Heading{Name: "rounds", Title: "Round by round", Explanation: f.explainRule()}}
	for _, round := range f.first {
		panel.Rounds = append(panel.Rounds, tell(f.strategy, round))
	}
	return panel
}

// story is a round being put into words.
type story struct {
	report.Round
	played          verify.Round
	excitations     int
	ones, pairOnes  int // among all qubits, and among the pair
	ys, otherQubits int
}

// tell describes a round. Qubits are numbered from 1.
func tell(strategy verify.Strategy, round verify.Round) report.Round {
	s := story{played: round, excitations: strategy.Excitations(), otherQubits: strategy.Qubits() - 2}
	s.Passed, s.Qubits = round.Passed, make([]report.Qubit, len(round.Bases))
	for i, basis := range round.Bases {
		if basis != verify.Unmeasured {
			s.Qubits[i] = report.Qubit{Basis: basis.String()[0], Outcome: round.Outcomes[i]}
		}
		if s.ones += round.Outcomes[i]; basis == verify.Y {
			s.ys++
		}
	}
	for _, i := range round.Pair {
		s.Qubits[i].Chosen = true
		s.pairOnes += round.Outcomes[i]
	}
	switch {
	case round.Check == verify.Projection:
		s.measure(false, "One entangled measurement acts on all %d qubits.", len(s.Qubits))
	case round.Check == verify.Parity:
		s.say("Draw the parity test: %d in X, %d in Y.", len(s.Qubits)-s.ys, s.ys)
		s.measure(false, "They measure and find %s.", ones(s.ones))
	case round.Pair == nil:
		s.say("Draw the Z test.")
		s.measure(false, "All %d qubits measure Z and find %s.", len(s.Qubits), ones(s.ones))
	default:
		s.tellPair(strategy.Kind() == verify.Adaptive)
	}
	s.Reason = s.reason()
	return s.Round
}

func (s *story) say(format string, args ...any) {
	s.Steps = append(s.Steps, fmt.Sprintf(format, args...))
}

// measure adds the step in which the pair, or all the other qubits, are measured.
func (s *story) measure(pair bool, format string, args ...any) {
	for i := range s.Qubits {
		if s.Qubits[i].Chosen == pair {
			s.Qubits[i].Step = len(s.Steps)
		}
	}
	s.say(format, args...)
}

func (s *story) tellPair(adaptive bool) {
	first, second := s.played.Pair[0], s.played.Pair[1]
	basis, others := s.played.Bases[first], s.ones-s.pairOnes
	if adaptive {
		s.say("Choose qubits %d and %d at random.", first+1, second+1)
	} else {
		s.say("Draw the %s test, on qubits %d and %d.", basis, first+1, second+1)
	}
	if s.otherQubits > 0 {
		who := plural(s.otherQubits, "The other qubit measures Z and finds", fmt.Sprintf("The other %d measure Z and find", s.otherQubits))
		s.measure(false, "%s %s.", who, ones(others))
	}
	switch missing := s.excitations - others; {
	case basis == verify.Unmeasured:
		s.measure(true, "No pair can make that %d, so the test ends.", s.excitations)
		return
	case adaptive && missing == 1:
		s.say("A single one is missing: the pair should share it, in a Bell state.")
	case adaptive && missing == 2:
		s.say("Two ones are missing: the pair should be 11.")
	case adaptive:
		s.say("None is missing: the pair should be 00.")
	}
	s.measure(true, "The pair measures %s and finds %d and %d.", basis, s.played.Outcomes[first], s.played.Outcomes[second])
}

func (s *story) reason() string {
	verdict := func(passed, failed string) string {
		if s.Passed {
			return passed
		}
		return failed
	}
	switch s.played.Check {
	case verify.TotalWeight:
		return fmt.Sprintf("Z shows %s in all, %s.", ones(s.ones), verdict("as in the target", fmt.Sprintf("but the target has %d", s.excitations)))
	case verify.PairAgrees:
		return fmt.Sprintf("The two %s outcomes %s.", s.played.Bases[s.played.Pair[0]], verdict("agree, as in the target", "differ, which the target never does"))
	case verify.OthersWeight:
		found := ones(s.ones - s.pairOnes)
		return verdict("With "+found+" outside the pair, any X outcomes pass.", "The target never has "+found+" outside a pair.")
	case verify.AllEqual:
		return verdict("All outcomes are equal, as in the target.", "The outcomes differ, which the target never does.")
	case verify.Parity:
		parity := []string{"even", "odd"}
		return fmt.Sprintf("The number of ones is %s; with %d in Y it must be %s.", parity[s.ones%2], s.ys, parity[s.ys/2%2])
	default:
		return verdict("The measurement finds the target.", "The measurement finds a state orthogonal to the target.")
	}
}

func ones(n int) string {
	if n == 0 {
		return "no ones"
	}
	return plural(n, "a single one", fmt.Sprintf("%d ones", n))
}

func (f *findings) explainRule() report.Explanation {
	const opening = "These are the first rounds of the simulation, with outcomes drawn by the Born rule. "
	kind, k := f.strategy.Kind(), f.strategy.Excitations()
	switch {
	case kind == verify.Global:
		return report.Explanation{
			Text:    opening + "The global test asks the whole state a single question: are you the target?",
			Formula: "Ω = |ψ⟩⟨ψ|, so a round passes with probability F = " + report.Format(f.fidelity),
			Source:  "Liu, Section II",
		}
	case f.strategy.Family() == verify.GHZ:
		explanation := report.Explanation{
			Text: opening + "In Z a GHZ state shows all zeros or all ones, but so would a classical mixture of the two. The parity " +
				"test tells them apart: only the superposition fixes whether the number of ones in X and Y is even or odd.",
			Formula: "with probability 1/2: Z, and all outcomes equal\notherwise: X, and an even number of ones",
			Source:  "for two qubits, Liu, Appendix A",
		}
		if kind == verify.Optimal {
			explanation.Formula = "with probability 1/3: Z, and all outcomes equal\notherwise: X and an even number y of Ys, and ones + y/2 even"
		}
		return explanation
	case f.strategy.Family() == verify.Bell:
		explanation := report.Explanation{
			Text:    opening + "The Bell state (|01⟩ + |10⟩)/√2 gives opposite outcomes in Z, and equal ones in X and in Y. No other state does.",
			Formula: "Ω = [(XX)⁺ + (ZZ)⁻]/2", Source: "Liu, Eq. A2",
		}
		if kind == verify.Optimal {
			explanation.Formula, explanation.Source = "Ω = [(XX)⁺ + (YY)⁺ + (ZZ)⁻]/3", "Liu, Eq. A1"
		}
		return explanation
	case kind == verify.Adaptive:
		return report.Explanation{
			Text: opening + "Measuring all qubits but two in Z leaves the pair in a known state: 00, 11, or the Bell state " +
				"(|01⟩ + |10⟩)/√2 if a single one is missing. The pair then checks that it is. The X branch is what tells a " +
				"superposition from a mixture.",
			Formula: fmt.Sprintf("k = %d; ones missing after the others:\n0 or 2: Z, and k ones in all\n1: X, and equal outcomes\nany other number: fail", k),
			Source:  "Liu, Eqs. 8 and 16",
		}
	default:
		return report.Explanation{
			Text: opening + "A coin picks the test beforehand. The Z test counts the ones. The X test checks a random pair for the " +
				"Bell state, but only if the others leave it a single one; when they leave it 00 or 11, the round passes unchecked.",
			Formula: fmt.Sprintf("k = %d\nZ test: k ones in all\nX test: the others show k or k−2, or k−1 and the pair agrees", k),
			Source:  "Liu, Eqs. 18 and 19",
		}
	}
}
