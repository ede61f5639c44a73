package sdk

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
)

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
