package draw

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/symscope/symscope/model/report"
)

func curve(name string, count int, f func(x float64) float64) report.Series {
	series := report.Series{Name: name}
	for i := range count + 1 {
		series.X, series.Y = append(series.X, float64(i)), append(series.Y, f(float64(i)))
	}
	return series
}

func hasDots(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r > 0x2800 && r <= 0x28ff })
}

func TestChartPutsEveryPartInItsPlace(t *testing.T) {
	chart := &report.Chart{
		X: report.Axis{Label: "x"}, Y: report.Axis{Label: "y"},
		Series: []report.Series{{Name: "up", X: []float64{0, 20}, Y: []float64{0, 4}}},
		Rules:  []report.Rule{{Name: "bar", At: 3}},
		Marks:  []report.Mark{{Name: "now", X: 10, Y: 2}},
	}
	want := `
y
4┤                 ┏━━━ up
 │╌╌╌╌╌╌╌╌╌╌╌╌┏━━━━┛╌╌╌ bar
2┤       ┏━━◆━┛
 │  ┏━━━━┛ now
0┤━━┛
 └┬────┬────┬────┬────┬
  0    5    10   15   20 x`[1:]
	if got := drawn(Chart, chart, 28, 8, Options{Charts: Lines}); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestOnlyALiveTraceIsDrawnInLinesUnlessAsked(t *testing.T) {
	chart := &report.Chart{Series: []report.Series{curve("a", 20, math.Sqrt)}}
	for _, c := range []struct {
		live   bool
		charts Charts
		dots   bool
	}{{false, AutoCharts, true}, {true, AutoCharts, false}, {true, Dots, true}, {false, Lines, false}} {
		chart.Live = c.live
		if got := drawn(Chart, chart, 40, 12, Options{Charts: c.charts}); hasDots(got) != c.dots {
			t.Errorf("%+v:\n%s", c, got)
		}
	}
}

// Every labelled row must mean exactly its label, and the highest point must be in the top row.
func TestAPointLiesOnItsTickAndNoRowIsEmptyAboveIt(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	tick := regexp.MustCompile(`^ *(-?[\d.]+)┤`)
	for range 1500 {
		height, low := 7+rng.IntN(50), 10*rng.Float64()-5
		high := low + math.Pow(10, 2*rng.Float64()-1)
		chart := &report.Chart{Series: []report.Series{{Style: report.Points, X: []float64{0, 2}, Y: []float64{low, high}}}}
		lines := strings.Split(drawn(Chart, chart, 30, height, Options{}), "\n")
		if !strings.Contains(lines[0], "●") && !strings.Contains(lines[1], "●") {
			t.Fatalf("empty rows above %v:\n%s", high, strings.Join(lines, "\n"))
		}
		for row, line := range lines {
			found := tick.FindStringSubmatch(line)
			if found == nil {
				continue
			}
			value, _ := strconv.ParseFloat(found[1], 64)
			chart.Marks = []report.Mark{{X: 1, Y: value}}
			if marked := strings.Split(drawn(Chart, chart, 30, height, Options{}), "\n"); value >= low && value <= high && !strings.Contains(marked[row], "◆") {
				t.Fatalf("%v is not on its tick:\n%s", value, strings.Join(marked, "\n"))
			}
		}
	}
}

func TestABandHasNoHoles(t *testing.T) {
	series := curve("", 40, func(x float64) float64 { return 1 + x/40 })
	for i, y := range series.Y {
		series.Low, series.High = append(series.Low, y-0.5-float64(i%2*3)), append(series.High, y+20) // some limits are negative
	}
	for _, log := range []bool{false, true} {
		chart := &report.Chart{Y: report.Axis{Log: log}, Series: []report.Series{series}, Rules: []report.Rule{{At: 8}}}
		lines := strings.Split(drawn(Chart, chart, 50, 16, Options{}), "\n")
		if inside := lines[4][strings.IndexAny(lines[4], "┤│"):]; strings.Contains(inside, " ") || !strings.Contains(inside, "░░░░") && !hasDots(inside) {
			t.Errorf("log %v:\n%s", log, strings.Join(lines, "\n"))
		}
	}
}

func TestALiveTraceZoomsToWhereItIsGoing(t *testing.T) {
	chart := &report.Chart{
		Heading: report.Heading{Live: true}, Y: report.Axis{Max: 1},
		Series: []report.Series{curve("estimate", 100, func(x float64) float64 { return 0.9 - 0.9/(1+x) })},
		Rules:  []report.Rule{{Name: "true", At: 0.9}, {Name: "entangled", At: 0.5}},
	}
	if got := drawn(Chart, chart, 55, 16, Options{}); !strings.Contains(got, "0.86┤") || strings.Contains(got, "0.8┤") || !strings.Contains(got, "↓ far below: entangled 0.5") {
		t.Errorf("got\n%s", got)
	}
}

func TestPointsHaveErrorBarsAndNames(t *testing.T) {
	chart := &report.Chart{Series: []report.Series{{
		Style: report.Points, X: []float64{0, 1}, Y: []float64{0, 1}, Low: []float64{-0.5, 0.5}, High: []float64{0.5, 1.5}, Labels: []string{"XX", "YY"},
	}}}
	got := drawn(Chart, chart, 40, 14, Options{})
	if !regexp.MustCompile(`(?s)┬.*YY ●.*┴`).MatchString(got) || !strings.Contains(got, "● XX") {
		t.Errorf("got\n%s", got)
	}
}

func TestMinorSeriesAreAKeyAway(t *testing.T) {
	minor := curve("extra", 5, math.Exp)
	minor.Minor = true
	chart := &report.Chart{Series: []report.Series{curve("main", 5, math.Sqrt), minor}}
	if strings.Contains(drawn(Chart, chart, 50, 14, Options{}), "extra") || !strings.Contains(drawn(Chart, chart, 50, 14, Options{AllSeries: true}), "extra") {
		t.Error("the minor series does not follow AllSeries")
	}
}

func TestTheCursorReadsEverySeriesAndMarksWhatItInterpolates(t *testing.T) {
	chart := &report.Chart{Series: []report.Series{
		{Name: "a", X: []float64{1, 2, 3}, Y: []float64{5, 6, 7}},
		{Name: "b", X: []float64{1, 5}, Y: []float64{0, 8}},
		{Name: "gap", X: []float64{1, 2, 3}, Y: []float64{1, math.NaN(), 1}},
		{Name: "points", Style: report.Points, X: []float64{1, 3}, Y: []float64{1, 1}},
	}}
	var got []string
	for _, reading := range Readings(chart, 2) {
		got = append(got, fmt.Sprint(reading.Name, " ", reading.Value, " ", reading.Between))
	}
	if !slices.Equal(got, []string{"a 6 false", "b 2 true"}) || !slices.Equal(Stops(chart), []float64{1, 2, 3, 5}) {
		t.Errorf("readings %q, stops %v", got, Stops(chart))
	}
}

func TestBarsOnALogAxisGrowEvenlyWithTheDecades(t *testing.T) {
	chart := &report.Chart{Y: report.Axis{Log: true}, Series: []report.Series{{
		Style: report.Bars, Labels: []string{"a", "b", "c"}, X: []float64{0, 1, 2}, Y: []float64{10, 100, 1000},
	}}}
	lines := strings.Split(drawn(Bars, chart, 70, 10, Options{}), "\n")
	a, b, c := strings.Count(lines[0], "█"), strings.Count(lines[2], "█"), strings.Count(lines[4], "█")
	if a == 0 || b <= a || math.Abs(float64((c-b)-(b-a))) > 1 || !strings.HasSuffix(lines[4], " 1000") {
		t.Errorf("got\n%s", strings.Join(lines, "\n"))
	}
}

func TestACurveThatEndsWithAnotherIsNamedWhereItRunsAlone(t *testing.T) {
	chart := &report.Chart{Series: []report.Series{
		curve("quick", 20, func(x float64) float64 { return min(x/2, 1) }), curve("slow", 20, func(x float64) float64 { return x / 20 }),
	}}
	got := drawn(Chart, chart, 55, 14, Options{})
	if lines := strings.Split(got, "\n"); !strings.Contains(got, "slow") || strings.Contains(strings.Join(lines[:4], ""), "slow") {
		t.Errorf("got\n%s", got)
	}
}

func TestBarsGrowThickWhereThereIsRoomAndEachRowPicksItsBar(t *testing.T) {
	chart := &report.Chart{Series: []report.Series{{Style: report.Bars, Labels: []string{"a", "b"}, X: []float64{0, 1}, Y: []float64{1, 2}}}}
	for height, want := range map[int][]int{barsHeight(chart): {0, -1, 1}, 20: {0, 0, 0, -1, 1, 1, 1}} {
		c := colouredCanvas(70, height)
		if rows := Bars(c, chart, Options{}).Rows; !slices.Equal(rows, want) {
			t.Errorf("in %d rows the bars are at %v, want %v", height, rows, want)
		}
		lines := strings.Split(c.String(), "\n")
		for row, bar := range want {
			if strings.Contains(lines[row], "█") != (bar >= 0) {
				t.Errorf("row %d of %d is %q", row, height, lines[row])
			}
		}
	}
}
