package noise_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

// checkLevels compares the spectrum above its resolution with the descending levels that it should have.
func checkLevels(t *testing.T, prepared noise.Prepared, want []state.Level) {
	t.Helper()
	_, summary, err := prepared.Summary(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	qubits, rounding := prepared.Target.Qubits(), 1e-13*want[0].Value
	if summary.Resolution > 1e-10*want[0].Value {
		t.Errorf("N = %d, %v: the resolution is only %g", qubits, prepared.Channel, summary.Resolution)
	}
	for i, level := range want {
		if level.Value <= max(summary.Resolution, rounding) {
			break
		}
		if got := summary.Spectrum[i]; got.Multiplicity.Cmp(level.Multiplicity) != 0 || math.Abs(got.Value-level.Value) > 1e-9*level.Value+rounding {
			t.Errorf("N = %d, %v: level %d is %v, want %v", qubits, prepared.Channel, i, got, level)
			return
		}
	}
}

func binomial(n, k int) *big.Int { return new(big.Int).Binomial(int64(n), int64(k)) }

// Such a level stands in many blocks, each with a rounding error of its own.
func TestNoisyProductStatesHaveBinomialMultiplicities(t *testing.T) {
	rng := parallel.Stream(3, 0)
	for _, qubits := range []int{2, 3, 5, 8, 13, 20, 30, 60, 100} {
		for _, kind := range []noise.Kind{noise.Depolarizing, noise.Dephasing, noise.Damping, noise.BitFlip} {
			theta, phi := 0.3+2.5*rng.Float64(), 0.3+2.5*rng.Float64()
			channel := noise.Channel{Kind: kind, Strength: 0.005 * math.Pow(80, rng.Float64())}
			if kind != noise.BitFlip && rng.IntN(3) == 0 { // so that all eigenvalues are tiny
				channel.Strength = 0.9
			}
			one := linalg.Eigenvalues(dense.Prepare(noise.Prepared{Target: state.Coherent(1, theta, phi), Channel: channel}))
			var want []state.Level
			for k := range qubits + 1 {
				want = append(want, state.Level{Value: math.Pow(one[0], float64(k)) * math.Pow(one[1], float64(qubits-k)), Multiplicity: binomial(qubits, k)})
			}
			checkLevels(t, noise.Prepared{Target: state.Coherent(qubits, theta, phi), Channel: channel}, want)
		}
	}
}

// Flipping k qubits of GHZ gives the same state as flipping the others.
func TestFlippedGHZHasBinomialMultiplicities(t *testing.T) {
	for _, qubits := range []int{4, 9, 10, 20, 100} {
		for _, p := range []float64{0.02, 0.3} {
			var want []state.Level
			for k := 0; 2*k <= qubits; k++ {
				flipped, kept := float64(k), float64(qubits-k)
				level := state.Level{Value: math.Pow(p, flipped)*math.Pow(1-p, kept) + math.Pow(p, kept)*math.Pow(1-p, flipped), Multiplicity: binomial(qubits, k)}
				if 2*k == qubits {
					level.Multiplicity.Rsh(level.Multiplicity, 1)
				}
				want = append(want, level)
			}
			checkLevels(t, noise.Prepared{Target: state.GHZ(qubits), Channel: noise.Channel{Kind: noise.BitFlip, Strength: p}}, want)
		}
	}
}
