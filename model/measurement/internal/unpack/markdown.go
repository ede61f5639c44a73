package unpack

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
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

// readMarkdown returns the tables and the code fences of a page as sheets, each named after the heading or the short
// line before it. The text is the page without the marks of its fences, and with such a name before each dictionary.
func readMarkdown(source io.Reader) (Content, error) {
	page, err := io.ReadAll(source)
	if err != nil {
		return Content{}, err
	}
	lines := strings.Split(string(page), "\n")
	var sheets []table.Sheet
	var name, heading, previous string
	for at := 0; at < len(lines) && len(sheets) < maxSheets; at++ {
		line, end := strings.TrimSpace(lines[at]), at+1
		found, before := table.Sheet{Name: name, Heading: heading}, previous
		previous = cmp.Or(line, previous)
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
		case startsTable(lines, at) || len(sheets) > 0 && len(line) > 1 && line[0] == '|' && line[len(line)-1] == '|': // or rows that have lost their titles
			found.Rows, at = readTable(lines, at)
		case startsDictionary(lines[at]) && !leavesValueOpen(before):
			lines[at], heading, name = named(lines[at], slices.Compact([]string{heading, name})), "", ""
			continue
		case strings.HasPrefix(line, "#"):
			heading = strings.Trim(line, "#*_: ")
			name = heading
			continue
		default:
			if line != "" && len(line) <= 30 && !strings.HasSuffix(line, ".") && !strings.ContainsAny(line, "{}") { // a caption, and no sentence
				name = strings.Trim(line, "*_: ")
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

func startsTable(lines []string, at int) bool {
	return at+1 < len(lines) && strings.Contains(lines[at], "|") && tableRule().MatchString(lines[at+1])
}

// readTable returns the rows of the table that begins at a line, and its last line. It reads on past rules, comments and empty
// lines, if a row of the same width follows them. A dictionary in a row is named after the other cells, in the lines themselves.
func readTable(lines []string, begin int) (rows [][]string, last int) {
	padding := min(begin, maxPadding)
	rows, width := make([][]string, padding), len(splitRow(lines[begin]))
	last, gap := begin, false
	for at := begin; at < len(lines); at++ {
		line := strings.TrimSpace(lines[at])
		if isGap := line == "" || strings.HasPrefix(line, "<!--"); isGap || tableRule().MatchString(line) {
			rows, gap = append(rows, nil), gap || isGap
			continue
		}
		cells := splitRow(line)
		if !strings.Contains(line, "|") || gap && (len(cells) != width || startsTable(lines, at)) {
			break
		}
		if i := slices.IndexFunc(cells, startsDictionary); i >= 0 && strings.Count(line, "{") == 1 {
			lines[at] = named(cells[i], slices.Delete(slices.Clone(cells), i, i+1))
		}
		rows, last, gap = append(rows, cells), at, false
	}
	return rows[:padding+last-begin+1], last
}

var (
	startsDictionary = lazy.Matching(`^(Counter\()?\{`)
	leavesValueOpen  = lazy.Matching(`([\[({,=]|["']:)$`)
	notInAName       = lazy.Regexp(`\W+`)
)

// named writes a value as Python would assign it to a name of some words.
func named(value string, words []string) string {
	if name := strings.Trim(notInAName().ReplaceAllString(strings.Join(words, " "), "_"), "_"); name != "" {
		return name + " = " + value
	}
	return value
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
