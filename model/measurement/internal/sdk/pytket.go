package sdk

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
)

// isPytket recognises BackendResult.to_dict. An outcome is a list of bytes that begins at
// the top bit, and its column j belongs to the bit that "bits" lists at j.
func isPytket(result literal.Value) bool {
	return result.Has("shots", "array") || result.Get("counts").First().Has("outcome", "array")
}

func (r *reader) readPytket(result literal.Value) {
	type bit struct {
		register string
		index    []int
	}
	var bits []bit
	for _, entry := range result.Get("bits").Items() {
		parts := append(entry.List(), literal.Value{}, literal.Value{})
		index, ok := parts[1].Ints(maxShots)
		r.Check(ok, entry.Line, `an entry of "bits"`+damaged)
		bits = append(bits, bit{parts[0].Text, index})
	}
	if r.Check(len(bits) > 0 && len(bits) <= maxWidth, result.Line, `the list "bits"`+damaged); !r.OK() {
		return
	}
	r.Width, r.Outcomes = len(bits), pytketOutcomes(result, len(bits))
	byName := func(a, b bit) int {
		return cmp.Or(strings.Compare(a.register, b.register), slices.Compare(a.index, b.index))
	}
	for _, place := range sortedPlaces(bits, byName) {
		r.addTo(bits[place].register, place)
	}
}

func pytketOutcomes(result literal.Value, width int) Outcomes {
	return func(add func(Entry) error) error {
		var bits []byte
		addRows := func(outcomes literal.Value, count float64) error {
			for _, row := range outcomes.Get("array").Items() {
				bytes, ok := row.Ints(255)
				if !ok || len(bytes) != (width+7)/8 {
					return textfile.Faultf(row.Line, "a row of an outcome array"+damaged)
				}
				bits = bits[:0]
				for _, x := range bytes {
					bits = appendByte(bits, byte(x), 8)
				}
				if err := add(Entry{string(bits[:width]), count, row.Line}); err != nil {
					return err
				}
			}
			return nil
		}
		if result.Has("shots", "array") {
			return addRows(result.Get("shots"), 1)
		}
		for _, entry := range result.Get("counts").Items() {
			count, ok := entry.Get("count").Int(maxShots)
			if !ok || !entry.Has("outcome", "array") {
				return textfile.Faultf(entry.Line, "the count or the outcome of an entry"+damaged)
			}
			if err := addRows(entry.Get("outcome"), float64(count)); err != nil {
				return err
			}
		}
		return nil
	}
}
