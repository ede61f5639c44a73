// Package sdk reads the results that quantum SDKs save, for the Data tab and the
// analyze command. It is not for outside use.
//
// A format is recognised by the members of one object, wherever in a document
// that stands, so results may be wrapped in any way.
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
	"github.com/symscope/symscope/model/report"
)

// formats lists the ways in which SDKs save results. The first that recognises an object reads it.
var formats = []struct {
	sdk        string
	order      bitstring.BitOrder // of the outcomes that read gives
	recognises func(object literal.Value) bool
	read       func(r *reader, object literal.Value)
}{
	{"CUDA-Q", bitstring.Left, isCudaQ, (*reader).readCudaQ},
	{"IBM's SamplerV2", bitstring.Right, isPubResult, (*reader).readPubResult},
	{"IBM's SamplerV2", bitstring.Right, isREST, (*reader).readREST},
	{"IBM's Sampler V1", bitstring.Right, isQuasiDistributions, (*reader).readQuasiDistributions},
	{"Qiskit", bitstring.Right, isQiskit, (*reader).readQiskit},
	{"qiskit-experiments", bitstring.Right, isExperiment, (*reader).readExperiment},
	{"Braket", bitstring.Left, isBraket, (*reader).readBraket},
	{"Cirq", bitstring.Left, isCirq, (*reader).readCirq},
	{"pytket", bitstring.Left, isPytket, (*reader).readPytket},
	{"IonQ", bitstring.Right, isIonQJob, (*reader).readIonQJob},
	{"IonQ", bitstring.Left, isIonQShots, (*reader).readIonQShots},
}

// reader fills in the result of one object.
type reader struct {
	Result
	textfile.Faults
	several  []Result // in place of the one
	unpacked *textfile.Budget
}

// Read returns the results in an object, or none if it has no known format. What
// it unpacks is spent from the budget.
func Read(object literal.Value, unpacked *textfile.Budget) ([]Result, error) {
	for _, format := range formats {
		if format.recognises(object) {
			r := &reader{Result: Result{SDK: format.sdk, Line: object.Line, Index: -1, Notation: bitstring.Binary, Order: format.order}, unpacked: unpacked}
			if format.read(r, object); r.several == nil {
				r.several = []Result{r.Result}
			}
			return r.several, r.First
		}
	}
	return nil, nil
}

// Result is the outcomes of one circuit, with what the file says about them.
type Result struct {
	SDK  string
	Line int
	// Index tells apart the results of one object. It is -1 where there is only one.
	Index int

	Outcomes Outcomes
	Notation bitstring.Notation // empty if that is left to the user
	Unquoted bool               // the outcomes may as well be decimal as binary
	// Shots, if not zero, says that the outcomes come with the frequencies of this
	// many shots in place of counts.
	Shots float64
	// Overhead, if not zero, marks frequencies that were corrected for readout and may be
	// negative. It is the factor by which that can raise the mean square of a shot's score.
	Overhead float64

	Width int                // the bits of an outcome; zero if the file does not say
	Order bitstring.BitOrder // empty if the file does not say
	// Registers, the first qubits first, is nil if the bits form a single one.
	Registers []Register

	Names    []string      // what the circuit is called, which may name its setting
	Metadata literal.Value // what the user attached to the circuit
	Remark   report.Note   // on how it was read
}

// Register is a named group of bits.
type Register struct {
	Name string
	// Places holds where each bit stands in an outcome, counted from the left
	// without the spaces.
	Places []int
}

// Places returns where length bits stand that begin at a place, in the given order.
func Places(begin, length int, order bitstring.BitOrder) []int {
	places := make([]int, length)
	for i := range places {
		places[i] = begin + i
	}
	if order == bitstring.Right {
		slices.Reverse(places)
	}
	return places
}

// The limits of what a file may claim.
const (
	// MaxCount keeps every sum of counts finite.
	MaxCount = 1e15
	// MaxResults leaves room for all 3^10 Pauli settings twice.
	MaxResults = 120000

	maxShots, maxWidth = 1<<31 - 1, bitstring.MaxWidth
)

// declare appends a register in Qiskit's way, where later ones stand further left.
func (r *Result) declare(name string, size int) {
	if size == 0 {
		return
	}
	for _, earlier := range r.Registers {
		for i := range earlier.Places {
			earlier.Places[i] += size
		}
	}
	r.Registers, r.Width = append(r.Registers, Register{name, Places(0, size, bitstring.Right)}), r.Width+size
}

// addTo appends places to the register with a name, which it makes if there is none.
func (r *Result) addTo(name string, places ...int) {
	i := slices.IndexFunc(r.Registers, func(register Register) bool { return register.Name == name })
	if i < 0 {
		i, r.Registers = len(r.Registers), append(r.Registers, Register{Name: name})
	}
	r.Registers[i].Places = append(r.Registers[i].Places, places...)
}

// damaged follows the name of a part of a result that cannot be read.
const damaged = " is missing or damaged"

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
