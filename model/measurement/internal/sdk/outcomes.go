package sdk

import (
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
)

// Entry is an outcome as it is written, and how often it came up.
type Entry struct {
	Text  string
	Count float64
	Line  int
}

// Outcomes calls add for each entry, until that fails.
type Outcomes func(add func(Entry) error) error

// From returns the outcomes that read finds in some items, one in each.
func From[K, V any](items iter.Seq2[K, V], read func(K, V) (Entry, error)) Outcomes {
	return func(add func(Entry) error) error {
		for key, item := range items {
			e, err := read(key, item)
			if err == nil {
				err = add(e)
			}
			if err != nil {
				return err
			}
		}
		return nil
	}
}

// NotACount follows the text of a count that is refused.
const NotACount = "is not a count from 0 to 1e15; the error bar needs raw counts, before any correction"

var totalKeys = strings.Fields("shots total n_shots num_shots total_shots")

// Counts returns the outcomes of an object such as {"01": 12}. It passes over a
// total, and over members for which skip, if not nil, holds.
func Counts(object literal.Value, skip func(key, value literal.Value) bool) Outcomes {
	return func(add func(Entry) error) error {
		for key, value := range object.Members() {
			isWord := key.Text != "" && key.Text[0] > '9'
			if isWord && (slices.Contains(totalKeys, strings.ToLower(key.Text)) || skip != nil && skip(key, value)) {
				continue
			}
			if !value.IsScalar() {
				return textfile.Faultf(key.Line, "%s has a list or an object in place of a count", textfile.Quoted(key.Text))
			}
			count, ok := value.Float()
			if !ok || count < 0 || count > MaxCount {
				return textfile.Faultf(value.Line, "%s %s", textfile.Quoted(value.Text), NotACount)
			}
			if err := add(Entry{strings.TrimSpace(key.Text), count, key.Line}); err != nil {
				return err
			}
		}
		return nil
	}
}

// Shots returns the outcomes of a list such as ["01", "11"] or [[0, 1], [1, 1]].
func Shots(list literal.Value) Outcomes {
	return From(list.Items(), func(_ int, shot literal.Value) (Entry, error) {
		if !shot.IsScalar() && !shot.IsRow() {
			return Entry{}, textfile.Faultf(shot.Line, `an item of the list is not a shot, such as "010" or [0, 1, 0]`)
		}
		return Entry{shot.Text, 1, shot.Line}, nil
	})
}

// First returns the first outcome, or the empty string.
func (o Outcomes) First() (first string) {
	_ = o(func(e Entry) error { // an error comes again when they are all read
		first = e.Text
		return io.EOF // it ends the loop
	})
	return first
}

// SplitAtSpaces takes the width and the registers from outcomes such as "01 00",
// where the file gives them in no other way. The registers are numbered from the left.
func (r *Result) SplitAtSpaces() {
	first := r.Outcomes.First()
	if r.Width > 0 || !HasRegisters(first) {
		return
	}
	for i, group := range strings.Fields(first) {
		r.Registers = append(r.Registers, Register{strconv.Itoa(i + 1), Places(r.Width, len(group), r.Order)})
		r.Width += len(group)
	}
	if r.Order == bitstring.Right {
		slices.Reverse(r.Registers)
	}
}

// HasRegisters reports whether an outcome has groups of bits with spaces between.
// A space after every bit is only spacing.
func HasRegisters(outcome string) bool {
	groups, width := len(strings.Fields(outcome)), len(outcome)-strings.Count(outcome, " ")
	return strings.Trim(outcome, "01 ") == "" && width <= maxWidth && groups > 1 && groups < width
}

// eachShot returns the outcomes of shots whose bits a function appends.
func eachShot(shots, line int, appendShot func(bits []byte, shot int) []byte) Outcomes {
	return func(add func(Entry) error) error {
		var bits []byte
		for shot := range shots {
			bits = appendShot(bits[:0], shot)
			if err := add(Entry{string(bits), 1, line}); err != nil {
				return err
			}
		}
		return nil
	}
}

// sortedPlaces returns the places of columns in the order of their labels.
func sortedPlaces[T any](labels []T, compare func(a, b T) int) []int {
	places := Places(0, len(labels), bitstring.Left)
	slices.SortStableFunc(places, func(i, j int) int { return compare(labels[i], labels[j]) })
	return places
}

// either returns the first of several members that an object has.
func either(object literal.Value, keys ...string) literal.Value {
	for _, key := range keys {
		if value := object.Get(key); value.Kind != literal.Missing {
			return value
		}
	}
	return literal.Value{}
}
