package state

import (
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// MaxQubits is the largest N that this package supports. Past it, 2^−N and
// the multiplicities of the spin blocks soon leave the range of float64.
const MaxQubits = 1000

// Pure is a normalised symmetric state of N qubits: its N+1 amplitudes on the
// Dicke states with 0…N excitations.
type Pure []complex128

// GHZ returns (|0…0⟩ + |1…1⟩)/√2.
func GHZ(qubits int) Pure { return Cat(qubits, 0.5) }

// Cat returns √weight |0…0⟩ + √(1−weight) |1…1⟩, for 0 ≤ weight ≤ 1.
func Cat(qubits int, weight float64) Pure {
	psi := make(Pure, qubits+1)
	psi[0], psi[qubits] = complex(math.Sqrt(weight), 0), complex(math.Sqrt(1-weight), 0)
	return psi
}

// PhasedCat returns √weight |0…0⟩ + e^{i·phase} √(1−weight) |1…1⟩, for 0 ≤ weight ≤ 1.
func PhasedCat(qubits int, weight, phase float64) Pure {
	psi := Cat(qubits, weight)
	psi[qubits] *= cmplx.Rect(1, phase)
	return psi
}

// W returns the Dicke state with one excitation.
func W(qubits int) Pure { return Dicke(qubits, 1) }

// Dicke returns the equal superposition of all strings with the given number
// of ones, for 0 ≤ excitations ≤ qubits.
func Dicke(qubits, excitations int) Pure {
	psi := make(Pure, qubits+1)
	psi[excitations] = 1
	return psi
}

// Coherent returns cos(θ/2)|0⟩ + e^{iφ} sin(θ/2)|1⟩ on every qubit.
func Coherent(qubits int, theta, phi float64) Pure {
	sin, cos := math.Sincos(theta / 2)
	if math.Abs(cos) < linalg.Epsilon { // θ = π, as nearly as float64 can say it
		cos = 0
	}
	if sin*cos < 0 {
		phi += math.Pi
	}
	logSin, logCos := math.Log(math.Abs(sin)), math.Log(math.Abs(cos))
	factorials, psi := comb.LogFactorials(qubits), make(Pure, qubits+1)
	for k := range psi {
		size := math.Exp(factorials.LogChoose(qubits, k)/2 + comb.Times(k, logSin) + comb.Times(qubits-k, logCos))
		psi[k] = cmplx.Rect(size, float64(k)*phi)
	}
	return psi.normalised()
}

// Squeezed returns exp(−i·twist·J_z²) applied to every qubit along +x.
func Squeezed(qubits int, twist float64) Pure {
	psi := Coherent(qubits, math.Pi/2, 0)
	for k := range psi {
		m := float64(qubits)/2 - float64(k)
		psi[k] *= cmplx.Rect(1, -twist*m*m)
	}
	return psi
}

// Random draws a state from the Haar measure on the symmetric subspace.
func Random(qubits int, rng *rand.Rand) Pure {
	psi := make(Pure, qubits+1)
	for k := range psi {
		psi[k] = complex(rng.NormFloat64(), rng.NormFloat64())
	}
	return psi.normalised()
}

// Custom returns the state with the given Dicke amplitudes, normalised.
func Custom(amplitudes []complex128) (Pure, error) {
	var largest float64
	for _, a := range amplitudes {
		largest = max(largest, math.Abs(real(a)), math.Abs(imag(a)))
	}
	switch {
	case len(amplitudes) < 2:
		return nil, errors.New("a state needs at least two amplitudes")
	case math.IsNaN(largest) || math.IsInf(largest, 0):
		return nil, errors.New("every amplitude must be finite")
	case largest == 0:
		return nil, errors.New("at least one amplitude must not be zero")
	}
	psi := make(Pure, len(amplitudes))
	for k, a := range amplitudes {
		psi[k] = complex(real(a)/largest, imag(a)/largest)
	}
	return psi.normalised(), nil
}

func (psi Pure) normalised() Pure {
	cmplxs.ScaleReal(1/cmplxs.Norm(psi, 2), psi)
	return psi
}

// Qubits returns N.
func (psi Pure) Qubits() int { return len(psi) - 1 }

// Support returns the numbers of excitations whose amplitude is not zero.
func (psi Pure) Support() []int {
	support := make([]int, 0, len(psi))
	for k, amplitude := range psi {
		if amplitude != 0 {
			support = append(support, k)
		}
	}
	return support
}

// Populations returns the probabilities of 0…N ones along z.
func (psi Pure) Populations() []float64 {
	populations := make([]float64, len(psi))
	for k, amplitude := range psi {
		populations[k] = linalg.Abs2(amplitude)
	}
	return populations
}

// Projector returns |ψ⟩⟨ψ|. It lies in block 0, whose multiplicity is 1, so it
// serves both as an observable and as the blocks of a state.
func (psi Pure) Projector() spin.Operator {
	projector, support := spin.NewOperator(psi.Qubits()), psi.Support()
	for i, row := range support {
		for _, col := range support[i:] {
			projector[0].Set(row, col, psi[row]*cmplx.Conj(psi[col]))
		}
	}
	return projector
}
