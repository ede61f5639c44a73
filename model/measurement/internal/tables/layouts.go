package tables

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/physics/state"
)

// entry is one count in a row.
type entry struct {
	text    string // of the outcome
	outcome bitstring.Outcome
	count   float64
	letters string // the setting, if the column gives it and not the row
}

// rowReader appends the counts of the current row.
type rowReader func(entries []entry) []entry

// layout is a way to arrange counts in a table.
type layout struct {
	recognises func(h table.Header) bool
	open       func(rows *table.Reader, options candidate.Options) rowReader
	rowIsShot  bool // unless the table has a column count
	byQubit    bool // the titles say which bit is which qubit
}

// layouts is tried in order.
var layouts = []layout{rowPerOutcome, columnPerSetting, rowPerShot, columnPerOutcome, columnPerQubit}

func hasOutcomeColumn(h table.Header) bool { return h.Has(OutcomeColumn) || h.Has(onesColumn) }

func hasOutcomes(h table.Header) bool {
	return hasOutcomeColumn(h) || columnPerOutcome.recognises(h) || columnPerQubit.recognises(h)
}

func countsLack(h table.Header) string {
	if !slices.ContainsFunc(layouts, func(l layout) bool { return l.recognises(h) }) {
		return cmp.Or(unless(hasOutcomeColumn(h), "a column outcome or ones"), "a column count")
	}
	return lacksAxis(h)
}

func countTitles(h table.Header, is func(string) bool) int {
	return len(slices.DeleteFunc(h.Unused(), func(title string) bool { return !is(title) }))
}

// readOutcomeCell returns the outcome of a row, counted once.
func readOutcomeCell(rows *table.Reader, notation bitstring.Notation) entry {
	if rows.Has(OutcomeColumn) {
		e := entry{text: rows.Cell(OutcomeColumn), count: 1}
		rows.Blame(OutcomeColumn, e.outcome.Read(e.text, notation))
		return e
	}
	x := rows.Amount(onesColumn)
	rows.Require(x == math.Trunc(x) && x >= 0 && x <= state.MaxQubits, onesColumn, "must be a whole number from 0 to N")
	return entry{text: strconv.Itoa(int(x)), outcome: bitstring.Outcome{Ones: int(x), Needs: int(x)}, count: 1}
}

// rowPerOutcome has the columns outcome and count.
var rowPerOutcome = layout{
	recognises: func(h table.Header) bool {
		return hasOutcomeColumn(h) && (h.Has(CountColumn) || h.Has(ProbabilityColumn))
	},
	open: func(rows *table.Reader, options candidate.Options) rowReader {
		column := amountColumn(rows, options)
		var previous float64
		rising := 0
		return func(entries []entry) []entry {
			e := readOutcomeCell(rows, options.Outcomes)
			if !rows.OK() { // a total or another header must not interrupt the rise
				return entries
			}
			e.count = readCount(rows, column)
			if e.count != previous+1 {
				rising = 0
			}
			previous, rising = e.count, rising+1
			if name := rows.Name(column); rising == 32 && !strings.HasPrefix(name, "count") {
				rows.Faultf("the column %s goes up by one in every row; if each row is a shot, call it shot, and else count", name)
			}
			return append(entries, e)
		}
	},
}

// amountColumn returns the column that says how often an outcome came up.
func amountColumn(rows *table.Reader, options candidate.Options) table.Column {
	// Beside probabilities, these may as well be the shots of the whole setting.
	vague := slices.Contains([]string{"shots", "nshots", "numshots", "number", "n"}, rows.Name(CountColumn))
	column := CountColumn
	if rows.Has(ProbabilityColumn) && (vague || !rows.Has(CountColumn)) {
		column = ProbabilityColumn
	}
	if column == ProbabilityColumn && vague && options.ShotsEach == 0 {
		rows.Faultf("beside probabilities, the column %s may count an outcome or a whole setting; call it count, or give --shots-per-setting", rows.Name(CountColumn))
	} else if (column == ProbabilityColumn || rows.Unit(column) == "%") && options.ShotsEach == 0 {
		rows.Faultf("the table holds probabilities and no column count, %w", tally.ErrNeedsShots)
	}
	checkNotRate(rows)
	return column
}

// rateUnit matches a bare unit of time too, which is what is left of "counts/s".
var rateUnit = lazy.Regexp(`hz|/s|^(cps|[mun]?s|secs?)$`)

func checkNotRate(rows *table.Reader) {
	rows.Check(!rateUnit().MatchString(rows.Unit(CountColumn)), rows.Line, "the table holds rates, and an error bar needs counts; multiply them by the time")
}

// rowPerShot has no counts. An unknown column might be those, so beside one it
// needs a column that numbers the shots.
var rowPerShot = layout{
	rowIsShot: true,
	recognises: func(h table.Header) bool {
		return hasOutcomeColumn(h) && (h.Has(shotColumn) || len(h.Unused()) == 0 && !h.Has(expectationColumn))
	},
	open: func(rows *table.Reader, options candidate.Options) rowReader {
		return func(entries []entry) []entry { return append(entries, readOutcomeCell(rows, options.Outcomes)) }
	},
}

// readAcross reads a count from each of the columns. An empty cell is zero.
func readAcross(rows *table.Reader, columns []table.Column, like func(i int) entry, entries []entry) []entry {
	for i, column := range columns {
		if rows.Cell(column) != "" {
			e := like(i)
			e.count = readCount(rows, column)
			entries = append(entries, e)
		}
	}
	return entries
}

// columnPerSetting has a header such as outcome,XX,YY,ZZ.
var columnPerSetting = layout{
	recognises: func(h table.Header) bool {
		return hasOutcomeColumn(h) && !h.Has(settingColumn) && !hasAxes(h) && countTitles(h, basis.IsSettingTitle) > 0
	},
	open: func(rows *table.Reader, options candidate.Options) rowReader {
		columns := rows.Claim(basis.IsSettingTitle)
		return func(entries []entry) []entry {
			e := readOutcomeCell(rows, options.Outcomes)
			return readAcross(rows, columns, func(i int) entry {
				e.letters, _ = basis.SpellPauli(rows.Name(columns[i]))
				return e
			}, entries)
		}
	},
}

// outcomeTitle matches titles such as 01, n_01, counts |01> and 3.
var outcomeTitle = lazy.Regexp(`(?i)^(?:(counts?|[cnp]|prob)[ _]?)?[|(\[]?(\d+|0x[\da-f]+)(?:[.,]0)?[>⟩)\]]?$`)

func isOutcomeTitle(title string) bool { return outcomeTitle().MatchString(title) }

// columnPerOutcome has a header such as setting,00,01,10,11.
var columnPerOutcome = layout{
	recognises: func(h table.Header) bool {
		titles := h.Titles()
		long := countTitles(h, func(title string) bool {
			parts := outcomeTitle().FindStringSubmatch(title)
			return parts != nil && (parts[1] == "" || len(parts[2]) > 1 && bitstring.OnlyBits(parts[2]))
		})
		// Without any known title, a row of numbers must not pass for a header.
		unlabelled := long >= 4 && long >= len(titles)-1 && strings.Trim(titles[len(titles)-long], "0") == "" && len(titles[len(titles)-long]) > 1 &&
			(long == len(titles) || titles[0] == "")
		return long >= 2 && (h.Has(settingColumn) || hasAxes(h) || h.Has(phiColumn) || h.Has(preparedColumn)) || unlabelled
	},
	open: openOutcomeColumns,
}

func openOutcomeColumns(rows *table.Reader, options candidate.Options) rowReader {
	// Counts may stand beside their frequencies, so all titles must begin like the first.
	titles := rows.Titles()
	first := slices.IndexFunc(titles, isOutcomeTitle)
	prefix := outcomeTitle().FindStringSubmatch(titles[first])[1]
	columns := rows.Claim(func(title string) bool {
		return isOutcomeTitle(title) && outcomeTitle().FindStringSubmatch(title)[1] == prefix
	})
	var outcomes []entry
	width := 0
	for _, column := range columns {
		text := outcomeTitle().FindStringSubmatch(rows.Name(column))[2]
		o, err := bitstring.Parse(text, options.Outcomes)
		rows.Check(err == nil, rows.Line, "the title %s %w", textfile.Quoted(text), err)
		outcomes, width = append(outcomes, entry{text: text, outcome: o}), max(width, o.Needs)
	}
	// If outcomes are lacking, an unknown column among the others may be one of them.
	var strays []table.Column
	if width > 30 || len(columns) < 1<<width {
		if outcomes[0].outcome.Ones > 0 {
			first = max(first-1, 0)
		}
		strays = rows.Claim(func(title string) bool {
			return slices.Contains(titles[first:], title) && !isOutcomeTitle(title) && !strings.EqualFold(title, "total") && !strings.EqualFold(title, "sum")
		})
	}
	return func(entries []entry) []entry {
		for _, column := range strays {
			if rows.Cell(column) != "" {
				rows.Faultf("the title %s is not an outcome, and some outcomes have no column; mend the title or remove the column", textfile.Quoted(rows.Name(column)))
			}
		}
		return readAcross(rows, columns, func(i int) entry { return outcomes[i] }, entries)
	}
}

var qubitTitle = lazy.Regexp(`(?i)^(q|qubit|bit|ion|atom)[ _]?\[?\d{1,4}\]?$`)

// columnPerQubit has a header such as setting,q0,q1,q2. A row is a shot, unless it has a count.
var columnPerQubit = layout{
	rowIsShot: true,
	byQubit:   true,
	recognises: func(h table.Header) bool {
		qubits := countTitles(h, qubitTitle().MatchString)
		return qubits >= 2 && !h.Has(ProbabilityColumn) && (h.Has(shotColumn) || h.Has(CountColumn) || qubits == len(h.Unused()))
	},
	open: func(rows *table.Reader, options candidate.Options) rowReader {
		amounts := amountColumn(rows, options)
		columns := rows.Claim(qubitTitle().MatchString)
		slices.SortStableFunc(columns, func(a, b table.Column) int { return candidate.CompareNames(rows.Name(a), rows.Name(b)) })
		bits := make([]byte, len(columns))
		return func(entries []entry) []entry {
			for i, column := range columns {
				bit := rows.Number(column)
				rows.Require(bit == 0 || bit == 1, column, "is not 0 or 1")
				bits[i] = '0' + byte(bit)
			}
			e := entry{text: string(bits), count: 1}
			rows.Fail(e.outcome.Read(e.text, bitstring.Binary))
			e.outcome.Padded = true
			if rows.Has(amounts) {
				e.count = readCount(rows, amounts)
			}
			return append(entries, e)
		}
	},
}
