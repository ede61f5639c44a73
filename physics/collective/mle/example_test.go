package mle_test

import (
	"context"
	"fmt"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/collective/mle"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Two qubits that agree along z and x and disagree along y, nine times in ten.
func ExampleMaximize() {
	fit, err := mle.Maximize(context.Background(), []collective.Histogram{
		{Axis: spin.Axis{Z: 1}, Counts: []float64{45, 10, 45}},
		{Axis: spin.Axis{X: 1}, Counts: []float64{45, 10, 45}},
		{Axis: spin.Axis{Y: 1}, Counts: []float64{5, 90, 5}},
	}, mle.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Printf("Bell fidelity %.2f, certified: %v\n", fit.State.Fidelity(state.GHZ(2)), fit.Converged)
	// Output: Bell fidelity 0.85, certified: true
}
