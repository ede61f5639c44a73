package scenario_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"pgregory.net/rapid"

	"github.com/symscope/symscope/model/scenario"
)

func with(t *testing.T, s scenario.Scenario, param *scenario.Param, text string) scenario.Scenario {
	t.Helper()
	s, err := s.With(param, text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAnglesAreReadAsWritten(t *testing.T) {
	coherent := with(t, scenario.Scenario{}, scenario.State.Param, "Coherent")
	for text, want := range map[string]float64{"pi/4": math.Pi / 4, "-3*PI/4": -3 * math.Pi / 4, "2π": 2 * math.Pi, "1/2": 0.5, "1 / 4": 0.25} {
		if got := scenario.Theta.Of(with(t, coherent, scenario.Theta.Param, text)); got != want {
			t.Errorf("%q is %v, want %v", text, got, want)
		}
	}
}

func TestAmplitudesSetN(t *testing.T) {
	s := with(t, with(t, scenario.Scenario{}, scenario.State.Param, "custom"), scenario.Amplitudes.Param, "1, -i,1+j,0")
	if want := []complex128{0.5, -0.5i, 0.5 + 0.5i, 0}; scenario.Qubits.Of(s) != 3 || !cmplxs.EqualApprox(s.Target(), want, 1e-15) {
		t.Errorf("N = %d, target %v", scenario.Qubits.Of(s), s.Target())
	}
}

func TestArrowsStepThroughRoundValues(t *testing.T) {
	base := with(t, with(t, scenario.Scenario{}, scenario.State.Param, "coherent"), scenario.Noise.Param, "white")
	for _, c := range []struct {
		param            *scenario.Param
		below, at, above string
	}{
		{scenario.Qubits.Param, "2", "2", "3"},
		{scenario.Strength.Param, "0.06", "0.07", "0.08"},
		{scenario.Strength.Param, "0.01", "0.013", "0.02"},
		{scenario.Epsilon.Param, "0.005", "0.01", "0.02"},
		{scenario.Epsilon.Param, "0.2", "0.5", "0.5"},
		{scenario.Theta.Param, "5pi/12", "pi/2", "7pi/12"},
		{scenario.Theta.Param, "-pi/12", "0", "pi/12"},
		{scenario.State.Param, "custom", "ghz", "w"},
	} {
		s := with(t, base, c.param, c.at)
		if below, above := s.Stepped(c.param, -1), s.Stepped(c.param, +1); below != c.below || above != c.above {
			t.Errorf("%s %s steps to %s and %s", c.param.Name, c.at, below, above)
		}
	}
}

func TestExcitationsFollowNDown(t *testing.T) {
	s, err := with(t, scenario.Scenario{}, scenario.Excitations.Param, "5").Changed(scenario.Qubits.Param, "4")
	if err != nil || s.TargetName() != "D(4,3)" {
		t.Errorf("got %s, %v", s.TargetName(), err)
	}
}

func TestAnyAcceptedValueGivesANormalisedTarget(t *testing.T) {
	params := scenario.TargetParams()
	texts := rapid.OneOf(rapid.StringMatching(`(-?[0-9.]{1,3}(e-?[0-9]{1,3})?(pi|i)?[,/]?){1,4}|nan|inf`), rapid.SampledFrom(scenario.State.Choices))
	var s scenario.Scenario
	for seed := range 500 {
		for _, param := range params {
			text := texts.Example(seed)
			if next, err := s.Changed(param, text); err == nil && next.Check(scenario.TargetParams()) == nil {
				s = next
			}
		}
		if target := s.Target(); target.Qubits() != scenario.Qubits.Of(s) || !(math.Abs(cmplxs.Norm(target, 2)-1) < 1e-12) {
			t.Fatalf("%v gives %v", s.Args(scenario.TargetParams()), target)
		}
	}
}
