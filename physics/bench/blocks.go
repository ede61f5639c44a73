package bench

import (
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/internal/comb"
	"github.com/symscope/symscope/physics/internal/transfer"
	"github.com/symscope/symscope/physics/noise"
	"github.com/symscope/symscope/physics/spin"
	"github.com/symscope/symscope/physics/state"
)

// checkTarget returns an error unless a target is normalised and has 1 to most qubits.
func checkTarget(target state.Pure, most int) error {
	switch qubits := target.Qubits(); {
	case qubits < 1:
		return fmt.Errorf("bench: the target needs at least 1 qubit, and has %d amplitudes", len(target))
	case qubits > most:
		return fmt.Errorf("bench: this experiment takes up to %d qubits, not %d", most, qubits)
	}
	if norm := cmplxs.Norm(target, 2); !(math.Abs(norm-1) < 1e-9) {
		return fmt.Errorf("bench: the target must have the norm 1, not %v", norm)
	}
	return nil
}

// detectorOf returns the readout errors of a channel, without its noise.
func detectorOf(channel noise.Channel) (noise.Readout, error) {
	terms, err := noise.Prepared{Target: state.Dicke(1, 0), Channel: channel}.Terms()
	if err != nil {
		return noise.Readout{}, err
	}
	terms[0].Map = transfer.Identity()
	return terms[0].Readout(spin.Axis{Z: 1}), nil
}

// unit returns the direction of an axis, in which the likes of cos(π/2) are exactly 0.
func unit(axis spin.Axis) (spin.Axis, error) {
	direction, length := axis.Unit()
	if !(length > 0) || math.IsInf(length, 0) {
		return spin.Axis{}, fmt.Errorf("bench: the axis (%g, %g, %g) has no direction", axis.X, axis.Y, axis.Z)
	}
	return angular.Neat(direction), nil
}

// qubitMatrix is a Hermitian operator on one qubit.
type qubitMatrix [2][2]complex128

// mean returns Tr(m·rho).
func (m qubitMatrix) mean(rho qubitMatrix) float64 {
	return real(m[0][0]*rho[0][0] + m[0][1]*rho[1][0] + m[1][0]*rho[0][1] + m[1][1]*rho[1][1])
}

// projectors returns (1 ± axis·σ)/2 for a unit axis. The smaller diagonal entry comes
// from the determinant being 0, so that it keeps its digits near a pole.
func projectors(axis spin.Axis) [2]qubitMatrix {
	off := complex(axis.X/2, -axis.Y/2)
	upper := complex((1+math.Abs(axis.Z))/2, 0)
	lower := off * cmplx.Conj(off) / upper
	if axis.Z < 0 {
		upper, lower = lower, upper
	}
	return [2]qubitMatrix{{{upper, off}, {cmplx.Conj(off), lower}}, {{lower, -off}, {-cmplx.Conj(off), upper}}}
}

// firstQubit returns w traced over all qubits but one, in O(N²) time.
func firstQubit(w spin.Operator) (rho qubitMatrix) {
	qubits := float64(w.Qubits())
	for i, block := range w {
		for row, entry := range block.Diagonal(0) {
			ones := float64(i + row)
			rho[0][0] += entry * complex((qubits-ones)/qubits, 0)
			rho[1][1] += entry * complex(ones/qubits, 0)
			if row > 0 {
				rho[0][1] += block.At(row-1, row) * complex(spin.Ladder(block.Size(), row-1)/qubits, 0)
			}
		}
	}
	rho[1][0] = cmplx.Conj(rho[0][1])
	return rho
}

func trace(w spin.Operator) (sum float64) {
	for _, block := range w {
		sum += block.Trace()
	}
	return sum
}

// purity returns Σ_j Tr(W_j²)/d_j.
func purity(w spin.Operator) (sum float64) {
	for i, degeneracy := range spin.Degeneracies(w.Qubits()) {
		sum += w[i:i+1].Dot(w[i:i+1]) / degeneracy
	}
	return sum
}

// scale multiplies w by a factor, in place.
func scale(w spin.Operator, factor float64) {
	for _, block := range w {
		for offset := range block.Size() {
			cmplxs.ScaleReal(factor, block.Diagonal(offset))
		}
	}
}

// addDiagonal adds factor times the sizes of the diagonal entries of w to dst.
func addDiagonal(dst spin.Operator, factor float64, w spin.Operator) {
	for i, block := range w {
		for row, entry := range block.Diagonal(0) {
			dst[i].Set(row, row, dst[i].At(row, row)+complex(factor*math.Abs(real(entry)), 0))
		}
	}
}

// diagonalOf returns the sizes of the diagonal entries of w.
func diagonalOf(w spin.Operator) spin.Operator {
	diagonal := spin.NewOperator(w.Qubits())
	addDiagonal(diagonal, 1, w)
	return diagonal
}

// classical returns the mixture of bit strings in which w ones have the chance
// histogram[w]. Block j holds d_j of the C(N, w) states with w ones.
func classical(histogram []float64) spin.Operator {
	qubits := len(histogram) - 1
	blocks := spin.NewOperator(qubits)
	for i, degeneracy := range spin.Degeneracies(qubits) {
		for row := range blocks[i].Size() {
			blocks[i].Set(row, row, complex(histogram[i+row]*degeneracy/comb.Choose(qubits, i+row), 0))
		}
	}
	return blocks
}
