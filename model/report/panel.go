package report

import "math"

// Panel is a piece of evidence: a [*Table], [*Chart], [*Heatmap], [*Sphere],
// [*Rounds] or [*Summary].
type Panel interface {
	// Head returns the panel's name, title and explanation.
	Head() Heading
	// Tabulate returns the panel's data as a table.
	Tabulate() *Table
}

// Heading is what every panel has.
type Heading struct {
	Name        string // in JSON, flags and tours, such as "spectrum"
	Title       string
	Short       string // one or two words for the strip of panels, which --panel takes too; without it, Name serves
	ViewOf      string // the panel of which this is another view, as a table is of its chart; they share a place on screen
	Opens       *Offer // where Enter or a click on the panel leads, if anywhere
	Notice      string // one sentence on what to notice in the panel, best within 70 characters
	Live        bool   // it grows while a simulation runs
	Aside       bool   // it is not about the scenario, so the headline is no caption for it
	Explanation Explanation
}

// Head returns h.
func (h Heading) Head() Heading { return h }

// Table is rows of values.
type Table struct {
	Heading
	Columns []Column
	Rows    [][]Value
	// Comments, if set, make the table a file that symscope reads back. They are the lines above it in CSV.
	Comments []string
	Marked   []int    // rows to draw attention to
	Links    []*Offer // if set, where each row leads; nil for a row that leads nowhere
}

// Column names one column of a table.
type Column struct {
	Key   string // in JSON and CSV
	Label string // on screen; a column without one appears only in JSON and CSV
}

// Tabulate returns t.
func (t *Table) Tabulate() *Table { return t }

// Summary is the facts and the notes of a report, as [Report.Summary] gives them.
type Summary struct {
	Heading
	Facts []Fact
	Notes []Note
}

// Tabulate returns one row for each fact.
func (s *Summary) Tabulate() *Table {
	table := &Table{Heading: s.Heading, Columns: []Column{{"key", "key"}, {"value", "value"}}}
	for _, fact := range s.Facts {
		table.Rows = append(table.Rows, []Value{Text(fact.Key), fact.Value})
	}
	return table
}

// Heatmap is a value on a grid. The Min and Max of its axes are the
// coordinates of the first and the last column, and of the top and the bottom row.
type Heatmap struct {
	Heading
	X, Y   Axis
	Label  string      // of the value
	Values [][]float64 // rows from the top; NaN leaves a cell empty
	// Globe says that the map covers a whole sphere, with φ/π from −1 to 1 across
	// and θ/π from 0 to 1 down, so that it may be drawn as a globe.
	Globe bool
}

// At returns the coordinates of a cell.
func (h *Heatmap) At(row, col int) (x, y float64) {
	along := func(axis Axis, i, count int) float64 {
		return axis.Min + (axis.Max-axis.Min)*float64(i)/float64(max(count-1, 1))
	}
	return along(h.X, col, len(h.Values[row])), along(h.Y, row, len(h.Values))
}

// Range returns the least and the greatest of zero and the finite values.
func (h *Heatmap) Range() (least, most float64) {
	for _, row := range h.Values {
		for _, value := range row {
			if value < least && value >= -math.MaxFloat64 {
				least = value
			} else if value > most && value <= math.MaxFloat64 {
				most = value
			}
		}
	}
	if -least < 1e-12*most { // rounding error
		least = 0
	}
	return least, most
}

// Tabulate returns one row for each cell.
func (h *Heatmap) Tabulate() *Table {
	table := &Table{Heading: h.Heading, Columns: []Column{{"x", h.X.Label}, {"y", h.Y.Label}, {"value", h.Label}}}
	for row, values := range h.Values {
		for col, value := range values {
			x, y := h.At(row, col)
			table.Rows = append(table.Rows, []Value{Number(x), Number(y), Number(value)})
		}
	}
	return table
}

// Sphere is a set of measurement axes. An axis and its opposite are the same
// setting, so renderers draw the northern hemisphere from above.
type Sphere struct {
	Heading
	Points []Direction
	// Globe says that the points are directions rather than axes, so that they
	// are drawn on a whole globe.
	Globe bool
}

// Direction is a unit vector with a weight, such as its share of the shots.
type Direction struct{ X, Y, Z, Weight float64 }

// FromAbove returns where the axis lies on a unit disc whose centre is the pole
// and whose rim is the equator. The distance from the centre grows evenly with θ.
func (d Direction) FromAbove() (x, y float64) {
	if d.Z < -1e-12 {
		d.X, d.Y, d.Z = -d.X, -d.Y, -d.Z
	}
	radius := math.Atan2(math.Hypot(d.X, d.Y), d.Z) / (math.Pi / 2)
	sin, cos := math.Sincos(math.Atan2(d.Y, d.X))
	return radius * cos, radius * sin
}

// Tabulate returns one row for each axis.
func (s *Sphere) Tabulate() *Table {
	table := &Table{Heading: s.Heading, Columns: []Column{{"x", "x"}, {"y", "y"}, {"z", "z"}, {"weight", "weight"}}}
	for _, point := range s.Points {
		table.Rows = append(table.Rows, []Value{Number(point.X), Number(point.Y), Number(point.Z), Number(point.Weight)})
	}
	return table
}
