package verify_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/symscope/symscope/physics/state"
	"github.com/symscope/symscope/physics/verify"
)

func extend(t *testing.T, e *verify.Experiment, runs int) [][]int {
	t.Helper()
	lengths, err := e.Extend(t.Context(), runs)
	if err != nil {
		t.Fatal(err)
	}
	return lengths
}

func TestExperimentOrdersItsRunsHoweverTheyAreSplit(t *testing.T) {
	s := newSubject(t, state.W(5), verify.Adaptive)
	whole, parts := verify.NewExperiment(s.Strategy, []float64{0.2, 0.1}, 7), verify.NewExperiment(s.Strategy, []float64{0.2, 0.1}, 7)
	lengths := slices.Sorted(slices.Values(extend(t, whole, 100)[1]))
	for _, runs := range []int{1, 60, 0, 39} {
		extend(t, parts, runs)
	}
	for rank := 1; rank <= 100; rank++ {
		if got, want := parts.Tests(1, float64(rank)/100), lengths[100-rank]; got != want {
			t.Errorf("run number %d from the longest has %d passes, want %d", rank, got, want)
		}
	}
	if whole.Fit() != parts.Fit() {
		t.Errorf("fit %v in one call, %v in four", whole.Fit(), parts.Fit())
	}
}

// The accuracy of Table I rests on this: over many seeds, the fits scatter by
// their stated error around the theory less its stated bias.
func TestFitsScatterAsTheyClaim(t *testing.T) {
	if testing.Short() {
		t.Skip("plays millions of rounds")
	}
	const seeds = 100
	s := newSubject(t, state.W(3), verify.Adaptive)
	var single, line, singleError, lineError []float64
	for seed := range uint64(seeds) {
		e := verify.NewExperiment(s.Strategy, []float64{0.1, 0.05}, seed)
		extend(t, e, 2000)
		single, singleError = append(single, e.FitAt(0).InverseGap), append(singleError, e.FitAt(0).StdError)
		line, lineError = append(line, e.Fit().InverseGap), append(lineError, e.Fit().StdError)
	}
	for _, c := range []struct {
		values, errors []float64
		epsilon        float64 // for a line, Σ(1/ε) / Σ(1/ε²)
	}{{single, singleError, 0.1}, {line, lineError, 0.06}} {
		mean, scatter := stat.MeanStdDev(c.values, nil)
		if want := 3 - 0.7*c.epsilon; math.Abs(mean-want) > 4*scatter/math.Sqrt(seeds) {
			t.Errorf("the mean fit is %v, want %v", mean, want)
		}
		if claimed := stat.Mean(c.errors, nil); math.Abs(scatter/claimed-1) > 4/math.Sqrt(2*seeds) {
			t.Errorf("the fits scatter by %v but claim %v", scatter, claimed)
		}
	}
}

func TestExperimentAtAThousandQubits(t *testing.T) {
	e := verify.NewExperiment(newSubject(t, state.Dicke(1000, 500), verify.Adaptive).Strategy, []float64{0.5}, 1)
	extend(t, e, 1000)
	if fit := e.FitAt(0); math.Abs(fit.InverseGap-999) > 4*fit.StdError || fit.StdError > 50 {
		t.Errorf("fit %+v, want 999", fit)
	}
}

func TestExperimentStopsInsideAnEndlessRun(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	e := verify.NewExperiment(newSubject(t, state.W(4), verify.Adaptive).Strategy, []float64{1e-100}, 1)
	if _, err := e.Extend(ctx, 4); !errors.Is(err, context.DeadlineExceeded) || e.Runs() != 0 {
		t.Errorf("error %v after %d runs", err, e.Runs())
	}
}
