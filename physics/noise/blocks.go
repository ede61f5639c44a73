package noise

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/internal/transfer"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Apply returns any permutation-invariant state after the channel, and leaves rho as
// it is. Each noise takes O(N³) time for each diagonal of the blocks that is filled,
// and noise that singles out x or y fills all N+1 of them.
func (c Channel) Apply(ctx context.Context, rho state.Mixed) (state.Mixed, error) {
	steps, err := c.steps()
	if err != nil {
		return state.Mixed{}, err
	}
	blocks, err := applyAll(ctx, rho.Blocks, active(steps))
	return state.Mixed{Blocks: blocks}, err
}

// whileWhite applies the first steps for as long as the state is a pure one mixed with
// white noise, and returns the steps that are left.
func whileWhite(psi state.Pure, steps []step) (turned state.Pure, white float64, rest []step) {
	for i, s := range steps {
		switch s.action {
		case turns:
			psi = turnPure(psi, s.axis, s.strength)
		case whitens:
			white += (1 - white) * s.strength
		case hits, jitters:
			return psi, white, steps[i:]
		case nothing:
		}
	}
	return psi, white, nil
}

// build returns the blocks of |ψ⟩⟨ψ| after the steps.
func build(ctx context.Context, psi state.Pure, steps []step) (spin.Operator, error) {
	psi, white, steps := whileWhite(psi, steps)
	switch {
	case white > 0 || len(steps) == 0:
		return applyAll(ctx, state.White(psi, white).Blocks, steps)
	case steps[0].onPure == nil:
		return applyAll(ctx, psi.Projector(), steps)
	}
	rho, err := steps[0].onPure(ctx, psi, steps[0].strength) // these are their own adjoints
	if err != nil {
		return nil, err
	}
	return applyAll(ctx, rho.Blocks, steps[1:])
}

// adjoints returns the steps that do to an observable what the given ones do to a state.
func adjoints(steps []step) []step {
	reversed := slices.Clone(steps)
	slices.Reverse(reversed)
	for i := range reversed {
		if reversed[i].adjoint = true; reversed[i].action == turns {
			reversed[i].strength *= -1
		}
	}
	return reversed
}

func applyAll(ctx context.Context, w spin.Operator, steps []step) (_ spin.Operator, err error) {
	for _, s := range steps {
		if w, err = s.apply(ctx, w); err != nil {
			return nil, err
		}
	}
	return w, nil
}

// apply returns the blocks after one step. They hold d_j A_j, even for an observable.
func (s step) apply(ctx context.Context, w spin.Operator) (spin.Operator, error) {
	switch s.action {
	case whitens:
		return whiten(w, s.strength), nil
	case jitters:
		return scaleDiagonals(w, func(offset float64) complex128 { return complex(bell(s.strength*offset), 0) }), nil
	case turns:
		return turnBlocks(ctx, w, s.axis, s.strength)
	case hits:
		hit := s.hit(s.strength)
		if s.adjoint {
			hit = hit.Adjoint()
		}
		if !s.alongX {
			return hit.Apply(ctx, w)
		}
		w, err := hadamard(ctx, w)
		if err != nil {
			return nil, err
		}
		if w, err = hit.Apply(ctx, w); err != nil {
			return nil, err
		}
		return hadamard(ctx, w)
	case nothing:
	}
	return w, nil
}

// scaleDiagonals returns w with each upper diagonal of every block times a factor.
func scaleDiagonals(w spin.Operator, factor func(offset float64) complex128) spin.Operator {
	scaled := spin.NewOperator(w.Qubits())
	for offset := range w[0].Size() {
		by := factor(float64(offset))
		for i := 0; i < len(w) && offset < w[i].Size(); i++ {
			for row, entry := range w[i].Diagonal(offset) {
				scaled[i].Set(row, row+offset, by*entry)
			}
		}
	}
	return scaled
}

// whiten returns (1−p)w + p·Tr(w)·1/2^N.
func whiten(w spin.Operator, p float64) spin.Operator {
	var trace float64
	for _, block := range w {
		trace += block.Trace()
	}
	mixed := scaleDiagonals(w, func(float64) complex128 { return complex(1-p, 0) })
	for i, degeneracy := range spin.Degeneracies(w.Qubits()) {
		share := complex(p*trace*math.Ldexp(degeneracy, -w.Qubits()), 0)
		for row := range mixed[i].Size() {
			mixed[i].Set(row, row, mixed[i].At(row, row)+share)
		}
	}
	return mixed
}

// turnPure returns exp(−i·angle·J)ψ for the axis transfer.X, Y or Z, up to a phase.
func turnPure(psi state.Pure, axis int, angle float64) state.Pure {
	switch axis {
	case transfer.X:
		rotor := transfer.Rotor(psi.Qubits())
		return rotor.Transform(turnPure(rotor.Transform(psi), transfer.Z, angle))
	case transfer.Y:
		return turnPure(turnPure(turnPure(psi, transfer.Z, -math.Pi/2), transfer.X, angle), transfer.Z, math.Pi/2)
	}
	turned := make(state.Pure, len(psi))
	for ones, amplitude := range psi {
		turned[ones] = amplitude * cmplx.Rect(1, angle*float64(ones))
	}
	return turned
}

// turnBlocks is turnPure for an operator.
func turnBlocks(ctx context.Context, w spin.Operator, axis int, angle float64) (spin.Operator, error) {
	aboutZ := func(w spin.Operator, angle float64) spin.Operator {
		return scaleDiagonals(w, func(offset float64) complex128 { return cmplx.Rect(1, -angle*offset) })
	}
	wigner := func(rotor *spin.Rotor) *mat.Dense { return rotor.Wigner(angle) }
	switch axis {
	case transfer.X:
		turned, err := conjugate(ctx, aboutZ(w, math.Pi/2), wigner)
		return aboutZ(turned, -math.Pi/2), err
	case transfer.Y:
		return conjugate(ctx, w, wigner)
	}
	return aboutZ(w, angle), nil
}

// hadamard returns w after the Hadamard gate on every qubit.
func hadamard(ctx context.Context, w spin.Operator) (spin.Operator, error) {
	return conjugate(ctx, w, (*spin.Rotor).Hadamard)
}

// conjugate returns U·block·Uᵀ for each block, with a real U from the block's rotor.
func conjugate(ctx context.Context, w spin.Operator, orthogonal func(*spin.Rotor) *mat.Dense) (spin.Operator, error) {
	result := spin.NewOperator(w.Qubits())
	return result, parallel.Each(ctx, len(w), func(i int) error {
		if isZero(w[i]) {
			return nil
		}
		size := w[i].Size()
		block := linalg.Fold(size, w[i].Diagonal)
		defer block.Release()
		block.Conjugate(orthogonal(transfer.Rotor(size - 1)))
		for offset := range size {
			for row := range size - offset {
				result[i].Set(row, row+offset, block.At(row, row+offset))
			}
		}
		return nil
	})
}

func isZero(block spin.Block) bool {
	for offset := range block.Size() {
		if block.Diagonal(offset) != nil {
			return false
		}
	}
	return true
}
