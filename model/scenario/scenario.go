// Package scenario serves every tab and command, and outside programs may use it to run them.
// It holds what a person chooses: N, a state, its noise and the
// options of a protocol.
//
// A parameter is declared once, as a [Param]. Flags, sidebar fields,
// completion, validation and the reference page all come from that declaration.
package scenario

import (
	"cmp"
	"errors"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/noise"
)

// Scenario is a set of parameter values. It is immutable, and its zero value
// has every default.
type Scenario struct {
	values   map[string]string // chosen by the user, and valid each by itself
	derived  map[string]string // from a file
	defaults map[string]string
	stdin    io.Reader
	facts    []string // if set, the only facts that the caller will read of a report
	panels   []string // likewise
	shown    *string  // the only panel that is drawn, if the others are merely named
}

// With returns s with one parameter set from text, or an [*InputError]. The
// noise may be written with its strength, as KIND:P, and as a stack of those with commas between.
func (s Scenario) With(param *Param, text string) (Scenario, error) {
	row, inStack := rowOf(param)
	switch {
	case param.Name == Noise.Name && strings.ContainsAny(text, ":,"):
		return s.withStack(text)
	case inStack && param.Name == row.strength.Name:
		if err := row.check(s, text); err != nil {
			return s, err
		}
	case inStack && strings.Contains(text, ":"):
		kind, strength, _ := strings.Cut(text, ":")
		next, err := s.With(param, kind)
		if err == nil {
			next, err = next.With(row.strength.Param, strength)
		}
		if refusal, refused := errors.AsType[*InputError](err); refused {
			return s, &InputError{Flag: param.Name, Value: text, Reason: refusal.Reason}
		}
		return next, nil
	case param.Name == Noise.Name && strings.EqualFold(strings.TrimSpace(text), string(noise.None)):
		s = s.withoutLaterRows()
	}
	value, err := param.normalise(strings.TrimSpace(text))
	if err != nil {
		return s, &InputError{Flag: param.Name, Value: text, Reason: err.Error()}
	}
	s.values = extended(s.values, map[string]string{param.Name: value})
	return s, nil
}

// Changed is [Scenario.With] for a person at the controls: when N falls below
// the excitations, they follow it down and cause no conflict.
func (s Scenario) Changed(param *Param, text string) (Scenario, error) {
	s, err := s.With(param, text)
	if row, inStack := rowOf(param); inStack && err == nil && row.check(s, s.Text(row.strength.Param)) != nil { // an angle is no probability
		s = s.Without(row.strength.Param)
	}
	if err != nil || param == Excitations.Param || Excitations.Check(s) == nil {
		return s, err
	}
	return s.With(Excitations.Param, strconv.Itoa(Qubits.Of(s)-1))
}

// Without returns s with one parameter back at its default.
func (s Scenario) Without(param *Param) Scenario {
	s.values = maps.Clone(s.values)
	delete(s.values, param.Name)
	return s
}

// Only returns s with every parameter but the given ones back at its default.
func (s Scenario) Only(params []*Param) Scenario {
	s.values = maps.Clone(s.values)
	maps.DeleteFunc(s.values, func(name, _ string) bool {
		return !slices.ContainsFunc(params, func(param *Param) bool { return param.Name == name })
	})
	return s
}

// WithDefaults returns s with other defaults, by parameter name.
func (s Scenario) WithDefaults(defaults map[string]string) Scenario {
	s.defaults = extended(s.defaults, defaults)
	return s
}

// WithDerived returns s with the values that a file supplies, in place of any
// earlier file's. They rank below what the user chose, and above the defaults.
func (s Scenario) WithDerived(settings []report.Setting) Scenario {
	s.derived = make(map[string]string, len(settings))
	for _, setting := range settings {
		s.derived[setting.Name] = setting.Value
	}
	return s
}

// Adopted returns s as if the user had chosen its derived values.
func (s Scenario) Adopted() Scenario {
	s.values, s.derived = extended(s.derived, s.values), nil
	return s
}

// WithStdin returns s with the reader that the file name "-" stands for.
func (s Scenario) WithStdin(stdin io.Reader) Scenario {
	s.stdin = stdin
	return s
}

// Stdin returns the reader that the file name "-" stands for, or nil.
func (s Scenario) Stdin() io.Reader { return s.stdin }

// ForFacts returns s for a caller, such as a sweep, that reads only the facts
// with the given keys. A protocol may then leave out everything else, but must
// give those facts the values that they have in the whole report.
func (s Scenario) ForFacts(keys ...string) Scenario {
	s.facts = append([]string{}, keys...)
	return s
}

// ForPanels returns s for a caller that shows only the panels with the given names.
// A protocol may then leave out the others.
func (s Scenario) ForPanels(names ...string) Scenario {
	s.panels, s.shown = append([]string{}, names...), nil
	return s
}

// Showing returns s for a caller that draws one panel, or with no name the first, and
// only names the others. A protocol may then leave those empty.
func (s Scenario) Showing(name string) Scenario {
	s.shown = &name
	return s
}

// Shows reports whether a panel's content is wanted, given whether it is the report's first.
func (s Scenario) Shows(name string, first bool) bool {
	if s.shown == nil || *s.shown == "" {
		return s.shown == nil || first
	}
	alone := report.Report{Panels: []report.Panel{&report.Table{Heading: report.Heading{Name: name}}}}
	return alone.Panel(*s.shown) == alone.Panels[0]
}

// WantsPanels reports whether any panel is wanted, and not only some facts.
func (s Scenario) WantsPanels() bool { return s.facts == nil || len(s.panels) > 0 }

// WantsPanel reports whether any of the panels with the given names is wanted.
func (s Scenario) WantsPanel(names ...string) bool {
	return s.facts == nil && s.panels == nil || slices.ContainsFunc(names, func(name string) bool { return slices.Contains(s.panels, name) })
}

// WantsFact reports whether any of the facts with the given keys is wanted.
func (s Scenario) WantsFact(keys ...string) bool {
	return s.facts == nil || slices.ContainsFunc(keys, func(key string) bool { return slices.Contains(s.facts, key) })
}

// Applies reports whether a parameter has any effect in s.
func (s Scenario) Applies(param *Param) bool { return param.Applies == nil || param.Applies(s) }

// IsSet reports whether the user chose a value for a parameter that applies.
func (s Scenario) IsSet(param *Param) bool {
	_, set := s.values[param.Name]
	return set && s.Applies(param)
}

// Text returns the value of a parameter as a flag would give it. A parameter
// that does not apply has its default.
func (s Scenario) Text(param *Param) string {
	if s.IsSet(param) {
		return s.values[param.Name]
	}
	for _, values := range []map[string]string{s.derived, s.defaults} {
		if value, found := values[param.Name]; found && s.Applies(param) {
			return value
		}
	}
	if param.DefaultFor != nil {
		return param.DefaultFor(s)
	}
	return param.Default
}

// Value returns the value of a parameter with its type, for JSON.
func (s Scenario) Value(param *Param) report.Value { return param.value(s.Text(param)) }

// Stepped returns the text of the value that is one step up (+1) or down (−1)
// from the current one. At the end of the range it is the current one.
func (s Scenario) Stepped(param *Param, direction int) string {
	if param.step == nil {
		return s.Text(param)
	}
	next := param.step(s.Text(param), direction)
	switch row, inStack := rowOf(param); {
	case param == Noise.Param && next == string(noise.None) && len(s.stack()) > 1: // that would empty the whole stack
		return param.step(next, direction)
	case inStack && param.Name == row.strength.Name && row.check(s, next) != nil:
		return s.Text(param)
	}
	return next
}

// Check returns the first conflict between the values of the given parameters.
func (s Scenario) Check(params []*Param) error {
	for _, param := range params {
		if param.Check != nil && s.Applies(param) {
			if err := param.Check(s); err != nil {
				return err
			}
		}
	}
	return nil
}

// Difference names the first value among params in which s differs from other,
// such as "N 6". It is empty if there is none.
func (s Scenario) Difference(other Scenario, params []*Param) string {
	for _, param := range params {
		if s.Applies(param) && s.Text(param) != other.Text(param) {
			return cmp.Or(param.Label, param.Name) + " " + s.Text(param)
		}
	}
	return ""
}

func extended(base, extra map[string]string) map[string]string {
	union := make(map[string]string, len(base)+len(extra))
	maps.Copy(union, base)
	maps.Copy(union, extra)
	return union
}
