package lms

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms/internal/multipole"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// ErrInsufficient reports that no decomposition on the given axes is within the
// tolerance. The decomposition returned with it is the closest that was found:
// its Residual is of interest, its coefficients are not.
var ErrInsufficient = errors.New("the axes do not suffice")

// ErrTooLarge reports a problem past the limits of the solver.
var ErrTooLarge = errors.New("past the limit")

// The limits of [Solve]. Only the second one binds a product or cat state on
// axes that include its own.
const (
	MaxQubits = 100
	MaxAxes   = 20000
	maxWork   = 4e9 // axes × (independent axes)²
)

// worthwhile is how much larger coefficients may get for a smaller residual
// than was asked for.
const worthwhile = 1.05

// Solve decomposes |target⟩⟨target| on the given axes, with a residual of at
// most tolerance, or returns [ErrInsufficient]. Axes may repeat and need not
// have unit length. The coefficients are those of least Σ c², except that a cat
// state takes populations and parities where the axes allow, which have less
// variance near the target.
//
// Use [Exact] as the tolerance for exact axes. Rounded ones leave a residual of
// up to some N times their error, which only huge coefficients could remove;
// given a tolerance above that, Solve keeps the residual instead.
func Solve(ctx context.Context, target state.Pure, axes []spin.Axis, tolerance float64) (Decomposition, error) {
	axes, err := unitAxes(axes)
	if err != nil {
		return Decomposition{}, err
	}
	if shape := Recognise(target); shape.Family == Product || shape.Family == Cat {
		d, err := shape.solveCat(ctx, axes, tolerance)
		if !errors.Is(err, ErrInsufficient) || checkSize(shape.Qubits, len(axes)) != nil {
			return d, err
		}
	}
	if err := checkSize(target.Qubits(), len(axes)); err != nil {
		return Decomposition{}, err
	}
	return solveUnit(ctx, target.Projector(), axes, tolerance)
}

// SolveOperator is [Solve] for any permutation-invariant observable, given by
// its plain spin blocks. It always takes the coefficients of least Σ c².
func SolveOperator(ctx context.Context, target spin.Operator, axes []spin.Axis, tolerance float64) (Decomposition, error) {
	axes, err := unitAxes(axes)
	if err == nil {
		err = checkSize(target.Qubits(), len(axes))
	}
	if err != nil {
		return Decomposition{}, err
	}
	return solveUnit(ctx, target, axes, tolerance)
}

// solveUnit tells ever finer differences between the axes apart, until the
// residual is small enough and more would cost variance.
func solveUnit(ctx context.Context, operator spin.Operator, axes []spin.Axis, tolerance float64) (Decomposition, error) {
	target, err := multipole.Expand(ctx, operator)
	if err != nil {
		return Decomposition{}, err
	}
	best, allowed, dropped := Decomposition{Residual: math.Inf(1)}, math.Inf(1), math.Inf(1)
	for _, cutoff := range []float64{3e-2, 5e-3, 1e-3, 1e-4, 1e-5, 1e-6, 1e-8, 1e-10, 1e-12, 1e-14} {
		if cutoff > 1e3*max(tolerance, Exact) || cutoff >= dropped {
			continue
		}
		var coefficients [][]float64
		if coefficients, dropped, err = target.Solve(ctx, axes, cutoff); err != nil {
			return Decomposition{}, err
		}
		var norm float64
		for _, row := range coefficients {
			norm = math.Hypot(norm, floats.Norm(row, 2))
		}
		if norm > allowed {
			break
		}
		residual, err := target.Residual(ctx, axes, coefficients)
		if err != nil {
			return Decomposition{}, err
		}
		if residual < best.Residual {
			best = newDecomposition(axes, coefficients, residual)
		}
		if residual <= tolerance {
			allowed = min(allowed, worthwhile*norm)
		}
		// Finer cutoffs only make the coefficients, and their rounding errors, larger.
		if residual <= min(tolerance, Exact) || linalg.Epsilon*norm > 2*tolerance {
			break
		}
	}
	return best, best.within(tolerance)
}

func (d Decomposition) within(tolerance float64) error {
	if d.Residual <= tolerance {
		return nil
	}
	return fmt.Errorf("%w: the residual is %.2g", ErrInsufficient, d.Residual)
}

func checkSize(qubits, axes int) error {
	independent := float64(min(axes, GeneralBound(qubits)))
	switch {
	case qubits > MaxQubits:
		return fmt.Errorf("%w: the solver takes up to %d qubits, not %d", ErrTooLarge, MaxQubits, qubits)
	case float64(axes)*independent*independent > maxWork:
		general := float64(GeneralBound(qubits))
		return fmt.Errorf("%w: at N = %d the solver takes up to %d axes, not %d",
			ErrTooLarge, qubits, int(max(math.Cbrt(maxWork), maxWork/(general*general))), axes)
	}
	return nil
}

func unitAxes(axes []spin.Axis) ([]spin.Axis, error) {
	switch {
	case len(axes) == 0:
		return nil, fmt.Errorf("%w: there are none", ErrInsufficient)
	case len(axes) > MaxAxes:
		return nil, fmt.Errorf("%w: the solver takes up to %d axes, not %d", ErrTooLarge, MaxAxes, len(axes))
	}
	units := make([]spin.Axis, len(axes))
	for s, a := range axes {
		unit, length := a.Unit()
		if !(length > 0) || math.IsInf(length, 0) {
			return nil, fmt.Errorf("axis %d is (%g, %g, %g), which has no direction", s+1, a.X, a.Y, a.Z)
		}
		units[s] = unit
	}
	return units, nil
}

// GeneralBound returns (N+1)(N+2)/2, the number of settings that serve every
// symmetric observable of N qubits (Theorem 2).
func GeneralBound(qubits int) int { return (qubits + 1) * (qubits + 2) / 2 }
