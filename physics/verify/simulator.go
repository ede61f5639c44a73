package verify

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/state"
)

// Simulator plays the rounds of one strategy on fresh copies of one state. It
// is safe for concurrent use, each caller with its own random numbers.
type Simulator interface {
	// Play runs a round in constant time and reports whether it passed. It draws
	// the test and as much of the outcomes as the pass rule reads.
	Play(rng *rand.Rand) bool
	// Record is Play, after which it draws the remaining outcomes too.
	Record(rng *rand.Rand) Round
	// PassProbability sums the probabilities of all outcomes that pass: Tr Ωρ.
	PassProbability() float64
}

// Noisy returns the simulator for the target after the channel. It takes O(N²)
// time, for any noise up to state.MaxQubits.
func (s Strategy) Noisy(ctx context.Context, channel noise.Channel) (Simulator, error) {
	prepared := noise.Prepared{Target: s.target, Channel: channel}
	switch {
	case s.kind == Global:
		fidelity, err := prepared.Fidelity(ctx)
		if err != nil {
			return nil, err
		}
		return projection{qubits: s.Qubits(), fidelity: fidelity}, nil
	case s.family == GHZ:
		return newParitySimulator(s.kind, prepared), nil
	default:
		clean := pairSource{symmetric: s.target}.branches(0)
		return newPairSimulator(s.rule(), [][]branch{afterNoise(clean, s.Qubits()-2, channel)}), nil
	}
}

// WorstCase returns the simulator for √(1−ε)|ψ⟩ + √ε|τ⟩ (Eq. D1), where τ is an
// eigenvector of Ω for λ₂. Of all states of infidelity ε, 0 ≤ ε ≤ 1, none
// passes more often.
//
// For Dicke and Bell states τ is a singlet on the first two qubits beside a
// Dicke state of the others (Eq. E1). The exceptions are symmetric: Eq. B6 for
// the adaptive strategy on three qubits, and a Dicke state for a product target.
// For GHZ it is (|0…0⟩ − |1…1⟩)/√2.
func (s Strategy) WorstCase(epsilon float64) Simulator {
	kept, lost := math.Sqrt(1-epsilon), math.Sqrt(epsilon)
	qubits := s.Qubits()
	psi := make(state.Pure, qubits+1)
	switch {
	case s.kind == Global:
		return projection{qubits: qubits, fidelity: 1 - epsilon}
	case s.family == GHZ:
		psi[0], psi[qubits] = complex((kept+lost)/math.Sqrt2, 0), complex((kept-lost)/math.Sqrt2, 0)
		return newParitySimulator(s.kind, noise.Prepared{Target: psi})
	}
	psi[s.excitations] = complex(kept, 0)
	if tau := s.operator().second(); s.family == Dicke && tau.block == 0 {
		psi[tau.weight] = complex(lost*tau.cos, 0)
		if tau.sin != 0 {
			psi[tau.weight+2] = complex(lost*tau.sin, 0)
		}
		return newPairSimulator(s.rule(), [][]branch{pairSource{symmetric: psi}.branches(0)})
	}
	source := pairSource{symmetric: psi, marked: 0b11, singlet: lost, excitations: s.excitations}
	return newPairSimulator(s.rule(), [][]branch{source.branches(0), source.branches(1), source.branches(2), source.branches(3)})
}

// projection is the measurement {|ψ⟩⟨ψ|, 1 − |ψ⟩⟨ψ|}. By the Born rule its
// first outcome has the probability ⟨ψ|ρ|ψ⟩.
type projection struct {
	qubits   int
	fidelity float64
}

func (p projection) Play(rng *rand.Rand) bool { return rng.Float64() < p.fidelity }

func (p projection) PassProbability() float64 { return p.fidelity }

func (p projection) Record(rng *rand.Rand) Round {
	round := newRound(p.qubits, Projection, p.Play(rng))
	round.Bases = slices.Repeat([]Basis{Unmeasured}, p.qubits)
	return round
}
