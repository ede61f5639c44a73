// Package tables reads counts, coincidences, expectations and parities from tables in any layout.
package tables

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/kwiat"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/physics/lms"
)

// Reader reads the tables of one experiment.
type Reader struct {
	*candidate.Collector
	kwiat     *kwiat.Reader
	schema    table.Schema
	condition string // the user's --pick, which may be TITLE=CELL
	source    string // names the current table
	timeUnit  string // of the first table of photons that has one
	means     means
	fringe    []basis.Setting // of the mean parities
}

// NewReader returns a reader that hands rows in the Kwiat group's form to another.
func NewReader(c *candidate.Collector, others *kwiat.Reader) *Reader {
	r := &Reader{Collector: c, kwiat: others, schema: schema, condition: c.Options.Pick, means: means{indexed: map[int][]basis.Factor{}, sources: map[string]string{}}}
	r.schema.Choices, r.schema.Lacks = c.Choices, func(h table.Header) string { return kindOf(h).lacks(h) }
	return r
}

// ErrNotATable says that a text seems to be JSON or Python values. None of it has been consumed.
var ErrNotATable = errors.New("not a table")

// ReadText reads a text that begins with head, or returns [ErrNotATable].
func (r *Reader) ReadText(text *bufio.Reader, head string) error {
	if hasCountsInCells(head) {
		return r.readCountsInCells(text, head)
	}
	return r.readRows(text, head, true)
}

func (r *Reader) readRows(text *bufio.Reader, head string, mayBeDocument bool) error {
	switch {
	case isShotLines(head):
		return r.readShotLines(text)
	case kwiat.IsBare(head):
		return r.kwiat.ReadBare(text)
	}
	rows, err := r.open(text, head)
	if err == nil {
		return r.readTable(rows)
	}
	_, nearlyHeader := errors.AsType[*textfile.Fault](err)
	hasDocument := strings.Contains(head, "{") || strings.Contains(head, "[") && !nearlyHeader && !hasTitles(head)
	if errors.Is(err, table.ErrNoHeader) && hasDocument && mayBeDocument {
		return ErrNotATable
	}
	return refuseTable(err, head)
}

// open finds a table's header, or else takes columns of polarisations without titles as its projectors.
func (r *Reader) open(text *bufio.Reader, head string) (*table.Reader, error) {
	rows, err := table.Open(text, r.schema)
	if !errors.Is(err, table.ErrNoHeader) || len(r.Choices) > 0 {
		return rows, err
	}
	guessed := r.schema
	if guessed.Choices = untitledPhotons(head); guessed.Choices == nil {
		return nil, err
	}
	return table.Open(text, guessed)
}

// Finish completes what can be known only after the last file.
func (r *Reader) Finish() error {
	for i, setting := range r.fringe {
		r.Found.Fringe[i].AxisError = r.Found.Axes.ErrorOf(setting)
	}
	if len(r.means.rows) == 0 {
		return nil
	}
	return r.finishMeans()
}

// tableKind is a kind of table, which is known by its header.
type tableKind struct {
	format     candidate.Format
	recognises func(h table.Header) bool
	lacks      func(h table.Header) string // or nothing
	read       func(r *Reader, rows *table.Reader) error
}

// kindOf returns the first kind that a header is near to.
func kindOf(h table.Header) tableKind {
	for _, kind := range []tableKind{projectorColumns, photonTable, countsTable, parityTable, expectationTable} {
		if kind.recognises(h) {
			return kind
		}
	}
	return countsTable
}

func unless(holds bool, lack string) string {
	if holds {
		return ""
	}
	return lack
}

// axisColumns returns the columns that give an axis, if there are all of them.
func axisColumns(h table.Header) []table.Column {
	for _, columns := range [][]table.Column{{xColumn, yColumn, zColumn}, {thetaColumn, phiColumn}, {phaseColumn}} {
		if h.Has(columns...) && (len(columns) > 1 || !h.Has(thetaColumn)) {
			return columns
		}
	}
	return nil
}

func hasAxes(h table.Header) bool { return axisColumns(h) != nil }

// lacksAxis names what is missing from the columns of an axis, if there are some.
func lacksAxis(h table.Header) string {
	switch {
	case hasAxes(h) || h.Has(settingColumn) && !h.Has(expectationColumn):
		return ""
	case h.Has(phiColumn):
		return "a column theta, which is pi/2 on the equator"
	case h.Has(thetaColumn):
		return "a column phi"
	}
	return ""
}

func (r *Reader) readTable(rows *table.Reader) error {
	origin, err := candidate.ReadOrigin(rows.Above)
	if err != nil {
		return err
	}
	if r.Found.Origin.Target != "" && origin.Target != "" && origin.Target != r.Found.Origin.Target {
		return errors.New("this file has another target than those before it")
	}
	r.Found.Origin = cmp.Or(r.Found.Origin, origin)
	kind := kindOf(rows.Header)
	r.begin(rows, kind.format)
	err = kind.read(r, rows)
	if err == nil && slices.ContainsFunc(rows.Comments, origin.Contradicts) {
		return errors.New("this file joins the tables of different targets; save each in a file of its own")
	}
	if rows.Carried() {
		r.Log.Note("A label that stands once above empty cells was taken for their rows too.")
	}
	return err
}

// begin notes what a table is, and leaves out the rows that a --pick such as delay=0 does not ask for.
func (r *Reader) begin(rows *table.Reader, format candidate.Format) {
	r.Found.Format, r.source = format, r.Root.Source()
	if format == candidate.PhotonTable || format == candidate.Expectations || !hasAxes(rows.Header) { // then these are not read
		rows.Watch(thetaColumn, phiColumn, xColumn, yColumn, zColumn)
	}
	if format == candidate.Expectations || format == candidate.MeanParities {
		rows.Watch(timeColumn, ProbabilityColumn)
	}
	r.Log.Use(remarks.ColumnsFlag)
	if title, cell, isCondition := strings.Cut(r.condition, "="); isCondition && rows.Only(strings.TrimSpace(title), strings.TrimSpace(cell)) {
		r.Options.Pick, r.Found.PickedRows = "", true
		r.Log.Use(remarks.PickFlag)
		r.Log.Note("Only the rows with %s were read.", textfile.Excerpt(r.condition))
	}
}

// rowAxes reads the axis of each row in a table that has one.
type rowAxes struct {
	rows    *table.Reader
	reader  *basis.AxisReader
	log     *remarks.Log
	columns []table.Column
	known   map[[3]string]basis.Setting // by their cells, which many rows repeat
}

func (r *Reader) newRowAxes(rows *table.Reader) rowAxes {
	return rowAxes{rows: rows, reader: &r.Found.Axes, log: r.Log, columns: axisColumns(rows.Header), known: map[[3]string]basis.Setting{}}
}

func (a *rowAxes) given() bool { return a.columns != nil && a.rows.Cell(a.columns[0]) != "" }

func (a *rowAxes) read() (setting basis.Setting) {
	var cells [3]string
	for i, column := range a.columns {
		cells[i] = a.rows.Cell(column)
	}
	if setting, seen := a.known[cells]; seen {
		return setting
	}
	var values [3]float64
	var angles [2]basis.Angle
	for i, column := range a.columns {
		values[i] = a.rows.Number(column)
		if len(a.columns) < 3 {
			angles[i] = basis.Angle{Text: cells[i], Unit: a.rows.Unit(column)}
			_, err := a.reader.Scale(angles[i], values[i])
			a.rows.Blame(column, err)
		}
	}
	var err error
	ok := true
	switch {
	case !a.rows.OK():
		return setting
	case len(a.columns) == 1:
		setting, err = a.reader.OnEquator(angles[0].Text, angles[0].Unit)
		a.log.Note(basis.PhaseNote)
	case len(a.columns) == 2:
		setting, err = a.reader.At(angles[0], angles[1])
	default:
		setting, ok = a.reader.Along(cells, values)
	}
	if err != nil || !ok {
		a.rows.Faultf("the axis has no direction")
	} else if len(a.known) < lms.MaxAxes {
		a.known[[3]string{strings.Clone(cells[0]), strings.Clone(cells[1]), strings.Clone(cells[2])}] = setting
	}
	return setting
}

// The columns of all tables.
const (
	settingColumn table.Column = iota
	thetaColumn
	phiColumn
	xColumn
	yColumn
	zColumn
	OutcomeColumn
	onesColumn
	CountColumn
	ProbabilityColumn
	projectorColumn
	timeColumn
	expectationColumn
	errorColumn
	phaseColumn
	shotColumn
	preparedColumn
)

// schema lists the titles by which each column is known.
var schema = table.Schema{
	Names: [][]string{
		settingColumn: strings.Fields("setting settings basis bases measurementsetting measurementbasis measbasis paulisetting paulibasis " +
			"pauli paulis paulistring observable operator axis measurement label"),
		thetaColumn: strings.Fields("theta polar polarangle"),
		phiColumn:   strings.Fields("phi azimuth azimuthal azimuthalangle"),
		xColumn:     strings.Fields("x nx axisx"),
		yColumn:     strings.Fields("y ny axisy"),
		zColumn:     strings.Fields("z nz axisz"),
		OutcomeColumn: strings.Fields("outcome outcomes bitstring bitstrings bits measurementoutcome measuredbits " +
			"result results readout state"),
		onesColumn: strings.Fields("ones numones nones numberofones hammingweight excitations"),
		CountColumn: strings.Fields("count counts coincidences coincidence coincidencecounts coinc occurrences events hits clicks " +
			"numcounts ncounts frequency freq shots nshots numshots number n value"),
		ProbabilityColumn: strings.Fields("probability probabilities prob fraction percent p"),
		projectorColumn:   strings.Fields("projector projectors projection polarization polarisation"),
		timeColumn:        strings.Fields("integrationtime exposure duration seconds time"),
		expectationColumn: strings.Fields("expectation expectations expectationvalue expval expect ev parity meanparity correlator correlation mean average value"),
		errorColumn: strings.Fields("stderr stderror standarderror sem se error err uncertainty sigma std stddev sd " +
			"parityerr parityerror paritystderr"),
		phaseColumn:    strings.Fields("phase analysisphase"),
		shotColumn:     strings.Fields("shot shotindex shotid shotnumber shotno repetition rep"),
		preparedColumn: strings.Fields("prepared preparedstate prep"),
	},
	Watched: []table.Column{phaseColumn, shotColumn, preparedColumn},
}

// ColumnOf returns the column that a title or a key names, or −1.
func ColumnOf(title string) table.Column {
	name, _ := table.SplitTitle(title)
	if column, known := schema.Column(name); known {
		return column
	}
	return -1
}

// MayBeLacking reports whether a title with such a cell can belong to a table whose first row has only some others: as
// an angle, an error, a setting, or an unknown column that tells rows apart. Other known titles, such as result, mean something else then.
func MayBeLacking(titles []string, title, cell string) bool {
	h, column := schema.Header(titles), ColumnOf(title)
	_, isNumber := basis.ParseAngle(cell)
	switch {
	case slices.Contains(titles, title):
		return false
	case column < 0: // beside one, rows without a count would not pass for shots
		return h.Has(CountColumn) || h.Has(expectationColumn)
	case column == settingColumn:
		return !h.Has(column) && basis.IsSettingTitle(cell)
	}
	return !h.Has(column) && isNumber && slices.Contains([]table.Column{thetaColumn, phiColumn, phaseColumn, errorColumn}, column)
}

// ParseColumns reads the text of --columns.
func ParseColumns(text string) (choices []table.Choice, err error) {
	for item := range strings.SplitSeq(text, ",") {
		role, titles, _ := strings.Cut(item, "=")
		choice := table.Choice{Titles: []string{strings.TrimSpace(titles)}}
		choice.Name, _ = table.SplitTitle(role)
		switch column := ColumnOf(role); {
		case strings.TrimSpace(item) == "":
			continue
		case column < 0 || choice.Titles[0] == "":
			return nil, fmt.Errorf("%s is not ROLE=TITLE with one of the roles %s", textfile.Quoted(item), roleList)
		case column == timeColumn:
			choice.Name = "duration" // and so not a clock
		case column == settingColumn || column == OutcomeColumn || column == projectorColumn: // elsewhere a plus is part of the title
			choice.Titles = plus().Split(choice.Titles[0], -1)
		}
		choices = append(choices, choice)
	}
	return choices, nil
}

var plus = lazy.Regexp(`\s*\+\s*`)

const roleList = "setting, theta, phi, phase, x, y, z, outcome, ones, count, probability, shot, prepared, projector, coincidences, duration, expectation, parity and std_err"

func readCount(rows *table.Reader, column table.Column) float64 {
	count := rows.Amount(column)
	rows.Require(count >= 0 && count <= sdk.MaxCount, column, sdk.NotACount)
	return count
}
