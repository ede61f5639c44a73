package verify

import "math"

// Tests returns how many tests must pass in a row to rule out an infidelity of
// epsilon or more with confidence 1 − delta: ⌈ln δ / ln(1 − νε)⌉ (Eq. 5). It is
// a float64 because it outgrows an int when ε is small. It needs 0 < νε ≤ 1 and
// 0 < δ < 1.
func Tests(gap, epsilon, delta float64) float64 {
	ratio := math.Log(delta) / math.Log1p(-gap*epsilon)
	if nearest := math.Round(ratio); math.Abs(ratio-nearest) <= 1e-15*ratio {
		return max(1, nearest) // rounding must not cost a test where (1 − νε)^N = δ
	}
	return math.Ceil(ratio)
}

// FidelityBound returns the least fidelity of a state that passes with the
// given probability f: 1 − (1 − f)/ν, or 0 if that is negative (Eq. 4).
func FidelityBound(gap, passProbability float64) float64 {
	return max(0, 1-(1-passProbability)/gap)
}

// CertifiedFidelity returns the fidelity that passed out of total tests prove
// with confidence 1 − delta, for independent copies of one state.
func CertifiedFidelity(gap float64, passed, total int, delta float64) float64 {
	return FidelityBound(gap, LeastPassProbability(passed, total, delta))
}

// LeastPassProbability returns the one-sided Clopper–Pearson limit: the pass
// probability at which passed or more out of total has probability delta. It
// needs 0 ≤ passed ≤ total and 0 < δ < 1, and takes O(√total) time.
func LeastPassProbability(passed, total int, delta float64) float64 {
	logDelta := math.Log(delta)
	switch passed {
	case 0:
		return 0
	case total:
		return math.Exp(logDelta / float64(total))
	}
	// gonum's inverse of the beta law is not used: its continued fraction stops
	// after a fixed number of terms, and it underflows for a tiny δ.
	low, high := 0.0, 1.0
	for range 53 {
		if middle := (low + high) / 2; logAtLeast(passed, total, middle) < logDelta {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// logAtLeast returns the logarithm of the chance of k or more successes in n
// trials of probability p, for 0 < k ≤ n and 0 < p < 1.
func logAtLeast(k, n int, p float64) float64 {
	if float64(k) < p*float64(n) {
		return math.Log1p(-math.Exp(logTail(float64(n-k+1), float64(n), 1-p)))
	}
	return logTail(float64(k), float64(n), p)
}

// logTail is logAtLeast for k ≥ np, where the terms only fall.
func logTail(k, n, p float64) float64 {
	odds, sum := p/(1-p), 1.0
	for i, term := k, 1.0; i < n && term > 1e-17*sum; i++ {
		term *= odds * (n - i) / (i + 1)
		sum += term
	}
	return logFactorial(n) - logFactorial(k) - logFactorial(n-k) + k*math.Log(p) + (n-k)*math.Log1p(-p) + math.Log(sum)
}

func logFactorial(n float64) float64 {
	logarithm, _ := math.Lgamma(n + 1)
	return logarithm
}
