package table

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/symscope/symscope/model/internal/lazy"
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
	// Watched holds the columns that a reader may well ignore. [Reader.Differs]
	// treats them like unknown ones.
	Watched []Column
	// Choices overrules Names: the user says which title a column has.
	Choices []Choice
}

// Choice gives a column to the cells under a title, or under several titles, in
// which case their texts are joined.
type Choice struct {
	Name   string // one of [Schema.Names]
	Titles []string
}

// Header is where the columns of a table are.
type Header struct {
	Line int

	titles   []string // as written
	places   []int    // of each column, or −1
	names    []string
	units    []string
	clash    string           // a name that stands twice
	joined   map[Column][]int // further places, of a [Choice] with several titles
	byNumber bool             // a [Choice] gives a column by its number, as #2
	absent   string           // a title of a [Choice] that the header lacks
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

// Title returns the title of a column as it is written. The header must have the column.
func (h Header) Title(column Column) string { return clean(h.titles[h.places[column]]) }

// Unit returns what follows the name of a column, such as "deg" in "theta (deg)".
func (h Header) Unit(column Column) string { return h.units[column] }

// Titles returns the titles of all columns, as they are written.
func (h Header) Titles() []string {
	titles := make([]string, len(h.titles))
	for i, title := range h.titles {
		titles[i] = clean(title)
	}
	return titles
}

// Unused returns the titles of the columns that were not looked for.
func (h Header) Unused() []string {
	return slices.DeleteFunc(h.others(h.titles, nil), func(title string) bool { return title == "" })
}

// others returns the cells of a row that are in no column of the schema, or in a watched one.
func (h Header) others(row []string, watched []Column) (cells []string) {
	for place := range min(len(h.titles), len(row)) {
		if !h.uses(place) || slices.ContainsFunc(watched, func(column Column) bool { return h.places[column] == place }) {
			cells = append(cells, clean(row[place]))
		}
	}
	return cells
}

func (h Header) uses(place int) bool {
	for _, places := range h.joined {
		if slices.Contains(places, place) {
			return true
		}
	}
	return slices.Contains(h.places, place)
}

var (
	unitSuffix = lazy.Regexp(`^(.+?)\s*(?:[(\[](.*)[)\]]|[ _/](deg|degrees?|rad|radians?|pi|°|%|[mun]?s|secs?|hz))$`)
	spellGreek = strings.NewReplacer("θ", "theta", "ϑ", "theta", "φ", "phi", "ϕ", "phi", "π", "pi", "σ", "sigma")
)

// Header returns the header that has some titles.
func (s Schema) Header(titles []string) Header { return s.read(titles, 0) }

func (s Schema) read(cells []string, line int) Header {
	count := len(s.Names)
	h := Header{Line: line, titles: slices.Clone(cells), places: slices.Repeat([]int{-1}, count), names: make([]string, count), units: make([]string, count)}
	s.applyChoices(&h)
	chosen, seen := Header{places: slices.Clone(h.places), joined: h.joined}, map[string]int{}
	for place, cell := range cells {
		if chosen.uses(place) {
			continue
		}
		name, unit := SplitTitle(cell)
		seen[name]++
		for column, names := range s.Names {
			rank := slices.Index(names, name)
			if rank >= 0 && !chosen.Has(Column(column)) && (h.places[column] < 0 || rank < slices.Index(names, h.names[column])) {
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

// SplitTitle returns a title in lower-case letters and digits, and its unit.
func SplitTitle(title string) (name, unit string) {
	name = spellGreek.Replace(strings.ToLower(clean(title)))
	if parts := unitSuffix().FindStringSubmatch(name); parts != nil {
		name, unit = parts[1], parts[2]+parts[3]
	}
	return strings.Join(strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), ""), unit
}

// Column returns the column that may have a name. Of several, it takes the one
// that lists the name earliest.
func (s Schema) Column(name string) (column Column, found bool) {
	best := 0
	for i, names := range s.Names {
		if rank := slices.Index(names, name); rank >= 0 && (!found || rank < best) {
			column, best, found = Column(i), rank, true
		}
	}
	return column, found
}

func (s Schema) applyChoices(h *Header) {
	for _, choice := range s.Choices {
		column, _ := s.Column(choice.Name)
		for i, title := range choice.Titles {
			switch place := h.placeOf(title); {
			case place < 0:
				h.absent = title
			case i == 0:
				h.places[column], h.names[column] = place, choice.Name
				_, h.units[column] = SplitTitle(h.titles[place])
				h.byNumber = h.byNumber || !strings.EqualFold(clean(h.titles[place]), title)
			case h.joined == nil:
				h.joined = map[Column][]int{column: {place}}
			default:
				h.joined[column] = append(h.joined[column], place)
			}
		}
	}
}

// placeOf returns where a title stands, in another letter case if need be, or −1. The title #2 is the second column.
func (h Header) placeOf(title string) int {
	if place := slices.IndexFunc(h.titles, func(cell string) bool { return clean(cell) == title }); place >= 0 {
		return place
	}
	place := slices.IndexFunc(h.titles, func(cell string) bool { return strings.EqualFold(clean(cell), title) })
	if digits, numbered := strings.CutPrefix(title, "#"); numbered && place < 0 {
		if number, err := strconv.Atoi(digits); err == nil && number >= 1 && number <= len(h.titles) {
			return number - 1
		}
	}
	return place
}

// known returns how many columns of the schema the header has.
func (h Header) known() int {
	return len(slices.DeleteFunc(slices.Clone(h.places), func(place int) bool { return place < 0 }))
}

func (h Header) check() error {
	if h.clash != "" {
		return textfile.Faultf(h.Line, "two columns are called %s; rename the one that is not meant", h.clash)
	}
	return nil
}

// isRow reports whether a line that was taken for a header by the numbers of its columns is
// the first row, of a table without titles.
func (h Header) isRow() bool {
	return h.byNumber && slices.ContainsFunc(h.places, func(place int) bool {
		return place >= 0 && strings.IndexAny(clean(h.titles[place]), "0123456789-.") == 0
	})
}
