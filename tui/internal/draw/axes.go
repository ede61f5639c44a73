package draw

import (
	"math"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/scale"
	"github.com/symscope/symscope/tui/internal/style"
)

// axisRows is the number of rows that the horizontal axis takes.
const axisRows = 2

// cellOf returns the one of count cells whose centre is nearest to a fraction
// of the way from the first to the last.
func cellOf(fraction float64, count int) int {
	return int(math.Round(min(max(fraction, -1), 2) * float64(count-1)))
}

// drawAxes draws a vertical axis on the left of c and a horizontal one in its
// last two rows, and returns the plot between them.
func drawAxes(c canvas.Canvas, x, y scale.Scale, ticks []scale.Tick) canvas.Canvas {
	rows, margin := c.Height()-axisRows, 0
	for _, tick := range ticks {
		margin = max(margin, len(tick.Label))
	}
	c.Part(margin, 0, 1, rows).Fill('│', faint)
	for _, tick := range ticks {
		row := rows - 1 - cellOf(y.At(tick.Value), rows)
		c.Part(0, row, margin, 1).Clear()
		c.TextRight(margin, row, tick.Label, muted)
		c.Set(margin, row, '┤', faint)
	}
	plot := c.Part(margin+1, 0, c.Width()-margin-2, rows)
	drawBaseline(c.Part(0, rows, c.Width(), axisRows), x, margin+1, plot.Width())
	return plot
}

// drawBaseline draws a horizontal axis and its labels in the two rows of c, under
// a plot that starts at the given column.
func drawBaseline(c canvas.Canvas, x scale.Scale, left, width int) {
	c.Part(left, 0, width, 1).Fill('─', faint)
	c.Set(left-1, 0, '└', faint)
	free := 0
	for _, tick := range roomyTicks(x, width) {
		column := left + cellOf(x.At(tick.Value), width)
		c.Set(column, 0, '┬', faint)
		if start := min(column-(len(tick.Label)-1)/2, c.Width()-len(tick.Label)); start >= free {
			free = c.Text(start, 1, tick.Label, muted) + 1
		}
	}
}

// roomyTicks returns the most ticks whose labels keep apart in the given width.
func roomyTicks(x scale.Scale, width int) []scale.Tick {
	for limit := 11; ; limit-- {
		ticks, longest := x.Ticks(limit), 0
		for _, tick := range ticks {
			longest = max(longest, len(tick.Label))
		}
		if limit == 3 || len(ticks) < 2 || (x.At(ticks[1].Value)-x.At(ticks[0].Value))*float64(width-1) >= float64(longest+2) {
			return ticks
		}
	}
}

func axisLabel(axis report.Axis, s scale.Scale) string {
	switch unclosed, hasUnit := strings.CutSuffix(axis.Label, ")"); {
	case !s.Log:
		return axis.Label
	case hasUnit && strings.Contains(unclosed, " ("):
		return unclosed + ", log)"
	default:
		return axis.Label + " (log)"
	}
}

// keyEntry returns one entry of a legend.
func keyEntry(c canvas.Canvas, glyph rune, role themes.Role, name string) string {
	return style.Of(role).Render(string(c.Glyphs.Glyph(glyph))) + " " + c.Spell(name)
}

// drawKey writes the label of the vertical axis and the legend across the top
// of c, in at most a third of its rows, and returns the rest.
func drawKey(c canvas.Canvas, label string, legend []string) canvas.Canvas {
	if label != "" {
		legend = append([]string{c.Styled(label, style.Muted)}, legend...)
	}
	lines := style.Flow(legend, c.Width(), 2)
	rows := min(len(lines), (c.Height()+1)/3)
	c.Part(0, 0, c.Width(), rows).Print(lines...)
	return c.Part(0, rows, c.Width(), c.Height()-rows)
}

const leastAxesHeight = 5

// tooSmall says so, and reports it, if c has no room for axes.
func tooSmall(c canvas.Canvas) bool {
	if c.Width() >= 12 && c.Height() >= leastAxesHeight {
		return false
	}
	c.Print(c.Paragraph("needs a larger window", c.Width(), style.Muted)...)
	return true
}
