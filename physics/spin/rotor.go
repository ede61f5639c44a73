package spin

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/symscope/symscope/physics/internal/linalg"
)

// Rotor rotates within one spin block. It works from the eigenvectors of J_x,
// and keeps its digits up to size 2001, long after the factorial sum for
// Wigner's matrix has lost them all. It is safe for concurrent use.
type Rotor struct {
	size int
	// Row k is the eigenvector of J_x with eigenvalue j − k. The matrix is
	// symmetric: it is the Hadamard gate on every qubit, up to a sign.
	hadamard *mat.Dense
}

// NewRotor returns the rotor of blocks with size = 2j+1 rows.
func NewRotor(size int) *Rotor {
	ladder := make([]float64, size)
	for row := range ladder {
		ladder[row] = Ladder(size, row)
	}
	hadamard := mat.NewDense(size, size, nil)
	for k := range size {
		// J_x v = m v as a recurrence. It is stable from the edge to the
		// middle, where v grows or oscillates; symmetry gives the other half.
		v, twiceM := hadamard.RawRowView(k), float64(size-1-2*k)
		v[0] = math.Ldexp(1, -size/2)
		for row := range (size - 1) / 2 {
			v[row+1] = twiceM * v[row]
			if row > 0 {
				v[row+1] -= ladder[row-1] * v[row-1]
			}
			v[row+1] /= ladder[row]
		}
		parity := float64(1 - 2*(k%2))
		for row := range size / 2 {
			v[size-1-row] = parity * v[row]
		}
		if size%2 == 1 && parity < 0 {
			v[size/2] = 0
		}
		floats.Scale(1/floats.Norm(v, 2), v)
	}
	return &Rotor{size: size, hadamard: hadamard}
}

// Hadamard returns the real symmetric matrix whose row k is the eigenvector of
// J_x with eigenvalue j − k and a positive first entry. It must not be changed.
func (r *Rotor) Hadamard() *mat.Dense { return r.hadamard }

// Wigner returns the real matrix d(θ) = exp(−iθJ_y). It takes O(size³) time.
func (r *Rotor) Wigner(theta float64) *mat.Dense {
	// exp(−iθJ_x) = H exp(−iθJ_z) H has its cosines at even distances from
	// the diagonal and its sines at odd ones, so one real product holds both.
	scaled := mat.DenseCopyOf(r.hadamard)
	for k := range r.size {
		sin, cos := math.Sincos(theta * r.m(k))
		floats.Scale(cos+sin, scaled.RawRowView(k))
	}
	var d mat.Dense
	d.Mul(r.hadamard, scaled)
	for row := range r.size {
		entries := d.RawRowView(row)
		for col := range entries {
			if turn := (row - col) & 3; turn >= 2 {
				entries[col] = -entries[col]
			}
		}
	}
	return &d
}

// Basis returns exp(−iφJ_z) exp(−iθJ_y), whose column r is the eigenvector of
// the spin along axis with eigenvalue j − r. In block i, that is the outcome
// with i + r ones.
func (r *Rotor) Basis(axis Axis) *mat.CDense {
	theta, phi := axis.Angles()
	d, basis := r.Wigner(theta), linalg.Zeros(r.size)
	for row := range r.size {
		phase := cmplx.Rect(1, -phi*r.m(row))
		for col, entry := range d.RawRowView(row) {
			basis.Set(row, col, linalg.Times(entry, phase))
		}
	}
	return basis
}

// Components returns Basis(axis)†·vector in O(size²) time.
func (r *Rotor) Components(vector []complex128, axis Axis) []complex128 {
	// exp(iθJ_y) is exp(iθJ_x) between quarter turns about z.
	theta, phi := axis.Angles()
	quarter := [4]complex128{1, 1i, -1, -1i}
	turned := make([]complex128, r.size)
	for row, amplitude := range vector {
		turned[row] = amplitude * cmplx.Rect(1, phi*r.m(row)) * quarter[-row&3]
	}
	turned = r.Transform(turned)
	for k := range turned {
		turned[k] *= cmplx.Rect(1, theta*r.m(k))
	}
	turned = r.Transform(turned)
	for row := range turned {
		turned[row] *= quarter[row&3]
	}
	return turned
}

// Transform returns Hadamard()·vector: the vector in the eigenbasis of J_x.
func (r *Rotor) Transform(vector []complex128) []complex128 {
	re, im := make([]float64, r.size), make([]float64, r.size)
	for k, amplitude := range vector {
		if amplitude != 0 {
			floats.AddScaled(re, real(amplitude), r.hadamard.RawRowView(k))
			floats.AddScaled(im, imag(amplitude), r.hadamard.RawRowView(k))
		}
	}
	result := make([]complex128, r.size)
	for k := range result {
		result[k] = complex(re[k], im[k])
	}
	return result
}

func (r *Rotor) m(row int) float64 { return float64(r.size-1)/2 - float64(row) }
