package estimate

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"

	"github.com/symscope/symscope/physics/estimate/internal/pauli"
	"github.com/symscope/symscope/physics/internal/linalg"
)

// leastChance keeps the logarithm of an outcome finite while the search passes by.
const leastChance = 1e-14

// loss is minus the log-likelihood per shot, as a function of a state's Pauli
// expectations. It adds its derivatives to slopes.
type loss func(expectations, slopes []float64) float64

// minimiseLoss writes ρ = TT†/Tr TT†, so that every step is a state, and moves
// T by L-BFGS. With G the gradient of the loss, no state does better than ρ by
// more than Tr Gρ − λ_min(G), which says whether the search has converged.
func minimiseLoss(ctx context.Context, data Data, options Options) (rho *mat.CDense, converged bool, err error) {
	if len(data.Means) == 0 && data.Shots() == 0 {
		return nil, false, fmt.Errorf("%w: there are no counts", ErrNoReconstruction)
	}
	size := 1 << data.Qubits
	point := &searchPoint{loss: lossOf(data), factor: linalg.Zeros(size)}
	if options.Symmetric {
		point.classes = pauli.NewClasses(data.Qubits)
	}
	start := make([]float64, 2*size*size)
	for i := range size {
		start[2*i*(size+1)] = 1 / math.Sqrt(float64(size))
	}
	problem := optimize.Problem{
		Func:   func(x []float64) float64 { point.move(x); return point.value },
		Grad:   func(gradient, x []float64) { point.move(x); point.gradient(gradient) },
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
	limits := &optimize.Settings{MajorIterations: 3000, GradientThreshold: 1e-8, Converger: &optimize.FunctionConverge{Absolute: 1e-12, Iterations: 20}}
	// A line search fails once rounding hides its progress: the gap below decides.
	best, err := optimize.Minimize(problem, start, limits, &optimize.LBFGS{})
	if ctx.Err() != nil {
		return nil, false, ctx.Err()
	}
	if best == nil {
		return nil, false, err
	}
	point.move(best.X)
	gap := -linalg.Eigenvalues(point.pull)[0]
	return linalg.Scale(complex(1/float64(size), 0), pauli.Matrix(point.expectations)), gap < 1e-4, nil
}

// searchPoint is the loss at one T.
type searchPoint struct {
	loss    loss
	classes pauli.Classes // if not nil, the state is averaged over permutations

	at           []float64   // the real and imaginary parts of T
	factor, pull *mat.CDense // T, and G − Tr Gρ
	expectations []float64
	value        float64
}

func (p *searchPoint) move(x []float64) {
	if floats.Equal(x, p.at) {
		return
	}
	p.at = append(p.at[:0], x...)
	for i := range linalg.Data(p.factor) {
		linalg.Data(p.factor)[i] = complex(x[2*i], x[2*i+1])
	}
	p.expectations = pauli.Expectations(linalg.Mul(p.factor, linalg.Adjoint(p.factor)))
	floats.Scale(1/p.expectations[0], p.expectations)
	p.symmetrise(p.expectations)
	slopes := make([]float64, len(p.expectations))
	p.value = p.loss(p.expectations, slopes)
	p.symmetrise(slopes)
	slopes[0] -= floats.Dot(slopes, p.expectations)
	p.pull = pauli.Matrix(slopes)
}

func (p *searchPoint) symmetrise(values []float64) {
	if p.classes != nil {
		p.classes.Average(values)
	}
}

func (p *searchPoint) gradient(dst []float64) {
	scale := 2 / floats.Dot(p.at, p.at)
	for i, entry := range linalg.Data(linalg.Mul(p.pull, p.factor)) {
		dst[2*i], dst[2*i+1] = scale*real(entry), scale*imag(entry)
	}
}

func lossOf(data Data) loss {
	switch {
	case len(data.Projections) > 0:
		return poissonLoss(data)
	case len(data.Means) > 0:
		return normalLoss(data.Means)
	}
	return multinomialLoss(data)
}

func multinomialLoss(data Data) loss {
	size, shots := 1<<data.Qubits, data.Shots()
	contained, chances, pulls := make([]int, size), make([]float64, size), make([]float64, size)
	return func(expectations, slopes []float64) (value float64) {
		for _, setting := range data.Settings {
			pauli.Contained(contained, setting.Letters)
			for subset, index := range contained {
				if chances[subset] = 0; index > 0 || subset == 0 {
					chances[subset] = expectations[index] / float64(size)
				}
			}
			pauli.Walsh(chances)
			clear(pulls)
			for _, count := range setting.Counts {
				chance := max(chances[count.Outcome], 0) + leastChance
				value -= count.Times / shots * math.Log(chance)
				pulls[count.Outcome] -= count.Times / shots / chance
			}
			pauli.Walsh(pulls)
			for subset, index := range contained {
				slopes[index] += pulls[subset] / float64(size)
			}
		}
		return value
	}
}

// poissonLoss has the unknown rate at its most likely value.
func poissonLoss(data Data) loss {
	projectors, exposed := make([][]float64, len(data.Projections)), make([]float64, pauli.Count(data.Qubits))
	for i, projection := range data.Projections {
		projectors[i] = pauli.OfProjector(projection.Axes)
		floats.AddScaled(exposed, projection.Exposure, projectors[i])
	}
	total := data.Shots()
	return func(expectations, slopes []float64) float64 {
		expected := floats.Dot(exposed, expectations)
		value := math.Log(expected)
		floats.AddScaled(slopes, 1/expected, exposed)
		for i, projection := range data.Projections {
			chance := max(floats.Dot(projectors[i], expectations), 0) + leastChance
			value -= projection.Count / total * math.Log(chance)
			floats.AddScaled(slopes, -projection.Count/total/chance, projectors[i])
		}
		return value
	}
}

func normalLoss(means []Mean) loss {
	weights := precisions(means)
	return func(expectations, slopes []float64) (value float64) {
		for i, mean := range means {
			index := pauli.Index(mean.Letters)
			miss := expectations[index] - mean.Value
			value += weights[i] * miss * miss / 2
			slopes[index] += weights[i] * miss
		}
		return value
	}
}

// precisions returns 1/StdError² relative to the largest. A mean with no error
// counts like the best of the others.
func precisions(means []Mean) []float64 {
	least, weights := math.Inf(1), make([]float64, len(means))
	for _, mean := range means {
		if mean.StdError > 0 {
			least = min(least, mean.StdError)
		}
	}
	for i, mean := range means {
		if weights[i] = 1; mean.StdError > 0 {
			weights[i] = (least / mean.StdError) * (least / mean.StdError)
		}
	}
	return weights
}
