package overview

import (
	"fmt"
	"math"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/spheres"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func (f findings) addNotes(r *report.Report) {
	f.offerContrast(r)
	f.noteLimits(r)
	switch best, axis := f.bestFisher(); {
	case best == 0:
		r.Notef("No rotation changes this state, so it has no best axis and no gain in dB.")
	case best > 0 && state.FisherDepth(f.qubits, best) > 1:
		r.Notef("The quantum Fisher information (QFI) about %s is %s, above N = %d: that takes entangled groups of at least %d qubits.",
			axisName(axis), report.Format(best), f.qubits, state.FisherDepth(f.qubits, best))
	}
	if math.IsNaN(f.squeezing().Wineland) {
		r.Notef("The state has no mean spin, so its squeezing is undefined.")
	}
	switch {
	case f.marginless() && f.product():
		r.Notef("A product state has no entanglement to lose, so there is no critical strength.")
	case f.marginless():
		r.Notef("No fidelity with this target shows entanglement, so there is no critical strength.")
	case f.noiseless():
		r.Notef("No noise is chosen, so there is no critical strength; the headline and the curves show what %s noise would do.", f.curveKind())
	}
}

// noteLimits says which parts of the report N has put out of reach.
func (f findings) noteLimits(r *report.Report) {
	switch limit := f.prepared.MaxQubits(); {
	case f.pastLimit():
		r.Warnf("Under this noise, this state's sphere, spectrum, negativity and Fisher information are computed up to N = %d.", limit)
		r.Offer = f.scenario.OfferQubits(limit)
	case f.qubits > spheres.MaxWignerQubits:
		r.Notef("Above N = %d the Wigner function and the stars are too fine to draw, so the sphere shows the Husimi function.", spheres.MaxWignerQubits)
	case f.starsBlurred:
		r.Notef("The Majorana stars are not drawn: for this state, rounding error would decide where they lie.")
	}
	if len(f.leftOut) > 0 {
		r.Warnf("With so many qubits under so much noise, %s could not be computed.", numeral.Listed(f.leftOut))
	}
	if !f.pastLimit() && !f.hasNegativityCurve() {
		r.Notef("The curve of the negativity is drawn up to N = %d.", f.negativityCurveLimit())
	}
	if f.scenario.WantsPanel("parity") && !f.parityIsQuick() {
		r.Notef("The parity's chart is left out: under this collective dephasing it would take too long.")
	}
	if f.gain != nil && f.gain.limit > 0 {
		r.Notef("The whole curve of the best gain is computed up to N = %d for this state and noise; here it has single points.", f.gain.limit)
	}
}

// axisName returns "x", "−z" or three components.
func axisName(axis spin.Axis) string {
	for i, component := range []float64{axis.X, axis.Y, axis.Z} {
		switch {
		case component > 1-1e-14:
			return "xyz"[i : i+1]
		case component < -1+1e-14:
			return "−" + "xyz"[i:i+1]
		}
	}
	short := func(x float64) string { return report.Format(math.Round(100*x) / 100) }
	return fmt.Sprintf("(%s, %s, %s)", short(axis.X), short(axis.Y), short(axis.Z))
}

// offerContrast leads between GHZ, which collective dephasing ruins, and W, which it leaves alone.
func (f findings) offerContrast(r *report.Report) {
	if f.prepared.Channel.Kind != noise.CollectiveDephasing {
		return
	}
	if family := scenario.State.Of(f.scenario); family == scenario.GHZ {
		r.Offer = scenario.State.Offer("see what this noise does to W", string(scenario.W))
	} else if family == scenario.W || family == scenario.Dicke {
		r.Offer = scenario.State.Offer("see what this noise does to GHZ", string(scenario.GHZ))
	}
}
