package overview

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

const (
	// Under local noise each point of the best gain diagonalises a state, so its
	// curve is drawn only up to these N.
	maxGainQubits       = 40
	maxSparseGainQubits = 200

	leastGain = 0.1 // a lower one is left off the chart
)

// gainCurves is the gain over the standard quantum limit against noise, in dB.
type gainCurves struct {
	best   report.Series // QFI/N
	ramsey report.Series // 1/ξ², for Wineland's ξ²
	limit  int           // if N is too large for best to be a curve, the largest N that is not
}

func (f *findings) findGain(ctx context.Context) error {
	bestGain := func(strength float64) (float64, error) {
		fisher, err := f.at(strength).Fisher(ctx)
		best, _ := fisher.Best()
		return best / float64(f.qubits), err
	}
	ramseyGain := func(strength float64) (float64, error) {
		if squeezing, ok := f.at(strength).Moments().Squeezing(); ok {
			return 1 / squeezing.Wineland, nil
		}
		return 0, nil
	}
	gain := gainCurves{best: report.Series{Name: "best QFI"}, ramsey: report.Series{Name: "from squeezing"}}
	limit := maxGainQubits
	if f.at(0.5).Sparse() {
		limit = maxSparseGainQubits
	}
	var err error
	if f.qubits <= limit || hasClosedForm(f.at(1)) {
		gain.best.X, gain.best.Y, err = f.followGain(ctx, bestGain)
	} else {
		gain.limit, gain.best.Style = limit, report.Points
		gain.best.X, gain.best.Y = []float64{0}, []float64{0}
		gain.best.Y[0], err = bestGain(0)
	}
	if err != nil {
		return err
	}
	if now := f.prepared.Channel.Strength; f.summary != nil && (now >= 0 || gain.limit > 0) {
		best, _ := f.bestFisher()
		addPoint(&gain.best, now, best/float64(f.qubits))
	}
	if squeezed, _ := ramseyGain(0); squeezed > 1+rounding {
		span := floats.Max(gain.best.X)
		if gain.limit > 0 {
			strengths, _, err := f.followGain(ctx, ramseyGain)
			if err != nil {
				return err
			}
			span = floats.Max(strengths)
		}
		gain.ramsey.X = floats.Span(make([]float64, curvePoints/2), 0, span)
		for _, strength := range gain.ramsey.X {
			ratio, _ := ramseyGain(strength)
			gain.ramsey.Y = append(gain.ramsey.Y, charted(ratio))
		}
	}
	for i, ratio := range gain.best.Y {
		gain.best.Y[i] = charted(ratio)
	}
	f.gain = &gain
	return nil
}

// followGain raises the strength in growing steps, past the chosen one and until
// the gain is gone. A gain that starts at the standard limit is followed to half of it.
func (f findings) followGain(ctx context.Context, gainAt func(strength float64) (float64, error)) (strengths, gains []float64, err error) {
	strengths = []float64{0}
	for last := 0.0; last < 1; strengths = append(strengths, last) {
		last = min(1, last+min(max(last/2, 0.25/float64(f.qubits)), 0.08))
	}
	gains = make([]float64, len(strengths))
	for i, strength := range strengths {
		if batch := parallel.Workers(); i%batch == 0 { // each core takes a point, although the last may not be needed
			err := parallel.Each(ctx, min(batch, len(gains)-i), func(k int) (err error) {
				gains[i+k], err = gainAt(strengths[i+k])
				return err
			})
			if err != nil {
				return nil, nil, err
			}
		}
		gone := gains[i] < min(1.02, gains[0]/2) || gains[i] < 1.02 && gains[0] > 1.2
		if gone && strength >= f.prepared.Channel.Strength {
			return strengths[:i+1], gains[:i+1], nil
		}
	}
	return strengths, gains, nil
}

// charted returns a gain in dB, or NaN if it is too low to show.
func charted(ratio float64) float64 {
	if db, _ := decibels(ratio).Float(); ratio >= leastGain {
		return db
	}
	return math.NaN()
}

func (f findings) gainChart() *report.Chart {
	best, _ := f.bestFisher()
	qubits := float64(f.qubits)
	chart := &report.Chart{
		Heading: report.Heading{
			Name: "gain", Title: "Gain over the standard quantum limit", Short: "Gain",
			Notice: "Above 0 dB, this state senses a rotation better than any unentangled one.",
			Explanation: report.Explanation{
				Text: "N unentangled qubits find an angle of rotation with a variance of at least 1/N: the standard quantum limit. " +
					"The gain says how many times smaller this state can make that variance; 3 dB is a factor of 2, and no state " +
					"passes the Heisenberg limit, a factor of N. The best gain takes the best axis and the best measurement. A " +
					"squeezed state also gains when only its mean spin is read, as in an atomic clock. GHZ starts highest and " +
					"falls fastest.",
				Formula: fmt.Sprintf("best = 10 log10(QFI/N) = 10 log10(%s/%d) = %s dB\nfrom squeezing = −10 log10 ξ² (Wineland) = %s dB",
					report.Format(best), f.qubits, decibels(best/qubits), decibels(1/f.squeezing().Wineland)),
			},
		},
		X:      f.strengthAxis(),
		Y:      report.Axis{Label: "gain (dB)"},
		Series: []report.Series{f.gain.best},
		Rules:  []report.Rule{{Name: "standard limit", At: 0}, {Name: "Heisenberg limit", At: state.Decibels(qubits)}},
	}
	if f.gain.ramsey.X != nil {
		chart.Series = append(chart.Series, f.gain.ramsey)
	}
	if now := charted(best / qubits); !math.IsNaN(now) {
		chart.Marks = []report.Mark{{Name: "now", X: f.prepared.Channel.Strength, Y: now}}
	}
	return chart
}
