package plan

import (
	"context"
	"fmt"

	"github.com/symscope/symscope/model/measurement"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

// Simulate returns the counts of the scenario's prepared state, in the settings
// of its [File], or else of the plan that [Make] gives.
func Simulate(ctx context.Context, s scenario.Scenario) (measurement.Origin, []collective.Histogram, error) {
	var p Plan
	var err error
	if File.Of(s) == "" {
		p, _, err = Make(ctx, s)
	} else if p, err = Read(s); err == nil {
		s, _, err = Aim(s, p.Qubits, p.Target, File.Of(s))
	}
	if err != nil {
		return measurement.Origin{}, nil, err
	}
	prepared := s.Prepared()
	fidelity, err := prepared.Fidelity(ctx)
	if err != nil {
		return measurement.Origin{}, nil, err
	}
	origin := measurement.Origin{
		Qubits: p.Qubits, Target: describe(targetOf(s)),
		Simulated: fmt.Sprintf("%s at seed %d with true fidelity %.6g", s.PreparedName(), scenario.Seed.Of(s), fidelity),
	}
	histogrammer, histograms := prepared.Histogrammer(), make([]collective.Histogram, len(p.Settings))
	err = parallel.Each(ctx, len(histograms), func(i int) error {
		setting := p.Settings[i]
		if Shots.Of(s) > 0 {
			setting.Shots = Shots.Of(s)
		}
		histograms[i].Axis = setting.Axis
		for _, count := range state.Sample(s.Stream(i), histogrammer.Along(setting.Axis), setting.Shots) {
			histograms[i].Counts = append(histograms[i].Counts, float64(count))
		}
		return nil
	})
	return origin, histograms, err
}
