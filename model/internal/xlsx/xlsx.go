// Package xlsx reads the cells of a workbook, for the Data tab and the analyze command.
// It is not for outside use.
//
// The tests write their workbooks with excelize. The program does not read them with it,
// because it builds its tables at start-up, and so slows every command.
package xlsx

import (
	"archive/zip"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
)

const mainPart = "xl/workbook.xml"

// IsWorkbook reports whether an archive is an .xlsx file.
func IsWorkbook(archive *zip.Reader) bool { return partOf(archive, mainPart) != nil }

func partOf(archive *zip.Reader, name string) *zip.File {
	for _, file := range archive.File {
		if strings.EqualFold(strings.ReplaceAll(file.Name, `\`, "/"), name) {
			return file
		}
	}
	return nil
}

// book is what the sheets of a workbook share.
type book struct {
	archive    *zip.Reader
	budget     *textfile.Budget
	texts      []string
	clocks     []clock // by style
	calculated bool    // a spreadsheet has saved the file, so a stored 0 is a result
}

// Read returns the sheets that are not empty, and spends the size of their cells from the budget.
// Numbers have all their digits. A date, and a formula that cannot be calculated, are words, and so
// are refused wherever a number is needed.
func Read(archive *zip.Reader, budget *textfile.Budget) (sheets []table.Sheet, err error) {
	var workbook struct {
		Sheets []struct {
			Name string `xml:"name,attr"`
			Link string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
		Calculation struct {
			ID     int  `xml:"calcId,attr"`
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
	}
	var links struct {
		All []struct {
			ID     string `xml:"Id,attr"`
			Type   string `xml:",attr"`
			Target string `xml:",attr"`
		} `xml:"Relationship"`
	}
	b := book{archive: archive, budget: budget}
	if err := cmp.Or(b.decode(mainPart, &workbook), b.decode("xl/_rels/workbook.xml.rels", &links)); err != nil {
		return nil, err
	}
	b.calculated = workbook.Calculation.ID > 0 && !workbook.Calculation.OnLoad
	parts := map[string]string{"sharedStrings": "xl/sharedStrings.xml", "styles": "xl/styles.xml"} // by type and by ID
	for _, link := range links.All {
		name, absolute := strings.CutPrefix(strings.ReplaceAll(link.Target, `\`, "/"), "/")
		if !absolute {
			name = path.Join("xl", name)
		}
		parts[path.Base(link.Type)], parts[link.ID] = name, name
	}
	var shared styles
	if err := cmp.Or(b.readTexts(parts["sharedStrings"]), b.decode(parts["styles"], &shared)); err != nil {
		return nil, err
	}
	b.clocks = shared.clocks()
	for _, sheet := range workbook.Sheets {
		rows, err := b.readSheet(parts[sheet.Link])
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(rows, func(row []string) bool { return strings.Join(row, "") != "" }) {
			sheets = append(sheets, table.Sheet{Name: sheet.Name, Rows: rows})
		}
	}
	return sheets, nil
}

var errDamaged = errors.New("it is damaged")

// open returns the XML of a part. One that the archive lacks is empty.
func (b *book) open(name string) (*xml.Decoder, error) {
	var source io.Reader = strings.NewReader("<empty/>")
	if part := partOf(b.archive, name); part != nil {
		packed, err := part.Open() // it holds nothing that needs closing
		if err != nil {
			return nil, err
		}
		source = packed
	}
	decoder := xml.NewDecoder(source)
	decoder.CharsetReader = func(label string, input io.Reader) (io.Reader, error) {
		encoding, err := htmlindex.Get(label)
		if err != nil {
			return nil, err
		}
		return encoding.NewDecoder().Reader(input), nil
	}
	return decoder, nil
}

func (b *book) decode(name string, into any) error {
	decoder, err := b.open(name)
	if err != nil {
		return err
	}
	for err = decoder.Decode(into); err == nil; { // the checksum is tested at the end
		_, err = decoder.Token()
	}
	return unlessEnd(err)
}

// walk calls end at the close of each element of a part, with the text since the last
// tag, and start at its opening. It leaves out the pronunciations of Japanese text.
func (b *book) walk(name string, start func(tag xml.StartElement) error, end func(tag string, text []byte) error) error {
	decoder, err := b.open(name)
	var text []byte
	for err == nil {
		var token xml.Token
		switch token, err = decoder.Token(); token := token.(type) {
		case xml.StartElement:
			if text = text[:0]; token.Name.Local == "rPh" {
				err = decoder.Skip()
			} else {
				err = start(token)
			}
		case xml.CharData:
			text = append(text, token...)
		case xml.EndElement:
			err = end(token.Name.Local, text)
		}
	}
	return unlessEnd(err)
}

func unlessEnd(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func attribute(tag xml.StartElement, name string) string {
	for _, a := range tag.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// escape matches a character that XML cannot hold, such as _x000D_.
var escape = lazy.Regexp(`_x[[:xdigit:]]{4}_`)

func unescaped(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escape().ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16) // it matched
		return string(rune(r))
	})
}

// readTexts reads the strings that cells refer to by their index. Each may come in several runs.
func (b *book) readTexts(name string) error {
	var runs []byte
	return b.walk(name, func(xml.StartElement) error { return nil }, func(tag string, text []byte) error {
		switch tag {
		case "t":
			runs = append(runs, text...)
		case "si":
			b.texts, runs = append(b.texts, unescaped(string(runs))), runs[:0]
			return b.budget.Spend(cellBytes)
		}
		return nil
	})
}

// cellBytes is what the budget is charged for a cell or a row, besides its text.
const cellBytes = 8

// cell is one as it is stored.
type cell struct {
	place
	kind, style string
	value       []byte
	formula     string
	hasFormula  bool // a formula that is shared with another cell has no text
}

func (b *book) readSheet(name string) ([][]string, error) {
	if partOf(b.archive, name) == nil {
		return nil, errDamaged
	}
	g := grid{formulas: map[place]string{}}
	c := cell{place: place{row: -1}}
	err := b.walk(name, func(tag xml.StartElement) error {
		// Rows and cells may leave out their numbers, and then follow the last.
		switch number := attribute(tag, "r"); tag.Name.Local {
		case "row":
			row, _ := strconv.Atoi(number)
			c.place = place{cmp.Or(row, c.row+2) - 1, -1}
		case "c":
			at, ok := place{c.row, c.column + 1}, true
			if number != "" {
				at, ok = parsePlace(number)
			}
			if !ok || at.row < 0 || at.row >= maxRows {
				return errDamaged
			}
			c = cell{place: at, kind: attribute(tag, "t"), style: attribute(tag, "s"), value: c.value[:0]}
		}
		return nil
	}, func(tag string, text []byte) error {
		switch tag {
		case "v", "t":
			c.value = append(c.value, text...)
		case "f":
			c.formula, c.hasFormula = string(text), true
		case "c":
			return b.store(&g, c)
		}
		return nil
	})
	g.calculate()
	return g.rows, err
}

// store puts a cell into the grid as its author meant it.
func (b *book) store(g *grid, c cell) error {
	text := string(c.value)
	switch style, _ := strconv.Atoi(c.style); {
	case c.kind == "s" && text != "":
		index, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil || index < 0 || index >= len(b.texts) {
			return errDamaged
		}
		text = b.texts[index]
	// A formula that a script wrote has no value, or 0, until a spreadsheet opens it.
	// One such as IF(A2="","",A2) may have been calculated to nothing.
	case c.hasFormula && (text == "0" && !b.calculated || text == "" && (!b.calculated || c.formula != "" && !strings.Contains(c.formula, `""`))):
		g.formulas[c.place], text = c.formula, uncalculated
	case text == "":
		return nil
	case c.kind == "inlineStr" || c.kind == "str":
		text = unescaped(text)
	case style >= 0 && style < len(b.clocks):
		text = b.clocks[style].show(text)
	}
	// A shared string or a far column makes a cell much larger than its XML.
	newRows := max(c.row+1-len(g.rows), 0)
	g.rows = append(g.rows, make([][]string, newRows)...)
	newCells := max(c.column+1-len(g.rows[c.row]), 0)
	g.rows[c.row] = append(g.rows[c.row], make([]string, newCells)...)
	g.rows[c.row][c.column] = text
	return b.budget.Spend(int64(len(text) + cellBytes*(newRows+newCells)))
}
