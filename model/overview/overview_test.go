package overview_test

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/internal/protocoltest"
	"github.com/symscope/symscope/model/overview"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

func parse(t testing.TB, flags string) scenario.Scenario {
	t.Helper()
	view, err := model.ParseView("state " + flags)
	if err != nil {
		t.Fatal(err)
	}
	return view.Scenario
}

func compute(t testing.TB, s scenario.Scenario, out report.Stream) *report.Report {
	t.Helper()
	r, err := overview.Protocol.Run(t.Context(), s, out)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func run(t testing.TB, flags string) *report.Report {
	t.Helper()
	return compute(t, parse(t, flags), report.Discard{})
}

// number returns a fact, or NaN if it is null.
func number(t *testing.T, r *report.Report, key string) float64 {
	t.Helper()
	value, found := r.Fact(key)
	if !found {
		t.Fatalf("there is no fact %s", key)
	}
	if x, ok := value.Float(); ok {
		return x
	}
	return math.NaN()
}

func notes(r *report.Report) string {
	var all string
	for _, note := range r.Notes {
		all += note.Text + "\n"
	}
	return all
}

func TestEntanglementIsClaimedOnlyAboveTheThreshold(t *testing.T) {
	for flags, want := range map[string]string{
		"--state w -n 5 --noise damping:0.19":      "all 5 qubits are entangled",
		"--state w -n 5 --noise damping:0.2":       "does not prove", // exactly on it
		"--state ghz --noise dephasing:1":          "does not prove",
		"--state coherent -n 40 --noise none":      "product state",
		"--state ghz -n 100 --noise dephasing:0.5": "too close",                   // above it by 2^−101
		"--state ghz --noise bitflip:1":            "all 6 qubits are entangled.", // every qubit is flipped, which leaves GHZ as it was
		"--state ghz --noise white:0.1":            "all 6 qubits are entangled. That stays certain up to strength 0.5079.",
		"--state w -n 4 --noise none":              "all 4 qubits are entangled. That stays certain up to depolarizing",
	} {
		r := run(t, flags)
		if entangled, _ := r.Fact("entangled"); !strings.Contains(r.Headline, want) || (entangled.Exact() == "true") != strings.HasPrefix(want, "all") {
			t.Errorf("%s: %s (%s)", flags, r.Headline, entangled)
		}
		if (r.Verdict == report.Holds) != strings.HasPrefix(want, "all") || utf8.RuneCountInString(r.Headline) > 150 {
			t.Errorf("%s: verdict %v for %q", flags, r.Verdict, r.Headline)
		}
	}
}

func TestTheMarkLiesOnTheCurve(t *testing.T) {
	chart := run(t, "--state random -n 6 --noise bitflip:0.1").Panel("fidelity").(*report.Chart)
	curve, mark := chart.Series[0], chart.Marks[0]
	if i := 20; math.Abs(curve.X[i]-mark.X) > 1e-15 || math.Abs(curve.Y[i]-mark.Y) > 1e-14 || curve.Y[0] != 1 {
		t.Errorf("the curve has (%v, %v), the mark is %+v", curve.X[i], curve.Y[i], mark)
	}
	critical := chart.Marks[1]
	r := run(t, "--state random -n 6 --noise bitflip:"+strconv.FormatFloat(critical.X, 'g', -1, 64))
	if fidelity := number(t, r, "fidelity"); critical.Y != chart.Rules[0].At || !(math.Abs(fidelity-critical.Y) < 1e-12) {
		t.Errorf("the fidelity at the mark %+v is %v", critical, fidelity)
	}
}

// The values come from an independent calculation with 2^N matrices.
func TestFactsOfKnownStates(t *testing.T) {
	null := math.NaN()
	for flags, facts := range map[string]map[string]float64{
		"--state squeezed --twist 0.3 --noise none": {
			"qfi_max": 18.42794784, "qfi_depth": 4, "squeezing_kitagawa_ueda": 0.2686637029, "squeezing_wineland": 0.4242729431,
			"squeezing_wineland_db": 10 * math.Log10(0.4242729431), "critical_strength": null,
		},
		"--state squeezed --twist 0.3 --noise depolarizing:0.05": {
			"qfi_max": 13.95284932, "qfi_depth": 3, "squeezing_kitagawa_ueda": 0.3399689919, "squeezing_wineland": 0.594878725,
			"critical_strength": 0.03015121059,
		},
		"--state dicke --noise depolarizing:0.05": {"qfi_max": 17.5151699, "qfi_depth": 3, "squeezing_wineland": null, "critical_strength": 0.110938907},
		"--state w --noise damping:0.1": {
			"qfi_max": 12.84, "qfi_depth": 3, "squeezing_kitagawa_ueda": 2.5, "squeezing_wineland": 5.102040816, "critical_strength": 1.0 / 6,
		},
		"--state ghz --noise depolarizing:0.05":                      {"qfi_max": 22.64425672, "qfi_depth": 5, "squeezing_kitagawa_ueda": null, "critical_strength": 0.1507571284},
		"--state ghz --noise dephasing:0.05":                         {"qfi_depth": 4, "critical_strength": 1},
		"--state ghz --phase 1 --axis-phi 0.3 --noise dephasing:0.1": {"parity": math.Pow(0.9, 6) * math.Cos(6*0.3-1), "mean_ones": 3},
		"--state w --axis-theta 0 --noise none":                      {"parity": -1, "mean_ones": 1},
		"--state coherent -n 300 --theta 1 --noise none":             {"qfi_depth": 1, "qfi_gain_db": 0, "squeezing_wineland": 1, "critical_strength": null},
	} {
		r := run(t, flags)
		for key, want := range facts {
			if got := number(t, r, key); math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-8 {
				t.Errorf("%s: %s = %v, want %v", flags, key, got, want)
			}
		}
	}
}

func TestWhatIsLeftOutHasItsReason(t *testing.T) {
	for _, c := range []struct{ flags, nullFact, absentPanel, reason string }{
		{"--state ghz", "squeezing_wineland", "", "no mean spin"},
		{"--state coherent", "critical_strength", "", "no entanglement to lose"},
		{"--noise none", "critical_strength", "", "No noise is chosen"},
		{"--noise white:1", "qfi_gain_db", "", "No rotation changes"},
		{"-n 101 --noise white:0.1", "", "wigner", "too fine to draw"},
		{"--state squeezed -n 60 --twist 0.001 --noise white:0.1", "", "stars", "rounding error"},
		{"--state squeezed -n 101 --twist 0.01", "qfi_max", "husimi", "up to N = 100"},
	} {
		r := run(t, c.flags)
		if c.nullFact != "" && !math.IsNaN(number(t, r, c.nullFact)) || r.Panel(c.absentPanel) != nil || !strings.Contains(notes(r), c.reason) {
			t.Errorf("%s has the panels %v and the notes\n%s", c.flags, r.PanelNames(), notes(r))
		}
	}
}

func TestPastTheLimitTheOtherFactsStillCome(t *testing.T) {
	r := run(t, "--state ghz -n 600 --noise dephasing:0.001")
	coherence := math.Pow(0.999, 600)
	for key, want := range map[string]float64{"fidelity": (1 + coherence) / 2, "parity": coherence, "critical_strength": 1, "witness_threshold": 0.5} {
		if got := number(t, r, key); !(math.Abs(got-want) < 1e-10) {
			t.Errorf("%s = %v, want %v", key, got, want)
		}
	}
	if r.Verdict != report.Holds || r.Offer == nil {
		t.Errorf("%s, with the offer %v", r.Headline, r.Offer)
	}
}

func TestAFactAloneIsAsInTheWholeReport(t *testing.T) {
	s := parse(t, "--state random -n 7 --noise damping:0.03")
	for _, fact := range compute(t, s, report.Discard{}).Facts {
		alone := compute(t, s.ForFacts(fact.Key), report.Discard{})
		if got, _ := alone.Fact(fact.Key); got.Exact() == "" || got.Exact() != fact.Value.Exact() || alone.Panels != nil {
			t.Errorf("%s alone is %s, want %s", fact.Key, got.Exact(), fact.Value.Exact())
		}
	}
}

type partials struct {
	report.Discard
	builders []func() *report.Report
}

func (p *partials) Partial(build func() *report.Report) { p.builders = append(p.builders, build) }

func TestTheSphereComesBeforeTheSlowWork(t *testing.T) {
	var out partials
	final := compute(t, parse(t, "--state squeezed -n 25"), &out)
	first := out.builders[0]() // built late, it must still show what was known then
	if first.PanelNames()[0] != "wigner" || number(t, first, "fidelity") != number(t, final, "fidelity") || !math.IsNaN(number(t, first, "qfi_max")) {
		t.Errorf("the first report has %v under %q", first.PanelNames(), first.Headline)
	}
}

func TestTheGainCurvesAgreeWithTheFacts(t *testing.T) {
	const flags = "--state squeezed -n 10 --noise damping:"
	chart := run(t, flags+"0.05").Panel("gain").(*report.Chart)
	for i, c := range []struct {
		key  string
		sign float64
	}{{"qfi_gain_db", 1}, {"squeezing_wineland_db", -1}} {
		series := chart.Series[i]
		for _, point := range []int{0, 2, len(series.X) / 2} {
			r := run(t, flags+strconv.FormatFloat(series.X[point], 'g', -1, 64))
			if want := c.sign * number(t, r, c.key); !(math.Abs(series.Y[point]-want) < 1e-9) {
				t.Errorf("%s at %v is %v, want %v", series.Name, series.X[point], series.Y[point], want)
			}
		}
	}
	if best := chart.Series[0]; best.Y[len(best.Y)-1] > 0.1 {
		t.Errorf("the curve ends at %v dB, before the gain is gone", best.Y[len(best.Y)-1])
	}
}

func TestANearlyProductStateIsNeitherCalledOneNorGivenACriticalStrength(t *testing.T) {
	for weight, want := range map[string]string{"0": "is a product state", "1e-13": "too close to a product", "1e-11": "too close to a product"} {
		r := run(t, "--state cat -n 8 --noise dephasing:0.01 --weight "+weight)
		if !strings.Contains(r.Headline, want) || r.Verdict != report.Neutral || !math.IsNaN(number(t, r, "critical_strength")) {
			t.Errorf("weight %s: %s", weight, r.Headline)
		}
	}
	// With a margin, the coherence of a lopsided cat must fall to one half.
	got := number(t, run(t, "--state cat -n 8 --noise dephasing:0.01 --weight 1e-9"), "critical_strength")
	if want := 1 - math.Pow(0.5, 1.0/8); !(math.Abs(got-want) < 1e-6) {
		t.Errorf("critical strength %v, want %v", got, want)
	}
}

func TestTheThresholdOfGHZIsExactlyAHalf(t *testing.T) {
	if got := number(t, compute(t, parse(t, "--state ghz -n 1000 --phase 1").ForFacts("witness_threshold"), report.Discard{}), "witness_threshold"); got != 0.5 {
		t.Errorf("threshold %v", got)
	}
}

func BenchmarkFiveNoises(b *testing.B) {
	for _, flags := range []string{"--state random -n 20", "--state dicke -n 20", "--state dicke -n 100", "--state random -n 100"} {
		s := protocoltest.MustParse(b, overview.Protocol.Params, flags+" --noise depolarizing:0.01,loss:0.01,collective-dephasing:0.02,bitflip:0.005,rotate-x:0.02")
		b.Run("whole "+flags, func(b *testing.B) {
			for b.Loop() {
				protocoltest.Run(b, overview.Protocol, s)
			}
		})
		b.Run("first "+flags, func(b *testing.B) { protocoltest.TimeFirstAnswer(b, overview.Protocol, s) })
	}
}

func TestOnlyTheMapThatIsShownIsComputed(t *testing.T) {
	for _, c := range []struct{ flags, shown, drawn string }{
		{"-n 6", "", "wigner"}, {"-n 6", "Husimi", "husimi"}, {"-n 6", "spectrum", ""}, {"-n 120", "", "husimi"},
	} {
		r := compute(t, parse(t, c.flags).Showing(c.shown), report.Discard{})
		if names := run(t, c.flags).PanelNames(); !slices.Equal(r.PanelNames(), names) {
			t.Errorf("%+v: the panels are %v, want %v", c, r.PanelNames(), names)
		}
		for _, panel := range r.Panels {
			if heatmap, isMap := panel.(*report.Heatmap); isMap && (heatmap.Values != nil) != (heatmap.Name == c.drawn) {
				t.Errorf("%+v: %s has %d rows", c, heatmap.Name, len(heatmap.Values))
			}
		}
	}
}

func TestTheNoteOnTheNegativitysCurveGivesTheLimitOfThisNoise(t *testing.T) {
	for flags, limit := range map[string]string{"-n 120 --noise white:0.1": "100.", "-n 40 --noise damping:0.1": "30."} {
		want := report.Note{Text: "The curve of the negativity is drawn up to N = " + limit}
		if notes := run(t, flags).Notes; !slices.Contains(notes, want) {
			t.Errorf("%s: %v", flags, notes)
		}
	}
}
