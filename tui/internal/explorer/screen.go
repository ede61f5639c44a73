package explorer

import (
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/draw"
)

func (e *explorer) layout(panels []report.Panel) layout {
	n := needs{
		width: e.width, height: e.height, zoom: e.view.Zoom && len(panels) > 0,
		guideRows: len(e.guideLines(e.width - 4)), selected: e.selected(panels),
	}
	// Numbers change their length as a live curve runs. The answer may grow with
	// them but does not shrink again, or the panels would jump up and down.
	n.answerRows = len(e.answerLines(n.boxed()))
	if n.boxed() {
		e.result.rows = max(e.result.rows, n.answerRows, 3)
		n.answerRows = e.result.rows
	}
	for _, panel := range panels {
		n.panels = append(n.panels, draw.Size(e.look.ruler(), panel))
	}
	return arrange(n)
}

func (e *explorer) draw() canvas.Canvas {
	screen, panels := canvas.New(e.width, e.height, e.look.glyphs), e.panels()
	if e.width == 0 || e.height == 0 {
		return screen
	}
	l, selected := e.layout(panels), e.selected(panels)
	e.drawTabs(screen.Within(l.tabs))
	for i, area := range l.panels {
		e.drawPanel(screen.Within(area), panels[i], i == selected && e.onPanel)
	}
	if len(panels) == 0 {
		e.drawEmptyBody(screen.Within(l.body))
	}
	if e.overdue() {
		screen.Within(l.body).Fade()
	}
	e.drawAnswer(screen.Within(l.answer), l, len(panels))
	if !l.sidebar.Empty() {
		e.drawSidebar(screen.Within(l.sidebar))
	}
	e.drawField(screen.Within(l.field).Part(0, 0, loneFieldWidth, 1), e.focused())
	if e.guide != nil {
		e.drawGuide(screen.Within(l.guide))
	}
	if e.sheet != nil {
		e.drawSheet(screen)
	}
	e.drawKeys(screen.Within(l.keys), l)
	return screen
}

// drawEmptyBody says what the tab is for, while it has no report.
func (e *explorer) drawEmptyBody(c canvas.Canvas) {
	if c.Height() < 3 {
		return
	}
	text := e.view.Protocol.Summary + ".\n\nChange a field, press tab for another protocol, or t for a tour."
	draw.Page(c, e.view.Protocol.Title, c.Paragraph(text, c.Width()-4, muted), draw.Options{})
}
