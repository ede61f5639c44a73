package themes

// Glyphs is the set of characters that a terminal can show.
type Glyphs uint8

// The sets of glyphs.
const (
	Unicode Glyphs = iota
	ASCII
)

// Stroke is how one series is drawn, so that series differ by more than colour.
type Stroke struct {
	Across, Down                               rune
	TopLeft, TopRight, BottomLeft, BottomRight rune
	Point, Stem                                rune
}

// Stroke returns the stroke of the i-th series of a chart.
func (g Glyphs) Stroke(i int) Stroke {
	if g == ASCII {
		return strokeOf([]string{"*******#", "ooooooo|", "=======H", "xxxxxxx!", "+++++++I", "^^^^^^^:"}[i%6])
	}
	return strokeOf([]string{"━┃┏┓┗┛●█", "─│╭╮╰╯○│", "═║╔╗╚╝■║", "╍╏┏┓┗┛×╏", "▪▪▪▪▪▪▲┃", "▫▫▫▫▫▫△┆"}[i%6])
}

// Pinned returns the stroke of a frozen curve.
func (g Glyphs) Pinned() Stroke {
	if g == ASCII {
		return strokeOf("'''''''\"")
	}
	return strokeOf("•••••••┊")
}

func strokeOf(glyphs string) Stroke {
	r := []rune(glyphs)
	return Stroke{r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7]}
}

// Rule returns the glyph of the i-th line of reference of a chart.
func (g Glyphs) Rule(i int, vertical bool) rune {
	sets := [2][2]string{{"╌·~", "╎:¦"}, {"-_~", "|;!"}}
	if vertical {
		return []rune(sets[g][1])[i%3]
	}
	return []rune(sets[g][0])[i%3]
}

// Mark returns the glyph of the i-th kind of marked point.
func (g Glyphs) Mark(i int) rune { return []rune([]string{"◆▼◇▽", "@V%&"}[g])[i%4] }

// Shades returns the glyphs of a heat map without colour, from zero upwards,
// and from zero downwards.
func (g Glyphs) Shades() (positive, negative []rune) {
	return []rune([]string{" ·░▒▓█", " .:+*#@"}[g]), []rune(" -=")
}
