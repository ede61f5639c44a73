package analysis

import (
	"context"
	"math"
	"slices"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/spin"
)

// chartedPoints is the most points in a series of parities.
const chartedPoints = 2000

// findParities sets the parities of the data and their chart. That of a parity
// scan shows the fringe against φ, and any other one point for each setting.
func (f *findings) findParities(ctx context.Context) (err error) {
	if f.parities, err = estimate.Parities(ctx, f.target, f.file.Data); err != nil || len(f.parities) == 0 {
		return err
	}
	measured, ideal := report.Series{Name: "measured", Style: report.Points}, report.Series{Name: "target", Style: report.Points}
	shown, label := f.parities, "setting"
	scan := equatorScan(f.parities)
	if scan != nil {
		shown, label = scan, "φ/π"
	}
	for i, parity := range shown[:min(len(shown), chartedPoints)] {
		x := float64(i + 1)
		if scan != nil {
			x = halfTurns(parity.Axis)
		}
		measured.X, measured.Y = append(measured.X, x), append(measured.Y, parity.Measured)
		ideal.X, ideal.Y = append(ideal.X, x), append(ideal.Y, parity.Target)
	}
	const smoothQubits = 40 // above it the fringes are too fine to draw
	if scan != nil && f.target.Qubits() <= smoothQubits {
		ideal, err = f.fringe(ctx, slices.Min(measured.X), slices.Max(measured.X))
	}
	f.parityChart = &report.Chart{
		Heading: report.Heading{Name: "parity", Title: "Parity of each setting", Explanation: f.explainParities()},
		X:       report.Axis{Label: label}, Y: report.Axis{Label: "parity"},
		Series: []report.Series{measured, ideal},
	}
	return err
}

// equatorScan returns the settings on the equator, if there are several and the
// others are at the poles.
func equatorScan(parities []estimate.Parity) (scan []estimate.Parity) {
	const slack, fewest = 1e-3, 3
	for _, parity := range parities {
		switch height := math.Abs(parity.Axis.Z); {
		case parity.Letters != "" || height > slack && height < 1-slack*slack:
			return nil
		case height <= slack:
			scan = append(scan, parity)
		}
	}
	if len(scan) < fewest {
		return nil
	}
	return scan
}

// halfTurns returns φ/π, from 0 to 2.
func halfTurns(axis spin.Axis) float64 {
	_, phi := axis.Angles()
	if phi < -1e-3 {
		phi += 2 * math.Pi
	}
	return phi / math.Pi
}

// fringe returns the target's parity along the equator.
func (f *findings) fringe(ctx context.Context, from, to float64) (report.Series, error) {
	qubits := f.target.Qubits()
	curve, probe, counts := report.Series{Name: "target"}, estimate.Data{Qubits: qubits}, slices.Repeat([]float64{1}, qubits+1)
	for i := range 20*qubits + 1 {
		x := from + (to-from)*float64(i)/float64(20*qubits)
		curve.X, probe.Axes = append(curve.X, x), append(probe.Axes, collective.Histogram{Axis: spin.AxisAt(math.Pi/2, math.Pi*x), Counts: counts})
	}
	parities, err := estimate.Parities(ctx, f.target, probe)
	for _, parity := range parities {
		curve.Y = append(curve.Y, parity.Target)
	}
	return curve, err
}
