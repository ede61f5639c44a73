package canvas

import (
	"image/color"
	"strings"

	"github.com/charmbracelet/colorprofile"
	"github.com/charmbracelet/x/ansi"

	"github.com/symscope/symscope/themes"
)

// Painter turns a canvas into text with escape sequences.
type Painter struct {
	theme     themes.Theme
	profile   colorprofile.Profile
	opaque    bool
	sequences map[Style]string
}

// NewPainter returns a painter for a terminal with the given colours. An opaque
// painter covers the terminal's background with the theme's.
func NewPainter(theme themes.Theme, profile colorprofile.Profile, opaque bool) *Painter {
	if profile < colorprofile.ANSI {
		theme = themes.Mono()
	}
	return &Painter{theme: theme, profile: profile, opaque: opaque, sequences: map[Style]string{}}
}

// Shaded reports whether there are too few colours for a heat map, which must
// then be drawn with shades of glyphs.
func (p *Painter) Shaded() bool { return p.theme.Monochrome || p.profile < colorprofile.ANSI256 }

// Paint returns the rows of c, joined by line feeds.
func (p *Painter) Paint(c Canvas) string {
	var text strings.Builder
	text.Grow(4 * c.Width() * c.Height())
	for y := range c.Height() {
		if y > 0 {
			text.WriteByte('\n')
		}
		var current Style
		row := c.row(y)
		for x, cell := range row {
			if cell.glyph = shown(len(row), x, func(x int) rune { return row[x].glyph }); cell.glyph == secondHalf {
				continue
			}
			// A space looks the same in every style that leaves the background alone.
			invisible := cell.glyph == ' ' && !cell.style.Reverse && !current.Reverse && !cell.style.Heat && !current.Heat
			if x == 0 || cell.style != current && !invisible {
				current = cell.style
				text.WriteString(p.sequence(current))
			}
			text.WriteRune(cell.glyph)
		}
		text.WriteString(ansi.ResetStyle)
	}
	return text.String()
}

func (p *Painter) sequence(style Style) string {
	if sequence, found := p.sequences[style]; found {
		return sequence
	}
	attributes := ansi.Style{}.Reset()
	if style.Bold {
		attributes = attributes.Bold()
	}
	if style.Reverse {
		attributes = attributes.Reverse(true)
	}
	switch {
	case p.theme.Monochrome && style.Role == themes.Border:
		attributes = attributes.Faint()
	case p.theme.Monochrome:
	case style.Heat:
		attributes = attributes.ForegroundColor(p.theme.Heat(float64(style.Upper) / HeatLevels)).
			BackgroundColor(p.theme.Heat(float64(style.Lower) / HeatLevels))
	default:
		if p.opaque {
			attributes = attributes.BackgroundColor(p.theme.Background)
		}
		// The terminal's own text colour is sure to suit its own background.
		if p.opaque || style.Role != themes.Text {
			attributes = attributes.ForegroundColor(p.color(style.Role))
		}
	}
	p.sequences[style] = attributes.String()
	return p.sequences[style]
}

func (p *Painter) color(role themes.Role) color.Color {
	if p.profile == colorprofile.ANSI {
		return ansi.BasicColor(p.theme.Basic(role))
	}
	return p.theme.Color(role)
}
