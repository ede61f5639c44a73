// Package selection is the third stage of reading measurements. It decides which of the
// counts that were found are the experiment, which setting each has, and which bits are the qubits.
package selection

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
)

// Chosen is the sets that are the experiment, each with its setting.
type Chosen struct {
	Sets         []*candidate.Set
	Calibrations []*candidate.Set // the runs of known states, which are no part of it
	Qubits       int              // that the settings or the user state, or zero
	Bits         *BitReader       // reads the qubits of the sets' outcomes
	Format       candidate.Format // empty if there are no sets
	DoubtsOrder  bool             // their outcomes may well have the first qubit on the right
}

// chooser applies the user's options to what was found.
type chooser struct {
	found   *candidate.Found
	options candidate.Options
	log     *remarks.Log
	bits    *BitReader
}

// Choose decides which of the sets are meant, which setting each has, and which bits are the qubits.
func Choose(all *candidate.Found, options candidate.Options, log *remarks.Log) (c Chosen, err error) {
	r := &chooser{found: all, options: options, log: log, bits: &BitReader{Options: options, Log: log}}
	c.Bits, c.Qubits = r.bits, options.Qubits
	if c.Sets, c.Calibrations = r.setAsideCalibration(); len(c.Sets) == 0 {
		return c, nil
	}
	if c.Sets, err = r.withTrait(c.Sets); err != nil || len(c.Sets) == 0 {
		return c, err
	}
	if c.Sets, err = r.choose(c.Sets); err != nil {
		return c, err
	}
	if err := r.checkWidths(c.Sets); err != nil {
		return c, err
	}
	c.Format, c.DoubtsOrder = r.noteFormat(c.Sets)
	if err := r.assign(c.Sets); err != nil {
		return c, err
	}
	r.noteSources(c.Sets)
	if i := slices.IndexFunc(c.Sets, func(s *candidate.Set) bool { return len(s.Setting.Letters) > 1 }); i >= 0 {
		c.Qubits = len(c.Sets[i].Setting.Letters)
	}
	if err := r.bits.chooseRegisters(c.Sets, c.Qubits); err != nil {
		return c, err
	}
	r.noteRepeats(c.Sets)
	r.bits.noteOrder(c.Sets, c.Qubits)
	return c, nil
}

// setAsideCalibration splits the sets into the data and the runs that calibrate
// the readout: those at the options' path, and those whose names say so.
func (r *chooser) setAsideCalibration() (data, calibrations []*candidate.Set) {
	asked := candidate.ParsePicks(r.options.Calibration)
	for _, s := range r.found.Sets {
		index, _ := asked.Find(s.Path)
		if index >= 0 || s.Calibrating && (s.Naming == candidate.Unnamed || s.Prepared != "") {
			calibrations = append(calibrations, s)
		} else {
			data = append(data, s)
		}
	}
	hasData := r.found.Tally.Size() > 0 || slices.ContainsFunc(data, func(s *candidate.Set) bool { return !s.Doubtful })
	if !hasData && len(asked) == 0 { // the word has some other meaning in this file
		return r.found.Sets, nil
	}
	return data, slices.DeleteFunc(calibrations, func(s *candidate.Set) bool { return s.Doubtful })
}

// checkWidths refuses sets of different N, such as those of a study of scaling.
func (r *chooser) checkWidths(sets []*candidate.Set) error {
	known := slices.DeleteFunc(slices.Clone(sets), func(s *candidate.Set) bool { return s.KnownWidth() == 0 })
	for _, s := range known {
		if first := known[0]; s.KnownWidth() != first.KnownWidth() {
			choices := splits(sets, first, s)
			if key, values := telling(sets, first, s); key != "" && first.Row != nil {
				choices = remarks.Conditions(key, values, "only the rows that have this")
			} else if r.found.PickedRows {
				choices = nil
			}
			return remarks.Offering(fmt.Errorf("the outcomes have %d bits at %s and %d at %s", first.KnownWidth(), textfile.Quoted(first.String()),
				s.KnownWidth(), textfile.Quoted(s.String())), choices...)
		}
	}
	return nil
}

// noteFormat returns the format of the chosen sets, and whether their bit order is in doubt.
func (r *chooser) noteFormat(sets []*candidate.Set) (format candidate.Format, doubtsOrder bool) {
	format = sets[0].Format
	if format == candidate.SDKOutput && sets[0].Naming != candidate.Unnamed {
		format = candidate.CountsJSON
	}
	for _, s := range sets {
		// A file that leaves out its settings comes straight from an SDK, as do numbers for outcomes.
		numeric := r.options.Outcomes == bitstring.Decimal || strings.HasPrefix(s.Outcomes.First(), "0x")
		doubtsOrder = doubtsOrder || s.Order == "" && (s.Naming == candidate.Unnamed || numeric || len(s.Registers) > 1 || r.found.MentionsQiskit)
		if s.Remark.Text != "" {
			r.log.Remark(s.Remark.Warning, "%s", s.Remark.Text)
		}
	}
	return format, doubtsOrder
}

// withTrait returns the sets that a --pick such as backend=ibm_fez asks for. Those
// without such a member stay, since all runs may share them.
func (r *chooser) withTrait(all []*candidate.Set) ([]*candidate.Set, error) {
	key, wanted, isCondition := strings.Cut(r.options.Pick, "=")
	if !isCondition {
		return all, nil
	}
	var kept []*candidate.Set
	anyHas, anyFits := false, false
	for _, s := range all {
		value, found := s.Trait(strings.TrimSpace(key))
		fits := found && isSameValue(value, strings.TrimSpace(wanted))
		if anyHas, anyFits = anyHas || found, anyFits || fits; fits || !found {
			kept = append(kept, s)
		}
	}
	switch {
	case r.found.PickedRows: // a table has shown that it is a condition, and that something fits it
	case !anyHas: // it is a path with = in it
		return all, nil
	case !anyFits:
		return nil, fmt.Errorf("no counts have %s beside them", textfile.Quoted(r.options.Pick))
	}
	if !r.found.PickedRows || len(kept) < len(all) {
		r.log.Remark(!anyFits, "Only the counts with %s beside them were read.", textfile.Excerpt(r.options.Pick))
	}
	r.options.Pick = "" // it is no path
	r.log.Use(remarks.PickFlag)
	return kept, nil
}

// isSameValue compares words in any letter case, and numbers in any spelling, such as 0 and 0.0. Whole numbers
// are compared by their digits, since they may be long identifiers or strings of bits.
func isSameValue(a, b string) bool {
	x, errA := strconv.ParseFloat(a, 64)
	y, errB := strconv.ParseFloat(b, 64)
	return strings.EqualFold(a, b) || errA == nil && errB == nil && x == y && strings.Contains(a+b, ".")
}

// telling returns the trait that tells a from b and splits the sets into the fewest
// parts, which is seldom a time or a derived number. It is empty if there is none.
func telling(sets []*candidate.Set, a, b *candidate.Set) (best string, values []string) {
	for _, trait := range a.Traits() {
		key := trait[0]
		if other, found := b.Trait(key); !found || other == trait[1] || candidate.NamesShots(key) || strings.Contains(key, "=") {
			continue
		}
		var seen []string
		for _, s := range sets[:min(len(sets), candidate.MaxFamilies)] {
			if value, found := s.Trait(key); found && !slices.Contains(seen, value) {
				seen = append(seen, value)
			}
		}
		if len(seen) > 0 && (best == "" || len(seen) < len(values)) {
			best, values = key, seen
		}
	}
	return best, values
}

// noteRepeats warns of sets that are added up although they may be different experiments.
func (r *chooser) noteRepeats(sets []*candidate.Set) {
	seen := map[basis.Setting]*candidate.Set{}
	for _, s := range sets {
		earlier := seen[s.Setting.Short()]
		seen[s.Setting.Short()] = s
		if earlier == nil || s.Naming == candidate.Unnamed || earlier.String() == s.String() {
			continue
		}
		places := remarks.Abridged(earlier.String(), s.String())
		key, values := telling(sets, earlier, s)
		if key == "" {
			r.log.Warn("The counts at %s have one setting, and were added up. If they are different experiments, --pick one.", places)
			r.log.Offer(splits(sets, earlier, s)...)
			return
		}
		r.log.Warn("The counts at %s have one setting, and were added up although they differ in %s. %s", places, textfile.Quoted(key), remarks.PickOne(key, values[0]))
		r.log.Offer(remarks.Conditions(key, values, "only the counts that have this beside them")...)
		return
	}
}
