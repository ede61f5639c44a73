package maxent

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/dense"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/maxent/internal/commutant"
	"github.com/symscope/symscope/physics/maxent/internal/packed"
	"github.com/symscope/symscope/physics/spin"
)

// The largest N for which a complete set of observables is practical.
const (
	MaxQubits            = 5  // with any symmetry, or none
	MaxPermutationQubits = 10 // with [Permutation]
)

// Symmetry is the set of states that a group leaves unchanged. It is safe for
// concurrent use.
type Symmetry struct {
	qubits int
	kind   symmetryKind
	layout packed.Layout
	copies [][]*mat.CDense // of a generated symmetry: the basis of each copy of each block
	schur  func() *dense.Schur
}

type symmetryKind int

const (
	trivial symmetryKind = iota
	permutation
	generated
)

// None returns the symmetry that every state of N qubits has.
func None(qubits int) *Symmetry {
	return &Symmetry{qubits: qubits, kind: trivial, layout: packed.Layout{}.With(1<<qubits, 1)}
}

// Permutation returns the symmetry under exchanges of qubits (Eq. 11). Its
// blocks are those of package spin. N must not exceed [MaxPermutationQubits].
func Permutation(qubits int) *Symmetry {
	s := &Symmetry{qubits: qubits, kind: permutation}
	for i, multiplicity := range spin.Degeneracies(qubits) {
		s.layout = s.layout.With(spin.Size(qubits, i), int(multiplicity))
	}
	s.schur = sync.OnceValue(func() *dense.Schur { return dense.NewSchur(qubits) })
	return s
}

// Werner returns the symmetry under one rotation of all qubits (Eq. 14).
func Werner(ctx context.Context, qubits int) (*Symmetry, error) {
	return Generated(ctx, qubits, []*mat.CDense{
		dense.Collective(qubits, spin.Axis{Z: 1}), dense.Collective(qubits, spin.Axis{X: 1}), // J_y is their commutator
	})
}

// Generated returns the symmetry of the states that commute with every
// generator. Each must pass [CheckGenerator].
func Generated(ctx context.Context, qubits int, generators []*mat.CDense) (*Symmetry, error) {
	if qubits < 1 || qubits > MaxQubits {
		return nil, fmt.Errorf("maxent: a general symmetry needs 1 to %d qubits, not %d", MaxQubits, qubits)
	}
	contiguous := make([]*mat.CDense, len(generators))
	for i, generator := range generators {
		if err := CheckGenerator(qubits, generator); err != nil {
			return nil, fmt.Errorf("maxent: generator %d %w", i+1, err)
		}
		contiguous[i] = compact(generator)
	}
	copies, err := commutant.Blocks(ctx, 1<<qubits, contiguous)
	if err != nil {
		return nil, err
	}
	s := &Symmetry{qubits: qubits, kind: generated, copies: copies}
	for _, block := range copies {
		_, size := block[0].Dims()
		s.layout = s.layout.With(size, len(block))
	}
	return s, nil
}

// matrixTolerance is how far an entry may be from that of a Hermitian or
// unitary matrix. Eight printed digits are enough.
const matrixTolerance = 1e-7

// CheckGenerator reports why a matrix cannot generate a symmetry of N qubits.
// It must be 2^N × 2^N, and Hermitian (a generator of a Lie algebra) or unitary
// (an element of a group). The message reads on from the name of the matrix.
func CheckGenerator(qubits int, generator *mat.CDense) error {
	size := 1 << qubits
	if rows, cols := generator.Dims(); rows != size || cols != size {
		return fmt.Errorf("is %d×%d, but %d qubits need %d×%d", rows, cols, qubits, size, size)
	}
	q := compact(generator)
	scale := largestEntry(q)
	if !(scale < 1e100) {
		return errors.New("has an entry that is not finite or exceeds 1e100")
	}
	skew, defect := linalg.Adjoint(q), linalg.Mul(linalg.Adjoint(q), q)
	linalg.AddScaled(skew, -1, q)
	linalg.AddScaled(defect, -1, linalg.Identity(size))
	if largestEntry(skew) > matrixTolerance*scale && largestEntry(defect) > matrixTolerance {
		return fmt.Errorf("is neither Hermitian (Q − Q† has an entry of size %.2g) nor unitary (Q†Q − 1 has one of size %.2g, above %g)",
			largestEntry(skew), largestEntry(defect), matrixTolerance)
	}
	return nil
}

// Qubits returns N.
func (s *Symmetry) Qubits() int { return s.qubits }

// FreeParameters returns how many real numbers fix a state with the symmetry.
// As many independent observables determine it.
func (s *Symmetry) FreeParameters() int { return s.layout.Len() - 1 }

// AuxiliaryObservables returns the paper's R: how many independent observables
// the symmetry forces to have mean zero.
func (s *Symmetry) AuxiliaryObservables() int { return 1<<(2*s.qubits) - s.layout.Len() }

// basis returns every copy of every block. The trivial symmetry has none.
func (s *Symmetry) basis() [][]*mat.CDense {
	if s.kind == permutation {
		return s.schur().Copies()
	}
	return s.copies
}

// twirl returns the average of a 2^N matrix over the group, packed as a state.
func (s *Symmetry) twirl(a *mat.CDense) []float64 {
	if s.kind == trivial {
		return s.layout.Pack([]*mat.CDense{a})
	}
	blocks := make([]*mat.CDense, len(s.layout))
	for i, copies := range s.basis() {
		blocks[i] = linalg.Zeros(s.layout[i].Size)
		for _, basis := range copies {
			linalg.AddScaled(blocks[i], 1, linalg.Conjugate(linalg.Adjoint(basis), a))
		}
	}
	return s.layout.Pack(blocks)
}

// observable returns the part of a Hermitian 2^N matrix that symmetric states see.
func (s *Symmetry) observable(a *mat.CDense) []float64 { return s.layout.PerCopy(s.twirl(a)) }

// compact returns a copy of a whose rows follow each other in memory.
func compact(a *mat.CDense) *mat.CDense {
	rows, cols := a.Dims()
	clone := mat.NewCDense(rows, cols, nil)
	clone.Copy(a)
	return clone
}

// largestEntry returns the largest modulus in a, or NaN if a has one.
func largestEntry(a *mat.CDense) float64 {
	if cmplxs.HasNaN(linalg.Data(a)) {
		return math.NaN()
	}
	return cmplxs.Norm(linalg.Data(a), math.Inf(1))
}
