package unpack

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
)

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
	printedCounts = lazy.Regexp(`\{\s*(?:np\.\w+\()?(?:["'](?:[01][01 ]*|0x[0-9a-f]+)["']|\d+)\)?\s*:[^{}]*\}?`)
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
