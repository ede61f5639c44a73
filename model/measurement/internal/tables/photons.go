package tables

import (
	"cmp"
	"strings"
	"time"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/tally"
)

// photonTable has the coincidences behind one product of polarisers in each row.
var photonTable = tableKind{
	format: candidate.PhotonTable, read: (*Reader).readPhotons,
	recognises: func(h table.Header) bool {
		if h.Has(projectorColumn) {
			return !h.Has(onesColumn) && !h.Has(settingColumn, OutcomeColumn)
		}
		return strings.HasPrefix(h.Name(CountColumn), "coinc") && !hasOutcomes(h) && !h.Has(expectationColumn)
	},
	lacks: func(h table.Header) string {
		return cmp.Or(unless(h.Has(projectorColumn) || h.Has(settingColumn), "a column projector"), unless(h.Has(CountColumn), "a column coincidences"))
	},
}

func (r *Reader) readPhotons(rows *table.Reader) error {
	checkNotRate(rows)
	column := projectorColumn
	if !rows.Has(column) {
		column = settingColumn
	}
	// A column called time may as well be a clock.
	timed, unused := rows.Has(timeColumn) && rows.Name(timeColumn) != "time", rows.Unused()
	if rows.Has(timeColumn) && !timed {
		unused = append(unused, "time")
	}
	if len(unused) > 0 && !timed {
		r.Log.Warn("Every row is taken to be counted for the same time. If one of the unused columns (%s) holds that time, call it duration or name it in --columns.",
			textfile.Excerpt(strings.Join(unused, ", ")))
	}
	if unit := secondsSpelt().ReplaceAllString(cmp.Or(rows.Unit(timeColumn), secondsSpelt().FindString(rows.Name(timeColumn))), "s"); timed && unit != "" {
		r.timeUnit = cmp.Or(r.timeUnit, unit)
		rows.Check(unit == r.timeUnit, rows.Line, "the durations are in %s, and those before in %s; give all in one unit", textfile.Quoted(unit), textfile.Quoted(r.timeUnit))
	}
	if rows.IsJoined(column) {
		rows.Carry(column)
	}
	repeated := repeats[string]{log: r.Log}
	return rows.Each(func() {
		letters, ok := tally.SpellProjector(rows.Cell(column))
		rows.Require(ok, column, "is not a string of H, V, D, A, R and L")
		e := tally.Exposure{Letters: letters, Count: readCount(rows, CountColumn), Source: r.source}
		if timed {
			e.Time = readDuration(rows)
			rows.Require(e.Time >= 1e-15 && e.Time <= 1e15, timeColumn, "must be a positive number")
		}
		if rows.OK() {
			repeated.see(e.Letters, rows)
			rows.Fail(r.Found.Photons.Add(e, rows.Line))
		}
	})
}

var (
	secondsSpelt = lazy.Regexp(`sec(ond)?s?$`)
	stopwatch    = lazy.Regexp(`^(\d+):(\d\d?):([\d.]+)$`)
)

// readDuration reads a number, or hours, minutes and seconds as in 0:01:30.
func readDuration(rows *table.Reader) float64 {
	parts := stopwatch().FindStringSubmatch(rows.Cell(timeColumn))
	if parts == nil {
		return rows.Amount(timeColumn)
	}
	duration, _ := time.ParseDuration(parts[1] + "h" + parts[2] + "m" + parts[3] + "s") // zero is refused
	return duration.Seconds()
}
