package measurement

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
)

// readBlocks reads counts JSON, which names its settings, or the output of an
// SDK, whose counts take the settings of the options in order.
func readBlocks(scanner *literal.Scanner, options Options) (*File, error) {
	names := newDirectory(options.Settings)
	f := finder{scanner: scanner, names: names}
	err := scanner.Documents(func(key, value literal.Value) error {
		if _, named := names.find(key.Text); named {
			return f.visitMember(nil, key, value)
		}
		_, err := f.visit(make([]string, 0, literal.MaxDepth+1), value)
		return err
	})
	if err != nil {
		return nil, err
	}
	file := &File{Format: CountsJSON}
	blocks, settings, err := namedBlocks(f.blocks, names)
	if err == nil && blocks == nil {
		file.Format = SDKOutput
		blocks, settings, err = orderedBlocks(f.blocks, options)
	}
	if err != nil {
		return nil, err
	}
	var t tally
	for i, block := range blocks {
		b, err := t.bin(Setting{Letters: settings[i].Letters, Axis: settings[i].Axis}, block.line)
		if err != nil {
			return nil, err
		}
		b.absorb(&block.bin)
		t.merge(block.survey)
	}
	if err := file.finish(&t, options); err != nil {
		return nil, err
	}
	if (file.Format == SDKOutput || f.circuits) && options.Order == "" && file.Data.PerQubit() {
		file.Warnf("The first qubit was taken to be the leftmost bit, as in Braket. Qiskit puts it on the right: give --bit-order right or left.")
	}
	return file, nil
}

// label returns what names the block's setting, and its path with that left open.
func (b *block) label() (name, place string) {
	path := slices.Clone(b.path)
	for i, key := range slices.Backward(path) {
		if b.name == "" && key != listItem && !slices.Contains(wrapperKeys, strings.ToLower(key)) {
			path[i] = "*"
			return key, strings.Join(path, "/")
		}
	}
	return b.name, strings.Join(path, "/")
}

// namedBlocks returns the blocks that stand where some block has the name of a
// setting, or nil if none has.
func namedBlocks(all []*block, names directory) (blocks []*block, settings []Setting, err error) {
	var places []string
	for _, b := range all {
		name, place := b.label()
		if _, found := names.find(name); found && len(places) < maxPlaces && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	if len(places) == 0 {
		return nil, nil, nil
	}
	chosen, err := choosePlace(places)
	if err != nil {
		return nil, nil, err
	}
	for _, b := range all {
		name, place := b.label()
		setting, found := names.find(name)
		switch {
		case place != chosen && (!found || b.err == nil):
			continue
		case name == "":
			return nil, nil, textfile.Faultf(b.line, "these counts do not name their setting, as others in the file do")
		case !found:
			return nil, nil, textfile.Faultf(b.line, "the key %s %s", textfile.Quoted(name), notASetting)
		case b.err != nil:
			return nil, nil, b.err
		}
		blocks, settings = append(blocks, b), append(settings, setting)
	}
	return blocks, settings, nil
}

func orderedBlocks(all []*block, options Options) (blocks []*block, settings []Setting, err error) {
	var places []string
	for _, b := range all {
		if place := strings.Join(b.path, "/"); len(places) < maxPlaces && !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	if len(places) == 0 {
		return nil, nil, errors.New(`the file holds no counts in a known shape, such as {"XXZ": {"010": 12}} or [{"010": 12}]`)
	}
	chosen, err := choosePlace(places)
	if err != nil {
		return nil, nil, err
	}
	for _, b := range all {
		if strings.Join(b.path, "/") == chosen {
			if blocks = append(blocks, b); b.err != nil {
				return nil, nil, b.err
			}
		}
	}
	if settings = options.Settings; options.AllPauli {
		settings = allPauli(len(blocks))
	}
	switch {
	case len(settings) == 0:
		return nil, nil, fmt.Errorf("the file does not name the settings of its %d sets of counts; give --plan or --settings", len(blocks))
	case len(settings) != len(blocks):
		return nil, nil, fmt.Errorf("the file has %d sets of counts for %d settings", len(blocks), len(settings))
	}
	return blocks, settings, nil
}

// maxPlaces is enough to know that a choice is ambiguous.
const maxPlaces = 16

// choosePlace returns where in the documents the counts are. Qiskit and Braket
// list the same shots twice, as counts and one by one.
func choosePlace(places []string) (string, error) {
	if len(places) == 1 {
		return places[0], nil
	}
	counts := slices.DeleteFunc(slices.Clone(places), func(place string) bool { return !strings.HasSuffix(strings.ToLower(place), "counts") })
	if len(counts) == 1 && len(places) < maxPlaces {
		holder := counts[0][:strings.LastIndex(counts[0], "/")+1]
		isCopy := func(place string) bool {
			key, beside := strings.CutPrefix(place, holder)
			return place == counts[0] || beside && slices.Contains(wrapperKeys, strings.ToLower(key))
		}
		if !slices.ContainsFunc(places, func(place string) bool { return !isCopy(place) }) {
			return counts[0], nil
		}
	}
	return "", fmt.Errorf("there are counts both at %s and at %s; keep one set in the file", textfile.Quoted(places[0]), textfile.Quoted(places[1]))
}
