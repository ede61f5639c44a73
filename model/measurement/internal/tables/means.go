package tables

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/lms"
)

const (
	// Correcting the readout can push an expectation past 1, but not this far.
	largestExpectation = 1.5
	maxMeans           = 1 << 21
)

// expectationTable has a Pauli string and its mean in each row.
var expectationTable = tableKind{
	format: candidate.Expectations, read: (*Reader).readExpectations,
	recognises: func(h table.Header) bool { return h.Has(expectationColumn) },
	lacks:      func(h table.Header) string { return unless(h.Has(settingColumn), "a column pauli") },
}

// means is the expectation values of the files.
type means struct {
	rows    []estimate.Mean
	indexed map[int][]basis.Factor // by row, until all indices are known
	sources map[string]string      // the file or table that first has each string or axis
	qubits  int                    // of the rows that are spelt out
	input   string                 // the prepared state that pyQuil writes before each operator

	withError, withoutError int // a line of each kind
}

// pyQuilSetting matches "Z0_0 * Z0_1→(1+0j)*X0Y1": an input state, a coefficient and an operator.
var pyQuilSetting = lazy.Regexp(`^(?:(.*?) *(?:→|->) *)?(?:\(?([-+.\dej]+)\)? ?\* ?)?(.*)$`)

func (r *Reader) readExpectations(rows *table.Reader) error {
	m := &r.means
	repeated := repeats[string]{log: r.Log}
	err := rows.Each(func() {
		letters, factors := m.readOperator(rows)
		value, stdError := m.readValue(rows, strings.Trim(letters, "I") == "" && factors == nil)
		rows.Check(len(m.rows) < maxMeans, rows.Line, "a file may have up to %d expectations", maxMeans)
		if !rows.OK() {
			return
		} else if letters == "" {
			m.indexed[len(m.rows)] = factors
		}
		repeated.see(rows.Cell(settingColumn), rows)
		if r.source != "" && (factors != nil || strings.Trim(letters, "I") != "") { // every file may have the identity
			r.noteSource(letters+fmt.Sprint(factors), "Pauli string")
		}
		m.qubits, m.rows = max(m.qubits, len(letters)), append(m.rows, estimate.Mean{Letters: strings.Clone(letters), Value: value, StdError: stdError})
	})
	return cmp.Or(err, r.checkMeans(rows, len(m.rows), "expectations"))
}

// noteSource warns if another file or table has a mean with the same key.
func (r *Reader) noteSource(key, what string) {
	r.means.sources[key] = cmp.Or(r.means.sources[key], r.source)
	r.Log.Overlap(r.means.sources[key], r.source, what)
}

// checkMeans refuses a table without means, and warns of a column that may not be their error.
func (r *Reader) checkMeans(rows *table.Reader, count int, what string) error {
	if count == 0 {
		return errors.New("the file holds no " + what)
	}
	if name := rows.Name(errorColumn); name == "std" || name == "stddev" || name == "sd" {
		r.Log.Warn("The column %s was taken as the standard error of each mean, and not as the spread of single shots.", name)
	}
	return nil
}

// readOperator returns a Pauli string as a letter for each qubit, or else as factors.
func (m *means) readOperator(rows *table.Reader) (letters string, factors []basis.Factor) {
	text := rows.Cell(settingColumn)
	letters, ok := basis.SpellPauli(text)
	var parts []string
	if !ok {
		parts = pyQuilSetting().FindStringSubmatch(text)
	}
	if parts != nil {
		rows.Require(m.input == "" || parts[1] == "" || parts[1] == m.input, settingColumn, "begins with another input state than the rows above; symscope analyses one")
		rows.Require(slices.Contains([]string{"", "1", "1.0", "1+0j", "1.0+0j"}, parts[2]), settingColumn, "has a coefficient other than 1; divide the expectation by it")
		m.input = cmp.Or(m.input, strings.Clone(parts[1]))
		if factors, ok := basis.ParseIndexed(parts[3]); ok {
			return "", factors
		}
		letters, ok = basis.SpellPauli(parts[3])
	}
	rows.Require(ok, settingColumn, "is not a string of I, X, Y and Z, nor one with indices such as X0Y1")
	switch qubits := len(letters); {
	case letters == "I":
		return "", nil
	case qubits < 2 || qubits > estimate.MaxPauliQubits:
		rows.Faultf("a Pauli string needs a letter for each of 2 to %d qubits, with I for the identity", estimate.MaxPauliQubits)
	case m.qubits > 0 && qubits != m.qubits:
		rows.Faultf("the Pauli string has %d letters, and those above have %d", qubits, m.qubits)
	}
	return letters, nil
}

// readValue returns a mean and its error. That of the identity may be left out.
func (m *means) readValue(rows *table.Reader, identity bool) (value, stdError float64) {
	value, line := rows.Number(expectationColumn), &m.withoutError
	rows.Require(math.Abs(value) <= largestExpectation, expectationColumn, "is far outside the range -1 to 1")
	if rows.Cell(errorColumn) != "" {
		stdError, line = rows.Number(errorColumn), &m.withError
		rows.Require(stdError >= 0 && stdError <= largestExpectation, errorColumn, "is outside the range 0 to 1")
	}
	if rows.OK() && !identity {
		*line = rows.Line
	}
	if m.withError > 0 && m.withoutError > 0 {
		rows.Faultf("line %d has a standard error and line %d has none; give all or none", m.withError, m.withoutError)
	}
	return value, stdError
}

// finishMeans spells out the strings with indices. Those may be a device's own
// numbers, so they count in ascending order unless N has room for them as they are.
func (r *Reader) finishMeans() error {
	m := &r.means
	used := map[int]bool{}
	for _, factors := range m.indexed {
		for _, f := range factors {
			used[f.Index] = true
		}
	}
	indices := slices.Sorted(maps.Keys(used))
	qubits := cmp.Or(m.qubits, max(len(indices), r.Options.Qubits))
	if qubits < 2 || qubits > estimate.MaxPauliQubits {
		return fmt.Errorf("expectations are analysed for 2 to %d qubits, and these are for %d", estimate.MaxPauliQubits, qubits)
	}
	renumbered := len(indices) > 0 && indices[len(indices)-1] >= qubits
	if renumbered && len(indices) != qubits {
		return fmt.Errorf("the indices %s are not those of %d qubits", textfile.Excerpt(fmt.Sprint(indices)), qubits)
	}
	if renumbered {
		r.Log.Note("The indices %v were taken as the qubits in this order.", indices)
	}
	for row, factors := range m.indexed {
		letters := []byte(strings.Repeat("I", qubits))
		for _, f := range factors {
			if renumbered {
				f.Index = slices.Index(indices, f.Index)
			}
			letters[f.Index] = f.Letter
		}
		m.rows[row].Letters = string(letters)
	}
	r.Found.Means = estimate.Data{Qubits: qubits, Means: m.rows}
	return nil
}

// parityTable has an axis and its mean parity in each row.
var parityTable = tableKind{
	format: candidate.MeanParities, read: (*Reader).readParities, lacks: lacksAxis,
	recognises: func(h table.Header) bool {
		return h.Has(expectationColumn) && strings.Contains(h.Name(expectationColumn), "parity") && (hasAxes(h) || h.Has(phiColumn))
	},
}

func (r *Reader) readParities(rows *table.Reader) error {
	axes, repeated := r.newRowAxes(rows), repeats[basis.Setting]{log: r.Log}
	err := rows.Each(func() {
		setting := axes.read()
		value, stdError := r.means.readValue(rows, false)
		rows.Check(len(r.fringe) < lms.MaxAxes, rows.Line, "a file may have up to %d axes", lms.MaxAxes)
		if rows.OK() {
			repeated.see(setting, rows)
			r.noteSource(fmt.Sprint(setting.Axis), "setting")
			r.fringe = append(r.fringe, setting)
			r.Found.Fringe = append(r.Found.Fringe, estimate.MeanParity{Axis: setting.Axis, Value: value, StdError: stdError})
		}
	})
	return cmp.Or(err, r.checkMeans(rows, len(r.fringe), "parities"))
}
