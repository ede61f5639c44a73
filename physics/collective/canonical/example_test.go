package canonical_test

import (
	"context"
	"fmt"

	"github.com/symscope/symscope/physics/collective/canonical"
	"github.com/symscope/symscope/physics/state"
)

func Example() {
	target := state.Squeezed(5, 0.3)
	measurement := canonical.NewMeasurement(5)
	minimal, err := measurement.Minimal(context.Background(), nil)
	if err != nil {
		panic(err)
	}
	all := measurement.Probabilities(state.White(target, 0))
	var few []float64
	for _, i := range minimal.Chosen {
		few = append(few, all[i])
	}
	fmt.Printf("%d projections: fidelity %.6f\n", len(all), measurement.Reconstruct(all).Fidelity(target))
	fmt.Printf("%d projections: fidelity %.6f\n", len(few), minimal.Reconstruct(few).Fidelity(target))
	// Output:
	// 56 projections: fidelity 1.000000
	// 35 projections: fidelity 1.000000
}
