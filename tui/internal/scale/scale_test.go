package scale

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/symscope/symscope/model/report"
)

func TestTicksLieOnRowsAndSayTheirValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		size, rows := math.Pow(10, 5*rng.Float64()-3), 3+rng.IntN(50)
		values := []float64{size * rng.NormFloat64(), size * rng.NormFloat64()}
		s, ticks := fit(report.Axis{}, values).OnRows(rows)
		if len(ticks) < 2 {
			t.Fatalf("%v on %d rows has ticks %v", values, rows, ticks)
		}
		for _, value := range values {
			if at := s.At(value); !(at > -1e-5 && at < 1+1e-5) {
				t.Fatalf("%v on %d rows lies at %v", value, rows, at)
			}
		}
		for _, tick := range ticks {
			row := s.At(tick.Value) * float64(rows-1)
			if read, err := strconv.ParseFloat(tick.Label, 64); math.Abs(row-math.Round(row)) > 1e-6 || err == nil && math.Abs(read-tick.Value) > 1e-6*(s.High-s.Low) {
				t.Fatalf("%v on %d rows: tick %v lies on row %v", values, rows, tick, row)
			}
		}
	}
}

func TestRoundingErrorDoesNotFillThePlot(t *testing.T) {
	if s := fit(report.Axis{}, []float64{1, 1 - 2e-16, 1 + 4e-16}); s.Low != 0 {
		t.Errorf("scale %+v", s)
	}
}
