package noise_test

import (
	"context"
	"fmt"

	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/state"
)

func Example() {
	prepared := noise.Prepared{Target: state.GHZ(100), Channel: noise.Channel{Kind: noise.Depolarizing, Strength: 0.01}}
	rho, summary, _ := prepared.Summary(context.Background())
	fmt.Printf("fidelity %.4f, entropy %.2f bits\n", rho.Fidelity(prepared.Target), summary.EntropyBits)
	// Output: fidelity 0.4859, entropy 5.37 bits
}
