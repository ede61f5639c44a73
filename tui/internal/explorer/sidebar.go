package explorer

import (
	"cmp"
	"path/filepath"

	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/draw"
)

// sidebarRow is a field, or a line of text under one.
type sidebarRow struct {
	field *scenario.Param
	text  canvas.Line
}

// sidebarRows returns the rows that fit, scrolled so that the focused field and
// its message are among them, and whether any are left out.
func (e *explorer) sidebarRows(width, height int) (rows []sidebarRow, cut bool) {
	var start, end int
	for _, field := range e.fields() {
		rows = append(rows, sidebarRow{field: field})
		if field != e.focused() {
			continue
		}
		start = len(rows) - 1
		if e.problem != "" {
			for _, line := range e.look.ruler().Paragraph(e.problem, width-2, canvas.Bold(themes.Bad)) {
				rows = append(rows, sidebarRow{text: line})
			}
		}
		end = len(rows)
	}
	first := max(min(end+1-height, start, len(rows)-height), 0)
	return rows[first:min(first+max(height, 0), len(rows))], len(rows) > height
}

func (e *explorer) drawSidebar(c canvas.Canvas) {
	rows, cut := e.sidebarRows(c.Width()-2, c.Height()-2)
	help := c.Paragraph(e.focused().Help+"\nenter: type a value\nt: take a tour", c.Width()-4, muted)
	const helpRows = 6
	if r := e.current(); r != nil && len(r.Notes) > 0 && c.Height() >= len(rows)+helpRows+10 {
		notes := c.Part(0, len(rows)+helpRows+3, c.Width(), c.Height())
		inside := notes.Box("Notes", false)
		inside.Part(1, 0, inside.Width()-2, inside.Height()).Lines(draw.Notes(c, r.Notes, c.Width()-4))
		c = c.Part(0, 0, c.Width(), len(rows)+helpRows+3)
	}
	inside := c.Box("Scenario", !e.onPanel)
	for y, row := range rows {
		if row.field != nil {
			e.drawField(inside.Part(0, y, inside.Width(), 1), row.field)
		} else {
			inside.Part(1, y, inside.Width()-1, 1).Lines([]canvas.Line{row.text})
		}
	}
	if cut {
		c.Footer("↑↓ more", muted)
	}
	inside.Part(1, len(rows)+1, inside.Width()-2, inside.Height()).Lines(help)
}

// drawField writes a label on the left and its value on the right. The value has
// first claim on the room.
func (e *explorer) drawField(c canvas.Canvas, field *scenario.Param) {
	value := cmp.Or(e.view.Scenario.Text(field), "–")
	label, labelStyle, valueStyle := field.Label, muted, plain
	if field == e.focused() {
		labelStyle, valueStyle = accent, active
		if e.prompt != nil && e.prompt.question == "" {
			start := c.Text(1, 0, c.Fit(label, c.Width()/3), accent) + 1
			e.prompt.draw(c.Part(start, 0, c.Width()-start, 1))
			return
		}
	}
	if field.Kind == scenario.KindFile {
		value = filepath.Base(value)
	}
	value = c.Fit(value, max(c.Width()-c.Measure(label)-3, 13))
	start := c.TextRight(c.Width()-1, 0, value, valueStyle)
	c.Text(1, 0, c.Fit(label, start-2), labelStyle)
	if field == e.focused() && field.Steps() {
		c.Set(start-1, 0, '‹', accent)
		c.Set(c.Width()-1, 0, '›', accent)
	}
}

// loneFieldWidth is the width of the focused field where there is no sidebar.
const loneFieldWidth = 28
