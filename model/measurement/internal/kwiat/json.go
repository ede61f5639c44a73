package kwiat

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/physics/estimate"
)

// IsJSON reports whether an object is the Kwiat group's JSON, in which each
// entry of "data" is one product of the named "measurement_states".
func IsJSON(object literal.Value) bool {
	return object.Has("measurement_states") && object.Get("data").First().Has("basis")
}

// kwiatApparatus is what holds for all entries of the Kwiat group's JSON.
type kwiatApparatus struct {
	states       map[string][]complex128
	twoDetectors bool
	// Nested lists, indexed by the detectors. Equal efficiencies are left out.
	efficiencies, windows literal.Value
	crosstalk             crosstalk
	qubits                int
	// firsts holds the amplitudes of the first entry in each product of bases.
	firsts [][]complex128
}

// ReadJSON reads an object for which [IsJSON] holds.
func (r *Reader) ReadJSON(object literal.Value) error {
	r.Check(r.Found.Photons.Size() == 0 || r.Root.File != "", object.Line, secondExperiment)
	apparatus := r.readApparatus(object)
	var times, intensities []complex128
	for i, entry := range object.Get("data").Items() {
		if !r.OK() {
			break
		}
		time, intensity := numberOrOne(entry.Get("integration_time")), complex(numberOrOne(entry.Get("relative_intensity")), 0)
		times, intensities = append(times, complex(time, 0)), append(intensities, intensity)
		r.addEntry(apparatus, entry, time, kwiatCount{file: r.Root.File, line: entry.Line, name: fmt.Sprintf("entry %d of the data", i+1), weight: intensity})
	}
	r.addTimes(times, intensities)
	return r.First
}

func numberOrOne(value literal.Value) float64 {
	if x, ok := value.Float(); ok {
		return x
	}
	return 1
}

func (r *Reader) readApparatus(object literal.Value) *kwiatApparatus {
	a := &kwiatApparatus{
		states: map[string][]complex128{}, twoDetectors: object.Get("n_detectors_per_qubit").Text != "1",
		windows: object.Get("coincidence_window"), qubits: len(object.Get("data").First().Get("basis").List()),
	}
	for name, amplitudes := range object.Get("measurement_states").Members() {
		row, err := readRow(amplitudes)
		r.Check(err == nil && len(row.numbers) == 2, name.Line, "the state %s needs two amplitudes", textfile.Quoted(name.Text))
		a.states[name.Text] = row.numbers
	}
	if all, _ := readRow(object.Get("relative_efficiency")); a.twoDetectors && !allEqual(all.numbers) {
		a.efficiencies, r.Found.Photons.Efficiencies = object.Get("relative_efficiency"), true
	}
	a.crosstalk = r.newCrosstalk(r.readCrosstalk(object.Get("crosstalk")), min(a.qubits, tally.MaxPhotons))
	r.Check(a.crosstalk == nil || a.qubits <= estimate.MaxProjectorQubits, object.Get("crosstalk").Line, "crosstalk is corrected for up to N = %d", estimate.MaxProjectorQubits)
	return a
}

// readCrosstalk returns the rows of the matrix one after another. The file may have
// a 2 × 2 matrix for each photon in its place, and then it is their Kronecker product.
func (r *Reader) readCrosstalk(matrices literal.Value) kwiatRow {
	all, err := readRow(matrices)
	if r.Fail(err); matrices.First().First().Kind != literal.List {
		return all
	}
	photons := matrices.Len()
	if r.Check(photons <= tally.MaxPhotons && len(all.numbers) == 4*photons, all.line, "the crosstalk of each photon needs 2 rows of 2 numbers"); !r.OK() {
		return all
	}
	product := slices.Repeat([]complex128{1}, 1<<(2*photons))
	for i := range product {
		for photon := range photons {
			shift := photons - 1 - photon
			row, column := i>>photons>>shift&1, i>>shift&1
			product[i] *= all.numbers[4*photon+2*row+column]
		}
	}
	return kwiatRow{product, all.line}
}

// addEntry completes a count from an entry of the data, and adds it.
func (r *Reader) addEntry(a *kwiatApparatus, entry literal.Value, time float64, c kwiatCount) {
	for i, name := range entry.Get("basis").Items() {
		r.Check(a.states[name.Text] != nil && i < tally.MaxPhotons, c.line,
			"%s: the basis needs up to %d names from measurement_states, and has %s", c.name, tally.MaxPhotons, textfile.Quoted(name.Text))
		c.amplitudes = append(c.amplitudes, a.states[name.Text]...)
	}
	r.Check(len(c.amplitudes) == 2*a.qubits, c.line, "%s: the basis needs %d names, as the first has", c.name, a.qubits)
	counts, err := readRow(entry.Get("counts"))
	wanted := 1<<a.qubits - 1
	r.Check(err == nil && wanted > 0 && (len(counts.numbers) == wanted || len(counts.numbers) == 1), c.line,
		"%s: the counts must be %d numbers: the singles, and then the coincidences of rising order", c.name, wanted)
	if !r.OK() {
		return
	}
	detectors := entry.Get("detectors_used")
	if a.efficiencies.Kind != literal.Missing {
		efficiency := atDetectors(a.efficiencies, detectors)
		r.Check(efficiency > 0, c.line, "%s: relative_efficiency has no positive number at the indices in detectors_used, which count from 0", c.name)
		c.weight *= complex(efficiency, 0)
	}
	if c.count = counts.numbers[len(counts.numbers)-1]; len(counts.numbers) > 1 {
		c.accidentals = accidentals(counts.numbers[:a.qubits], atDetectors(a.windows, detectors), time)
	}
	if a.crosstalk != nil {
		c.crosstalk = a.crosstalk.into(a.outcomeOf(c.amplitudes))
	}
	r.addCount(c)
}

// atDetectors indexes nested lists by the detectors. One number alone holds for
// all. It returns zero where there is no number.
func atDetectors(lists, detectors literal.Value) float64 {
	if lists.Len() == 1 && lists.First().IsScalar() {
		lists = lists.First()
	}
	for _, detector := range detectors.Items() {
		if lists.IsScalar() {
			break
		}
		items := lists.List()
		lists = literal.Value{}
		if i, ok := detector.Int(len(items) - 1); ok {
			lists = items[i]
		}
	}
	x, _ := lists.Float()
	return x
}

// outcomeOf returns the row of the crosstalk for a projector. With two detectors for
// each photon, the first entry in the same bases is outcome 0, as in the group's code.
func (a *kwiatApparatus) outcomeOf(amplitudes []complex128) int {
	if !a.twoDetectors {
		return 0
	}
	for _, first := range a.firsts {
		if outcome, sameBases := relativeOutcome(first, amplitudes); sameBases {
			return outcome
		}
	}
	a.firsts = append(a.firsts, amplitudes)
	return 0
}

// relativeOutcome has a bit for each photon: 0 if its two states are parallel, and 1
// if they are orthogonal.
func relativeOutcome(a, b []complex128) (outcome int, sameBases bool) {
	for i := 0; i < len(a); i += 2 {
		along, across := cmplx.Abs(cmplx.Conj(a[i])*b[i]+cmplx.Conj(a[i+1])*b[i+1]), cmplx.Abs(a[i]*b[i+1]-a[i+1]*b[i])
		if min(along, across) > 1e-3*max(along, across) {
			return 0, false
		}
		outcome <<= 1
		if across > along {
			outcome++
		}
	}
	return outcome, true
}
