package selection

import (
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/report"
)

// Family is the sets that have one pattern, such as the items of a list.
type Family struct {
	pattern []string
	Sets    []*candidate.Set
	// settings holds those that the sets name, without their rounding.
	settings map[basis.Setting]bool
}

func (f *Family) String() string {
	if len(f.Sets) == 1 {
		return f.Sets[0].String()
	}
	return strings.Join(f.pattern, "/")
}

func (f *Family) named() bool { return len(f.settings) > 0 }

func (f *Family) all(holds func(*candidate.Set) bool) bool {
	return !slices.ContainsFunc(f.Sets, func(s *candidate.Set) bool { return !holds(s) })
}

// The standings, by what a family holds.
const hollow, doubtful, frequencies, counts = 0, 1, 2, 3

// standing ranks a family by how likely it is to be the measured counts.
func (f *Family) standing() int {
	switch {
	case f.all(func(s *candidate.Set) bool { return s.Hollow }):
		return hollow
	case f.all(func(s *candidate.Set) bool { return s.Aside || s.Doubtful }):
		return doubtful
	case f.all(func(s *candidate.Set) bool { return s.Frequencies }):
		return frequencies
	}
	return counts
}

var (
	number = lazy.Regexp(`\d+`)
	// identifier is a key such as a job's, whose characters say nothing about the order.
	identifier = lazy.Regexp(`(?i)[0-9a-f]{8}-[0-9a-f]{4}|\d[a-z]+\d[a-z0-9]{10}|[a-z0-9]{10}\d[a-z]+\d`)
)

// Group sorts sets into families. Keys without a setting that differ only in a
// number, such as job-0 and job-1, are like the indices of a list.
func Group(sets []*candidate.Set) (families []*Family) {
	byPattern := map[string]*Family{}
	perFile := map[string]int{}
	for _, s := range sets {
		if !s.Doubtful && !s.Aside {
			perFile[s.File]++
		}
	}
	for _, s := range sets {
		pattern := slices.Clone(s.Pattern)
		if s.File != "" && perFile[s.File] == 1 && !s.Doubtful && !s.Aside {
			pattern = pattern[:1] // files with one set each belong together, however they wrap it
		}
		for i, step := range pattern {
			if s.Naming == candidate.Unnamed && step != "*" && identifier().MatchString(step) {
				pattern[i] = "*"
			} else if s.Naming == candidate.Unnamed && step != "*" {
				pattern[i] = number().ReplaceAllString(step, "*")
			}
		}
		key := strings.Join(pattern, "/")
		if byPattern[key] == nil {
			byPattern[key] = &Family{pattern: pattern, settings: map[basis.Setting]bool{}}
			families = append(families, byPattern[key])
		}
		byPattern[key].Sets = append(byPattern[key].Sets, s)
		if s.Naming != candidate.Unnamed {
			byPattern[key].settings[s.Setting.Key()] = true
		}
	}
	for _, f := range families {
		f.sortByNumber()
	}
	return families
}

// sortByNumber puts job-2 before job-10, which a file with sorted keys does not.
func (f *Family) sortByNumber() {
	numbered := func(s *candidate.Set) bool {
		return s.Naming == candidate.Unnamed && !strings.Contains(s.String(), ".") && !identifier().MatchString(s.String())
	}
	if f.Sets[0].File == "" && f.all(numbered) {
		slices.SortStableFunc(f.Sets, func(a, b *candidate.Set) int { return slices.CompareFunc(a.Path, b.Path, candidate.CompareNames) })
	}
}

// rivals reports whether two families seem to be versions of the same data, or
// different experiments, and so must not be read together unasked.
func (f *Family) rivals(other *Family) bool {
	if !f.named() || !other.named() {
		return true
	}
	for setting := range f.settings {
		if other.settings[setting] {
			return true
		}
	}
	// Such as ghz/* and w/*.
	at := sharedSteps(f.pattern, other.pattern)
	return at < len(f.pattern) && at < len(other.pattern) && slices.Equal(f.pattern[at+1:], other.pattern[at+1:]) &&
		strings.Contains(strings.Join(f.pattern[at+1:], "/"), "*") && f.Sets[0].Naming == other.Sets[0].Naming &&
		(f.Sets[0].Setting.Letters == "") == (other.Sets[0].Setting.Letters == "")
}

func sharedSteps(a, b []string) (count int) {
	for count < min(len(a), len(b)) && a[count] == b[count] {
		count++
	}
	return count
}

// WithoutDerived leaves out frequencies and copies that stand beside counts.
func WithoutDerived(sets []*candidate.Set) []*candidate.Set {
	return setsOf(best(Group(sets), counts))
}

// companions returns f with each family that can be read together with it. Those
// whose paths share more words with its own are tried first.
func (f *Family) companions(families []*Family) []*Family {
	words := candidate.Word().FindAllString(strings.Join(f.pattern, "/"), -1)
	likeness := map[*Family]int{}
	for _, other := range families {
		likeness[other] = len(slices.DeleteFunc(candidate.Word().FindAllString(strings.Join(other.pattern, "/"), -1), func(w string) bool { return !slices.Contains(words, w) }))
	}
	together := []*Family{f}
	for _, other := range slices.SortedStableFunc(slices.Values(families), func(a, b *Family) int { return likeness[b] - likeness[a] }) {
		if other != f && other.standing() >= f.standing() && !slices.ContainsFunc(together, other.rivals) {
			together = append(together, other)
		}
	}
	return together
}

// candidates returns a --pick for each way to read the families.
func candidates(families []*Family, all []*candidate.Set) (choices []report.Suggestion) {
	families = families[:min(len(families), candidate.MaxFamilies)]
	for _, f := range families {
		together := f.companions(families)
		slices.SortFunc(together, func(a, b *Family) int { return slices.Index(families, a) - slices.Index(families, b) })
		choice := remarks.Suggest(remarks.PickFlag, PickFor(together, all), describe(setsOf(together)))
		if choice.Value != "" && len(choice.Value) <= longestChoice && !slices.Contains(choices, choice) {
			choices = append(choices, choice)
		}
		if len(choices) == remarks.MaxChoices {
			break
		}
	}
	return choices
}

func setsOf(families []*Family) (sets []*candidate.Set) {
	for _, f := range families {
		sets = append(sets, f.Sets...)
	}
	return sets
}

// PickFor returns a short --pick that takes the sets of the families, and no other counts.
func PickFor(families []*Family, all []*candidate.Set) string {
	wanted := map[*candidate.Set]bool{}
	var patterns, paths []string
	for _, f := range families {
		patterns = append(patterns, f.String())
		for _, s := range f.Sets {
			wanted[s], paths = true, append(paths, s.String())
		}
	}
	var tries []string
	for length := range families[0].pattern {
		tries = append(tries, strings.Join(families[0].pattern[:length+1], "/"))
	}
	for _, try := range append(tries, strings.Join(patterns, ",")) {
		p := candidate.ParsePicks(try)
		misfits := func(s *candidate.Set) bool {
			index, whole := p.Find(s.Path)
			return (index >= 0) != wanted[s] && (wanted[s] || whole || !s.Doubtful && !s.Aside)
		}
		if !slices.ContainsFunc(all, misfits) {
			return try
		}
	}
	return strings.Join(paths, ",")
}

// sharedPath returns a --pick for sets whose paths differ in one step only, or else nothing.
func sharedPath(sets []*candidate.Set) string {
	steps := slices.Clone(sets[0].Path)
	at := sharedSteps(steps, sets[len(sets)-1].Path)
	if at == len(steps) {
		return ""
	}
	steps[at] = "*"
	if slices.ContainsFunc(sets, func(s *candidate.Set) bool { return !slices.EqualFunc(steps, s.Path, candidate.StepMatches) }) {
		return ""
	}
	return strings.Join(steps, "/")
}

// describe says in a few words what some sets hold.
func describe(sets []*candidate.Set) string {
	var letters []string
	for _, s := range sets {
		if s.Naming == candidate.Unnamed {
			return numeral.Counted(len(sets), "set of counts", "sets of counts")
		} else if s.Setting.Letters != "" {
			letters = append(letters, s.Setting.Letters)
		}
	}
	switch axes := len(sets) - len(letters); {
	case len(letters) > 4:
		return numeral.Counted(len(sets), "setting", "settings")
	case axes > 0:
		letters = append(letters, numeral.Counted(axes, "axis", "axes"))
	}
	return strings.Join(letters, ", ")
}

// longestChoice is the length in bytes of the longest --pick that is offered.
const longestChoice = 200
