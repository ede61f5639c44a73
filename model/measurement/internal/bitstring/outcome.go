// Package bitstring reads outcomes as files write them, and works out what they say about N.
package bitstring

import (
	"errors"
	"math/big"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/physics/state"
)

// BitOrder says at which end of an outcome the first qubit stands.
type BitOrder string

// Notation says how to read an outcome of nothing but digits.
type Notation string

// The bit orders and the notations. An empty one is not stated.
const (
	Left    BitOrder = "left"
	Right   BitOrder = "right"
	Binary  Notation = "binary"
	Decimal Notation = "decimal"
)

// MaxWidth is the most bits of an outcome. It leaves room for idle registers beside the most qubits.
const MaxWidth = 4096

// spreadsheetDigits is how many digits of a number a spreadsheet keeps.
const spreadsheetDigits = 15

// Outcome is the result of a shot, read before N is known.
type Outcome struct {
	Bits    string // empty if only the ones were counted
	Ones    int
	Needs   int  // the fewest qubits that could give it
	Value   uint // its last bits, unless only the ones were counted
	Digits  int  // as written; zero for a number
	Padded  bool // its length is sure, since it begins with a zero that a spreadsheet would have dropped
	precise bool // it has a one past the digits that a spreadsheet keeps
}

var (
	asDecimal = remarks.Suggest(remarks.OutcomesFlag, string(Decimal), "numbers, so that 10 is ten")
	asBinary  = remarks.Suggest(remarks.OutcomesFlag, string(Binary), "bits, so that 10 is two")

	errNotBits = errors.New("is not a string of 0 and 1")
	// ErrDecimal is the cause of refusing digits other than 0 and 1.
	ErrDecimal    = remarks.Offering(errors.New("is not a string of 0 and 1; give --outcomes decimal if it is an index, or call the column ones if it counts them"), asDecimal)
	errNotDecimal = errors.New("is not a decimal number, as --outcomes says")
	// ErrRounded is the cause of refusing an outcome that has lost digits.
	ErrRounded = errors.New("was rounded by a spreadsheet or to a float, and its bits are lost; save outcomes as text or as integers")
	// ErrTooLong is the cause of refusing an outcome with too many bits.
	ErrTooLong = errors.New("has more bits than the limit of " + strconv.Itoa(state.MaxQubits))

	scientific = lazy.Regexp(`^\d([.,]\d*)?[eE]\+?\d+$`)
	wholeFloat = lazy.Regexp(`^([01]+)[.,]0$`)
	bitList    = lazy.Regexp(`^[(\[][01]((, ?| )[01])*,?[)\]]$`)
	signs      = strings.NewReplacer("+", "0", "-", "1")
	decoration = strings.NewReplacer(" ", "", "_", "", "|", "", ">", "", "⟩", "")
)

// Parse reads bits, signs with + for 0, a hexadecimal number after 0x, or
// in that notation a decimal number.
func Parse(text string, notation Notation) (o Outcome, err error) {
	err = o.Read(text, notation)
	return o, err
}

// Read is [Parse] in place, which is quicker for a million shots.
func (o *Outcome) Read(text string, notation Notation) error {
	bits, numeric, err := spell(text, notation)
	ones := strings.Count(bits, "1")
	switch {
	case err != nil:
		return err
	case bits == "" || ones+strings.Count(bits, "0") < len(bits):
		return errNotBits
	case len(bits) > state.MaxQubits:
		return ErrTooLong
	}
	var value uint
	for _, digit := range []byte(bits[max(len(bits)-strconv.IntSize, 0):]) {
		value = value<<1 | uint(digit&1)
	}
	o.Bits, o.Ones, o.Value, o.Needs, o.Digits = bits, ones, value, len(bits), len(bits)
	o.Padded, o.precise = len(bits) > 1 && bits[0] == '0', len(bits) > spreadsheetDigits && strings.Contains(bits[spreadsheetDigits:], "1")
	if numeric { // a number says nothing about the width
		o.Digits, o.precise = 0, true
	}
	return nil
}

// spell returns an outcome as plain bits, and whether it was written as a number.
func spell(text string, notation Notation) (bits string, numeric bool, err error) {
	if notation != Decimal && OnlyBits(text) {
		return text, false, nil
	}
	base, unreadable := 10, errNotDecimal
	text = strings.ToLower(text)
	switch {
	case strings.HasPrefix(text, "0x"):
		text, base, unreadable = text[2:], 16, errNotBits
	case scientific().MatchString(text):
		return "", false, ErrRounded
	case notation == Decimal && len(text) > 1 && text[0] == '0' && text[1] != '.':
		return "", false, errNotDecimal
	case notation == Decimal:
		text = strings.TrimSuffix(text, ".0")
	case strings.Trim(text, "0123456789") == "":
		return "", false, ErrDecimal
	case wholeFloat().MatchString(text):
		return text[:len(text)-2], false, nil
	case bitList().MatchString(text):
		return decoration.Replace(strings.ReplaceAll(text[1:len(text)-1], ",", "")), false, nil
	case len(text) > 1 && strings.Trim(text, "+-") == "":
		return signs.Replace(text), false, nil
	default:
		return decoration.Replace(strings.TrimPrefix(text, "0b")), false, nil
	}
	if bits, ok := inBinary(text, base); ok {
		return bits, true, nil
	}
	return "", false, unreadable
}

// OnlyBits reports whether a text has nothing but 0 and 1.
func OnlyBits(text string) bool {
	for i := range len(text) {
		if text[i]|1 != '1' {
			return false
		}
	}
	return true
}

// Sighting says how many bits some outcome has, and in which line such an outcome came first.
type Sighting struct{ Length, Line int }

// Survey is what the outcomes of a file say about N.
type Survey struct {
	Widest, shortest, Padded Sighting
	precise                  bool
}

// See takes in an outcome that stands on the given line.
func (s *Survey) See(o *Outcome, line int) {
	if o.Needs > s.Widest.Length {
		s.Widest = Sighting{o.Needs, line}
	}
	if o.Digits > 0 && (s.shortest.Length == 0 || o.Digits < s.shortest.Length) {
		s.shortest = Sighting{o.Digits, line}
	}
	if o.Padded && s.Padded.Length == 0 {
		s.Padded = Sighting{o.Digits, line}
	}
	s.precise = s.precise || o.precise
}

// Check returns an error unless every outcome can be one of N qubits. Outcomes
// may be short only if none has kept a leading zero.
func (s Survey) Check(qubits int) error {
	switch {
	case s.Widest.Length > qubits:
		return textfile.Faultf(s.Widest.Line, "the outcome needs %d qubits, but N is %d", s.Widest.Length, qubits)
	case s.Padded.Length > 0 && s.shortest.Length < qubits:
		return textfile.Faultf(s.shortest.Line, "the outcome has %d bits, but N is %d; each qubit needs a bit, and this file keeps leading zeros",
			s.shortest.Length, qubits)
	case s.Dropped(qubits) && s.Widest.Length > spreadsheetDigits && !s.precise:
		return textfile.Faultf(s.Widest.Line, "a spreadsheet has kept only %d digits of this outcome; export the column as text", spreadsheetDigits)
	}
	return nil
}

// Dropped reports whether leading zeros are missing.
func (s Survey) Dropped(qubits int) bool { return s.shortest.Length > 0 && s.shortest.Length < qubits }

// RefuseUnquoted returns the error for a key that may be decimal or binary.
func RefuseUnquoted(text string, line int) error {
	if strings.HasSuffix(text, "1.0") {
		return textfile.Faultf(line, "%s is an eigenvalue, and not an outcome; take the counts without an observable", textfile.Quoted(text))
	}
	return remarks.Offering(textfile.Faultf(line, "%s is a key without quotation marks, which may be decimal or binary", textfile.Quoted(text)),
		asDecimal, asBinary)
}

// Widened returns an outcome as a string of width bits. It may be written as bits,
// or as a number after 0x or 0b, or in decimal if that is asked for.
func Widened(text string, decimal bool, width int) (bits string, ok bool) {
	base, digits := 2, text
	switch prefix := strings.ToLower(text[:min(len(text), 2)]); {
	case prefix == "0x":
		base, digits = 16, text[2:]
	case prefix == "0b":
		digits = text[2:]
	case decimal:
		base = 10
	default:
		bits = strings.ReplaceAll(text, " ", "")
		return bits, len(bits) == width
	}
	if x, err := strconv.ParseUint(digits, base, 64); err == nil && width < 64 && x < 1<<width {
		return strconv.FormatUint(x|1<<width, 2)[1:], width > 0
	}
	if bits, ok = inBinary(digits, base); !ok || len(bits) > width {
		return "", false
	}
	return strings.Repeat("0", width-len(bits)) + bits, true
}

// inBinary writes a number in binary, without leading zeros.
func inBinary(digits string, base int) (bits string, ok bool) {
	if x, err := strconv.ParseUint(digits, base, 64); err == nil {
		return strconv.FormatUint(x, 2), true
	}
	if len(digits) > MaxWidth || strings.ContainsAny(digits, "+-") {
		return "", false
	}
	x, ok := new(big.Int).SetString(digits, base)
	if !ok {
		return "", false
	}
	return x.Text(2), true
}
