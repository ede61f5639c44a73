// Package candidate holds what the readers find in the files: sets of counts, each with the
// place where it stands and what the names on the way there say about it.
package candidate

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/physics/estimate"
)

// Found is all that the files hold. A table that names its settings adds its rows straight to
// the tally, and so takes little memory. Other counts are kept as sets, since only the whole
// shows which of them are meant, and which setting and registers each has.
type Found struct {
	Sets    []*Set
	Tally   tally.Tally
	Photons tally.Photons
	Means   estimate.Data // expectations
	Fringe  []estimate.MeanParity
	Axes    basis.AxisReader // it knows how finely the axes were written

	Format Format
	Origin Origin

	PickedRows     bool // --pick chose rows of a table, and so is no path
	DoubtsOrder    bool // some outcomes may well have the first qubit on the right
	MentionsQiskit bool
}

// Collector is what the readers of all formats share: it names the places in a file, and keeps what they find there.
type Collector struct {
	Found   Found
	Options Options
	Choices []table.Choice // of --columns
	Log     *remarks.Log
	Root    Place // of the file that is being read
	Names   basis.Directory
	roles   map[string]Neighbour // by key
}

// NewCollector returns one that has found nothing yet.
func NewCollector(options Options, choices []table.Choice, log *remarks.Log) *Collector {
	counts := tally.Tally{Log: log, ShotsEach: options.ShotsEach, Order: options.Order, WholeOutcomes: options.WholeOutcomes}
	return &Collector{
		Found:   Found{Axes: basis.NewAxisReader(options.Angles, options.Settings), Tally: counts, Photons: tally.Photons{Log: log}},
		Options: options, Choices: choices, Log: log, Names: basis.NewDirectory(options.Settings), roles: map[string]Neighbour{},
	}
}

// Format is a kind of measurement file.
type Format string

// The formats.
const (
	CountsTable  Format = "counts table"
	CountsJSON   Format = "counts JSON"
	SDKOutput    Format = "SDK output"
	NumPyArray   Format = "NumPy array"
	PhotonTable  Format = "photon table"
	KwiatRows    Format = "Kwiat rows"
	Expectations Format = "expectations"
	MeanParities Format = "mean parities"
)

// Set is the outcomes of one setting, somewhere in a file. They are read only if
// the set is chosen, since much in a file may look like counts.
type Set struct {
	Place
	sdk.Result
	Format   Format
	OnlyOnes bool // an outcome is a number of ones
	ByQubit  bool // each bit had the title of its qubit, so no SDK has set their order

	Logged bool // it is one line of a log, whose settings may repeat in a cycle

	// What a first look showed.
	Doubtful    bool // it may well be something else, such as a table by qubit
	Hollow      bool // it has the name of a setting, but no outcomes
	Frequencies bool // it adds up to one
	Padded      int  // the length of an outcome that begins with a zero
}

// Keep adds sets to what was found.
func (r *Collector) Keep(sets ...*Set) error {
	for _, s := range sets {
		if len(r.Found.Sets) == sdk.MaxResults {
			return textfile.Faultf(s.Line, "a file may have up to %d settings", tally.MaxSettings)
		}
		if s.SDK == "" {
			s.SplitAtSpaces()
		}
		s.settle()
		r.Found.Sets = append(r.Found.Sets, s)
	}
	return nil
}

// FailedSet returns a set that gives an error if it is chosen.
func FailedSet(p Place, line int, err error) *Set {
	fail := func(func(sdk.Entry) error) error { return err }
	return &Set{Place: p, Result: sdk.Result{Line: line, Outcomes: fail}, Format: SDKOutput}
}

// KnownWidth returns the length of the outcomes, if that is plain from a first look.
func (s *Set) KnownWidth() int {
	switch len(s.Registers) {
	case 0:
		return cmp.Or(s.Width, s.Padded)
	case 1:
		return len(s.Registers[0].Places)
	}
	return 0
}

// MaxFamilies is the most groups of sets, or tables in a document, that are compared with each other.
const MaxFamilies = 200

// Options is what the user says about the files. The options of package measurement describe each field.
type Options struct {
	Qubits, ShotsEach       int
	Settings                []basis.Setting
	AllPauli, WholeOutcomes bool
	Order                   bitstring.BitOrder
	Angles                  basis.AngleUnit
	Outcomes                bitstring.Notation

	Pick, Register, Columns, Calibration string
	CalibrationFiles                     []Source
}

// Source is one of several files.
type Source struct {
	Name     string
	Open     func() (io.ReadCloser, error)
	Optional bool
}

// Version is that of the counts table that symscope writes.
const Version = 1

// Origin is what the comments of a counts table from symscope say. It is zero
// for any other file.
type Origin struct {
	Qubits    int
	Target    string // as package plan describes it
	Simulated string // the state that was simulated, in words
}

// A spreadsheet puts quotation marks around a comment, and delimiters after it.
var originLine = lazy.Regexp(`^"?# *(symscope counts version|qubits|target|simulated): *(.*?)[",;\t ]*$`)

// ReadOrigin reads the comments above a table.
func ReadOrigin(lines []string) (origin Origin, err error) {
	ours := false
	for i, line := range lines {
		parts := originLine().FindStringSubmatch(line)
		if parts == nil {
			continue
		}
		switch key, value := parts[1], parts[2]; {
		case strings.HasSuffix(key, "version"):
			ours = value == strconv.Itoa(Version)
			if !ours {
				return origin, textfile.Faultf(i+1, "this symscope reads counts of version %d, and not %s; a newer one may", Version, textfile.Quoted(value))
			}
		case !ours:
		case key == "qubits":
			if origin.Qubits, err = strconv.Atoi(value); err != nil {
				return origin, textfile.Faultf(i+1, "the qubits %s are not a whole number", textfile.Quoted(value))
			}
		case key == "target":
			origin.Target = strings.NewReplacer(";", ",", "\t", ",", `"`, "").Replace(value)
		default:
			origin.Simulated = textfile.Excerpt(value)
		}
	}
	return origin, nil
}

// Contradicts reports whether a comment between the rows of a table has another target or N than those above it.
func (o Origin) Contradicts(comment string) bool {
	later, _ := ReadOrigin([]string{"# symscope counts version: " + strconv.Itoa(Version), comment})
	return o.Target != "" && (cmp.Or(later.Target, o.Target) != o.Target || cmp.Or(later.Qubits, o.Qubits) != o.Qubits)
}
