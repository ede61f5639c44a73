package draw

import (
	"slices"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

// Page draws lines of text, at most c.Width()−4 long, in a box. It returns how
// far they can scroll.
func Page(c canvas.Canvas, title string, lines []canvas.Line, options Options) (maxScroll int) {
	inside := c.Box(title, options.Selected)
	maxScroll = max(len(lines)-inside.Height(), 0)
	first := min(options.Scroll, maxScroll)
	inside.Part(1, 0, inside.Width()-2, inside.Height()).Lines(lines[first:min(first+inside.Height(), len(lines))])
	if maxScroll > 0 {
		c.Footer(scrollLabel(first, inside.Height(), len(lines)), muted)
	}
	return maxScroll
}

// Notes wraps notes to a width, warnings first, with a blank line between them.
func Notes(c canvas.Canvas, notes []report.Note, width int) []canvas.Line {
	var warnings, remarks []canvas.Line
	for _, note := range notes {
		if note.Warning {
			warnings = append(warnings, c.Paragraph("! "+note.Text+"\n", width, canvas.Plain(themes.Warning))...)
		} else {
			remarks = append(remarks, c.Paragraph(note.Text+"\n", width, plain)...)
		}
	}
	lines := slices.Concat(warnings, remarks)
	return lines[:max(len(lines)-1, 0)]
}

// summaryLines lists the facts, each with its value on the right, and then the notes.
func summaryLines(c canvas.Canvas, summary *report.Summary, width int) []canvas.Line {
	var lines []canvas.Line
	column := min(width, 40)
	for _, fact := range summary.Facts {
		if fact.Label == "" {
			continue
		}
		label, value := canvas.Span{Text: fact.Label, Style: muted}, fact.Value.String()
		if gap := column - c.Measure(fact.Label) - c.Measure(value); gap > 0 {
			lines = append(lines, canvas.Line{label, {Text: strings.Repeat(" ", gap) + value, Style: plain}})
		} else {
			lines = append(append(lines, canvas.Line{label}), c.Paragraph(value, width, plain)...)
		}
	}
	if len(summary.Notes) > 0 {
		lines = append(append(lines, nil), Notes(c, summary.Notes, min(width, 100))...)
	}
	return lines
}
