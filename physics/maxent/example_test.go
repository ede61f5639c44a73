package maxent_test

import (
	"context"
	"fmt"
	"log"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/maxent"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/state"
)

// With permutation symmetry, one pair of qubits speaks for all pairs.
func Example() {
	observables := []*mat.CDense{dense.Pauli("ZZI"), dense.Pauli("XXX")}
	for _, symmetry := range []*maxent.Symmetry{maxent.None(3), maxent.Permutation(3)} {
		estimate, err := symmetry.Estimate(context.Background(), observables, []float64{1, 0.9})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%d free parameters: fidelity with GHZ %.3f\n", symmetry.FreeParameters(), estimate.State.Mixed().Fidelity(state.GHZ(3)))
	}
	// Output:
	// 63 free parameters: fidelity with GHZ 0.475
	// 19 free parameters: fidelity with GHZ 0.950
}

func ExampleSequence_Trace() {
	ctx := context.Background()
	source, err := maxent.Fixed(ctx, noise.Prepared{Target: state.W(3), Channel: noise.Channel{Kind: noise.White, Strength: 0.1}})
	if err != nil {
		log.Fatal(err)
	}
	sequence, err := maxent.NewSequence(ctx, maxent.Permutation(3), maxent.Pauli, maxent.PaperOrder(3), 9)
	if err != nil {
		log.Fatal(err)
	}
	err = sequence.Trace(ctx, source(nil), maxent.Detector{}, nil, func(step maxent.Step) {
		fmt.Printf("%.2f ", step.RootFidelity)
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output: 0.61 0.61 0.63 0.75 0.75 0.75 0.93 0.93 0.97
}
