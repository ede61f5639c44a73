package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/scale"
)

const (
	ticks       = 8
	legendWidth = 150
)

// area is where the data of a plot go.
type area struct {
	draw.Canvas
	x, y scale.Scale
}

// drawAxes draws the axes on c, leaving room for a legend on the right.
func drawAxes(c draw.Canvas, x, y scale.Scale, xLabel, yLabel string) area {
	c = draw.Crop(c, 0, -legendWidth-margin, 0, 0)
	return area{Canvas: frame(c, axisOf(x, xLabel), axisOf(y, yLabel)), x: x, y: y}
}

// at returns the place of a point, and whether it has one.
func (a area) at(x, y float64) (vg.Point, bool) {
	near := func(fraction float64) float64 { return min(max(fraction, -100), 100) }
	return vg.Point{X: a.X(near(a.x.At(x))), Y: a.Y(near(a.y.At(y)))}, !math.IsNaN(a.x.At(x) + a.y.At(y))
}

// runs returns the unbroken stretches of a curve.
func (a area) runs(xs, ys []float64) [][]vg.Point {
	runs := [][]vg.Point{nil}
	for i := range xs {
		if point, ok := a.at(xs[i], ys[i]); ok {
			runs[len(runs)-1] = append(runs[len(runs)-1], point)
		} else {
			runs = append(runs, nil)
		}
	}
	return runs
}

// loose returns a canvas slightly larger than the area, so that what lies
// exactly on its edge is not clipped.
func (a area) loose() *draw.Canvas {
	loose := draw.Crop(a.Canvas, -1, 1, -1, 1)
	return &loose
}

// Chart draws curves, points and stems between two axes, with a legend.
func Chart(c draw.Canvas, chart *report.Chart) {
	if len(chart.Series) == 0 { // its notice says why
		return
	}
	x, y := scale.OfChart(chart)
	y, _ = y.Rounded(ticks - 1)
	a, key := drawAxes(c, x, y, chart.X.Label, chart.Y.Label), newLegend(c)
	for i, series := range chart.Series {
		if series.Low != nil && series.Style != report.Points {
			a.band(series, seriesLine(i, series).Color)
		}
	}
	for i := range slices.Backward(chart.Series) {
		a.series(chart.Series, i)
	}
	for i, series := range chart.Series {
		if series.Style == report.Points {
			key.glyph(series.Name, seriesGlyph(i, series))
		} else {
			key.line(series.Name, seriesLine(i, series))
		}
	}
	for i, rule := range chart.Rules {
		style := draw.LineStyle{Color: colorOf(themes.Muted, rule.Pinned), Width: 1.5, Dashes: dashes(i + 1)}
		ends := []vg.Point{{X: a.Min.X, Y: a.Y(y.At(rule.At))}, {X: a.Max.X, Y: a.Y(y.At(rule.At))}}
		if rule.Vertical {
			ends = []vg.Point{{X: a.X(x.At(rule.At)), Y: a.Min.Y}, {X: a.X(x.At(rule.At)), Y: a.Max.Y}}
		}
		if a.loose().Contains(ends[0]) {
			a.StrokeLines(style, ends)
		}
		key.line(rule.Name, style)
	}
	names := chart.MarkNames()
	for _, mark := range chart.Marks {
		style := draw.GlyphStyle{Color: colorOf(themes.Bad, mark.Pinned), Radius: 7, Shape: shape(slices.Index(names, mark.Name) + 2)}
		if point, ok := a.at(mark.X, mark.Y); ok {
			a.loose().DrawGlyph(style, point)
		}
		key.glyph(mark.Name, style)
	}
}
