package dense

import (
	"fmt"
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// MaxQubits is the largest N that is sensible here: one matrix takes 16 MiB.
const MaxQubits = 10

// Qubits returns N for a 2^N × 2^N matrix.
func Qubits(a *mat.CDense) int {
	size, _ := a.Dims()
	return bits.TrailingZeros(uint(size))
}

// Gate returns the single-qubit matrix [a b; c d].
func Gate(a, b, c, d complex128) *mat.CDense { return mat.NewCDense(2, 2, []complex128{a, b, c, d}) }

// Tensor returns the Kronecker product of its factors.
func Tensor(factors ...*mat.CDense) *mat.CDense {
	product := linalg.Identity(1)
	for _, factor := range factors {
		product = linalg.Kron(product, factor)
	}
	return product
}

// Pauli returns the matrix of a string such as "XIZ". It panics on any letter
// but I, X, Y and Z.
func Pauli(letters string) *mat.CDense {
	gates := map[rune]*mat.CDense{
		'I': Gate(1, 0, 0, 1), 'X': Gate(0, 1, 1, 0), 'Y': Gate(0, -1i, 1i, 0), 'Z': Gate(1, 0, 0, -1),
	}
	var factors []*mat.CDense
	for _, letter := range letters {
		if gates[letter] == nil {
			panic(fmt.Sprintf("dense: %q is not a Pauli string", letters))
		}
		factors = append(factors, gates[letter])
	}
	return Tensor(factors...)
}

// On returns gate on one of N qubits, and the identity on the others.
func On(qubits, qubit int, gate *mat.CDense) *mat.CDense {
	return Tensor(linalg.Identity(1<<qubit), gate, linalg.Identity(1<<(qubits-1-qubit)))
}

// Collective returns the total spin along axis, ½ Σ axis·σ.
func Collective(qubits int, axis spin.Axis) *mat.CDense {
	sigma := Gate(complex(axis.Z, 0), complex(axis.X, -axis.Y), complex(axis.X, axis.Y), complex(-axis.Z, 0))
	sum := linalg.Zeros(1 << qubits)
	for qubit := range qubits {
		linalg.AddScaled(sum, 0.5, On(qubits, qubit, sigma))
	}
	return sum
}

// ToZ returns the single-qubit unitary after which a measurement along z is
// one along axis.
func ToZ(axis spin.Axis) *mat.CDense {
	theta, phi := axis.Angles()
	sin, cos := math.Sincos(theta / 2)
	return Gate(complex(cos, 0), cmplx.Rect(sin, -phi), complex(-sin, 0), cmplx.Rect(cos, -phi))
}

// Conjugate returns gate·a·gate† for a gate on one qubit.
func Conjugate(a *mat.CDense, qubit int, gate *mat.CDense) *mat.CDense {
	size, _ := a.Dims()
	shift := Qubits(a) - 1 - qubit
	result := linalg.Zeros(size)
	from, to, g := linalg.Data(a), linalg.Data(result), linalg.Data(gate)
	for row := range size {
		for col := range size {
			for i := range 2 {
				for j := range 2 {
					entry := from[(row&^(1<<shift)|i<<shift)*size+(col&^(1<<shift)|j<<shift)]
					to[row*size+col] += g[2*(row>>shift&1)+i] * entry * cmplx.Conj(g[2*(col>>shift&1)+j])
				}
			}
		}
	}
	return result
}

// Observable returns Σ_w coefficients[w] Π_w, where Π_w projects onto w ones
// when all N qubits are measured along axis.
func Observable(axis spin.Axis, coefficients []float64) *mat.CDense {
	qubits := len(coefficients) - 1
	a := linalg.Zeros(1 << qubits)
	for outcome := range 1 << qubits {
		a.Set(outcome, outcome, complex(coefficients[bits.OnesCount(uint(outcome))], 0))
	}
	for qubit := range qubits {
		a = Conjugate(a, qubit, linalg.Adjoint(ToZ(axis)))
	}
	return a
}
