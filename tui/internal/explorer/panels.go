package explorer

import (
	"math"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/draw"
)

// panels returns the report's panels over any pinned curves, and then all of
// its facts and notes as one more.
func (e *explorer) panels() []report.Panel {
	r := e.result.report
	if r == nil {
		return nil
	}
	panels := slices.Clone(r.Panels)
	if pin, pinned := e.pins[e.view.Protocol.Name]; pinned {
		name := "pinned " + pin.scenario.Difference(e.view.Scenario, e.view.Protocol.Params)
		for i, panel := range panels {
			chart, isChart := panel.(*report.Chart)
			if earlier, wasChart := pin.report.Panel(panel.Head().Name).(*report.Chart); isChart && wasChart {
				panels[i] = chart.Over(earlier, strings.TrimSpace(name))
			}
		}
	}
	return append(panels, r.Summary())
}

// selected returns the index of the selected one of panels.
func (e *explorer) selected(panels []report.Panel) int {
	return max(0, slices.IndexFunc(panels, func(p report.Panel) bool { return strings.EqualFold(p.Head().Name, e.view.Panel) }))
}

// selectedPanel returns the selected panel, or nil if there are none.
func (e *explorer) selectedPanel() report.Panel {
	if panels := e.panels(); len(panels) > 0 {
		return panels[e.selected(panels)]
	}
	return nil
}

func (e *explorer) selectPanel(panel report.Panel) {
	e.view.Panel, e.onPanel = panel.Head().Name, true
}

func (e *explorer) movePanel(direction int) tea.Cmd {
	if panels := e.panels(); len(panels) > 0 {
		e.selectPanel(panels[(e.selected(panels)+direction+len(panels))%len(panels)])
	}
	return nil
}

func (e *explorer) toggleZoom() tea.Cmd {
	e.view.Zoom = !e.view.Zoom
	return e.movePanel(0)
}

func (e *explorer) drawPanel(c canvas.Canvas, panel report.Panel, selected bool) (maxScroll int) {
	return draw.Panel(c, panel, draw.Options{
		Selected: selected, Shaded: e.look.painter.Shaded(), Scroll: e.scroll[panel.Head().Name],
		Round: max(e.round.played-1, 0), Hidden: e.round.hidden, NextRound: " · n: next",
	})
}

// selectedArea returns a blank canvas of the size of the selected panel.
func (e *explorer) selectedArea() canvas.Canvas {
	panels := e.panels()
	size := e.layout(panels).panels[e.selected(panels)].Size()
	return canvas.New(size.X, size.Y, e.look.glyphs)
}

func (e *explorer) scrollLimit() int {
	if panel := e.selectedPanel(); panel != nil {
		return e.drawPanel(e.selectedArea(), panel, false)
	}
	return 0
}

func (e *explorer) scrollBy(lines int) tea.Cmd {
	if limit := e.scrollLimit(); limit > 0 {
		name := e.selectedPanel().Head().Name
		e.scroll[name] = min(max(min(e.scroll[name], limit)+lines, 0), limit)
	}
	return nil
}

func (e *explorer) scrollPage(direction int) tea.Cmd {
	return e.scrollBy(direction * max(e.selectedArea().Height()-4, 1))
}

func (e *explorer) scrollToEnd(direction int) tea.Cmd {
	return e.scrollBy(direction * math.MaxInt32 / 2)
}

// pin is a report whose curves stay behind those of later scenarios.
type pin struct {
	report   *report.Report
	scenario scenario.Scenario
}

func (e *explorer) togglePin() tea.Cmd {
	name := e.view.Protocol.Name
	if _, pinned := e.pins[name]; pinned {
		delete(e.pins, name)
		e.notice = "Unpinned."
	} else if r := e.current(); r != nil {
		e.pins[name] = pin{report: r, scenario: e.view.Scenario}
		e.notice = "Pinned. Change a field to compare; p unpins."
	}
	return nil
}
