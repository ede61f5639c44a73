package collective_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

func TestHistogramsOfAnyStateGiveItsMoments(t *testing.T) {
	for qubits := 1; qubits <= 4; qubits++ {
		rng := parallel.Stream(6, qubits)
		vector, axes := dense.Haar(qubits, rng), append(collective.Axes(qubits), arbitrary.Axis(rng), arbitrary.Axis(rng))
		var data []collective.Histogram
		for s, axis := range axes {
			counts := dense.Histogram(dense.Projector(vector), axis)
			floats.Scale(float64(s+1), counts)
			data = append(data, collective.Histogram{Axis: axis, Counts: counts})
		}
		inversion, err := collective.NewInversion(t.Context(), qubits, axes)
		if err != nil {
			t.Fatal(err)
		}
		got, err := inversion.Moments(data)
		if want := collective.MomentsOfVector(vector); err != nil || !floats.EqualApprox(got, want, 1e-12) {
			t.Errorf("N = %d: moments %v, want %v; error %v", qubits, got, want, err)
		}
	}
}

func TestInversionOnTheSpiral(t *testing.T) {
	sizes := []int{2, 3, 5, 8, 13, 20, collective.MaxQubits}
	if testing.Short() {
		sizes = sizes[:4]
	}
	for _, qubits := range sizes {
		rng, axes := parallel.Stream(7, qubits), collective.Axes(qubits)
		inversion, err := collective.NewInversion(t.Context(), qubits, axes)
		if err != nil {
			t.Fatal(err)
		}
		prepared := arbitrary.Prepared(rng, qubits)
		histogrammer, observable := prepared.Histogrammer(), prepared.Target.Projector()
		coefficients := inversion.Coefficients(observable)
		var exact, arbitraryData []collective.Histogram
		var fidelity, ofArbitrary float64
		for s, axis := range axes {
			anything := make([]float64, qubits+1)
			anything[rng.IntN(qubits+1)] = 1
			exact = append(exact, collective.Histogram{Axis: axis, Counts: histogrammer.Along(axis)})
			arbitraryData = append(arbitraryData, collective.Histogram{Axis: axis, Counts: anything})
			fidelity += floats.Dot(coefficients.RawRowView(s), exact[s].Counts)
			ofArbitrary += floats.Dot(coefficients.RawRowView(s), anything)
		}
		want, _ := prepared.Fidelity(t.Context())
		near(t, fmt.Sprint("fidelity from coefficients at N = ", qubits), fidelity, want, 1e-9)
		for want, data := range map[float64][]collective.Histogram{fidelity: exact, ofArbitrary: arbitraryData} {
			moments, err := inversion.Moments(data)
			if err != nil {
				t.Fatal(err)
			}
			near(t, fmt.Sprint("fidelity from moments at N = ", qubits), moments.Reconstruct().Fidelity(prepared.Target), want, 1e-7)
		}
	}
}

func TestInversionRefusesWhatItCannotSolve(t *testing.T) {
	var equator, cone []spin.Axis
	for i := range 12 {
		equator, cone = append(equator, spin.AxisAt(math.Pi/2, float64(i))), append(cone, spin.AxisAt(1, float64(i)))
	}
	for name, axes := range map[string][]spin.Axis{"too few": collective.Axes(2), "equator": equator, "cone": cone} {
		if _, err := collective.NewInversion(t.Context(), 3, axes); err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	if _, err := collective.NewInversion(t.Context(), collective.MaxQubits+1, collective.Axes(collective.MaxQubits+1)); err == nil {
		t.Error("too many qubits: no error")
	}
	inversion, err := collective.NewInversion(t.Context(), 2, collective.Axes(2))
	if err != nil {
		t.Fatal(err)
	}
	empty := collective.Histogram{Axis: spin.Axis{Z: 1}, Counts: []float64{0, 0, 0}}
	for _, data := range [][]collective.Histogram{nil, slices.Repeat([]collective.Histogram{empty}, 6), make([]collective.Histogram, 6)} {
		if _, err := inversion.Moments(data); err == nil {
			t.Errorf("%v: no error", data)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := collective.NewInversion(ctx, 8, collective.Axes(8)); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v after cancelling", err)
	}
}

func BenchmarkNewInversion(b *testing.B) {
	for b.Loop() {
		if _, err := collective.NewInversion(b.Context(), 20, collective.Axes(20)); err != nil {
			b.Fatal(err)
		}
	}
}
