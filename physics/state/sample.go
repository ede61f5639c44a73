package state

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat/distuv"
)

// Sample draws the counts of shots independent outcomes with the given
// probabilities, in a time that does not grow with shots. Probabilities that
// rounding has made negative count as zero.
func Sample(rng *rand.Rand, probabilities []float64, shots int) []int {
	remaining := make([]float64, len(probabilities)+1)
	for i := len(probabilities) - 1; i >= 0; i-- {
		remaining[i] = remaining[i+1] + max(probabilities[i], 0)
	}
	counts := make([]int, len(probabilities))
	for i := 0; i < len(counts) && shots > 0; i++ {
		counts[i] = Binomial(rng, shots, probabilities[i]/remaining[i])
		shots -= counts[i]
	}
	return counts
}

// Binomial draws the number of successes in trials that each succeed with
// probability p, exactly, in O(log trials) time.
func Binomial(rng *rand.Rand, trials int, p float64) int {
	// Picture a uniform number for each trial. The median of them has a beta
	// law, and on which side of p it falls settles half of the trials at once.
	successes := 0
	for p > 0 && p < 1 && float64(trials)*min(p, 1-p) > 16 {
		rank := (trials + 1) / 2
		median := distuv.Beta{Alpha: float64(rank), Beta: float64(trials + 1 - rank), Src: rng}.Rand()
		if median < p {
			successes, trials, p = successes+rank, trials-rank, (p-median)/(1-median)
		} else {
			trials, p = rank-1, p/median
		}
	}
	if p > 0.5 {
		return successes + trials - rareSuccesses(rng, trials, 1-p)
	}
	return successes + rareSuccesses(rng, trials, p)
}

// rareSuccesses inverts the cumulative law, for a mean of at most about 16.
func rareSuccesses(rng *rand.Rand, trials int, p float64) int {
	if !(p > 0) {
		return 0
	}
	u, term, k := rng.Float64(), math.Exp(float64(trials)*math.Log1p(-p)), 0
	for ; u > term && k < trials && term > 1e-30; k++ {
		u -= term
		term *= float64(trials-k) / float64(k+1) * p / (1 - p)
	}
	return k
}
