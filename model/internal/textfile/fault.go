package textfile

import (
	"errors"
	"fmt"
)

// Fault is what is wrong with one line of a file.
type Fault struct {
	Line   int // counted from 1; zero in a file without lines
	Reason string
	cause  error
}

// Faultf returns a [*Fault]. It wraps an error that is formatted with %w.
func Faultf(line int, format string, args ...any) error {
	cause := fmt.Errorf(format, args...)
	return &Fault{Line: line, Reason: cause.Error(), cause: cause}
}

func (f *Fault) Unwrap() error { return f.cause }

func (f *Fault) Error() string {
	if f.Line == 0 {
		return f.Reason
	}
	return fmt.Sprintf("line %d: %s", f.Line, f.Reason)
}

// Blame returns the message of an error that arose in the named file.
func Blame(name string, err error) string {
	if fault, ok := errors.AsType[*Fault](err); ok && fault.Line > 0 {
		return Safe(name + ", " + err.Error())
	}
	return Safe(name + ": " + Cause(err).Error())
}

// Quoted is [Excerpt] in quotation marks.
func Quoted(text string) string { return `"` + Excerpt(text) + `"` }

// Faults keeps the first fault that a reader finds, so that the reader need not stop at each.
// What it reads after that must not count.
type Faults struct{ First error }

// OK reports whether no fault has been found.
func (f *Faults) OK() bool { return f.First == nil }

// Fail records an error, unless it is nil.
func (f *Faults) Fail(err error) {
	if f.OK() {
		f.First = err
	}
}

// Check finds fault with a line unless a condition holds.
func (f *Faults) Check(holds bool, line int, format string, args ...any) {
	if !holds && f.OK() {
		f.First = Faultf(line, format, args...)
	}
}
