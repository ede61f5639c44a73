package noise

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/coupling"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/internal/transfer"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// This file has the fidelity under a single noise, in closed form.

// curve is the fidelity as a function of the strength p.
type curve func(p float64) float64

// negligible is the relative size of a term that cannot change a float64 sum.
const negligible = 1e-18

// overHits returns the curve of noise that hits each qubit independently with
// probability hitsPerP·p: a binomial average of the fidelity after k hits.
func overHits(afterHits []float64, hitsPerP float64) curve {
	qubits := len(afterHits) - 1
	factorials := comb.LogFactorials(qubits)
	return func(p float64) float64 { return floats.Dot(factorials.Binomial(qubits, hitsPerP*p), afterHits) }
}

// tails returns the chance of at least k successes in n trials, for k = 0…n.
func tails(factorials comb.Factorials, n int, p float64) []float64 {
	law := factorials.Binomial(n, p)
	for k := n - 1; k >= 0; k-- {
		law[k] += law[k+1]
	}
	return law
}

func noiselessCurve(context.Context, state.Pure, float64) (curve, error) {
	return func(float64) float64 { return 1 }, nil
}

func whiteCurve(_ context.Context, psi state.Pure, _ float64) (curve, error) {
	return func(p float64) float64 { return 1 - p + math.Ldexp(p, -psi.Qubits()) }, nil
}

func dephasingCurve(_ context.Context, psi state.Pure, _ float64) (curve, error) {
	return phaseFlipCurve(psi.Populations(), 0.5), nil
}

func bitFlipCurve(_ context.Context, psi state.Pure, _ float64) (curve, error) {
	alongX := state.Pure(transfer.Rotor(psi.Qubits()).Transform(psi))
	return phaseFlipCurve(alongX.Populations(), 1), nil
}

// depolarizingCurve uses that the fidelity after k qubits are replaced by 1/2
// is the purity of the other N−k, over 2^k.
func depolarizingCurve(ctx context.Context, psi state.Pure, most float64) (curve, error) {
	// The factor 2^−k turns the law of the hits into a binomial one with the
	// chance p/(2−p), and every purity is from 1/(N+1) to 1. So the far tail of
	// that law can be left out, which makes weak noise on many qubits quick.
	qubits, hits := psi.Qubits(), 0
	for k, tail := range tails(comb.LogFactorials(qubits), qubits, most/(2-most)) {
		if tail*float64(qubits+1) > negligible {
			hits = k
		}
	}
	purities, err := coupling.Purities(ctx, psi, hits)
	if err != nil {
		return nil, err
	}
	afterHits := make([]float64, qubits+1)
	for k, purity := range purities {
		afterHits[k] = math.Ldexp(purity, -k)
	}
	return overHits(afterHits, 1), nil
}

// lossCurve leaves out the numbers of lost qubits that are rarer than rarestLoss,
// which makes weak noise on many qubits quick.
func lossCurve(ctx context.Context, psi state.Pure, most float64) (curve, error) {
	const rarestLoss = 1e-40
	qubits, projector := psi.Qubits(), psi.Projector()
	hits := slices.IndexFunc(append(tails(comb.LogFactorials(qubits), qubits, most), 0), func(tail float64) bool { return tail < rarestLoss })
	overlap, err := replacement(most, 0).Overlap(ctx, projector, projector, hits)
	return func(p float64) float64 { return overlap(replacement(p, 0)) }, err
}

// jitterCurve sums P_u P_v exp(−p²(u−v)²/2) over the law P of the number of ones.
func jitterCurve(_ context.Context, psi state.Pure, _ float64) (curve, error) {
	populations, apart := psi.Populations(), make([]float64, len(psi))
	for offset := range apart {
		apart[offset] = float64(min(offset+1, 2)) * floats.Dot(populations[offset:], populations[:len(psi)-offset])
	}
	return func(p float64) (fidelity float64) {
		for offset, chance := range apart {
			fidelity += chance * bell(p*float64(offset))
		}
		return fidelity
	}, nil
}

// turnCurve is |Σ P_w exp(ipw)|², for the law P of the number of ones along the axis.
func turnCurve(axis spin.Axis) func(context.Context, state.Pure, float64) (curve, error) {
	return func(_ context.Context, psi state.Pure, _ float64) (curve, error) {
		populations := state.Pure(transfer.Along(psi, axis)).Populations()
		return func(p float64) float64 {
			var overlap complex128
			for ones, chance := range populations {
				overlap += cmplx.Rect(chance, p*float64(ones))
			}
			return linalg.Abs2(overlap)
		}, nil
	}
}

// phaseFlipCurve returns the curve of noise that applies Z to each qubit with
// probability flipsPerP·p, for a state with the given law of the number of ones.
func phaseFlipCurve(populations []float64, flipsPerP float64) curve {
	qubits := len(populations) - 1
	quick, factorials := overHits(afterPhaseFlips(populations), flipsPerP), comb.LogFactorials(qubits)
	return func(p float64) float64 {
		fidelity, gamma := quick(p), 1-2*flipsPerP*p
		if fidelity > 1e-12 || gamma < 0 {
			return fidelity
		}
		// The quick way subtracts, so a tiny fidelity has lost its digits. It is
		// also the mean of γ^d for two strings drawn from the state, which differ in d
		// places: (1+γ)^N times the chance of misreading the one as the other.
		wrong := gamma / (1 + gamma)
		fidelity = 0
		for ones, chance := range (Readout{OneIf: [2]float64{wrong, 1 - wrong}}).Misread(populations) {
			fidelity += chance * math.Exp(float64(qubits)*math.Log1p(gamma)-factorials.LogChoose(qubits, ones)) * populations[ones]
		}
		return fidelity
	}
}

// afterPhaseFlips returns ⟨Z^⊗k⟩² for k = 0…N, from the law of the number of ones.
func afterPhaseFlips(populations []float64) []float64 {
	signed := make([]float64, len(populations))
	copy(signed, populations)
	fidelities := make([]float64, len(populations))
	for n := len(populations) - 1; n >= 0; n-- {
		mean := floats.Sum(signed[:n+1])
		fidelities[len(populations)-1-n] = mean * mean
		for ones := range n { // take one qubit away, counting its sign
			signed[ones] = (float64(n-ones)*signed[ones] - float64(ones+1)*signed[ones+1]) / float64(n)
		}
	}
	return fidelities
}

func dampingCurve(_ context.Context, psi state.Pure, _ float64) (curve, error) {
	factorials := comb.LogFactorials(psi.Qubits())
	return func(p float64) float64 { return afterDamping(psi, p, factorials) }, nil
}

// afterDamping sums |⟨ψ|K|ψ⟩|² over the Kraus operators K, which differ only
// in how many qubits decay.
func afterDamping(psi state.Pure, p float64, factorials comb.Factorials) float64 {
	var fidelity float64
	qubits, support := psi.Qubits(), psi.Support()
	for decays, atLeast := range tails(factorials, qubits, p) {
		if atLeast < negligible*fidelity { // the terms that are left add up to less than this chance
			break
		}
		var overlap complex128
		for _, kept := range support {
			if kept+decays <= qubits && psi[kept+decays] != 0 {
				aligned := factorials.LogChoose(qubits-decays, kept) - factorials.LogChoose(qubits, kept)
				size := math.Exp((logDecay(factorials, kept, decays, p) + aligned) / 2)
				overlap += linalg.Times(size, cmplx.Conj(psi[kept])*psi[kept+decays])
			}
		}
		fidelity += linalg.Abs2(overlap)
	}
	return fidelity
}

// logDecay returns the log of the chance that decays excitations decay and
// kept stay.
func logDecay(factorials comb.Factorials, kept, decays int, p float64) float64 {
	return factorials.LogChoose(kept+decays, decays) + comb.Times(decays, math.Log(p)) + comb.Times(kept, math.Log1p(-p))
}
