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

// roundedLevel is a level from one spin block, and how far rounding may have moved it.
type roundedLevel struct {
	Level
	slack float64
}

// mergeRounded is [MergeLevels] for levels that are known to different precision. A block's rounding
// error goes by its largest eigenvalue, so one level may be exact in a block where it is the
// largest, and have few digits in another. Levels that agree within their slack are joined, with the
// value of the most precise. The resolution is as in [Summary].
func mergeRounded(levels []roundedLevel) (merged []Level, resolution float64) {
	const fewDigits = 1e3 // a value of fewer times its slack may as well belong to a level nearby
	slices.SortFunc(levels, func(a, b roundedLevel) int { return cmp.Compare(b.Value, a.Value) })
	var best roundedLevel // of those in the last level
	for _, level := range levels {
		if math.Abs(level.Value) < fewDigits*level.slack {
			resolution = max(resolution, fewDigits*level.slack)
		}
		if level.Value == 0 { // it may stand for any smaller value, so it joins none of them
			level.slack = 0
		}
		last := len(merged) - 1
		if last < 0 || best.Value-level.Value > best.slack+level.slack+sameLevel*math.Abs(level.Value) {
			best, merged = level, append(merged, Level{level.Value, new(big.Int).Set(level.Multiplicity)})
			continue
		}
		if level.slack < best.slack {
			best, merged[last].Value = level, level.Value
		}
		merged[last].Multiplicity.Add(merged[last].Multiplicity, level.Multiplicity)
	}
	if !slices.ContainsFunc(merged, func(level Level) bool { return level.Value != 0 && math.Abs(level.Value) < resolution }) {
		resolution = 0
	}
	return merged, resolution
}
