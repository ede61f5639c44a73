// Package physics is the root of a library for symmetric many-qubit states.
// It holds no code: each sub-package is one idea.
//
// # Conventions
//
// |0⟩ is the +1 eigenstate of Z, so the Dicke state with k excitations has
// J_z = N/2 − k, where J_a = ½ Σ σ_a. Fidelity is the squared kind, ⟨ψ|ρ|ψ⟩
// for a pure target; its square root is always called the root fidelity.
//
// Permutation-invariant operators are stored in spin blocks (package spin),
// whose size is polynomial in N. Package dense works on plain 2^N matrices and
// is the oracle that the tests hold everything else to.
//
// Random numbers come from a source that the caller passes in. Long work takes
// a context and returns its error soon after it is cancelled.
package physics
