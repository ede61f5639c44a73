// Package state builds symmetric pure states and permutation-invariant mixed
// states, and computes what one asks of them: fidelity, spectrum, entropy,
// quantum Fisher information, the entanglement threshold, the Husimi function
// and measurement histograms. Nothing here grows as 2^N.
package state
