package draw

import (
	"math"
	"slices"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/scale"
)

// plot is the area of a chart between its axes.
type plot struct {
	canvas.Canvas
	x, y scale.Scale
}

// pen is how one series looks.
type pen struct {
	themes.Stroke
	style canvas.Style
}

var (
	ruleStyle = canvas.Plain(themes.Muted)
	markStyle = canvas.Bold(themes.Bad)
)

func drawChart(c canvas.Canvas, chart *report.Chart) {
	if tooSmall(c) {
		return
	}
	chart, cut := thinned(c, chart)
	label, entries := axisLabel(chart.Y), legend(c.Glyphs, chart)
	if cut {
		entries = append(entries, canvas.Line{{Text: "z: more", Style: muted}})
	}
	if len(chart.Series) > 0 && chart.Series[0].Name == chart.Y.Label && chart.Y.Label != "" { // say it once
		entries[0][1].Text, label = " "+label, ""
	}
	c = drawKey(c, label, entries)
	x, y := scale.OfChart(chart)
	y, ticks := y.OnRows(c.Height() - axisRows)
	p := plot{Canvas: drawAxes(c, x, y, ticks), x: x, y: y}
	if p.Width() < 2 || p.Height() < 1 {
		return
	}
	for i, series := range chart.Series {
		if series.Low != nil && !series.Pinned {
			p.band(series, canvas.Plain(themes.SeriesRole(i)))
		}
	}
	for i, rule := range chart.Rules {
		p.rule(rule, c.Glyphs.Rule(i, rule.Vertical))
	}
	for i, series := range slices.Backward(chart.Series) {
		switch pen := penOf(c.Glyphs, i, series); series.Style {
		case report.Points:
			for j := range series.X {
				p.point(series.X[j], series.Y[j], pen.Point, pen.style)
			}
		case report.Stems:
			p.stems(series, pen, slices.ContainsFunc(chart.Series[:i], func(s report.Series) bool { return s.Style == report.Stems }))
		default:
			p.line(series, pen)
		}
	}
	names := chart.MarkNames()
	for _, mark := range chart.Marks {
		p.point(mark.X, mark.Y, c.Glyphs.Mark(slices.Index(names, mark.Name)), markStyle)
	}
}

// thinned leaves out the minor series if their legend would crowd the chart.
func thinned(c canvas.Canvas, chart *report.Chart) (shown *report.Chart, cut bool) {
	isMinor := func(series report.Series) bool { return series.Minor }
	if !slices.ContainsFunc(chart.Series, isMinor) || len(c.Flow(legend(c.Glyphs, chart), c.Width(), 2)) <= max(c.Height()/8, min(c.Height()/6, 2)) {
		return chart, false
	}
	thin := *chart
	thin.Series, thin.Y.Min, thin.Y.Max = slices.DeleteFunc(slices.Clone(chart.Series), isMinor), 0, 0
	return &thin, true
}

func penOf(glyphs themes.Glyphs, i int, series report.Series) pen {
	if series.Pinned {
		return pen{glyphs.Pinned(), muted}
	}
	return pen{glyphs.Stroke(i), canvas.Plain(themes.SeriesRole(i))}
}

func legend(glyphs themes.Glyphs, chart *report.Chart) []canvas.Line {
	var entries []canvas.Line
	named := []string{""}
	add := func(glyph rune, style canvas.Style, name string) {
		if !slices.Contains(named, name) {
			named = append(named, name)
			entries = append(entries, canvas.Line{{Text: string(glyph), Style: style}, {Text: " " + name, Style: plain}})
		}
	}
	for i, series := range chart.Series {
		pen := penOf(glyphs, i, series)
		glyph := map[report.Style]rune{report.Points: pen.Point, report.Stems: pen.Stem}[series.Style]
		if glyph == 0 {
			glyph = pen.Across
		}
		add(glyph, pen.style, series.Name)
	}
	for i, rule := range chart.Rules {
		add(glyphs.Rule(i, rule.Vertical), ruleStyle, rule.Name)
	}
	for i, name := range chart.MarkNames() {
		add(glyphs.Mark(i), markStyle, name)
	}
	return entries
}

// column returns the column of a value, and whether it can be drawn.
func (p plot) column(x float64) (int, bool) {
	return cellOf(p.x.At(x), p.Width()), !math.IsNaN(p.x.At(x))
}

// row returns the row of a value, and whether it can be drawn.
func (p plot) row(y float64) (int, bool) {
	return p.Height() - 1 - cellOf(p.y.At(y), p.Height()), !math.IsNaN(p.y.At(y))
}

func (p plot) point(x, y float64, glyph rune, style canvas.Style) {
	column, hasColumn := p.column(x)
	if row, hasRow := p.row(y); hasColumn && hasRow {
		p.Set(column, row, glyph, style)
	}
}

func (p plot) rule(rule report.Rule, glyph rune) {
	if column, ok := p.column(rule.At); ok && rule.Vertical {
		p.Part(column, 0, 1, p.Height()).Fill(glyph, ruleStyle)
	}
	if row, ok := p.row(rule.At); ok && !rule.Vertical {
		p.Part(0, row, p.Width(), 1).Fill(glyph, ruleStyle)
	}
}

// stems draws vertical lines. Where there is room, those of a later series stand
// beside the first's and not behind them.
func (p plot) stems(series report.Series, pen pen, later bool) {
	base, hasZero := p.row(0)
	if !hasZero {
		base = p.Height() - 1
	}
	shift := 0
	if later && p.Width() >= 3*len(series.X) {
		shift = 1
	}
	for i, x := range series.X {
		column, hasColumn := p.column(x)
		top, hasTop := p.row(series.Y[i])
		if !hasColumn || !hasTop || series.Y[i] == 0 {
			continue
		}
		if top == base {
			p.Set(column+shift, top, '_', pen.style)
		} else {
			p.Part(column+shift, min(top, base), 1, max(top, base)-min(top, base)+1).Fill(pen.Stem, pen.style)
		}
		if top < base && pen.Stem == '█' { // a solid bar can end between rows
			_, part := math.Modf(p.y.At(series.Y[i])*float64(p.Height()-1) + 0.5)
			p.Set(column+shift, top, []rune("▁▂▃▄▅▆▇█")[min(max(int(8*part), 0), 7)], pen.style)
		}
	}
}

func (p plot) band(series report.Series, style canvas.Style) {
	lows, highs := p.resample(series.X, series.Low), p.resample(series.X, series.High)
	for column := range p.Width() {
		low, high := (lows[column]+lows[column+1])/2, (highs[column]+highs[column+1])/2
		if !math.IsNaN(low + high) {
			top, bottom := p.Height()-1-int(math.Round(high)), p.Height()-1-int(math.Round(low))
			p.Part(column, top, 1, bottom-top+1).Fill('░', style)
		}
	}
}
