package compare_test

import (
	"strings"
	"testing"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/report"
)

func run(t *testing.T, line string) *report.Report {
	t.Helper()
	view, err := model.ParseView(line)
	if err != nil {
		t.Fatal(err)
	}
	r, err := view.Protocol.Run(t.Context(), view.Scenario, report.Discard{})
	if err != nil {
		t.Fatalf("%s: %v", line, err)
	}
	return r
}

func TestEachRowIsWhatItsCommandGives(t *testing.T) {
	r := run(t, "compare --state w -n 4 --noise damping:0.03 --epsilon 0.02 --delta 0.1 --scheme spiral --symmetry werner")
	facts := map[string][2]string{ // of the settings and of the copies
		"verify adaptive": {"settings", "tests"}, "verify nonadaptive": {"settings", "tests"}, "verify global": {"settings", "tests"},
		"settings": {"settings", "shots"}, "direct estimation": {"", "dfe_copies"}, "collective": {"settings", ""}, "maxent": {"free_parameters", ""},
	}
	commands := r.Panel("commands").Tabulate().Rows
	if len(commands) != len(facts) {
		t.Fatalf("%d commands", len(commands))
	}
	for i, row := range r.Panel("protocols").Tabulate().Rows[:len(commands)] {
		own := run(t, commands[i][1].String())
		for column, key := range facts[row[0].String()] {
			if want, _ := own.Fact(key); key != "" && (want.Exact() == "" || want.Exact() != row[2+column].Exact()) {
				t.Errorf("%s: %s is %s, but its command gives %s", row[0], key, row[2+column], want)
			}
		}
	}
}

func TestTheChoiceFollowsTheStateAndItsNoise(t *testing.T) {
	for flags, want := range map[string]string{
		"--state w --noise none":                 "verify adaptive",
		"--state ghz --noise white:0.0001":       "verify optimal",
		"--state w --noise white:0.05":           "settings",
		"--state squeezed --noise none":          "settings",
		"-n 200 --noise white:0.1":               "settings",
		"--state w --noise none --epsilon 1e-20": "verify adaptive",
	} {
		r := run(t, "compare "+flags)
		if got, _ := r.Fact("choice"); got.String() != want || strings.Contains(r.Headline, "–") {
			t.Errorf("%s: %s; %s", flags, got, r.Headline)
		}
	}
}
