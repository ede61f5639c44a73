package explorer

import (
	"image"
	"slices"
)

// The least size that suits a chart, where there is a choice.
const chartWidth, chartHeight = 42, 17

// tier is a row of panels.
type tier struct {
	panels, spans []int // the panels, and the columns of each
	columns       int
	height        int // all that it can use, if that is below chartHeight
}

// tiers fills rows with the panels, in order.
func tiers(width int, sizes []image.Point) []tier {
	columns := min(max(width/chartWidth, 2), 4)
	var rows []tier
	for i, size := range sizes {
		span := min(max((size.X*columns+width-1)/width, 1), columns)
		if len(rows) == 0 || rows[len(rows)-1].columns+span > columns {
			rows = append(rows, tier{})
		}
		if size.Y == 0 || size.X > width { // a table that is too wide wraps its cells
			size.Y = chartHeight
		}
		row := &rows[len(rows)-1]
		row.panels, row.spans = append(row.panels, i), append(row.spans, span)
		row.columns, row.height = row.columns+span, max(row.height, min(size.Y, chartHeight))
	}
	return rows
}

// page tiles an area with the page of panels that holds the selected one. Short
// tables leave their spare rows to the other panels.
func page(area image.Rectangle, sizes []image.Point, selected int) map[int]image.Rectangle {
	var rows []tier
	spare, found := area.Dy(), false
	for _, row := range tiers(area.Dx(), sizes) {
		if len(rows) > 0 && row.height > spare {
			if found {
				break
			}
			rows, spare = nil, area.Dy()
		}
		rows, spare, found = append(rows, row), spare-row.height, found || slices.Contains(row.panels, selected)
	}
	grows := func(row tier) bool { return row.height == chartHeight }
	growing := len(slices.DeleteFunc(slices.Clone(rows), func(row tier) bool { return !grows(row) }))

	placed, top := map[int]image.Rectangle{}, 0
	for r, row := range rows {
		bottom, used := top+row.height, 0
		if grows(row) {
			bottom += spare / growing
		}
		if r == len(rows)-1 {
			bottom = area.Dy()
		}
		for k, i := range row.panels {
			placed[i] = image.Rect(area.Dx()*used/row.columns, top, area.Dx()*(used+row.spans[k])/row.columns, bottom).Add(area.Min)
			used += row.spans[k]
		}
		top = bottom
	}
	return placed
}
