package xlsx

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
)

const (
	uncalculated = "a formula that was never calculated"
	maxRows      = 1 << 20 // these two are the limits of a spreadsheet
	maxLength    = 1 << 13 // of a formula

	// These bound the formulas of one sheet: their tokens and cells, and how deeply they nest.
	maxSteps, maxDepth = 2e7, 2e4
)

// place is the row and the column of a cell, counted from 0.
type place struct{ row, column int }

// parsePlace reads a name such as B7 or $B$7.
func parsePlace(name string) (at place, ok bool) {
	name = strings.ReplaceAll(name, "$", "")
	digits := strings.TrimLeft(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ")
	letters := name[:len(name)-len(digits)]
	for _, letter := range letters {
		at.column = 26*at.column + int(letter-'A') + 1
	}
	row, err := strconv.Atoi(digits)
	return place{row - 1, at.column - 1}, err == nil && row > 0 && row <= maxRows && letters != "" && len(letters) <= 3
}

// grid is the cells of a sheet, with the formulas that have no value yet.
type grid struct {
	rows         [][]string
	formulas     map[place]string
	steps, depth int
}

// calculate gives a value to each formula of arithmetic and the [functions]. Others may
// be random or need other files, and stay [uncalculated], as do all that refer to them.
func (g *grid) calculate() {
	for _, at := range slices.SortedFunc(maps.Keys(g.formulas), func(a, b place) int { return cmp.Or(a.row-b.row, a.column-b.column) }) {
		g.text(at)
	}
}

var token = lazy.Regexp(`[A-Z$][A-Z$\d]*|[\d.]+(E[-+]?\d+)?|\S`)

// text returns a cell, and first calculates it if need be.
func (g *grid) text(at place) string {
	if at.row >= len(g.rows) || at.column >= len(g.rows[at.row]) {
		return ""
	}
	if source, pending := g.formulas[at]; pending && len(source) <= maxLength {
		delete(g.formulas, at) // a formula that refers to itself finds no value
		f := formula{g, token().FindAllString(strings.ToUpper(source), -1)}
		f.take("=")
		if x := f.operation(0); len(f.tokens) == 0 && !math.IsNaN(finite(x)) {
			g.rows[at.row][at.column] = strconv.FormatFloat(cmp.Or(numeral.Significant(x, 15), 0), 'f', -1, 64) // not −0
		}
	}
	return g.rows[at.row][at.column]
}

// formula is the tokens that are still to be read. Whatever cannot be calculated is NaN.
type formula struct {
	*grid
	tokens []string
}

// take passes over the next token and returns it, if it is one of some characters.
func (f *formula) take(characters string) (taken string) {
	if len(f.tokens) > 0 && len(f.tokens[0]) == 1 && strings.Contains(characters, f.tokens[0]) {
		taken, f.tokens = f.tokens[0], f.tokens[1:]
	}
	return taken
}

// operators lists the loosest first. All group from the left, and a sign binds tighter than any: −2^2 is 4.
var operators = []string{"+-", "*/", "^"}

func (f *formula) operation(level int) float64 {
	if level == len(operators) {
		return f.operand()
	}
	x := f.operation(level + 1)
	for operator := f.take(operators[level]); operator != ""; operator = f.take(operators[level]) {
		switch y := f.operation(level + 1); {
		case math.IsNaN(x + y): // to Go, NaN^0 is 1
			x = math.NaN()
		case operator == "+":
			x += y
		case operator == "-":
			x -= y
		case operator == "*":
			x *= y
		case operator == "/":
			x /= y
		default:
			x = math.Pow(x, y)
		}
		x = finite(x)
	}
	return x
}

func finite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.NaN()
	}
	return x
}

func (f *formula) operand() (x float64) {
	f.steps, f.depth = f.steps+1, f.depth+1
	defer func() { f.depth-- }()
	if len(f.tokens) == 0 || f.steps > maxSteps || f.depth > maxDepth {
		return math.NaN()
	}
	word := f.tokens[0]
	f.tokens = f.tokens[1:]
	switch at, isCell := parsePlace(word); {
	case word == "-":
		return -f.operand()
	case word == "+":
		return f.operand()
	case word == "(":
		x = f.closed(f.operation(0))
	case f.take("(") != "":
		x = f.closed(f.call(word))
	case isCell:
		x = number(cmp.Or(f.text(at), "0"))
	default:
		x = number(word)
	}
	for f.take("%") != "" {
		x /= 100
	}
	return x
}

func (f *formula) closed(x float64) float64 {
	if f.take(")") == "" {
		return math.NaN()
	}
	return x
}

func number(text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return finite(x)
}

// functions holds those of one number.
func functions() map[string]func(float64) float64 {
	return map[string]func(float64) float64{
		"SQRT": math.Sqrt, "INT": math.Floor, "ABS": math.Abs,
		"SIN": math.Sin, "COS": math.Cos, "TAN": math.Tan, "ASIN": math.Asin, "ACOS": math.Acos, "ATAN": math.Atan,
		"RADIANS": func(x float64) float64 { return x * math.Pi / 180 }, "DEGREES": func(x float64) float64 { return x * 180 / math.Pi },
	}
}

// call reads the arguments of a function, and returns its value.
func (f *formula) call(name string) float64 {
	switch name {
	case "PI":
		return math.Pi
	case "SUM":
		sum := f.addend()
		for f.take(",") != "" {
			sum += f.addend()
		}
		return sum
	case "ROUND":
		if x := f.operation(0); f.take(",") != "" {
			scale := math.Pow(10, math.Trunc(f.operation(0)))
			return math.Round(numeral.Significant(x*scale, 15)) / scale
		}
	}
	if function := functions()[name]; function != nil {
		return function(f.operation(0))
	}
	return math.NaN()
}

// addend reads a number, or adds up a range such as B2:B9 without its words.
func (f *formula) addend() (sum float64) {
	if len(f.tokens) < 3 || f.tokens[1] != ":" {
		return f.operation(0)
	}
	from, okFrom := parsePlace(f.tokens[0])
	to, okTo := parsePlace(f.tokens[2])
	if f.tokens = f.tokens[3:]; !okFrom || !okTo || from.row > to.row || from.column > to.column {
		return math.NaN()
	}
	f.depth++
	defer func() { f.depth-- }()
	for row := from.row; row <= min(to.row, len(f.rows)-1); row++ {
		end := min(to.column+1, len(f.rows[row]))
		if f.steps += 1 + max(end-from.column, 0); f.steps > maxSteps {
			return math.NaN()
		}
		for column := from.column; column < end; column++ {
			if text := f.text(place{row, column}); !math.IsNaN(number(text)) || spoilsSum(text) {
				sum += number(text)
			}
		}
	}
	return sum
}

// spoilsSum matches the words that a spreadsheet would not pass over: an error, a date or a time, and an unknown value.
var spoilsSum = lazy.Matching(`^#[A-Z]|^the date |^\d+:\d\d:|^` + uncalculated)
