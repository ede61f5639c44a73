package scenario

import (
	"fmt"
	"math"
	"math/big"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/noise"
)

// explanations returns what the shared parameters mean.
func explanations() map[*Param]func(Scenario) report.Explanation {
	explain := map[*Param]func(Scenario) report.Explanation{
		Noise.Param: explainNoise, Strength.Param: explainNoise,
		Qubits.Param: explainQubits, Seed.Param: explainSeed,
		Epsilon.Param: explainEpsilon, Delta.Param: explainDelta, Precision.Param: explainPrecision,
	}
	for _, param := range TargetParams()[1:] {
		explain[param] = explainTarget
	}
	return explain
}

func explainQubits(s Scenario) report.Explanation {
	qubits := Qubits.Of(s)
	return report.Explanation{
		Text: "The number of qubits. A general pure state needs 2^N amplitudes. One that stays the same when any two " +
			"qubits are swapped needs only N+1, one for each number of ones. Every protocol here lives on that saving.",
		Formula: fmt.Sprintf("2^%d = %s amplitudes in general, N+1 = %d with the symmetry",
			qubits, report.Count(new(big.Int).Lsh(big.NewInt(1), uint(qubits))), qubits+1),
		Source: "Zhou, Eq. 5",
	}
}

func explainTarget(s Scenario) report.Explanation {
	qubits := Qubits.Of(s)
	text, formula, source := "", "", ""
	switch State.Of(s) {
	case GHZ:
		text = "All qubits are 0, or all are 1, in superposition. It is the most sensitive state to a phase, and the most " +
			"fragile: losing one qubit destroys all of its entanglement."
		formula, source = fmt.Sprintf("(|0…0⟩ + |1…1⟩)/√2 on %d qubits", qubits), "Zhou, Eq. 33"
	case W:
		text = "Exactly one qubit is 1, and every qubit is equally likely to be the one. If a qubit is lost, the others stay entangled."
		formula, source = fmt.Sprintf("(|10…0⟩ + |01…0⟩ + … + |0…01⟩)/√%d", qubits), "Liu, Eq. 2"
	case Dicke:
		k := Excitations.Of(s)
		text = "Exactly k qubits are 1 (the excitations), in an equal superposition of every choice of which. " +
			"With k = 1 it is the W state; with k = 0 or N it is a product state."
		formula = fmt.Sprintf("the sum of the C(%d,%d) = %s strings with %d ones, normalised",
			qubits, k, report.Count(new(big.Int).Binomial(int64(qubits), int64(k))), k)
		source = "Liu, Eq. 1"
	case Cat:
		text = "A GHZ state with unequal halves. The weight p is the probability of finding all zeros."
		formula = fmt.Sprintf("√p |0…0⟩ + √(1−p) |1…1⟩ = %s |0…0⟩ + %s |1…1⟩",
			report.Format(math.Sqrt(Weight.Of(s))), report.Format(math.Sqrt(1-Weight.Of(s))))
		source = "Tielas, Fig. 3"
	case Coherent:
		text = "Every qubit points the same way on the Bloch sphere, at the angle θ from z and φ around it. It has no entanglement."
		formula = fmt.Sprintf("cos(θ/2)|0⟩ + e^(iφ) sin(θ/2)|1⟩ on each qubit, θ = %s, φ = %s", s.Text(Theta.Param), s.Text(Phi.Param))
	case Squeezed:
		text = "All qubits start along x, and the sphere is then twisted about z. A small twist narrows the spread of the total " +
			"spin in one direction; a twist of pi/2 makes a rotated GHZ state."
		formula = fmt.Sprintf("exp(−i t Jz²) |+…+⟩, t = %s", s.Text(Twist.Param))
	case Random:
		text = "A symmetric state drawn at random, with no direction preferred. The seed decides which."
		formula = fmt.Sprintf("%d complex Gaussian amplitudes, normalised; seed %d", qubits+1, Seed.Of(s))
	case Custom:
		text = "Your own symmetric state. Type one amplitude for each number of ones, from 0 to N; they are normalised for you."
		formula = fmt.Sprintf("Σ a_k |D(%d,k)⟩ for k = 0…%d", qubits, qubits)
	}
	return report.Explanation{Text: "The target is the pure state that the experiment aims at. " + text, Formula: formula, Source: source}
}

func explainNoise(s Scenario) report.Explanation {
	p, q := report.Format(Strength.Of(s)), report.Format(1-Strength.Of(s))
	text, formula := "There is none now, so the prepared state is the target.", "ρ = |ψ⟩⟨ψ|"
	switch Noise.Of(s) {
	case noise.White:
		text = "With probability p the whole state is replaced by a completely random one."
		formula = fmt.Sprintf("ρ = %s |ψ⟩⟨ψ| + %s · 1/2^%d", q, p, Qubits.Of(s))
	case noise.Depolarizing:
		text = "Each qubit, by itself, is replaced by a random one with probability p. More qubits give more chances of a hit."
		formula = fmt.Sprintf("each qubit: ρ → %s ρ + %s · 1/2", q, p)
	case noise.Dephasing:
		text = "Each qubit forgets the phase between 0 and 1 with probability p. Results along z do not change."
		formula = fmt.Sprintf("each qubit: ρ01 → %s ρ01", q)
	case noise.Damping:
		text = "Each qubit in state 1 decays to 0 with probability p, as an atom does when it emits a photon."
		formula = fmt.Sprintf("each qubit: ρ11 → %s ρ11, ρ01 → √%s ρ01", q, q)
	case noise.BitFlip:
		text = "Each qubit is flipped between 0 and 1 with probability p."
		formula = fmt.Sprintf("each qubit: ρ → %s ρ + %s XρX", q, p)
	}
	return report.Explanation{Text: "Noise turns the target into the state that is really prepared. " + text, Formula: formula}
}

func explainSeed(s Scenario) report.Explanation {
	return report.Explanation{
		Text: "Fixes every random choice: the random state and all simulated shots. The same seed gives the same numbers; " +
			"another seed is another run of the same experiment.",
		Formula: fmt.Sprintf("seed = %d", Seed.Of(s)),
	}
}

func explainEpsilon(s Scenario) report.Explanation {
	return report.Explanation{
		Text: "The infidelity is 1 minus the fidelity. Verification is designed to catch any state whose infidelity is ε " +
			"or more. Halving ε doubles the tests.",
		Formula: fmt.Sprintf("a state is bad if F ≤ 1 − ε = %s", report.Format(1-Epsilon.Of(s))),
		Source:  "Liu, Eqs. 4 and 5",
	}
}

func explainDelta(s Scenario) report.Explanation {
	return report.Explanation{
		Text: "The chance that you accept of being fooled by luck, so that a bad state looks good. " +
			"Confidence is cheap: the cost grows only with the logarithm of 1/δ.",
		Formula: fmt.Sprintf("confidence 1 − δ = %s, ln(1/δ) = %s", report.Format(1-Delta.Of(s)), report.Format(-math.Log(Delta.Of(s)))),
		Source:  "Liu, Eq. 5",
	}
}

func explainPrecision(s Scenario) report.Explanation {
	precision := Precision.Of(s)
	return report.Explanation{
		Text:    "The standard error that the estimate should have. Halving it takes four times the shots.",
		Formula: fmt.Sprintf("shots = variance / %s² = %s × variance", report.Format(precision), report.Format(1/(precision*precision))),
	}
}
