package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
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

// newPlot returns axes that run from 0 to 1 and carry the ticks of two scales.
// Data are placed by the scales, just as in the terminal.
func newPlot(x, y scale.Scale, xLabel, yLabel string) *plot.Plot {
	p := plot.New()
	label := func(axis *plot.Axis, s scale.Scale, words string) {
		axis.Min, axis.Max = 0, 1
		axis.Label.Text, axis.Label.TextStyle.Font = printable(words), lettering(labelSize, themes.Text).Font
		axis.Tick.Label.Font = lettering(smallSize, themes.Text).Font
		axis.Width, axis.Tick.Width = 1, 1
		var marks plot.ConstantTicks
		for _, tick := range s.Ticks(ticks) {
			marks = append(marks, plot.Tick{Value: min(max(s.At(tick.Value), 0), 1), Label: tick.Label})
		}
		axis.Tick.Marker = marks
	}
	label(&p.X, x, xLabel)
	label(&p.Y, y, yLabel)
	return p
}

// area is where the data of a plot go.
type area struct {
	draw.Canvas
	x, y scale.Scale
}

// drawAxes draws the axes on c, leaving room for a legend on the right.
func drawAxes(c draw.Canvas, x, y scale.Scale, xLabel, yLabel string) area {
	c = draw.Crop(c, 0, -legendWidth-margin, 0, 0)
	p := newPlot(x, y, xLabel, yLabel)
	p.Draw(c)
	return area{Canvas: p.DataCanvas(c), x: x, y: y}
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

func drawChart(c draw.Canvas, chart *report.Chart) {
	x, y := scale.OfChart(chart)
	y, _ = y.Rounded(ticks - 1)
	a, key := drawAxes(c, x, y, chart.X.Label, chart.Y.Label), newLegend(c)
	for i, series := range chart.Series {
		if series.Low != nil {
			a.band(series, seriesLine(i, series).Color)
		}
	}
	for i, series := range slices.Backward(chart.Series) {
		a.series(series, i, len(chart.Series))
	}
	for i, series := range chart.Series {
		if series.Style == report.Points {
			key.glyph(series.Name, seriesGlyph(i, series))
		} else {
			key.line(series.Name, seriesLine(i, series))
		}
	}
	for i, rule := range chart.Rules {
		style := draw.LineStyle{Color: themes.Light().Color(themes.Muted), Width: 1.5, Dashes: dashes(i + 1)}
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
		style := draw.GlyphStyle{Color: themes.Light().Color(themes.Bad), Radius: 7, Shape: shape(slices.Index(names, mark.Name) + 2)}
		if point, ok := a.at(mark.X, mark.Y); ok {
			a.loose().DrawGlyph(style, point)
		}
		key.glyph(mark.Name, style)
	}
}

func (a area) series(series report.Series, index, count int) {
	runs, line := a.runs(series.X, series.Y), seriesLine(index, series)
	switch series.Style {
	case report.Points:
		for _, point := range slices.Concat(runs...) {
			a.loose().DrawGlyph(seriesGlyph(index, series), point)
		}
	case report.Stems:
		base := a.Min.Y
		if !a.y.Log {
			base = a.Y(a.y.At(0))
		}
		for _, top := range slices.Concat(runs...) {
			top.X += line.Width * vg.Length(2*index+1-count) / 2
			a.StrokeLines(line, a.loose().ClipLinesY([]vg.Point{{X: top.X, Y: base}, top})...)
		}
	default:
		a.StrokeLines(line, a.loose().ClipLinesXY(runs...)...)
	}
}

func (a area) band(series report.Series, solid color.Color) {
	outline := slices.Concat(a.runs(series.X, series.Low)...)
	slices.Reverse(outline)
	outline = append(outline, slices.Concat(a.runs(series.X, series.High)...)...)
	pale := color.NRGBAModel.Convert(solid).(color.NRGBA)
	pale.A = 48
	a.FillPolygon(pale, a.ClipPolygonXY(outline))
}

func seriesLine(i int, series report.Series) draw.LineStyle {
	style := draw.LineStyle{Color: themes.Light().Color(themes.SeriesRole(i)), Width: 2.5, Dashes: dashes(i)}
	if series.Pinned {
		style = draw.LineStyle{Color: themes.Light().Color(themes.Border), Width: 1.5}
	}
	if series.Style == report.Stems {
		style.Width = min(6, 200/vg.Length(len(series.X)+1)+0.5)
	}
	return style
}

func seriesGlyph(i int, series report.Series) draw.GlyphStyle {
	radius := vg.Length(4)
	if len(series.X) > 100 {
		radius = 1.5
	}
	return draw.GlyphStyle{Color: seriesLine(i, series).Color, Radius: radius, Shape: shape(i)}
}

func dashes(i int) []vg.Length {
	return [][]vg.Length{nil, {8, 4}, {2, 3}, {10, 3, 2, 3}, {4, 6}, {16, 5}}[i%6]
}

func shape(i int) draw.GlyphDrawer {
	return []draw.GlyphDrawer{draw.CircleGlyph{}, draw.RingGlyph{}, draw.PyramidGlyph{}, draw.BoxGlyph{}, draw.CrossGlyph{}}[i%themes.SeriesCount]
}
