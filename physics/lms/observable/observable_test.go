package observable_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/lms/observable"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

func decompose(t testing.TB, text string, qubits int) observable.Result {
	t.Helper()
	o, err := observable.Parse(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	result, err := o.Decompose(t.Context(), qubits)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return result
}

// arrangements returns the distinct orders of the letters.
func arrangements(letters string) []string {
	if letters == "" {
		return []string{""}
	}
	var all []string
	for i := range letters {
		if strings.IndexByte(letters, letters[i]) == i {
			for _, rest := range arrangements(letters[:i] + letters[i+1:]) {
				all = append(all, letters[i:i+1]+rest)
			}
		}
	}
	return all
}

func spinProduct(letters string, qubits int) *mat.CDense {
	axes := map[rune]spin.Axis{'X': {X: 1}, 'Y': {Y: 1}, 'Z': {Z: 1}}
	orders, mean := arrangements(letters), linalg.Zeros(1<<qubits)
	for _, order := range orders {
		product := linalg.Identity(1 << qubits)
		for _, letter := range order {
			product = linalg.Mul(product, dense.Collective(qubits, axes[letter]))
		}
		linalg.AddScaled(mean, complex(1/float64(len(orders)), 0), product)
	}
	return mean
}

func pauliType(letters string, qubits int) *mat.CDense {
	sum := linalg.Zeros(1 << qubits)
	for _, order := range arrangements(letters + strings.Repeat("I", qubits-len(letters))) {
		linalg.AddScaled(sum, 1, dense.Pauli(order))
	}
	return sum
}

func TestRandomObservablesAreIdentitiesOfFullMatrices(t *testing.T) {
	for trial := range 90 {
		rng, qubits := parallel.Stream(1, trial), 2+trial%4
		text, want := "0.5", linalg.Scale(0.5, linalg.Identity(1<<qubits))
		for range 1 + rng.IntN(4) {
			var letters string
			for range 1 + rng.IntN(4) {
				letters += string("XYZ"[rng.IntN(3)])
			}
			factor := rng.NormFloat64()
			if kind := trial % 3; len(letters) <= qubits && (kind == 1 || kind == 2 && rng.IntN(2) == 0) {
				text += fmt.Sprintf(" %+.17g*%s", factor, letters)
				linalg.AddScaled(want, complex(factor, 0), pauliType(letters, qubits))
			} else {
				text += fmt.Sprintf(" %+.17g*J%s", factor, strings.Join(strings.Split(letters, ""), "*J"))
				linalg.AddScaled(want, complex(factor, 0), spinProduct(letters, qubits))
			}
		}
		result := decompose(t, text, qubits)
		for _, setting := range result.Settings {
			linalg.AddScaled(want, -1, dense.Observable(setting.Axis, setting.Coefficients))
		}
		if miss := linalg.Distance(want, linalg.Zeros(1<<qubits)); miss > 1e-11*result.Scale || result.Residual > 1e-11*result.Scale {
			t.Errorf("%s at N = %d misses by %g and claims %g", text, qubits, miss, result.Residual)
		}
		if count := len(result.Settings); count < result.Lower || count > lms.GeneralBound(result.Degree) || result.Degree > qubits {
			t.Errorf("%s at N = %d: %d settings, at least %d, degree %d", text, qubits, count, result.Lower, result.Degree)
		}
	}
}

func TestFewerSettingsWhereTheySuffice(t *testing.T) {
	for text, want := range map[string]int{
		"Jz": 1, "Jx+2Jy-Jz": 1, "(Jx+Jy)^4 - Jx - Jy": 1, "Jz^20+3": 1, "XX": 1, "XX+YY+XY": 1,
		"Jx^2+Jy^2": 2, "J_x²−J_y²": 2, "Jx*Jy": 2, "xx+yy": 2, "(Jx+Jz)^2/2+Jy": 2, "(Jx+Jy)^3+(Jy+Jz)^2": 2,
		"Jx^2+Jy^2+Jz^2": 3, "XY+YZ+ZX+X": 3, "Jx**4+Jy**4+Jz**4": 3, "(Jx^2+Jy^2)^2": 3, "XXX-XYY": 3,
		"JxJyJz": 4, "XYZ": 4, "XXXX-XXYY+YYYY+ZZ": 5,
	} {
		for _, qubits := range []int{20, 1000} {
			if got := len(decompose(t, text, qubits).Settings); got != want {
				t.Errorf("%s at N = %d takes %d settings, want %d", text, qubits, got, want)
			}
		}
	}
}

func TestLowerBoundSeesAllDegreesTogether(t *testing.T) {
	for text, want := range map[string]int{"Jz^5+Jz": 1, "Jx*Jy+Jx": 2, "Jx*Jy+Jz": 3, "Jx^3+Jy^2+Jz": 3, "Jx^2*Jy^2": 3} {
		if got := decompose(t, text, 6).Lower; got != want {
			t.Errorf("%s needs at least %d settings, want %d", text, got, want)
		}
	}
}

func TestExpectationsAtAThousandQubits(t *testing.T) {
	// D(1000,400) has j = 500 and m = 100.
	for text, want := range map[string]float64{
		"Jx^2+Jy^2": 500*501 - 100*100, "Jz^3": 1e6, "XX+YY": 2 * 400 * 600, "Jx*Jy*Jz": 0, "ZZ-2*Jz^2+Z": -500 + 200,
	} {
		result := decompose(t, text, 1000)
		histograms, err := result.Histograms(t.Context(), noise.Prepared{Target: state.Dicke(1000, 400)})
		if got := result.Cost(histograms).Mean; err != nil || math.Abs(got-want) > 1e-12*result.Scale {
			t.Errorf("⟨%s⟩ = %v (%v), want %v", text, got, err, want)
		}
	}
}

func TestBadObservablesAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"": "missing", "Jx+": "missing", "(Jx": "closing", "Jx)": "opening", "Jw": "not a number", "Jx^-1": "exponent",
		"Jx^1.5": "exponent", "Jx^21": "exponent", "Jx^20*Jy": "degree", "X^2": "Pauli type", "Jx*Z": "Pauli type",
		"Jx/Jy": "divisor", "Jx/0": "divisor", "3": "constant", "Jx*Jy-Jy*Jx": "constant", "1e999*Jx": "not a number",
		"1e300*1e300*Jx": "factor", "Jx\x1b": "not a number", "()": "not a number", strings.Repeat("X", 21): "degree",
		strings.Repeat("(", 1001): "characters",
	} {
		if _, err := observable.Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.20q: error %v, want one about %q", text, err, want)
		}
	}
	o, _ := observable.Parse("Jz^3-Jz")
	if _, err := o.Decompose(t.Context(), 2); !errors.Is(err, observable.ErrConstant) {
		t.Errorf("Jz^3-Jz at N = 2: error %v, want ErrConstant", err)
	}
	o, _ = observable.Parse("XXI")
	if _, err := o.Decompose(t.Context(), 2); err == nil {
		t.Error("XXI was accepted at N = 2")
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"Jx^2+Jy^2", "-(Jx+2Jz)^3/4", "XXZ-0.5*YI", "1e3Jx)("} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		o, err := observable.Parse(text)
		if err != nil || o.Degree() > 5 || o.MinQubits() > 4 {
			return
		}
		result, err := o.Decompose(t.Context(), 4)
		if !errors.Is(err, observable.ErrConstant) && (err != nil || !(result.Residual <= 1e-9*result.Scale)) {
			t.Errorf("%q: residual %g of %g, error %v", text, result.Residual, result.Scale, err)
		}
	})
}

func BenchmarkDecompose(b *testing.B) {
	for name, text := range map[string]string{
		"degree=2": "Jx^2+Jy^2", "degree=10": "(Jx+Jy+1)^4*(Jy-Jz+2)^3*(Jx+3Jz)^3", "degree=20": "(Jx+Jy+1)^7*(Jy-Jz+2)^7*(Jx+3Jz)^6",
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				result := decompose(b, text, 1000)
				b.ReportMetric(float64(len(result.Settings)), "settings")
				b.ReportMetric(result.Residual/result.Scale*1e15, "residual")
			}
		})
	}
}

func Example() {
	o, _ := observable.Parse("Jx^2 + Jy^2")
	result, _ := o.Decompose(context.Background(), 1000)
	fmt.Println(result.Axes())
	// Output: [{1 0 0} {0 1 0}]
}
