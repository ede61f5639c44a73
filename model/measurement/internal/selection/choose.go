package selection

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/report"
)

// choose returns the sets that are the experiment's data, in order.
func (r *chooser) choose(all []*candidate.Set) ([]*candidate.Set, error) {
	families, offered := Group(all), len(r.log.Suggestions)
	choices := candidates(best(families, frequencies), all)
	if len(choices) > 1 {
		r.log.Offer(choices...)
	}
	if r.options.Pick != "" {
		r.log.Use(remarks.PickFlag)
		picked, outright := Pick(all, r.options.Pick)
		if len(picked) == 0 {
			return nil, remarks.Offering(fmt.Errorf("there are no counts at %s", textfile.Quoted(r.options.Pick)), choices...)
		}
		if outright {
			return picked, nil
		}
		families = Group(picked)
	}
	chosen, err := r.chooseFamilies(best(families, counts), all)
	if err != nil {
		kept, summaries := r.withoutSummaries(all)
		if len(summaries) == 0 {
			return nil, err
		}
		r.log.Suggestions = r.log.Suggestions[:offered]
		r.log.Note("What stands at %s only repeats the most frequent outcomes of other counts, and was left out.", remarks.Abridged(summaries...))
		return r.choose(kept)
	}
	return setsOf(chosen), r.checkLeftOut(families, chosen, all)
}

// best returns the families whose standing is the highest, or at least enough.
func best(families []*Family, enough int) []*Family {
	top := 0
	for _, f := range families {
		top = max(top, f.standing())
	}
	return slices.DeleteFunc(slices.Clone(families), func(f *Family) bool { return f.standing() < min(top, enough) })
}

// chooseFamilies takes all that name their settings, or else the only one.
func (r *chooser) chooseFamilies(families []*Family, all []*candidate.Set) ([]*Family, error) {
	named := slices.DeleteFunc(slices.Clone(families), func(f *Family) bool { return !f.named() })
	if len(named) == 0 && len(families) == 1 {
		return families, nil
	}
	if len(named) == 0 || haveRivals(named) {
		return nil, refuseRivals(families, named, all)
	}
	// Such as z_counts and a list whose phases --settings gives.
	rest := slices.DeleteFunc(slices.Clone(families), (*Family).named)
	listed := len(r.options.Settings)
	onlyInferred := !slices.ContainsFunc(setsOf(named), func(s *candidate.Set) bool { return s.Naming == candidate.Exact })
	if len(rest) == 1 && onlyInferred && (listed == len(setsOf(families)) || listed == len(rest[0].Sets) && listed != len(setsOf(named))) {
		return families, nil
	}
	return named, nil
}

func haveRivals(families []*Family) bool {
	seen := map[basis.Setting]bool{}
	for i, f := range families {
		for setting := range f.settings {
			if seen[setting] {
				return true
			}
			seen[setting] = true
		}
		if slices.ContainsFunc(families[:min(i, candidate.MaxFamilies)], f.rivals) {
			return true
		}
	}
	return false
}

func refuseRivals(families, named []*Family, all []*candidate.Set) error {
	whole := setsOf(families)
	if len(named) > 0 {
		families = named
	}
	choices := candidates(families, all)
	if path := sharedPath(whole); path != "" && len(named) > 0 && len(setsOf(named)) < len(whole) {
		choices = slices.Insert(choices, 0, remarks.Suggest(remarks.PickFlag, path, describe(whole)))
	}
	if len(named) == 0 && len(families) <= remarks.MaxChoices && !slices.ContainsFunc(families, func(f *Family) bool { return len(f.Sets) > 1 }) {
		choices = append(choices, remarks.Suggest(remarks.PickFlag, PickFor(families, all), "all of them, in this order"))
	}
	if sets := setsOf(families); sets[0].File != sets[len(sets)-1].File {
		return remarks.Offering(errors.New("the files seem to hold several experiments; name only those of one, or --pick them"), splits(sets, sets[0], sets[len(sets)-1])...)
	}
	var places []string
	for _, f := range families {
		places = append(places, f.String())
	}
	return remarks.Offering(fmt.Errorf("there are counts in several places (%s), so --pick has to say which are meant", remarks.Abridged(places...)), choices...)
}

// checkLeftOut makes sure that no counts are passed over in silence.
func (r *chooser) checkLeftOut(families, chosen []*Family, all []*candidate.Set) error {
	var places []string
	serious, taken := false, map[*Family]bool{}
	for _, f := range chosen {
		taken[f] = true
	}
	for _, f := range families {
		if taken[f] {
			continue
		}
		if s := f.Sets[0]; slices.ContainsFunc(chosen[:min(len(chosen), candidate.MaxFamilies)], func(c *Family) bool { return c.hasSlip(s) }) {
			if s.Hollow {
				return remarks.InFile(s.File, s.Outcomes(nil))
			}
			fault := textfile.Faultf(s.Line, "the key %s %s", textfile.Quoted(s.Path[len(s.Path)-1]), basis.NotASetting)
			return remarks.InFile(s.File, remarks.Offering(fault, remarks.Suggest(remarks.PickFlag, PickFor(chosen, all), describe(setsOf(chosen)))))
		}
		if f.all(func(s *candidate.Set) bool { return s.Doubtful || s.Aside && s.Outcomes.First() == "" }) {
			continue
		}
		places = append(places, f.String())
		serious = serious || f.standing() == counts && (len(f.Sets) > 1 || len(f.pattern) == len(chosen[0].pattern)) || f.standing() == frequencies && f.named() && !slices.ContainsFunc(chosen, f.rivals)
	}
	if len(places) > 0 {
		r.log.Remark(serious, "What stands at %s was left out, as derived or without a setting. --pick chooses what is read.", remarks.Abridged(places...))
	}
	return nil
}

// hasSlip reports whether s stands among the family's keys and looks like one of
// them, but was not read as one: a misspelt setting, or a setting without counts.
func (f *Family) hasSlip(s *candidate.Set) bool {
	at := len(s.Path) - 1
	for !s.Hollow && at > 0 && at < len(f.pattern) && s.Pattern[at] == f.pattern[at] {
		at-- // past keys such as "counts" that all have
	}
	if at < 0 || at >= len(f.pattern) || f.pattern[at] != "*" || !f.Sets[0].Keyed || !slices.Equal(s.Pattern[:at], f.pattern[:at]) {
		return false
	}
	return s.Hollow || !s.Doubtful && s.Naming == candidate.Unnamed && !realWord().MatchString(s.Path[at])
}

// realWord matches a key with three letters that no setting has.
var realWord = lazy.Regexp(`(?i)([a-hj-w].*){3}`)

// noteSources says what was read from where, unless that goes without saying.
func (r *chooser) noteSources(sets []*candidate.Set) {
	families := Group(sets)
	if len(families) == 1 && len(sets) == len(r.found.Sets) && !slices.ContainsFunc(sets, func(s *candidate.Set) bool { return s.Naming == candidate.Inferred }) {
		return
	}
	var parts []string
	for _, f := range families[:min(len(families), remarks.MaxChoices)] {
		parts = append(parts, describe(f.Sets)+" from "+remarks.Abridged(f.String()))
	}
	if len(families) > remarks.MaxChoices {
		parts = append(parts, fmt.Sprintf("and more from %d other places", len(families)-remarks.MaxChoices))
	}
	if slices.ContainsFunc(sets, func(s *candidate.Set) bool { return s.Loose }) {
		r.log.Warn("Read %s, going by their names. If these are not the settings, give --settings.", strings.Join(parts, "; "))
	} else {
		r.log.Note("Read %s.", strings.Join(parts, "; "))
	}
	if slices.ContainsFunc(sets, func(s *candidate.Set) bool { return s.Naming == candidate.Inferred && s.Setting.ByPhase }) {
		r.log.Note(basis.PhaseNote)
	}
	if slices.ContainsFunc(sets, func(s *candidate.Set) bool { return s.Naming == candidate.Inferred && s.Setting.ByPhase && s.Tilted }) {
		r.log.Warn("The file's theta was not used, so the axes lie on the equator. If it is their polar angle, give --settings with THETA:PHI for each.")
	}
	if slices.ContainsFunc(sets, func(s *candidate.Set) bool {
		return s.Naming == candidate.Inferred && s.Setting.Letters == "" && !s.Setting.ByPhase
	}) {
		// A Bell test has these two names for the angles of its two analysers.
		r.log.Remark(sets[0].KnownWidth() == 2, "The angles theta and phi were taken as the polar angle and the azimuth of one axis, along which every qubit is measured.")
	}
}

// splits returns a --pick for each branch at the first step where two sets part.
func splits(sets []*candidate.Set, a, b *candidate.Set) (choices []report.Suggestion) {
	length := sharedSteps(a.Path, b.Path) + 1
	var branches []string
	members := map[string][]*candidate.Set{}
	for _, s := range sets {
		branch := strings.Join(s.Path[:min(length, len(s.Path))], "/")
		if members[branch] == nil {
			branches = append(branches, branch)
		}
		members[branch] = append(members[branch], s)
	}
	for _, branch := range branches[:min(len(branches), remarks.MaxChoices)] {
		choices = append(choices, remarks.Suggest(remarks.PickFlag, branch, describe(members[branch])))
	}
	return choices
}

// Pick returns the sets at the given paths, in the order of the paths. They are
// picked outright if the paths leave no further choice to make.
func Pick(all []*candidate.Set, paths string) (picked []*candidate.Set, outright bool) {
	p := candidate.ParsePicks(paths)
	byPick := make([][]*candidate.Set, len(p))
	outright = true
	for _, s := range all {
		index, whole := p.Find(s.Path)
		if index >= 0 && (whole || len(p) == 1 || !s.Doubtful && !s.Aside) {
			byPick[index], outright = append(byPick[index], s), outright && (whole || len(p) > 1)
		}
	}
	for _, sets := range byPick {
		if families := Group(sets); len(families) == 1 {
			sets = families[0].Sets // in the order of their numbers
		}
		picked = append(picked, sets...)
	}
	return picked, outright
}

// withoutSummaries leaves out each set that only repeats the most frequent outcomes of another.
func (r *chooser) withoutSummaries(all []*candidate.Set) (kept []*candidate.Set, summaries []string) {
	if len(all) > candidate.MaxFamilies {
		return all, nil
	}
	histograms := make([]map[string]float64, len(all))
	for i, s := range all {
		histograms[i] = map[string]float64{}
		if err := s.Outcomes(func(e sdk.Entry) error { histograms[i][e.Text] += e.Count; return nil }); err != nil {
			clear(histograms[i])
		}
	}
	for i, s := range all {
		if slices.ContainsFunc(histograms, func(whole map[string]float64) bool { return isTopOf(histograms[i], whole) }) {
			summaries = append(summaries, s.String())
		} else {
			kept = append(kept, s)
		}
	}
	return kept, summaries
}

// isTopOf reports whether some counts are the largest of others, and not all of them.
func isTopOf(part, whole map[string]float64) bool {
	if len(part) == 0 || len(part) >= len(whole) {
		return false
	}
	least, shared := slices.Min(slices.Collect(maps.Values(part))), 0
	for text, count := range whole {
		if own, listed := part[text]; listed && own == count {
			shared++
		} else if count > least {
			return false
		}
	}
	return shared == len(part) && least > 1
}
