package tally

import (
	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
)

// Counts may be well formed and still not be all that was measured, or not measured
// at all. Only their names and the shots stated beside them can show that.

// RareOutcomesLost says why counts must be complete.
const RareOutcomesLost = "Without its rare outcomes a state looks better than it is"

// IsShort reports whether counts add up to less than the stated shots, by more
// than the rounding of frequencies explains.
func IsShort(total, stated float64) bool { return total > 1.5 && total < 0.998*stated-0.5 }

// WarnShort warns of counts that add up to less than the stated shots.
func WarnShort(log *remarks.Log, where string, total, stated float64) {
	log.Warn("The counts at %s add up to %.6g, but %.6g shots are stated beside them. %s, so the result holds only if no shots were left out.",
		where, total, stated, RareOutcomesLost)
}

var (
	// NamesExcerpt reports whether a name is that of the commonest outcomes only.
	NamesExcerpt   = lazy.Matching(`(?i)(^|[^a-z])(top|most_?(common|frequent)|dominant)($|[^a-z]|counts)`)
	namesCorrected = lazy.Matching(`(?i)(^|[^a-z])(mitigated|corrected|postselected|post_selected)($|[^a-z])`)
	namesComputed  = lazy.Matching(`(?i)(^|[^a-z])(ideal|expected|theory|theoretical)($|[^a-z])`)
)

// DoubtName warns if a name says that counts are not raw or not whole. The stated shots
// and the overhead of a correction, unless they are zero, settle those doubts in other ways.
func DoubtName(log *remarks.Log, name string, stated, overhead float64) {
	switch {
	case NamesExcerpt(name) && stated == 0:
		log.Warn("By its name, %s may have only the commonest outcomes. %s.", remarks.Abridged(name), RareOutcomesLost)
	case namesCorrected(name) && overhead == 0:
		log.Warn("By its name, %s was corrected or selected after the measurement. The interval treats it as raw counts, and may be too narrow; "+
			"for the readout, give the raw counts with --calibration.", remarks.Abridged(name))
	case namesComputed(name):
		log.Warn("By its name, %s was computed, and not measured.", remarks.Abridged(name))
	}
}
