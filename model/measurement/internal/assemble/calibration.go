package assemble

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/extract"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/selection"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/readout"
)

// calibrate reads the calibration that the options ask for, or points out the one
// that the file has.
func (r assembler) calibrate(qubits int) (readout.Calibration, error) {
	runs := r.chosen.Calibrations
	source := r.options.Calibration
	var offered []report.Suggestion
	if len(runs) > 0 {
		offered = append(offered, remarks.Suggest(remarks.CalibrationFlag, selection.PickFor(selection.Group(runs), r.found.Sets), numeral.Counted(len(runs), "prepared state", "prepared states")))
		r.log.Offer(offered...)
	}
	if source == "" {
		if len(runs) > 0 {
			r.log.Note("The file also holds a readout calibration, which was not used. --calibration %s corrects with it.", textfile.Excerpt(offered[0].Value))
		}
		return nil, nil
	}
	sets, _ := selection.Pick(runs, source)
	reader := r.chosen.Bits
	if len(sets) == 0 && len(r.options.CalibrationFiles) > 0 {
		var err error
		if sets, reader, err = r.readRuns(qubits); err != nil {
			return nil, remarks.InFile("--calibration "+source, err)
		}
	}
	if len(sets) == 0 {
		return nil, remarks.Offering(fmt.Errorf("--calibration %s is neither a place in the data nor a file with counts of prepared states", textfile.Excerpt(source)), offered...)
	}
	if err := r.alignOrder(sets); err != nil {
		return nil, remarks.InFile("--calibration "+source, err)
	}
	calibration := make(readout.Calibration, qubits)
	for _, s := range selection.WithoutDerived(sets) {
		if err := r.addRun(calibration, s, reader); err != nil {
			return nil, remarks.InFile("--calibration "+source, err)
		}
	}
	return calibration, nil
}

// readRuns returns the runs in the files of a calibration, and a reader that agrees
// with the data on which bits are which qubits.
func (r assembler) readRuns(qubits int) (runs []*candidate.Set, reader *selection.BitReader, err error) {
	reader = &selection.BitReader{Options: candidate.Options{Order: r.options.Order, Outcomes: r.options.Outcomes}, Log: &remarks.Log{}}
	files, err := extract.All(r.options.CalibrationFiles, reader.Options, reader.Log)
	if err != nil {
		return nil, nil, err
	}
	runs = slices.DeleteFunc(files.Sets, func(s *candidate.Set) bool { return s.Doubtful })
	if slices.ContainsFunc(runs, func(s *candidate.Set) bool { return s.Calibrating }) {
		runs = slices.DeleteFunc(runs, func(s *candidate.Set) bool { return !s.Calibrating })
	} else if len(runs) == 0 {
		return nil, nil, nil
	}
	if len(runs[0].Registers) > 1 || runs[0].KnownWidth() > qubits {
		reader.Registers = r.chosen.Bits.Registers
	}
	return runs, reader, nil
}

// alignOrder takes runs of plain counts to come from the same SDK as the data.
func (r assembler) alignOrder(runs []*candidate.Set) error {
	stated := slices.IndexFunc(r.chosen.Sets, func(s *candidate.Set) bool { return s.Order != "" })
	if stated < 0 && runs[0].Order == bitstring.Right && r.options.Order == "" {
		return errors.New("it has the first qubit on the right, and the data do not say where theirs is; give --bit-order")
	}
	for _, s := range runs {
		if s.Order == "" && !s.ByQubit && stated >= 0 {
			s.Order, s.Width, s.Registers = r.chosen.Sets[stated].Order, 0, nil
			s.SplitAtSpaces()
		}
	}
	return nil
}

// worstMisreading is the largest share of wrong bits in a run whose name does not
// say what it prepared. More than that is no sign of a known state.
const worstMisreading = 0.35

// addRun adds the shots of one prepared state. That is the outcome which most
// shots give for each qubit, so the bit order of the run's name does not matter.
func (r assembler) addRun(calibration readout.Calibration, s *candidate.Set, reader *selection.BitReader) error {
	qubits := len(calibration)
	ones, shots := make([]float64, qubits), 0.0
	var misfit error
	err := reader.EachOutcome(s, qubits, func(o *bitstring.Outcome, count float64, line int) {
		if s.OnlyOnes || o.Needs > qubits || o.Padded && o.Digits != qubits {
			misfit = cmp.Or(misfit, textfile.Faultf(line, "a calibration needs whole outcomes of %d bits, as the data have", qubits))
			return
		}
		for i, bit := range []byte(o.Bits) {
			ones[qubits-len(o.Bits)+i] += count * float64(bit-'0')
		}
		shots += count
	})
	if err := cmp.Or(err, misfit); err != nil {
		return err
	}
	if s.Frequencies && s.StatedShots == 0 || shots < 2 {
		return textfile.Faultf(s.Line, "a calibration needs counts, since its own error depends on the shots")
	}
	if r.options.Order == bitstring.Right {
		slices.Reverse(ones)
	}
	prepared, worst := make([]byte, qubits), 0.0
	for i, count := range ones {
		bit := 0
		if count > shots/2 {
			bit, count = 1, shots-count
		}
		calibration[i].Shots[bit] += shots
		calibration[i].Wrong[bit] += count
		prepared[i], worst = "01"[bit], max(worst, count/shots)
	}
	named := len(s.Prepared) == qubits
	if named && strings.Count(s.Prepared, "1") != strings.Count(string(prepared), "1") || !named && worst > worstMisreading {
		return textfile.Faultf(s.Line, "the counts at %s are not those of a known string of bits that was read mostly right", remarks.Abridged(s.String()))
	}
	return nil
}
