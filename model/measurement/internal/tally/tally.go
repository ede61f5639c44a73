// Package tally adds up counts by setting before N is known, and then checks them.
package tally

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/lms"
)

// MaxSettings leaves room for all 3^10 Pauli settings.
const MaxSettings = 60000

// Tally is the counts of a file, by setting, before N is known.
type Tally struct {
	Log           *remarks.Log
	ShotsEach     int                // that the user gives for frequencies
	Order         bitstring.BitOrder // that the user gives
	WholeOutcomes bool               // are wanted on common axes too

	bitstring.Survey
	bits      litBits
	sources   map[basis.Setting]string // the first table that has each setting
	bins      []*Bin
	bySetting map[basis.Setting]*Bin
	axes      int
	spelt     bitstring.Sighting // the first setting with a letter for each qubit
}

// BinOf returns the bin of a setting, which stands on the given line. Its outcomes
// there are whole, or only numbers of ones.
func (t *Tally) BinOf(setting basis.Setting, line int, whole bool) (*Bin, error) {
	if !whole && !setting.IsCommon() {
		return nil, textfile.Faultf(line, "the setting %s treats the qubits differently, so it needs whole outcomes, and not the ones", textfile.Quoted(setting.Letters))
	}
	if t.bySetting == nil {
		t.bySetting, t.sources = map[basis.Setting]*Bin{}, map[basis.Setting]string{}
	}
	b := t.bySetting[setting.Key()]
	if b == nil {
		if err := t.admit(setting, line); err != nil {
			return nil, err
		}
		b = &Bin{setting: basis.Setting{Letters: strings.Clone(setting.Letters), Axis: setting.Axis}, line: line, keeps: estimate.MaxPauliQubits} // not the whole row
		if t.WholeOutcomes {
			b.keeps = estimate.MaxOutcomeQubits
		}
		t.bins, t.bySetting[b.setting] = append(t.bins, b), b
	}
	b.slack, b.round = max(b.slack, setting.Slack), max(b.round, setting.Round)
	b.partial = b.partial || !whole
	return b, nil
}

// admit returns an error unless a new setting fits those before it.
func (t *Tally) admit(setting basis.Setting, line int) error {
	letters := len(setting.Letters)
	if letters > 1 && t.spelt.Length == 0 {
		t.spelt = bitstring.Sighting{Length: letters, Line: line}
	}
	if letters == 0 {
		t.axes++
	}
	switch common := setting.IsCommon(); {
	case letters > 1 && letters != t.spelt.Length:
		return textfile.Faultf(line, "the setting has %d letters, and that of line %d has %d", letters, t.spelt.Line, t.spelt.Length)
	case common && strings.HasPrefix(setting.Letters, "I"):
		return textfile.Faultf(line, "the setting %s measures nothing", textfile.Quoted(setting.Letters))
	case !common && letters > estimate.MaxPauliQubits:
		return textfile.Faultf(line, "settings that treat the qubits differently are analysed up to N = %d; common axes go further", estimate.MaxPauliQubits)
	case len(t.bins) == MaxSettings || t.axes > lms.MaxAxes:
		return textfile.Faultf(line, "a file may have up to %d Pauli settings or %d axes", MaxSettings, lms.MaxAxes)
	}
	return nil
}

// Add counts an outcome in a bin.
func (t *Tally) Add(b *Bin, o *bitstring.Outcome, count float64, line int) {
	t.See(o, line)
	b.ones = Extend(b.ones, o.Ones+1)
	b.ones[o.Ones] += count
	b.total += count
	b.largest, b.fractional = max(b.largest, count), b.fractional || count != math.Trunc(count)
	if count == 0 { // a quasi-probability may be negative
		return
	}
	t.bits.see(o)
	if o.Needs <= b.keeps {
		b.outcomes = append(b.outcomes, estimate.Count{Outcome: o.Value, Times: count})
	}
	if len(b.outcomes) > 2*b.distinct+32 {
		b.mergeOutcomes()
	}
}

// Size returns the number of settings.
func (t *Tally) Size() int { return len(t.bins) }

// LeastTotal returns the smallest sum of a setting's counts.
func (t *Tally) LeastTotal() float64 { return slices.MinFunc(t.bins, byTotal).total }

func byTotal(a, b *Bin) int { return cmp.Compare(a.total, b.total) }

// NoteSource records which file or table adds to a bin, and warns if another has the same setting.
func (t *Tally) NoteSource(b *Bin, source string) {
	if b.noted && b.source == source { // as in nearly every row
		return
	}
	if earlier, seen := t.sources[b.setting.Short()]; seen {
		t.Log.Overlap(earlier, source, "setting")
	} else {
		t.sources[b.setting.Short()] = source
	}
	b.source, b.noted = source, true
}

// IsInTable reports whether [Tally.NoteSource] has seen the setting of a bin.
func (t *Tally) IsInTable(b *Bin) bool {
	_, seen := t.sources[b.setting.Short()]
	return seen
}

// Bin adds up the counts of one setting.
type Bin struct {
	source string // the last that was noted
	noted  bool

	setting basis.Setting
	line    int       // where it begins
	ones    []float64 // by the number of ones
	// outcomes holds those of up to keeps bits, so it is whole only up to that N.
	outcomes []estimate.Count
	distinct int // outcomes after the last merging

	keeps   int
	partial bool // some rows gave only the number of ones

	slack, round   float64 // of the setting's axis
	total, largest float64
	fractional     bool
}

func (b *Bin) mergeOutcomes() {
	slices.SortFunc(b.outcomes, func(p, q estimate.Count) int { return cmp.Compare(p.Outcome, q.Outcome) })
	merged := b.outcomes[:0]
	for _, count := range b.outcomes {
		if last := len(merged) - 1; last >= 0 && merged[last].Outcome == count.Outcome {
			merged[last].Times += count.Times
		} else {
			merged = append(merged, count)
		}
	}
	b.outcomes, b.distinct = merged, len(merged)
}

// Extend appends zeros up to a length.
func Extend(counts []float64, length int) []float64 {
	return append(counts, make([]float64, max(length-len(counts), 0))...)
}

// Compare returns the share of the shots in which two histograms differ, and how much of
// that their scatter and some drift allow. An empty histogram is allowed any.
func Compare(a, b []float64) (distance, allowed float64) {
	const drift = 0.1
	shotsA, shotsB := floats.Sum(a), floats.Sum(b)
	if shotsA == 0 || shotsB == 0 {
		return 0, drift
	}
	shared := 0.0
	for i := range min(len(a), len(b)) {
		shared += min(a[i]/shotsA, b[i]/shotsB)
	}
	return 1 - shared, drift + math.Sqrt(float64(max(occupied(a), occupied(b)))*(1/shotsA+1/shotsB))
}

func occupied(counts []float64) int {
	return floats.Count(func(count float64) bool { return count != 0 }, counts)
}
