package noise

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Fidelity returns ⟨ψ|ρ|ψ⟩ for the target ψ and the prepared state ρ. It does
// not build ρ, and works for any noise up to state.MaxQubits.
func (p Prepared) Fidelity(ctx context.Context) (float64, error) {
	fidelities, err := Sweep(ctx, p.Target, p.Channel.Kind, []float64{p.Channel.Strength})
	if err != nil {
		return 0, err
	}
	return fidelities[0], nil
}

// Sweep returns the fidelity of ψ with itself after noise of each strength.
func Sweep(ctx context.Context, psi state.Pure, kind Kind, strengths []float64) ([]float64, error) {
	fidelity, err := fidelityLaw(ctx, psi, kind)
	if err != nil {
		return nil, err
	}
	fidelities := make([]float64, len(strengths))
	return fidelities, parallel.Each(ctx, len(strengths), func(i int) error {
		fidelities[i] = 1
		if strengths[i] > 0 {
			fidelities[i] = min(1, fidelity(strengths[i]))
		}
		return nil
	})
}

// fidelityLaw returns the fidelity as a function of p. Where each qubit is hit
// independently, that is a binomial average of the fidelity after k hits.
func fidelityLaw(ctx context.Context, psi state.Pure, kind Kind) (func(p float64) float64, error) {
	qubits, factorials := psi.Qubits(), comb.LogFactorials(psi.Qubits())
	average := func(afterHits []float64, hitsPerP float64) func(float64) float64 {
		return func(p float64) float64 { return floats.Dot(factorials.Binomial(qubits, hitsPerP*p), afterHits) }
	}
	switch kind {
	case None, "":
		return func(float64) float64 { return 1 }, nil
	case White:
		return func(p float64) float64 { return 1 - p + math.Ldexp(p, -qubits) }, nil
	case Depolarizing:
		afterHits, err := afterReplacing(ctx, psi)
		return average(afterHits, 1), err
	case Dephasing:
		return average(afterPhaseFlips(psi.Populations()), 0.5), nil
	case BitFlip:
		return average(afterPhaseFlips(state.Pure(spin.NewRotor(len(psi)).Transform(psi)).Populations()), 1), nil
	case Damping:
		return func(p float64) float64 { return afterDamping(psi, p, factorials) }, nil
	default:
		return nil, fmt.Errorf("noise: unknown kind %q", kind)
	}
}

// afterReplacing returns the fidelity after k qubits are replaced by 1/2: the
// purity of the other N−k, over 2^k.
func afterReplacing(ctx context.Context, psi state.Pure) ([]float64, error) {
	qubits := psi.Qubits()
	fidelities := make([]float64, qubits+1)
	for _, offset := range filledOffsets(psi) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		reduced := projectorDiagonal(psi, offset)
		for n := qubits; n >= offset; n-- {
			var purity float64
			for _, entry := range reduced {
				purity += linalg.Abs2(entry)
			}
			fidelities[qubits-n] += math.Ldexp(float64(min(offset+1, 2))*purity, n-qubits)
			reduced = traceOut(reduced, n, offset)
		}
	}
	return fidelities, nil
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

// afterDamping sums |⟨ψ|K|ψ⟩|² over the Kraus operators K, which differ only
// in how many qubits decay.
func afterDamping(psi state.Pure, p float64, factorials comb.Factorials) float64 {
	var fidelity float64
	qubits, support := psi.Qubits(), psi.Support()
	for decays := range psi {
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
