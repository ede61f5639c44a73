// Package spread serves the Settings and Data tabs and their commands, and is not for outside use.
// It gives margins of error for a weighted sum of counts.
//
// The normal approximation fails where it matters most: a good experiment sees
// few bad outcomes or none, and then claims no uncertainty at all. Here each
// count k is replaced by a gamma variable of shape k, and the one shot that
// could move the sum furthest is added as if it had been seen. For a single
// Poisson count these are the exact limits; with no bad outcome in n shots the
// margin is ln(1/tail)/n; and with many counts it becomes the normal one.
package spread

import (
	"encoding/binary"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// Spread is the uncertainty of a sum. Its zero value has none. Add to only one
// of two copies, since they share their terms.
type Spread struct {
	terms    []term
	merged   int     // how many terms the last merge left
	down, up float64 // the furthest that one more count could move the sum
	normal   float64 // the variance of terms that are not counts
}

// term is a count, of which each unit moves the sum by step.
type term struct{ step, count float64 }

// Add takes in a count, of which each unit moves the sum by step. A count of
// zero says that such a step was possible.
func (s *Spread) Add(step, count float64) {
	s.down, s.up = max(s.down, -step), max(s.up, step)
	if step != 0 && count > 0 {
		if len(s.terms) == cap(s.terms) { // append would grow a long list by only a quarter
			s.terms = slices.Grow(s.terms, len(s.terms))
		}
		s.terms = append(s.terms, term{step, count})
	}
	if len(s.terms) > max(manyTerms, 2*s.merged) {
		s.merge()
	}
}

// manyTerms is the number of terms past which they are merged, to bound the work.
const manyTerms = 1 << 15

// merge joins the terms whose steps agree to 1 part in 1000.
func (s *Spread) merge() {
	merged := make([]term, 0, len(s.terms)) // with room for the terms up to the next merge
	places := make(map[float64]int, s.merged)
	for _, t := range s.terms {
		fraction, exponent := math.Frexp(t.step)
		step := math.Ldexp(math.Trunc(1024*fraction)/1024, exponent)
		place, found := places[step]
		if !found {
			place, merged = len(merged), append(merged, term{step: t.step})
			places[step] = place
		}
		merged[place].count += t.count
	}
	s.terms, s.merged = merged, len(merged)
}

// AddNormal takes in a normal error of the given variance.
func (s *Spread) AddNormal(variance float64) { s.normal += variance }

// Below returns the margin that the truth falls short by with chance tail.
func (s Spread) Below(tail float64) float64 { return s.margin(-1, s.down, tail) }

// Above returns the margin that the truth exceeds by with chance tail.
func (s Spread) Above(tail float64) float64 { return s.margin(+1, s.up, tail) }

// Deviate returns how many standard errors a margin has when the counts are
// many. The saddlepoint formula is 0/0 at the median, so it is at least ½.
func Deviate(tail float64) float64 { return max(-distuv.UnitNormal.Quantile(max(tail, 1e-300)), 0.5) }

// margin finds a quantile by the saddlepoint formula r* = w + ln(u/w)/w, from
// the cumulant generating function K, with w² = 2(tK′ − K) and u = t√K″.
func (s Spread) margin(direction, furthest, tail float64) float64 {
	variance := s.normal + furthest*furthest
	for _, term := range s.terms {
		variance += term.count * term.step * term.step
	}
	if variance == 0 {
		return 0
	}
	// Newton's method for the t at which r* is wanted, with the slope of w for
	// that of r*. It bisects whenever a step would leave the bracket.
	wanted := Deviate(tail)
	low, high := 0.0, min(1/furthest, 1e9/math.Sqrt(variance))
	t, quantile := wanted/(math.Sqrt(variance)+wanted*furthest), 0.0
	for range 60 {
		k, slope, curvature := s.cumulants(t, direction, furthest)
		w := math.Sqrt(2 * (t*slope - k))
		excess := w + math.Log(t*math.Sqrt(curvature)/w)/w - wanted
		quantile = slope
		if math.Abs(excess) < 2e-5 {
			return quantile - excess*w/t // the last step, to first order
		}
		if excess < 0 {
			low = t
		} else {
			high = t
		}
		t -= excess * w / (t * curvature)
		if !(low < t && t < high) {
			t = (low + high) / 2
		}
	}
	return quantile
}

// cumulants returns K(t), K′(t) and K″(t) for the error in one direction, with
// one more count of the furthest step.
func (s Spread) cumulants(t, direction, furthest float64) (k, slope, curvature float64) {
	k, slope, curvature = s.normal*t*t/2+t*furthest, s.normal*t+furthest, s.normal
	add := func(step, count float64) {
		pull := step / (1 - t*step)
		k += count * logExcess(t*step)
		slope += count * t * step * pull
		curvature += count * pull * pull
	}
	add(furthest, 1)
	for _, term := range s.terms {
		add(direction*term.step, term.count)
	}
	return k, slope, curvature
}

// logExcess returns −ln(1−x) − x. For small x its series is quicker, and keeps
// the digits that the difference would lose.
func logExcess(x float64) float64 {
	if math.Abs(x) < 0.02 {
		return x * x * (1./2 + x*(1./3+x*(1./4+x*(1./5+x*(1./6+x*(1./7+x/8))))))
	}
	return -math.Log1p(-x) - x
}

// WithRoom returns a spread with no uncertainty, which takes in the given number
// of counts without growing.
func WithRoom(counts int) Spread {
	return Spread{terms: make([]term, 0, min(counts, manyTerms+1))}
}

// AddSetting takes in the mean score of one setting, given the score and the
// count of every outcome that it could have had. It returns that mean and its
// standard error. The counts must have a positive sum.
func (s *Spread) AddSetting(scores, counts []float64) (mean, stdError float64) {
	shots, least, most := floats.Sum(counts), floats.Min(scores), floats.Max(scores)
	mean = floats.Dot(scores, counts) / shots
	if shots < 2 { // no scatter can be seen, so take the largest possible
		stdError = (most - least) / 2
		s.AddNormal(stdError * stdError)
		// A sum of a few single shots is far from normal, so one more shot counts here too.
		s.Add(least-mean, 0)
		s.Add(most-mean, 0)
		return mean, stdError
	}
	scale, variance := 1/math.Sqrt(shots*(shots-1)), 0.0
	for outcome, count := range counts {
		if deviation := scores[outcome] - mean; count > 0 && math.Abs(deviation) > 1e-13*(most-least) {
			s.Add(scale*deviation, count)
			variance += count * deviation * deviation
		}
	}
	s.Add(scale*(least-mean), 0)
	s.Add(scale*(most-mean), 0)
	return mean, scale * math.Sqrt(variance)
}

// Frozen is a [Spread] that can be compared with ==, for a struct that must stay
// comparable. It holds the bytes of the spread's numbers, and is empty if there is none.
type Frozen string

// Freeze returns s in the form that compares by value.
func (s Spread) Freeze() Frozen {
	data := make([]byte, 0, 8*(3+2*len(s.terms)))
	put := func(x float64) { data = binary.LittleEndian.AppendUint64(data, math.Float64bits(x)) }
	put(s.down)
	put(s.up)
	put(s.normal)
	for _, t := range s.terms {
		put(t.step)
		put(t.count)
	}
	return Frozen(data)
}

// Thaw returns the spread that was frozen. The value must not be empty.
func (f Frozen) Thaw() Spread {
	data := []byte(f)
	next := func() float64 {
		x := math.Float64frombits(binary.LittleEndian.Uint64(data))
		data = data[8:]
		return x
	}
	s := Spread{down: next(), up: next(), normal: next()}
	s.terms = make([]term, len(data)/16)
	for i := range s.terms {
		s.terms[i] = term{step: next(), count: next()}
	}
	return s
}
