// Package canvas is a grid of styled characters. All drawing is clipped to a
// rectangle of it, so no line can be wider than the terminal, and no text from
// a file can reach it as an escape sequence.
package canvas

import (
	"image"
	"strings"

	"github.com/symscope/symscope/themes"
)

// Style is how a cell looks, before a theme gives it colours.
type Style struct {
	Role          themes.Role
	Bold, Reverse bool
	Heat          bool // the colours are Upper and Lower, not Role
	Upper, Lower  int8 // levels of a heat map, from −HeatLevels to HeatLevels
}

// HeatLevels is the number of colours between zero and the peak of a heat map.
const HeatLevels = 24

// Plain returns the style of a role.
func Plain(role themes.Role) Style { return Style{Role: role} }

// Bold returns the bold style of a role.
func Bold(role themes.Role) Style { return Style{Role: role, Bold: true} }

type cell struct {
	glyph rune
	style Style
}

// Canvas is a rectangle of cells, with (0, 0) at its top left. Copies and
// parts of a Canvas share its cells.
type Canvas struct {
	Glyphs themes.Glyphs
	cells  []cell
	stride int
	bounds image.Rectangle
}

// New returns a blank canvas.
func New(width, height int, glyphs themes.Glyphs) Canvas {
	width, height = max(width, 0), max(height, 0)
	c := Canvas{Glyphs: glyphs, cells: make([]cell, width*height), stride: width, bounds: image.Rect(0, 0, width, height)}
	c.Clear()
	return c
}

// Width returns the number of columns.
func (c Canvas) Width() int { return c.bounds.Dx() }

// Height returns the number of rows.
func (c Canvas) Height() int { return c.bounds.Dy() }

// Part returns the part of c with its top left at (x, y).
func (c Canvas) Part(x, y, width, height int) Canvas {
	return c.Within(image.Rect(x, y, x+max(width, 0), y+max(height, 0)))
}

// Within returns the part of c inside a rectangle.
func (c Canvas) Within(area image.Rectangle) Canvas {
	c.bounds = area.Add(c.bounds.Min).Intersect(c.bounds)
	return c
}

// Set puts one glyph, unless it falls outside.
func (c Canvas) Set(x, y int, glyph rune, style Style) {
	if at := c.bounds.Min.Add(image.Pt(x, y)); at.In(c.bounds) {
		c.cells[at.Y*c.stride+at.X] = cell{c.Glyphs.Glyph(glyph), style}
	}
}

// Fill puts one glyph in every cell.
func (c Canvas) Fill(glyph rune, style Style) {
	filler := cell{c.Glyphs.Glyph(glyph), style}
	for y := range c.Height() {
		row := c.row(y)
		for x := range row {
			row[x] = filler
		}
	}
}

// Clear blanks every cell.
func (c Canvas) Clear() { c.Fill(' ', Style{}) }

// Fade takes the colour and the emphasis out of every cell.
func (c Canvas) Fade() {
	for y := range c.Height() {
		row := c.row(y)
		for x := range row {
			if row[x].style.Heat {
				row[x].glyph = ' '
			}
			row[x].style = Plain(themes.Border)
		}
	}
}

func (c Canvas) row(y int) []cell {
	start := (c.bounds.Min.Y+y)*c.stride + c.bounds.Min.X
	return c.cells[start : start+c.Width()]
}

// String returns the glyphs without styles or trailing spaces.
func (c Canvas) String() string {
	lines := make([]string, c.Height())
	for y := range lines {
		glyphs := make([]rune, c.Width())
		for x, cell := range c.row(y) {
			glyphs[x] = cell.glyph
		}
		lines[y] = strings.TrimRight(joined(glyphs), " ")
	}
	return strings.Join(lines, "\n")
}

// Box draws a border with a title in its top edge, and returns the inside. A
// selected box has a heavier border as well as a brighter one.
func (c Canvas) Box(title string, selected bool) Canvas {
	edges, border, heading := []rune("─│╭╮╰╯"), Plain(themes.Border), Bold(themes.Text)
	if selected {
		edges, border, heading = []rune("━┃┏┓┗┛"), Plain(themes.Accent), Bold(themes.Accent)
		if c.Glyphs == themes.ASCII {
			edges = []rune("=|####")
		}
	}
	right, bottom := c.Width()-1, c.Height()-1
	c.Part(0, 0, c.Width(), 1).Fill(edges[0], border)
	c.Part(0, bottom, c.Width(), 1).Fill(edges[0], border)
	c.Part(0, 0, 1, c.Height()).Fill(edges[1], border)
	c.Part(right, 0, 1, c.Height()).Fill(edges[1], border)
	for i, corner := range []image.Point{{0, 0}, {right, 0}, {0, bottom}, {right, bottom}} {
		c.Set(corner.X, corner.Y, edges[2+i], border)
	}
	if title != "" {
		c.Text(1, 0, " "+c.Fit(title, c.Width()-4)+" ", heading)
	}
	return c.Part(1, 1, c.Width()-2, c.Height()-2)
}

// Footer writes text into the bottom edge of a box, at the right.
func (c Canvas) Footer(text string, style Style) {
	if text != "" {
		c.TextRight(c.Width()-1, c.Height()-1, " "+c.Fit(text, c.Width()-4)+" ", style)
	}
}
