package tour

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/scenario"
)

// version is the version of the format.
const version = "1"

// entry is one "key: value" with the lines that continue it.
type entry struct {
	key, value string
	line       int
}

// Parse reads a tour. Its error is a [*scenario.InputError] that names the line.
func Parse(name, text string) (Tour, error) {
	entries, err := split(name, text)
	if err != nil {
		return Tour{}, err
	}
	if len(entries) == 0 || entries[0].key != "version" {
		return Tour{}, faultAt(name, 1, "a tour starts with the line %q", "version: "+version)
	}
	if entries[0].value != version {
		return Tour{}, faultAt(name, entries[0].line, "version %s is not one that this symscope reads (%s)", textfile.Excerpt(entries[0].value), version)
	}
	tour := Tour{Name: name, Title: name}
	seen := []string{"version"}
	for _, e := range entries[1:] {
		if e.key == "step" {
			tour.Steps, seen = append(tour.Steps, Step{Title: e.value, line: e.line}), nil
			continue
		}
		if slices.Contains(seen, e.key) {
			return Tour{}, faultAt(name, e.line, "%s is given twice; is a step line missing?", e.key)
		}
		seen = append(seen, e.key)
		if err := tour.set(e); err != nil {
			return Tour{}, faultAt(name, e.line, "%v", err)
		}
	}
	if len(tour.Steps) == 0 {
		return Tour{}, faultAt(name, entries[len(entries)-1].line, "a tour needs at least one step")
	}
	for _, step := range tour.Steps {
		if step.View.Protocol.Name == "" || step.Notice == "" {
			return Tour{}, faultAt(name, step.line, "a step needs a view line and a notice line")
		}
	}
	return tour, nil
}

func (t *Tour) set(e entry) (err error) {
	if ofTour := e.key == "title" || e.key == "summary" || e.key == "version"; ofTour && len(t.Steps) > 0 {
		return fmt.Errorf("%s belongs before the first step", e.key)
	} else if !ofTour && len(t.Steps) == 0 {
		return fmt.Errorf("%s belongs after a step line", e.key)
	}
	switch last := len(t.Steps) - 1; e.key {
	case "title":
		t.Title = e.value
	case "summary":
		t.Summary = e.value
	case "view":
		t.Steps[last].View, err = model.ParseView(e.value)
	case "notice":
		t.Steps[last].Notice = e.value
	case "try":
		t.Steps[last].Try = e.value
	}
	return err
}

// split drops blank lines and comments. An indented line that does not start
// with a key continues the entry before it.
func split(name, text string) ([]entry, error) {
	keys := []string{"version", "title", "summary", "step", "view", "notice", "try"}
	var entries []entry
	for i, line := range strings.Split(text, "\n") {
		line = textfile.Safe(line)
		trimmed := strings.TrimSpace(line)
		word, value, keyed := strings.Cut(trimmed, ":")
		key, err := scenario.Match(strings.TrimSpace(word), keys)
		switch {
		case trimmed == "" || trimmed[0] == '#':
		case keyed && err == nil:
			entries = append(entries, entry{key: key, value: strings.TrimSpace(value), line: i + 1})
		case line[0] == ' ' && len(entries) > 0:
			last := &entries[len(entries)-1]
			last.value = strings.TrimSpace(last.value + " " + trimmed)
		case keyed:
			return nil, faultAt(name, i+1, "the key %q: %v", textfile.Excerpt(word), err)
		default:
			return nil, faultAt(name, i+1, "expected \"key: text\"; indent a line that continues the one before")
		}
	}
	return entries, nil
}

func faultAt(name string, line int, format string, args ...any) error {
	return &scenario.InputError{Reason: fmt.Sprintf("%s:%d: ", textfile.Safe(name), line) + fmt.Sprintf(format, args...)}
}
