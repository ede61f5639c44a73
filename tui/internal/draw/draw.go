// Package draw draws the panels of a report on a canvas.
package draw

import (
	"fmt"
	"image"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

// Options is what the viewer, and not the report, decides about a panel.
type Options struct {
	Selected  bool
	Shaded    bool   // draw heat maps with glyphs, for want of colours
	Scroll    int    // the first row of a table
	Round     int    // which round to show
	NextRound string // how to get another, after its number
	Hidden    int    // how many of its last steps, the verdict included, are still to come
}

var (
	plain = canvas.Plain(themes.Text)
	muted = canvas.Plain(themes.Muted)
	faint = canvas.Plain(themes.Border)
)

// Panel draws a panel, with its border, on all of c. It returns how far the
// panel can scroll.
func Panel(c canvas.Canvas, panel report.Panel, options Options) (maxScroll int) {
	if summary, isSummary := panel.(*report.Summary); isSummary {
		return Page(c, summary.Title, summaryLines(c, summary, c.Width()-4), options)
	}
	inside := c.Box(panel.Head().Title, options.Selected)
	switch panel := panel.(type) {
	case *report.Chart:
		drawChart(inside, panel)
		c.Footer(axisLabel(panel.X), muted)
	case *report.Heatmap:
		drawHeatmap(inside, panel, options.Shaded)
		c.Footer(panel.X.Label, muted)
	case *report.Sphere:
		drawSphere(inside, panel)
		c.Footer(fmt.Sprintf("%d axes", len(panel.Points)), muted)
	case *report.Rounds:
		if len(panel.Rounds) > 0 {
			index := options.Round % len(panel.Rounds)
			drawRound(inside, panel.Rounds[index], options.Hidden)
			c.Footer(fmt.Sprintf("round %d of %d%s", index+1, len(panel.Rounds), options.NextRound), muted)
		}
	case *report.Table:
		var footer string
		footer, maxScroll = drawTable(inside, panel, options.Scroll)
		c.Footer(footer, muted)
	}
	return maxScroll
}

// Size returns the columns and rows, border included, that a panel can use
// without waste. A zero says that any number serves it.
func Size(c canvas.Canvas, panel report.Panel) image.Point {
	switch panel := panel.(type) {
	case *report.Table:
		return image.Pt(newGrid(c, panel, 0, wrappedRows).width()+3, len(panel.Rows)+3)
	case *report.Rounds:
		return image.Pt(80, 0)
	default:
		return image.Point{}
	}
}

func axisLabel(axis report.Axis) string {
	if axis.Log {
		return axis.Label + " (log)"
	}
	return axis.Label
}
