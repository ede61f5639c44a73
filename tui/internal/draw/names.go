package draw

import (
	"cmp"
	"image"
	"math"
	"slices"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/scale"
)

// names says how the parts of a chart are named. Curves and horizontal lines
// carry their names at their right ends; the rest are in a legend.
type names struct {
	ends   []end
	gutter int // the columns kept for those names, to the right of the plot
	legend []string
}

// end is the name of a curve or a line, and the point at which that stops.
type end struct {
	text  string
	role  themes.Role
	x, y  float64
	curve *report.Series // nil for a line of reference
}

// planNames is called while p still covers the whole chart.
func (p *plot) planNames(bare bool) names {
	var n names
	longest, mostEnds := max(p.Width()*3/10, 8), p.Height()-5
	if bare {
		longest, mostEnds = max(p.Width()*2/5, 8), p.Height()-axisRows
	}
	add := func(glyph rune, name end, canEnd bool) {
		entry := keyEntry(p.Canvas, glyph, name.role, name.text)
		switch {
		case name.text == "" || slices.Contains(n.legend, entry):
		case canEnd && p.Measure(name.text) <= longest && len(n.ends) < mostEnds:
			n.ends, n.gutter = append(n.ends, name), max(n.gutter, p.Measure(name.text)+1)
		default:
			n.legend = append(n.legend, entry)
		}
	}
	for i, series := range p.chart.Series {
		if len(p.chart.Series) == 1 && (series.Name == p.chart.Y.Label || bare) {
			continue // the axis has said it
		}
		pen := p.pen(i)
		name, ends := p.endOf(series)
		name.text, name.role, name.curve = series.Name, pen.style.Role, &p.chart.Series[i]
		switch series.Style {
		case report.Points:
			add(pen.Point, name, false)
		case report.Stems, report.Bars:
			if p.topsOnly(i) {
				pen.Stem = p.Glyphs.Stroke(1).Point
			}
			add(pen.Stem, name, false)
		case report.Line, "":
			add(pen.Across, name, ends)
		}
	}
	for i, rule := range p.chart.Rules {
		name := end{text: rule.Name, role: ruleRole(rule), x: p.x.Value(1), y: rule.At}
		switch at := p.y.At(rule.At); {
		case rule.Vertical:
		case bare && (at > 1.001 || at < -0.001):
		case at > 1.001 || at < -0.001: // a trace has zoomed in past it
			arrow, where := '↓', "far below: "
			if at > 1 {
				arrow, where = '↑', "far above: "
			}
			name.text = where + name.text + " " + report.Format(rule.At)
			add(arrow, name, false)
		default:
			add(p.Glyphs.Rule(i, false), name, true)
		}
	}
	return n
}

// endOf returns the last point of a series that lies within the scales.
func (p *plot) endOf(series report.Series) (end, bool) {
	inside := func(fraction float64) bool { return fraction > -0.001 && fraction < 1.001 }
	for j, x := range slices.Backward(series.X) {
		if inside(p.x.At(x)) && inside(p.y.At(series.Y[j])) {
			return end{x: x, y: series.Y[j]}, true
		}
	}
	return end{}, false
}

// drawNames writes the names into area, which is the plot and its gutter. It
// returns legend entries for the marks and vertical lines that had no room beside them.
func (p *plot) drawNames(area canvas.Canvas, n names) (unplaced []string) {
	var atEdge []end
	for _, name := range n.ends {
		column, _ := p.column(name.x)
		row, _ := p.row(name.y)
		stopsEarly := column < p.Width()-3
		switch {
		case stopsEarly && p.nameBeside(image.Pt(column, row), name.text, canvas.Plain(name.role), rightSide):
		case p.sharesEnd(name, n.ends) && p.nameAlong(name):
		default:
			atEdge = append(atEdge, name)
		}
	}
	slices.SortStableFunc(atEdge, func(a, b end) int { return cmp.Compare(b.y, a.y) })
	for i, row := range p.spreadOut(atEdge) {
		area.Text(p.Width()+1, row, atEdge[i].text, canvas.Plain(atEdge[i].role))
	}

	points := p.pointCells()
	for _, name := range p.chart.MarkNames() {
		mark := p.chart.Marks[slices.IndexFunc(p.chart.Marks, func(m report.Mark) bool { return m.Name == name })]
		glyph, role := p.markLook(mark)
		column, _ := p.column(mark.X)
		row, _ := p.markRow(mark)
		if at := image.Pt(column, row); !p.nameBeside(at, name, canvas.Plain(role), p.ownPlaces(at, name, points)) {
			unplaced = append(unplaced, keyEntry(p.Canvas, glyph, role, name))
		}
	}
	for i, rule := range p.chart.Rules {
		if rule.Vertical && !p.nameUpright(rule) {
			unplaced = append(unplaced, keyEntry(p.Canvas, p.Glyphs.Rule(i, true), ruleRole(rule), rule.Name))
		}
	}
	for _, series := range p.chart.Series {
		for j, label := range series.Labels { // the cursor names those that have no room
			column, hasColumn := p.column(series.X[j])
			if row, hasRow := p.row(series.Y[j]); hasColumn && hasRow {
				p.nameBeside(image.Pt(column, row), label, muted, p.ownPlaces(image.Pt(column, row), label, points))
			}
		}
	}
	return unplaced
}

// sharesEnd reports whether a curve ends in the same row as an earlier one. Its
// name would be pushed to another row there, and so point at the wrong height.
func (p *plot) sharesEnd(name end, ends []end) bool {
	row, _ := p.row(name.y)
	for _, other := range ends[:slices.Index(ends, name)] {
		if otherRow, _ := p.row(other.y); otherRow == row && name.curve != nil {
			return true
		}
	}
	return false
}

// nameAlong writes a curve's name beside the point at which it is furthest from
// the other curves, if that is far enough to leave no doubt.
func (p *plot) nameAlong(name end) bool {
	const leastRowsApart = 2
	var best image.Point
	widest := leastRowsApart - 1
	for j := 0; j < len(name.curve.X); j += 1 + len(name.curve.X)/40 {
		x, apart := name.curve.X[j], p.Height()
		column, hasColumn := p.column(x)
		row, hasRow := p.row(name.curve.Y[j])
		for _, reading := range Readings(p.chart, x) {
			if other, _ := p.row(reading.Value); reading.Name != name.text {
				apart = min(apart, max(other-row, row-other))
			}
		}
		if hasColumn && hasRow && apart > widest {
			best, widest = image.Pt(column, row), apart
		}
	}
	return widest >= leastRowsApart && p.nameBeside(best, name.text, canvas.Plain(name.role), anySide)
}

// spreadOut returns a row of its own for each name, from the top, as near to the
// end of its curve as the others allow.
func (p *plot) spreadOut(ends []end) []int {
	rows, free := make([]int, len(ends)), 0
	for i, name := range ends {
		wanted, _ := p.row(name.y)
		rows[i] = max(wanted, free)
		free = rows[i] + 1
	}
	free = p.Height() - 1
	for i := range slices.Backward(rows) {
		rows[i] = min(rows[i], free)
		free = rows[i] - 1
	}
	return rows
}

// A place for a name is a side of a point, −1 for the left, 0 for neither and 1
// for the right, and a number of rows below it.
var (
	rightSide = []image.Point{{1, 0}, {1, -1}, {1, 1}}
	anySide   = []image.Point{{1, 0}, {1, -1}, {-1, 0}, {0, -1}, {0, 1}, {-1, 1}, {1, 1}, {-1, -1}}
)

// nameBeside writes text in the first of the places around a point that is empty.
func (p *plot) nameBeside(at image.Point, text string, style canvas.Style, places []image.Point) bool {
	length := p.Measure(text)
	for _, place := range places {
		left := leftEnd(at, place, length)
		row := at.Y + place.Y
		clearBefore := left == 0 || p.Blank(left-1, row, 1)
		clearAfter := left+length == p.Width() || p.Blank(left+length, row, 1)
		if p.Blank(left, row, length) && clearBefore && clearAfter {
			p.Text(left, row, text, style)
			return true
		}
	}
	return length == 0
}

// nameUpright writes the name of a vertical line beside it, as high as there is room.
func (p *plot) nameUpright(rule report.Rule) bool {
	column, _ := p.column(rule.At)
	for row := range p.Height() {
		if p.nameBeside(image.Pt(column, row), rule.Name, canvas.Plain(ruleRole(rule)), []image.Point{{1, 0}, {-1, 0}}) {
			return true
		}
	}
	return false
}

// leftEnd returns the column at which a name of some length begins, in a place around a point.
func leftEnd(at, place image.Point, length int) int {
	return []int{at.X - length - 1, at.X - length/2, at.X + 2}[place.X+1]
}

// pointCells returns the cells of all single points.
func (p *plot) pointCells() (cells []image.Point) {
	for _, series := range p.chart.Series {
		for j := 0; series.Style == report.Points && j < len(series.X); j++ {
			column, _ := p.column(series.X[j])
			row, _ := p.row(series.Y[j])
			cells = append(cells, image.Pt(column, row))
		}
	}
	return cells
}

// ownPlaces returns the places around a point in which its name is nearer to it than to any other point.
func (p *plot) ownPlaces(at image.Point, name string, points []image.Point) []image.Point {
	width := p.Measure(name)
	return slices.DeleteFunc(slices.Clone(anySide), func(place image.Point) bool {
		left := leftEnd(at, place, width)
		distance := func(to image.Point) int { // a row is as far as two columns
			across, down := max(left-to.X, to.X-(left+width-1), 0), 2*(at.Y+place.Y-to.Y)
			return across*across + down*down
		}
		own := distance(at)
		return slices.ContainsFunc(points, func(other image.Point) bool { return other != at && distance(other) <= own })
	})
}

// withHiddenCurvesNamed returns the chart with a name such as "lower = upper" for each
// curve that an earlier one covers all the way.
func (p *plot) withHiddenCurvesNamed() *report.Chart {
	chart := *p.chart
	chart.Series = slices.Clone(chart.Series)
	near := 0.5 / float64(p.Height())
	if p.dotted {
		near /= 2
	}
	for i, series := range p.chart.Series {
		for _, front := range p.chart.Series[:i] {
			if !scale.IsCurve(series) || !scale.IsCurve(front) || len(series.X) < 2 || !p.covers(front, series, near) {
				continue
			}
			chart.Series[i].Name = series.Name + " ≈ " + front.Name
			if slices.Equal(series.Y, front.Y) {
				chart.Series[i].Name = series.Name + " = " + front.Name
			}
			break
		}
	}
	return &chart
}

// covers reports whether every point of one curve is within a share of the plot's height of another curve.
func (p *plot) covers(front, back report.Series, near float64) bool {
	for j, x := range back.X {
		k, found := slices.BinarySearch(front.X, x)
		if !found && (k == 0 || k == len(front.X)) {
			return false
		}
		y := front.Y[k]
		if !found {
			y = between(p.chart, front, k, x)
		}
		if finite(back.Y[j]) && !(math.Abs(p.y.At(y)-p.y.At(back.Y[j])) <= near) {
			return false
		}
	}
	return true
}
