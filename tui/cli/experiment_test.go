package cli

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"
)

func TestAPlanInEitherFormatCarriesAnExperimentToItsAnalysis(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range []string{"plan.json", "plan.CSV"} {
		planning := "plan --state random -n 3 --seed 4 --noise white:0.2 --qasm circuits-" + name + " -o " + name
		if got := invokeLine(t, planning); got.status != statusDone || got.stdout != "" {
			t.Fatalf("%+v", got)
		}
		if got := invokeLine(t, planning); got.status != statusBadInput || !strings.Contains(got.stderr, "--force") {
			t.Errorf("a plan was replaced unasked: %+v", got)
		}
		counts := invokeLine(t, "simulate --noise white:0.2 --seed 5 --plan "+name).stdout
		_, bare, _ := strings.Cut(counts, "theta")
		var answer struct {
			Scenario struct{ Qubits int }
			Facts    struct{ Fidelity float64 }
		}
		got := invoke(t.Context(), "theta"+bare, "analyze", "-", "--plan", name, "--noise", "white:0.2", "--format", "json")
		if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || answer.Scenario.Qubits != 3 || math.Abs(answer.Facts.Fidelity-0.825) > 0.03 {
			t.Errorf("%s: %+v, %s", name, answer, got.stderr)
		}
	}
	if circuits, _ := os.ReadDir("circuits-plan.json"); len(circuits) != 10 {
		t.Errorf("%d circuits for 10 settings", len(circuits))
	}
}

func TestTextFromAFileCannotSteerTheTerminal(t *testing.T) {
	const sequence = "\x1b]0;title\x07\u009b2J"
	for file, status := range map[string]int{
		"# symscope counts version: 1\n# simulated: " + sequence + "\nsetting,outcome,count\nZZ,00,5\n": statusDone,
		"setting,outcome,count\nZZ," + sequence + ",5\n":                                                statusBadInput,
		`{"ZZ": {"00": 1}, "\u001b[2J": {"00": 1}}`:                                                     statusBadInput,
	} {
		for _, format := range formats() {
			got := invoke(t.Context(), file, "analyze", "-", "--format", format)
			if got.status != status || strings.ContainsAny(got.stdout+got.stderr, "\x1b\x07\u009b") {
				t.Errorf("%q as %s: %+v", file, format, got)
			}
		}
	}
}
