package dense_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func TestParityObservableIsAPauliString(t *testing.T) {
	for letters, axis := range map[string]spin.Axis{"XXX": {X: 1}, "YYY": {Y: 1}, "ZZZ": {Z: 1}} {
		if distance := linalg.Distance(dense.Observable(axis, []float64{1, -1, 1, -1}), dense.Pauli(letters)); !(distance < 1e-14) {
			t.Errorf("%s: off by %g", letters, distance)
		}
	}
}

func TestTwirlAveragesPauliStringsOverPermutations(t *testing.T) {
	rho, schur := dense.Projector(dense.Haar(3, parallel.Stream(1, 0))), dense.NewSchur(3)
	var want float64
	for _, letters := range []string{"XYI", "XIY", "YXI", "YIX", "IXY", "IYX"} {
		want += linalg.Inner(dense.Pauli(letters), rho) / 6
	}
	if got := linalg.Inner(dense.Pauli("XYI"), schur.Density(schur.Twirl(rho))); !(math.Abs(got-want) < 1e-14) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func Example() {
	rho := dense.Projector(dense.Vector(state.GHZ(3)))
	fmt.Printf("%.2f\n", dense.Histogram(rho, spin.Axis{Z: 1}))
	// Output: [0.50 0.00 0.00 0.50]
}
