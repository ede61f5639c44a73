package verification

import (
	"context"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/verify"
)

// Option is a strategy that fits a scenario, with its cost at the scenario's ε and δ.
type Option struct {
	Kind  verify.Kind
	Gap   float64
	Tests float64 // one copy each, and all must pass
	// Settings counts the distinct measurement settings, and PermutedSettings
	// those that remain if the qubits can be permuted.
	Settings         float64
	PermutedSettings int
}

// Options returns the strategies that verify the target: the local ones, best
// first, and then verify.Global, which fits every state. Its error is a
// [*scenario.InputError] for an ε too small to count tests for.
func Options(s scenario.Scenario) ([]Option, error) {
	if err := checkEpsilon(s); err != nil {
		return nil, err
	}
	var options []Option
	target := s.Target()
	for _, kind := range distinctKinds(verify.FamilyOf(target)) {
		strategy, err := verify.New(target, kind)
		if err != nil {
			return nil, err
		}
		option := Option{Kind: kind, Gap: strategy.Gap(), Tests: testsFor(s, strategy.Gap())}
		option.Settings, option.PermutedSettings = strategy.Settings()
		options = append(options, option)
	}
	return options, nil
}

// distinctKinds leaves out a second name for the same strategy.
func distinctKinds(family verify.Family) []verify.Kind {
	return slices.DeleteFunc(family.Kinds(), func(kind verify.Kind) bool { return family == verify.Bell && kind == verify.Nonadaptive })
}

// EstimationCopies returns the copies that direct fidelity estimation needs for
// an error below the scenario's ε with confidence 1−δ. Its error is
// verify.ErrNoEstimate for a target that has no local strategy either.
func EstimationCopies(ctx context.Context, s scenario.Scenario) (*big.Float, error) {
	smallest, err := verify.SmallestPauli(ctx, s.Target())
	if err != nil {
		return nil, err
	}
	return verify.EstimationCopies(smallest, scenario.Epsilon.Of(s), scenario.Delta.Of(s)), nil
}

// Count returns a whole number of any size as a value, without made-up digits:
// an integer while float64 holds it exactly, then a real, and beyond the range
// of float64 a text such as "2.5e603", which no reader of JSON takes for infinity.
func Count(n *big.Float) report.Value {
	switch x, _ := n.Float64(); {
	case x < 1e15:
		return report.Int(int(x))
	case math.IsInf(x, 1):
		return report.Text(strings.Replace(n.Text('g', 4), "e+", "e", 1))
	default:
		return report.Number(x)
	}
}

func count(n float64) report.Value { return Count(big.NewFloat(n)) }

// chooseStrategy returns the strategy that the scenario asks for, or says what
// would work instead.
func chooseStrategy(s scenario.Scenario) (verify.Strategy, error) {
	if err := checkEpsilon(s); err != nil {
		return verify.Strategy{}, err
	}
	target, kind := s.Target(), strategyParam.Of(s)
	family := verify.FamilyOf(target)
	kinds := family.Kinds()
	switch {
	case slices.Contains(kinds, kind):
		return verify.New(target, kind)
	case family == verify.Other:
		return verify.Strategy{}, s.Refuse(scenario.State.Param,
			"has no local strategy here; W, Dicke, Bell and GHZ states do, and the entangled --strategy global fits any state").
			Offering(&report.Offer{Label: "estimate its fidelity in Settings", Protocol: "settings"})
	case kind == auto:
		return verify.New(target, kinds[0])
	}
	var names []string
	for _, fitting := range distinctKinds(family) {
		names = append(names, string(fitting))
	}
	fault := "does not verify " + s.TargetName()
	if family == verify.Bell {
		fault = "has no gap for two qubits"
	}
	return verify.Strategy{}, s.Refuse(strategyParam.Param, "%s; must be %s or %s", fault, strings.Join(names, ", "), auto).
		Offering(offer("take the best one", strategyParam.Param, string(auto)))
}
