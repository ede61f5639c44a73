package estimation

import (
	"cmp"
	"fmt"
	"math"

	"github.com/symscope/symscope/model/report"
)

const (
	chartedEigenvalues = 12
	listedEigenvalues  = 32
)

func (st *study) panels() []report.Panel {
	chart, table := st.spectra()
	panels := []report.Panel{st.fidelityChart(), chart, st.curveTable(st.main, "curve", "Observables in turn"), table}
	if st.plain.drawn() {
		panels = append(panels, st.curveTable(st.plain, "paper_order", "In the paper's order"))
	}
	if st.baseline.drawn() {
		panels = append(panels, st.curveTable(st.baseline, "baseline", "Without symmetry"))
	}
	return panels
}

func (st *study) fidelityChart() *report.Chart {
	chart := &report.Chart{
		Heading: report.Heading{
			Name: "fidelity", Title: "Root fidelity", Live: st.finished < samples.Of(st.scenario), Explanation: st.explainCurve(st.main),
		},
		X:     report.Axis{Label: "observables r", Max: float64(st.main.length)},
		Y:     report.Axis{Label: "root fidelity", Min: 0.8, Max: 1},
		Rules: []report.Rule{{Name: "0.95", At: goodFidelity}},
	}
	names := map[*curve]string{st.main: "symmetry", st.baseline: "without"}
	switch {
	case st.plain != nil:
		names[st.main], names[st.plain], names[st.baseline] = "greedy", "paper", "no symmetry"
	case assumed(st.scenario) == noSymmetry:
		names[st.main] = "no symmetry"
	}
	for _, c := range st.curves() {
		chart.X.Max = max(chart.X.Max, float64(c.length))
		if len(c.points) == 0 {
			continue
		}
		series := report.Series{Name: names[c]}
		for i, point := range c.points {
			low := max(point.mean-point.std(), 0)
			series.X, series.Y = append(series.X, float64(i+1)), append(series.Y, point.mean)
			if c.points[0].count > 1 {
				series.Low, series.High = append(series.Low, low), append(series.High, min(point.mean+point.std(), 1))
			}
			chart.Y.Min = min(chart.Y.Min, math.Floor(low*10)/10) // in coarse steps, to keep a live axis still
		}
		chart.Series = append(chart.Series, series)
		if r := c.reaches(goodFidelity); r > 0 {
			chart.Marks = append(chart.Marks, report.Mark{Name: "reached", X: float64(r), Y: c.points[r-1].mean})
		}
	}
	return chart
}

func (st *study) curveTable(c *curve, name, title string) *report.Table {
	table := &report.Table{
		Heading: report.Heading{Name: name, Title: title, Explanation: st.explainCurve(c)},
		Columns: []report.Column{
			{Key: "r", Label: "r"}, {Key: "observable", Label: "observable"},
			{Key: "mean_root_fidelity", Label: "root fidelity"}, {Key: "std", Label: labelIf(sampled(st.scenario), "std")},
		},
	}
	numbers, family := c.sequence.Numbers(), observables.Of(st.scenario)
	for i, point := range c.points {
		table.Rows = append(table.Rows, []report.Value{
			report.Int(i + 1), report.Text(family.Label(st.symmetry.Qubits(), numbers[i])), report.Number(point.mean), report.Number(tidy(point.std())),
		})
	}
	if r := c.reaches(goodFidelity); r > 0 {
		table.Marked = []int{r - 1}
	}
	return table
}

// spectrumR returns the r of the estimate whose spectrum is shown.
func (st *study) spectrumR() int {
	return min(cmp.Or(spectrumAt.Of(st.scenario), st.main.reaches(goodFidelity), st.main.length), len(st.estimates))
}

// spectra compares the largest eigenvalues of the first sample and its estimate.
func (st *study) spectra() (*report.Chart, *report.Table) {
	r := st.spectrumR()
	truth, estimate := st.truth.Eigenvalues(), st.estimates[r-1].Eigenvalues()
	explanation := st.explainSpectrum(r, truth, estimate)
	table := &report.Table{
		Heading: report.Heading{Name: "spectrum", Title: fmt.Sprintf("Largest eigenvalues, r = %d", r), Explanation: explanation},
		Columns: []report.Column{{Key: "index", Label: "index"}, {Key: "true", Label: "true"}, {Key: "estimate", Label: "estimate"}},
	}
	var indices []float64
	for i := range min(len(truth), listedEigenvalues) {
		table.Rows = append(table.Rows, []report.Value{report.Int(i + 1), report.Number(tidy(truth[i])), report.Number(tidy(estimate[i]))})
		if i < chartedEigenvalues {
			indices = append(indices, float64(i+1))
		}
	}
	return &report.Chart{
		Heading: report.Heading{Name: "eigenvalues", Title: fmt.Sprintf("Spectrum at r = %d", r), Explanation: explanation},
		X:       report.Axis{Label: "index"},
		Y:       report.Axis{Label: "eigenvalue"},
		Series: []report.Series{
			{Name: "estimate", Style: report.Points, X: indices, Y: estimate[:len(indices)]},
			{Name: "true", Style: report.Stems, X: indices, Y: truth[:len(indices)]},
		},
	}, table
}

// tidy turns a positive number below the solver's accuracy into zero.
func tidy(x float64) float64 {
	if x < 1e-8 {
		return 0
	}
	return x
}
