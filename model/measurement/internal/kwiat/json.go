package kwiat

import (
	"errors"
	"fmt"
	"math/cmplx"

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
	if r.Found.Photons.Size() > 0 && r.Root.File == "" {
		return textfile.Faultf(object.Line, "this is a second experiment in the Kwiat group's form; save each in a file of its own")
	}
	apparatus, err := readApparatus(object)
	if err != nil {
		return err
	}
	r.Found.Photons.Efficiencies = r.Found.Photons.Efficiencies || apparatus.efficiencies.Kind != literal.Missing
	var times, intensities []complex128
	for i, entry := range object.Get("data").Items() {
		time, intensity := numberOrOne(entry.Get("integration_time")), numberOrOne(entry.Get("relative_intensity"))
		times, intensities = append(times, complex(time, 0)), append(intensities, complex(intensity, 0))
		count, err := apparatus.readEntry(entry, time, intensity)
		if err == nil {
			err = r.addCount(count, r.Root.File, entry.Line)
		}
		if err != nil {
			return textfile.Faultf(entry.Line, "entry %d of the data: %v", i+1, err)
		}
	}
	r.noteTimes(times, intensities)
	return nil
}

func numberOrOne(value literal.Value) float64 {
	if x, ok := value.Float(); ok {
		return x
	}
	return 1
}

func readApparatus(object literal.Value) (*kwiatApparatus, error) {
	a := &kwiatApparatus{
		states: map[string][]complex128{}, twoDetectors: object.Get("n_detectors_per_qubit").Text != "1",
		windows: object.Get("coincidence_window"), qubits: len(object.Get("data").First().Get("basis").List()),
	}
	for name, amplitudes := range object.Get("measurement_states").Members() {
		row, err := readRow(amplitudes)
		if err != nil || len(row.numbers) != 2 {
			return nil, textfile.Faultf(name.Line, "the state %s needs two amplitudes", textfile.Quoted(name.Text))
		}
		a.states[name.Text] = row.numbers
	}
	if all, _ := readRow(object.Get("relative_efficiency")); a.twoDetectors && !allEqual(all.numbers) {
		a.efficiencies = object.Get("relative_efficiency")
	}
	matrices := object.Get("crosstalk")
	numbers, err := readCrosstalk(matrices)
	if err != nil {
		return nil, err
	}
	if a.crosstalk, err = newCrosstalk(numbers, min(a.qubits, tally.MaxPhotons)); err != nil {
		return nil, textfile.Faultf(matrices.Line, "%v", err)
	}
	return a, nil
}

// readCrosstalk returns the rows of the matrix one after another. The file may have
// a 2 × 2 matrix for each photon in its place, and then it is their Kronecker product.
func readCrosstalk(matrices literal.Value) ([]complex128, error) {
	all, err := readRow(matrices)
	if err != nil || matrices.First().First().Kind != literal.List {
		return all.numbers, err
	}
	photons := len(matrices.List())
	if photons > tally.MaxPhotons || len(all.numbers) != 4*photons {
		return nil, textfile.Faultf(matrices.Line, "the crosstalk of each photon needs 2 rows of 2 numbers")
	}
	product := make([]complex128, 1<<(2*photons))
	for i := range product {
		product[i] = 1
		for photon := range photons {
			shift := photons - 1 - photon
			row, column := i>>photons>>shift&1, i>>shift&1
			product[i] *= all.numbers[4*photon+2*row+column]
		}
	}
	return product, nil
}

func (a *kwiatApparatus) readEntry(entry literal.Value, time, intensity float64) (c kwiatCount, err error) {
	for i, name := range entry.Get("basis").Items() {
		if a.states[name.Text] == nil || i == tally.MaxPhotons {
			return c, fmt.Errorf("the basis needs up to %d names from measurement_states, and has %s", tally.MaxPhotons, textfile.Quoted(name.Text))
		}
		c.amplitudes = append(c.amplitudes, a.states[name.Text]...)
	}
	if len(c.amplitudes) != 2*a.qubits {
		return c, fmt.Errorf("the basis needs %d names, as the first has", a.qubits)
	}
	counts, err := readRow(entry.Get("counts"))
	if wanted := 1<<a.qubits - 1; err != nil || wanted == 0 || len(counts.numbers) != wanted && len(counts.numbers) != 1 {
		return c, fmt.Errorf("the counts must be %d numbers: the singles, and then the coincidences of rising order", wanted)
	}
	c.count, c.weight = counts.numbers[len(counts.numbers)-1], complex(intensity, 0)
	detectors := entry.Get("detectors_used")
	if a.efficiencies.Kind != literal.Missing {
		efficiency := atDetectors(a.efficiencies, detectors)
		if efficiency <= 0 {
			return c, errors.New("relative_efficiency has no positive number at the indices in detectors_used, which count from 0")
		}
		c.weight *= complex(efficiency, 0)
	}
	if len(counts.numbers) > 1 {
		c.accidentals = accidentals(counts.numbers[:a.qubits], atDetectors(a.windows, detectors), time)
	}
	if a.crosstalk != nil && a.qubits > estimate.MaxProjectorQubits {
		return c, fmt.Errorf("crosstalk is corrected for up to N = %d", estimate.MaxProjectorQubits)
	}
	if a.crosstalk != nil {
		c.crosstalk = a.crosstalk.into(a.outcomeOf(c.amplitudes))
	}
	return c, nil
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
