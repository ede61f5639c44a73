package measurement_test

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/symscope/symscope/model/measurement"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/state"
)

// samples returns files of every format.
func samples() []string {
	return append(slices.Sorted(maps.Values(spellings())), photonTable, kwiatOne, kwiatTwo, means,
		"theta,phi,outcome,count\n0,0,00,5\n1.5708,0,01,7\n", "x,y,z,ones,count\n0,0,1,2,5\n", `[{"0x1": 5}, {"0x0": 2}]`)
}

// survives checks that text gives data that can be analysed, or a message that is safe to print.
func survives(t *testing.T, text string) {
	options := inOrder("XX,ZZ")
	options.Qubits = 2
	file, err := measurement.Read(strings.NewReader(text), options)
	if err != nil {
		if strings.ContainsFunc(err.Error(), unicode.IsControl) {
			t.Errorf("%q: the message %q is not safe", text, err)
		}
		return
	}
	if file.Data.Qubits > 5 {
		return
	}
	result, err := estimate.Fidelity(context.Background(), state.GHZ(file.Data.Qubits), file.Data, estimate.Options{})
	if err != nil || math.IsNaN(result.Value) || math.IsInf(result.Value, 0) {
		t.Errorf("%q: fidelity %v, error %v", text, result.Value, err)
	}
}

func FuzzRead(f *testing.F) {
	for _, sample := range samples() {
		f.Add(sample)
	}
	f.Fuzz(survives)
}

func TestDamagedFilesAreReadOrRefused(t *testing.T) {
	rng, files := rand.New(rand.NewPCG(7, 7)), samples()
	splinters := strings.Fields("\" ' , ; . - 0 1 9 e X I H { } [ ] ( ) : # \x1b \xff 1e308 0x")
	for range 3000 {
		text := files[rng.IntN(len(files))]
		for range 1 + rng.IntN(3) {
			at := rng.IntN(len(text) + 1)
			text = text[:at] + splinters[rng.IntN(len(splinters))] + text[min(at+rng.IntN(3), len(text)):]
		}
		survives(t, text)
	}
}
