package estimate

import (
	"context"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/estimate/internal/pauli"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// Parity is the mean product of all outcomes ±1 in one setting, beside what
// the target would give. It shows which settings went wrong.
type Parity struct {
	Letters          string    // of a Pauli setting or a mean
	Axis             spin.Axis // if there are no letters
	Shots            float64   // zero for a mean
	Measured, Target float64
}

// Parities returns the parity of each of the Means or Settings, or else of the
// Axes. The data must be fit for [Fidelity] with this target.
func Parities(ctx context.Context, target state.Pure, data Data) ([]Parity, error) {
	if len(data.Means)+len(data.Settings) > 0 {
		return stringParities(target, data), ctx.Err()
	}
	parities, ideal := make([]Parity, len(data.Axes)), idealParity(target)
	err := parallel.Each(ctx, len(parities), func(i int) error {
		histogram := data.Axes[i]
		shots := floats.Sum(histogram.Counts)
		parities[i] = Parity{Axis: histogram.Axis, Shots: shots, Measured: alternate(histogram.Counts) / shots, Target: ideal(histogram.Axis)}
		return nil
	})
	return parities, err
}

func stringParities(target state.Pure, data Data) []Parity {
	var parities []Parity
	ideal := pauli.OfState(target)
	for _, mean := range data.Means {
		parities = append(parities, Parity{Letters: mean.Letters, Measured: mean.Value, Target: ideal[pauli.Index(mean.Letters)]})
	}
	for _, setting := range data.Settings {
		var measured uint
		for _, letter := range setting.Letters {
			if measured <<= 1; letter != 'I' {
				measured++
			}
		}
		parity := Parity{Letters: setting.Letters, Shots: setting.shots(), Target: ideal[pauli.Index(setting.Letters)]}
		for _, count := range setting.Counts {
			parity.Measured += pauli.Sign(count.Outcome&measured) * count.Times
		}
		parity.Measured /= parity.Shots
		parities = append(parities, parity)
	}
	return parities
}

// idealParity returns ⟨ψ|(axis·σ)^⊗N|ψ⟩ as a function of the axis. Cat states,
// which are the ones measured at large N, have it in closed form.
func idealParity(target state.Pure) func(spin.Axis) float64 {
	n := target.Qubits()
	if support := target.Support(); len(support) != 2 || support[1]-support[0] != n {
		histogrammer := noise.Prepared{Target: target}.Histogrammer()
		return func(axis spin.Axis) float64 { return alternate(histogrammer.Along(axis)) }
	}
	return func(axis spin.Axis) float64 {
		flip := cmplx.Pow(complex(axis.X, axis.Y), complex(float64(n), 0))
		return linalg.Abs2(target[0])*math.Pow(axis.Z, float64(n)) + linalg.Abs2(target[n])*math.Pow(-axis.Z, float64(n)) +
			2*real(cmplx.Conj(target[n])*flip*target[0])
	}
}

func alternate(histogram []float64) float64 {
	var sum float64
	for ones, weight := range histogram {
		sum += weight * float64(1-2*(ones%2))
	}
	return sum
}
