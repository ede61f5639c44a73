package maxent

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/arbitrary"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
)

func TestNoiseInBlocksAgreesWithOracle(t *testing.T) {
	rng := parallel.Stream(6, 0)
	for i := range 40 {
		symmetry, channel := Permutation(2+i%4), arbitrary.Channel(rng)
		want := dense.Noisy(must(Haar(t.Context(), symmetry, noise.Channel{}))(parallel.Stream(6, i)).Matrix(), channel)
		if d := linalg.Distance(must(Haar(t.Context(), symmetry, channel))(parallel.Stream(6, i)).Matrix(), want); !(d < 1e-12) {
			t.Errorf("N = %d, %v: %g apart", symmetry.qubits, channel, d)
		}
	}
}

func TestHaarHasTheLawOfAnAveragedPureState(t *testing.T) {
	rng := parallel.Stream(7, 0)
	purity := func(s State) float64 { return math.Pow(floats.Norm(s.Eigenvalues(), 2), 2) }
	for _, symmetry := range []*Symmetry{Permutation(3), must(Werner(t.Context(), 3))} {
		source, differences := must(Haar(t.Context(), symmetry, noise.Channel{})), make([]float64, 1000)
		for i := range differences {
			averaged := State{symmetry, symmetry.twirl(dense.Projector(dense.Haar(3, rng)))}
			differences[i] = purity(source(rng)) - purity(averaged)
		}
		if mean, spread := stat.MeanStdDev(differences, nil); !(math.Abs(mean) < 4*stat.StdErr(spread, 1000)) {
			t.Errorf("purities differ by %g ± %g", mean, stat.StdErr(spread, 1000))
		}
	}
}

func TestWhiteNoiseForGivesThePurity(t *testing.T) {
	rho := must(Symmetric(t.Context(), 3, noise.Channel{Kind: noise.White, Strength: WhiteNoiseFor(3, 0.97)}))(parallel.Stream(8, 0)).Matrix()
	if purity := linalg.Inner(rho, rho); !(math.Abs(purity-0.97) < 1e-12) {
		t.Errorf("purity %v", purity)
	}
}

func TestDetectorIsUnbiasedWithBinomialSpread(t *testing.T) {
	const p, repeats = 0.3, 4000
	rng := parallel.Stream(9, 0)
	click := 1 - math.Exp(-0.18*p-0.01)
	for detector, want := range map[Detector]float64{
		{Trials: 1e4}: math.Sqrt(p * (1 - p) / 1e4),
		{Trials: 1e4, Photons: 0.18, DarkCounts: 0.01}: math.Sqrt(click/(1-click)/1e4) / 0.18,
	} {
		values := make([]float64, repeats)
		for i := range values {
			values[i] = detector.Measure(p, rng)
		}
		if mean, spread := stat.MeanStdDev(values, nil); !(math.Abs(mean-p) < 5*want/math.Sqrt(repeats) && math.Abs(spread/want-1) < 0.06) {
			t.Errorf("%+v: %v ± %v, want %v ± %v", detector, mean, spread, p, want)
		}
	}
	if got := (Detector{Trials: 3, Photons: 100}).Measure(1, rng); !(got > 0 && got < 1) {
		t.Errorf("a click in every pulse gives %v", got)
	}
}
