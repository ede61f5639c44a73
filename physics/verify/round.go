package verify

import (
	"math/rand/v2"

	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/spin"
)

// Basis is what is measured on one qubit.
type Basis uint8

// The three Pauli bases, and Unmeasured for a qubit that a round leaves alone
// or measures only jointly with the others.
const (
	Z Basis = iota
	X
	Y
	Unmeasured
)

// String returns the letter of the basis, or "" for Unmeasured.
func (b Basis) String() string { return [...]string{"Z", "X", "Y", ""}[b] }

// Check is the condition that decides a round.
type Check int

// The conditions. "The others" are all qubits but the chosen pair.
const (
	TotalWeight  Check = iota // exactly k of all N outcomes are 1
	PairAgrees                // the two outcomes of the pair are equal
	OthersWeight              // k−2, k−1 or k of the others are 1, whatever the pair shows
	AllEqual                  // all N outcomes are equal
	Parity                    // the number of ones plus half the number of Ys is even
	Projection                // the entangled measurement finds the target
)

// Round is the full record of one test on one copy of the state.
type Round struct {
	Pair     []int   // the two chosen qubits in ascending order, if the test has them
	Bases    []Basis // for each qubit
	Outcomes []int   // for each qubit: 0 for the eigenvalue +1, and 1 for −1
	Check    Check
	Passed   bool
}

func newRound(qubits int, check Check, passed bool) Round {
	return Round{Bases: make([]Basis, qubits), Outcomes: make([]int, qubits), Check: check, Passed: passed}
}

// scatter returns count of the given qubits, chosen uniformly. It reorders them.
func scatter(rng *rand.Rand, qubits []int, count int) []int {
	rng.Shuffle(len(qubits), func(i, j int) { qubits[i], qubits[j] = qubits[j], qubits[i] })
	return qubits[:count]
}

// misreading returns the chance that a noisy qubit reads 1 in the basis, if the
// clean one would read 0 and if it would read 1. Every local channel acts on a
// Pauli measurement in this classical way.
func misreading(channel noise.Channel, basis Basis) [2]float64 {
	axis := [...]spin.Axis{{Z: 1}, {X: 1}, {Y: 1}}[basis]
	readout := channel.Readout(axis)
	if readout.Axis.Dot(axis) < 0 {
		return [2]float64{readout.OneIf[1], readout.OneIf[0]}
	}
	return readout.OneIf
}
