// Package tomography is the Collective tab: it rebuilds the prepared state from
// measurements that treat all qubits alike.
package tomography

import (
	"context"
	"fmt"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/collective"
)

// MaxQubits is the largest N whose state is rebuilt. The counts have no limit.
const MaxQubits = collective.MaxQubits

// Protocol is the collective command and its tab.
var Protocol = scenario.Protocol{
	Name:    "collective",
	Title:   "Collective",
	Summary: "Rebuild a state from collective measurements, exactly or from finite shots",
	Example: "symscope collective --state w -n 8 --noise depolarizing:0.02 --method mle --shots 1000",
	Params:  scenario.Params(methodParam.Param, shotsParam.Param, certificateParam.Param, blockParam.Param, curveParam.Param),
	Compute: compute,
}

// Each use of random numbers has its own range of streams.
const (
	dataStreams  = 0
	curveStreams = 10_000
	haarStreams  = 20_000
)

func compute(ctx context.Context, s scenario.Scenario, out report.Stream) (*report.Report, error) {
	if scenario.Qubits.Of(s) > MaxQubits {
		return countsOnly(s), nil
	}
	out.Progress("preparing the state", -1)
	e, err := newExperiment(ctx, s)
	if err != nil {
		return nil, err
	}
	result, err := e.rebuild(ctx, out)
	if err != nil {
		return nil, err
	}
	r := result.answer()
	if r.Panels, err = result.panels(ctx); err != nil {
		return nil, err
	}
	if !curveWanted(s) {
		if curveParam.Of(s) == curveAuto {
			r.Notef("Above N = %d the curve of fidelity against shots is drawn only on request, because each point is a full reconstruction.", autoCurveQubits)
			r.Offer = &report.Offer{Label: "draw fidelity against shots", Set: []report.Setting{{Name: curveParam.Name, Value: string(curveOn)}}}
		}
		return r, nil
	}
	withCurve := func(c curve) *report.Report {
		frame := *r
		frame.Panels = append([]report.Panel{c.chart(result)}, r.Panels...)
		return &frame
	}
	out.Partial(func() *report.Report { return withCurve(curve{}) })
	c, err := e.growCurve(ctx, out, withCurve)
	if err != nil {
		return nil, err
	}
	return withCurve(c), nil
}

// panels returns all the evidence but the live curve.
func (r *result) panels(ctx context.Context) ([]report.Panel, error) {
	haar, err := haarChart(ctx, r.scenario)
	if err != nil {
		return nil, err
	}
	levels, space := r.levels(), r.phaseSpace()
	panels := []report.Panel{
		r.spectrumChart(levels), countsChart(r.qubits), r.weightsChart(), space.qMap(), r.blockMap(),
		thetaChart(), alphaChart(), haar,
		r.spectrumTable(levels), r.weightsTable(), space.momentsTable(), space.qTable(), r.blockTable(),
	}
	if r.projection != nil {
		panels = append(panels, r.projection.table())
	}
	return panels, ctx.Err()
}

// countsOnly is the answer past the limit.
func countsOnly(s scenario.Scenario) *report.Report {
	counts := CountsOf(s)
	r := &report.Report{
		Headline: fmt.Sprintf("%s takes %d expectation values from %d settings; states are rebuilt only up to N = %d.",
			s.TargetName(), counts.ExpectationValues, counts.Settings, MaxQubits),
		Explanation: explainCounts(scenario.Qubits.Of(s)),
		Panels:      []report.Panel{countsChart(scenario.Qubits.Of(s))},
		Offer:       s.OfferQubits(MaxQubits),
	}
	counts.addTo(r)
	r.Add("reconstruction_fidelity", "", report.Value{})
	r.Warnf("N = %d is past the limit of %d for collective tomography, so only the counts are given.", scenario.Qubits.Of(s), MaxQubits)
	return r
}
