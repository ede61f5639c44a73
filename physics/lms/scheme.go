package lms

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Scheme is a rule for choosing axes.
type Scheme string

// The schemes, with their numbers of settings; m is [Shape.Excitations].
const (
	Best       Scheme = "best"        // the fewest settings with a variance of at most GoodVariance
	Single     Scheme = "single"      // product states: 1
	GHZ        Scheme = "ghz"         // cat states: N+1
	Meridian   Scheme = "meridian"    // Dicke states: (m+1)(N−1)+1, so 2N−1 for W
	Spiral     Scheme = "spiral"      // any state: (N+1)(N+2)/2
	PaperDicke Scheme = "paper-dicke" // Dicke states, Theorem 3: at most m(2m+3)N+1
	PaperGrid  Scheme = "paper-grid"  // any state, Appendix B: (N+1)(N+2)/2
)

// GoodVariance is the largest variance on the pure target that [Best] accepts.
const GoodVariance = 5

// ErrNotCovered reports a scheme that is not made for the family of the target.
var ErrNotCovered = errors.New("the scheme does not cover this state")

// For returns the scheme that [Best] stands for. Any other returns itself.
func (s Scheme) For(shape Shape) Scheme {
	if s != Best {
		return s
	}
	return [...]Scheme{General: Spiral, Product: Single, Cat: GHZ, Dicke: Meridian}[shape.Family]
}

// Covers reports whether the scheme is made for states of this shape.
func (s Scheme) Covers(shape Shape) bool {
	switch s {
	case Best, Spiral, PaperGrid:
		return true
	case Single:
		return shape.Family == Product
	case GHZ:
		return shape.Family == Product || shape.Family == Cat
	case Meridian, PaperDicke:
		return shape.Family == Product || shape.Family == Dicke
	}
	return false
}

// MaxQubits returns the largest N at which [Decompose] takes the scheme for
// this family and number of excitations.
func (s Scheme) MaxQubits(shape Shape) int {
	switch s = s.For(shape); {
	case s == Single || s == GHZ:
		return state.MaxQubits
	case s == Meridian && shape.Excitations <= 3:
		return MaxQubits
	case s == PaperDicke && shape.Excitations <= 3:
		return 50
	}
	return 30
}

// Count returns the number of [Scheme.Axes] for a shape that the scheme covers.
// Past [Scheme.MaxQubits], it is the printed count of [PaperDicke], in which
// axes that coincide count more than once.
func (s Scheme) Count(shape Shape) int {
	n, m := shape.Qubits, shape.Excitations
	switch s.For(shape) {
	case Single:
		return 1
	case GHZ:
		return n + 1
	case Meridian:
		return (m+1)*(n-1) + 1
	case PaperDicke:
		if n > s.MaxQubits(shape) {
			return m*(2*m+3)*n + 1
		}
		return len(paperDickeAxes(n, m))
	}
	return GeneralBound(n)
}

// Axes returns the axes of the scheme, before any that [Best] adds.
func (s Scheme) Axes(shape Shape) ([]spin.Axis, error) {
	if !s.Covers(shape) {
		return nil, fmt.Errorf("%w: %s", ErrNotCovered, s)
	}
	if limit := s.MaxQubits(shape); shape.Qubits > limit {
		return nil, fmt.Errorf("%w: the %s scheme goes up to N = %d for this state", ErrTooLarge, s.For(shape), limit)
	}
	switch s.For(shape) {
	case Single:
		return []spin.Axis{shape.Axis}, nil
	case GHZ:
		phase := cmplx.Phase(shape.local[shape.Qubits] * cmplx.Conj(shape.local[0]))
		return shape.toLaboratory(ghzAxes(shape.Qubits, math.Remainder(phase, math.Pi))), nil
	case Meridian:
		return shape.toLaboratory(meridianAxes(shape.Qubits, shape.Excitations)), nil
	case PaperDicke:
		return shape.toLaboratory(paperDickeAxes(shape.Qubits, shape.Excitations)), nil
	case PaperGrid:
		return paperGridAxes(shape.Qubits), nil
	}
	return SpiralAxes(GeneralBound(shape.Qubits)), nil
}

// Design is a decomposition with the scheme that made it.
type Design struct {
	Decomposition
	// Scheme is never Best.
	Scheme Scheme
	// Added is how many axes Best added to the spiral to lower its variance.
	Added int
}

// Decompose decomposes |target⟩⟨target| by a scheme, with a residual of at most
// [Exact]. Where the scheme is too ill-conditioned for that in float64, as the
// paper's two are at larger N, the error is [ErrInsufficient].
func Decompose(ctx context.Context, target state.Pure, scheme Scheme) (Design, error) {
	shape := Recognise(target)
	axes, err := scheme.Axes(shape)
	if err != nil {
		return Design{}, err
	}
	if scheme == Best && shape.Family == General {
		return steadySpiral(ctx, target)
	}
	d, err := Solve(ctx, target, axes, Exact)
	return Design{Decomposition: d, Scheme: scheme.For(shape)}, err
}

// steadySpiral lengthens the spiral by N axes at a time until its variance is
// good. With no axis to spare, some N happen to be badly conditioned.
func steadySpiral(ctx context.Context, target state.Pure) (Design, error) {
	const maxRounds = 8
	qubits := target.Qubits()
	for round := 0; ; round++ {
		d, err := Solve(ctx, target, SpiralAxes(GeneralBound(qubits)+round*qubits), Exact)
		design := Design{Decomposition: d, Scheme: Spiral, Added: round * qubits}
		if round == maxRounds || err != nil && !errors.Is(err, ErrInsufficient) {
			return design, err
		}
		if err == nil {
			histograms, err := d.Histograms(ctx, noise.Prepared{Target: target})
			if err != nil || d.Cost(histograms).Variance <= GoodVariance {
				return design, err
			}
		}
	}
}
