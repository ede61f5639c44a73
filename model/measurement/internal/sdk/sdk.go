// Package sdk reads the results that quantum SDKs save, for the Data tab and the
// analyze command. It is not for outside use.
//
// A format is recognised by the members of one object, wherever in a document
// that stands, so results may be wrapped in any way.
package sdk

import (
	"slices"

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
