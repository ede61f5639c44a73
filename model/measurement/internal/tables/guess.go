package tables

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/model/report"
)

// refuseTable explains an error of [table.Open] for the text that begins with head. Where that
// finds no header, it adds the table's first rows, and how --columns could settle it.
func refuseTable(err error, head string) error {
	const shown = 4
	if !errors.Is(err, table.ErrNoHeader) {
		return err
	}
	if _, nearlyHeader := errors.AsType[*textfile.Fault](err); !nearlyHeader {
		err = remarks.NoDataError("no line is a header such as setting,outcome,count or projector,coincidences or pauli,expectation")
	}
	titles, rows := sample(head)
	if len(rows) == 0 {
		return err
	}
	err = fmt.Errorf("%w; give roles to the columns %s with --columns ROLE=TITLE,… (the usual roles are setting, theta, phi, outcome, ones, count, projector and expectation)",
		err, remarks.Abridged(titles...))
	return remarks.Offering(&table.UnreadError{Err: err, Titles: titles, Rows: rows[:min(len(rows), shown)]}, suggestColumns(head)...)
}

// sample returns the first rows of what looks like a table, and a title for each column. A table
// whose first line ends in a number has no titles.
func sample(head string) (titles []string, rows [][]string) {
	titles, rows = table.Sample(head, 50)
	for len(rows) > 1 && len(titles) > 2 && strings.Join(titles[1:], "") == "" && contentOf(rows[0][:1]) != countContent { // a heading, padded by a spreadsheet
		titles, rows = rows[0], rows[1:]
	}
	if len(rows) == 0 {
		return nil, nil
	}
	last := titles[len(titles)-1]
	if _, err := strconv.ParseFloat(last, 64); err == nil && (len(last) == 1 || strings.Trim(last, "1") != "") {
		titles, rows = make([]string, len(titles)), slices.Insert(rows, 0, titles)
	}
	return table.Numbered(titles), rows
}

// appearances sorts the titles of a table by what their cells look like. A column
// with a title that gives it some other role, such as seconds, is left out.
func appearances(titles []string, rows [][]string) map[appearance][]string {
	found := map[appearance][]string{}
	for i, title := range titles {
		var cells []string
		for _, row := range rows {
			if row[i] != "" {
				cells = append(cells, row[i])
			}
		}
		if len(cells) > 0 && ColumnOf(title) != timeColumn {
			holds := contentOf(cells)
			found[holds] = append(found[holds], title)
		}
	}
	return found
}

var (
	namesRate = lazy.Matching(`(?i)(^|[^a-z])(rates?|k?cps|k?hz)($|[^a-z])|/s`)
	notCounts = lazy.Matching(`(?i)rate|prob|freq|norm|per|single|%`)
)

// untitledPhotons returns the roles in a table that has polarisations in columns without
// titles, and counts in just one column. It returns nil for any other, and where a column
// without a title is not understood, since that may be a further photon.
func untitledPhotons(head string) []table.Choice {
	found := appearances(sample(head))
	labels, counts := found[polarisationContent], found[countContent]
	if len(labels) == 0 || len(counts) != 1 || notCounts(counts[0]) || namesRate(counts[0]) || len(found[pauliContent])+len(found[bitsContent]) > 0 ||
		slices.ContainsFunc(labels, func(title string) bool { return title[0] != '#' }) ||
		slices.ContainsFunc(append(found[otherContent], found[meanContent]...), func(title string) bool { return title[0] == '#' }) {
		return nil
	}
	return []table.Choice{{Name: "projector", Titles: labels}, {Name: "coincidences", Titles: counts}}
}

// appearance is what the cells of a column look like.
type appearance int

const (
	otherContent appearance = iota
	polarisationContent
	pauliContent
	bitsContent
	indexContent
	countContent
	meanContent
)

// contentOf goes by most cells for labels and numbers, so that a total is passed over and a slip is named by its line.
func contentOf(cells []string) appearance {
	all := func(is func(string) bool) bool {
		return !slices.ContainsFunc(cells, func(cell string) bool { return !is(cell) })
	}
	var numbers []float64
	projectors := 0
	for _, cell := range cells {
		if _, ok := tally.SpellProjector(cell); ok {
			projectors++
		}
		if x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) {
			numbers = append(numbers, x)
		}
	}
	switch {
	case 2*projectors > len(cells):
		return polarisationContent
	case all(func(cell string) bool { _, ok := basis.SpellPauli(cell); return ok }):
		return pauliContent
	case all(bitstring.OnlyBits) && slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > 1 }):
		return bitsContent
	case 2*len(numbers) <= len(cells) || len(numbers) > 1 && slices.Min(numbers) == slices.Max(numbers):
		return otherContent
	case len(numbers) > 3 && numbers[1] == numbers[0]+1 && numbers[2] == numbers[0]+2 && numbers[3] == numbers[0]+3:
		return indexContent
	case max(slices.Max(numbers), -slices.Min(numbers)) <= largestExpectation:
		return meanContent
	case slices.Min(numbers) >= 0 || len(numbers) > 3 && slices.Sorted(slices.Values(numbers))[1] >= 0: // one may be a slip
		return countContent
	}
	return otherContent
}

// suggestColumns guesses the roles of a table's columns from their cells.
func suggestColumns(head string) (choices []report.Suggestion) {
	titles, rows := sample(head)
	found, known := appearances(titles, rows), map[table.Column]string{}
	for _, title := range titles {
		known[ColumnOf(title)] = title
		if strings.Contains(title, "{") {
			return nil // a row, and not a header
		}
	}
	found[countContent] = slices.DeleteFunc(found[countContent], namesRate)
	// Each choice is the fixed roles, and one column for the role that is hardest to tell.
	var fixed []string
	fix := func(role string, titles []string) {
		if len(titles) > 0 {
			fixed = append(fixed, role+"="+strings.Join(titles, "+"))
		}
	}
	offer := func(role, about string, titles []string) {
		for _, title := range titles[:min(len(titles), 4)] {
			choices = append(choices, remarks.Suggest(remarks.ColumnsFlag, strings.Join(append(slices.Clip(fixed), role+"="+title), ","), about+textfile.Excerpt(title)))
		}
	}
	fix("setting", found[pauliContent])
	switch {
	case (known[phiColumn] == "") != (known[thetaColumn] == ""):
		offer("phase", "a phase on the equator in ", []string{known[phiColumn] + known[thetaColumn]})
	case known[expectationColumn] != "" && known[settingColumn] == "" && known[phiColumn]+known[phaseColumn] != "":
		offer("parity", "mean parities in ", []string{known[expectationColumn]})
	case len(found[polarisationContent]) > 0:
		fixed = nil
		fix("projector", found[polarisationContent])
		offer("coincidences", "counts in ", found[countContent])
	case len(found[bitsContent]) > 0:
		fix("outcome", found[bitsContent][:1])
		offer("count", "counts in ", found[countContent])
		if len(found[countContent]) == 0 || len(found[indexContent]) > 0 {
			offer("shot", "one shot in each row, numbered in ", append(found[indexContent], found[otherContent]...))
		}
	case len(fixed) > 0:
		offer("expectation", "means in ", found[meanContent])
	}
	return choices
}

// hasTitles reports whether a text is a table with titles whose roles can be guessed.
func hasTitles(head string) bool {
	return slices.ContainsFunc(suggestColumns(head), func(choice report.Suggestion) bool { return !strings.Contains(choice.Value, "#") })
}
