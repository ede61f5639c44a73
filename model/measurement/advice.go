package measurement

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/report"
)

// Advice is tried before it is offered, on a copy of the files that is kept while they are read.

const (
	maxAdvice   = 3
	maxRecorded = 2 << 20 // bytes; larger files get their advice untried
)

// ChoiceError is the refusal of a file that could be read in several ways.
type ChoiceError struct {
	Err     error
	Choices []report.Suggestion // by the flags that take them; there is at least one
}

// Error returns the text of Err, followed by the choices.
func (e *ChoiceError) Error() string {
	var listed []string
	for _, choice := range e.Choices {
		listed = append(listed, fmt.Sprintf("--%s %s (%s)", choice.Name, choice.Value, choice.About))
	}
	return e.Err.Error() + ". Try " + strings.Join(listed, ", or ")
}

func (e *ChoiceError) Unwrap() error { return e.Err }

// recording is some sources that keep what was read from them.
type recording struct {
	sources []Source
	copies  [][]byte
	room    int // it is negative once a file did not fit
}

func record(sources []Source) *recording {
	r := &recording{sources: slices.Clone(sources), copies: make([][]byte, len(sources)), room: maxRecorded}
	for i, source := range sources {
		r.sources[i].Open = func() (io.ReadCloser, error) {
			if r.copies[i] != nil {
				return io.NopCloser(bytes.NewReader(r.copies[i])), nil
			}
			file, err := source.Open()
			if err != nil || r.room < 0 {
				return file, err
			}
			start, err := io.ReadAll(io.LimitReader(file, int64(r.room)+1))
			if err != nil {
				return nil, errors.Join(err, file.Close())
			}
			if r.room -= len(start); r.room >= 0 {
				r.copies[i] = start
			}
			return struct {
				io.Reader
				io.Closer
			}{io.MultiReader(bytes.NewReader(start), file), file}, nil
		}
	}
	return r
}

// working returns the first choices with which the files are read, at once or after one more choice.
func (r *recording) working(choices []report.Suggestion, options Options) (kept []report.Suggestion) {
	for _, choice := range choices {
		if len(kept) < maxAdvice && (r.room < 0 || r.works(choice, options, 2)) {
			kept = append(kept, choice)
		}
	}
	return kept
}

// works reports whether a choice gets the files read within some steps. It also does if
// all that is then missing is something that only the user knows: N, the shots or the settings.
func (r *recording) works(choice report.Suggestion, options Options, steps int) bool {
	options.CalibrationFiles, options.Calibration = nil, ""
	switch choice.Name {
	case remarks.SettingsFlag:
		options.Settings, _ = ParseSettings(choice.Value)
		options.AllPauli = choice.Value == "all"
	case remarks.AnglesFlag:
		options.Angles = AngleUnit(choice.Value)
	case remarks.OutcomesFlag:
		options.Outcomes = Notation(choice.Value)
	case remarks.PickFlag:
		options.Pick = choice.Value
	case remarks.RegisterFlag:
		options.Register = choice.Value
	case remarks.ColumnsFlag:
		options.Columns = choice.Value
	case remarks.CalibrationFlag:
		options.Calibration = choice.Value
	}
	_, err := read(r.sources, options)
	if err == nil || errors.As(err, new(remarks.IncompleteError)) {
		return true
	}
	unclear, ok := errors.AsType[*remarks.UnclearError](err)
	return ok && steps > 1 && slices.ContainsFunc(unclear.Choices, func(next report.Suggestion) bool {
		return next.Name != choice.Name && r.works(next, options, steps-1)
	})
}
