package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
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
	if unit := secondsSpelt().ReplaceAllString(rows.Unit(timeColumn), "s"); timed && unit != "" {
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

var (
	projectorTitle = lazy.Regexp(`^(?i:(?:cc?|n|coinc[a-z]*|counts?)[ _(\[])?([HVDARLPM][HVDARLPM\d_ -]*)[)\]]?$`)
	// bookkeeping matches the names of columns that differ between the runs of one experiment, as [table.SplitTitle] spells them.
	bookkeeping = lazy.Matching(`^([hvdarlpm]\d|(start|end|elapsed|clock|integration|acquisition|exposure)?(time|timestamp|date|datetime|duration)|` +
		`(run|rep|repeat|repetition|trial)(no|nr|number|id|index)?|(sample)?index|sample(no|nr|number)|.*singles.*|single.|total.*|sum)$`)
)

// titleProjector returns the projector of two photons or more in a title such as HV, H1V2 or CC_HV, or "".
func titleProjector(title string) string {
	if parts := projectorTitle().FindStringSubmatch(strings.ToUpper(title)); parts != nil {
		if letters, ok := tally.SpellProjector(parts[1]); ok && len(letters) > 1 {
			return letters
		}
	}
	return ""
}

// projectorTitles returns the test for a projector's title in a header. Small letters may spell a word,
// such as hr or val, so they count only for two photons, and only if no title has its projector in capitals.
func projectorTitles(h table.Header) func(title string) bool {
	inCapitals := func(title string) bool { return projectorTitle().MatchString(title) && titleProjector(title) != "" }
	if countTitles(h, inCapitals) > 0 {
		return inCapitals
	}
	return func(title string) bool { return len(titleProjector(title)) == 2 }
}

// projectorColumns has a header such as HH,HV,VH,VV. Its rows are runs, and are added up.
var projectorColumns = tableKind{
	format: candidate.PhotonTable, read: (*Reader).readProjectorColumns, lacks: func(table.Header) string { return "" },
	recognises: func(h table.Header) bool {
		return !h.Has(projectorColumn) && !h.Has(expectationColumn) && countTitles(h, projectorTitles(h)) >= 4 && !hasOutcomes(h)
	},
}

// readProjectorColumns refuses rows that differ in another column, such as a wave plate's angle.
// The titles may then name the detectors, and not what was measured.
func (r *Reader) readProjectorColumns(rows *table.Reader) error {
	isProjectorTitle := projectorTitles(rows.Header)
	columns := rows.Claim(isProjectorTitle)
	others := slices.DeleteFunc(table.Numbered(rows.Titles()), func(title string) bool {
		name, _ := table.SplitTitle(title)
		return isProjectorTitle(title) || bookkeeping(name)
	})
	sums, counts, last := make([]float64, len(columns)), make([]float64, len(columns)), map[string]string{}
	err := rows.Each(func() {
		for i, column := range columns {
			counts[i] = readCount(rows, column)
		}
		if !rows.OK() {
			return
		}
		for _, title := range others {
			earlier, seen := last[title]
			last[title] = rows.Under(title)
			if seen && earlier != last[title] && (title[0] != '#' || !isNext(earlier, last[title])) { // a column without a title may number the rows
				rows.Faultf("%w", remarks.Offering(fmt.Errorf("the rows differ in the column %s, so they may be different settings or experiments", textfile.Quoted(title)),
					remarks.Suggest(remarks.PickFlag, title+"="+earlier, "only the rows that have this, with the titles as projectors")))
				return
			}
		}
		floats.Add(sums, counts)
	})
	for i := 0; i < len(columns) && err == nil; i++ {
		err = r.Found.Photons.Add(tally.Exposure{Letters: titleProjector(rows.Name(columns[i])), Count: sums[i], Source: r.source}, rows.Header.Line)
	}
	r.Log.Note("Each column was read as the coincidences of the projector in its title, all counted for the same time.")
	return err
}

// isNext reports whether two cells are whole numbers, of which the second follows the first.
func isNext(earlier, later string) bool {
	number, err := strconv.Atoi(earlier)
	return err == nil && later == strconv.Itoa(number+1)
}
