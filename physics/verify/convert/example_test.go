package convert_test

import (
	"fmt"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/state"
	"github.com/symscope/symscope/physics/verify/convert"
)

func Example() {
	adaptive := convert.Dicke(4, 2)
	merged := adaptive.MergedNonadaptive()
	fmt.Printf("adaptive: gap 1/%.0f\n", 1/adaptive.Gap())
	fmt.Printf("%d branches: gap 1/%.0f\n", adaptive.BranchNumber(), 1/adaptive.Nonadaptive().Gap())
	fmt.Printf("%d settings: gap 1/%.0f\n", adaptive.MergedBranchNumber(), 1/merged.Gap())
	fmt.Printf("tightened: gap 1/%.0f\n", 1/merged.Tighten(dense.Vector(state.Dicke(4, 2))).Gap())
	// Output:
	// adaptive: gap 1/3
	// 3 branches: gap 1/9
	// 2 settings: gap 1/6
	// tightened: gap 1/6
}
