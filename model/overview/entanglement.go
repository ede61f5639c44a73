package overview

import (
	"context"
	"math"

	"github.com/symscope/symscope/model/internal/spheres"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/depth"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

// Each point of the negativity's curve diagonalises a state, so unless the noise has a
// closed form the curve is drawn only up to this N.
const maxNegativityQubits, negativityPoints = 30, 9

// hasClosedForm reports whether the spectrum and all that follows from it are known without building the state.
func hasClosedForm(prepared noise.Prepared) bool { return prepared.MaxQubits() == state.MaxQubits }

func (f *findings) findNegativity(ctx context.Context) (err error) {
	if hasClosedForm(f.prepared) {
		f.negativity, err = f.prepared.Negativity(ctx)
	} else {
		f.negativity, err = f.rho.Negativity(ctx)
	}
	return err
}

// negativitySweep returns two steps. The first starts the curve on a core that the steps
// between would leave partly idle, and the second waits for it.
func (f *findings) negativitySweep() (start, finish func(context.Context) error) {
	var curve report.Series
	done := make(chan error, 1)
	start = func(ctx context.Context) error {
		known := *f
		curve = report.Series{Name: "negativity", X: known.strengths(negativityPoints), Y: make([]float64, negativityPoints)}
		go func() {
			done <- parallel.Each(ctx, negativityPoints, func(i int) (err error) {
				curve.Y[i], err = known.at(curve.X[i]).Negativity(ctx)
				return err
			})
		}()
		return nil
	}
	return start, func(context.Context) error { return f.keepNegativityCurve(curve, <-done) }
}

func (f *findings) keepNegativityCurve(curve report.Series, err error) error {
	if err != nil {
		return err
	}
	if now := f.prepared.Channel.Strength; !math.IsNaN(f.negativity) && f.isOnCurves(now) {
		addPoint(&curve, now, f.negativity)
	}
	f.negativityCurve = curve
	return nil
}

// findDepth takes the largest depth that the fidelity, the Fisher information or the negativity shows.
func (f *findings) findDepth(ctx context.Context) error {
	found := f.qubits
	if math.IsNaN(f.fidelity) {
		found = 1
	} else if !f.entangled() {
		var err error
		found, err = depth.FromFidelity(ctx, f.prepared.Target, f.fidelity-rounding)
		if err != nil {
			return err
		}
	}
	if best, _ := f.bestFisher(); best > 0 {
		found = max(found, state.FisherDepth(f.qubits, best))
	}
	if f.negativity > 0 {
		found = max(found, 2)
	}
	f.depth = max(found, 1)
	return nil
}

func (f findings) negativityChart() *report.Chart {
	chart := &report.Chart{
		Heading: report.Heading{
			Name: "negativity", Title: "Negativity of one qubit against the rest", Short: "Negativity",
			Notice: "Above 0 the state is still entangled, whatever its fidelity proves.",
			Explanation: report.Explanation{
				Text: "Transpose one qubit's part of the density matrix. If that qubit is not entangled with the rest, the result is " +
					"again a state. Negative eigenvalues therefore prove entanglement, and the negativity adds up their sizes. " +
					"It often outlasts the proof by the fidelity, which is about entanglement of all qubits together. A negativity of 0 proves nothing.",
				Formula: "negativity = Σ |negative eigenvalues of ρ^(T₁)| = " + report.Format(f.negativity) + "\nGHZ: 1/2; W: √(N−1)/N",
			},
		},
		X: f.strengthAxis(), Y: report.Axis{Label: "negativity", Max: 0.5},
		Series: []report.Series{f.negativityCurve},
		Marks:  []report.Mark{{Name: "now", X: f.prepared.Channel.Strength, Y: f.negativity}},
	}
	if f.isOnCurves(f.critical) {
		chart.Rules = []report.Rule{{Name: "fidelity's limit", At: f.critical, Vertical: true}}
	}
	return chart
}

// negativityCurveLimit returns the largest N for which the curve is drawn under this noise.
func (f findings) negativityCurveLimit() int {
	if hasClosedForm(f.at(1)) {
		return spheres.MaxWignerQubits
	}
	return maxNegativityQubits
}

func (f findings) hasNegativityCurve() bool { return f.qubits <= f.negativityCurveLimit() }
