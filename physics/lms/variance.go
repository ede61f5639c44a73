package lms

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms/internal/multipole"
	"github.com/symscope/symscope/physics/lms/internal/span"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
)

// LeastVariance returns a decomposition of the same operator on the same axes,
// with coefficients that lower Σ Var_s/shots[s] on a state with the given
// histograms. With nil shots it lowers [Cost.Variance], shares included. If it
// finds nothing lower, it returns d. Past the limits of [Solve] the error is
// [ErrTooLarge], also for a cat state.
//
// The histograms must be those that are expected, not those that were counted:
// scores that depend on the counts they score are biased. Wrong histograms cost
// only variance, since the identity holds for every state.
func (d Decomposition) LeastVariance(ctx context.Context, histograms [][]float64, shots []float64) (Decomposition, error) {
	if err := d.checkExpected(histograms, shots); err != nil {
		return Decomposition{}, err
	}
	qubits, axes := len(histograms[0])-1, d.Axes()
	if err := checkSize(qubits, len(axes)); err != nil {
		return Decomposition{}, err
	}
	zero, err := multipole.Expand(ctx, spin.NewOperator(qubits))
	if err != nil {
		return Decomposition{}, err
	}
	// Rounded axes are dependent only as far as they are exact. If counting them
	// as dependent adds too much to the residual, a finer cutoff is tried.
	rounded, cutoffs := d.Residual > Exact, []float64{1e-9, 1e-13}
	if rounded {
		cutoffs = []float64{min(100*d.Residual, 3e-2), min(3*d.Residual, 1e-2), 1e-13}
	}
	for _, cutoff := range cutoffs {
		v, err := newVarianceDescent(ctx, d, zero.Polynomials(), histograms, shots, cutoff)
		if err != nil {
			return Decomposition{}, err
		}
		lowered, err := v.run(ctx)
		if err != nil {
			return Decomposition{}, err
		}
		if !(lowered.variance(histograms, shots) < d.variance(histograms, shots)) {
			break
		}
		changes := make([][]float64, len(axes))
		for s, setting := range lowered.Settings {
			changes[s] = floats.SubTo(make([]float64, qubits+1), setting.Coefficients, d.Settings[s].Coefficients)
		}
		change, err := finish(ctx, zero, axes, changes, rounded)
		if err != nil {
			return Decomposition{}, err
		}
		for s, setting := range lowered.Settings {
			floats.AddTo(setting.Coefficients, d.Settings[s].Coefficients, change.Settings[s].Coefficients)
		}
		lowered.Residual = d.Residual + change.Residual
		if lowered.Residual <= Exact || rounded && change.Residual <= 2*d.Residual {
			return lowered, nil
		}
	}
	return d, nil
}

func (d Decomposition) checkExpected(histograms [][]float64, shots []float64) error {
	if len(d.Settings) == 0 || len(histograms) != len(d.Settings) || shots != nil && len(shots) != len(d.Settings) {
		return fmt.Errorf("there are %d histograms and %d numbers of shots for %d settings", len(histograms), len(shots), len(d.Settings))
	}
	for s, setting := range d.Settings {
		switch {
		case len(histograms[s]) != len(setting.Coefficients) || !(floats.Sum(histograms[s]) > 0):
			return fmt.Errorf("the histogram of setting %d must have %d entries with a positive sum", s+1, len(setting.Coefficients))
		case shots != nil && !(shots[s] > 0):
			return fmt.Errorf("setting %d has no shots", s+1)
		}
	}
	return nil
}

// variance returns what [Decomposition.LeastVariance] lowers.
func (d Decomposition) variance(histograms [][]float64, shots []float64) float64 {
	cost := d.Cost(histograms)
	if shots == nil {
		return cost.Variance
	}
	return floats.Sum(floats.DivTo(cost.Variances, cost.Variances, shots))
}

const (
	// flatShare is how much of a flat histogram is mixed into the expected ones.
	// Without it, outcomes that are never expected would take huge scores for
	// free, and the interval, which allows for them, would widen.
	flatShare = 0.002
	// shareRounds is how often the coefficients and the shares are improved in turn.
	shareRounds = 5
	// The steps of all rounds together: as many as varianceWork multiplications
	// pay for, within these limits.
	fewestSteps, mostSteps, varianceWork = 20, 200, 1e9
)

// varianceDescent minimises the variance over the null changes, by conjugate gradients.
// Scores are S×(N+1) matrices, and changes are the (N+1)×S matrices of [multipole.Basis.KeepNull].
type varianceDescent struct {
	axes        []spin.Axis
	scores      blas64.General
	polynomials [][]float64
	histograms  [][]float64 // with the flat part
	shares      []float64
	fixedShares bool
	weights     []float64 // √shares at the start, which evens out the settings for the steps
	basis       *multipole.Basis
}

func newVarianceDescent(ctx context.Context, d Decomposition, polynomials, histograms [][]float64, shots []float64, cutoff float64) (*varianceDescent, error) {
	v := &varianceDescent{axes: d.Axes(), polynomials: polynomials, shares: shots, fixedShares: shots != nil}
	var scores [][]float64
	for s, histogram := range histograms {
		mixed := floats.ScaleTo(make([]float64, len(histogram)), (1-flatShare)/floats.Sum(histogram), histogram)
		floats.AddConst(flatShare/float64(len(mixed)), mixed)
		v.histograms, scores = append(v.histograms, mixed), append(scores, d.Settings[s].Coefficients)
	}
	v.scores = matrixOf(scores)
	if shots == nil {
		v.shares = d.Cost(v.histograms).Shares
	}
	mean := floats.Sum(v.shares) / float64(len(v.shares))
	for _, share := range v.shares {
		v.weights = append(v.weights, math.Sqrt(share/mean))
	}
	var err error
	v.basis, err = multipole.NewBasis(ctx, len(polynomials)-1, v.axes, v.weights, cutoff)
	return v, err
}

func (v *varianceDescent) run(ctx context.Context) (Decomposition, error) {
	work := v.basis.Work() + 2*float64(len(v.scores.Data)*v.scores.Cols)
	steps, rounds := int(min(max(varianceWork/work, fewestSteps), mostSteps)), shareRounds
	if v.fixedShares {
		rounds = 1
	}
	d := newDecomposition(v.axes, rowsOf(v.scores), 0) // shares the storage of the scores
	for round := range rounds {
		if round > 0 {
			v.shares = d.Cost(v.histograms).Shares
		}
		if err := v.descend(ctx, steps/rounds); err != nil {
			return Decomposition{}, err
		}
	}
	return d, nil
}

// descend takes steps at fixed shares, until they gain next to nothing.
func (v *varianceDescent) descend(ctx context.Context, steps int) error {
	axes, outcomes := v.scores.Rows, v.scores.Cols
	derivative, change, ofChange, part := span.Matrix(axes, outcomes), span.Matrix(axes, outcomes), span.Matrix(axes, outcomes), span.Matrix(outcomes, axes)
	halves := linalg.Table(outcomes, axes)
	leastGain := 1e-7  // of a step, as a part of the variance
	if v.fixedShares { // further steps lower the standard error by about 1 part in 1000, and can raise the rarest scores
		leastGain = 3e-5
	}
	var failure error
	gradient := func() ([]float64, float64) {
		v.derivative(derivative, v.scores)
		if failure = v.nullPart(ctx, rowsOf(part), derivative, halves); failure != nil {
			return part.Data, math.Inf(1)
		}
		// A smaller gradient is rounding error, which does not lie among the null changes.
		return part.Data, 1e-16 * floats.Dot(derivative.Data, derivative.Data)
	}
	err := linalg.ConjugateGradients(ctx, steps, gradient, func(_ []float64, _, kept float64) bool {
		// What the direction adds to the scores follows from the last one's and the gradient's.
		floats.Scale(kept, change.Data)
		v.addHalves(change, halves)
		v.derivative(ofChange, change)
		slope, curvature := floats.Dot(derivative.Data, change.Data), floats.Dot(ofChange.Data, change.Data)
		if variance := floats.Dot(derivative.Data, v.scores.Data); !(slope*slope > leastGain*variance*curvature) {
			return false
		}
		floats.AddScaled(v.scores.Data, -slope/curvature, change.Data)
		return true
	})
	return cmp.Or(err, failure)
}

// derivative writes half the derivative of Σ Var_s/share_s by each score.
func (v *varianceDescent) derivative(dst, scores blas64.General) {
	for s, histogram := range v.histograms {
		row, to := scores.Data[s*scores.Cols:][:len(histogram)], dst.Data[s*dst.Cols:][:len(histogram)]
		mean, scale := floats.Dot(row, histogram), 1/v.shares[s]
		for w, chance := range histogram {
			to[w] = (row[w] - mean) * chance * scale
		}
	}
}

// nullPart turns a derivative by the scores into one by the null changes, and leaves in
// halves what that would add to the scores.
//
// The polynomial p_l is even or odd under w → N−w as l is, which halves the work. For
// w ≤ N/2, halves[w] holds the even part, and halves[N−w] the odd part.
func (v *varianceDescent) nullPart(ctx context.Context, dst [][]float64, derivative blas64.General, halves [][]float64) error {
	n := len(halves) - 1
	for s, weight := range v.weights {
		row := derivative.Data[s*(n+1):][:n+1]
		halves[n/2][s] = weight * row[n/2]
		for w := range (n + 1) / 2 {
			halves[w][s], halves[n-w][s] = weight*(row[w]+row[n-w]), weight*(row[w]-row[n-w])
		}
	}
	return parallel.Each(ctx, 2, func(parity int) error {
		own := slices.Clone(halves)
		if parity == 1 {
			slices.Reverse(own)
		}
		own = own[:(n+2-parity)/2]
		for l := parity; l <= n; l += 2 {
			clear(dst[l])
			for w, half := range own {
				floats.AddScaled(dst[l], v.polynomials[l][w], half)
			}
		}
		v.basis.KeepNull(dst, parity)
		for w, half := range own {
			clear(half)
			for l := parity; l <= n; l += 2 {
				floats.AddScaled(half, v.polynomials[l][w], dst[l])
			}
		}
		return nil
	})
}

// addHalves adds to some scores the even and odd parts that nullPart left.
func (v *varianceDescent) addHalves(dst blas64.General, halves [][]float64) {
	n := len(halves) - 1
	for s, weight := range v.weights {
		row := dst.Data[s*(n+1):][:n+1]
		if n%2 == 0 {
			row[n/2] += weight * halves[n/2][s]
		}
		for w := range (n + 1) / 2 {
			row[w] += weight * (halves[w][s] + halves[n-w][s])
			row[n-w] += weight * (halves[w][s] - halves[n-w][s])
		}
	}
}

func matrixOf(rows [][]float64) blas64.General {
	return blas64.General{Rows: len(rows), Cols: len(rows[0]), Stride: len(rows[0]), Data: slices.Concat(rows...)}
}

func rowsOf(a blas64.General) [][]float64 { return slices.Collect(slices.Chunk(a.Data, a.Cols)) }
