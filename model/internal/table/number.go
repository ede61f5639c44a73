package table

import (
	"math"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/textfile"
)

// Number returns a cell that is too small to have a thousands separator, so
// that a comma in it is a decimal one. It may be written like 3pi/4. Anything
// else is a fault. In a faulty row every number is zero, and says nothing about the marks.
func (r *Reader) Number(column Column) float64 {
	text := strings.TrimSuffix(r.Cell(column), "°")
	x, err := strconv.ParseFloat(text, 64)
	if err != nil && !spaced().MatchString(text) {
		x, err = numeral.Parse(strings.Replace(text, ",", ".", 1))
	}
	r.Require(err == nil && !math.IsNaN(x) && !math.IsInf(x, 0), column, notANumber)
	if !r.OK() {
		return 0
	}
	if i := strings.IndexAny(text, ".,"); i >= 0 {
		r.marks.of(text[i]).decimal = true
	}
	return x
}

const notANumber = "is not a number"

var (
	spaced = lazy.Regexp(`\d +\d`)
	// grouped is a number with separators between its thousands, and perhaps decimals.
	grouped = lazy.Regexp(`^([1-9]\d{0,2}(?:([.,'’ \x{a0}\x{202f}\x{2009}])\d{3})+?)(?:([.,])(\d+))?$`)
)

// Amount returns a cell that may have thousands separators. Whether 1,234 has
// one is decided by the other numbers in the file; if they do not, [Reader.Each]
// fails at its end.
func (r *Reader) Amount(column Column) float64 {
	text := r.Cell(column)
	var parts []string
	if len(text) > 4 && strings.ContainsAny(text, ".,' \u00a0\u202f\u2009’") {
		parts = grouped().FindStringSubmatch(text)
	}
	if parts == nil || !r.OK() {
		return r.Number(column)
	}
	whole, separator, point, decimals := parts[1], parts[2], parts[3], parts[4]
	if point == separator && len(decimals) == 3 {
		whole, point, decimals = text, "", ""
	}
	digits := strings.ReplaceAll(whole, separator, "")
	switch isMark := separator == "." || separator == ","; {
	case point == separator:
		r.Require(false, column, notANumber)
		return 0
	case isMark && point == "" && len(digits) == len(whole)-1:
		if !r.marks.guessGroups(separator[0], r.source.Comma, doubt{r.Line, text}) {
			digits, decimals, _ = strings.Cut(whole, separator)
		}
	case isMark:
		r.marks.of(separator[0]).groups = true
	}
	if point != "" {
		r.marks.of(point[0]).decimal = true
	}
	x, err := strconv.ParseFloat(digits+"."+decimals, 64)
	r.Require(err == nil, column, notANumber)
	return x
}

// marks is what a file has shown of its use of the point and the comma.
type marks [2]mark

type mark struct {
	decimal, groups bool // seen beyond doubt
	usual           bool // decimal, unless the file shows otherwise
	// The first numbers that were in doubt, by how they were read.
	asDecimal, asGroups doubt
}

type doubt struct {
	line int
	text string
}

func (m *marks) of(c byte) *mark { return &m[strings.IndexByte(".,", c)] }

// reading says what the evidence so far makes of a mark. Without any, or with
// some for both, neither holds.
func (m *marks) reading(i int) (decimal, groups bool) {
	decimal, groups = m[i].decimal || m[1-i].groups, m[i].groups || m[1-i].decimal
	return (decimal || m[i].usual) && !groups, groups && !decimal
}

func (m *marks) guessGroups(c byte, delimiter rune, number doubt) bool {
	this := m.of(c)
	this.usual = c == '.' && (delimiter == ',' || delimiter == ' ')
	_, groups := m.reading(strings.IndexByte(".,", c))
	first := &this.asDecimal
	if groups {
		first = &this.asGroups
	}
	if first.line == 0 {
		*first = number
	}
	return groups
}

// settle returns an error unless the whole file bears out every guess.
func (m *marks) settle() error {
	for i, this := range m {
		decimal, groups := m.reading(i)
		number := this.asDecimal
		if decimal || number.line == 0 && !groups {
			number = this.asGroups
		}
		if number.line > 0 {
			return textfile.Faultf(number.line, "%s may be %s or %s; save the numbers without thousands separators, and decimals with a point and commas between the cells",
				number.text, strings.NewReplacer(".", "", ",", "").Replace(number.text), strings.ReplaceAll(number.text, ",", "."))
		}
	}
	return nil
}
