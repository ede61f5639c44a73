package lms_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

func boundsOf(t testing.TB, psi state.Pure) lms.Bounds {
	t.Helper()
	bounds, err := lms.BoundsOf(t.Context(), psi)
	if err != nil {
		t.Fatal(err)
	}
	return bounds
}

func pauliWords(length int) []string {
	var words []string
	for x := range length + 1 {
		for y := range length + 1 - x {
			words = append(words, strings.Repeat("X", x)+strings.Repeat("Y", y)+strings.Repeat("Z", length-x-y))
		}
	}
	return words
}

// denseFlattening returns the largest rank of a matrix of Pauli expectations.
func denseFlattening(psi state.Pure) int {
	vector, largest, known := dense.Vector(psi), 0, map[string]float64{}
	for _, word := range pauliWords(psi.Qubits()) {
		known[word] = dense.Fidelity(dense.Pauli(word), vector)
	}
	for split := range psi.Qubits()/2 + 1 {
		rows, columns := pauliWords(split), pauliWords(psi.Qubits()-split)
		matrix := mat.NewDense(len(rows), len(columns), nil)
		for i, row := range rows {
			for j, column := range columns {
				matrix.Set(i, j, known[string(slices.Sorted(slices.Values([]byte(row+column))))])
			}
		}
		var svd mat.SVD
		svd.Factorize(matrix, mat.SVDNone)
		largest = max(largest, svd.Rank(1e-11))
	}
	return largest
}

func TestFlatteningIsTheRankOfThePauliMatrix(t *testing.T) {
	rng := parallel.Stream(20, 0)
	for qubits := 2; qubits <= 8; qubits++ {
		twoPeaks, _ := state.Custom(append([]complex128{1, 0, 1i}, make([]complex128, qubits-2)...))
		targets := []state.Pure{state.GHZ(qubits), state.Cat(qubits, 0.2), state.Random(qubits, rng), state.Squeezed(qubits, 0.4), twoPeaks}
		for k := range qubits/2 + 1 {
			targets = append(targets, state.Dicke(qubits, k))
		}
		for _, psi := range targets {
			if got, want := boundsOf(t, psi).Flattening, denseFlattening(psi); got != want {
				t.Errorf("%v: flattening %d, want %d", psi, got, want)
			}
		}
	}
}

func TestBalancedDickeStatesNeedQuadraticallyMany(t *testing.T) {
	for _, half := range []int{2, 3, 5, 10, 20, 50, 500} {
		if got, want := boundsOf(t, state.Dicke(2*half, half)).Lower, (half+1)*(half+2)/2; got != want {
			t.Errorf("D(%d,%d): lower bound %d, want %d", 2*half, half, got, want)
		}
	}
}

func TestBoundsBracketWhatBestTakes(t *testing.T) {
	for trial := range 100 {
		rng := parallel.Stream(21, trial)
		psi := arbitrary.Pure(rng, 2+trial%11)
		b, design := boundsOf(t, psi), best(t, psi)
		if b.PaperLower > b.Lower || b.Lower > b.Upper || b.Upper > min(b.PaperUpper, b.General) || len(design.Settings)-design.Added != b.Upper {
			t.Errorf("%v: %+v, and best takes %d", psi, b, len(design.Settings))
		}
		if other := boundsOf(t, turned(psi, rng)); b.Shape.Family != lms.General && (other.Lower != b.Lower || other.Upper != b.Upper) {
			t.Errorf("%v: %d…%d, but %d…%d when turned", psi, b.Lower, b.Upper, other.Lower, other.Upper)
		}
	}
}

func TestFamiliesAreRecognisedFromAmplitudes(t *testing.T) {
	custom := func(amplitudes ...complex128) state.Pure {
		psi, _ := state.Custom(amplitudes)
		return psi
	}
	rng := parallel.Stream(22, 0)
	for name, c := range map[string]struct {
		psi          state.Pure
		lower, upper int
	}{
		"all zeros":        {state.Dicke(7, 0), 1, 1},
		"all ones":         {state.Cat(7, 0), 1, 1},
		"cat of weight 1":  {state.Cat(1000, 1), 1, 1},
		"faint cat":        {state.Cat(9, 1e-40), 10, 10},
		"coherent":         {state.Coherent(1000, 2, -1), 1, 1},
		"custom coherent":  {custom(1, math.Sqrt2*1i, -1), 1, 1},
		"no twist":         {state.Squeezed(40, 0), 1, 1},
		"custom GHZ":       {custom(2, 0, 0, -2i), 4, 4},
		"twisted into GHZ": {state.Squeezed(101, math.Pi/2), 102, 102},
		"any two qubits":   {state.Random(2, rng), 3, 3},
		"Bell":             {state.W(2), 3, 3},
		"custom W":         {custom(0, 0, 0, 3i, 0), 6, 7},
		"turned Dicke":     {turned(state.Dicke(100, 3), rng), 380, 397},
		"turned twin Fock": {turned(state.Dicke(20, 10), rng), 66, 210},
		"random":           {state.Random(20, rng), 66, 231},
	} {
		b := boundsOf(t, c.psi)
		if b.Lower != c.lower || b.Upper != c.upper {
			t.Errorf("%s: %d…%d, want %d…%d", name, b.Lower, b.Upper, c.lower, c.upper)
		}
	}
	if shape := lms.Recognise(custom(1, 1e-8, 0, 0, 1)); shape.Family != lms.General {
		t.Errorf("a state 1e-8 from GHZ is taken for family %d", shape.Family)
	}
}
