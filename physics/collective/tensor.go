package collective

import (
	"iter"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/spin"
)

// tensor is a symmetric tensor with one four-valued index for each qubit, which
// is what a permutation-invariant operator is. It holds one coordinate for each
// occupation, in the orthonormal basis of sums over arrangements.
//
// Every change of basis in this package is then an orthogonal matrix, and
// keeps its digits where the sums with g and f would cancel them away.
type tensor struct {
	qubits      int
	coordinates []float64
}

func newTensor(qubits int) tensor {
	return tensor{qubits: qubits, coordinates: make([]float64, (qubits+1)*(qubits+1)*(qubits+1))}
}

func (t tensor) at(o occupation) *float64 {
	return &t.coordinates[(o[1]*(t.qubits+1)+o[2])*(t.qubits+1)+o[3]]
}

func (t tensor) occupations() iter.Seq[occupation] {
	return func(yield func(occupation) bool) {
		for b := 0; b <= t.qubits; b++ {
			for c := 0; b+c <= t.qubits; c++ {
				for d := 0; b+c+d <= t.qubits; d++ {
					if !yield(occupation{t.qubits - b - c - d, b, c, d}) {
						return
					}
				}
			}
		}
	}
}

// tensorOf returns the tensor with one value for each class, times its scale.
func tensorOf(values []float64, scale func(occupation) float64) tensor {
	t := newTensor(qubitsOf(values))
	for i, class := range Classes(t.qubits) {
		o := class.occupation(t.qubits)
		*t.at(o) = values[i] * scale(o)
	}
	return t
}

// byClass returns the coordinate of each class, times its scale.
func (t tensor) byClass(scale func(occupation) float64) []float64 {
	values := make([]float64, Parameters(t.qubits))
	for i, class := range Classes(t.qubits) {
		o := class.occupation(t.qubits)
		values[i] = *t.at(o) * scale(o)
	}
	return values
}

// scale multiplies each coordinate by its factor, and returns t.
func (t tensor) scale(factor func(occupation) float64) tensor {
	for o := range t.occupations() {
		*t.at(o) *= factor(o)
	}
	return t
}

// mix replaces, on every qubit and for each pair in turn, the two modes by
// their normalised sum and difference. It returns t.
func (t tensor) mix(pairs ...[2]int) tensor {
	rotors := make([]*spin.Rotor, t.qubits+1)
	for shared := range rotors {
		rotors[shared] = spin.NewRotor(shared + 1)
	}
	line := make([]float64, t.qubits+1)
	for _, pair := range pairs {
		first, second := pair[0], pair[1]
		for o := range t.occupations() {
			if o[second] > 0 {
				continue
			}
			shared := o[first]
			for k := range shared + 1 {
				o[first], o[second] = shared-k, k
				line[k] = *t.at(o)
			}
			for k := range shared + 1 {
				o[first], o[second] = shared-k, k
				*t.at(o) = floats.Dot(rotors[shared].Hadamard().RawRowView(k), line[:shared+1])
			}
		}
	}
	return t
}

// fourier applies, on every qubit, half the table of signs with which the
// letters commute. Its matrix is g_mnk between orthonormal bases, and it is its
// own inverse. It returns t.
func (t tensor) fourier() tensor {
	// The table is the square of a Hadamard matrix, with two rows exchanged.
	t.mix([2]int{0, 1}, [2]int{2, 3}, [2]int{0, 2}, [2]int{1, 3})
	for o := range t.occupations() {
		if o[1] < o[2] {
			here, there := t.at(o), t.at(occupation{o[0], o[2], o[1], o[3]})
			*here, *there = *there, *here
		}
	}
	return t
}
