package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
)

// A label is often written once for a block of rows, or in merged cells, which keep it in their first row.

// block is a column of labels, and what it has shown so far.
type block struct {
	place    int
	label    string // the last one
	written  bool   // in the row before
	repeated int    // the first line that has the label of the row before
	carried  int    // the first line that has none
}

// Carry lets an empty cell in these columns stand for the label above it. That holds only for a column
// that never has one label in two rows running, since elsewhere an empty cell is a slip.
// Of a column that is joined from several, one part must be new in each row.
func (r *Reader) Carry(columns ...Column) {
	for _, column := range columns {
		for _, place := range append([]int{r.places[column]}, r.joined[column]...) {
			r.blocks = append(r.blocks, block{place: place})
		}
	}
}

// IsJoined reports whether a column is made of several.
func (h Header) IsJoined(column Column) bool { return len(h.joined[column]) > 0 }

// Carried reports whether a label was carried down.
func (r *Reader) Carried() bool {
	return slices.ContainsFunc(r.blocks, func(b block) bool { return b.carried > 0 })
}

// IsCarried reports whether the current row has taken a label from above.
func (r *Reader) IsCarried() bool {
	return slices.ContainsFunc(r.blocks, func(b block) bool { return b.label != "" && !b.written })
}

func (r *Reader) carryLabels() error {
	isNew := func(b block) bool { return r.cellAt(b.place) != "" && r.cellAt(b.place) != b.label }
	mayCarry := len(r.joined) == 0 || len(r.blocks) == 1 || slices.ContainsFunc(r.blocks, isNew)
	for i := range r.blocks {
		b := &r.blocks[i]
		for r.source.Comma == '\t' && len(r.cells) <= b.place { // a sheet leaves out the empty cells at the end of a row
			r.cells = append(r.cells, "")
		}
		switch label := r.cellAt(b.place); {
		case label != "":
			if b.written && label == b.label {
				b.repeated = cmp.Or(b.repeated, r.Line)
			}
			b.label, b.written = label, true
		case mayCarry && b.repeated == 0 && b.label != "" && b.place < len(r.cells):
			r.cells[b.place], b.written = b.label, false
			if picked := r.Under(r.onlyTitle); r.onlyTitle == "" || picked == "" || strings.EqualFold(picked, r.onlyCell) {
				b.carried = cmp.Or(b.carried, r.Line)
			}
		}
		if b.carried > 0 && b.repeated > 0 {
			return textfile.Faultf(b.carried, "a label is missing, which line %d has although it repeats the row before", b.repeated)
		}
	}
	if !slices.ContainsFunc(r.blocks, func(b block) bool { return b.repeated == 0 }) {
		r.blocks = nil // no label can be carried any more
	}
	return nil
}

func (r *Reader) checkBlocks() error {
	if r.passedBlank && r.Carried() {
		return fmt.Errorf("the column %s has empty cells, so it is not clear which rows are picked; fill it in", textfile.Quoted(r.onlyTitle))
	}
	return nil
}
