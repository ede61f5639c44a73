package verify

import (
	"math"
	"math/cmplx"
	"math/rand/v2"

	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/spin"
)

// paritySimulator plays the strategies for GHZ states, on a noisy
// a|0…0⟩ + b|1…1⟩. Measured in X and Y, no proper subset of its qubits is
// correlated, so the outcomes are uniform apart from their parity.
type paritySimulator struct {
	qubits  int
	shareZ  float64   // the probability of the test in Z
	weights []float64 // the chance of each number of ones in Z
	strings []float64 // by half the number of Ys: the chance of such a string
	odd     []float64 // by half the number of Ys: the chance of an odd number of ones

	weightLaw, stringLaw law
}

func newParitySimulator(kind Kind, prepared noise.Prepared) *paritySimulator {
	psi, channel := prepared.Target, prepared.Channel
	p := &paritySimulator{qubits: psi.Qubits(), shareZ: 0.5, strings: []float64{1}}
	if kind == Optimal {
		p.shareZ, p.strings = 1.0/3, nil
		coins := comb.LogFactorials(p.qubits).Binomial(p.qubits, 0.5)
		for ys := 0; ys <= p.qubits; ys += 2 {
			p.strings = append(p.strings, 2*coins[ys])
		}
	}
	contrast := func(basis Basis, qubits int) float64 {
		oneIf := misreading(channel, basis)
		return math.Pow(oneIf[1]-oneIf[0], float64(qubits))
	}
	// Dividing by the norm makes this exactly 1 for the target.
	first, last := psi[0], psi[p.qubits]
	coherence := 2 * real(cmplx.Conj(first)*last) / (real(cmplx.Conj(first)*first) + real(cmplx.Conj(last)*last))
	for half := range p.strings {
		mean := (1 - channel.WhiteWeight()) * coherence * contrast(X, p.qubits-2*half) * contrast(Y, 2*half)
		p.odd = append(p.odd, (1-float64(1-2*(half%2))*mean)/2) // each two Ys bring i² = −1
	}
	p.weights = prepared.Histogrammer().Along(spin.Axis{Z: 1})
	p.weightLaw, p.stringLaw = newLaw(p.weights), newLaw(p.strings)
	return p
}

// draw returns the number of ones for the test in Z, and their parity otherwise.
func (p *paritySimulator) draw(rng *rand.Rand) (check Check, ys, ones int) {
	if rng.Float64() < p.shareZ {
		return AllEqual, 0, p.weightLaw.draw(rng.Uint64())
	}
	half := p.stringLaw.draw(rng.Uint64())
	if rng.Float64() < p.odd[half] {
		ones = 1
	}
	return Parity, 2 * half, ones
}

func (p *paritySimulator) passes(check Check, ys, ones int) bool {
	if check == AllEqual {
		return ones == 0 || ones == p.qubits
	}
	return (ones+ys/2)%2 == 0
}

func (p *paritySimulator) Play(rng *rand.Rand) bool { return p.passes(p.draw(rng)) }

func (p *paritySimulator) Record(rng *rand.Rand) Round {
	check, ys, ones := p.draw(rng)
	round := newRound(p.qubits, check, p.passes(check, ys, ones))
	for place, qubit := range rng.Perm(p.qubits) {
		switch {
		case check == Parity && place < ys:
			round.Bases[qubit] = Y
		case check == Parity:
			round.Bases[qubit] = X
		case place < ones:
			round.Outcomes[qubit] = 1
		}
	}
	if check == Parity {
		round.Outcomes[0] = ones
		for qubit := 1; qubit < p.qubits; qubit++ {
			round.Outcomes[qubit] = rng.IntN(2)
			round.Outcomes[0] ^= round.Outcomes[qubit]
		}
	}
	return round
}

func (p *paritySimulator) PassProbability() float64 {
	var passed, failed float64
	add := func(chance float64, passes bool) {
		if passes {
			passed += chance
		} else {
			failed += chance
		}
	}
	for ones, chance := range p.weights {
		add(p.shareZ*chance, p.passes(AllEqual, 0, ones))
	}
	for half, chance := range p.strings {
		add((1-p.shareZ)*chance*(1-p.odd[half]), p.passes(Parity, 2*half, 0))
		add((1-p.shareZ)*chance*p.odd[half], p.passes(Parity, 2*half, 1))
	}
	return passed / (passed + failed)
}
