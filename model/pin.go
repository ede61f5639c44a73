package model

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

// OverPins returns a chart of the view drawn over its counterparts in the reports of the
// view's pins, and any other panel as it is. A report that is nil is left out.
func (v View) OverPins(panel report.Panel, pinned []*report.Report) report.Panel {
	own, isChart := panel.(*report.Chart)
	if !isChart {
		return panel
	}
	chart, params := own, v.Protocol.Params
	for i, r := range pinned {
		if r == nil {
			continue
		}
		earlier, wasChart := r.Panel(own.Name).(*report.Chart)
		if !wasChart || earlier == own {
			continue
		}
		chart = chart.Over(earlier, cmp.Or(curveName(v.Pins[i].Scenario, v.Scenario, params), "pinned"))
		if chart != own && len(own.Series) == 1 { // each curve is named for what sets it apart
			chart.Series[0].Name = cmp.Or(curveName(v.Scenario, v.Pins[i].Scenario, params), own.Series[0].Name)
		}
	}
	return chart
}

// WithPins computes the view's pins, and returns a copy of its report with them behind the charts.
func (v View) WithPins(ctx context.Context, r *report.Report) (*report.Report, error) {
	pinned := make([]*report.Report, len(v.Pins))
	for i, pin := range v.Pins {
		var err error
		if pinned[i], err = pin.Run(ctx, report.Discard{}); err != nil {
			return nil, fmt.Errorf("the pin: %w", err)
		}
	}
	drawn := *r
	drawn.Panels = slices.Clone(r.Panels)
	for i, panel := range r.Panels {
		drawn.Panels[i] = v.OverPins(panel, pinned)
	}
	return &drawn, nil
}

// curveName names the curve of a scenario by all that sets it apart from another, such as "GHZ(20)" or
// "W(8), Strength 0.1".
func curveName(s, other scenario.Scenario, params []*scenario.Param) string {
	var parts []string
	if s.TargetName() != other.TargetName() {
		parts = append(parts, s.TargetName())
	}
	for _, param := range params {
		inName := param == scenario.Qubits.Param || param == scenario.State.Param || param == scenario.Excitations.Param
		switch text := s.Text(param); {
		case inName || !s.Applies(param) || text == other.Text(param) && other.Applies(param):
		case param.DefaultFor != nil && !s.IsSet(param) && !other.IsSet(param): // it only follows another field
		case param.Kind == scenario.KindChoice:
			parts = append(parts, text)
		case other.Applies(param):
			parts = append(parts, cmp.Or(param.Label, param.Name)+" "+text)
		}
	}
	return strings.Join(parts, ", ")
}
