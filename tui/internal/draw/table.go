package draw

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

const (
	wrappedRows = 40 // a table of at most so many rows wraps its text, and keeps its widths as it scrolls
	columnGap   = 2
	leastText   = 9 // a column of text is never squeezed below this
)

// grid is some rows of a table as text, in columns of known width.
type grid struct {
	canvas  canvas.Canvas
	labels  []string
	widths  []int
	textual []bool // set to the left, and may be wrapped or cut; a number never is
	cells   [][]string
	dropped int // columns that did not fit
}

func newGrid(c canvas.Canvas, table *report.Table, first, count int) *grid {
	rows := table.Rows[first:min(first+count, len(table.Rows))]
	g := &grid{canvas: c, cells: make([][]string, len(rows))}
	for i, column := range table.Columns {
		if column.Label == "" {
			continue
		}
		width, textual := c.Measure(column.Label), false
		for r, row := range rows {
			text := row[i].String()
			_, numeric := row[i].Float()
			textual = textual || !numeric && row[i].Exact() != ""
			width = max(width, c.Measure(text))
			g.cells[r] = append(g.cells[r], text)
		}
		g.labels, g.widths, g.textual = append(g.labels, column.Label), append(g.widths, width), append(g.textual, textual)
	}
	return g
}

func (g *grid) width() int {
	total := 1 - columnGap // the first cell of a line holds the marker
	for _, width := range g.widths {
		total += width + columnGap
	}
	return total
}

// squeeze narrows the widest columns of text until the grid fits, after
// dropping from the right the columns that would not fit even so.
func (g *grid) squeeze(width int) {
	for used, i := 1-columnGap, 0; i < len(g.widths); i++ {
		if used += g.narrowest(i) + columnGap; used > width && i > 0 {
			g.dropped, g.widths = len(g.widths)-i, g.widths[:i]
		}
	}
	for excess := g.width() - width; excess > 0; excess-- {
		widest := -1
		for i, w := range g.widths {
			if w > g.narrowest(i) && (widest < 0 || w > g.widths[widest]) {
				widest = i
			}
		}
		if widest < 0 {
			return
		}
		g.widths[widest]--
	}
}

func (g *grid) narrowest(column int) int {
	if g.textual[column] {
		return min(g.widths[column], max(leastText, g.canvas.Measure(g.labels[column])))
	}
	return g.widths[column]
}

// lines lays out one row, on several lines if wrap is set and it needs them.
func (g *grid) lines(cells []string, marker string, wrap bool, style canvas.Style) []canvas.Line {
	wrapped, height := make([][]string, len(g.widths)), 1
	for i, width := range g.widths {
		wrapped[i] = g.canvas.Wrap(cells[i], width)
		if !wrap || len(wrapped[i]) > 8 {
			wrapped[i] = []string{fitWords(g.canvas, cells[i], width)}
		}
		height = max(height, len(wrapped[i]))
	}
	lines := make([]canvas.Line, height)
	for y := range lines {
		texts := make([]string, len(g.widths))
		for i, width := range g.widths {
			if y < len(wrapped[i]) {
				texts[i] = wrapped[i][y]
			}
			if g.textual[i] {
				width = -width
			}
			texts[i] = fmt.Sprintf("%*s", width, texts[i])
		}
		lines[y] = canvas.Line{{Text: marker + strings.TrimRight(strings.Join(texts, strings.Repeat(" ", columnGap)), " "), Style: style}}
		marker = " "
	}
	return lines
}

// fitWords shortens text at a space if it can, since half a number is a wrong number.
func fitWords(c canvas.Canvas, text string, width int) string {
	fitted := c.Fit(text, width)
	if space := strings.LastIndexByte(fitted, ' '); space > 0 && c.Measure(text) > width {
		return fitted[:space+1] + c.Spell("…")
	}
	return fitted
}

// TableLines lays out the header and up to count rows from first, in the given
// width. It also returns how many columns it had to leave out.
func TableLines(c canvas.Canvas, table *report.Table, first, count, width int) (lines []canvas.Line, dropped int) {
	g := newGrid(c, table, first, count)
	g.squeeze(width)
	lines = g.lines(g.labels, " ", false, muted)
	for i, cells := range g.cells {
		marker, style := " ", plain
		if slices.Contains(table.Marked, first+i) {
			marker, style = "▸", canvas.Bold(themes.Accent)
		}
		lines = append(lines, g.lines(cells, marker, len(table.Rows) <= wrappedRows, style)...)
	}
	return lines, g.dropped
}

// drawTable keeps the header in place and scrolls the rest: by lines in a short
// table, and by rows in a long one, of which only those in view are laid out.
func drawTable(c canvas.Canvas, table *report.Table, scroll int) (footer string, maxScroll int) {
	room, total := max(c.Height()-1, 1), len(table.Rows)
	var lines []canvas.Line
	var dropped int
	if total <= wrappedRows {
		lines, dropped = TableLines(c, table, 0, total, c.Width())
		total = len(lines) - 1
		scroll = min(scroll, max(total-room, 0))
		lines = slices.Delete(lines, 1, 1+scroll)
	} else {
		scroll = min(scroll, max(total-room, 0))
		lines, dropped = TableLines(c, table, scroll, room, c.Width())
	}
	c.Lines(lines[:min(len(lines), c.Height())])
	var remarks []string
	if total > room {
		remarks = append(remarks, scrollLabel(scroll, room, total))
	}
	if dropped > 0 {
		remarks = append(remarks, fmt.Sprintf("+%d columns", dropped))
	}
	return strings.Join(remarks, ", "), max(total-room, 0)
}

// scrollLabel says which of total lines are in view.
func scrollLabel(first, room, total int) string {
	return fmt.Sprintf("%d–%d of %d", first+1, min(first+room, total), total)
}
