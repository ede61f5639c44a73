// Package numeral reads and rounds numbers as a physicist writes them, in the files
// and the parameters of every tab and command. It is not for outside use.
package numeral

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

var plain = strings.NewReplacer(" ", "", "π", "pi", "−", "-")

// Parse reads a number, a multiple of pi, or one of those over another.
func Parse(text string) (float64, error) {
	text = plain.Replace(strings.ToLower(text))
	numerator, denominator, divided := strings.Cut(text, "/")
	x, err := parseMultipleOfPi(numerator)
	if err != nil || !divided {
		return x, err
	}
	y, err := parseMultipleOfPi(denominator)
	return x / y, err
}

func parseMultipleOfPi(text string) (float64, error) {
	factor, timesPi := strings.CutSuffix(text, "pi")
	if !timesPi {
		return strconv.ParseFloat(text, 64)
	}
	if factor == "" || factor == "-" || factor == "+" {
		factor += "1"
	}
	x, err := strconv.ParseFloat(strings.TrimSuffix(factor, "*"), 64)
	return x * math.Pi, err
}

// Significant rounds x to a number of significant digits.
func Significant(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // it was just written as a number
	return rounded
}

// RoundUp returns the least of 1, 2 or 5 times a power of ten that reaches x > 0.
func RoundUp(x float64) float64 {
	decade := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, rung := range []float64{1, 2, 5} {
		if rung*decade >= x*(1-1e-9) {
			return Significant(rung*decade, 1)
		}
	}
	return Significant(10*decade, 1)
}

// PiFraction writes a multiple of π as [Parse] reads it, such as 3pi/4.
func PiFraction(fraction *big.Rat) string {
	numerator, denominator, divided := strings.Cut(fraction.RatString(), "/")
	switch numerator {
	case "0":
		return "0"
	case "1", "-1":
		numerator = strings.TrimSuffix(numerator, "1")
	}
	if divided {
		return numerator + "pi/" + denominator
	}
	return numerator + "pi"
}

// Plural returns one text for exactly one thing, and the other for any other number.
func Plural[N int | float64](n N, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// Counted writes a number with its noun, as in "1 file" and "2 files".
func Counted(n int, one, many string) string { return strconv.Itoa(n) + " " + Plural(n, one, many) }

// LeastDelta is the smallest δ for which shots are planned, so that 1 − δ does not round to 1.
const LeastDelta = 1e-14

// PauliSettings returns 3^N, the settings of full tomography.
func PauliSettings(qubits int) *big.Int {
	return new(big.Int).Exp(big.NewInt(3), big.NewInt(int64(qubits)), nil)
}

// Listed joins one word or more, as in "a, b and c".
func Listed(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}
