package sdk

import (
	"cmp"
	"compress/zlib"
	"encoding/base64"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/npy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
)

// Qiskit and IBM's samplers save results in five forms, which share their metadata and their bit order.

// isQiskit recognises an entry of the list "results" in Result.to_dict. Bit i of an outcome
// has the weight 2^i, and the first register holds the lowest bits.
func isQiskit(entry literal.Value) bool {
	if !entry.Has("data", "counts") && !entry.Has("data", "memory") {
		return false
	}
	// Home-made files have these names too, so they need one of Qiskit's own marks.
	inHex := strings.HasPrefix(qiskitOutcomes(entry).First(), "0x")
	return entry.Has("header", "memory_slots") || entry.Has("header", "creg_sizes") || entry.Has("meas_level") ||
		inHex && (entry.Has("header") || entry.Has("success") || entry.Has("shots"))
}

// qiskitOutcomes prefers the counts to the memory, which lists the same shots.
func qiskitOutcomes(entry literal.Value) Outcomes {
	if counts := entry.Get("data", "counts"); counts.Kind == literal.Object {
		return Counts(counts, nil)
	}
	return Shots(entry.Get("data", "memory"))
}

func (r *reader) readQiskit(entry literal.Value) {
	level, stated := entry.Get("meas_level").Int(2)
	r.Check(!stated || level == 2, entry.Line, "meas_level %d gives analogue signals, and not outcomes; run with meas_level 2", level)
	header := entry.Get("header")
	r.Outcomes, r.Names = qiskitOutcomes(entry), []string{header.Get("name").Text}
	for _, register := range header.Get("creg_sizes").Items() {
		parts := append(register.List(), literal.Value{}, literal.Value{})
		size, ok := parts[1].Int(maxWidth - r.Width)
		r.Check(ok, register.Line, "the size of a register in creg_sizes"+damaged)
		r.declare(parts[0].Text, size)
	}
	// Bits outside any register make the registers' places unknown.
	if slots, ok := header.Get("memory_slots").Int(maxWidth); ok && slots != r.Width {
		r.Width, r.Registers = slots, nil
	}
	r.SplitAtSpaces()
	r.readMetadata(header.Get("metadata"))
}

// isExperiment recognises an entry of ExperimentData.data() in qiskit-experiments. Its
// counts are those of Qiskit's get_counts.
func isExperiment(entry literal.Value) bool {
	metadata := ownMetadata(entry.Get("metadata"))
	return entry.Has("counts") && (metadata.Has("m_idx") || metadata.Has("p_idx") || metadata.Has("state_label"))
}

func (r *reader) readExperiment(entry literal.Value) {
	r.Outcomes = Counts(entry.Get("counts"), nil)
	r.readMetadata(entry.Get("metadata"))
}

// ownMetadata unwraps the metadata of a circuit in a batch of experiments, such as
// tomography with its readout calibration.
func ownMetadata(metadata literal.Value) literal.Value {
	if parts := metadata.Get("composite_metadata").List(); len(parts) == 1 && !metadata.Has("composite_clbits") {
		return ownMetadata(parts[0])
	}
	return metadata
}

// readMetadata takes the setting and the bits that qiskit-experiments notes in
// the metadata of a circuit, whichever kind of result carries them.
func (r *reader) readMetadata(metadata literal.Value) {
	r.Metadata = ownMetadata(metadata)
	line, indices := r.Metadata.Line, r.Metadata.Get("m_idx")
	r.Check(!r.Metadata.Has("p_idx"), line, "p_idx marks process tomography, which prepares many states; symscope analyses one")
	r.Check(r.Metadata.Get("cond_clbits").First().Kind == literal.Missing, line, "cond_clbits marks conditional tomography; save the counts of one condition")
	if indices.Kind == literal.Missing || !r.OK() {
		return
	}
	bases, _ := indices.Ints(2)
	r.Check(len(bases) > 0, indices.Line, "m_idx must list 0, 1 or 2 for each qubit, which stand for Z, X and Y")
	var letters []byte
	for _, basis := range bases {
		letters = append(letters, "ZXY"[basis])
	}
	r.Names = []string{string(letters)}
	if first := strings.ReplaceAll(r.Outcomes.First(), " ", ""); r.Width == 0 && strings.Trim(first, "01") == "" {
		r.Width = len(first)
	}
	if !r.Metadata.Has("clbits") {
		return
	}
	clbits, _ := r.Metadata.Get("clbits").Ints(min(cmp.Or(r.Width, maxWidth), maxWidth) - 1)
	if r.Check(len(clbits) == len(bases), line, "the list clbits"+damaged); !r.OK() {
		return
	}
	r.Width = cmp.Or(r.Width, slices.Max(clbits)+1)
	for i, bit := range clbits {
		clbits[i] = r.Width - 1 - bit
	}
	r.Registers = []Register{{"clbits", clbits}}
}

// isQuasiDistributions recognises the parallel lists quasi_dists and metadata. An outcome is a string
// of bits or an integer, in which bit i has the weight 2^i.
func isQuasiDistributions(object literal.Value) bool {
	return object.Get("quasi_dists").First().Kind == literal.Object
}

func (r *reader) readQuasiDistributions(object literal.Value) {
	distributions, metadata := object.Get("quasi_dists").List(), object.Get("metadata").List()
	r.Notation = quasiNotation(distributions)
	for i, distribution := range distributions {
		one := r.Result
		if len(metadata) == len(distributions) {
			shots, _ := metadata[i].Get("shots").Int(maxShots)
			one.Shots, one.Metadata = float64(shots), metadata[i].Get("circuit_metadata")
			if overhead, _ := metadata[i].Get("readout_mitigation_overhead").Float(); overhead > 1+1e-9 {
				one.Overhead = min(overhead, MaxCount)
			}
		}
		one.Index, one.Outcomes = i, quasiProbabilities(unwrap(distribution), one.Overhead > 0)
		r.several = append(r.several, one)
	}
}

// quasiProbabilities returns the outcomes of one distribution. Negative values can be
// used only if the overhead of their correction is known.
func quasiProbabilities(distribution literal.Value, hasOverhead bool) Outcomes {
	const largest = 1.5 // beyond it, a value is taken for a count
	return From(distribution.Members(), func(key, value literal.Value) (Entry, error) {
		x, ok := value.Float()
		switch {
		case !ok || math.Abs(x) > largest:
			return Entry{}, textfile.Faultf(value.Line, "%s is not a quasi-probability", textfile.Quoted(value.Text))
		case x < 0 && !hasOverhead:
			return Entry{}, textfile.Faultf(value.Line, "%s shows a correction for readout, and its error cannot be told without readout_mitigation_overhead "+
				"in the metadata; save that too, or give the raw counts with --calibration", textfile.Quoted(value.Text))
		}
		return Entry{key.Text, x, key.Line}, nil
	})
}

// quasiNotation tells bits from decimal numbers. Strings of 0 and 1 that all have
// the same length L are bits, since as numbers they would not fit in L bits.
func quasiNotation(distributions []literal.Value) bitstring.Notation {
	length := 0
	for _, distribution := range distributions {
		for key := range unwrap(distribution).Members() {
			if key.Kind != literal.String || strings.Trim(key.Text, "01 ") != "" || len(key.Text) < 2 || length > 0 && len(key.Text) != length {
				return bitstring.Decimal
			}
			length = len(key.Text)
		}
	}
	return bitstring.Binary
}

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
