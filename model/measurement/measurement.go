// Package measurement reads the files of the Data tab and the analyze command, and other
// programs may use it too. It finds the format from the content, and refuses what is
// ambiguous with the line and the cause. docs/reference/formats.md describes the formats.
//
// Reading is a pipeline of four internal packages:
//
//	unpack     bytes → a text, sheets, arrays, or the outputs of a notebook
//	extract    those → all that may be counts, with where it was found
//	selection  that and the user's options → the sets that are meant
//	assemble   those → checked measurements
package measurement

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/assemble"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/extract"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/selection"
	"github.com/symscope/symscope/model/measurement/internal/tables"
	"github.com/symscope/symscope/model/measurement/internal/unpack"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/readout"
	"github.com/symscope/symscope/physics/spin"
)

// MaxBytes is the size of the largest file, or of all files together. Compressed
// data count as they unpack.
const MaxBytes = unpack.MaxBytes

// Format is a kind of measurement file.
type Format string

// The formats.
const (
	CountsTable  = Format(candidate.CountsTable)
	CountsJSON   = Format(candidate.CountsJSON)
	SDKOutput    = Format(candidate.SDKOutput)
	NumPyArray   = Format(candidate.NumPyArray)
	PhotonTable  = Format(candidate.PhotonTable)
	KwiatRows    = Format(candidate.KwiatRows)
	Expectations = Format(candidate.Expectations)
	MeanParities = Format(candidate.MeanParities)
)

// BitOrder says at which end of an outcome the first qubit stands.
type BitOrder string

// The bit orders. The zero BitOrder is that of the file. Where the file has none
// it is Left, with a warning if that is doubtful.
const (
	Left  = BitOrder(bitstring.Left)
	Right = BitOrder(bitstring.Right)
)

// AngleUnit is the unit of the angles theta and phi.
type AngleUnit string

// The units. The zero AngleUnit is radians, unless the file names another.
const (
	Radians = AngleUnit(basis.Radians)
	Degrees = AngleUnit(basis.Degrees)
)

// Notation says how to read an outcome of nothing but digits.
type Notation string

// The notations. The zero Notation is Binary, but refuses keys without quotation marks.
const (
	Binary  = Notation(bitstring.Binary)
	Decimal = Notation(bitstring.Decimal)
)

// Options supplies what a file may leave open.
type Options struct {
	Qubits int // N, for a file that does not fix it
	// Settings belong to the counts of an SDK's output in order, and to other
	// counts by their names. Those with names are a plan's: their axes take the
	// place of a file's rounded ones.
	Settings []Setting
	// AllPauli stands for the 3^N Settings from XX…X to ZZ…Z.
	AllPauli bool
	Order    BitOrder
	Angles   AngleUnit
	// ShotsEach, if not zero, says that the file holds the frequencies of this
	// many shots in each setting.
	ShotsEach int
	Outcomes  Notation

	// Pick holds the paths of the counts to read, with commas between, such as
	// "raw/*/counts". A path takes everything below it. It may also be TITLE=CELL,
	// which takes the rows that have this cell, or the counts beside such a member.
	Pick string
	// Register names the registers that hold the qubits, such as "meas" or "a,b",
	// or some of their bits, as in "c:0-3".
	Register string
	// Columns gives roles to the columns of a table, or to the members beside
	// counts in JSON, as in "setting=note,count=C4".
	Columns string

	// Calibration is a path like Pick, to counts of known states. If the data have
	// nothing there, those counts are read from CalibrationFiles.
	Calibration      string
	CalibrationFiles []Source
	// WholeOutcomes asks for [estimate.Data.Outcomes].
	WholeOutcomes bool
}

// Setting says what the qubits were measured along: Pauli letters, one for each
// qubit or one for all, or else a common axis.
type Setting struct {
	Letters string
	Axis    spin.Axis
	Name    string // by which a file may refer to it

	parsed basis.Setting // with how exactly it was written, if it comes from [ParseSettings]
}

// File is what a measurement file holds.
type File struct {
	Format       Format
	Data         estimate.Data
	Origin       Origin
	report.Notes // on how it was read
	// Calibration is nil unless the options name one.
	Calibration *Calibration
	// Suggestions lists other ways to read the file, by the flags that take them.
	Suggestions []report.Suggestion
}

// Calibration is the counts of known states, which show how each qubit is misread.
type Calibration struct {
	Source string // the file, or the path inside the data
	Qubits readout.Calibration
}

// Source is one of several files.
type Source struct {
	Name string // for messages and paths; it may also name the file's setting
	Open func() (io.ReadCloser, error)
	// Optional marks a file that was merely found in a folder. It is passed over
	// with a note if it holds no measurements.
	Optional bool
}

// Origin is what the comments of a counts table from [Write] say. It is zero for any other file.
type Origin struct {
	Qubits    int
	Target    string // as package plan describes it
	Simulated string // the state that was simulated, in words
}

// Read reads a measurement file of any format. A table takes memory for its
// distinct settings and outcomes only; any other file takes up to a few times its size.
func Read(source io.Reader, options Options) (*File, error) {
	return ReadAll([]Source{{Open: func() (io.ReadCloser, error) { return io.NopCloser(source), nil }}}, options)
}

// ReadAll reads several files as one experiment, in the given order. If there are
// several, an error names the file at fault.
func ReadAll(sources []Source, options Options) (*File, error) {
	recorded := record(sources)
	file, err := read(recorded.sources, options)
	if errors.Is(err, remarks.ErrNoCounts) && strings.Contains(options.Pick, "=") {
		return nil, fmt.Errorf("%w with %s", err, textfile.Excerpt(options.Pick))
	}
	if unclear, ok := errors.AsType[*remarks.UnclearError](err); ok {
		if choices := recorded.working(unclear.Choices, options); len(choices) > 0 {
			return nil, &ChoiceError{Err: err, Choices: choices}
		}
	}
	return file, err
}

// read is the pipeline. Package extract calls the first stage for each file.
func read(sources []Source, options Options) (*File, error) {
	asked, log := options.request(), &remarks.Log{}
	all, err := extract.All(requested(sources), asked, log)
	if err != nil {
		return nil, err
	}
	taken, err := selection.Choose(all, asked, log)
	if err != nil {
		return nil, err
	}
	data, rates, err := assemble.Data(all, taken, asked, log)
	if err != nil {
		return nil, err
	}
	file := &File{Format: Format(cmp.Or(taken.Format, all.Format)), Data: data, Origin: Origin(all.Origin), Notes: log.Notes, Suggestions: log.Suggestions}
	if rates != nil {
		file.Calibration = &Calibration{Source: options.Calibration, Qubits: rates}
	}
	return file, nil
}

func requested(sources []Source) (all []candidate.Source) {
	for _, source := range sources {
		all = append(all, candidate.Source(source))
	}
	return all
}

func (o Options) request() candidate.Options {
	asked := candidate.Options{
		Qubits: o.Qubits, ShotsEach: o.ShotsEach, AllPauli: o.AllPauli, WholeOutcomes: o.WholeOutcomes,
		Order: bitstring.BitOrder(o.Order), Angles: basis.AngleUnit(o.Angles), Outcomes: bitstring.Notation(o.Outcomes),
		Pick: o.Pick, Register: o.Register, Columns: o.Columns, Calibration: o.Calibration, CalibrationFiles: requested(o.CalibrationFiles),
	}
	for _, s := range o.Settings {
		s.parsed.Letters, s.parsed.Axis, s.parsed.Name = s.Letters, s.Axis, s.Name
		asked.Settings = append(asked.Settings, s.parsed)
	}
	return asked
}

// ParseSettings reads a list of settings, such as "XX,YY,ZZ". Beside Pauli strings
// it takes an axis as THETA:PHI, and one on the equator as its phase, in radians.
func ParseSettings(text string) ([]Setting, error) { return ParseSettingsIn(text, Radians) }

// ParseSettingsIn is [ParseSettings] for angles in the given unit.
func ParseSettingsIn(text string, unit AngleUnit) (settings []Setting, err error) {
	parsed, err := basis.ParseList(text, basis.AngleUnit(unit))
	for _, s := range parsed {
		settings = append(settings, Setting{Letters: s.Letters, Axis: s.Axis, parsed: s})
	}
	return settings, err
}

// CheckColumns returns an error unless text is fit for [Options.Columns].
func CheckColumns(text string) error {
	_, err := tables.ParseColumns(text)
	return err
}

// CompareNames orders names as a person would, with run2 before run10, and phi_0.25 before phi_0.5.
func CompareNames(a, b string) int { return candidate.CompareNames(a, b) }

// Write writes histograms as a counts table, with the origin in comments above it.
func Write(to io.Writer, origin Origin, histograms []collective.Histogram) error {
	w := bufio.NewWriter(to)
	fmt.Fprintf(w, "# symscope counts version: %d\n", candidate.Version)
	if origin.Simulated != "" {
		fmt.Fprintf(w, "# simulated: %s\n", origin.Simulated)
	}
	fmt.Fprintf(w, "# target: %s\n# qubits: %d\ntheta,phi,ones,count\n", origin.Target, origin.Qubits)
	for _, histogram := range histograms {
		theta, phi := histogram.Axis.Angles()
		for ones, count := range histogram.Counts {
			if count > 0 {
				fmt.Fprintf(w, "%v,%v,%d,%s\n", theta, phi, ones, strconv.FormatFloat(count, 'f', -1, 64))
			}
		}
	}
	return w.Flush()
}
