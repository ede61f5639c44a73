package measurement

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/physics/spin"
)

// coarsest is the most rounding that is put down to writing an axis. Numbers
// with fewer digits, such as 90 degrees, are meant more exactly than written.
const coarsest = 1e-3

// axisReader reads the axis of a row, and keeps track of how finely axes are written.
type axisReader struct {
	rows *table.Reader
	unit AngleUnit

	cells [3]string // of the last axis, which most rows repeat
	axis  spin.Axis

	// Trailing zeros may be dropped, so the most digits in any cell count.
	decimals, significant int
	largest, radians      float64 // the largest number, and the angle of the number 1
}

func (r *axisReader) columns() []table.Column {
	if r.rows.Has(xColumn, yColumn, zColumn) {
		return componentColumns
	}
	return angleColumns
}

var (
	componentColumns = []table.Column{xColumn, yColumn, zColumn}
	angleColumns     = []table.Column{thetaColumn, phiColumn}
)

func (r *axisReader) given() bool { return r.rows.Cell(r.columns()[0]) != "" }

func (r *axisReader) read() (spin.Axis, error) {
	columns := r.columns()
	var cells [3]string
	for i, column := range columns {
		cells[i] = r.rows.Cell(column)
	}
	if cells == r.cells && cells[0] != "" {
		return r.axis, nil
	}
	var values [3]float64
	for i, column := range columns {
		x, err := r.rows.Number(column)
		if err != nil {
			return spin.Axis{}, err
		}
		scale := 1.0
		if len(columns) == 2 {
			if scale, err = r.scale(column, x); err != nil {
				return spin.Axis{}, err
			}
		}
		values[i] = x * scale
		r.see(cells[i], x, scale)
	}
	axis := spin.AxisAt(values[0], values[1])
	if len(columns) == 3 {
		var length float64
		if axis, length = (spin.Axis{X: values[0], Y: values[1], Z: values[2]}).Unit(); length < 1e-100 || length > 1e100 {
			return axis, r.rows.Faultf("the axis (x, y, z) has no direction")
		}
	}
	r.cells, r.axis = cells, axis
	return axis, nil
}

// scale returns the radians in one unit of an angle.
func (r *axisReader) scale(column table.Column, angle float64) (float64, error) {
	const degree = math.Pi / 180
	var named AngleUnit
	switch unit := r.rows.Unit(column); {
	case strings.HasPrefix(unit, "deg") || unit == "°" || strings.HasSuffix(r.rows.Cell(column), "°"):
		named = Degrees
	case strings.Contains(unit, "pi"):
		return math.Pi, nil
	case strings.HasPrefix(unit, "rad"):
		named = Radians
	case unit != "":
		return 0, r.rows.Refuse(column, "has a unit that is not rad, deg or pi")
	}
	switch unit := cmp.Or(named, r.unit); {
	case r.unit != "" && unit != r.unit:
		return 0, r.rows.Refuse(column, "is marked as "+string(named)+", against --angles")
	case unit == Degrees:
		return degree, nil
	case unit == "" && math.Abs(angle) > 2*math.Pi+0.02:
		return 0, r.rows.Refuse(column, "is more than a full turn in radians, and may be in degrees; say which with --angles degrees or --angles radians")
	}
	return 1, nil
}

func (r *axisReader) see(cell string, x, scale float64) {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(strings.Trim(cell, "+-−°")), "e")
	whole, fraction, _ := strings.Cut(strings.Replace(mantissa, ",", ".", 1), ".")
	if strings.Trim(whole+fraction, "0123456789") != "" { // a fraction of π
		return
	}
	power, _ := strconv.Atoi(exponent) // zero if there is none
	if math.Abs(x) > 1e-12 {           // less is the rounding error of a zero
		r.decimals = max(r.decimals, len(fraction)-power)
		r.significant = max(r.significant, len(strings.TrimLeft(whole+fraction, "0")))
	}
	r.largest, r.radians = max(r.largest, math.Abs(x)), max(r.radians, scale)
}

// rounding returns the angle by which writing may have moved an axis, whether
// the numbers have a fixed count of decimals or of significant digits.
func (r *axisReader) rounding() float64 {
	if r.significant == 0 {
		return 0
	}
	step := max(math.Pow10(-r.decimals), math.Pow10(int(math.Ceil(math.Log10(r.largest)))-r.significant))
	return min(step*r.radians/2, coarsest)
}
