package selection

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/estimate"
)

// assign gives each set its setting. One that the file spells out beats the
// options, and the options beat one that was only inferred.
func (r *chooser) assign(sets []*candidate.Set) error {
	listed := r.listedSettings(sets)
	open := slices.DeleteFunc(slices.Clone(sets), func(s *candidate.Set) bool { return s.Naming != candidate.Unnamed })
	switch {
	case len(open) == 0 && sameSettings(sets, listed):
		r.log.Use(remarks.SettingsFlag)
	case slices.EqualFunc(sets, listed, allows):
		r.give(sets, listed)
	case len(open) == 0:
	case len(listed) == len(open) && len(open) < len(sets):
		r.give(open, listed)
	case len(open) < len(sets):
		return remarks.InFile(open[0].File, remarks.Incomplete(textfile.Faultf(open[0].Line, "the counts at %s do not name their setting, as others do; "+
			"give --settings for the %d that do not, in the order of the file, or leave them out with --pick", textfile.Quoted(open[0].String()), len(open))))
	case r.cycles(sets, listed):
		r.noteCycle(sets, len(listed))
		r.give(sets, slices.Repeat(listed, len(sets)/len(listed)))
	default:
		return cmp.Or(r.firstFault(sets), r.refuseNumber(sets, listed))
	}
	for _, s := range sets {
		if s.BadAngle != nil {
			return remarks.InFile(s.File, s.BadAngle)
		}
	}
	return nil
}

func (r *chooser) give(sets []*candidate.Set, settings []basis.Setting) {
	r.log.Use(remarks.SettingsFlag)
	warned := false
	for i, s := range sets {
		if s.Naming != candidate.Unnamed && !s.Setting.Matches(settings[i]) && !warned {
			r.log.Warn("The settings were taken in the order given, although the file suggests another for %s.", remarks.Abridged(s.String()))
			warned = true
		}
		s.Name(settings[i], candidate.Unnamed)
	}
	if file := sets[0].File; len(sets) > 1 && identifier().MatchString(file) {
		r.log.Warn("The files were matched to the settings in the order of their names, which seem to be random. Name each after its setting.")
	} else if !decimalsAscend(sets) {
		r.log.Warn("Check the order of the files: they took the settings in turn, but the numbers in their names do not ascend.")
	}
}

// lastNumber matches that of a file's name, with its sign and its decimals.
var lastNumber = lazy.Regexp(`(?:[_=](-))?(\d+(?:\.\d+)?)\D*$`)

// decimalsAscend reports whether files whose names end in decimal numbers, as in scan_0.25.json, stand in the order of those.
func decimalsAscend(sets []*candidate.Set) bool {
	var numbers []float64
	for _, s := range sets {
		if parts := lastNumber().FindStringSubmatch(s.File); parts != nil {
			x, _ := strconv.ParseFloat(parts[1]+parts[2], 64)
			numbers = append(numbers, x)
		}
	}
	return slices.IsSorted(numbers) || !slices.ContainsFunc(numbers, func(x float64) bool { return x != math.Trunc(x) })
}

// allows reports whether a set may have a setting, since the file spells out no other.
func allows(s *candidate.Set, setting basis.Setting) bool {
	return s.Naming != candidate.Exact || s.Setting.Matches(setting)
}

// sameSettings reports whether the sets name just the listed settings, in any order.
func sameSettings(sets []*candidate.Set, listed []basis.Setting) bool {
	named, given := map[basis.Setting]int{}, map[basis.Setting]int{}
	for _, s := range sets {
		named[s.Setting.AsAxis()]++
	}
	for _, setting := range listed {
		given[setting.AsAxis()]++
	}
	return maps.Equal(named, given)
}

// listedSettings returns the settings of the options.
func (r *chooser) listedSettings(sets []*candidate.Set) []basis.Setting {
	if !r.options.AllPauli {
		return r.options.Settings
	}
	settings := basis.AllPauli(len(sets))
	qubits := cmp.Or(r.options.Qubits, sets[0].KnownWidth())
	if qubits < 2 || qubits > estimate.MaxPauliQubits || r.options.Qubits == 0 && len(settings) == len(sets) {
		return settings
	}
	return basis.AllPauli(int(numeral.PauliSettings(qubits).Int64()))
}

// firstFault returns the error of a set that cannot be read, which says more than
// a wrong number of sets does.
func (r *chooser) firstFault(sets []*candidate.Set) error {
	for _, s := range sets {
		if s.SDK == "" && (s.Doubtful || s.Unquoted) || s.Outcomes.First() == "" {
			if err := r.bits.EachOutcome(s, 0, func(*bitstring.Outcome, float64, int) {}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *chooser) refuseNumber(sets []*candidate.Set, listed []basis.Setting) error {
	have := numeral.Counted(len(sets), "set of counts", "sets of counts")
	if len(listed) == 0 {
		err := remarks.Incomplete(fmt.Errorf("the file does not name the settings of its %s; give --plan or --settings", have))
		return remarks.Offering(err, likelySettings(len(sets))...)
	}
	err := fmt.Errorf("the file has %s for %s", have, numeral.Counted(len(listed), "setting", "settings"))
	if len(sets) < len(listed) || r.found.PickedRows { // a path in place of that condition would take other rows
		return err
	}
	choices := splits(sets, sets[0], sets[len(listed)])
	// In one plain list, the circuits of a calibration may come first or last.
	first, last := sets[0].Path, sets[len(sets)-1].Path
	if at := sharedSteps(first, last); len(listed) > 1 && at < min(len(first), len(last)) && first[at] == "0" && last[at] == strconv.Itoa(len(sets)-1) {
		choices = nil
		for _, from := range []int{0, len(sets) - len(listed)} {
			steps := append(slices.Clone(first[:at]), fmt.Sprintf("%d-%d", from, from+len(listed)-1))
			choices = append(choices, remarks.Suggest(remarks.PickFlag, strings.Join(steps, "/"), fmt.Sprintf("sets %d to %d", from+1, from+len(listed))))
		}
	}
	return remarks.Offering(err, choices...)
}

// likelySettings returns the lists that are usual for a number of sets.
func likelySettings(count int) []report.Suggestion {
	lists := map[int][]string{1: {"Z", "X"}, 2: {"Z,X", "X,Z"}, 3: {"X,Y,Z", "Z,X,Y"}}[count]
	var choices []report.Suggestion
	for _, list := range lists {
		choices = append(choices, remarks.Suggest(remarks.SettingsFlag, list, "all qubits along "+strings.ReplaceAll(list, ",", ", then ")))
	}
	if len(basis.AllPauli(count)) == count {
		choices = append(choices, remarks.Suggest(remarks.SettingsFlag, "all", "every Pauli setting from XX…X to ZZ…Z"))
	}
	return choices
}

// cycles reports whether the sets are a log that goes through the listed settings several times.
// The counts must bear that out: each set has to resemble the first with its setting.
func (r *chooser) cycles(sets []*candidate.Set, listed []basis.Setting) bool {
	period := len(listed)
	if period == 0 || len(sets)%period != 0 || slices.ContainsFunc(sets, func(s *candidate.Set) bool { return !s.Logged || period == 1 && s.Format != candidate.CountsTable }) {
		return false
	}
	histograms := make([][]float64, len(sets)) // by the number of ones
	for i, s := range sets {
		err := r.bits.EachOutcome(s, 0, func(o *bitstring.Outcome, count float64, _ int) {
			histograms[i] = tally.Extend(histograms[i], o.Ones+1)
			histograms[i][o.Ones] += count
		})
		const fewestShots, mostDistance = 50, 0.35 // a few shots show nothing
		if distance, allowed := tally.Compare(histograms[i], histograms[i%period]); err != nil || floats.Sum(histograms[i]) < fewestShots || distance > min(allowed, mostDistance) {
			return false
		}
	}
	return true
}

func (r *chooser) noteCycle(sets []*candidate.Set, period int) {
	rounds := len(sets) / period
	r.log.Warn("The %d rows were taken to go through the settings %d times, in the same order, and were added up.", len(sets), rounds)
	key, values := telling(sets, sets[0], sets[len(sets)-period])
	if _, err := strconv.ParseFloat(append(values, "")[0], 64); key != "" && len(values) <= rounds && err != nil {
		r.log.Warn("They differ in %s. %s", textfile.Quoted(key), remarks.PickOne(key, values[0]))
	}
}
