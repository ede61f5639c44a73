// Package extract is the second stage of reading measurements. It finds all that may be counts in documents,
// notebooks and arrays. It leaves tables, and the formats of other programs, to the packages tables, sdk and kwiat.
package extract

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/kwiat"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/tables"
	"github.com/symscope/symscope/model/measurement/internal/unpack"
)

// extractor hands each file to the reader of its format.
type extractor struct {
	*candidate.Collector
	unpacker unpack.Unpacker
	kwiat    *kwiat.Reader
	tables   *tables.Reader

	sawBits, sawSigns bool // some array of shots has a 0, or a −1
}

// All returns all that some files hold. If there are several, an error names the one at fault.
func All(sources []candidate.Source, options candidate.Options, log *remarks.Log) (*candidate.Found, error) {
	choices, err := tables.ParseColumns(options.Columns)
	if err != nil {
		return nil, err
	}
	r := &extractor{Collector: candidate.NewCollector(options, choices, log), unpacker: unpack.New()}
	r.kwiat = &kwiat.Reader{Collector: r.Collector}
	r.tables = tables.NewReader(r.Collector, r.kwiat)
	if len(sources) == 1 {
		err = r.read(sources[0])
	} else {
		err = r.readSeveral(sources)
	}
	if err != nil {
		return nil, err
	}
	return &r.Found, cmp.Or(r.kwiat.Finish(), r.tables.Finish())
}

func (r *extractor) readSeveral(sources []candidate.Source) error {
	var read, passed []string
	for _, source := range r.pickSources(sources) {
		r.Root = r.EnterFile(source.Name)
		switch err := r.read(source); {
		case errors.As(err, new(remarks.NoDataError)) && source.Optional:
			passed = append(passed, source.Name)
		case err != nil:
			return remarks.InFile(source.Name, err)
		default:
			read = append(read, source.Name)
		}
	}
	if len(read) == 0 {
		return errors.New("no file holds measurements")
	}
	r.Log.Note("Read %s, in the order %s.", numeral.Counted(len(read), "file", "files"), remarks.Abridged(read...))
	if len(passed) > 0 {
		r.Log.Warn("No measurements were found in %s.", remarks.Abridged(passed...))
	}
	return nil
}

func (r *extractor) read(source candidate.Source) error {
	file, err := source.Open()
	if err != nil {
		return err
	}
	defer file.Close()
	opened, err := r.unpacker.Open(file)
	switch {
	case err != nil:
		return err
	case opened.Array != nil:
		return r.addArray(r.Root, *opened.Array, candidate.Neighbours{})
	case opened.Archive != nil:
		return r.readArchive(opened.Archive)
	case opened.Printed != nil:
		return r.readPrinted(opened.Printed)
	case opened.Text == nil:
		return r.tables.ReadSheets(opened.Sheets, "the sheet", false)
	}
	return r.readText(opened)
}

var hasCounts = lazy.Matching(`\{\s*["'][01]{2,}["']\s*:`)

// readText tries the readers of text in turn.
func (r *extractor) readText(opened unpack.Content) error {
	if kwiat.IsText(opened.Head) {
		return r.kwiat.ReadText(opened.Text)
	}
	if flat, err := r.readNumbers(opened.Head); flat {
		return err
	}
	if opened.Sheets != nil {
		if err := r.tables.ReadSheets(opened.Sheets, "the table", strings.ContainsAny(opened.Head, "{[")); !errors.Is(err, tables.ErrNotATable) {
			if hasCounts(opened.Head) {
				r.Log.Warn("Only the page's tables were read, and not its counts in braces.")
			}
			return err
		}
	}
	if !isDocument(opened.Head) {
		if err := r.tables.ReadText(opened.Text, opened.Head); !errors.Is(err, tables.ErrNotATable) {
			return err
		}
	}
	return r.readDocuments(opened.Text)
}

// pickSources returns the files with which a pick begins, and those of a calibration.
// If there are none, it returns all, so that the refusal can list what they hold.
func (r *extractor) pickSources(sources []candidate.Source) []candidate.Source {
	picks, calibration := candidate.ParsePicks(r.Options.Pick), candidate.ParsePicks(r.Options.Calibration)
	if !slices.ContainsFunc(sources, func(source candidate.Source) bool { return picks.Touch(r.EnterFile(source.Name)) }) {
		return sources
	}
	r.Log.Use(remarks.PickFlag)
	return slices.DeleteFunc(slices.Clone(sources), func(source candidate.Source) bool {
		p := r.EnterFile(source.Name)
		return !picks.Touch(p) && !calibration.Touch(p) && !p.Calibrating
	})
}
