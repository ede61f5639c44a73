package maxent

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/maxent/internal/packed"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// relabel returns the unitary that takes each basis state to its image.
func relabel(qubits int, image func(index int) int) *mat.CDense {
	u := linalg.Zeros(1 << qubits)
	for index := range 1 << qubits {
		u.Set(image(index), index, 1)
	}
	return u
}

func shift(qubits int) *mat.CDense {
	return relabel(qubits, func(i int) int { return i>>1 | i&1<<(qubits-1) })
}

func swap(qubits int) *mat.CDense {
	return relabel(qubits, func(i int) int { return i&^3 | i&1<<1 | i>>1&1 })
}

func randomUnitary(size int, rng *rand.Rand) *mat.CDense {
	h := linalg.Zeros(size)
	for i := range linalg.Data(h) {
		linalg.Data(h)[i] = complex(rng.NormFloat64(), rng.NormFloat64())
	}
	linalg.AddScaled(h, 1, linalg.Adjoint(h))
	_, vectors := linalg.Eigen(h)
	return vectors
}

func TestCountsFollowGroupTheory(t *testing.T) {
	necklaces := map[int]int{2: 10, 3: 24, 4: 70, 5: 208} // of N beads in four colours
	for n := 2; n <= MaxQubits; n++ {
		from := func(generators ...*mat.CDense) *Symmetry { return must(Generated(t.Context(), n, generators)) }
		for name, c := range map[string]struct {
			symmetry  *Symmetry
			dimension int
		}{
			"none":        {None(n), 1 << (2 * n)},
			"identity":    {from(linalg.Scale(1i, linalg.Identity(1<<n))), 1 << (2 * n)},
			"permutation": {Permutation(n), combin.Binomial(n+3, 3)},
			"swap, shift": {from(swap(n), shift(n)), combin.Binomial(n+3, 3)},
			"shift":       {from(shift(n)), necklaces[n]},
			"werner":      {must(Werner(t.Context(), n)), combin.Binomial(2*n, n) / (n + 1)},
			"tiny Jz":     {from(linalg.Scale(1e-20, dense.Collective(n, spin.Axis{Z: 1}))), combin.Binomial(2*n, n)},
			"parity":      {from(dense.Pauli(strings.Repeat("X", n))), 1 << (2*n - 1)},
		} {
			free, auxiliary := c.symmetry.FreeParameters(), c.symmetry.AuxiliaryObservables()
			if free != c.dimension-1 || auxiliary != 1<<(2*n)-c.dimension {
				t.Errorf("%s, N = %d: %d free and %d auxiliary, want dimension %d", name, n, free, auxiliary, c.dimension)
			}
		}
	}
}

// auxiliaries returns an orthonormal basis of the paper's auxiliary
// observables: i[Q, O] for a Hermitian generator and QOQ† − O for another.
func auxiliaries(qubits int, generators []*mat.CDense) (kept []*mat.CDense) {
	var span packed.Span
	for _, q := range generators {
		for number := range 1 << (2 * qubits) {
			o := Pauli.Matrix(qubits, number)
			auxiliary := linalg.Conjugate(q, o)
			linalg.AddScaled(auxiliary, -1, o)
			if linalg.Distance(q, linalg.Adjoint(q)) < 1e-9 {
				auxiliary = linalg.Scale(1i, linalg.Mul(q, o))
				linalg.AddScaled(auxiliary, -1i, linalg.Mul(o, q))
			}
			if _, grew := span.Add(None(qubits).twirl(auxiliary), 1e-8); grew {
				kept = append(kept, None(qubits).layout.Unpack(span[len(span)-1])[0])
			}
		}
	}
	return kept
}

func TestEqualsExplicitAuxiliaryObservables(t *testing.T) {
	const n = 3
	rng := parallel.Stream(1, 0)
	x, z := dense.Collective(n, spin.Axis{X: 1}), dense.Collective(n, spin.Axis{Z: 1})
	phase := dense.Gate(1, 0, 0, cmplx.Rect(1, 2*math.Pi/3))
	for name, generators := range map[string][]*mat.CDense{
		"permutation": {swap(n), linalg.Conjugate(shift(n), swap(n))},
		"werner":      {x, dense.Collective(n, spin.Axis{Y: 1}), z},
		"shift":       {shift(n)},
		"parity":      {dense.Pauli("ZZZ")},
		"Jz, shift":   {z, shift(n)},
		"stabilisers": {dense.Pauli("XXX"), dense.Pauli("ZZI"), dense.Pauli("ZII")},
		"phase, flip": {dense.Tensor(phase, phase, phase), dense.Pauli("XXX")},
	} {
		for _, rotated := range []bool{false, true} {
			u := randomUnitary(1<<n, rng)
			for i := 0; rotated && i < len(generators); i++ {
				generators[i] = linalg.Conjugate(u, generators[i])
			}
			symmetry := must(Generated(t.Context(), n, generators))
			if name == "permutation" && !rotated {
				symmetry = Permutation(n)
			}
			observables := auxiliaries(n, generators)
			if len(observables) != symmetry.AuxiliaryObservables() {
				t.Fatalf("%s: %d auxiliary observables, counted %d", name, len(observables), symmetry.AuxiliaryObservables())
			}
			means := make([]float64, len(observables))
			truth := must(Haar(t.Context(), symmetry, noise.Channel{Kind: noise.White, Strength: 0.2}))(rng)
			sequence := must(NewSequence(t.Context(), symmetry, SIC, Shuffled(n, rng), (symmetry.FreeParameters()+1)/2))
			for _, number := range sequence.Numbers() {
				observables = append(observables, SIC.Matrix(n, number))
				means = append(means, linalg.Inner(SIC.Matrix(n, number), truth.Matrix()))
			}
			want := must(None(n).Estimate(t.Context(), observables, means))
			steps := trace(t, sequence, truth, Detector{})
			if d := linalg.Distance(steps[len(steps)-1].State.Matrix(), want.State.Matrix()); !(d < 1e-6) || want.Moved {
				t.Errorf("%s (rotated: %v): the two estimates are %g apart", name, rotated, d)
			}
		}
	}
}

func TestRandomGeneratorsLeaveExactlyTheirCommutant(t *testing.T) {
	rng := parallel.Stream(13, 0)
	for i := range 150 {
		n := 2 + i%2
		u, generators := randomUnitary(1<<n, rng), make([]*mat.CDense, 1+rng.IntN(3))
		for k := range generators {
			sum := linalg.Zeros(1 << n)
			for range 1 + rng.IntN(3) {
				linalg.AddScaled(sum, complex(float64(1+rng.IntN(2)), 0), Pauli.Matrix(n, rng.IntN(1<<(2*n))))
			}
			generators[k] = linalg.Conjugate(u, sum)
		}
		symmetry := must(Generated(t.Context(), n, generators))
		if got, want := symmetry.AuxiliaryObservables(), len(auxiliaries(n, generators)); got != want {
			t.Fatalf("case %d: %d auxiliary observables, want %d", i, got, want)
		}
		rho := must(Haar(t.Context(), symmetry, noise.Channel{}))(rng).Matrix()
		for _, q := range generators {
			if d := linalg.Distance(linalg.Mul(q, rho), linalg.Mul(rho, q)); !(d < 1e-10) {
				t.Fatalf("case %d: a commutator of size %g", i, d)
			}
		}
	}
}

func TestEightPrintedDigitsGiveTheSameSymmetry(t *testing.T) {
	u := randomUnitary(16, parallel.Stream(2, 0))
	generators := []*mat.CDense{linalg.Conjugate(u, swap(4)), linalg.Conjugate(u, shift(4))}
	for _, generator := range generators {
		for i, z := range linalg.Data(generator) {
			linalg.Data(generator)[i] = complex(math.Round(real(z)*1e8)/1e8, math.Round(imag(z)*1e8)/1e8)
		}
	}
	if free := must(Generated(t.Context(), 4, generators)).FreeParameters(); free != 34 {
		t.Errorf("%d free parameters, want 34", free)
	}
}

func TestBadGeneratorsAreRefused(t *testing.T) {
	for cause, generator := range map[string]*mat.CDense{
		"is 4×4, but 1 qubits need 2×2": linalg.Identity(4),
		"neither Hermitian":             dense.Gate(0, 1, 0, 0),
		"not finite":                    dense.Gate(0, cmplx.NaN(), 0, 0),
	} {
		if _, err := Generated(t.Context(), 1, []*mat.CDense{generator}); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
