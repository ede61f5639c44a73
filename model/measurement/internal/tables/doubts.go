package tables

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/shell"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/tally"
)

// watchedRows is enough to notice a table that holds several data sets.
const watchedRows = 256

// repeats warns of rows that are added up although some other column tells them
// apart, as in a sweep over a delay.
type repeats[K comparable] struct {
	log     *remarks.Log
	first   map[K][]string
	settled bool // it has warned, or the table has no other columns
}

func (r *repeats[K]) see(key K, rows *table.Reader) {
	if r.settled {
		return
	}
	switch earlier, seen := r.first[key]; {
	case len(earlier) > 0:
		if column, cells := rows.Differs(earlier); column != "" {
			r.warn(column, cells)
		}
	case r.first == nil:
		r.first, r.settled = map[K][]string{key: rows.Others()}, len(rows.Others()) == 0
	case !seen && len(r.first) < watchedRows:
		r.first[key] = rows.Others()
	}
}

func (r *repeats[K]) warn(column string, cells [2]string) {
	r.log.Warn("Rows that differ in the column %s were taken together. %s", textfile.Quoted(column), remarks.PickOne(column, cells[0]))
	r.log.Offer(remarks.Conditions(column, cells[:], "only the rows that have this")...)
	r.settled = true
}

// doubts keeps what shows that a table of counts is not what it seems.
type doubts struct {
	rows    *table.Reader
	repeats repeats[cell]

	// Beside a setting, angles that are only part of an axis are not read. Their first cells are kept for each setting.
	angles      []table.Column
	firstAngles map[heldKey][]string

	// The first rows without a count, until one comes twice. Shots repeat, so a table in which
	// none does is more likely a histogram that has lost its counts.
	distinct map[cell]bool
	compared int

	firstInBlock cell // of the rows that share a label which stands once

	shotsTitle string // of a column that gives the shots of each setting
	stated     map[heldKey]*statedShots
}

// Fewer rows than fewestDistinct may all differ by chance. Past mostDistinct, rows are
// no longer remembered, so that the memory stays small.
const fewestDistinct, mostDistinct = 4, 4096

// cell is what a row adds its count to.
type cell struct {
	heldKey
	outcome bitstring.Outcome
	shot    string // its number, in place of the outcome, where a row is a shot
}

// statedShots is the shots that a table gives for a setting, beside the sum of its counts.
type statedShots struct {
	line         int
	shots, total float64
}

// watchUnread watches the known columns that a layout does not read, since they may be the parameters of a sweep.
func watchUnread(rows *table.Reader, chosen layout) {
	if !chosen.rowIsShot { // each shot has a time of its own
		rows.Watch(timeColumn)
	}
	if rows.Has(OutcomeColumn) {
		rows.Watch(onesColumn)
	}
	if rows.Name(ProbabilityColumn) == "p" && (strings.HasPrefix(rows.Name(CountColumn), "count") || !hasOutcomeColumn(rows.Header)) {
		rows.Watch(ProbabilityColumn)
	}
}

func newDoubts(rows *table.Reader, log *remarks.Log) *doubts {
	d := &doubts{rows: rows, repeats: repeats[cell]{log: log}, distinct: map[cell]bool{}, firstAngles: map[heldKey][]string{}, stated: map[heldKey]*statedShots{}}
	if !hasAxes(rows.Header) {
		d.angles = slices.DeleteFunc([]table.Column{phaseColumn, phiColumn, thetaColumn}, func(column table.Column) bool { return !rows.Has(column) })
	}
	for _, title := range rows.Titles() {
		if name, _ := table.SplitTitle(title); name == "totalshots" || candidate.NamesShots(title) {
			d.shotsTitle = cmp.Or(d.shotsTitle, title)
		}
	}
	return d
}

func (d *doubts) see(key heldKey, e entry) {
	at := cell{heldKey: key, outcome: e.outcome}
	if !d.rows.Has(CountColumn) && d.rows.Has(shotColumn) {
		at = cell{heldKey: key, shot: d.rows.Cell(shotColumn)}
	} else if !d.rows.Has(CountColumn) && len(d.distinct) == d.compared && d.compared < mostDistinct {
		d.distinct[at], d.compared = true, d.compared+1
	}
	if !d.rows.IsCarried() {
		d.firstInBlock = at
	} else if at == d.firstInBlock {
		d.repeats.log.Warn("An outcome comes again in rows without a label, which were added to the setting above. If they have another, write it there.")
	}
	if len(d.angles) > 0 {
		d.seeAngles(key)
	}
	d.repeats.see(at, d.rows)
	if d.shotsTitle == "" {
		return
	}
	if d.stated[key] == nil {
		shots, _ := strconv.ParseFloat(d.rows.Under(d.shotsTitle), 64) // zero is no claim
		key.label = strings.Clone(key.label)
		d.stated[key] = &statedShots{line: d.rows.Line, shots: shots}
	}
	d.stated[key].total += e.count
}

// seeAngles warns once if the rows of a setting differ in an angle, as those of a scan do.
func (d *doubts) seeAngles(key heldKey) {
	for i, column := range d.angles {
		if len(d.firstAngles[key]) == i {
			d.firstAngles[key] = append(d.firstAngles[key], d.rows.Cell(column))
		}
		if first, title := d.firstAngles[key][i], d.rows.Title(column); first != d.rows.Cell(column) && d.rows.Cell(column) != "" {
			if column == phiColumn {
				d.repeats.log.Warn("The column %s was not read. If it has the phases of a scan on the equator, give --columns %s.", textfile.Quoted(title), shell.Quote(textfile.Excerpt("phase="+title)))
				d.repeats.log.Offer(remarks.Suggest(remarks.ColumnsFlag, "phase="+title, "a phase on the equator in "+textfile.Excerpt(title)))
			}
			d.repeats.warn(title, [2]string{first, d.rows.Cell(column)})
			d.angles = nil
			return
		}
	}
}

func (d *doubts) report(r *Reader, rowIsShot bool) {
	for _, s := range slices.SortedFunc(maps.Values(d.stated), func(a, b *statedShots) int { return a.line - b.line }) {
		if tally.IsShort(s.total, s.shots) && r.Options.ShotsEach == 0 {
			tally.WarnShort(r.Log, "the setting of line "+strconv.Itoa(s.line), s.total, s.shots)
			break
		}
	}
	if rowIsShot {
		r.Log.Note("The table has no column count, so each row was taken as one shot.")
	}
	if rowIsShot && len(d.distinct) == d.compared && d.compared >= fewestDistinct && d.compared < mostDistinct {
		r.Log.Warn("No outcome comes twice, which is rare for shots. If each row is an outcome, the column count is missing and these results are wrong.")
	}
}
