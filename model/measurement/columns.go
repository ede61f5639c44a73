package measurement

import (
	"strings"

	"github.com/symscope/symscope/model/internal/table"
)

// The columns of all tables.
const (
	settingColumn table.Column = iota
	thetaColumn
	phiColumn
	xColumn
	yColumn
	zColumn
	outcomeColumn
	onesColumn
	countColumn
	probabilityColumn
	projectorColumn
	timeColumn
	expectationColumn
	errorColumn
)

var schema = table.Schema{
	Names: [][]string{
		settingColumn: strings.Fields("setting settings basis bases measurementsetting measurementbasis measbasis paulisetting paulibasis " +
			"pauli paulis paulistring observable operator axis measurement label"),
		thetaColumn: strings.Fields("theta polar polarangle"),
		phiColumn:   strings.Fields("phi azimuth azimuthal azimuthalangle"),
		xColumn:     strings.Fields("x nx axisx"),
		yColumn:     strings.Fields("y ny axisy"),
		zColumn:     strings.Fields("z nz axisz"),
		outcomeColumn: strings.Fields("outcome outcomes bitstring bitstrings bits measurementoutcome measuredbits " +
			"result results readout state"),
		onesColumn: strings.Fields("ones numones nones numberofones hammingweight excitations"),
		countColumn: strings.Fields("count counts coincidences coincidence coincidencecounts coinc occurrences events hits clicks " +
			"numcounts ncounts frequency freq shots nshots numshots number n value"),
		probabilityColumn: strings.Fields("probability probabilities prob fraction percent p"),
		projectorColumn:   strings.Fields("projector projectors projection polarization polarisation"),
		timeColumn:        strings.Fields("integrationtime exposure duration seconds time"),
		expectationColumn: strings.Fields("expectation expectations expectationvalue expval expect ev mean average value"),
		errorColumn:       strings.Fields("stderr stderror standarderror sem se error err uncertainty sigma std stddev sd"),
	},
	Lacks: lacks,
}

// formatOf returns the format that a header is nearest to.
func formatOf(h table.Header) Format {
	switch {
	case h.Has(projectorColumn) && !h.Has(onesColumn) && !h.Has(settingColumn, outcomeColumn):
		return PhotonTable
	case h.Has(outcomeColumn) || h.Has(onesColumn):
		return CountsTable
	case h.Has(expectationColumn):
		return Expectations
	case strings.HasPrefix(h.Name(countColumn), "coinc"):
		return PhotonTable
	}
	return CountsTable
}

func lacks(h table.Header) string {
	switch format := formatOf(h); {
	case format == PhotonTable && !h.Has(projectorColumn) && !h.Has(settingColumn):
		return "a column projector"
	case format == PhotonTable && !h.Has(countColumn):
		return "a column coincidences"
	case format == Expectations && !h.Has(settingColumn):
		return "a column pauli"
	case format != CountsTable:
		return ""
	case !h.Has(settingColumn) && !h.Has(thetaColumn) && h.Has(phiColumn):
		return "a column theta, which is pi/2 on the equator"
	case !h.Has(settingColumn) && !h.Has(thetaColumn, phiColumn) && !h.Has(xColumn, yColumn, zColumn):
		return "a column setting, or theta and phi, or x, y and z"
	case !h.Has(outcomeColumn) && !h.Has(onesColumn):
		return "a column outcome or ones"
	case !h.Has(countColumn) && !h.Has(probabilityColumn):
		return "a column count"
	}
	return ""
}

// maxCount keeps every sum of counts finite.
const maxCount = 1e15

const notACount = "is not a count from 0 to 1e15; the error bar needs raw counts, before any correction"

func readCount(rows *table.Reader, column table.Column) (float64, error) {
	count, err := rows.Amount(column)
	if err == nil && (count < 0 || count > maxCount) {
		err = rows.Refuse(column, notACount)
	}
	return count, err
}
