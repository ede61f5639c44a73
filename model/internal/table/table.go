// Package table reads the tables of the Data tab and of the commands analyze and
// simulate, and is not for outside use. It takes delimited text as spreadsheets
// and scripts save it, one row at a time, and finds the header and the delimiter
// by itself.
package table

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
)

// How far into a file the header may lie.
const (
	Window        = 256 << 10 // bytes, and the least size of the buffer that [Open] takes
	windowLines   = 1000
	longestHeader = 8 << 10
)

const maxComments = 200

// Sheet is a table of a workbook or a page.
type Sheet struct {
	Name    string
	Heading string // of the part of the page in which it stands
	Rows    [][]string
	Text    string // in place of rows, where they are still to be split, as in a code fence
}

// Reader is a table, at one of its rows.
type Reader struct {
	Header
	textfile.Faults // of the current row, or of the header before the first
	// Above holds the lines above the header.
	Above []string
	// Comments holds the comments between the rows so far, each once, and up to a limit.
	Comments []string
	// Line is the line of the current row, or of the header before the first.
	Line int

	schema Schema
	source *csv.Reader
	offset int // lines before the first that source reads
	cells  []string
	first  int // the place of the first that is not empty
	marks  marks
	blocks []block
	// Unless it is empty, only rows with onlyCell under onlyTitle count.
	onlyTitle, onlyCell string
	passedBlank         bool // a row was passed over for having no cell there
}

// Open finds the header. With [ErrNoHeader] it has consumed nothing of text.
func Open(text *bufio.Reader, schema Schema) (*Reader, error) {
	head, err := text.Peek(Window)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	lines := strings.SplitN(string(head), "\n", windowLines+1)
	header, delimiter, err := schema.find(lines[:min(len(lines), windowLines)])
	if err != nil {
		return nil, err
	}
	skipped := header.Line
	if header.isRow() {
		header.titles, skipped = Numbered(make([]string, len(header.titles))), skipped-1
	}
	for _, line := range lines[:skipped] {
		_, _ = text.Discard(len(line) + 1) // it falls short only at the end of the file
	}
	return &Reader{Header: header, Above: lines[:header.Line-1], Line: header.Line, schema: schema, source: newCSV(text, delimiter), offset: skipped}, nil
}

func newCSV(text io.Reader, delimiter rune) *csv.Reader {
	source := csv.NewReader(text)
	source.Comma, source.FieldsPerRecord = delimiter, -1
	source.LazyQuotes, source.ReuseRecord, source.TrimLeadingSpace = true, true, delimiter != '\t'
	return source
}

// Each calls row for every row that holds data, and returns the first fault that is found in one. A faulty
// row may turn out to be a total or another header, so a row must have no effect unless it is OK.
func (r *Reader) Each(row func()) error {
	for r.OK() {
		cells, err := r.source.Read()
		if errors.Is(err, io.EOF) {
			return cmp.Or(r.marks.settle(), r.checkBlocks())
		} else if err != nil {
			return err
		}
		r.cells = cells
		line, _ := r.source.FieldPos(0)
		r.Line = r.offset + line
		if slices.ContainsFunc(r.cells, r.swallowsRows) {
			return textfile.Faultf(r.Line, "a quotation mark here is not closed, and would swallow the rows below")
		}
		first := slices.IndexFunc(r.cells, func(cell string) bool { return clean(cell) != "" })
		if first < 0 {
			continue
		} else if first == 0 && r.isComment() {
			if text := strings.Join(r.cells, string(r.source.Comma)); len(r.Comments) < maxComments && !slices.Contains(r.Comments, text) {
				r.Comments = append(r.Comments, text)
			}
			continue
		}
		r.first = first
		if err := r.carryLabels(); err != nil {
			return err
		}
		switch {
		case slices.ContainsFunc(r.cells[min(len(r.titles), len(r.cells)):], func(cell string) bool { return clean(cell) != "" }):
			r.Faultf("the row has %d cells and the header %d; a decimal comma needs quotation marks or another delimiter", len(r.cells), len(r.titles))
		case slices.EqualFunc(r.cells, r.titles, func(cell, title string) bool { return clean(cell) == clean(title) }):
			// The header again. One such as 00,01,10,11 would pass for a row.
		case r.onlyTitle == "" || strings.EqualFold(r.Under(r.onlyTitle), r.onlyCell):
			row()
		default:
			r.passedBlank = r.passedBlank || r.Under(r.onlyTitle) == ""
			r.takesHeader()
		}
		if !r.OK() && (r.IsTotal() || r.takesHeader()) {
			r.First = nil
		}
	}
	return r.First
}

// Only makes [Reader.Each] pass over the rows that have another cell under a
// title, and reports whether the table has that title.
func (r *Reader) Only(title, cell string) bool {
	if title == "" || r.placeOf(title) < 0 {
		return false
	}
	r.onlyTitle, r.onlyCell = title, cell
	return true
}

// spreadsheetError is what a spreadsheet shows in place of a value, in any language.
var spreadsheetError = lazy.Regexp(`^#([^\sa-z]+[!?]|N/?[ADV]|#+)$`)

func (r *Reader) isComment() bool {
	return isComment(r.cells[0]) && (len(r.cells) == 1 || r.cells[1] == "" || !spreadsheetError().MatchString(clean(r.cells[0])))
}

func (r *Reader) swallowsRows(cell string) bool {
	_, below, several := strings.Cut(cell, "\n")
	return several && strings.Count(below, string(r.source.Comma)) >= len(r.titles)-1
}

// IsTotal reports whether the current row begins with a word such as Total.
func (r *Reader) IsTotal() bool {
	word := strings.TrimSuffix(strings.ToLower(r.cellAt(r.first)), ":")
	return word == "total" || word == "sum"
}

// takesHeader reports whether the row is a further header, as files that were
// joined have. Its columns may be in another order.
func (r *Reader) takesHeader() bool {
	if len(r.places) > len(r.schema.Names) || r.byNumber { // claimed and numbered columns have to stay in their places
		return slices.Equal(Header{titles: r.cells}.Titles(), r.Titles())
	}
	next := r.schema.read(r.cells, r.Line)
	if !slices.Equal(next.names, r.names) || !slices.Equal(next.units, r.units) || next.check() != nil {
		return false
	}
	r.Header = next
	return true
}

// Cell returns the text of a column in the current row, which is empty if there is none.
func (r *Reader) Cell(column Column) string {
	text := r.cellAt(r.places[column])
	for _, place := range r.joined[column] {
		text += r.cellAt(place)
	}
	return text
}

// Under returns the cell of the current row under a title, which need not be a column's.
func (r *Reader) Under(title string) string { return r.cellAt(r.placeOf(title)) }

func (r *Reader) cellAt(place int) string {
	if place < 0 || place >= len(r.cells) {
		return ""
	}
	return clean(r.cells[place])
}

// Claim makes a column of each unused one whose title is wanted. [Header.Name]
// returns that title.
func (r *Reader) Claim(wanted func(title string) bool) (columns []Column) {
	for place, title := range r.Titles() {
		if !r.uses(place) && wanted(title) {
			columns = append(columns, Column(len(r.places)))
			r.places, r.names, r.units = append(r.places, place), append(r.names, title), append(r.units, "")
		}
	}
	return columns
}

// Watch adds to [Schema.Watched] for this table.
func (r *Reader) Watch(columns ...Column) {
	r.schema.Watched = slices.Concat(r.schema.Watched, columns)
}

// Others returns the cells of the current row that were not looked for.
func (r *Reader) Others() []string { return r.others(r.cells, r.schema.Watched) }

// Differs returns the title of a column in which the current row differs from the
// [Reader.Others] of an earlier one, with both cells, or else empty strings.
func (r *Reader) Differs(earlier []string) (title string, cells [2]string) {
	titles := r.others(r.titles, r.schema.Watched)
	for i, cell := range r.Others() {
		if i < len(earlier) && cell != earlier[i] && titles[i] != "" {
			return titles[i], [2]string{earlier[i], cell}
		}
	}
	return "", cells
}

// Faultf finds fault with the current row as a whole.
func (r *Reader) Faultf(format string, args ...any) { r.Fail(textfile.Faultf(r.Line, format, args...)) }

// Require finds fault with a cell unless a condition holds. The reason follows the cell's text.
func (r *Reader) Require(holds bool, column Column, reason string) {
	if !holds {
		r.Blame(column, errors.New(reason))
	}
}

// Blame finds fault with a cell for a reason that is an error, unless that is nil.
func (r *Reader) Blame(column Column, reason error) {
	if reason == nil {
		return
	}
	name := "cell under " + textfile.Quoted(r.names[column])
	if int(column) < len(r.schema.Names) {
		name = r.schema.Names[column][0]
	}
	if r.Cell(column) == "" {
		r.Faultf("the %s is missing", name)
	} else {
		r.Faultf("the %s %s %w", name, textfile.Quoted(r.Cell(column)), reason)
	}
}

// clean strips spaces, and the marks by which a spreadsheet keeps text as text.
func clean(cell string) string {
	if cell == "" || isPlain(cell[0]) && isPlain(cell[len(cell)-1]) {
		return cell
	}
	return strings.Trim(strings.TrimPrefix(strings.TrimSpace(cell), `="`), "\"' \u200b\u200e\u200f\x1a")
}

func isPlain(c byte) bool { return '0' <= c && c <= '9' || 'A' <= c && c <= 'z' }

// OtherCells returns [Reader.Others], each after its title.
func (r *Reader) OtherCells() (cells [][2]string) {
	titles := r.others(r.titles, r.schema.Watched)
	for i, cell := range r.Others() {
		cells = append(cells, [2]string{titles[i], cell})
	}
	return cells
}
