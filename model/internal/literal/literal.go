// Package literal reads JSON, and the values that Python prints, such as
// Counter({'01': 5}), for the Data tab and the analyze command. It is not for
// outside use. Unlike encoding/json it knows the line of every value, keeps the
// order and the digits of what it read, and takes no more memory than the text:
// much less, where that is mostly strings of bits.
package literal

import (
	"encoding/binary"
	"iter"
	"math"
	"strconv"
	"strings"
)

// Kind is the type of a value.
type Kind byte

// The kinds of value.
const (
	Missing Kind = iota // the zero Value
	Atom                // a number, or a word such as null
	String
	Bits // a key without quotation marks in counts as CUDA-Q prints them: { 01:5 10:3 }
	List
	Object

	// These stand only on the tape, as compact forms of the kinds above.
	row       // a List of nothing but 0 and 1, with a byte for each
	packed    // a String of nothing but 0 and 1, with eight in a byte
	bitCounts // an Object for which [Value.IsBitCounts] holds
)

// Value is one value with everything inside it.
type Value struct {
	Kind Kind
	// Text is that of an atom or a string. For a list of nothing but 0 and 1, with
	// or without quotation marks, it is those digits.
	Text string
	Line int

	// tape holds the values inside a list or an object one after another, each as
	// its kind, its line, its length and then its own text or tape.
	tape      string
	bitCounts bool
}

// next splits the first value off a tape.
func next(tape string) (v Value, rest string) {
	v.Kind = Kind(tape[0])
	v.Line, tape = uvarint(tape[1:])
	if v.Kind == bitCounts {
		v.Kind, v.bitCounts = Object, true
	}
	if v.Kind == List || v.Kind == Object {
		length := binary.LittleEndian.Uint32([]byte(tape[:4]))
		v.tape = tape[4:][:length]
		return v, tape[4:][length:]
	}
	length, tape := uvarint(tape)
	if v.Kind == packed {
		v.Kind, v.Text = String, unpack(tape, length)
		return v, tape[(length+7)/8:]
	}
	if v.Kind == row {
		v.Kind = List
	}
	v.Text = tape[:length]
	return v, tape[length:]
}

// uvarint is [binary.Uvarint] for a string.
func uvarint(tape string) (x int, rest string) {
	for i := 0; ; i++ {
		x |= int(tape[i]&0x7f) << (7 * i)
		if tape[i] < 0x80 {
			return x, tape[i+1:]
		}
	}
}

// IsRow reports whether v is a list of nothing but 0 and 1, which Text then spells.
func (v Value) IsRow() bool { return v.Kind == List && v.Text != "" }

// IsBitCounts reports whether v is an object such as {"01": 12}: its keys are strings
// of 0 and 1, and its values whole numbers. Finding that out takes no time.
func (v Value) IsBitCounts() bool { return v.bitCounts }

// IsScalar reports whether v is an atom or a string.
func (v Value) IsScalar() bool { return v.Kind == Atom || v.Kind == String }

// Items yields the items of a list with their indices, and nothing for another value.
func (v Value) Items() iter.Seq2[int, Value] {
	return func(yield func(int, Value) bool) {
		if v.Kind != List {
			return
		}
		for i := range len(v.Text) {
			if !yield(i, Value{Kind: Atom, Text: v.Text[i : i+1], Line: v.Line}) {
				return
			}
		}
		for i, tape := 0, v.tape; tape != ""; i++ {
			var item Value
			item, tape = next(tape)
			if !yield(i, item) {
				return
			}
		}
	}
}

// Members yields the keys and values of an object, and nothing for another value.
func (v Value) Members() iter.Seq2[Value, Value] {
	return func(yield func(key, value Value) bool) {
		for tape := v.tape; v.Kind == Object && tape != ""; {
			var key, value Value
			key, tape = next(tape)
			value, tape = next(tape)
			if !yield(key, value) {
				return
			}
		}
	}
}

// Len returns the number of items of a list, or of members of an object.
func (v Value) Len() (length int) {
	for range v.Items() {
		length++
	}
	for range v.Members() {
		length++
	}
	return length
}

// List returns the items of a list.
func (v Value) List() []Value {
	var items []Value
	for _, item := range v.Items() {
		items = append(items, item)
	}
	return items
}

// First returns the first item of a list, or the zero Value.
func (v Value) First() Value {
	for _, item := range v.Items() {
		return item
	}
	return Value{}
}

// Get follows keys down through objects, in any letter case. It returns the zero
// Value where a key is absent or its value is null.
func (v Value) Get(keys ...string) Value {
	if len(keys) == 0 {
		if v.Kind == Atom && (v.Text == "null" || v.Text == "None") {
			return Value{}
		}
		return v
	}
	if v.bitCounts && !isBits(keys[0]) {
		return Value{}
	}
	for key, value := range v.Members() {
		if len(key.Text) == len(keys[0]) && strings.EqualFold(key.Text, keys[0]) {
			return value.Get(keys[1:]...)
		}
	}
	return Value{}
}

// Has reports whether [Value.Get] finds something.
func (v Value) Has(keys ...string) bool { return v.Get(keys...).Kind != Missing }

// Float returns a finite number, which may stand in quotation marks.
func (v Value) Float() (x float64, ok bool) {
	if len(v.Text) == 1 && isDigits(v.Text) && v.IsScalar() { // most counts, where there are many
		return float64(v.Text[0] - '0'), true
	}
	x, err := strconv.ParseFloat(v.Text, 64)
	if err != nil || !v.IsScalar() || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false
	}
	return x, true
}

// Int returns a whole number from 0 to most.
func (v Value) Int(most int) (n int, ok bool) {
	x, ok := v.Float()
	if !ok || x < 0 || x > float64(most) || x != math.Trunc(x) {
		return 0, false
	}
	return int(x), true
}

// Ints returns a list of whole numbers from 0 to most.
func (v Value) Ints(most int) (numbers []int, ok bool) {
	for _, item := range v.Items() {
		n, ok := item.Int(most)
		if !ok {
			return nil, false
		}
		numbers = append(numbers, n)
	}
	return numbers, v.Kind == List
}
