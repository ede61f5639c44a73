package verification

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/verify"
)

const (
	liveFrames = 125
	taskRounds = 1 << 16 // about a millisecond of work, on one stream of random numbers
)

// tally is the state of the live simulation.
type tally struct {
	total          int // the rounds to play in all
	played, passed int
	streams        int // how many are used up
	rounds, curve  []float64
}

// certifyLive plays rounds on the source, with a frame for each batch.
func (f *findings) certifyLive(ctx context.Context, out report.Stream) (*report.Report, error) {
	t := &tally{total: roundsParam.Of(f.scenario), streams: 1} // stream 0 gave the first rounds
	frames := min(liveFrames, t.total)
	empty := f.liveChart(t.total)
	build := func() *report.Report { return f.report(f.liveSection(*t, *empty)) }
	for frame := 1; frame <= frames; frame++ {
		if err := f.playUntil(ctx, t, t.total*frame/frames); err != nil {
			return nil, err
		}
		t.rounds = append(t.rounds, float64(t.played))
		t.curve = append(t.curve, verify.CertifiedFidelity(f.gap, t.passed, t.played, f.delta))
		out.Progress("playing rounds", float64(frame)/float64(frames))
		if err := out.Frame(build); err != nil {
			return nil, err
		}
	}
	return build(), nil
}

// playUntil counts the recorded rounds first, and then plays new ones on every core.
func (f *findings) playUntil(ctx context.Context, t *tally, until int) error {
	for ; t.played < min(until, len(f.first)); t.played++ {
		if f.first[t.played].Passed {
			t.passed++
		}
	}
	left := until - t.played
	passes := make([]int, (left+taskRounds-1)/taskRounds)
	err := parallel.Each(ctx, len(passes), func(task int) error {
		rng, passed := f.scenario.Stream(t.streams+task), 0
		for range min(taskRounds, left-task*taskRounds) {
			if f.simulator.Play(rng) {
				passed++
			}
		}
		passes[task] = passed
		return nil
	})
	for _, passed := range passes {
		t.passed += passed
	}
	t.played, t.streams = until, t.streams+len(passes)
	return err
}

// liveChart returns the chart without its curve. Its axes are fixed around where
// the curve is expected, so that they stand still while it grows.
func (f *findings) liveChart(total int) *report.Chart {
	expected := func(rounds int) float64 {
		return 1 - verify.CertifiedFidelity(f.gap, int(math.Round(f.passProbability*float64(rounds))), rounds, f.delta)
	}
	depth := min(1, max(2*expected(total), expected(max(1, total/25)), 2*f.epsilon))
	rules := []report.Rule{{Name: "true", At: f.fidelity}, {Name: "1−ε", At: 1 - f.epsilon}}
	if limit := verify.FidelityBound(f.gap, f.passProbability); f.fidelity-limit > depth/100 {
		rules[1] = report.Rule{Name: "limit", At: limit}
	}
	return &report.Chart{
		Heading: report.Heading{Name: "certified", Title: "Certified fidelity", Live: true},
		X:       report.Axis{Label: "tests", Max: float64(total)},
		Y:       report.Axis{Label: "fidelity", Min: 1 - depth, Max: 1},
		Rules:   rules,
	}
}

func (f *findings) liveSection(t tally, chart report.Chart) section {
	return func(r *report.Report) {
		r.Add("certified_fidelity", "certified F ≥", report.Number(t.curve[len(t.curve)-1]))
		f.addSource(r, "pass probability", "true fidelity")
		r.Add("passed", "passed", report.Int(t.passed))
		r.Add("total", "played", report.Int(t.played))

		limit := verify.FidelityBound(f.gap, f.passProbability)
		chart.Series = []report.Series{{Name: "certified", X: slices.Clip(t.rounds), Y: slices.Clip(t.curve)}}
		chart.Explanation = f.explainCertificate(t.passed, t.played)
		chart.Explanation.Text += " The curve rises as the margin shrinks. Its limit can lie well below the true fidelity, because the " +
			"bound blames every failure on the error that is hardest to see. Each point holds by itself: to stop at the best " +
			"one would overstate the confidence."
		chart.Explanation.Formula += fmt.Sprintf("\nlimit = 1 − (1 − %s)/ν = %s; true fidelity %s",
			report.Format(f.passProbability), report.Format(limit), report.Format(f.fidelity))
		r.Panels = append(r.Panels, &chart)

		switch {
		case limit == 0:
			r.Warnf("This source fails at least a share ν of the tests, so no number of them certifies any fidelity.")
		case limit < 1-f.epsilon*(1+1e-6):
			r.Notef("This source fails too often to be verified within ε: in the long run its pass rate certifies a fidelity of %s.", report.Format(limit))
		}
	}
}
