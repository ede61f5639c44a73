package lms

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/spin"
)

// SpiralAxes returns count axes spread evenly over the upper hemisphere along
// the golden spiral: cos θ = 1 − (i+½)/count and φ = iπ(3−√5).
func SpiralAxes(count int) []spin.Axis {
	axes := make([]spin.Axis, count)
	for i := range axes {
		axes[i] = spin.AxisAt(math.Acos(1-(float64(i)+0.5)/float64(count)), float64(i)*math.Pi*(3-math.Sqrt(5)))
	}
	return axes
}

// ghzAxes returns z and the equator at φ = (phase + πa)/N, where phase is that
// of |1…1⟩ against |0…0⟩.
func ghzAxes(qubits int, phase float64) []spin.Axis {
	axes := []spin.Axis{{Z: 1}}
	for a := range qubits {
		axes = append(axes, neatAxis(math.Pi/2, (phase+math.Pi*float64(a))/float64(qubits)))
	}
	return axes
}

// meridianAxes returns z, and θ = πa/N on each meridian φ = πl/(m+1).
func meridianAxes(qubits, excitations int) []spin.Axis {
	axes := []spin.Axis{{Z: 1}}
	for l := range excitations + 1 {
		for a := 1; a < qubits; a++ {
			axes = append(axes, neatAxis(math.Pi*float64(a)/float64(qubits), math.Pi*float64(l)/float64(excitations+1)))
		}
	}
	return axes
}

// coneAxes returns z, and the azimuths 0, 2π/3 and 4π/3 on each of N−2 cones.
// They decompose D(N, 2) if the cotangents u of the cones' polar angles are
// distinct and Σ_{i<j} u_i u_j = (N−2)/4. All cones but the last are evenly
// spaced, which is well conditioned from N = 12 on, and the last meets the condition.
func coneAxes(qubits int) []spin.Axis {
	var cotangents []float64
	var sum, pairs float64
	for i := range qubits - 3 {
		u := 1 / math.Tan(math.Pi*(float64(i)+0.25)/float64(qubits-3))
		cotangents, sum, pairs = append(cotangents, u), sum+u, pairs+sum*u
	}
	axes := []spin.Axis{{Z: 1}}
	for _, u := range append(cotangents, (float64(qubits-2)/4-pairs)/sum) {
		for l := range 3 {
			axes = append(axes, neatAxis(math.Atan2(1, u), 2*math.Pi*float64(l)/3))
		}
	}
	return axes
}

// neatAxis is [spin.AxisAt] with cos(π/2) = 0.
func neatAxis(theta, phi float64) spin.Axis { return angular.Neat(spin.AxisAt(theta, phi)) }

// paperDickeAxes returns the axes of the operators of Eq. 31, tan θ·T + (1+Z)/2
// with T = (1−Z)/2 + bX + cY, for θ = lπ/(N+1), b = j/2m, c = k/2m and j+k ≤ 2m.
func paperDickeAxes(qubits, excitations int) []spin.Axis {
	axes, steps := []spin.Axis{{Z: 1}}, 2*excitations
	for j := range steps + 1 {
		for k := range steps + 1 - j {
			for l := 1; l <= qubits && j+k > 0; l++ {
				sin, cos := math.Sincos(math.Pi * float64(l) / float64(qubits+1))
				b, c := float64(j)/float64(steps), float64(k)/float64(steps)
				axes = append(axes, spin.Axis(r3.Unit(r3.Vec{X: b * sin, Y: c * sin, Z: (cos - sin) / 2})))
			}
		}
	}
	return distinct(axes)
}

// gridNodes returns the N+1 numbers tan(iπ/(N+1)) of Appendix B. For odd N one
// of those is infinite, so the divisor is N+2 there.
func gridNodes(qubits int) []float64 {
	nodes := make([]float64, qubits+1)
	for i := range nodes {
		nodes[i] = math.Tan(math.Pi * float64(i) / float64(qubits+1+qubits%2))
	}
	return nodes
}

// paperGridAxes returns the directions (b_j, c_k, 1) with j+k ≤ N, j slowest.
func paperGridAxes(qubits int) []spin.Axis {
	var axes []spin.Axis
	nodes := gridNodes(qubits)
	for j, b := range nodes {
		for _, c := range nodes[:len(nodes)-j] {
			axes = append(axes, spin.Axis(r3.Unit(r3.Vec{X: b, Y: c, Z: 1})))
		}
	}
	return axes
}

// distinct drops each axis that repeats an earlier one or its opposite.
func distinct(axes []spin.Axis) []spin.Axis {
	const same = 1e-12
	// Equal axes are neighbours when sorted along a direction of no symmetry.
	height := func(i int) float64 { return math.Abs(axes[i].Dot(spin.AxisAt(1, 1))) }
	heights, order := make([]float64, len(axes)), make([]int, len(axes))
	for i := range axes {
		heights[i], order[i] = height(i), i
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(heights[i], heights[j]) })
	repeats := make([]bool, len(axes))
	for position, i := range order {
		for _, j := range order[position+1:] {
			if heights[j]-heights[i] > same {
				break
			}
			if r3.Norm(r3.Cross(r3.Vec(axes[i]), r3.Vec(axes[j]))) <= same {
				repeats[max(i, j)] = true
			}
		}
	}
	var kept []spin.Axis
	for i, axis := range axes {
		if !repeats[i] {
			kept = append(kept, axis)
		}
	}
	return kept
}
