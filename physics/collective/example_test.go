package collective_test

import (
	"fmt"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/state"
)

func Example() {
	target := state.W(20)
	moments := collective.MomentsOf(state.White(target, 0.1))
	fmt.Println(len(moments), "expectation values")
	fmt.Printf("fidelity by Eq. 19: %.6f\n", moments.Reconstruct().Fidelity(target))
	fmt.Printf("fidelity by Eq. 12: %.6f\n", collective.PSymbolOf(target.Projector()).Expectation(moments.Q()))
	// Output:
	// 1771 expectation values
	// fidelity by Eq. 19: 0.900000
	// fidelity by Eq. 12: 0.900000
}
