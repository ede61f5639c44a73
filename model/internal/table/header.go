package table

import (
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/symscope/symscope/model/internal/textfile"
)

// Column is a column that a reader looks for, by its place in [Schema.Names].
type Column int

// Schema describes the tables that a reader takes.
type Schema struct {
	// Names holds, for each column, what a header may call it, in lower-case
	// letters. Where a header has several of them, the first is meant.
	Names [][]string
	// Lacks names what a header lacks, or is empty if it has enough.
	Lacks func(Header) string
}

// Header is where the columns of a table are.
type Header struct {
	Line int

	titles []string // as written
	places []int    // of each column, or −1
	names  []string
	units  []string
	clash  string // a name that stands twice
}

// Has reports whether the header has all the given columns.
func (h Header) Has(columns ...Column) bool {
	for _, column := range columns {
		if h.places[column] < 0 {
			return false
		}
	}
	return true
}

// Name returns the one of [Schema.Names] by which the header calls a column.
func (h Header) Name(column Column) string { return h.names[column] }

// Unit returns what follows the name of a column, such as "deg" in "theta (deg)".
func (h Header) Unit(column Column) string { return h.units[column] }

// Unused returns the titles of the columns that were not looked for.
func (h Header) Unused() []string {
	return slices.DeleteFunc(h.others(h.titles), func(title string) bool { return title == "" })
}

// others returns the cells of a row that are in no column of the schema.
func (h Header) others(row []string) (cells []string) {
	for place := range min(len(h.titles), len(row)) {
		if !slices.Contains(h.places, place) {
			cells = append(cells, clean(row[place]))
		}
	}
	return cells
}

var (
	unitSuffix = regexp.MustCompile(`^(.+?)\s*(?:[(\[](.*)[)\]]|[ _/](deg|degrees?|rad|radians?|pi|°|%|[mun]?s|secs?|hz))$`)
	spellGreek = strings.NewReplacer("θ", "theta", "ϑ", "theta", "φ", "phi", "ϕ", "phi", "π", "pi", "σ", "sigma")
)

func (s Schema) read(cells []string, line int) Header {
	count := len(s.Names)
	h := Header{Line: line, titles: slices.Clone(cells), places: slices.Repeat([]int{-1}, count), names: make([]string, count), units: make([]string, count)}
	seen := map[string]int{}
	for place, cell := range cells {
		name, unit := spellGreek.Replace(strings.ToLower(clean(cell))), ""
		if parts := unitSuffix.FindStringSubmatch(name); parts != nil {
			name, unit = parts[1], parts[2]+parts[3]
		}
		name = strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "")
		seen[name]++
		for column, names := range s.Names {
			rank := slices.Index(names, name)
			if rank >= 0 && (h.places[column] < 0 || rank < slices.Index(names, h.names[column])) {
				h.places[column], h.names[column], h.units[column] = place, name, unit
			}
		}
	}
	for _, name := range h.names {
		if name != "" && seen[name] > 1 {
			h.clash = name
		}
	}
	return h
}

func (h Header) check() error {
	if h.clash != "" {
		return textfile.Faultf(h.Line, "two columns are called %s; rename the one that is not meant", h.clash)
	}
	return nil
}

// ErrNoHeader reports a file in which no line names the columns that are needed.
var ErrNoHeader = errors.New("no header")

// find returns the first line that is a header. A title is less likely to pass
// for one with a real delimiter, so spaces and comments come second.
func (s Schema) find(lines []string) (h Header, delimiter rune, err error) {
	err, most := ErrNoHeader, 1
	for _, pass := range []struct {
		delimiters string
		comments   bool
	}{{",;\t|", false}, {" ", false}, {",;\t| ", true}} {
		for i, line := range lines {
			if isComment(line) != pass.comments || strings.Contains(line, "{") || len(line) > longestHeader {
				continue
			}
			if pass.comments {
				line = strings.TrimLeft(line, "#%/ ")
			}
			for _, delimiter := range pass.delimiters {
				if !strings.ContainsRune(line, delimiter) {
					continue
				}
				h := s.read(split(line, delimiter), i+1)
				lacks := s.Lacks(h)
				if lacks == "" {
					return h, delimiter, h.check()
				}
				if known := len(slices.DeleteFunc(h.places, func(place int) bool { return place < 0 })); known > most && !pass.comments {
					most, err = known, headerFault{textfile.Faultf(i+1, "the header lacks %s", lacks)}
				}
			}
		}
	}
	return Header{}, 0, err
}

// headerFault is [ErrNoHeader] with the line that came nearest.
type headerFault struct{ error }

func (f headerFault) Unwrap() []error { return []error{ErrNoHeader, f.error} }

func split(line string, delimiter rune) []string {
	cells, _ := newCSV(strings.NewReader(line), delimiter).Read() // lazy quotes leave nothing to fail on
	return cells
}

func isComment(text string) bool {
	text = strings.TrimLeft(text, " \t\"")
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "%") || strings.HasPrefix(text, "//")
}
