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
	shape []int // of the shots, without the bytes of each
}

func (r *reader) readPubResult(object literal.Value) {
	registers := r.readBitArrays(object)
	r.Check(len(registers) > 0, object.Line, "this result has no measured bits; an Estimator's values need a table of the columns pauli, expectation and std_err")
	if !r.OK() {
		return
	}
	shape := registers[0].shape
	for _, register := range registers {
		if r.Check(slices.Equal(register.shape, shape) && r.Width+register.bits <= maxWidth, object.Line, "the register %s"+damaged, textfile.Quoted(register.name)); !r.OK() {
			return
		}
		r.declare(register.name, register.bits)
	}
	// The dimensions before the shots are those of a sweep over parameters.
	shots, points := shape[len(shape)-1], npy.Array{Shape: shape[:len(shape)-1]}.Len()
	r.Check(points <= MaxResults, object.Line, "a sweep may have up to %d points", MaxResults)
	if points == 1 {
		r.Outcomes = shotsOf(registers, 0, shots, object.Line)
		r.readMetadata(object.Get("metadata", "circuit_metadata"))
		return
	}
	for r.Index = 0; r.Index < points && r.OK(); r.Index++ {
		r.Outcomes = shotsOf(registers, r.Index*shots, shots, object.Line)
		r.several = append(r.several, r.Result)
	}
}

// readBitArrays returns the registers in the order in which they were declared.
func (r *reader) readBitArrays(object literal.Value) (registers []*bitArray) {
	bin := unwrap(object)
	if object.Get("__type__").Text == "BitArray" {
		return []*bitArray{r.readBitArray("bits", bin)}
	} else if object.Has("data") {
		bin = unwrap(object.Get("data"))
	}
	for name, field := range bin.Get("fields").Members() {
		if field.Get("__type__").Text == "BitArray" && r.OK() {
			registers = append(registers, r.readBitArray(name.Text, unwrap(field)))
		}
	}
	declared := bin.Get("field_names").List()
	rank := func(register *bitArray) int {
		return slices.IndexFunc(declared, func(name literal.Value) bool { return name.Text == register.name })
	}
	slices.SortStableFunc(registers, func(a, b *bitArray) int { return rank(a) - rank(b) })
	return registers
}

func (r *reader) readBitArray(name string, value literal.Value) *bitArray {
	var bytes npy.Array
	packed, err := zlib.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(unwrap(value.Get("array")).Text)))
	if err == nil {
		bytes, err = npy.Read(r.unpacked.Reader(packed))
	}
	r.Check(err == nil, value.Line, "the register %s cannot be unpacked: %v", textfile.Quoted(name), err)
	bits, _ := value.Get("num_bits").Int(maxWidth)
	last := max(len(bytes.Shape)-1, 0)
	r.Check(last > 0 && bytes.Shape[last] == (bits+7)/8 && !bytes.HoldsText(), value.Line, "the shape or num_bits of the register %s"+damaged, textfile.Quoted(name))
	return &bitArray{name, bits, bytes, bytes.Shape[:last]}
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

func (r *reader) readREST(entry literal.Value) {
	var lists []literal.Value
	for name, register := range entry.Get("data").Members() {
		bits, _ := register.Get("num_bits").Int(maxWidth - r.Width)
		r.declare(name.Text, bits)
		lists = append(lists, register.Get("samples"))
	}
	if r.Outcomes = Shots(lists[0]); len(lists) > 1 {
		r.Check(len(r.Registers) == len(lists), entry.Line, "num_bits, which several registers need,"+damaged)
		r.Outcomes = joinSamples(lists, r.Registers, entry.Line)
	}
	r.readMetadata(entry.Get("metadata", "circuit_metadata"))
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
					return textfile.Faultf(sample.Line, "a sample of the register %s"+damaged, textfile.Quoted(register.Name))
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
