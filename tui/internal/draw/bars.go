package draw

import (
	"cmp"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/scale"
)

// barsHeight returns the rows for the bars with a gap between them, the axis and its name.
func barsHeight(chart *report.Chart) int {
	return max(2*len(chart.Series[0].Y)+axisRows, leastAxesHeight)
}

// BarsSize returns the rows that bars ask for. Any width serves them.
func BarsSize(_ canvas.Canvas, chart *report.Chart, _ int) image.Point {
	return image.Pt(0, barsHeight(chart))
}

// Bars draws bars as far apart and as thick as there is room for, each with its
// value at its end. If they do not all fit, it draws those around the picked one.
func Bars(c canvas.Canvas, chart *report.Chart, options Options) Drawn {
	series, picked := chart.Series[0], options.Row
	below := axisRows + 1
	if options.Bare { // each bar has its value at its end
		below = 0
	}
	if len(series.Labels) == 0 || !options.Bare && tooSmall(c) {
		return Drawn{}
	}
	valueOf := func(i int) string {
		if strings.HasSuffix(chart.Y.Label, "%") {
			return report.Format(series.Y[i]) + "%"
		}
		return report.Format(series.Y[i])
	}
	var labels, values int
	for i, label := range series.Labels {
		labels, values = max(labels, c.Measure(label)), max(values, c.Measure(valueOf(i)))
	}
	labels = min(labels, c.Width()/2)
	left, width := labels+3, c.Width()-labels-values-5
	pitch, count, first := 1, min(len(series.Y), c.Height()-below), 0
	if c.Height()-below >= 4*len(series.Y)-1 && c.Height() > barsHeight(chart) {
		pitch = 4
	} else if c.Height()-below >= 2*len(series.Y)-1 {
		pitch = 2
	}
	if picked != nil {
		first = min(max(*picked-count+1, 0), len(series.Y)-count)
	}
	thickness := max(pitch-1, 1)
	lines := pitch*(count-1) + thickness
	drawn := Drawn{Height: lines + below, Rows: slices.Repeat([]int{-1}, lines)}
	if count < len(series.Y) {
		drawn.Status = scrollLabel(first, count, len(series.Y))
	}

	lengths := scale.OfBars(chart)
	c.Part(left-1, 0, 1, lines).Fill('│', faint)
	for i := first; i < first+count; i++ {
		y, text, bar := pitch*(i-first)+thickness/2, plain, canvas.Plain(themes.SeriesRole(0))
		mark := chart.MarkAt(series.X[i])
		if mark != "" {
			text, bar = canvas.Bold(themes.Good), canvas.Plain(themes.Good)
		}
		text.Reverse = picked != nil && *picked == i
		c.TextRight(left-2, y, fitWords(c, series.Labels[i], labels), text)
		var end int
		for row := y - thickness/2; row <= y+thickness/2; row++ {
			drawn.Rows[row], end = i, drawBar(c.Part(left, row, width, 1), lengths.At(series.Y[i]), pitch == 1, bar)
		}
		end = c.Text(left+end+1, y, valueOf(i), canvas.Bold(themes.Text))
		if mark != "" && c.Blank(end, y, c.Measure(mark)+1) {
			c.Text(end+1, y, mark, bar)
		}
	}
	if options.Bare {
		drawn.Status = cmp.Or(drawn.Status, axisLabel(chart.Y, lengths))
		return drawn
	}
	drawBaseline(c.Part(0, lines, c.Width(), axisRows), lengths, left, width)
	c.Part(left, lines+axisRows, width, 1).TextCentre(0, axisLabel(chart.Y, lengths), muted)
	return drawn
}

// drawBar fills a fraction of a row to the nearest eighth of a cell, and returns
// the cells that it took. A slim bar keeps apart from the next, and ends on a whole cell.
func drawBar(row canvas.Canvas, fraction float64, slim bool, style canvas.Style) int {
	if math.IsNaN(fraction) || row.Width() < 1 {
		return 0
	}
	eighths := int(8 * (min(max(fraction, 0), 1)*float64(row.Width()-1) + 0.5))
	if slim {
		row.Part(0, 0, (eighths+4)/8, 1).Fill('▆', style)
		return (eighths + 4) / 8
	}
	row.Part(0, 0, eighths/8, 1).Fill('█', style)
	row.Set(eighths/8, 0, []rune(" ▏▎▍▌▋▊▉")[eighths%8], style)
	return (eighths + 7) / 8
}
