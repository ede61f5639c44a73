package angular

import (
	"math"

	"github.com/symscope/symscope/physics/internal/linalg"
	"github.com/symscope/symscope/physics/spin"
)

// Harmonics steps through the real spherical harmonics of a list of unit axes, one
// degree L at a time. Row 0 is P_L(cos θ); rows 2M−1 and 2M go with cos Mφ and
// sin Mφ. The squares at one axis add up to 1.
type Harmonics struct {
	axes              []spin.Axis
	degree            int
	current, previous [][]float64
}

// NewHarmonics starts at the degree 0, and can go up to maxDegree.
func NewHarmonics(axes []spin.Axis, maxDegree int) *Harmonics {
	h := &Harmonics{axes: axes, current: linalg.Table(2*maxDegree+1, len(axes)), previous: linalg.Table(2*maxDegree+1, len(axes))}
	for s := range axes {
		h.current[0][s] = 1
	}
	return h
}

// At returns the 2L+1 rows of a degree, which must not be below the last one
// asked for. They are valid until the next call.
func (h *Harmonics) At(degree int) [][]float64 {
	for h.degree < degree {
		h.step()
	}
	return h.current[:2*degree+1]
}

// legendreStep returns the factors of C_L = up·cos θ·C_(L−1) − back·C_(L−2), for the
// harmonics C_L = √(4π/(2L+1)) Y_LM of one order M < L.
func legendreStep(degree, order int) (up, back float64) {
	l, m := float64(degree), float64(order)
	scale := 1 / math.Sqrt(l*l-m*m)
	return (2*l - 1) * scale, math.Sqrt((l-1)*(l-1)-m*m) * scale
}

func (h *Harmonics) step() {
	h.degree++
	next, last, l := h.previous, h.current, float64(h.degree)
	for row := range 2*h.degree - 1 {
		up, back := legendreStep(h.degree, (row+1)/2)
		to, from := next[row][:len(h.axes)], last[row][:len(h.axes)]
		for s, axis := range h.axes {
			to[s] = up*axis.Z*from[s] - back*to[s]
		}
	}
	// The two harmonics with M = L are the parts of (x + iy)^L.
	cos, sin := next[2*h.degree-1], next[2*h.degree]
	scale := math.Sqrt(1 - 1/(2*l))
	for s, axis := range h.axes {
		re, im := 1.0, 0.0
		if h.degree > 1 {
			re, im = scale*last[2*h.degree-3][s], scale*last[2*h.degree-2][s]
		}
		cos[s], sin[s] = re*axis.X-im*axis.Y, re*axis.Y+im*axis.X
	}
	h.current, h.previous = next, last
}

// HarmonicTable returns the rows of [Harmonics.At] for each degree from 0 to maxDegree.
func HarmonicTable(axes []spin.Axis, maxDegree int) [][][]float64 {
	table, all := NewHarmonics(axes, maxDegree), linalg.Table((maxDegree+1)*(maxDegree+1), len(axes))
	degrees := make([][][]float64, maxDegree+1)
	for degree := range degrees {
		degrees[degree] = all[degree*degree : (degree+1)*(degree+1)]
		for m, row := range table.At(degree) {
			copy(degrees[degree][m], row)
		}
	}
	return degrees
}

// LegendreSums returns Σ_i coefficients[i]·Y_LM(θ, 0) at each θ, for M = order and
// L = order+i. Unlike [Harmonics], it spends no time on the other orders.
func LegendreSums(coefficients []complex128, order int, thetas []float64) []complex128 {
	lowest := 1.0
	for m := range order {
		lowest *= math.Sqrt(1 - 0.5/float64(m+1))
	}
	sums, table := make([]complex128, len(thetas)), linalg.Table(3, len(thetas))
	previous, current, cosines := table[0], table[1], table[2]
	for t, theta := range thetas {
		current[t], cosines[t] = lowest*math.Pow(math.Sin(theta), float64(order)), math.Cos(theta)
	}
	for i, coefficient := range coefficients {
		coefficient = linalg.Times(math.Sqrt(float64(2*(order+i)+1)/(4*math.Pi)), coefficient)
		up, back := legendreStep(order+i+1, order)
		for t, value := range current {
			sums[t] += linalg.Times(value, coefficient)
			previous[t] = up*cosines[t]*value - back*previous[t]
		}
		previous, current = current, previous
	}
	return sums
}
