package kwiat

import (
	"bufio"
	"cmp"
	"io"
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/tally"
)

// IsText reports whether a text has assignments to tomo_input, intensity and conf, as Python or as the
// group's web page writes them. The options of their JSON are assignments too, in TOML.
var IsText = lazy.IfItHas([]string{"tomo_input", "conf", "do_accidental_correction"},
	lazy.Matching(`(?im)\btomo_input["']?\s*[:=]|^\s*conf(\[|\.)["']?\w+["']?\]?\s*=|^\s*do_accidental_correction\s*=`))

var (
	kwiatComment    = lazy.Regexp(`#.*`)
	kwiatAssignment = lazy.Regexp(`(?i)\b(?:(tomo_input|intensity|do_accidental_correction)["']?|conf\[\s*["'](\w+)["']\s*\]|conf\.(\w+))\s*[:=]\s*(?:[\w.]+\(\s*)*`)
)

// ReadText reads a text for which [IsText] holds.
func (r *Reader) ReadText(source *bufio.Reader) error {
	all, err := io.ReadAll(source)
	if err != nil {
		return err
	}
	file := kwiatFile{name: r.Root.File, options: map[string]kwiatRow{}}
	for text, line := kwiatComment().ReplaceAllString(string(all), ""), 1; r.OK(); {
		at := kwiatAssignment().FindStringSubmatchIndex(text)
		if at == nil {
			break
		}
		name := strings.ToLower(string(kwiatAssignment().ExpandString(nil, "$1$2$3", text, at)))
		line, text = line+strings.Count(text[:at[1]], "\n"), text[at[1]:]
		value := text[:valueLength(text)]
		r.assign(&file, name, value, line)
		line, text = line+strings.Count(value, "\n"), text[len(value):]
	}
	r.files = append(r.files, file)
	return r.First
}

// valueLength returns the length of the list or the word with which text begins.
func valueLength(text string) int {
	depth := 0
	for i := range len(text) {
		switch c := text[i]; {
		case c == '[':
			depth++
		case c == ']' && depth == 1:
			return i + 1
		case c == ']' && depth > 0:
			depth--
		case depth == 0 && (c == ';' || c == '\n' || c == ','):
			return i
		}
	}
	return len(text)
}

func (r *Reader) assign(f *kwiatFile, name, text string, line int) {
	if name != "tomo_input" {
		name = strings.ReplaceAll(name, "_", "")
	}
	switch {
	case name == "nqubits" || name == "doaccidentalcorrection" || name == "window" && !strings.HasPrefix(text, "["):
		word := strings.ToLower(strings.Trim(text, ` "')`))
		z, _ := parseComplex(cmp.Or(map[string]string{"true": "1", "t": "1", "yes": "1", "y": "1"}[word], word))
		f.options[name] = kwiatRow{[]complex128{z}, line}
	case slices.Contains([]string{"tomo_input", "intensity", "efficiency", "crosstalk", "window"}, name):
		documents, err := literal.Parse(strings.NewReader(text), line)
		r.Fail(err)
		for _, list := range documents.Members() {
			if name != "tomo_input" {
				f.options[name], err = readRow(list)
				r.Fail(err)
				return
			}
			r.Check(f.rows == nil || list.Len() == 0, line, secondExperiment)
			for _, item := range list.Items() {
				row, err := readRow(item)
				r.Fail(err)
				r.addRow(f, row)
			}
		}
	}
}

func (r *Reader) addRow(f *kwiatFile, row kwiatRow) {
	qubits, _ := row.layout()
	r.Check(qubits > 0 && (f.rows == nil || len(row.numbers) == len(f.rows[0].numbers)), row.line,
		"row %d: all rows need 8, 11 or 14 numbers for 2 to 4 photons with one detector each, or 13, 21 or 33 with two", len(f.rows)+1)
	if r.Check(len(f.rows) < tally.MaxSettings, row.line, "a file may have up to %d rows", tally.MaxSettings); r.OK() {
		f.rows = append(f.rows, row)
	}
}

// readRow returns all numbers in a list, however deep. Python puts even a
// single complex number in brackets.
func readRow(list literal.Value) (kwiatRow, error) {
	const longest = 1 << 16
	row := kwiatRow{line: list.Line}
	for _, item := range list.Items() {
		z, ok := parseComplex(item.Text)
		inner := kwiatRow{numbers: []complex128{z}}
		if item.Kind == literal.List {
			var err error
			if inner, err = readRow(item); err != nil {
				return row, err
			}
		}
		if !ok && item.Kind != literal.List || len(row.numbers) >= longest {
			return row, textfile.Faultf(item.Line, "%s is not a number that belongs in a row", textfile.Quoted(item.Text))
		}
		row.numbers = append(row.numbers, inner.numbers...)
	}
	return row, nil
}

// IsBare reports whether a text is the rows of tomo_input alone, as a table without a header.
// Other numbers would not have amplitudes of unit length in the same places. So might lines of bits, which the caller rules out.
func IsBare(head string) bool {
	rows, skipped := 0, 0
	for line := range strings.Lines(head) {
		row, ok := bareRow(line)
		if len(row.numbers) == 0 && (ok || rows == 0 && skipped < maxTitleLines) { // an empty line, or a title
			skipped++
			continue
		}
		qubits, _ := row.layout()
		for photon := range qubits {
			amplitudes := row.numbers[len(row.numbers)-2*photon-2:]
			ok = ok && math.Abs(math.Hypot(cmplx.Abs(amplitudes[0]), cmplx.Abs(amplitudes[1]))-1) < 0.02
		}
		if !ok || qubits == 0 {
			return false
		}
		rows++
		if rows == 8 {
			return true
		}
	}
	return false
}

// maxTitleLines is how many lines of words may stand above bare rows.
const maxTitleLines = 20

// bareRow returns the numbers on a line, and whether it holds nothing else.
func bareRow(line string) (row kwiatRow, ok bool) {
	line, _, _ = strings.Cut(strings.TrimSpace(line), "#")
	cells, words := strings.Fields(line), 0
	if at := strings.IndexAny(line, ";\t"); at >= 0 {
		cells = strings.Split(strings.ReplaceAll(line, ",", "."), line[at:at+1])
	} else if strings.Contains(line, ",") {
		cells = strings.Split(line, ",")
	}
	for _, cell := range cells {
		cell = strings.Trim(cell, ` "`)
		if z, isNumber := parseComplex(cell); isNumber {
			row.numbers = append(row.numbers, z)
		} else if cell != "" {
			words++
		}
	}
	if words >= len(row.numbers) && words > 0 { // a title, and not a damaged row
		row.numbers = nil
	}
	return row, words == 0
}

// ReadBare reads a text for which [IsBare] holds.
func (r *Reader) ReadBare(text *bufio.Reader) error {
	file := kwiatFile{name: r.Root.File, options: map[string]kwiatRow{}}
	lines := bufio.NewScanner(text)
	for line := 1; r.OK() && lines.Scan(); line++ {
		row, ok := bareRow(lines.Text())
		r.Check(ok || len(file.rows) == 0 && len(row.numbers) == 0, line, "the row has something other than numbers")
		if row.line = line; len(row.numbers) > 0 {
			r.addRow(&file, row)
		}
	}
	r.files = append(r.files, file)
	r.Log.Note("The rows were read as those of the Kwiat group's tomo_input: time, singles, coincidences, and the H and V amplitudes of each photon.")
	return cmp.Or(r.First, lines.Err())
}
