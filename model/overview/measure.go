package overview

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/detector"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// The parity chart has room for so many fringes, drawn with so many points.
const (
	parityFringes = 6
	parityPoints  = 193
)

// The axis along which the histogram is taken.
var (
	axisTheta = scenario.Angle(scenario.Spec{
		Name: "axis-theta", Label: "Axis θ", Default: "pi/2", Help: "polar angle of the axis of the histogram", Explain: explainAxis,
	})
	axisPhi = scenario.Angle(scenario.Spec{
		Name: "axis-phi", Label: "Axis φ", Default: "0", Help: "azimuth of the axis of the histogram", Explain: explainAxis,
	})
)

func explainAxis(scenario.Scenario) report.Explanation {
	return report.Explanation{
		Text: "The axis along which every qubit is measured, for the histogram of ones: θ is its angle from z, and φ its angle " +
			"around z, from x. It changes what you would see, and not the state.",
		Formula: "axis = (sin θ cos φ, sin θ sin φ, cos θ)\nz is θ = 0; x is θ = pi/2, φ = 0; y is θ = pi/2, φ = pi/2",
	}
}

func (f findings) axis() spin.Axis {
	return spin.AxisAt(axisTheta.Of(f.scenario), axisPhi.Of(f.scenario))
}

// clean returns the target without its noise.
func (f findings) clean() noise.Prepared { return noise.Prepared{Target: f.prepared.Target} }

// imperfect reports whether a noise or the detectors change what is counted.
func (f findings) imperfect() bool {
	return !f.prepared.Channel.Noiseless() || detector.Errs(f.scenario)
}

// parityIsQuick reports whether the parity's chart is worth its time, which collective dephasing multiplies.
func (f findings) parityIsQuick() bool {
	const mostWork = 2e6
	terms, _ := f.prepared.Terms() // the scenario has been checked
	return len(terms) <= 2 || float64(len(terms)*f.qubits*f.qubits) <= mostWork
}

func (f *findings) findHistogram(context.Context) error {
	f.histogram = f.prepared.Histogrammer().Along(f.axis())
	if f.imperfect() && f.scenario.WantsPanels() {
		f.targetHistogram = f.clean().Histogrammer().Along(f.axis())
	}
	return nil
}

func (f findings) histogramChart() *report.Chart {
	counts := floats.Span(make([]float64, f.qubits+1), 0, float64(f.qubits))
	ones, parity := state.OnesAndParity(f.histogram)
	chart := &report.Chart{
		Heading: report.Heading{
			Name: "histogram", Title: "Ones measured along " + axisName(f.axis()), Short: "Histogram",
			Notice: "What a laboratory would count along " + axisName(f.axis()) + ". Axis θ and φ move it.",
			Explanation: report.Explanation{
				Text: "Measure every qubit along the same axis and count the ones; this is the chance of each count. Along z, " +
					"GHZ gives only 0 or N, as a tossed coin would. Along x it gives only even counts, which no mixture of all " +
					"zeros and all ones can do. Noise fills in the gaps.",
				Formula: fmt.Sprintf("mean number of ones = %s\nparity = P(even) − P(odd) = %s", report.Format(tidy(ones)), report.Format(tidy(parity))),
			},
		},
		X:      report.Axis{Label: "ones"},
		Y:      report.Axis{Label: "probability"},
		Series: []report.Series{{Name: "prepared", Style: report.Stems, X: counts, Y: f.histogram}},
	}
	if f.targetHistogram != nil {
		target, peak := report.Series{Name: "target", Style: report.Points}, floats.Max(f.targetHistogram)
		for count, probability := range f.targetHistogram {
			if probability > peak/100 { // a row of points along the bottom would hide the low stems
				target.X, target.Y = append(target.X, float64(count)), append(target.Y, probability)
			}
		}
		chart.Series = append(chart.Series, target)
	}
	return chart
}

func (f *findings) findParities(ctx context.Context) error {
	centre, reach := axisPhi.Of(f.scenario), math.Pi*min(1, parityFringes/float64(f.qubits))
	phis := floats.Span(make([]float64, parityPoints), centre-reach, centre+reach)
	series, states := []report.Series{{Name: "prepared", X: phis, Y: make([]float64, parityPoints)}}, []*noise.Histogrammer{f.prepared.Histogrammer(), f.clean().Histogrammer()}
	if f.imperfect() { // beside the target's, faded fringes look faded
		series = append(series, report.Series{Name: "target", X: phis, Y: make([]float64, parityPoints)})
	}
	err := parallel.Each(ctx, parityPoints, func(i int) error {
		for k := range series {
			series[k].Y[i] = tidy(states[k].EquatorParity(phis[i]))
		}
		return nil
	})
	if err == nil {
		f.parities = series
	}
	return err
}

func (f findings) parityChart() *report.Chart {
	centre, measured := axisPhi.Of(f.scenario), f.parities[0]
	least, most := floats.Min(measured.Y), floats.Max(measured.Y)
	notice := "Fringes that repeat N times a turn show coherence of all zeros with all ones."
	if most-least < 1e-9 {
		notice = "No fringes here: turning about z changes nothing. GHZ has N of them."
	}
	return &report.Chart{
		Heading: report.Heading{
			Name: "parity", Title: "Parity around the equator", Short: "Parity", Notice: notice,
			Explanation: report.Explanation{
				Text: "Measure every qubit along an axis on the equator, and score +1 for an even number of ones and −1 for an odd " +
					"one. For GHZ the mean swings N times as the axis goes once around: the height of these fringes is the " +
					"coherence between all zeros and all ones, and their position is its phase. For many qubits the chart shows " +
					"only the stretch around Axis φ.",
				Formula: fmt.Sprintf("parity(φ) = ⟨(cos φ X + sin φ Y)^⊗%d⟩, from %s to %s here\nGHZ with the phase α: cos(Nφ − α)",
					f.qubits, report.Format(least), report.Format(most)),
			},
		},
		X:      report.Axis{Label: "azimuth φ", Param: axisPhi.Name},
		Y:      report.Axis{Label: "parity", Min: -1, Max: 1},
		Series: f.parities,
		Marks:  []report.Mark{{Name: "axis φ", X: centre, Y: measured.Y[parityPoints/2]}},
	}
}
