package estimate

import (
	"context"
	"fmt"
	"math"

	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Method is how a result was reached.
type Method string

// The methods that fix the fidelity.
const (
	CommonAxes   Method = "common-axes"   // a decomposition into histograms
	PauliStrings Method = "pauli-strings" // each string averaged over the settings that contain it
	Projectors   Method = "projectors"    // a ratio of two weighted sums of counts
)

// The methods that give a lower bound, and the lack of one.
const (
	CatBound     Method = "populations-and-parity" // z and axes on the equator
	ParityBound  Method = "parity-only"            // axes on the equator
	SpinBound    Method = "total-spin"             // z and axes that fix J²
	PauliBound   Method = "measured-strings"       // the part of |ψ⟩⟨ψ| that was measured
	NearestBound Method = "nearest-operator"       // a decomposition less its residual
	Undetermined Method = "none"
)

// Fixes reports whether the method gives the fidelity itself.
func (m Method) Fixes() bool { return m == CommonAxes || m == PauliStrings || m == Projectors }

// Result is what data say about the fidelity.
type Result struct {
	// Estimate is of the fidelity if the method fixes it, and else of a lower
	// bound. It is zero if the method is Undetermined.
	Estimate
	Method Method
	// Missing says what would fix the fidelity, if the method does not.
	Missing Missing
	// Obstacle, if not nil, is why common axes that may suffice were not used
	// to fix the fidelity: there are too many, or they lie too close together.
	Obstacle error
}

// Missing holds two ways to complete an experiment. Either may be unknown, and
// neither need be the shortest.
type Missing struct {
	Axes     []spin.Axis
	Settings []string // Pauli settings
	More     bool     // Settings is only the start of the list
}

// Interval returns limits that hold the fidelity with confidence 1 − delta,
// for 0 < delta < 1. A lower bound spends all of delta on the lower limit.
func (r Result) Interval(delta float64) (low, high float64) {
	switch {
	case r.Method.Fixes():
		return r.Low(delta / 2), r.High(delta / 2)
	case r.Method == Undetermined:
		return 0, 1
	}
	low = r.Low(delta)
	return low, math.Max(low, 1)
}

// Options adjusts an analysis. The zero value assumes nothing.
type Options struct {
	// Symmetric assumes that permuting the qubits leaves the prepared state as
	// it is, so that XZI also stands for IZX. Common axes gain nothing from it.
	Symmetric bool
}

// Fidelity estimates ⟨target|ρ|target⟩ for the state ρ that gave the data.
func Fidelity(ctx context.Context, target state.Pure, data Data, options Options) (Result, error) {
	if err := data.check(); err != nil {
		return Result{}, err
	}
	if target.Qubits() != data.Qubits {
		return Result{}, fmt.Errorf("estimate: the target has %d qubits and the data have %d", target.Qubits(), data.Qubits)
	}
	if len(data.Projections) > 0 {
		if estimate, fixed := newDesign(data, options).fidelity(target); fixed {
			return Result{Estimate: estimate, Method: Projectors}, ctx.Err()
		}
	}
	if !data.PerQubit() && (len(data.Settings) == 0 || data.Qubits > maxBoundQubits && !options.Symmetric) {
		result, err := fromAxes(ctx, target, data)
		if settings := pauliAxes(data); err == nil && result.Method == Undetermined && len(settings) > 0 {
			data.Settings = settings
			return fromStrings(ctx, target, data, options)
		}
		return result, err
	}
	return fromStrings(ctx, target, data, options)
}

// fromStrings works from the Pauli strings. If some are missing, it weighs
// their bound against that of the common axes.
func fromStrings(ctx context.Context, target state.Pure, data Data, options Options) (Result, error) {
	plan, err := newExpansion(ctx, target, data, options)
	if err != nil {
		return Result{}, err
	}
	if plan.complete() {
		estimate, err := plan.evaluate(ctx, 1)
		return Result{Estimate: estimate, Method: PauliStrings}, err
	}
	result := Result{Method: Undetermined}
	if len(data.Axes) > 0 {
		if result, err = fromAxes(ctx, target, data); err != nil || result.Method.Fixes() {
			return result, err
		}
	}
	if data.PerQubit() {
		result.Missing.Axes = nil
	}
	result.Missing.Settings, result.Missing.More = plan.missing()
	if !data.PerQubit() && (result.Method == CatBound || result.Method == SpinBound) {
		return result, ctx.Err() // made for just these data
	}
	bound, found, err := plan.bound(ctx)
	if err != nil || !found {
		return result, err
	}
	if result.Method != Undetermined {
		bound.rivals, result.rivals = 1, 1
	}
	if result.Method == Undetermined || bound.Low(0.05) > result.Low(0.05) {
		result.Estimate, result.Method = bound, PauliBound
	}
	return result, nil
}
