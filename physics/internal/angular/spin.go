package angular

import (
	"math"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// AddSpin adds amplitude·J_a|row⟩ to x, y and z, for a = x, y and z.
func AddSpin(x, y, z []complex128, row int, amplitude complex128) {
	size := len(z)
	z[row] += linalg.Times(float64(size-1)/2-float64(row), amplitude)
	if row > 0 {
		raised := linalg.Times(spin.Ladder(size, row-1)/2, amplitude)
		x[row-1] += raised
		y[row-1] -= 1i * raised
	}
	if row+1 < size {
		lowered := linalg.Times(spin.Ladder(size, row)/2, amplitude)
		x[row+1] += lowered
		y[row+1] += 1i * lowered
	}
}

// Spin returns J_a|ψ⟩ for a = x, y and z.
func Spin(psi []complex128) [3][]complex128 {
	n, all := len(psi), make([]complex128, 3*len(psi))
	applied := [3][]complex128{all[:n:n], all[n : 2*n : 2*n], all[2*n:]}
	SpinTo(applied, psi, HalfLadder(len(psi)))
	return applied
}

// HalfLadder returns the entries of J_x beside its diagonal.
func HalfLadder(size int) []float64 {
	ladder := make([]float64, size-1)
	for row := range ladder {
		ladder[row] = spin.Ladder(size, row) / 2
	}
	return ladder
}

// SpinTo is [Spin] for many vectors of one block, given its [HalfLadder].
func SpinTo(applied [3][]complex128, psi []complex128, ladder []float64) {
	for row, amplitude := range psi {
		var lowered, raised complex128
		if row > 0 {
			lowered = linalg.Times(ladder[row-1], psi[row-1])
		}
		if row < len(ladder) {
			raised = linalg.Times(ladder[row], psi[row+1])
		}
		applied[0][row], applied[1][row] = lowered+raised, complex(imag(raised)-imag(lowered), real(lowered)-real(raised))
		applied[2][row] = linalg.Times(float64(len(ladder))/2-float64(row), amplitude)
	}
}

// Moments returns ⟨J_a⟩ and ⟨J_a J_b + J_b J_a⟩/2 − ⟨J_a⟩⟨J_b⟩ of a normalised vector
// of one block, indexed by x, y and z.
func Moments(psi []complex128) (mean [3]float64, covariance [3][3]float64) {
	applied := Spin(psi)
	for a := range 3 {
		mean[a] = real(cmplxs.Dot(psi, applied[a]))
		cmplxs.AddScaled(applied[a], complex(-mean[a], 0), psi)
		for b := range a + 1 {
			covariance[a][b] = real(cmplxs.Dot(applied[a], applied[b]))
			covariance[b][a] = covariance[a][b]
		}
	}
	return mean, covariance
}

// Covariance returns u·C·v: the covariance of the spin along two axes.
func Covariance(c [3][3]float64, u, v spin.Axis) float64 {
	along := func(a int) float64 { return c[a][0]*v.X + c[a][1]*v.Y + c[a][2]*v.Z }
	return u.X*along(0) + u.Y*along(1) + u.Z*along(2)
}

// TurnAboutZ turns an axis from x towards y. Its z part stays exactly as it is.
func TurnAboutZ(axis spin.Axis, angle float64) spin.Axis {
	sin, cos := math.Sincos(angle)
	return spin.Axis{X: cos*axis.X - sin*axis.Y, Y: sin*axis.X + cos*axis.Y, Z: axis.Z}
}

// Neat returns a unit axis in which the likes of cos(π/2) are exactly 0.
func Neat(axis spin.Axis) spin.Axis {
	for _, component := range []*float64{&axis.X, &axis.Y, &axis.Z} {
		if math.Abs(*component) < 1e-15 {
			*component = 0
		}
	}
	return axis
}
