package sdk

import (
	"compress/zlib"
	"encoding/base64"
	"iter"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/npy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
)

// unwrap returns the value inside the RuntimeEncoder's {"__type__", "__value__"}.
func unwrap(value literal.Value) literal.Value {
	if value.Has("__type__") {
		return value.Get("__value__")
	}
	return value
}

// isPubResult recognises the result of one circuit, as IBM's RuntimeEncoder writes it. Each
// register is a BitArray: a compressed NumPy array of the shape (…, shots, bytes),
// in which the bytes of a shot are one big-endian integer.
func isPubResult(object literal.Value) bool {
	kind := object.Get("__type__").Text
	return kind == "DataBin" || kind == "BitArray" || object.Get("data", "__type__").Text == "DataBin"
}

// bitArray is one register.
type bitArray struct {
	name  string
	bits  int
	bytes npy.Array
}

func readPubResult(object literal.Value, unpacked *textfile.Budget) ([]Result, error) {
	registers, err := readBitArrays(object, unpacked)
	if err != nil {
		return nil, err
	}
	if len(registers) == 0 {
		return nil, textfile.Faultf(object.Line, "this result has no measured bits; an Estimator's values need a table of the columns pauli, expectation and std_err")
	}
	r := Result{Index: -1, Order: bitstring.Right, Metadata: object.Get("metadata", "circuit_metadata")}
	shape := registers[0].bytes.Shape[:len(registers[0].bytes.Shape)-1]
	for _, register := range registers {
		if !slices.Equal(register.bytes.Shape[:len(register.bytes.Shape)-1], shape) || r.Width+register.bits > maxWidth {
			return nil, damaged(object, "the register "+textfile.Quoted(register.name))
		}
		r.declare(register.name, register.bits)
	}
	// The dimensions before the shots are those of a sweep over parameters.
	shots := shape[len(shape)-1]
	points := registers[0].bytes.Len() / ((registers[0].bits + 7) / 8) / shots
	if points > MaxResults {
		return nil, textfile.Faultf(object.Line, "a sweep may have up to %d points", MaxResults)
	}
	if points == 1 {
		r.Outcomes = shotsOf(registers, 0, shots, object.Line)
		return r.withTomography()
	}
	results := make([]Result, points)
	for point := range results {
		r.Index, r.Metadata, r.Outcomes = point, literal.Value{}, shotsOf(registers, point*shots, shots, object.Line)
		results[point] = r
	}
	return results, nil
}

// readBitArrays returns the registers in the order in which they were declared.
func readBitArrays(object literal.Value, unpacked *textfile.Budget) (registers []*bitArray, err error) {
	if object.Get("__type__").Text == "BitArray" {
		register, err := readBitArray("bits", unwrap(object), unpacked)
		return []*bitArray{register}, err
	}
	bin := unwrap(object)
	if object.Has("data") {
		bin = unwrap(object.Get("data"))
	}
	for name, field := range bin.Get("fields").Members() {
		if field.Get("__type__").Text != "BitArray" {
			continue
		}
		register, err := readBitArray(name.Text, unwrap(field), unpacked)
		if err != nil {
			return nil, err
		}
		registers = append(registers, register)
	}
	declared := bin.Get("field_names").List()
	rank := func(register *bitArray) int {
		return slices.IndexFunc(declared, func(name literal.Value) bool { return name.Text == register.name })
	}
	slices.SortStableFunc(registers, func(a, b *bitArray) int { return rank(a) - rank(b) })
	return registers, nil
}

func readBitArray(name string, value literal.Value, unpacked *textfile.Budget) (*bitArray, error) {
	var bytes npy.Array
	packed, err := zlib.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(unwrap(value.Get("array")).Text)))
	if err == nil {
		bytes, err = npy.Read(unpacked.Reader(packed))
	}
	if err != nil {
		return nil, textfile.Faultf(value.Line, "the register %s cannot be unpacked: %v", textfile.Quoted(name), err)
	}
	bits, ok := value.Get("num_bits").Int(maxWidth)
	if dimensions := len(bytes.Shape); !ok || dimensions < 2 || bytes.Shape[dimensions-1] != (bits+7)/8 || bytes.HoldsText() {
		return nil, damaged(value, "the shape or num_bits of the register "+textfile.Quoted(name))
	}
	return &bitArray{name, bits, bytes}, nil
}

// shotsOf returns some shots with the first register on the right. It leaves out the spare
// bits at the top of each register, which need not be zero.
func shotsOf(registers []*bitArray, first, shots, line int) Outcomes {
	return eachShot(shots, line, func(bits []byte, shot int) []byte {
		for r := len(registers) - 1; r >= 0; r-- {
			register, size := registers[r], (registers[r].bits+7)/8
			for i, wanted := 0, register.bits-8*(size-1); i < size; i, wanted = i+1, 8 {
				bits = appendByte(bits, byte(register.bytes.Number((first+shot)*size+i)), wanted)
			}
		}
		return bits
	})
}

// appendByte appends the lowest count bits of x as digits, the highest of them first.
func appendByte(bits []byte, x byte, count int) []byte {
	for shift := count - 1; shift >= 0; shift-- {
		bits = append(bits, '0'+x>>shift&1)
	}
	return bits
}

// isREST recognises the result of one circuit, as IBM's REST interface returns it:
// data.<register>.samples lists a hexadecimal number for each shot.
func isREST(entry literal.Value) bool {
	for _, register := range entry.Get("data").Members() {
		first := register.Get("samples").First().Text
		return len(first) > 2 && first[:2] == "0x"
	}
	return false
}

func readREST(entry literal.Value, _ *textfile.Budget) ([]Result, error) {
	r := Result{Index: -1, Order: bitstring.Right, Metadata: entry.Get("metadata", "circuit_metadata")}
	var lists []literal.Value
	for name, register := range entry.Get("data").Members() {
		lists = append(lists, register.Get("samples"))
		if bits, _ := register.Get("num_bits").Int(maxWidth - r.Width); bits > 0 {
			r.declare(name.Text, bits)
		}
	}
	switch {
	case len(lists) == 1:
		r.Outcomes = Shots(lists[0])
	case len(r.Registers) < len(lists):
		return nil, damaged(entry, "num_bits, which several registers need,")
	default:
		r.Outcomes = joinSamples(lists, r.Registers, entry.Line)
	}
	return r.withTomography()
}

// joinSamples writes the registers of each shot side by side, the first on the right.
func joinSamples(lists []literal.Value, registers []Register, line int) Outcomes {
	return func(add func(Entry) error) error {
		var next []func() (int, literal.Value, bool)
		for _, list := range lists {
			pull, stop := iter.Pull2(list.Items())
			defer stop()
			next = append(next, pull)
		}
		for {
			var shot []byte
			ended := 0
			for i, register := range slices.Backward(registers) {
				_, sample, more := next[i]()
				bits, ok := bitstring.Widened(sample.Text, false, len(register.Places))
				if !more {
					ended++
				} else if !ok {
					return damaged(sample, "a sample of the register "+textfile.Quoted(register.Name))
				}
				shot = append(shot, bits...)
			}
			if ended == len(lists) {
				return nil
			} else if ended > 0 {
				return textfile.Faultf(line, "the registers have different numbers of samples")
			}
			if err := add(Entry{string(shot), 1, line}); err != nil {
				return err
			}
		}
	}
}
