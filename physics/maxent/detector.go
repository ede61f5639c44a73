package maxent

import (
	"math"
	"math/rand/v2"

	"github.com/symscope/symscope/physics/state"
)

// Detector says how a mean is measured. The zero Detector gives exact means.
//
// A trial asks whether the system is in a projector's range. For a Pauli
// string P that projector is (1+P)/2.
type Detector struct {
	// Trials is the number of trials for each observable, or 0 for exact means.
	Trials int
	// Photons is μ, the mean number of photons in a pulse. If it is 0, each
	// trial has exactly one copy of the state and an ideal detector.
	Photons float64
	// DarkCounts is λ_dc, the mean number of dark counts in a pulse.
	DarkCounts float64
}

// ClickChance returns the chance of a click in one trial, for a projector of
// probability p. For pulses it is 1 − exp(−μp − λ_dc) (Eq. 21).
func (d Detector) ClickChance(p float64) float64 {
	if d.Photons == 0 {
		return p
	}
	return -math.Expm1(-d.Photons*p - d.DarkCounts)
}

// Measure simulates the trials for a projector of probability p, and returns
// the estimate of p that inverts [Detector.ClickChance]. It may lie outside [0, 1].
func (d Detector) Measure(p float64, rng *rand.Rand) float64 {
	if d.Trials == 0 {
		return p
	}
	trials := float64(d.Trials)
	clicks := float64(state.Binomial(rng, d.Trials, d.ClickChance(min(max(p, 0), 1))))
	if d.Photons == 0 {
		return clicks / trials
	}
	clicks = min(clicks, trials-0.5) // a click in every pulse would mean infinite light
	return (-math.Log1p(-clicks/trials) - d.DarkCounts) / d.Photons
}

// mean measures an observable of a family whose true mean is given.
func (d Detector) mean(family Family, mean float64, rng *rand.Rand) float64 {
	if family == Pauli && d.Trials > 0 {
		return 2*d.Measure((1+mean)/2, rng) - 1
	}
	return d.Measure(mean, rng)
}
