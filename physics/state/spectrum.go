package state

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// Level is an eigenvalue of an operator on all 2^N dimensions, and how often
// it occurs.
type Level struct {
	Value        float64
	Multiplicity *big.Int
}

// MergeLevels sorts levels by descending value, drops those that do not occur,
// and joins those whose values agree to the given relative tolerance. It
// reorders its argument but changes none of the multiplicities in it.
func MergeLevels(levels []Level, tolerance float64) []Level {
	slices.SortFunc(levels, func(a, b Level) int { return cmp.Compare(b.Value, a.Value) })
	var merged []Level
	for _, level := range levels {
		last := len(merged) - 1
		switch {
		case level.Multiplicity.Sign() == 0:
		case last >= 0 && merged[last].Value-level.Value <= tolerance*math.Abs(level.Value):
			merged[last].Multiplicity.Add(merged[last].Multiplicity, level.Multiplicity)
		default:
			merged = append(merged, Level{Value: level.Value, Multiplicity: new(big.Int).Set(level.Multiplicity)})
		}
	}
	return merged
}
