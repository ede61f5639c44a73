package lms_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

func TestVarianceOfBestOnThePureTarget(t *testing.T) {
	check := func(psi state.Pure, most float64) {
		cost := costOn(t, best(t, psi).Decomposition, noise.Prepared{Target: psi})
		if cost.Variance > most || math.Abs(cost.Mean-1) > lms.Exact {
			t.Errorf("%v: mean %v, variance %v; want 1, at most %v", psi, cost.Mean, cost.Variance, most)
		}
	}
	largest := 30
	if testing.Short() {
		largest = 12
	}
	for qubits := 2; qubits <= largest; qubits++ {
		check(state.GHZ(qubits), 0)
		for k := 0; k <= qubits/2; k++ {
			if qubits <= 16 || (qubits+k)%7 == 0 {
				check(state.Dicke(qubits, k), 2)
			}
		}
		if qubits <= 20 || qubits == 26 {
			check(state.Random(qubits, parallel.Stream(9, qubits)), 5)
		}
	}
}

func TestShotsReachThePrecision(t *testing.T) {
	for trial := range 60 {
		rng := parallel.Stream(10, trial)
		prepared, precision := arbitrary.Prepared(rng, 2+trial%7), math.Pow(10, -1-3*rng.Float64())
		cost := costOn(t, best(t, prepared.Target).Decomposition, prepared)
		if want, _ := prepared.Fidelity(t.Context()); math.Abs(cost.Mean-want) > lms.Exact {
			t.Errorf("%v: mean %v, want %v", prepared, cost.Mean, want)
		}
		if math.Abs(floats.Sum(cost.Shares)-1) > 1e-12 || floats.Min(cost.Shares) <= 0 {
			t.Errorf("%v: shares %v", prepared, cost.Shares)
		}
		shots, err := cost.Shots(precision)
		if err != nil {
			t.Fatal(err)
		}
		var total float64
		for _, count := range shots {
			total += float64(count)
		}
		least := cost.Variance / precision / precision
		if slices.Min(shots) < lms.MinShots || cost.StdError(shots) > precision*(1+1e-12) || total < least || total > least+float64((lms.MinShots+1)*len(shots)) {
			t.Errorf("%v at %g: shots %v for variance %v", prepared, precision, shots, cost.Variance)
		}
	}
	if _, err := (lms.Cost{Variance: 1, Variances: []float64{1}, Shares: []float64{1}}).Shots(1e-9); !errors.Is(err, lms.ErrTooLarge) {
		t.Errorf("10^18 shots: error %v, want ErrTooLarge", err)
	}
}

func TestEstimateIsUnbiasedAndCovers(t *testing.T) {
	const experiments = 1000
	for i, prepared := range []noise.Prepared{
		{Target: state.Dicke(8, 2), Channel: noise.Channel{Kind: noise.Depolarizing, Strength: 0.02}},
		{Target: state.GHZ(6), Channel: noise.Channel{Kind: noise.Damping, Strength: 0.1}},
		{Target: state.Random(5, parallel.Stream(11, 0)), Channel: noise.Channel{Kind: noise.White, Strength: 0.2}},
		{Target: state.W(100), Channel: noise.Channel{Kind: noise.Depolarizing, Strength: 0.002}},
	} {
		design := best(t, prepared.Target)
		histograms, _ := design.Histograms(t.Context(), prepared)
		cost := design.Cost(histograms)
		shots, _ := cost.Shots(0.01)
		truth, _ := prepared.Fidelity(t.Context())
		values, covered := make([]float64, experiments), 0
		for run := range values {
			rng, counts := parallel.Stream(uint64(12+i), run), make([][]float64, len(shots))
			for s := range counts {
				for _, count := range state.Sample(rng, histograms[s], shots[s]) {
					counts[s] = append(counts[s], float64(count))
				}
			}
			estimate, err := design.Estimate(counts)
			if err != nil {
				t.Fatal(err)
			}
			if low, high := estimate.ConfidenceInterval(0.95); low <= truth && truth <= high {
				covered++
			}
			values[run] = estimate.Value
		}
		mean, spread := stat.MeanStdDev(values, nil)
		if math.Abs(mean-truth) > 3*spread/math.Sqrt(experiments) || math.Abs(spread/cost.StdError(shots)-1) > 0.07 {
			t.Errorf("%v: %v ± %v, want %v ± %v", prepared.Channel, mean, spread, truth, cost.StdError(shots))
		}
		if covered < 930 || covered > 970 {
			t.Errorf("%v: %d of %d intervals cover the truth", prepared.Channel, covered, experiments)
		}
	}
}

func TestEstimateChecksItsCounts(t *testing.T) {
	design := best(t, state.Dicke(2, 0))
	for _, counts := range [][][]float64{nil, {{1, 2}}, {{0, 0, 0}}, {{3, -1, 0}}, {{math.NaN(), 0, 0}}} {
		if _, err := design.Estimate(counts); err == nil {
			t.Errorf("counts %v were accepted", counts)
		}
	}
	if estimate, _ := design.Estimate([][]float64{{1, 0, 0}}); estimate.Value != 1 || estimate.StdError != 0.5 {
		t.Errorf("one shot gives %+v, want 1 ± 0.5", estimate)
	}
}
