package collective_test

import (
	"math"
	"math/big"
	"math/bits"
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/internal/linalg"
)

func TestClassesPartitionPhaseSpace(t *testing.T) {
	for qubits := 1; qubits <= 6; qubits++ {
		counts := map[collective.Class]int64{}
		for _, p := range points(qubits) {
			counts[p.Class()]++
		}
		classes := collective.Classes(qubits)
		if len(classes) != len(counts) || len(classes) != collective.Parameters(qubits) {
			t.Errorf("N = %d: %d classes, want %d", qubits, len(classes), len(counts))
		}
		for _, class := range classes {
			if class.Count(qubits) != counts[class] {
				t.Errorf("N = %d: R%v = %d, want %d", qubits, class, class.Count(qubits), counts[class])
			}
		}
	}
	var total int64
	for _, class := range collective.Classes(collective.MaxQubits) {
		total += class.Count(collective.MaxQubits)
	}
	if total != 1<<(2*collective.MaxQubits) {
		t.Errorf("the largest N has %d points", total)
	}
}

func TestSpecialFunctionsEqualTheirDefiningSums(t *testing.T) {
	for qubits := 1; qubits <= 4; qubits++ {
		for _, at := range points(qubits) {
			g := map[collective.Class]int64{}
			for _, p := range points(qubits) {
				g[p.Class()] += parity(at.Alpha, p.Beta) * parity(at.Beta, p.Alpha)
			}
			for class, want := range g {
				if got := collective.G(qubits, class, at.Class()); got != want {
					t.Fatalf("N = %d: g%v%v = %d, want %d", qubits, class, at.Class(), got, want)
				}
			}
			f, psi := map[[2]int]int64{}, make([]complex128, qubits+1)
			for mu := range uint32(1) << qubits {
				f[[2]int{bits.OnesCount32(mu), bits.OnesCount32(mu ^ at.Alpha ^ at.Beta)}] += parity(mu, at.Alpha)
				power := cmplx.Pow(collective.Xi, complex(float64(bits.OnesCount32(mu^at.Beta)), 0))
				psi[bits.OnesCount32(mu)] += linalg.Times(float64(parity(mu, at.Alpha)), power)
			}
			for m, got := range collective.Psi(qubits, at.Class()) {
				near(t, "error of ψ", cmplx.Abs(got-psi[m]), 0, 1e-13)
				for k := range qubits + 1 {
					if got, want := collective.F(qubits, m, k, at.Class()), f[[2]int{m, k}]; got != want {
						t.Fatalf("N = %d: f_%d,%d%v = %d, want %d", qubits, m, k, at.Class(), got, want)
					}
				}
			}
		}
	}
}

// Both relations of Eq. 48, and that of f, exactly: for all pairs at N = 3, and
// for a few at the largest N, where an overflow would show.
func TestOrthogonalityOfGAndF(t *testing.T) {
	large := []collective.Class{{M: 15, N: 15, K: 14}, {M: 16, N: 15, K: 15}, {M: 30, N: 15, K: 15}}
	for qubits, tried := range map[int][]collective.Class{3: collective.Classes(3), collective.MaxQubits: large} {
		for i, a := range tried {
			for _, b := range tried[i:] {
				var first, second, third big.Rat
				for _, c := range collective.Classes(qubits) {
					count := c.Count(qubits)
					first.Add(&first, product(collective.G(qubits, a, c), collective.G(qubits, b, c), count, 1))
					second.Add(&second, product(collective.G(qubits, c, a), collective.G(qubits, c, b), 1, count))
					if a.N == b.N && c.K == a.N {
						third.Add(&third, product(collective.F(qubits, a.M, a.K, c), collective.F(qubits, b.M, b.K, c), count, 1))
					}
				}
				var size int64
				if a == b {
					size = 1 << qubits
				}
				if count := a.Count(qubits); first.Cmp(product(size, size, count, 1)) != 0 ||
					second.Cmp(product(size, size, 1, count)) != 0 || third.Cmp(product(size, 1, count, 1)) != 0 {
					t.Errorf("N = %d, %v and %v: sums %v, %v and %v", qubits, a, b, &first, &second, &third)
				}
			}
		}
	}
}

func product(a, b, c, divisor int64) *big.Rat {
	result := big.NewRat(a, divisor)
	return result.Mul(result, big.NewRat(b, 1)).Mul(result, big.NewRat(c, 1))
}

func TestOrthogonalityOfPsi(t *testing.T) {
	for _, qubits := range []int{2, 7, collective.MaxQubits} {
		sum := linalg.Zeros(qubits + 1)
		for _, class := range collective.Classes(qubits) {
			psi := collective.Psi(qubits, class)
			for ones := range psi {
				psi[ones] /= complex(math.Sqrt(float64(combin.Binomial(qubits, ones))), 0)
			}
			scale := float64(class.Count(qubits)) / math.Pow(2+2*linalg.Abs2(collective.Xi), float64(qubits))
			linalg.AddScaled(sum, complex(scale, 0), linalg.Outer(psi, psi))
		}
		same(t, "Σ R ψψ*", sum, linalg.Identity(qubits+1))
	}
}

// One version of the paper has h(μ+γ) for h(μ+γ+δ) in Eq. 42. Only the latter
// gives the matrix elements of Eq. 41.
func TestFGivesTheMatrixElementsOfTheOperators(t *testing.T) {
	const qubits = 3
	misprinted := 0
	for class, operator := range operatorsF(qubits) {
		_, y, _ := class.Letters()
		for _, p := range points(qubits) {
			var f, printed int64
			if p.Class().K == class.N {
				f = collective.F(qubits, class.M, class.K, p.Class())
				for mu := range uint32(1) << qubits {
					if bits.OnesCount32(mu) == class.M && bits.OnesCount32(mu^p.Beta) == class.K {
						printed += parity(mu, p.Alpha)
					}
				}
			}
			if want := linalg.Times(float64(f), []complex128{1, -1i, -1, 1i}[y%4]); operator.At(int(p.Alpha), int(p.Beta)) != want {
				t.Errorf("F%v at %v is not %v", class, p, want)
			}
			if printed != f {
				misprinted++
			}
		}
	}
	if misprinted == 0 {
		t.Error("the two versions of Eq. 42 agree")
	}
}
