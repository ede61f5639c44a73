package explorer

import (
	"image"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

// click chooses a tab, a field or a panel. On the focused field it steps the
// value, backwards if it falls to the left of it; on the chosen panel it zooms.
func (e *explorer) click(mouse tea.Mouse) tea.Cmd {
	if mouse.Button != tea.MouseLeft || e.prompt != nil {
		return nil
	}
	if e.notice = ""; e.sheet != nil {
		e.sheet = nil
		return nil
	}
	at := image.Pt(mouse.X, mouse.Y)
	if _, tabs := e.tabLabels(); at.Y == 0 {
		return e.switchTab(slices.IndexFunc(tabs, at.In))
	}
	switch field, row, panel := e.under(at); {
	case field != nil && (field != e.focused() || e.onPanel):
		e.focus(field)
	case field != nil && !field.Steps():
		return e.editField()
	case field != nil && at.X < row.Max.X-1-e.look.ruler().Measure(e.view.Scenario.Text(field)):
		return e.stepField(-1)
	case field != nil:
		return e.stepField(+1)
	case panel != nil && e.onPanel && panel.Head().Name == e.selectedPanel().Head().Name:
		return e.toggleZoom()
	case panel != nil:
		e.selectPanel(panel)
	}
	return nil
}

// wheel scrolls a sheet or a table, steps a field, and elsewhere moves through
// the panels.
func (e *explorer) wheel(mouse tea.Mouse) tea.Cmd {
	direction, key := 1, "down"
	switch {
	case e.prompt != nil, mouse.Button != tea.MouseWheelUp && mouse.Button != tea.MouseWheelDown:
		return nil
	case mouse.Button == tea.MouseWheelUp:
		direction, key = -1, "up"
	}
	if e.sheet != nil {
		command, _ := e.pressInSheet(key)
		return command
	}
	switch field, _, panel := e.under(image.Pt(mouse.X, mouse.Y)); {
	case field != nil:
		e.focus(field)
		return e.stepField(-direction)
	case panel != nil:
		before := e.view.Panel
		if e.selectPanel(panel); e.scrollLimit() > 0 {
			return e.scrollBy(3 * direction)
		}
		e.view.Panel = before
		return e.movePanel(direction)
	}
	return nil
}

// under returns the field, with its row, or the panel at a point.
func (e *explorer) under(at image.Point) (*scenario.Param, image.Rectangle, report.Panel) {
	panels := e.panels()
	l := e.layout(panels)
	if l.field.Max.X = min(l.field.Max.X, loneFieldWidth); at.In(l.field) {
		return e.focused(), l.field, nil
	}
	if inside := l.sidebar.Inset(1); at.In(inside) {
		if rows, _ := e.sidebarRows(inside.Dx(), inside.Dy()); at.Y-inside.Min.Y < len(rows) {
			return rows[at.Y-inside.Min.Y].field, inside, nil
		}
	}
	for i, area := range l.panels {
		if at.In(area) {
			return nil, area, panels[i]
		}
	}
	return nil, image.Rectangle{}, nil
}
