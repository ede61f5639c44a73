package measurement

import (
	"errors"
	"math/bits"
	"regexp"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/physics/state"
)

// spreadsheetDigits is how many digits of a number a spreadsheet keeps.
const spreadsheetDigits = 15

// outcome is the result of a shot, read before N is known.
type outcome struct {
	ones  int
	needs int  // the fewest qubits that could give it
	value uint // its last bits, unless only the ones were counted
	// A string of bits has digits, and is padded if it begins with a zero that a
	// spreadsheet would have dropped.
	digits  int
	padded  bool
	precise bool // it has a one past the digits that a spreadsheet keeps
}

var (
	errNotBits = errors.New("is not a string of 0 and 1; write a basis index in binary, or call the column ones if it counts them")
	errRounded = errors.New("was rounded by a spreadsheet, and its bits are lost; export the column as text")
	errTooLong = errors.New("has more bits than the limit of " + strconv.Itoa(state.MaxQubits))

	scientific = regexp.MustCompile(`^\d([.,]\d*)?[eE]\+?\d+$`)
	wholeFloat = regexp.MustCompile(`^([01]+)[.,]0$`)
	bitList    = regexp.MustCompile(`^[(\[][01](, ?[01])*[)\]]$`)
	signs      = strings.NewReplacer("+", "0", "-", "1")
	decoration = strings.NewReplacer(" ", "", "_", "", "|", "", ">", "", "⟩", "")
)

// parseOutcome reads bits, signs with + for 0, or a hexadecimal number after 0x.
func parseOutcome(text string) (outcome, error) {
	if strings.Trim(text, "01") == "" {
		return parseBits(text)
	}
	switch text = strings.ToLower(text); {
	case scientific.MatchString(text):
		return outcome{}, errRounded
	case strings.HasPrefix(text, "0x"):
		return parseHex(text[2:])
	case wholeFloat.MatchString(text):
		return parseBits(text[:len(text)-2])
	case bitList.MatchString(text):
		return parseBits(decoration.Replace(strings.ReplaceAll(text[1:len(text)-1], ",", "")))
	case len(text) > 1 && strings.Trim(text, "+-") == "":
		return parseBits(signs.Replace(text))
	}
	return parseBits(decoration.Replace(strings.TrimPrefix(text, "0b")))
}

func parseBits(text string) (outcome, error) {
	if text == "" || strings.Trim(text, "01") != "" {
		return outcome{}, errNotBits
	}
	if len(text) > state.MaxQubits {
		return outcome{}, errTooLong
	}
	o := outcome{
		ones: strings.Count(text, "1"), needs: len(text), digits: len(text),
		padded: len(text) > 1 && text[0] == '0', precise: strings.LastIndexByte(text, '1') >= spreadsheetDigits,
	}
	for i := max(len(text)-bits.UintSize, 0); i < len(text); i++ {
		o.value = o.value<<1 | uint(text[i]-'0')
	}
	return o, nil
}

func parseHex(text string) (o outcome, err error) {
	for _, r := range text {
		digit := strings.IndexRune("0123456789abcdef", r)
		if digit < 0 {
			return o, errNotBits
		}
		if o.needs += 4; o.ones == 0 {
			o.needs = bits.Len(uint(digit))
		}
		o.ones, o.value = o.ones+bits.OnesCount(uint(digit)), o.value<<4|uint(digit)
	}
	if text == "" {
		return o, errNotBits
	}
	if o.needs > state.MaxQubits {
		return o, errTooLong
	}
	return o, nil
}

// sighting is a length, and the first line that had it.
type sighting struct{ length, line int }

// survey is what the outcomes of a file say about N.
type survey struct {
	widest, shortest, padded sighting
	precise                  bool
}

func (s *survey) see(o outcome, line int) {
	other := survey{widest: sighting{o.needs, line}, shortest: sighting{o.digits, line}, precise: o.precise}
	if o.padded {
		other.padded = other.shortest
	}
	s.merge(other)
}

func (s *survey) merge(other survey) {
	if other.widest.length > s.widest.length {
		s.widest = other.widest
	}
	if length := other.shortest.length; length > 0 && (s.shortest.length == 0 || length < s.shortest.length) {
		s.shortest = other.shortest
	}
	if s.padded.length == 0 {
		s.padded = other.padded
	}
	s.precise = s.precise || other.precise
}

// check returns an error unless every outcome can be one of N qubits. Outcomes
// may be short only if none has kept a leading zero.
func (s survey) check(qubits int) error {
	switch {
	case s.widest.length > qubits:
		return textfile.Faultf(s.widest.line, "the outcome needs %d qubits, but N is %d", s.widest.length, qubits)
	case s.padded.length > 0 && s.shortest.length < qubits:
		return textfile.Faultf(s.shortest.line, "the outcome has %d bits, but N is %d; each qubit needs a bit, and this file keeps leading zeros",
			s.shortest.length, qubits)
	case s.dropped(qubits) && s.widest.length > spreadsheetDigits && !s.precise:
		return textfile.Faultf(s.widest.line, "a spreadsheet has kept only %d digits of this outcome; export the column as text", spreadsheetDigits)
	}
	return nil
}

// dropped reports whether leading zeros are missing.
func (s survey) dropped(qubits int) bool { return s.shortest.length > 0 && s.shortest.length < qubits }
