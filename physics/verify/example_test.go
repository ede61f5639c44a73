package verify_test

import (
	"context"
	"fmt"
	"log"

	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/state"
	"github.com/symscope/symscope/physics/verify"
)

func Example() {
	strategy, err := verify.New(state.W(8), verify.Adaptive)
	if err != nil {
		log.Fatal(err)
	}
	gap := strategy.Gap()
	fmt.Printf("gap 1/%.0f, %.0f tests for ε = 0.01 and δ = 0.05\n", 1/gap, verify.Tests(gap, 0.01, 0.05))

	simulator, err := strategy.Noisy(context.Background(), noise.Channel{Kind: noise.Damping, Strength: 0.05})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("the damped state passes with probability %.3f\n", simulator.PassProbability())
	fmt.Printf("975 passes in 1000 certify a fidelity of %.3f\n", verify.CertifiedFidelity(gap, 975, 1000, 0.05))
	// Output:
	// gap 1/7, 2096 tests for ε = 0.01 and δ = 0.05
	// the damped state passes with probability 0.975
	// 975 passes in 1000 certify a fidelity of 0.757
}
