package tables

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/kwiat"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/report"
)

// Grid is the cells of a table that was not saved as text, written out as CSV.
type Grid struct {
	candidate.Place
	Text []byte
	// tabbed is for a sheet, whose text cells may have thousands separators. With
	// commas between the cells, a point would be taken for a decimal one.
	tabbed bool
}

// AddRow appends a row. It may change the cells.
func (g *Grid) AddRow(cells []string) {
	for i, cell := range cells {
		cells[i] = strings.ReplaceAll(cell, "\n", " ") // so that a line is a row
	}
	text := bytes.NewBuffer(g.Text)
	w := csv.NewWriter(text)
	if g.tabbed {
		w.Comma = '\t'
	}
	_ = w.WriteAll([][]string{cells}) // a Buffer does not fail
	g.Text = text.Bytes()
}

func (g *Grid) reader() *bufio.Reader {
	return bufio.NewReaderSize(bytes.NewReader(g.Text), table.Window)
}

func (g *Grid) head() string { return string(g.Text[:min(len(g.Text), table.Window)]) }

// IsTable reports whether the grid can be read.
func (r *Reader) IsTable(g *Grid) bool {
	_, err := r.open(g.reader(), g.head())
	return !errors.Is(err, table.ErrNoHeader) || isShotLines(g.head()) || kwiat.IsBare(g.head())
}

// ReadGrids reads the only grid, those that are picked, or all if each has the
// name of its setting or the user lists as many.
func (r *Reader) ReadGrids(grids []*Grid, what string) error {
	var choices []report.Suggestion
	for _, g := range grids[:min(len(grids), remarks.MaxChoices)] {
		header, _, _ := bytes.Cut(bytes.TrimSpace(g.Text), []byte("\n"))
		choices = append(choices, remarks.Suggest(remarks.PickFlag, g.String(), textfile.Excerpt(string(header))))
	}
	asked := candidate.ParsePicks(r.Options.Pick)
	if strings.Contains(r.Options.Pick, "=") { // it picks rows
		asked = nil
	}
	picked := slices.DeleteFunc(slices.Clone(grids), func(g *Grid) bool { return !g.Calibrating && !asked.Touch(g.Place) })
	data := slices.DeleteFunc(slices.Clone(grids), func(g *Grid) bool { return g.Calibrating })
	if len(data) > 1 {
		r.Log.Offer(choices...)
	}
	unclear := remarks.Offering(errors.New("the file has "+numeral.Counted(len(data), "table", "tables")+", so --pick has to say which is meant"), choices...)
	unnamed := len(data) > 1 && slices.ContainsFunc(data, func(g *Grid) bool { return g.Naming == candidate.Unnamed })
	if slices.ContainsFunc(picked, func(g *Grid) bool { return !g.Calibrating }) {
		grids, unnamed = picked, false
		r.Log.Use(remarks.PickFlag)
	} else if len(asked) > 0 || unnamed && len(data) != len(r.Options.Settings) {
		return unclear
	}
	defer func(root candidate.Place) { r.Root = root }(r.Root)
	for _, g := range grids {
		r.Root = g.Place
		if err := r.readRows(g.reader(), g.head(), false); err != nil {
			return remarks.InFile(g.name(what), err)
		}
	}
	if unnamed && r.Log.Overlaps { // they were only by chance as many as the settings
		return unclear
	}
	return nil
}

// name calls a grid by the last step of its path, after words such as "the sheet".
func (g *Grid) name(what string) string {
	if len(g.Path) == 0 {
		return "the table"
	}
	return what + " " + textfile.Excerpt(strings.TrimPrefix(g.Path[len(g.Path)-1], strings.TrimPrefix(what, "the ")+" "))
}

// mayHoldCounts reports whether a text has an outcome such as 01 or HV, with a number after it.
var mayHoldCounts = lazy.Matching(`(?m)(^|[\t,; ])(0[01]+|[HV]{2,})[\t,; ]+\d+([\t,; ]|$)`)

// ReadSheets reads the tables among some sheets. If there are none, it returns the
// reason why the largest is none, or [ErrNotATable] if the file has more to it.
func (r *Reader) ReadSheets(sheets []table.Sheet, what string, hasMore bool) error {
	var grids, tables []*Grid
	var unread []string
	for _, sheet := range sheets {
		g := r.sheetGrid(sheet, 0)
		isTable := r.IsTable(g)
		if !isTable { // a workbook leaves out the empty cells at the end of a row
			g = r.sheetGrid(sheet, widthOf(sheet))
			isTable = r.IsTable(g)
		}
		grids = append(grids, g)
		if isTable {
			tables = append(tables, g)
		} else if mayHoldCounts(g.head()) {
			unread = append(unread, g.String())
		}
	}
	switch {
	case len(tables) == 0 && hasMore:
		return ErrNotATable
	case len(tables) == 0:
		tables = []*Grid{slices.MaxFunc(grids, func(a, b *Grid) int { return len(a.Text) - len(b.Text) })}
	case len(unread) > 0 && r.Options.Pick == "":
		r.Log.Warn("Left out: %s may be counts, but has no header such as outcome,count.", remarks.Abridged(unread...))
	}
	return r.ReadGrids(tables, what)
}

// sheetGrid returns a sheet with its short rows filled up to a width.
func (r *Reader) sheetGrid(sheet table.Sheet, width int) *Grid {
	g := &Grid{Place: r.EnterKey(r.Root, sheet.Name), Text: []byte(sheet.Text), tabbed: true}
	if g.Naming == candidate.Unnamed && sheet.Heading != "" {
		r.NameByLabel(&g.Place, sheet.Heading)
	}
	for _, row := range sheet.Rows {
		g.AddRow(append(slices.Clip(row), make([]string, max(width-len(row), 0))...))
	}
	return g
}

// widthOf returns the cells of the longest row, but keeps the filled sheet within a million cells.
func widthOf(sheet table.Sheet) (width int) {
	for _, row := range sheet.Rows {
		width = max(width, min(len(row), 1<<20/len(sheet.Rows)))
	}
	return width
}
