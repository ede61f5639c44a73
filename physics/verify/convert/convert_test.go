package convert_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/verify/convert"
)

// randomBasis returns the vectors of a random orthonormal basis.
func randomBasis(rng *rand.Rand, qubits int) [][]complex128 {
	hermitian := linalg.Zeros(1 << qubits)
	for range 1 << qubits {
		linalg.AddScaled(hermitian, 1, dense.Projector(dense.Haar(qubits, rng)))
	}
	_, vectors := linalg.Eigen(hermitian)
	return slices.Collect(slices.Chunk(linalg.Data(linalg.Adjoint(vectors)), 1<<qubits))
}

// collapse returns the unit vector on the qubits second, once the others are
// found in the state found.
func collapse(target []complex128, qubits int, second []int, found []complex128) []complex128 {
	left := make([]complex128, 1<<len(second))
	for index, amplitude := range target {
		var a, b int
		for qubit := range qubits {
			if !slices.Contains(second, qubit) {
				a = a<<1 | index>>(qubits-1-qubit)&1
			}
		}
		for _, qubit := range second {
			b = b<<1 | index>>(qubits-1-qubit)&1
		}
		left[b] += complex(real(found[a]), -imag(found[a])) * amplitude
	}
	cmplxs.ScaleReal(1/cmplxs.Norm(left, 2), left)
	return left
}

// randomStrategy measures a random subsystem in a random basis, and then checks
// leniently that the rest has collapsed as the target would. Some outcomes are
// split in two, which makes unsharp branches that share a setting.
func randomStrategy(rng *rand.Rand, qubits int, target []complex128) convert.Strategy {
	strategy := convert.Strategy{Qubits: qubits}
	tests, left := 2+rng.IntN(4), 1.0
	for i := range tests {
		test := convert.Test{Probability: left, Second: rng.Perm(qubits)[:1+rng.IntN(qubits-1)]}
		if i < tests-1 {
			test.Probability *= 0.1 + rng.Float64()/2
		}
		left -= test.Probability
		for _, found := range randomBasis(rng, qubits-len(test.Second)) {
			expected := dense.Projector(collapse(target, qubits, test.Second, found))
			other := linalg.Identity(1 << len(test.Second))
			linalg.AddScaled(other, -1, expected)
			part := complex(rng.Float64(), 0)
			for _, share := range [][]complex128{{1}, {part, 1 - part}}[rng.IntN(2)] {
				test.Branches = append(test.Branches, convert.Branch{
					Outcome: linalg.Scale(share, dense.Projector(found)),
					Setting: []*mat.CDense{expected, other},
					Accept:  []float64{1, rng.Float64() / 2},
				})
			}
		}
		strategy.Tests = append(strategy.Tests, test)
	}
	return strategy
}

func TestTheorem3OnRandomStrategies(t *testing.T) {
	merges := 0
	for trial := range 120 {
		rng := parallel.Stream(1, trial)
		qubits := 2 + rng.IntN(3)
		target := dense.Haar(qubits, rng)
		adaptive := randomStrategy(rng, qubits, target)
		before := adaptive.Operator()
		plain, merged := adaptive.Nonadaptive(), adaptive.MergedNonadaptive()
		tight := merged.Tighten(target)
		if err := adaptive.Validate(); err != nil || adaptive.Gap() < 1e-6 {
			t.Fatalf("trial %d is no real test: gap %v, error %v", trial, adaptive.Gap(), err)
		}
		for _, c := range []struct {
			name     string
			strategy convert.Strategy
			least    float64
		}{
			{"plain", plain, adaptive.Gap() / float64(adaptive.BranchNumber())},
			{"merged", merged, adaptive.Gap() / float64(adaptive.MergedBranchNumber())},
			{"tightened", tight, merged.Gap()},
		} {
			if gap := c.strategy.Gap(); gap < c.least-1e-12 || c.strategy.MergedBranchNumber() != 1 {
				t.Errorf("trial %d, %s: gap %v, want at least %v; %d settings in a test", trial, c.name, gap, c.least, c.strategy.MergedBranchNumber())
			}
			if passes := dense.Fidelity(c.strategy.Operator(), target); math.Abs(passes-1) > 1e-11 {
				t.Errorf("trial %d, %s: the target passes with %v", trial, c.name, passes)
			}
		}
		if err := tight.Validate(); err != nil {
			t.Errorf("trial %d: %v", trial, err)
		}
		if linalg.Distance(before, adaptive.Operator()) != 0 {
			t.Errorf("trial %d: converting changed the original", trial)
		}
		if adaptive.MergedBranchNumber() < adaptive.BranchNumber() {
			merges++
		}
	}
	if merges < 30 {
		t.Errorf("only %d trials had branches to merge", merges)
	}
}

func TestBranchNumbersOfThePaper(t *testing.T) {
	for excitations, want := range []int{1, 2, 3, 3, 2, 1} {
		strategy := convert.Dicke(5, excitations)
		if err := strategy.Validate(); err != nil {
			t.Error(err)
		}
		if strategy.BranchNumber() != want || strategy.MergedBranchNumber() != min(want, 2) {
			t.Errorf("D(5,%d) has %d branches, %d merged", excitations, strategy.BranchNumber(), strategy.MergedBranchNumber())
		}
	}
}

func TestValidateRefusesMalformedStrategies(t *testing.T) {
	for name, spoil := range map[string]func(*convert.Strategy, *convert.Test, *convert.Branch){
		"too many qubits":    func(s *convert.Strategy, _ *convert.Test, _ *convert.Branch) { s.Qubits = 11 },
		"probabilities":      func(_ *convert.Strategy, t *convert.Test, _ *convert.Branch) { t.Probability = 0.5 },
		"not a probability":  func(_ *convert.Strategy, t *convert.Test, _ *convert.Branch) { t.Probability = math.NaN() },
		"repeated qubit":     func(_ *convert.Strategy, t *convert.Test, _ *convert.Branch) { t.Second = []int{1, 1} },
		"no branch":          func(_ *convert.Strategy, t *convert.Test, _ *convert.Branch) { t.Branches = nil },
		"missing outcome":    func(_ *convert.Strategy, _ *convert.Test, b *convert.Branch) { b.Outcome = nil },
		"wrong size":         func(_ *convert.Strategy, _ *convert.Test, b *convert.Branch) { b.Outcome = linalg.Zeros(4) },
		"outcomes above 1":   func(_ *convert.Strategy, _ *convert.Test, b *convert.Branch) { b.Outcome = linalg.Identity(2) },
		"negative outcome":   func(_ *convert.Strategy, _ *convert.Test, b *convert.Branch) { linalg.Scale(-1, b.Outcome) },
		"incomplete setting": func(_ *convert.Strategy, _ *convert.Test, b *convert.Branch) { b.Setting[0] = linalg.Zeros(4) },
		"short rule":         func(_ *convert.Strategy, _ *convert.Test, b *convert.Branch) { b.Accept = b.Accept[1:] },
	} {
		strategy := convert.Dicke(3, 1)
		spoil(&strategy, &strategy.Tests[0], &strategy.Tests[0].Branches[0])
		if strategy.Validate() == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
