// Package remarks holds the notes, the advice and the refusals that all stages of reading give.
package remarks

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/shell"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/report"
)

// Log is what the stages have to tell the user about how the files were read.
type Log struct {
	Notes       report.Notes
	Suggestions []report.Suggestion // other ways to read them
	Overlaps    bool                // two files or tables were added up where they have something in common
	flags       []string            // that had an effect
}

// Remark adds a note or a warning, unless another file or setting has led to the same.
func (l *Log) Remark(warning bool, format string, args ...any) {
	note := report.Note{Text: textfile.Safe(fmt.Sprintf(format, args...)), Warning: warning}
	if !slices.Contains(l.Notes, note) {
		l.Notes = append(l.Notes, note)
	}
}

// Note adds a remark that need not be in view.
func (l *Log) Note(format string, args ...any) { l.Remark(false, format, args...) }

// Warn adds a remark without which the answer could mislead.
func (l *Log) Warn(format string, args ...any) { l.Remark(true, format, args...) }

// Overlap warns, but only once, if something stands in two different files or tables.
func (l *Log) Overlap(earlier, later, what string) {
	if earlier != later && !l.Overlaps {
		l.Warn("The data in %s have a %s in common, and were taken together. If they are different experiments, give or pick only one.", Abridged(earlier, later), what)
		l.Overlaps = true
	}
}

// Offer adds other ways to read the files.
func (l *Log) Offer(ways ...report.Suggestion) { l.Suggestions = append(l.Suggestions, ways...) }

// Use records that a flag had an effect.
func (l *Log) Use(flag string) { l.flags = append(l.flags, flag) }

// Used reports whether a flag had an effect.
func (l *Log) Used(flag string) bool { return slices.Contains(l.flags, flag) }

// namedError is an error that arose in one of several files.
type namedError struct {
	name string
	err  error
}

func (e namedError) Error() string { return textfile.Blame(e.name, e.err) }

func (e namedError) Unwrap() error { return e.err }

// InFile adds to an error the name of the file in which it arose, if it has one.
func InFile(name string, err error) error {
	if name == "" || err == nil {
		return err
	}
	return namedError{name, err}
}

// Abridged lists names, and leaves out the middle of a long list.
func Abridged(names ...string) string {
	const most = 6
	if len(names) > most {
		names = append(slices.Clone(names[:most-2]), "…", names[len(names)-1])
	}
	shown := make([]string, len(names))
	for i, name := range names {
		shown[i] = textfile.Excerpt(cmp.Or(name, "the top"))
	}
	return strings.Join(shown, ", ")
}

// Suggest returns the advice to give a flag a value.
func Suggest(flag, value, about string) report.Suggestion {
	return report.Suggestion{Setting: report.Setting{Name: flag, Value: textfile.Safe(value)}, About: textfile.Safe(about)}
}

// Conditions returns the advice to --pick what has each of some values under a key.
func Conditions(key string, values []string, about string) (choices []report.Suggestion) {
	for _, value := range values[:min(len(values), MaxChoices)] {
		choices = append(choices, Suggest(PickFlag, key+"="+value, about))
	}
	return choices
}

// PickOne advises against adding up what has different values under a key.
func PickOne(key, value string) string {
	return "If they are different experiments, take one with --pick " + shell.Quote(textfile.Excerpt(key+"="+value)) + "."
}

// Offering returns err with any choices that would settle it.
func Offering(err error, choices ...report.Suggestion) error { return &UnclearError{err, choices} }

// UnclearError is a refusal with the choices that may settle it. They have not been tried, so its text leaves them out.
type UnclearError struct {
	error
	Choices []report.Suggestion
}

func (e *UnclearError) Unwrap() error { return e.error }

// The flags that a suggestion may name.
const (
	SettingsFlag    = "settings"
	AnglesFlag      = "angles"
	OutcomesFlag    = "outcomes"
	PickFlag        = "pick"
	RegisterFlag    = "register"
	ColumnsFlag     = "columns"
	CalibrationFlag = "calibration"
)

// MaxChoices is the most ways to read a file that are listed, or tried as advice.
const MaxChoices = 8

// ErrNoCounts refuses a file whose counts are all zero or absent.
var ErrNoCounts = errors.New("the file holds no counts")

// NoDataError refuses a file that holds no measurements at all.
type NoDataError string

func (e NoDataError) Error() string { return string(e) }

// IncompleteError refuses a file that was understood, but lacks something that only the user knows.
type IncompleteError struct{ error }

// Incomplete marks an error as an [IncompleteError].
func Incomplete(err error) error { return IncompleteError{err} }

func (e IncompleteError) Unwrap() error { return e.error }
