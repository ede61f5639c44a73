package cli

import (
	"encoding/csv"
	"encoding/json"
	"os"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/spf13/pflag"
)

func isBraille(r rune) bool { return r > '\u2800' && r <= '\u28ff' }

func TestPipedTextIsWholeUnlessItIsAskedToBeBrief(t *testing.T) {
	const line = "state --state ghz --noise white:1"
	piped, all, brief := invokeLine(t, line), invokeLine(t, line+" --all"), invokeLine(t, line+" --brief --panel fidelity")
	if piped != all || strings.Count(piped.stdout, "\n") < 100 || strings.Contains(piped.stdout, "\x1b") {
		t.Errorf("piped text is not whole and plain:\n%s", piped.stdout)
	}
	if !strings.HasPrefix(brief.stdout, "✗ GHZ(6)") || strings.Count(brief.stdout, "\n") > 35 || !strings.Contains(brief.stdout, "husimi,") {
		t.Errorf("brief text:\n%s", brief.stdout)
	}
	for flags, dots := range map[string]bool{"": false, "--charts DOTS": true, "--charts dots --ascii": false, "--charts lines": false} {
		if got := invokeLine(t, line+" --brief --panel fidelity "+flags).stdout; strings.ContainsFunc(got, isBraille) != dots {
			t.Errorf("%s:\n%s", flags, got)
		}
	}
}

func TestASweepNamesItsColumnsAndOnlyWhatIsHeld(t *testing.T) {
	got := invokeLine(t, "sweep state --noise white --over strength=0,0.5 --by qubits=2,4 --fact fidelity --format json")
	var answer struct {
		document
		Command  string
		Scenario map[string]any
	}
	if err := json.Unmarshal([]byte(got.stdout), &answer); err != nil || got.stderr != "" {
		t.Fatal(err, got.stderr)
	}
	row := answer.Tables["sweep"][3]
	if fidelity, _ := row["fidelity"].(float64); row["strength"] != 0.5 || row["qubits"] != 4.0 || float32(fidelity) != 0.5+0.5/16 {
		t.Errorf("the last row is %v", row)
	}
	for key, want := range map[string]any{
		"protocol": "state", "over": "strength=0,0.5", "by": "qubits=2,4", "fact": "fidelity", "noise": "white", "state": "dicke",
		"strength": nil, "qubits": nil, "excitations": nil, // the excitations follow N
	} {
		if answer.Command != "sweep" || answer.Scenario[key] != want {
			t.Errorf("%s has %s = %v, want %v", answer.Command, key, answer.Scenario[key], want)
		}
	}
	if root := invokeLine(t, "--protocol state --noise white:0.1 --over qubits=2:4 --format csv --table sweep"); strings.Count(root.stdout, "\n") != 4 {
		t.Errorf("the explorer's own sweep prints %+v", root)
	}
	if quiet := invokeLine(t, "sweep state --strength 0.1 --over qubits=2:4 --by noise=white,damping"); quiet.stderr != "" {
		t.Error(quiet.stderr)
	}
}

func TestASavedChartSaysWhatItHolds(t *testing.T) {
	t.Chdir(t.TempDir())
	invokeLine(t, "sweep verify --state w --over qubits=4,5 --fact tests --figure a.csv")
	text, _ := os.ReadFile("a.csv")
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(rows) != 3 {
		t.Fatalf("%v: %s", err, text)
	}
	for i, column := range rows[0] {
		want := map[string]string{"x": "4", "y": "898", "x_name": "N", "y_name": "tests", "scenario": "over=qubits=4,5 fact=tests state=w", "complete": "true"}[column]
		if !strings.Contains(rows[1][i], want) {
			t.Errorf("%s is %q, want %q", column, rows[1][i], want)
		}
	}
	if header := strings.Join(rows[0], ","); header != "series,x,y,low,high,label,kind,pinned,x_name,y_name,scenario,complete" {
		t.Error(header)
	}
}

func TestHelpIsGroupedAndNamesEveryFlag(t *testing.T) {
	root := newRoot(&environment{})
	for _, command := range append(root.Commands(), root) {
		help := invokeLine(t, strings.TrimPrefix(command.CommandPath(), "symscope")+" --help").stdout
		if command == root {
			if lines := strings.Count(help, "\n"); lines > 40 {
				t.Errorf("the first page of help has %d lines", lines)
			}
			help += invokeLine(t, "help flags").stdout
		}
		words := strings.Join(strings.Fields(help), " ") + " "
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if !flag.Hidden && !strings.Contains(words, "--"+flag.Name+" ") && !strings.Contains(words, "--"+flag.Name+"[") {
				t.Errorf("the help of %s lacks --%s", command.Name(), flag.Name)
			}
		})
		if command == root && (!strings.Contains(help, "\nState and noise:\n") || !strings.Contains(help, "\nYour own experiment:\n  plan ")) {
			t.Errorf("the help is not grouped:\n%s", help)
		}
	}
}

func TestTheVersionNamesTheCommit(t *testing.T) {
	build := &debug.BuildInfo{Main: debug.Module{Version: "v1.2.0"}, Settings: []debug.BuildSetting{
		{Key: "vcs.revision", Value: "0123456789abcdef"}, {Key: "vcs.time", Value: "2026-01-02T03:04:05Z"}, {Key: "vcs.modified", Value: "true"},
	}}
	if got := version(build); got != "v1.2.0, commit 0123456789ab of 2026-01-02, with changes" {
		t.Error(got)
	}
}

func TestBriefTextNamesTheCurvesThatItDoesNotCompute(t *testing.T) {
	const line = "state --state w --noise damping:0.1 --brief"
	if text := invokeLine(t, line).stdout; !strings.Contains(text, "negativity,") || !strings.Contains(text, "gain,") {
		t.Errorf("the list of panels lacks a curve:\n%s", text)
	}
	for panel, title := range map[string]string{"gain": "Gain over", "negativity": "Negativity of one qubit"} {
		if text := invokeLine(t, line+" --panel "+panel).stdout; !strings.Contains(text, title) {
			t.Errorf("the panel %s is not drawn:\n%s", panel, text)
		}
	}
}
