package canvas

import (
	"unicode"

	"github.com/charmbracelet/x/ansi"
)

// secondHalf fills the cell after a character that takes two.
const secondHalf = 0

// isWide reports whether r takes two cells. Emoji do not count, since terminals
// disagree about their width.
func isWide(r rune) bool {
	return r > 0x2e7f && (unicode.IsLetter(r) || unicode.IsPunct(r) || unicode.IsDigit(r)) && ansi.StringWidth(string(r)) == 2
}

// spread returns one rune for each cell of text.
func spread(text string) []rune {
	cells := make([]rune, 0, len(text))
	for _, r := range text {
		if cells = append(cells, r); isWide(r) {
			cells = append(cells, secondHalf)
		}
	}
	return cells
}

// joined undoes spread.
func joined(cells []rune) string {
	var text []rune
	for i := range cells {
		if glyph := shown(len(cells), i, func(i int) rune { return cells[i] }); glyph != secondHalf {
			text = append(text, glyph)
		}
	}
	return string(text)
}

// shown returns what to print for cell i of a row. A character that has lost one
// of its halves is a space.
func shown(length, i int, at func(i int) rune) rune {
	glyph := at(i)
	if glyph == secondHalf && (i == 0 || !isWide(at(i-1))) || isWide(glyph) && (i+1 == length || at(i+1) != secondHalf) {
		return ' '
	}
	return glyph
}
