package state

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/symscope/symscope/physics/internal/linalg"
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
	exact := make([]roundedLevel, len(levels))
	for i, level := range levels {
		exact[i].Level = level
	}
	return joinLevels(exact, tolerance)
}

// eigenvalue is a computed one, and how far rounding may have moved it.
type eigenvalue struct{ value, slack float64 }

// appendSector appends the ascending eigenvalues of one matrix. Beside the error of finding them, there is that of
// the target's amplitudes. It moves the root of each eigenvalue, which matters where noise leaves a block little weight.
// That bound is seldom near, so it is capped where levels that can be told apart on a screen would be joined.
func appendSector(values []eigenvalue, ascending []float64) []eigenvalue {
	slack, ofRoot := linalg.RoundingError(ascending), 2*float64(len(ascending)-1)*linalg.Epsilon
	for _, value := range ascending {
		size := math.Abs(value)
		values = append(values, eigenvalue{value, slack + min(ofRoot*math.Sqrt(size), 1e-6*size)})
	}
	return values
}

// roundedLevel is a level from one spin block, and how far rounding may have moved it.
type roundedLevel struct {
	Level
	slack float64
}

// mergeRounded is [MergeLevels] for levels that are known to different precision. A block's rounding
// error goes by its largest eigenvalue, so one level may be exact in a block where it is the
// largest, and have few digits in another. The resolution is as in [Summary].
func mergeRounded(levels []roundedLevel) (merged []Level, resolution float64) {
	const fewDigits = 1e3 // a value of fewer times its slack may as well belong to a level nearby
	slices.SortFunc(levels, func(a, b roundedLevel) int { return cmp.Compare(b.Value, a.Value) })
	for _, level := range levels {
		if math.Abs(level.Value) < fewDigits*level.slack {
			resolution = max(resolution, fewDigits*level.slack)
		}
	}
	merged = joinLevels(levels, sameLevel)
	if !slices.ContainsFunc(merged, func(level Level) bool { return level.Value != 0 && math.Abs(level.Value) < resolution }) {
		resolution = 0
	}
	return merged, resolution
}

// joinLevels joins descending levels that agree within their slack and a relative
// tolerance. Each joined level has the value of its most precise part.
func joinLevels(levels []roundedLevel, tolerance float64) (merged []Level) {
	var best roundedLevel // of those in the last level
	for _, level := range levels {
		if level.Value == 0 { // it may stand for any smaller value, so it joins none of them
			level.slack = 0
		}
		switch last := len(merged) - 1; {
		case level.Multiplicity.Sign() == 0:
		case last >= 0 && best.Value-level.Value <= best.slack+level.slack+tolerance*math.Abs(level.Value):
			merged[last].Multiplicity.Add(merged[last].Multiplicity, level.Multiplicity)
			if level.slack < best.slack {
				best, merged[last].Value = level, level.Value
			}
		default:
			best, merged = level, append(merged, Level{level.Value, new(big.Int).Set(level.Multiplicity)})
		}
	}
	return merged
}
