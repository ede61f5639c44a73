package measurement

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/physics/spin"
)

// The names in a file of the Kwiat group's tomography code.
const (
	kwiatRows      = "tomo_input"
	kwiatIntensity = "intensity"
)

// kwiatRow is the time, the singles, the coincidences, and the H and V
// amplitudes of each photon's first projector.
type kwiatRow struct {
	numbers []complex128
	line    int
}

func readKwiat(scanner *literal.Scanner) (*File, error) {
	var rows []kwiatRow
	var intensity kwiatRow
	err := scanner.Documents(func(key, value literal.Value) (err error) {
		switch key.Text {
		case kwiatIntensity:
			intensity, err = readKwiatRow(scanner, value)
		case kwiatRows:
			err = scanner.Each(func(_, value literal.Value) error {
				row, err := readKwiatRow(scanner, value)
				if rows = append(rows, row); err == nil && len(rows) > maxSettings {
					return textfile.Faultf(value.Line, "a file may have up to %d rows", maxSettings)
				}
				return err
			})
		}
		return err
	})
	switch {
	case err != nil:
		return nil, err
	case len(rows) == 0:
		return nil, errors.New("there are no rows after " + kwiatRows + "=")
	case intensity.line > 0 && len(intensity.numbers) != len(rows):
		return nil, textfile.Faultf(intensity.line, "there are %d intensities for %d rows", len(intensity.numbers), len(rows))
	}
	var p photons
	for i, row := range rows {
		brightness := complex128(1)
		if intensity.line > 0 {
			brightness = intensity.numbers[i]
		}
		if err := row.addTo(&p, brightness, rows[0]); err != nil {
			return nil, textfile.Faultf(row.line, "row %d: %v", i+1, err)
		}
	}
	file := &File{Format: KwiatRows}
	if err := file.finishPhotons(p); err != nil {
		return nil, err
	}
	return file, nil
}

var fromPython = strings.NewReplacer(" ", "", "j", "i", "J", "i")

func readKwiatRow(scanner *literal.Scanner, list literal.Value) (kwiatRow, error) {
	const longest = 1 << 16
	row := kwiatRow{line: list.Line}
	var readNumber literal.Visit
	readNumber = func(_, value literal.Value) error {
		if value.Kind == literal.List { // Python puts a complex number in brackets
			return scanner.Each(readNumber)
		}
		z, err := strconv.ParseComplex(fromPython.Replace(value.Text), 128)
		if err != nil || !(cmplx.Abs(z) <= maxCount) || len(row.numbers) == longest {
			return textfile.Faultf(value.Line, "%s is not a number that belongs in a row", textfile.Quoted(value.Text))
		}
		row.numbers = append(row.numbers, z)
		return nil
	}
	err := scanner.Each(readNumber)
	return row, err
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

func (r kwiatRow) addTo(p *photons, brightness complex128, first kwiatRow) error {
	qubits, coincidences := r.layout()
	if qubits == 0 || len(r.numbers) != len(first.numbers) {
		return errors.New("all rows need 8, 11 or 14 numbers for 2 to 4 photons with one detector each, or 13, 21 or 33 with two")
	}
	amplitudes := r.numbers[len(r.numbers)-2*qubits:]
	counts := r.numbers[len(r.numbers)-2*qubits-coincidences:][:coincidences]
	time := cmp.Or(r.numbers[0], 1) * brightness
	if imag(time) != 0 || real(time) < 1e-15 || (r.numbers[0] == 0) != (first.numbers[0] == 0) {
		return errors.New("the time and the intensity must be positive")
	}
	for outcome, count := range counts {
		if imag(count) != 0 || real(count) < 0 {
			return errors.New("a coincidence count is negative or complex")
		}
		e := exposure{count: real(count), time: real(time)}
		for photon := range qubits {
			h, v := amplitudes[2*photon], amplitudes[2*photon+1]
			if cmplx.Abs(h)+cmplx.Abs(v) < 1e-6 {
				return errors.New("both amplitudes of a projector are zero")
			}
			if outcome>>(qubits-1-photon)&1 == 1 {
				h, v = -cmplx.Conj(v), cmplx.Conj(h)
			}
			e.axes = append(e.axes, spin.AxisAt(2*math.Atan2(cmplx.Abs(v), cmplx.Abs(h)), cmplx.Phase(v*cmplx.Conj(h))))
		}
		if err := p.add(e.lettered(), r.line); err != nil {
			return err
		}
	}
	return nil
}

// lettered returns e with letters in place of its axes, if each is one of the six
// polarisations but for rounding.
func (e exposure) lettered() exposure {
	var letters []byte
	for _, axis := range e.axes {
		for _, letter := range []byte(polarisations) {
			if axis.Dot(polarisationAxis(letter)) > 1-1e-8 {
				letters = append(letters, letter)
			}
		}
	}
	if len(letters) == len(e.axes) {
		e.letters, e.axes = string(letters), nil
	}
	return e
}
