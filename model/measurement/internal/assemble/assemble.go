// Package assemble is the last stage of reading measurements. It adds up the chosen counts,
// checks them, and reads their calibration.
package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/selection"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/readout"
)

// assembler turns what was found and chosen into data that can be analysed.
type assembler struct {
	found   *candidate.Found
	chosen  selection.Chosen
	options candidate.Options
	log     *remarks.Log
}

// Data returns the checked measurements, and the calibration if the options ask for one.
func Data(all *candidate.Found, c selection.Chosen, options candidate.Options, log *remarks.Log) (estimate.Data, readout.Calibration, error) {
	r := assembler{found: all, chosen: c, options: options, log: log}
	if err := r.addSets(); err != nil {
		return estimate.Data{}, nil, err
	}
	data, err := r.data()
	if err != nil {
		return data, nil, err
	}
	all.Axes.Finish(&data)
	calibration, err := r.calibrate(data.Qubits)
	r.noteOptions(data)
	return data, calibration, err
}

// addSets adds the chosen sets to the tally.
func (r assembler) addSets() error {
	t, totals := &r.found.Tally, make([]float64, len(r.chosen.Sets))
	for i, s := range r.chosen.Sets {
		setting := s.Setting
		if r.options.Register != "" && len(setting.Letters) > 1 && setting.IsCommon() { // it may have a letter for each bit that is left out too
			setting.Letters = setting.Letters[:1]
		}
		b, err := t.BinOf(setting, s.Line, !s.OnlyOnes)
		if err != nil {
			return remarks.InFile(s.File, err)
		}
		if s.Naming != candidate.Unnamed && t.IsInTable(b) {
			t.NoteSource(b, s.File)
		}
		err = r.chosen.Bits.EachOutcome(s, r.chosen.Qubits, func(o *bitstring.Outcome, count float64, line int) {
			t.Add(b, o, count, line)
			totals[i] += count
		})
		if err != nil {
			return err
		}
	}
	return r.checkComplete(r.chosen.Sets, totals)
}

// data returns the one kind of measurements that the files hold.
func (r assembler) data() (estimate.Data, error) {
	f, overhead := r.found, 0.0
	for _, s := range r.chosen.Sets {
		overhead = max(overhead, s.Overhead)
	}
	switch tallied, projected, averaged, fringed := f.Tally.Size() > 0, f.Photons.Size() > 0, f.Means.Qubits > 0, len(f.Fringe) > 0; {
	case projected && (tallied || averaged || fringed), averaged && (tallied || fringed):
		return estimate.Data{}, errors.New("counts, coincidences and expectations cannot be analysed together; give files of one kind")
	case projected:
		return f.Photons.Finish()
	case averaged:
		return f.Means, nil
	case overhead > 0:
		return r.mitigated(overhead)
	case fringed:
		return r.withParities()
	}
	return r.counts()
}

func (r assembler) counts() (estimate.Data, error) {
	var registerOf tally.RegisterOf
	if r.options.Register == "" {
		registerOf = r.chosen.RegisterOf
	}
	data, register, err := r.found.Tally.Finish(cmp.Or(r.found.Origin.Qubits, r.options.Qubits), &r.found.Axes, registerOf)
	if register != "" { // a calibration has the same idle bits
		r.chosen.Bits.Registers = strings.Split(register, ",")
	}
	return data, err
}

// mitigated turns a tally of quasi-probabilities into expectations. They are no counts
// of any number of shots, but the overhead bounds the error of each Pauli string.
func (r assembler) mitigated(overhead float64) (estimate.Data, error) {
	data, err := r.counts()
	switch {
	case err != nil:
		return data, err
	case len(data.Settings) < r.found.Tally.Size() || len(r.found.Fringe) > 0:
		return data, fmt.Errorf("results that were corrected for readout are analysed only in Pauli settings, up to N = %d, since the error on other axes "+
			"needs the raw counts; give those, with --calibration", estimate.MaxPauliQubits)
	case r.found.Tally.LeastTotal() < 1:
		return data, errors.New("the quasi-probabilities of a setting do not add up to 1")
	}
	r.log.Warn("These quasi-probabilities were corrected for readout, with an overhead of up to %.3g, and are read as expectations. The interval is "+
		"cautious, and holds if the calibration was up to date and had as many shots as a setting.", overhead)
	return estimate.FromMitigated(data.Qubits, data.Settings, overhead), nil
}

// withParities takes N from the counts beside the mean parities, or from the options.
func (r assembler) withParities() (data estimate.Data, err error) {
	data.Qubits = cmp.Or(r.found.Origin.Qubits, r.options.Qubits)
	if r.found.Tally.Size() > 0 {
		data, err = r.counts()
	}
	if data.Fringe = r.found.Fringe; err == nil && data.PerQubit() {
		err = errors.New("mean parities can be analysed only with settings that treat all qubits alike")
	}
	data.Settings = nil
	return data, cmp.Or(err, tally.CheckQubits(data.Qubits, remarks.Incomplete(errors.New("mean parities do not fix N; give -n or --plan"))))
}

// noteOptions says what became of the options that suit only some files.
func (r assembler) noteOptions(data estimate.Data) {
	o := r.options
	if (o.AllPauli || len(o.Settings) > 0 && !basis.ArePlanned(o.Settings)) && !r.log.Used(remarks.SettingsFlag) {
		r.log.Warn("The file names its own settings, so --settings was not used.")
	}
	switch tallied := r.found.Tally.Size() > 0; {
	case tallied && o.ShotsEach > 0:
		r.log.Warn("Every setting was scaled to %d shots.", o.ShotsEach)
	case !tallied && (o.ShotsEach > 0 || o.Order == bitstring.Right):
		r.log.Warn("--shots-per-setting and --bit-order are for counts of outcomes, and were not used.")
	}
	if (r.found.DoubtsOrder || r.chosen.DoubtsOrder) && o.Order == "" && (data.PerQubit() || o.WholeOutcomes && o.Calibration == "") {
		r.log.Warn("The first qubit was taken to be the leftmost bit, as in Braket and Cirq. Qiskit and IonQ put it on the right: give --bit-order right or left.")
	}
	for _, option := range []report.Setting{{Name: remarks.PickFlag, Value: o.Pick}, {Name: remarks.RegisterFlag, Value: o.Register}, {Name: remarks.ColumnsFlag, Value: o.Columns}} {
		if option.Value != "" && !r.log.Used(option.Name) {
			r.log.Warn("The file offers no such choice, so --%s was not used.", option.Name)
		}
	}
}

// checkComplete doubts sets by their names and by their totals.
func (r assembler) checkComplete(sets []*candidate.Set, totals []float64) error {
	all, stated := floats.Sum(totals), func(s *candidate.Set) float64 { return cmp.Or(s.Shots, s.StatedShots) }
	for i, s := range sets {
		ofAll := len(sets) > 1 && !tally.IsShort(all, stated(s)) && !tally.IsShort(stated(s), all) // the number is that of the whole experiment
		if ofAll || !tally.IsShort(totals[i], stated(s)) {
			continue
		}
		if name := cmp.Or(s.Caption, s.String()); tally.NamesExcerpt(name) {
			return remarks.InFile(s.File, textfile.Faultf(s.Line, "%s has only the commonest outcomes: %.6g of %.6g shots. %s; save all the counts",
				textfile.Quoted(name), totals[i], stated(s), tally.RareOutcomesLost))
		}
		tally.WarnShort(r.log, remarks.Abridged(s.String()), totals[i], stated(s))
		break
	}
	for _, f := range selection.Group(sets) {
		tally.DoubtName(r.log, f.String(), stated(f.Sets[0]), f.Sets[0].Overhead)
	}
	for _, s := range sets[:min(len(sets), candidate.MaxFamilies)] {
		tally.DoubtName(r.log, s.Caption, stated(s), s.Overhead)
	}
	return nil
}
