package asymmetry_test

import (
	"fmt"
	"math"

	"github.com/symscope/symscope/physics/collective/asymmetry"
)

func ExampleThreeQubitFidelity() {
	fmt.Printf("by reconstruction: %.3f\n", asymmetry.ThreeQubitFidelity(0, math.Pi/4))
	fmt.Printf("Eq. 29 as printed: %.3f\n", asymmetry.PrintedThreeQubitFidelity(0, math.Pi/4))
	// Output:
	// by reconstruction: 0.375
	// Eq. 29 as printed: 0.750
}
