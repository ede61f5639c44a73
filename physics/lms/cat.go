package lms

import (
	"context"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// solveCat decomposes a cat or product state without spin blocks, so at any N.
// Axes at the poles give the two populations, and parities on the equator the
// coherence. An axis that is off by a small angle t counts as on: that changes
// a population's projector by at most √N·t/2 in norm, and a parity by N·t.
func (s Shape) solveCat(ctx context.Context, axes []spin.Axis, tolerance float64) (Decomposition, error) {
	n := float64(s.Qubits)
	var poles, equator []int
	var azimuths, tilts []float64
	var poleError float64
	for i, axis := range axes {
		a := s.toLocal(axis)
		across := math.Hypot(a.X, a.Y)
		if miss := math.Sqrt(n) * math.Atan2(across, math.Abs(a.Z)) / 2; miss <= tolerance/2 {
			poles, poleError = append(poles, i), poleError+miss
		} else if tilt := math.Atan2(math.Abs(a.Z), across); n*tilt <= tolerance {
			equator, azimuths, tilts = append(equator, i), append(azimuths, math.Atan2(a.Y, a.X)), append(tilts, tilt)
		}
	}

	coefficients := linalg.Table(len(axes), s.Qubits+1)
	zeros, ones := s.local[0], s.local[s.Qubits]
	residual := max(linalg.Abs2(zeros), linalg.Abs2(ones))
	if count := float64(len(poles)); count > 0 {
		residual = poleError / count
		for _, i := range poles {
			first, last := linalg.Abs2(zeros)/count, linalg.Abs2(ones)/count
			if axes[i].Dot(s.Axis) < 0 {
				first, last = last, first
			}
			coefficients[i][0], coefficients[i][s.Qubits] = first, last
		}
	}
	weights, miss, err := parityWeights(ctx, s.Qubits, azimuths, ones*cmplx.Conj(zeros), tolerance/2)
	if err != nil {
		return Decomposition{}, err
	}
	residual += miss + 2*s.defect
	for e, weight := range weights {
		residual += math.Abs(weight) * n * tilts[e]
		for w := range s.Qubits + 1 {
			coefficients[equator[e]][w] = weight * float64(1-2*(w%2))
		}
	}
	d := newDecomposition(axes, coefficients, residual)
	return d, d.within(tolerance)
}

// parityWeights returns the weights a of least norm for which Σ a_s σ(φ_s)^⊗N is
// coherence·|1…1⟩⟨0…0| plus its adjoint, and the operator norm of the error.
// That sum flips a string with w ones and multiplies it by Σ a_s exp(i(N−2w)φ_s),
// so there is one equation for each w ≤ N/2. Conjugate gradients solve them; for
// evenly spread azimuths, in one step.
func parityWeights(ctx context.Context, qubits int, azimuths []float64, coherence complex128, tolerance float64) ([]float64, float64, error) {
	const maxSteps = 500
	best, size := make([]float64, len(azimuths)), cmplx.Abs(coherence)
	if size == 0 || len(azimuths) == 0 {
		return best, size, nil
	}
	waves := linalg.Table(len(azimuths), 2*(qubits/2+1))
	for s, phi := range azimuths {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		for w := range qubits/2 + 1 {
			waves[s][2*w+1], waves[s][2*w] = math.Sincos(float64(qubits-2*w) * phi)
		}
	}
	miss, image := make([]float64, len(waves[0])), make([]float64, len(waves[0]))
	miss[0], miss[1] = real(coherence)/size, imag(coherence)/size
	weights, gradient := make([]float64, len(waves)), make([]float64, len(waves))
	least, allowed := 1.0, math.Inf(1)
	err := linalg.ConjugateGradients(ctx, maxSteps, func() ([]float64, float64) {
		for s, wave := range waves {
			gradient[s] = floats.Dot(wave, miss)
		}
		return gradient, 1e-26
	}, func(direction []float64, slope, _ float64) bool {
		clear(image)
		for s, wave := range waves {
			floats.AddScaled(image, direction[s], wave)
		}
		length := slope / floats.Dot(image, image)
		floats.AddScaled(weights, length, direction)
		floats.AddScaled(miss, -length, image)

		norm := floats.Norm(weights, 2)
		if !(norm <= allowed) {
			return false
		}
		// Rounding hides about this much of the error of large weights.
		worst := linalg.Epsilon * float64(qubits) * floats.Norm(weights, 1)
		worst += largestPair(miss)
		if worst < least {
			least = worst
			floats.ScaleTo(best, size, weights)
		}
		if size*worst <= tolerance {
			allowed = min(allowed, worthwhile*norm)
		}
		return least > Exact/100
	})
	return best, size * least, err
}

// largestPair returns the largest modulus in a list of real and imaginary parts.
func largestPair(parts []float64) float64 {
	var largest float64
	for i := 0; i < len(parts); i += 2 {
		largest = max(largest, math.Hypot(parts[i], parts[i+1]))
	}
	return largest
}
