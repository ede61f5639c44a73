package tables

import (
	"bufio"
	"errors"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/report"
)

// hasCountsInCells reports whether a text is a log with a row for each circuit, whose column counts holds a whole
// set such as "{'00': 5, '11': 3}". Its header alone would not pass for one of counts.
var hasCountsInCells = lazy.IfItHas([]string{"{"}, lazy.Matching(`\A[^{]*\n(`+
	`([^{\n]*(,"|[;\t] ?"?)|")(Counter\()?\{("+|')[01]|`+ // after another cell, or in quotation marks
	`(Counter\()?\{'[01][^{}\n]*\}\)?[;\t] ?\w)`)) // before another cell

func (r *Reader) readCountsInCells(text *bufio.Reader, head string) error {
	logs := r.schema
	logs.Lacks = func(h table.Header) string {
		return unless(h.Has(CountColumn) && strings.HasPrefix(h.Name(CountColumn), "count"), "a column counts")
	}
	rows, err := table.Open(text, logs)
	if errors.Is(err, table.ErrNoHeader) {
		rows, err = r.openUntitledLog(text, head, logs)
	}
	if err != nil {
		return err
	}
	r.begin(rows, candidate.CountsTable)
	if !rows.Has(settingColumn) && !hasAxes(rows.Header) {
		return r.keepRows(rows)
	}
	return r.readLayout(rows, layout{open: func(rows *table.Reader, options candidate.Options) rowReader {
		return func(entries []entry) []entry {
			rows.Fail(outcomesInCell(rows)(func(e sdk.Entry) error {
				o, err := bitstring.Parse(e.Text, options.Outcomes)
				if err != nil {
					return textfile.Faultf(e.Line, "%s %w", textfile.Quoted(e.Text), err)
				}
				entries = append(entries, entry{text: e.Text, outcome: o, count: e.Count})
				return nil
			}))
			return entries
		}
	}})
}

// keepRows keeps each row as a set, since nothing says which of them share a setting.
func (r *Reader) keepRows(rows *table.Reader) error {
	index := 0
	return rows.Each(func() {
		s := &candidate.Set{Place: r.Root.Item(index), Result: sdk.Result{Line: rows.Line, Outcomes: outcomesInCell(rows)}, Format: candidate.CountsTable, Logged: true}
		if first := s.Outcomes.First(); bitstring.OnlyBits(first) && strings.HasPrefix(first, "0") {
			s.Padded = len(first)
		}
		if rows.OK() {
			s.Caption, index = rows.Title(CountColumn), index+1
			r.ReadRow(&s.Place, rows.OtherCells())
			rows.Fail(r.Keep(s))
		}
	})
}

func outcomesInCell(rows *table.Reader) sdk.Outcomes {
	values, err := literal.Parse(strings.NewReader(rows.Cell(CountColumn)), rows.Line)
	rows.Fail(err)
	rows.Require(values.Get("").Kind == literal.Object, CountColumn, `is not a set of counts such as {"01": 12}`)
	return sdk.Counts(values.Get(""), nil)
}

var shotLine = lazy.Regexp(`^([01][01 ]*[01]|[01]([,;\t] ?[01])+)$`)

// shotOn returns the outcome on a line, and whether the line may stand in such a file.
func shotOn(line string) (shot string, ok bool) {
	line = strings.Trim(line, " \t\n,;\"'")
	if len(line) > 1 && bitstring.OnlyBits(line) {
		return line, true
	}
	if shotLine().MatchString(line) {
		return separators.Replace(line), true
	}
	name, _ := table.SplitTitle(line)
	return "", line == "" || line[0] == '#' || slices.Contains(schema.Names[OutcomeColumn], name)
}

var separators = strings.NewReplacer(",", " ", ";", " ", "\t", " ")

// isShotLines reports whether a text has one shot on each line and nothing else, but perhaps a title.
func isShotLines(head string) bool {
	lines := strings.SplitN(head, "\n", 101)
	shots := 0
	for _, line := range lines[:min(len(lines), 100)] {
		shot, ok := shotOn(line)
		if !ok {
			return false
		}
		shots += min(len(shot), 1)
	}
	return shots > 0
}

func (r *Reader) readShotLines(text *bufio.Reader) error {
	held, lines, shots := &heldRows{}, bufio.NewScanner(text), 0
	for line := 1; lines.Scan(); line++ {
		shot, ok := shotOn(lines.Text())
		if !ok {
			return textfile.Faultf(line, "%s is not a shot, as the lines above are", textfile.Quoted(lines.Text()))
		}
		if shot != "" {
			held.add(entry{text: shot, count: 1}, line)
			shots++
		}
	}
	if err := lines.Err(); err != nil {
		return err
	}
	if shots == len(held.rows) && shots > 4 && slices.IsSortedFunc(held.rows, func(a, b sdk.Entry) int { return strings.Compare(a.Text, b.Text) }) {
		return errors.New("the lines list outcomes in order and each once, so they are no shots; add a column count")
	}
	return r.Keep(held.set(r.Root, false))
}

// heldRows is the rows of one set, with those of the same outcome added up.
type heldRows struct {
	rows   []sdk.Entry
	places map[string]int
}

func (h *heldRows) add(e entry, line int) {
	if i, seen := h.places[e.text]; seen {
		h.rows[i].Count += e.count
		return
	}
	if h.places == nil {
		h.places = map[string]int{}
	}
	text := strings.Clone(e.text) // not the whole row
	h.places[text] = len(h.rows)
	h.rows = append(h.rows, sdk.Entry{Text: text, Count: e.count, Line: line})
}

// set returns the set of these rows, and of those that are still to be added.
func (h *heldRows) set(p candidate.Place, onlyOnes bool) *candidate.Set {
	each := func(add func(sdk.Entry) error) error {
		for _, row := range h.rows {
			if err := add(row); err != nil {
				return err
			}
		}
		return nil
	}
	return &candidate.Set{Place: p, Result: sdk.Result{Line: h.rows[0].Line, Outcomes: each}, Format: candidate.CountsTable, OnlyOnes: onlyOnes}
}

var isCountsCell = lazy.Matching(`^(Counter\()?\{["']+[01]`)

// openUntitledLog opens a log whose column of counts has some other title. Counts without
// quotation marks are left to be read as printed values, unless another column is needed.
func (r *Reader) openUntitledLog(text *bufio.Reader, head string, logs table.Schema) (*table.Reader, error) {
	titles, rows := sample(head)
	var choices []report.Suggestion
	unasked := len(r.Options.Settings) == 0 && !r.Options.AllPauli
	needed := strings.Contains(head, `"{`) || strings.Contains(r.condition, "=") || unasked && r.condition == "" && len(titles) > 2
	for i, title := range titles {
		column := ColumnOf(title)
		_, isSetting := r.Names.Find(rows[0][i])
		namesSetting := isSetting && (len(rows[0][i]) > 1 || column == settingColumn)
		mayGiveSetting := unasked && slices.Contains([]table.Column{settingColumn, thetaColumn, phaseColumn}, column)
		needed = needed || namesSetting || mayGiveSetting || candidate.NamesShots(title)
		if isCountsCell(rows[0][i]) {
			choices = append(choices, remarks.Suggest(remarks.ColumnsFlag, "counts="+title, "the counts in "+title))
			logs.Choices = append(slices.Clip(r.Choices), table.Choice{Name: "counts", Titles: []string{title}})
		}
	}
	switch {
	case !needed || len(choices) == 0 && !strings.Contains(head, `"{`):
		return nil, ErrNotATable
	case len(choices) != 1:
		return nil, remarks.Offering(errors.New("the cells of a column hold whole sets of counts; name it with --columns counts=TITLE"), choices...)
	}
	return table.Open(text, logs)
}
