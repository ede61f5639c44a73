package canvas

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// Spell returns text as it will be drawn: in the canvas's glyphs, with only
// printable characters that take one cell, or two as in Chinese.
func (c Canvas) Spell(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r < unicode.MaxASCII:
			return r
		case unicode.IsSpace(r):
			return ' '
		case r == '\u0303':
			return '~'
		case unicode.IsMark(r):
			return -1
		case !unicode.IsGraphic(r) || ansi.StringWidth(string(r)) != 1 && !isWide(r):
			return '?'
		default:
			return r
		}
	}, c.Glyphs.Spell(text))
}

// Measure returns the number of cells that text takes.
func (c Canvas) Measure(text string) int {
	cells := 0
	for _, r := range c.Spell(text) {
		if cells++; isWide(r) {
			cells++
		}
	}
	return cells
}

// Fit shortens text to width cells, ending it with an ellipsis if it was longer.
func (c Canvas) Fit(text string, width int) string {
	runes, ellipsis := spread(c.Spell(text)), spread(c.Spell("…"))
	switch {
	case len(runes) <= width:
		return joined(runes)
	case width < len(ellipsis):
		return string(ellipsis[:max(width, 0)])
	default:
		return joined(runes[:width-len(ellipsis)]) + string(ellipsis)
	}
}

// Wrap breaks text into lines of at most width cells, at spaces where it can.
func (c Canvas) Wrap(text string, width int) []string {
	var lines []string
	width = max(width, 1)
	for paragraph := range strings.SplitSeq(text, "\n") {
		rest := spread(c.Spell(paragraph))
		for len(rest) > width {
			end := breakPoint(rest, width)
			lines = append(lines, strings.TrimRight(joined(rest[:end]), " "))
			for rest = rest[end:]; len(rest) > 0 && rest[0] == ' '; {
				rest = rest[1:]
			}
		}
		if len(rest) > 0 || paragraph == "" {
			lines = append(lines, joined(rest))
		}
	}
	return lines
}

func breakPoint(line []rune, width int) int {
	for end := width; end > 0; end-- {
		if line[end] == ' ' || isWide(line[end]) && unicode.IsLetter(line[end]) {
			return end
		}
	}
	if width > 1 && line[width] == secondHalf {
		return width - 1
	}
	return width
}

// Text writes one line from (x, y), and returns the column after it.
func (c Canvas) Text(x, y int, text string, style Style) int {
	for _, glyph := range spread(c.Spell(text)) {
		c.Set(x, y, glyph, style)
		x++
	}
	return x
}

// TextRight writes one line that ends just before column end, and returns its
// first column.
func (c Canvas) TextRight(end, y int, text string, style Style) int {
	start := end - c.Measure(text)
	c.Text(start, y, text, style)
	return start
}

// TextCentre writes one line in the middle of a row.
func (c Canvas) TextCentre(y int, text string, style Style) {
	text = c.Fit(text, c.Width())
	c.Text((c.Width()-c.Measure(text))/2, y, text, style)
}

// Span is a run of text in one style.
type Span struct {
	Text  string
	Style Style
}

// Line is a row of spans.
type Line []Span

// Paragraph wraps text in one style to width cells.
func (c Canvas) Paragraph(text string, width int, style Style) []Line {
	var lines []Line
	for _, line := range c.Wrap(text, width) {
		lines = append(lines, Line{{line, style}})
	}
	return lines
}

// Flow sets items side by side, gap cells apart, in as few lines of the given
// width as it can without splitting any.
func (c Canvas) Flow(items []Line, width, gap int) []Line {
	var lines []Line
	used := width
	for _, item := range items {
		length := c.Length(item)
		if used+gap+length > width {
			lines, used = append(lines, nil), length
		} else {
			item, used = append(Line{{Text: strings.Repeat(" ", gap)}}, item...), used+gap+length
		}
		lines[len(lines)-1] = append(lines[len(lines)-1], item...)
	}
	return lines
}

// Length returns the number of cells that a line takes.
func (c Canvas) Length(line Line) int {
	length := 0
	for _, span := range line {
		length += c.Measure(span.Text)
	}
	return length
}

// Lines writes lines from the top left. A line that is too long ends in an
// ellipsis, and so does the last row if there are more lines than rows.
func (c Canvas) Lines(lines []Line) {
	for y, line := range lines[:min(len(lines), c.Height())] {
		x := 0
		for _, span := range line {
			x = c.Text(x, y, span.Text, span.Style)
		}
		if x > c.Width() || y == c.Height()-1 && len(lines) > c.Height() {
			c.TextRight(min(x+1+c.Measure("…"), c.Width()), y, "…", Style{})
		}
	}
}
