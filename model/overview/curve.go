package overview

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/noise"
)

const curvePoints = 101

// curveKind returns the noise that the curves show: the chosen one, or
// depolarizing noise if none is chosen.
func (f findings) curveKind() noise.Kind {
	if f.noiseless() {
		return noise.Depolarizing
	}
	return f.prepared.Channel.Kind
}

// at returns the target with the first noise at any strength, and the others as they are.
func (f findings) at(strength float64) noise.Prepared {
	prepared := f.prepared
	prepared.Channel.Kind, prepared.Channel.Strength = f.curveKind(), strength
	return prepared
}

// strengths returns the points of a curve against the first noise.
func (f findings) strengths(count int) []float64 {
	// A noise has done its damage once it hits a few of the N qubits, unless it hits all at once.
	now, critical, span := math.Abs(f.prepared.Channel.Strength), math.Abs(f.critical), 1.0
	_, most := f.curveKind().Range()
	if f.curveKind() != noise.White {
		span = min(most, numeral.RoundUp(max(3/float64(f.qubits), now)))
	}
	if critical > span && critical <= 10*span { // any further, and the fall would be squeezed out of sight
		span = min(most, numeral.RoundUp(critical))
	}
	if f.prepared.Channel.Strength < 0 {
		return floats.Span(make([]float64, count), -span, 0)
	}
	return floats.Span(make([]float64, count), 0, span)
}

func (f findings) isOnCurves(strength float64) bool {
	ends := f.strengths(2)
	return strength >= ends[0] && strength <= ends[1]
}

// addPoint puts a point into a curve with ascending strengths, unless it has one there.
func addPoint(curve *report.Series, strength, value float64) {
	if i, found := slices.BinarySearch(curve.X, strength); !found {
		curve.X, curve.Y = slices.Insert(curve.X, i, strength), slices.Insert(curve.Y, i, value)
	}
}

func (f *findings) findCurve(ctx context.Context) error {
	strengths := f.strengths(curvePoints)
	fidelities, err := f.at(0).Sweep(ctx, strengths)
	if err == nil {
		f.curve = report.Series{Name: string(f.curveKind()), X: strengths, Y: fidelities}
	}
	return err
}

// strengthAxis returns the horizontal axis of a chart against noise.
func (f findings) strengthAxis() report.Axis {
	axis := report.Axis{Label: "noise strength p"}
	if !f.noiseless() {
		axis.Param = scenario.Strength.Name
	}
	return axis
}

func (f findings) fidelityChart() *report.Chart {
	strength := f.prepared.Channel.Strength
	chart := &report.Chart{
		Heading: report.Heading{
			Name: "fidelity", Title: "Fidelity against noise", Short: "Fidelity",
			Notice: "Above the threshold, the fidelity alone proves full entanglement.",
			Explanation: report.Explanation{
				Text: "How the fidelity with the target falls as the noise grows. While the curve is above the threshold, the " +
					"fidelity alone proves that all the qubits are entangled. The critical strength is where it first gets down " +
					"to the threshold; past it the state may still be entangled, but this proof is lost. Raise N and watch the " +
					"margin shrink.",
				Formula: fmt.Sprintf("F(p) = ⟨ψ|ρ(p)|ψ⟩; now F(%s) = %s\nthreshold %s, reached at p = %s",
					report.Format(strength), report.Format(f.fidelity), report.Format(f.threshold), report.Format(f.critical)),
				Source: "Zhou, Eq. 12",
			},
		},
		X:      f.strengthAxis(),
		Y:      report.Axis{Label: "fidelity", Min: 0, Max: 1},
		Series: []report.Series{f.curve},
		Rules:  []report.Rule{{Name: "threshold", At: f.threshold}},
		Marks:  []report.Mark{{Name: "now", X: strength, Y: f.fidelity}},
	}
	if f.isOnCurves(f.critical) && f.critical != 0 {
		chart.Marks = append(chart.Marks, report.Mark{Name: "critical", X: f.critical, Y: f.threshold})
	}
	return chart
}
