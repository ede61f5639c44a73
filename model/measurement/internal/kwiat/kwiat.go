// Package kwiat reads the files of the Kwiat group's tomography code: assignments, bare rows and JSON.
package kwiat

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/physics/spin"
)

// Reader reads the files of one experiment into its coincidences. Its methods return the first fault in them.
type Reader struct {
	*candidate.Collector
	textfile.Faults
	files []kwiatFile // until their options are known too

	times, intensities []complex128 // of the rows in all files
}

const secondExperiment = "this is a second experiment in the Kwiat group's form; save each in a file of its own"

// kwiatRow is the time, the singles, the coincidences, and the H and V
// amplitudes of each photon's first projector.
type kwiatRow struct {
	numbers []complex128
	line    int
}

// kwiatFile is a file of the Kwiat group's tomography code. Its options may stand
// in a file of their own.
type kwiatFile struct {
	name    string
	rows    []kwiatRow
	options map[string]kwiatRow // by their names in lower case, with a matrix as one row
}

// subtracts reports whether the file asks for its accidental coincidences to be subtracted.
func (f kwiatFile) subtracts() bool {
	return slices.Contains(f.options["doaccidentalcorrection"].numbers, 1)
}

var (
	fromPython = strings.NewReplacer(" ", "", "j", "i", "J", "i", "I", "i", "(", "", ")", "", "*", "")
	// unitFirst matches the web page's way to write an imaginary number, as in i0.707.
	unitFirst = lazy.Regexp(`i([\d.]+(?:[eE][-+]?\d+)?)`)
)

func parseComplex(text string) (z complex128, ok bool) {
	z, err := strconv.ParseComplex(unitFirst().ReplaceAllString(fromPython.Replace(text), "${1}i"), 128)
	return z, err == nil && cmplx.Abs(z) <= sdk.MaxCount
}

// layout returns the photons and the coincidences in a row, with one or with two
// detectors for each photon. No length fits both.
func (r kwiatRow) layout() (qubits, coincidences int) {
	for qubits := 2; qubits <= 4; qubits++ {
		switch len(r.numbers) {
		case 1 + qubits + 1 + 2*qubits:
			return qubits, 1
		case 1 + 2*qubits + 1<<qubits + 2*qubits:
			return qubits, 1 << qubits
		}
	}
	return 0, 0
}

// singles returns those of the detectors behind an outcome. With two for each photon,
// the group's code has the last two photons first, in the order A0 B0 A1 B1, and then
// a pair for each other photon, from the last to the first.
func (r kwiatRow) singles(outcome int) (singles []complex128) {
	qubits, coincidences := r.layout()
	if coincidences == 1 {
		return r.numbers[1:][:qubits]
	}
	for photon := range qubits {
		fromLast := qubits - 1 - photon
		bit := outcome >> fromLast & 1
		detector := 2*fromLast + bit
		if fromLast < 2 {
			detector = 2*bit + 1 - fromLast
		}
		singles = append(singles, r.numbers[1+detector])
	}
	return singles
}

// Finish adds the rows of all files, once their options are known too.
func (r *Reader) Finish() error {
	for _, file := range r.files {
		r.Found.Photons.Subtracts = r.Found.Photons.Subtracts || file.subtracts()
		for _, other := range r.files {
			for name, value := range other.options {
				if _, own := file.options[name]; !own && len(other.rows) == 0 {
					file.options[name] = value
				}
			}
		}
		if r.addFile(file); !r.OK() {
			return remarks.InFile(file.name, r.First)
		}
	}
	r.noteTimes(r.times, r.intensities)
	r.Check(len(r.files) == 0 || r.Found.Photons.Size() > 0, 0, "there are no rows after tomo_input=")
	return r.First
}

// addFile follows the code's owners: a mean count is proportional to the
// intensity of its row and the efficiency of its detectors, and not to the time.
func (r *Reader) addFile(file kwiatFile) {
	if len(file.rows) == 0 {
		return
	}
	qubits, sets := file.rows[0].layout()
	stated, efficiencies, windows := file.options["nqubits"], file.options["efficiency"], file.options["window"]
	intensities, given := file.options["intensity"]
	if !given {
		intensities.numbers = slices.Repeat([]complex128{1}, len(file.rows))
	}
	if sets == 1 || allEqual(efficiencies.numbers) {
		efficiencies.numbers = slices.Repeat([]complex128{1}, sets)
	}
	if allEqual(windows.numbers) {
		windows.numbers = slices.Repeat(append(windows.numbers, 0)[:1], sets)
	}
	r.Check(len(intensities.numbers) == len(file.rows), intensities.line, "there are %d intensities for %d rows", len(intensities.numbers), len(file.rows))
	for _, n := range stated.numbers {
		r.Check(n == complex(float64(qubits), 0), stated.line, "NQubits is %g, but the rows have the length for %d photons", real(n), qubits)
	}
	r.Check(len(efficiencies.numbers) == sets, efficiencies.line, "there are %d efficiencies for %d sets of detectors", len(efficiencies.numbers), sets)
	r.Check(len(windows.numbers) >= sets, windows.line, "there are %d windows for %d sets of detectors", len(windows.numbers), sets)
	crosstalk := r.newCrosstalk(file.options["crosstalk"], qubits)
	if !r.OK() {
		return
	}
	r.Found.Photons.Efficiencies = r.Found.Photons.Efficiencies || !allEqual(efficiencies.numbers)
	if !file.subtracts() { // another file may
		windows.numbers = make([]complex128, sets)
	}
	var times []complex128
	for i, row := range file.rows {
		name, amplitudes := fmt.Sprint("row ", i+1), row.numbers[len(row.numbers)-2*qubits:]
		for outcome, count := range row.numbers[len(row.numbers)-2*qubits-sets:][:sets] {
			r.addCount(kwiatCount{
				file: file.name, line: row.line, name: name,
				amplitudes: amplitudes, outcome: outcome, count: count, weight: intensities.numbers[i] * efficiencies.numbers[outcome],
				accidentals: accidentals(row.singles(outcome), real(windows.numbers[outcome]), real(row.numbers[0])),
				crosstalk:   crosstalk.into(outcome),
			})
		}
		times = append(times, row.numbers[0])
	}
	r.addTimes(times, intensities.numbers)
}

func allEqual(numbers []complex128) bool {
	return !slices.ContainsFunc(numbers, func(z complex128) bool { return z != numbers[0] })
}

// addTimes takes those of one file's rows.
func (r *Reader) addTimes(times, intensities []complex128) {
	r.Found.Format = candidate.KwiatRows
	r.times, r.intensities = append(r.times, times...), append(r.intensities, intensities...)
	r.noteTimes(times, intensities)
}

// noteTimes warns of times that the user may expect to weigh the rows.
func (r *Reader) noteTimes(times, intensities []complex128) {
	if !allEqual(times) && allEqual(intensities) {
		r.Log.Warn("The rows have different times but equal intensities. As in the Kwiat group's code, the time does not weigh a row: " +
			"if some were counted for longer, put that into their intensities.")
	}
}

// kwiatCount is the coincidences of one set of detectors, in either of the Kwiat group's forms.
type kwiatCount struct {
	file, name string // the name of its row or entry, for messages
	line       int

	amplitudes []complex128 // H and V of each photon's listed projector
	outcome    int          // bit 0 stands for the listed projector, and 1 for the orthogonal one
	count      complex128
	weight     complex128 // the intensity times the efficiency

	accidentals float64
	crosstalk   []float64
}

func (r *Reader) addCount(c kwiatCount) {
	r.Check(imag(c.weight) == 0 && real(c.weight) >= 1e-15, c.line, "%s: the intensity and the efficiency must be positive", c.name)
	r.Check(imag(c.count) == 0 && real(c.count) >= 0, c.line, "%s: a coincidence count is negative or complex", c.name)
	e := tally.Exposure{Count: real(c.count), Time: real(c.weight), Source: c.file, Accidentals: c.accidentals, Crosstalk: c.crosstalk}
	qubits := len(c.amplitudes) / 2
	for photon := range qubits {
		h, v := c.amplitudes[2*photon], c.amplitudes[2*photon+1]
		r.Check(cmplx.Abs(h)+cmplx.Abs(v) >= 1e-6, c.line, "%s: both amplitudes of a projector are zero", c.name)
		if math.Abs(imag(h)*cmplx.Abs(v)) > 1e-6 {
			r.Log.Warn("Some H amplitudes are not real. They were read as written, but the Kwiat group's code conjugates them, so its result will differ.")
		}
		if c.outcome>>(qubits-1-photon)&1 == 1 {
			h, v = -cmplx.Conj(v), cmplx.Conj(h)
		}
		e.Axes = append(e.Axes, spin.AxisAt(2*math.Atan2(cmplx.Abs(v), cmplx.Abs(h)), cmplx.Phase(v*cmplx.Conj(h))))
	}
	r.Fail(r.Found.Photons.Add(e, c.line))
}

// crosstalk is the Kwiat group's matrix: row k has the share of each outcome that
// reaches the set of detectors k. It is nil if each set sees only its own outcome.
type crosstalk [][]float64

// newCrosstalk takes the rows of the matrix one after another. The group's files
// often have a unit matrix of the wrong size, which does no harm.
func (r *Reader) newCrosstalk(all kwiatRow, qubits int) (matrix crosstalk) {
	size, leaks := int(math.Sqrt(float64(len(all.numbers)))), false
	for i, z := range all.numbers {
		leaks = leaks || z != 0 && i%(size+1) != 0
	}
	if !leaks {
		return nil
	}
	r.Check(len(all.numbers) == 1<<(2*qubits), all.line, "the crosstalk of %d photons needs %d rows of %[2]d numbers", qubits, 1<<qubits)
	for row := range slices.Chunk(all.numbers, size) {
		sum, shares := cmplxs.Sum(row), make([]float64, size)
		for i, z := range row {
			r.Check(real(sum) >= 1e-15 && real(z) >= 0 && imag(z) == 0, all.line, "each row of the crosstalk needs shares of at least 0, and one above 0")
			shares[i] = real(z / sum) // as in the group's code, losses belong to the efficiencies
		}
		matrix = append(matrix, shares)
	}
	return matrix
}

// into returns what reaches a set of detectors, with its own outcome counted as 0.
func (c crosstalk) into(detectors int) (shares []float64) {
	for outcome := range c {
		shares = append(shares, c[detectors][outcome^detectors])
	}
	return shares
}

// accidentals returns how often unrelated singles are expected to fall into one
// window, which is in nanoseconds, during a time in seconds.
func accidentals(singles []complex128, window, time float64) float64 {
	if window <= 0 || time <= 0 || len(singles) == 0 {
		return 0
	}
	expected := math.Pow(window*1e-9/time, float64(len(singles)-1))
	for _, count := range singles {
		expected *= max(real(count), 0)
	}
	return expected
}
