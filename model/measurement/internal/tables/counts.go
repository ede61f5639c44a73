package tables

import (
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tally"
)

// countsTable has the counts of outcomes, in one of the [layouts].
var countsTable = tableKind{format: candidate.CountsTable, recognises: hasOutcomes, lacks: countsLack, read: (*Reader).readCounts}

// countsReader reads a table of counts in any layout.
type countsReader struct {
	*Reader
	rows    *table.Reader
	axes    rowAxes
	readRow rowReader
	layout  layout
	entries []entry
	labels  table.Column // that names the setting or the prepared state

	// Rows are held back as sets if their setting or registers are still open.
	holdsAll bool
	held     map[heldKey]*heldRows
	rowsRead int
	doubts   *doubts
}

type heldKey struct {
	label   string
	setting basis.Setting
}

func (r *Reader) readCounts(rows *table.Reader) error {
	return r.readLayout(rows, layouts[slices.IndexFunc(layouts, func(l layout) bool { return l.recognises(rows.Header) })])
}

func (r *Reader) readLayout(rows *table.Reader, chosen layout) error {
	c := countsReader{Reader: r, rows: rows, layout: chosen, axes: r.newRowAxes(rows), labels: settingColumn, held: map[heldKey]*heldRows{}, doubts: newDoubts(rows, r.Log)}
	if !rows.Has(settingColumn) && !hasAxes(rows.Header) {
		if rows.Has(preparedColumn) {
			c.labels = preparedColumn
		} else if !hasOutcomeColumn(rows.Header) && rows.Titles()[0] == "" { // the index of a data frame
			c.labels = rows.Claim(func(title string) bool { return title == "" })[0]
		}
	}
	switch {
	case !hasOutcomeColumn(rows.Header) || chosen.rowIsShot: // a row without a label may be a total
	case !rows.Has(settingColumn):
		rows.Carry(c.axes.columns...)
	case len(c.axes.columns) == 0:
		rows.Carry(settingColumn)
	}
	watchUnread(rows, chosen)
	c.readRow = chosen.open(rows, r.Options)
	if err := rows.Each(c.addRow); err != nil {
		return err
	}
	if c.rowsRead == 0 {
		return remarks.ErrNoCounts
	}
	if rows.Has(CountColumn) {
		tally.DoubtName(r.Log, rows.Title(CountColumn), 0, 0)
	}
	c.doubts.report(r, chosen.rowIsShot && !rows.Has(CountColumn))
	return nil
}

func (c *countsReader) addRow() {
	key, known := c.readSetting()
	c.entries = c.readRow(c.entries[:0])
	if !c.rows.OK() {
		return
	}
	if c.rowsRead == 0 && len(c.entries) > 0 {
		c.holdsAll = sdk.HasRegisters(c.entries[0].text) || c.Options.Register != "" || c.Options.Pick != ""
	}
	c.rowsRead++
	for _, e := range c.entries {
		if e.letters != "" {
			key, known = heldKey{e.letters, basis.Setting{Letters: e.letters}}, true
		}
		if err := c.add(key, known, e); err != nil {
			c.rows.Fail(err)
			return
		}
		c.doubts.see(key, e)
	}
}

func (c *countsReader) add(key heldKey, known bool, e entry) error {
	whole := c.rows.Has(OutcomeColumn) || !c.rows.Has(onesColumn)
	if known && !c.holdsAll {
		b, err := c.Found.Tally.BinOf(key.setting, c.rows.Line, whole)
		if err != nil {
			return err
		}
		c.Found.Tally.NoteSource(b, c.source)
		c.Found.Tally.Add(b, &e.outcome, e.count, c.rows.Line)
		c.Found.DoubtsOrder = c.Found.DoubtsOrder || whole && e.outcome.Digits == 0
		return nil
	}
	if held := c.held[key]; held != nil {
		held.add(e, c.rows.Line)
		return nil
	}
	c.held[key] = &heldRows{}
	c.held[key].add(e, c.rows.Line)
	s := c.held[key].set(c.placeOf(key, known), !whole)
	s.ByQubit = c.layout.byQubit
	return c.Keep(s)
}

func (c *countsReader) placeOf(key heldKey, known bool) candidate.Place {
	p := c.Root
	if key.label != "" {
		p = c.EnterKey(p, key.label)
	} else if known {
		p = p.Item(len(c.held) - 1)
	}
	if known {
		p.Name(key.setting, candidate.Exact)
	}
	if c.labels == preparedColumn {
		p.Calibrating, p.Prepared = true, key.label
	}
	return p
}

// readSetting returns the row's label, and its setting if that is known.
func (c *countsReader) readSetting() (key heldKey, known bool) {
	key.label = c.rows.Cell(c.labels)
	key.setting, known = c.Names.Find(key.label)
	// A phase turns X about z, and has no bearing on other letters.
	letters := key.setting.Letters
	if len(c.axes.columns) > 1 || len(c.axes.columns) == 1 && strings.Trim(letters, "X") == "" {
		// Beside an axis, one letter may be a mere label, such as X for the whole equator.
		if !known || len(letters) <= 1 && c.axes.given() {
			return heldKey{setting: c.axes.read()}, true
		}
		if axis, common := key.setting.CommonAxis(); common && c.axes.given() {
			other := c.axes.read()
			c.rows.Require(other.Axis.Dot(axis) >= 1-1e-6 || other.Matches(key.setting), settingColumn, "is not the axis that the same row gives; remove the columns that are not meant")
		}
	}
	c.rows.Require(known || !c.rows.Has(c.labels) || c.held[key] != nil || c.mayBeLabel(key.label), c.labels, basis.NotASetting)
	return key, known
}

// mayBeLabel reports whether a cell that is no setting can still stand for one, or
// for a calibration. Any other is refused, since it is probably a slip.
func (c *countsReader) mayBeLabel(label string) bool {
	if !plainLabel().MatchString(label) {
		return false
	}
	p := c.EnterKey(candidate.Place{}, label)
	numbered := strings.ContainsAny(label[len(label)-1:], "0123456789") && c.Found.Tally.Size() == 0
	return p.Naming == candidate.Inferred || p.Calibrating || numbered
}

var plainLabel = lazy.Regexp(`^\w[\w .=/|>-]*$`)
