package overview

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/noise"
)

const sweepPoints = 101

// sweep is the fidelity against the strength of one kind of noise.
type sweep struct {
	kind                  noise.Kind
	strengths, fidelities []float64
	now                   float64 // at the chosen strength
}

func sweepNoise(ctx context.Context, prepared noise.Prepared) (sweep, error) {
	channel, qubits := prepared.Channel, prepared.Target.Qubits()
	if channel.Kind == noise.None {
		channel.Kind = noise.Depolarizing
		if probe := (noise.Prepared{Target: prepared.Target, Channel: noise.Channel{Kind: channel.Kind, Strength: 1}}); qubits > probe.MaxQubits() {
			channel.Kind = noise.White
		}
	}
	// Local noise has done its damage once it hits a few of the N qubits.
	span := 1.0
	if channel.Kind != noise.White {
		span = min(1, roundUp(max(3/float64(qubits), channel.Strength)))
	}
	strengths := floats.Span(make([]float64, sweepPoints), 0, span)
	fidelities, err := noise.Sweep(ctx, prepared.Target, channel.Kind, append(strengths, channel.Strength))
	if err != nil {
		return sweep{}, err
	}
	return sweep{kind: channel.Kind, strengths: strengths, fidelities: fidelities[:sweepPoints], now: fidelities[sweepPoints]}, nil
}

// roundUp returns the least of 1, 2 or 5 times a power of ten that reaches x.
func roundUp(x float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*decade >= x {
			return factor * decade
		}
	}
	return 10 * decade
}

func (f findings) sweepChart() *report.Chart {
	strength := f.prepared.Channel.Strength
	return &report.Chart{
		Heading: report.Heading{Name: "fidelity", Title: "Fidelity against noise", Explanation: report.Explanation{
			Text: "How the fidelity with the target falls as the noise grows. While the curve is above the threshold, the " +
				"fidelity alone proves that all the qubits are entangled. Raise N and watch the margin shrink.",
			Formula: fmt.Sprintf("F(p) = ⟨ψ|ρ(p)|ψ⟩; now F(%s) = %s, threshold %s",
				report.Format(strength), report.Format(f.fidelity), report.Format(f.threshold)),
			Source: "Zhou, Eq. 12",
		}},
		X:      report.Axis{Label: "noise strength p"},
		Y:      report.Axis{Label: "fidelity", Min: 0, Max: 1},
		Series: []report.Series{{Name: string(f.sweep.kind), X: f.sweep.strengths, Y: f.sweep.fidelities}},
		Rules:  []report.Rule{{Name: "threshold", At: f.threshold}},
		Marks:  []report.Mark{{Name: "now", X: strength, Y: f.fidelity}},
	}
}
