package measurement

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
)

// The keys that have a meaning of their own, in lower case.
var (
	metadataKeys = strings.Fields("metadata meta config")
	wrapperKeys  = strings.Fields("counts measurement_counts data memory shots samples measurements outcomes results")
	totalKeys    = strings.Fields("shots total n_shots num_shots")
	settingKeys  = strings.Fields("setting basis pauli")
)

// listItem stands in a path for a place in a list.
const listItem = "[]"

// block is an object of counts or a list of shots, somewhere in a document.
type block struct {
	bin
	survey
	path []string
	// name is the setting that a member beside the block gives, if any.
	name string
	// err counts only if the block is wanted, since metadata may look like counts.
	err error
}

func (b *block) addOutcome(o outcome, count float64, line int) {
	b.add(o, count)
	b.see(o, line)
}

func (b *block) fail(value literal.Value, reason string) {
	if b.err == nil {
		b.err = textfile.Faultf(value.Line, "%s %s", textfile.Quoted(value.Text), reason)
	}
}

// finder collects the blocks of JSON documents or Python literals.
type finder struct {
	scanner  *literal.Scanner
	names    directory
	circuits bool // Qiskit circuits have the names of settings
	blocks   []*block
}

func (f *finder) keep(b *block, path []string) error {
	if len(f.blocks) == 2*maxSettings {
		return textfile.Faultf(b.line, "a file may have up to %d settings", maxSettings)
	}
	kept := *b
	kept.path = slices.Clone(path)
	f.blocks = append(f.blocks, &kept)
	return nil
}

// visit walks through a list or an object. It returns the digits of a list of
// nothing but 0 and 1, which is one shot if another list holds it.
func (f *finder) visit(path []string, value literal.Value) (shot []byte, err error) {
	if value.Kind == literal.Object {
		return nil, f.visitObject(path, value)
	}
	b, holdsShots, holdsMore := block{bin: bin{line: value.Line}}, false, false
	err = f.scanner.Each(func(_, item literal.Value) error {
		switch {
		case item.Kind == literal.Atom && (item.Text == "0" || item.Text == "1"):
			shot = append(shot, item.Text[0])
			return nil
		case item.Kind == literal.List || item.Kind == literal.Object:
			bits, err := f.visit(append(path, listItem), item)
			if err != nil {
				return err
			}
			item.Kind, item.Text = literal.String, string(bits)
		}
		holdsMore = true
		if o, err := parseOutcome(item.Text); err == nil && item.Kind == literal.String {
			holdsShots = true
			b.addOutcome(o, 1, item.Line)
		} else {
			b.fail(item, "is not a shot, such as \"010\" or [0, 1, 0]")
		}
		return nil
	})
	if err != nil || !holdsMore {
		return shot, err
	}
	if len(shot) > 0 {
		b.fail(literal.Value{Text: string(shot[:1]), Line: value.Line}, "is a number among the shots; write it in quotation marks")
	}
	if holdsShots {
		err = f.keep(&b, path)
	}
	return nil, err
}

func (f *finder) visitObject(path []string, object literal.Value) error {
	b, holdsCounts, first := block{bin: bin{line: object.Line}}, false, len(f.blocks)
	err := f.scanner.Each(func(key, value literal.Value) error {
		name := strings.ToLower(strings.TrimSpace(key.Text))
		switch o, notOutcome := parseOutcome(name); {
		case name == "header" && value.Kind == literal.Object:
			return f.visitHeader(&b)
		case value.Kind == literal.List || value.Kind == literal.Object:
			if notOutcome == nil {
				b.fail(key, "has a list or an object in place of a count")
			}
			return f.visitMember(path, key, value)
		case key.Kind != literal.String:
			holdsCounts = true
			b.fail(key, "is a key without quotation marks, which may be decimal or binary; write outcomes as strings of bits")
		case notOutcome == nil:
			holdsCounts = true
			count, err := strconv.ParseFloat(value.Text, 64)
			if err != nil || !(count >= 0 && count <= maxCount) {
				b.fail(value, notACount)
			}
			b.addOutcome(o, count, key.Line)
		case slices.Contains(settingKeys, name) && value.Kind == literal.String:
			b.name = value.Text
		case errors.Is(notOutcome, errRounded) || errors.Is(notOutcome, errTooLong):
			holdsCounts = true
			b.fail(key, notOutcome.Error())
		case !slices.Contains(totalKeys, name):
			b.fail(key, "is not a string of 0 and 1; write outcomes in binary, or in hexadecimal after 0x")
			return f.visitMember(path, key, value)
		}
		return nil
	})
	if err == nil && holdsCounts {
		err = f.keep(&b, path)
	}
	for _, inner := range f.blocks[first:] {
		if len(inner.path) <= len(path)+2 && !slices.Contains(inner.path[len(path):], listItem) {
			inner.name = cmp.Or(inner.name, b.name)
		}
	}
	return err
}

// visitHeader takes the name of a Qiskit circuit, if it is that of a setting.
func (f *finder) visitHeader(b *block) error {
	return f.scanner.Each(func(key, value literal.Value) error {
		if _, found := f.names.find(value.Text); found && key.Text == "name" {
			b.name, f.circuits = value.Text, true
		}
		return nil
	})
}

// visitMember makes sure that no setting is passed over in silence.
func (f *finder) visitMember(path []string, key, value literal.Value) error {
	if slices.Contains(metadataKeys, strings.ToLower(key.Text)) {
		return nil
	}
	path, before := append(path, key.Text), len(f.blocks)
	if value.Kind == literal.List || value.Kind == literal.Object {
		if _, err := f.visit(path, value); err != nil {
			return err
		}
	}
	if letters, _ := spellPauli(key.Text); len(f.blocks) > before || len(letters) < 2 || strings.Trim(letters, "IXYZ") != "" {
		return nil
	}
	var b block
	b.fail(key, `has neither counts, such as {"01": 12}, nor shots, such as ["01", "11"]`)
	return f.keep(&b, path)
}
