package unpack

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
)

var (
	fence     = lazy.Regexp("^\\s*(```+|~~~+)[ \\w-]*$")
	tableRule = lazy.Regexp(`^\s*\|?\s*:?-+:?\s*([|+]\s*:?-+:?\s*)+\|?\s*$`)
	// ket matches |01⟩ as Markdown and LaTeX write it. Its bar is no edge of a cell.
	ket      = lazy.Regexp(`(?:\\?\||&#124;|&vert;|\\l?vert ?)([01HVDARLPM]+) ?(?:⟩|〉|\\?>|&gt;|&rang;|\\rangle)|\\ket\{([01HVDARLPM]+)\}`)
	emphasis = strings.NewReplacer("**", "", "`", "", "$", "")
)

// isMarkdown reports whether a text has a code fence, or the rule under the titles of a table.
func isMarkdown(head string) bool {
	for line := range strings.Lines(head) {
		if line = strings.TrimSpace(line); strings.IndexAny(line, "`~|-:") == 0 && (fence().MatchString(line) || tableRule().MatchString(line)) {
			return true
		}
	}
	return false
}

// readMarkdown returns the tables and the code fences of a page as sheets, each named after the
// heading or the short line before it. The text is the page without the marks of its fences.
func readMarkdown(source io.Reader) (Content, error) {
	page, err := io.ReadAll(source)
	if err != nil {
		return Content{}, err
	}
	lines := strings.Split(string(page), "\n")
	var sheets []table.Sheet
	var name string
	for at := 0; at < len(lines) && len(sheets) < maxSheets; at++ {
		line, end := strings.TrimSpace(lines[at]), at+1
		found := table.Sheet{Name: name}
		switch {
		case fence().MatchString(line):
			for end < len(lines) && !fence().MatchString(lines[end]) {
				end++
			}
			code := strings.Join(lines[at+1:end], "\n")
			if lines[at] = ""; end < len(lines) {
				lines[end] = ""
			}
			if isMarkdown(code) || strings.Contains(code, "{") { // it is read with the rest of the page
				continue
			}
			found.Text, at = strings.Repeat("\n", min(at+1, maxPadding))+code, end
		case end < len(lines) && strings.Contains(line, "|") && tableRule().MatchString(lines[end]):
			found.Rows = append(make([][]string, min(at, maxPadding)), splitRow(line), nil)
			for end++; end < len(lines) && strings.Contains(lines[end], "|"); end++ {
				found.Rows = append(found.Rows, splitRow(lines[end]))
			}
			at = end - 1
		default:
			if strings.HasPrefix(line, "#") || line != "" && len(line) <= 30 {
				name = strings.Trim(line, "#*_: ")
			}
			continue
		}
		if found.Name == "" || slices.ContainsFunc(sheets, func(other table.Sheet) bool { return other.Name == found.Name }) {
			found.Name = fmt.Sprint("table ", len(sheets)+1)
		}
		sheets, name = append(sheets, found), ""
	}
	if len(sheets) == maxSheets {
		return Content{}, fmt.Errorf("a page may have up to %d tables and code fences", maxSheets-1)
	}
	text := strings.Join(lines, "\n")
	return Content{Text: bufio.NewReaderSize(strings.NewReader(text), table.Window), Head: text[:min(len(text), table.Window)], Sheets: sheets}, nil
}

const (
	maxSheets = 1000
	// maxPadding is the most empty lines that are put before a table, so that its lines are those of the page.
	maxPadding = 80
)

func splitRow(line string) []string {
	line = strings.TrimSpace(emphasis.Replace(ket().ReplaceAllString(line, "$1$2")))
	cells := strings.Split(strings.ReplaceAll(strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|"), `\|`, "/"), "|")
	for i, cell := range cells {
		cells[i] = strings.TrimSpace(cell)
	}
	return cells
}

// Printed is an object such as {'01': 12} in the output of a notebook's cell.
type Printed struct {
	Cell   int    // counted from 1, with the cells of text
	Before string // what was printed before it, on its line or the last that is not empty
	Text   string
	Line   int // of the output, in the file
}

var (
	isNotebook = lazy.IfItHas([]string{`"cell_type"`}, lazy.Matching(`(?s)\A\s*\{\s*"(cells|metadata|nbformat)\w*"\s*:`))
	// printedCounts begins with an outcome, and ends at its brace or where the output was cut.
	printedCounts = lazy.Regexp(`\{\s*(?:["'](?:[01][01 ]*|0x[0-9a-f]+)["']|\d+)\s*:[^{}]*\}?`)
	colourCode    = lazy.Regexp(`\x1b\[[0-9;]*m`)
)

// readNotebook returns what looks like counts in the outputs of an .ipynb file. The code is not looked at.
func readNotebook(source io.Reader) (Content, error) {
	file, err := literal.Parse(source, 1)
	if err != nil {
		return Content{}, err
	}
	var all []Printed
	for i, cell := range file.Get("", "cells").Items() {
		before := ""
		for _, output := range cell.Get("outputs").Items() {
			text := colourCode().ReplaceAllString(joined(output.Get("text"))+joined(output.Get("data", "text/plain")), "")
			from := 0
			for _, at := range printedCounts().FindAllStringIndex(text, sdk.MaxResults+1) {
				if len(all) == sdk.MaxResults {
					return Content{}, fmt.Errorf("a notebook may have up to %d sets of counts", sdk.MaxResults)
				}
				all = append(all, Printed{Cell: i + 1, Before: cmp.Or(lastLine(text[from:at[0]]), before), Text: text[at[0]:at[1]], Line: output.Line})
				from, before = at[1], ""
			}
			before = cmp.Or(lastLine(text[from:]), before)
		}
	}
	if len(all) == 0 {
		return Content{}, remarks.NoDataError("no output of the notebook has counts such as {'01': 12}; print them, run the cell and save it")
	}
	return Content{Printed: all}, nil
}

// joined returns a string, or the strings of a list one after another.
func joined(value literal.Value) string {
	if value.Kind == literal.String {
		return value.Text
	}
	var text strings.Builder
	for _, line := range value.Items() {
		text.WriteString(line.Text)
	}
	return text.String()
}

func lastLine(text string) string {
	text = strings.TrimRight(strings.TrimSuffix(strings.TrimSpace(text), "Counter("), " \n\t:=[({,")
	return strings.Trim(text[strings.LastIndexByte(text, '\n')+1:], ` {}[](),'"`)
}
