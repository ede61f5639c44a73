package lms_test

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/lms"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/parallel"
	"github.com/symscope/symscope/physics/state"
)

func TestAppendixB(t *testing.T) {
	for qubits := 2; qubits <= 5; qubits++ {
		psi := state.Random(qubits, parallel.Stream(30, qubits))
		e, err := lms.ExpandOnGrid(t.Context(), psi)
		if want := (qubits + 1) * (qubits + 2) * (qubits + 3) / 6; err != nil || len(e.Terms) != want {
			t.Fatalf("N = %d: %d terms (%v), want %d", qubits, len(e.Terms), err, want)
		}
		projector := dense.Projector(dense.Vector(psi))
		pauli, product, sum := mat.NewVecDense(len(e.Terms), nil), mat.NewVecDense(len(e.Terms), nil), linalg.Zeros(1<<qubits)
		for p, term := range e.Terms {
			word := strings.Repeat("I", term.I) + strings.Repeat("X", term.J) + strings.Repeat("Y", term.K) + strings.Repeat("Z", qubits-term.I-term.J-term.K)
			if want := linalg.Inner(dense.Pauli(word), projector) / float64(int(1)<<qubits); math.Abs(term.Pauli-want) > 1e-15 {
				t.Errorf("γ′ of %s is %v, want %v", word, term.Pauli, want)
			}
			a, b, c := complex(e.Nodes[term.I], 0), e.Nodes[term.J], e.Nodes[term.K]
			operator := linalg.Identity(1)
			for range qubits {
				operator = linalg.Kron(operator, dense.Gate(a+1, complex(b, -c), complex(b, c), a-1))
			}
			linalg.AddScaled(sum, complex(term.Product, 0), operator)
			pauli.SetVec(p, term.Pauli)
			product.SetVec(p, term.Product)
		}
		if miss := linalg.Distance(sum, projector); miss > 1e-12 {
			t.Errorf("N = %d: Σ γ O misses by %g", qubits, miss)
		}
		var solved mat.VecDense
		if err := solved.SolveVec(e.Omega(), pauli); err != nil || !mat.EqualApprox(&solved, product, 1e-12) {
			t.Errorf("N = %d: γ is not Ω⁻¹γ′ (%v)", qubits, err)
		}
		if miss := denseMiss(e.Decomposition, projector); miss > 1e-12 || e.Decomposition.Residual > 1e-12 {
			t.Errorf("N = %d: the settings miss by %g, and claim %g", qubits, miss, e.Decomposition.Residual)
		}
	}
}

// With no axis to spare, the weight of each setting's full parity is unique.
func TestAppendixBAgreesWithTheSolver(t *testing.T) {
	for qubits := 3; qubits <= 7; qubits++ {
		psi := state.Random(qubits, parallel.Stream(31, qubits))
		e, _ := lms.ExpandOnGrid(t.Context(), psi)
		design, err := lms.Decompose(t.Context(), psi, lms.PaperGrid)
		if err != nil {
			t.Fatal(err)
		}
		var paperNorm, solverNorm float64
		for s, setting := range design.Settings {
			var difference float64
			weight := math.Ldexp(1, -qubits)
			for w, c := range e.Decomposition.Settings[s].Coefficients {
				difference += weight * (c - setting.Coefficients[w])
				weight *= -float64(qubits-w) / float64(w+1)
				paperNorm, solverNorm = math.Hypot(paperNorm, c), math.Hypot(solverNorm, setting.Coefficients[w])
			}
			if math.Abs(difference) > lms.Exact {
				t.Errorf("N = %d: the parities of setting %d differ by %g", qubits, s, difference)
			}
		}
		prepared := noise.Prepared{Target: psi, Channel: noise.Channel{Kind: noise.Damping, Strength: 0.2}}
		if a, b := costOn(t, e.Decomposition, prepared).Mean, costOn(t, design.Decomposition, prepared).Mean; math.Abs(a-b) > lms.Exact || solverNorm > paperNorm {
			t.Errorf("N = %d: means %v and %v, norms %v and %v", qubits, a, b, paperNorm, solverNorm)
		}
	}
}

func TestTheoremThreeCountsCoincidingAxesOnce(t *testing.T) {
	for qubits := 4; qubits <= 12; qubits++ {
		for m := 1; m <= qubits/2; m++ {
			axes, err := lms.PaperDicke.Axes(lms.Recognise(state.Dicke(qubits, qubits-m)))
			if err != nil || len(axes) > m*(2*m+3)*qubits+1 {
				t.Fatalf("D(%d,%d): %d axes (%v)", qubits, m, len(axes), err)
			}
			for i, a := range axes {
				for _, b := range axes[:i] {
					if math.Abs(a.Dot(b)) > 1-1e-14 {
						t.Fatalf("D(%d,%d) has the axis %v twice", qubits, m, a)
					}
				}
			}
		}
	}
}
