package extract

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/unpack"
	"github.com/symscope/symscope/model/report"
)

// readPrinted keeps the counts of a notebook at paths such as 3/1, the first in cell 3. Notebooks mix
// simulators and devices, so several sets are joined only if the settings or a pick ask for that.
func (r *extractor) readPrinted(outputs []unpack.Printed) error {
	var sets []*candidate.Set
	var listed []string
	inCell := map[int]int{}
	for _, output := range outputs {
		p := r.Root.Item(output.Cell).Item(inCell[output.Cell] + 1)
		r.readCaption(&p, output.Before)
		var s *candidate.Set
		if values, err := literal.Parse(strings.NewReader(output.Text), output.Line); err != nil || strings.Contains(output.Text, "...") {
			s = candidate.FailedSet(p, output.Line, textfile.Faultf(output.Line, "the counts in cell %d are cut short or damaged; print them in full", output.Cell))
		} else if s = r.countsIn(p, values.Get("")); s == nil || s.Doubtful {
			continue
		}
		inCell[output.Cell]++
		sets = append(sets, s)
		listed = append(listed, strings.TrimSuffix(fmt.Sprintf("%s after %s", s, textfile.Quoted(output.Before)), ` after ""`))
	}
	wanted := len(r.Options.Settings)
	if r.Options.AllPauli {
		wanted = len(basis.AllPauli(len(sets)))
	}
	switch {
	case len(sets) == 0:
		return remarks.NoDataError("no output of the notebook has counts of two bits or more, such as {'01': 12}")
	case len(sets) > 1 && len(sets) != wanted && r.Options.Pick == "":
		return refuseCells(sets, listed, wanted)
	case r.Options.Pick == "":
		r.Log.Note("The notebook's counts were read in this order, by CELL/NUMBER: %s.", remarks.Abridged(listed...))
	}
	return r.Keep(sets...)
}

var printedShots = lazy.Regexp(`(?i)shots["']? ?[:=] ?(\d+)|(\d+) shots`)

// readCaption takes the setting and the shots from what was printed before some counts.
// In more than two words, a letter such as X may as well be a gate.
func (r *extractor) readCaption(p *candidate.Place, caption string) {
	p.Caption = caption
	r.NameByLabel(p, caption)
	p.Loose = p.Loose || p.Naming == candidate.Inferred && len(strings.Fields(caption)) > 2
	if parts := printedShots().FindStringSubmatch(caption); parts != nil {
		p.StatedShots, _ = strconv.ParseFloat(parts[1]+parts[2], 64)
	}
}

// refuseCells lists the sets by cell, and offers the cells that have as many as are wanted.
func refuseCells(sets []*candidate.Set, listed []string, wanted int) error {
	const most = 20
	var choices []report.Suggestion
	for i, s := range sets[:min(len(sets), most)] {
		cell := strings.Join(s.Path[:len(s.Path)-1], "/")
		size := len(slices.DeleteFunc(slices.Clone(sets), func(other *candidate.Set) bool { return !strings.HasPrefix(other.String(), cell+"/") }))
		if s.Path[len(s.Path)-1] == "1" && (wanted == 0 || size == wanted) {
			choices = append(choices, remarks.Suggest(remarks.PickFlag, cell, "the cell with "+numeral.Counted(size, "set", "sets")+", from "+listed[i]))
		}
	}
	if len(listed) > most {
		listed = append(listed[:most], fmt.Sprintf("and %d more", len(listed)-most))
	}
	return remarks.Offering(fmt.Errorf("the notebook has %d sets of counts, by CELL/NUMBER: %s. Say with --pick which belong together, or give --settings for all",
		len(sets), strings.Join(listed, "; ")), choices...)
}
