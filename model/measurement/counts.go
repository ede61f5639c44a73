package measurement

import (
	"math"
	"regexp"
	"slices"

	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/physics/state"
)

// countsReader reads a table with a row for each setting and outcome.
type countsReader struct {
	rows    *table.Reader
	names   directory
	axes    axisReader
	amounts table.Column
	tally   tally
	repeats repeats[cell]
}

// cell is what a row adds its count to.
type cell struct {
	bin     *bin
	outcome outcome
}

func (f *File) readCounts(rows *table.Reader, options Options) error {
	r := countsReader{rows: rows, names: newDirectory(options.Settings), axes: axisReader{rows: rows, unit: options.Angles}}
	r.tally.onlyOnes = !rows.Has(outcomeColumn)
	var err error
	if r.amounts, err = amountColumn(rows.Header, options); err != nil {
		return err
	}
	if err := rows.Each(r.readRow); err != nil {
		return err
	}
	r.repeats.report(f)
	f.Data.Rounding = r.axes.rounding()
	return f.finish(&r.tally, options)
}

// amountColumn returns the column that says how often an outcome came up.
func amountColumn(h table.Header, options Options) (table.Column, error) {
	// Beside probabilities, these may as well be the shots of the whole setting.
	vague := slices.Contains([]string{"shots", "nshots", "numshots", "number", "n"}, h.Name(countColumn))
	column := countColumn
	if h.Has(probabilityColumn) && (vague || !h.Has(countColumn)) {
		column = probabilityColumn
	}
	if column == probabilityColumn && vague && options.ShotsEach == 0 {
		return column, textfile.Faultf(h.Line, "beside probabilities, the column %s may count an outcome or a whole setting; call it count, or give --shots-per-setting", h.Name(countColumn))
	}
	if (column == probabilityColumn || h.Unit(column) == "%") && options.ShotsEach == 0 {
		return column, textfile.Faultf(h.Line, "the table holds probabilities and no column count, %s", needsShots)
	}
	return column, checkNotRate(h)
}

// rateUnit matches a bare unit of time too, which is what is left of "counts/s".
var rateUnit = regexp.MustCompile(`hz|/s|^(cps|[mun]?s|secs?)$`)

func checkNotRate(h table.Header) error {
	if rateUnit.MatchString(h.Unit(countColumn)) {
		return textfile.Faultf(h.Line, "the table holds rates, and an error bar needs counts; multiply them by the time")
	}
	return nil
}

func (r *countsReader) readRow() error {
	setting, err := r.readSetting()
	if err != nil {
		return err
	}
	o, err := r.readOutcome()
	if err != nil {
		return err
	}
	count, err := readCount(r.rows, r.amounts)
	if err != nil {
		return err
	}
	b, err := r.tally.bin(setting, r.rows.Line)
	if err != nil {
		return err
	}
	b.add(o, count)
	r.tally.see(o, r.rows.Line)
	r.repeats.see(cell{b, o}, r.rows)
	return nil
}

func (r *countsReader) readSetting() (Setting, error) {
	setting, found := r.names.find(r.rows.Cell(settingColumn))
	hasAxes := r.rows.Has(thetaColumn, phiColumn) || r.rows.Has(xColumn, yColumn, zColumn)
	// Beside an axis, one letter may be a mere label, such as X for the whole equator.
	if hasAxes && (!found || len(setting.Letters) <= 1 && r.axes.given()) {
		axis, err := r.axes.read()
		return Setting{Axis: axis}, err
	}
	if !found {
		return setting, r.rows.Refuse(settingColumn, notASetting)
	}
	if axis, common := setting.commonAxis(); hasAxes && common && r.axes.given() {
		if other, err := r.axes.read(); err != nil || other.Dot(axis) < 1-1e-6 {
			return setting, r.rows.Refuse(settingColumn, "is not the axis that the same row gives; remove the columns that are not meant")
		}
	}
	return setting, nil
}

func (r *countsReader) readOutcome() (outcome, error) {
	if !r.tally.onlyOnes {
		o, err := parseOutcome(r.rows.Cell(outcomeColumn))
		if err != nil {
			return o, r.rows.Refuse(outcomeColumn, err.Error())
		}
		return o, nil
	}
	ones, err := r.rows.Amount(onesColumn)
	if err != nil || ones != math.Trunc(ones) || ones < 0 || ones > state.MaxQubits {
		return outcome{}, r.rows.Refuse(onesColumn, "must be a whole number from 0 to N")
	}
	return outcome{ones: int(ones), needs: int(ones)}, nil
}
