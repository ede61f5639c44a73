package noise

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/transfer"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Histogrammer gives the histograms of one prepared state, for any noise up to
// state.MaxQubits. Each takes O(N²) time for each of the [Prepared.Terms]. It is safe
// for concurrent use.
type Histogrammer struct {
	target state.Pure
	terms  []Term
}

// Histogrammer does the work that all axes share. It panics with any error of
// [Prepared.Terms].
func (p Prepared) Histogrammer() *Histogrammer {
	return &Histogrammer{target: p.Target, terms: p.mustTerms()}
}

// Along returns the probabilities of reading 0…N ones when every qubit is measured
// along axis.
func (h *Histogrammer) Along(axis spin.Axis) []float64 {
	histogram := make([]float64, len(h.target))
	var previous Readout
	var part []float64
	for _, term := range h.terms {
		readout := term.Readout(axis)
		if readout.OneIf[0] == readout.OneIf[1] { // the reading says nothing of the qubit
			readout.Axis = spin.Axis{Z: 1}
		}
		if readout != previous || part == nil {
			previous, part = readout, readout.Misread(state.Pure(transfer.Along(h.target, readout.Axis)).Populations())
		}
		floats.AddScaled(histogram, term.Weight, part)
	}
	return histogram
}

// EquatorParity returns the mean of (−1)^ones, as they are read, when every qubit is
// measured along the axis on the equator with azimuth phi. It works for any noise up to
// state.MaxQubits, and panics with any error of [Prepared.Terms]. A term takes O(N)
// time, or O(N²) if it tilts the axis or favours one outcome, as unequal readout errors do.
func (p Prepared) EquatorParity(phi float64) float64 { return p.Histogrammer().EquatorParity(phi) }

// EquatorParity is [Prepared.EquatorParity] without the work that all axes share.
func (h *Histogrammer) EquatorParity(phi float64) float64 {
	var parity float64
	sin, cos := math.Sincos(phi)
	for _, term := range h.terms {
		// The reading of a noisy qubit, as ±1, has the mean of bias + v·σ on the clean one.
		bias, v := transfer.Map(term.Map).Observable(spin.Axis{X: cos, Y: sin})
		contrast := 1 - term.misread[0] - term.misread[1]
		bias = contrast*bias + term.misread[1] - term.misread[0]
		axis, length := v.Unit()
		switch length *= contrast; {
		case length == 0:
			parity += term.Weight * math.Pow(bias, float64(h.target.Qubits()))
		case bias == 0 && axis.Z == 0:
			parity += term.Weight * math.Pow(length, float64(h.target.Qubits())) * cleanParity(h.target, math.Atan2(v.Y, v.X))
		default:
			parity += term.Weight * transfer.MeanOfProduct(h.target, axis, bias+length, bias-length)
		}
	}
	return parity
}

// cleanParity uses that the parity on the equator takes k ones to N−k, with the phase
// (N−2k)·azimuth.
func cleanParity(psi state.Pure, azimuth float64) float64 {
	qubits, step := psi.Qubits(), cmplx.Rect(1, 2*azimuth)
	var sum complex128
	for k, amplitude := range psi {
		sum = sum*step + cmplx.Conj(psi[qubits-k])*amplitude
	}
	return real(sum * cmplx.Rect(1, -float64(qubits)*azimuth))
}
