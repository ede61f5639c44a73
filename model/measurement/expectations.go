package measurement

import (
	"errors"
	"math"
	"strings"

	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/physics/estimate"
)

const (
	// Correcting the readout can push an expectation past 1, but not this far.
	largestExpectation = 1.5
	maxMeans           = 1 << 21
)

func (f *File) readExpectations(rows *table.Reader) error {
	var withError, without int // lines
	var repeated repeats[string]
	err := rows.Each(func() error {
		mean, err := readMean(rows)
		switch qubits := len(mean.Letters); {
		case err != nil:
			return err
		case qubits < 2 || qubits > estimate.MaxPauliQubits:
			return rows.Faultf("a Pauli string needs a letter for each of 2 to %d qubits, with I for the identity", estimate.MaxPauliQubits)
		case len(f.Data.Means) > 0 && qubits != f.Data.Qubits:
			return rows.Faultf("the Pauli string has %d letters, and those above have %d", qubits, f.Data.Qubits)
		case len(f.Data.Means) == maxMeans:
			return rows.Faultf("a file may have up to %d expectations", maxMeans)
		case strings.Trim(mean.Letters, "I") == "":
		case rows.Cell(errorColumn) == "":
			without = rows.Line
		default:
			withError = rows.Line
		}
		if withError > 0 && without > 0 {
			return rows.Faultf("line %d has a standard error and line %d has none; give all or none", withError, without)
		}
		repeated.see(mean.Letters, rows)
		f.Data.Qubits, f.Data.Means = len(mean.Letters), append(f.Data.Means, mean)
		return nil
	})
	if err == nil && len(f.Data.Means) == 0 {
		return errors.New("the file holds no expectations")
	}
	repeated.report(f)
	if name := rows.Name(errorColumn); name == "std" || name == "stddev" || name == "sd" {
		f.Warnf("The column %s was taken as the standard error of each mean, and not as the spread of single shots.", name)
	}
	return err
}

func readMean(rows *table.Reader) (mean estimate.Mean, err error) {
	letters, ok := spellPauli(rows.Cell(settingColumn))
	if !ok {
		return mean, rows.Refuse(settingColumn, "is not a string of I, X, Y and Z")
	}
	mean.Letters = strings.Clone(letters)
	if mean.Value, err = rows.Number(expectationColumn); err != nil {
		return mean, err
	}
	if math.Abs(mean.Value) > largestExpectation {
		return mean, rows.Refuse(expectationColumn, "is far outside the range -1 to 1")
	}
	if rows.Cell(errorColumn) != "" {
		if mean.StdError, err = rows.Number(errorColumn); err == nil && (mean.StdError < 0 || mean.StdError > largestExpectation) {
			err = rows.Refuse(errorColumn, "is outside the range 0 to 1")
		}
	}
	return mean, err
}
