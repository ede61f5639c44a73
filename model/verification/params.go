package verification

import (
	"fmt"
	"strconv"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/verify"
)

// auto stands for the local strategy with the largest gap.
const auto verify.Kind = "auto"

// source is the state that the simulated rounds test.
type source string

const (
	prepared  source = "prepared"
	worstCase source = "worst"
)

const (
	minEpsilon = 1e-300 // keeps the number of tests within float64
	maxRounds  = 1e9
	maxRuns    = 1e6
	maxCounts  = 1e9
)

var (
	strategyParam = scenario.Choice(scenario.Spec{
		Name: "strategy", Label: "Strategy", Default: string(auto), Explain: explainStrategy,
		Help: "how to test the state; auto takes the best local strategy for it",
	}, auto, verify.Adaptive, verify.Nonadaptive, verify.Optimal, verify.TwoSetting, verify.Global)

	sourceParam = scenario.Choice(scenario.Spec{
		Name: "source", Label: "Source", Default: string(prepared), Explain: explainSource,
		Help: "state to test: the prepared one, or the worst case of infidelity ε",
	}, prepared, worstCase)

	roundsParam = scenario.Int(scenario.Spec{
		Name: "rounds", Label: "Rounds", Default: "about twice the tests needed", DefaultFor: defaultRounds, Explain: explainRounds,
		Help:    "number of simulated tests behind the certified fidelity",
		Applies: func(s scenario.Scenario) bool { return runsParam.Of(s) == 0 && totalParam.Of(s) == 0 },
	}, scenario.Range{Min: 1, Max: maxRounds})

	runsParam = scenario.Int(scenario.Spec{
		Name: "runs", Label: "Runs M", Default: "0", Explain: explainRuns,
		Help: "measure 1/gap from M runs on the worst case, each until a test fails; 0, or at least 100",
	}, scenario.Range{Max: maxRuns, Step: 1000})

	totalParam = scenario.Int(scenario.Spec{
		Name: "total", Label: "Your tests", Default: "0", Explain: explainCounts,
		Help: "your own experiment: number of tests made",
	}, scenario.Range{Max: maxCounts})

	passedParam = scenario.Int(scenario.Spec{
		Name: "passed", Label: "Your passes", Default: "0", Explain: explainCounts,
		Help: "your own experiment: number of tests passed",
	}, scenario.Range{Max: maxCounts, Step: 1})

	tableParam = scenario.Switch(scenario.Spec{
		Name: "table-one", Label: "Table I", Explain: func(scenario.Scenario) report.Explanation { return explainTable() },
		Help: "reproduce all 28 entries of Liu's Table I, with M = 10000 unless --runs is given",
	})
)

// defaultRounds is a round number that takes the curve well past the tests needed.
func defaultRounds(s scenario.Scenario) string {
	const least, most = 1000, 2000000
	rounds := least
	if strategy, err := chooseStrategy(s); err == nil {
		wanted := 2 * testsFor(s, strategy.Gap())
		for step := 0; rounds < most && float64(rounds) < wanted; step++ {
			rounds = rounds * []int{4, 5, 4}[step%3] / 2 // 1, 2, 5, 10, …
		}
	}
	return strconv.Itoa(rounds)
}

func testsFor(s scenario.Scenario, gap float64) float64 {
	return verify.Tests(gap, scenario.Epsilon.Of(s), scenario.Delta.Of(s))
}

func checkEpsilon(s scenario.Scenario) error {
	if scenario.Epsilon.Of(s) < minEpsilon {
		return s.Refuse(scenario.Epsilon.Param, "must be at least %g and below 1", minEpsilon).
			Offering(offer("go to ε = 0.01", scenario.Epsilon.Param, "0.01"))
	}
	return nil
}

// offer returns the offer to change one parameter.
func offer(label string, param *scenario.Param, value string) *report.Offer {
	return &report.Offer{Label: label, Set: []report.Setting{{Name: param.Name, Value: value}}}
}

func explainStrategy(s scenario.Scenario) report.Explanation {
	explanation := report.Explanation{
		Text: "How each copy is tested. For W and Dicke states, adaptive measures all qubits but a random pair in Z and lets the " +
			"result choose the pair's basis; nonadaptive fixes all bases first, and pays with up to twice the tests. For Bell and GHZ " +
			"states, two-setting checks Z or the X parity, and optimal adds Y. Global is one entangled measurement: the best " +
			"possible, for any state, and very hard to build.",
		Source: "Liu, Eqs. 16, 20, A1 and A2",
	}
	options, _ := Options(s) // none for an ε that the report refuses
	for i, option := range options {
		if i > 0 {
			explanation.Formula += "\n"
		}
		explanation.Formula += fmt.Sprintf("%s: ν = %s, %s tests", option.Kind, report.Format(option.Gap), count(option.Tests))
	}
	return explanation
}

func explainSource(s scenario.Scenario) report.Explanation {
	epsilon := scenario.Epsilon.Of(s)
	return report.Explanation{
		Text: "What the simulated device hands over. Prepared is the target after the chosen noise. Worst ignores that noise and " +
			"mixes in, with weight ε, the wrong state τ that the tests notice least. For a Dicke state τ has a singlet on the " +
			"first two qubits. Raise ε to see more rounds fail.",
		Formula: fmt.Sprintf("|ψ′⟩ = √(1−ε)|ψ⟩ + √ε|τ⟩ = √%s |ψ⟩ + √%s |τ⟩", report.Format(1-epsilon), report.Format(epsilon)),
		Source:  "Liu, Eqs. D1, E1 and B6",
	}
}

func explainRounds(s scenario.Scenario) report.Explanation {
	return report.Explanation{
		Text: "How many copies the simulation tests. More of them narrow the statistical margin on the pass rate, so the " +
			"certified fidelity climbs towards its limit. The default is a round number of at least twice the tests needed, " +
			"kept between a thousand and two million.",
		Formula: fmt.Sprintf("one round = one copy and one test; target %s, ε = %s", s.TargetName(), s.Text(scenario.Epsilon.Param)),
	}
}

func explainRuns(scenario.Scenario) report.Explanation {
	return report.Explanation{
		Text: "Measures the gap instead of calculating it. A run tests copies of the worst-case state until one fails, and counts " +
			"the passes. Of M runs, only a share δ gets as far as N_δ, so that many passes in a row unmask the state with " +
			"confidence 1−δ. The paper uses M = 10000; 0 turns it off.",
		Formula: "N_δ = the ⌊δM⌋-th longest run ≈ (1/ν) ε⁻¹ ln(1/δ)",
		Source:  "Liu, Appendix D",
	}
}

func explainCounts(scenario.Scenario) report.Explanation {
	return report.Explanation{
		Text: "The counts of an experiment of your own with this strategy: how many tests you made, and how many passed. They " +
			"replace the simulation. Set both to 0 to return to it.",
		Formula: "F ≥ 1 − (1−f)/ν, where f is the Clopper–Pearson lower limit of passes/tests",
		Source:  "Liu, Eq. 4",
	}
}
