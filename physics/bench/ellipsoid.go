package bench

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// ellipsoid stands in for the set of states that some counts allow, to rank axes by.
// Around a state ρ that fits the counts, every ρ + √ρ X √ρ with ‖X‖₂ ≤ 1 is positive.
// Among those that keep the measured means, the fidelity varies by the distance of
// √ρ|ψ⟩⟨ψ|√ρ from the span of the √ρ Π √ρ, over the measured projectors Π.
// Operators are held as real vectors, whose dot product is the trace of the product.
type ellipsoid struct {
	rotors   []*spin.Rotor
	roots    []*mat.CDense // √ρ, block by block
	measured [][]float64   // an orthonormal basis of the span
	open     []float64     // the part of the target's operator outside the span
}

func newEllipsoid(target state.Pure, seen []collective.Histogram) *ellipsoid {
	e := &ellipsoid{}
	for i := range spin.Blocks(target.Qubits()) {
		e.rotors = append(e.rotors, spin.NewRotor(spin.Size(target.Qubits(), i)))
	}
	for _, block := range e.fit(seen) {
		// The floor leaves room for what a finite number of shots cannot exclude.
		e.roots = append(e.roots, linalg.Apply(func(value float64) float64 { return math.Sqrt(max(value, 0) + 1e-3) }, block))
	}
	identity := make([]float64, e.dimension())
	for _, projector := range e.projectors(spin.Axis{Z: 1}) {
		floats.Add(identity, projector)
	}
	e.measured = extend(nil, [][]float64{identity})
	for _, histogram := range seen {
		e.measured = extend(e.measured, e.projectors(histogram.Axis))
	}
	e.open = make([]float64, e.dimension())
	putOuter(e.open, linalg.Mul(e.roots[0], mat.NewCDense(len(target), 1, target)), 0)
	linalg.RejectReal(e.open, e.measured, nil)
	return e
}

// widthAfter returns by how much the fidelity can still vary once an axis is measured too.
func (e *ellipsoid) widthAfter(axis spin.Axis) float64 {
	open := slices.Clone(e.open)
	linalg.RejectReal(open, extend(slices.Clip(e.measured), e.projectors(axis))[len(e.measured):], nil)
	return floats.Norm(open, 2)
}

// fit returns the blocks of a state that roughly fits the counts, and stays broad where
// they say nothing. From equal eigenvalues it repeats ρ ← RρR, with R = 1 + the mean over
// the axes of Σ_w Π_w · frequency_w / chance_w. The 1 keeps the steps from overshooting.
func (e *ellipsoid) fit(seen []collective.Histogram) []*mat.CDense {
	const steps = 20
	rho, bases := make([]*mat.CDense, len(e.rotors)), make([][]*mat.CDense, len(seen))
	for i, rotor := range e.rotors {
		rho[i] = linalg.Identity(e.size(i))
		for s, histogram := range seen {
			bases[s] = append(bases[s], rotor.Basis(histogram.Axis))
		}
	}
	normalise(rho)
	for range steps {
		r := make([]*mat.CDense, len(rho))
		for i := range r {
			r[i] = linalg.Identity(e.size(i))
		}
		for s, histogram := range seen {
			ratios, total := chancesIn(bases[s], rho), floats.Sum(histogram.Counts)*float64(len(seen))
			for ones, count := range histogram.Counts {
				ratios[ones] = count / total / max(ratios[ones], linalg.Epsilon)
			}
			for i, basis := range bases[s] {
				linalg.AddScaled(r[i], 1, linalg.Compose(ratios[i:i+e.size(i)], basis))
			}
		}
		for i := range rho {
			rho[i] = linalg.Conjugate(r[i], rho[i])
		}
		normalise(rho)
	}
	return rho
}

func normalise(blocks []*mat.CDense) {
	var total float64
	for _, block := range blocks {
		total += linalg.Trace(block)
	}
	for _, block := range blocks {
		linalg.Scale(complex(1/total, 0), block)
	}
}

// chancesIn returns the histogram of a state, given each block's basis along the axis.
func chancesIn(bases, rho []*mat.CDense) []float64 {
	outcomes, _ := rho[0].Dims()
	chances := make([]float64, outcomes)
	for i, basis := range bases {
		size, _ := basis.Dims()
		vectors := linalg.Data(basis)
		for k, entry := range linalg.Data(linalg.Mul(rho[i], basis)) {
			chances[i+k%size] += real(entry)*real(vectors[k]) + imag(entry)*imag(vectors[k])
		}
	}
	return chances
}

func (e *ellipsoid) size(block int) int { return e.rotors[block].Hadamard().RawMatrix().Rows }

func (e *ellipsoid) dimension() (sum int) {
	for i := range e.rotors {
		sum += e.size(i) * e.size(i)
	}
	return sum
}

// projectors returns √ρ Π_w √ρ for each number w of ones along an axis.
func (e *ellipsoid) projectors(axis spin.Axis) [][]float64 {
	vectors := make([][]float64, e.size(0))
	for ones := range vectors {
		vectors[ones] = make([]float64, e.dimension())
	}
	start := 0
	for i, rotor := range e.rotors {
		columns := linalg.Mul(e.roots[i], rotor.Basis(axis))
		for col := range e.size(i) {
			putOuter(vectors[i+col][start:], columns, col)
		}
		start += e.size(i) * e.size(i)
	}
	return vectors
}

// putOuter writes |v⟩⟨v| for one column v to the start of dst. The real part of a
// Hermitian matrix is symmetric and the imaginary part antisymmetric, so their sum holds both.
func putOuter(dst []float64, columns *mat.CDense, col int) {
	size, _ := columns.Dims()
	for r := range size {
		for c := range size {
			right := columns.At(c, col)
			entry := columns.At(r, col) * complex(real(right), -imag(right))
			dst[r*size+c] = real(entry) + imag(entry)
		}
	}
}

// extend appends to an orthonormal basis what is new in each vector, and overwrites those.
func extend(basis, vectors [][]float64) [][]float64 {
	for _, vector := range vectors {
		if len(basis) == len(vector) {
			break
		}
		before := floats.Norm(vector, 2)
		linalg.RejectReal(vector, basis, nil)
		if after := floats.Norm(vector, 2); after > 1e-5*before {
			floats.Scale(1/after, vector)
			linalg.RejectReal(vector, basis, nil) // what rounding left of the span was scaled up too
			basis = append(basis, vector)
		}
	}
	return basis
}
