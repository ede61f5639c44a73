package observable

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/symscope/symscope/physics/internal/angular"
	"github.com/symscope/symscope/physics/spin"
)

// frame is three orthonormal directions.
type frame [3]r3.Vec

func (f frame) axis(x, y, z float64) spin.Axis {
	v := r3.Unit(r3.Add(r3.Add(r3.Scale(x, f[0]), r3.Scale(y, f[1])), r3.Scale(z, f[2])))
	return angular.Neat(spin.Axis(v))
}

// principalFrame returns the principal axes of the first derivatives of the forms.
// If the forms depend on only one or two directions, those are among them.
func principalFrame(forms []form) frame {
	gram := mat.NewSymDense(3, nil)
	for _, f := range forms {
		if f.degree == 0 {
			continue
		}
		rows := f.flattening(1) // in the order z, y, x
		for a := range 3 {
			for b := range a + 1 {
				gram.SetSym(a, b, gram.At(a, b)+floats.Dot(rows[2-a], rows[2-b]))
			}
		}
	}
	if len(forms) == 1 && forms[0].degree == 2 { // squaring would merge eigenvalues ±λ
		rows := forms[0].flattening(1)
		for a := range 3 {
			for b := range a + 1 {
				gram.SetSym(a, b, rows[2-a][2-b])
			}
		}
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	if !eigen.Factorize(gram, true) {
		return frame{{X: 1}, {Y: 1}, {Z: 1}}
	}
	eigen.VectorsTo(&vectors)
	var principal frame
	for a := range principal {
		principal[a] = r3.Vec{X: vectors.At(0, a), Y: vectors.At(1, a), Z: vectors.At(2, a)}
	}
	return principal
}

// candidates returns lists of axes that suit forms of a degree with some symmetry.
func candidates(forms []form) [][]spin.Axis {
	degree := forms[0].degree
	frames := []frame{{{X: 1}, {Y: 1}, {Z: 1}}, principalFrame(forms[:1])}
	if len(forms) > 1 {
		frames = append(frames, principalFrame(forms))
	}
	var lists [][]spin.Axis
	var own []spin.Axis // of the forms, each by itself
	for _, f := range forms {
		if f.degree > 0 {
			own = append(own, principalFrame([]form{f}).edges()...)
		}
	}
	for _, f := range frames {
		corners := []spin.Axis{f.axis(1, 1, 1), f.axis(1, -1, 1), f.axis(-1, 1, 1), f.axis(-1, -1, 1)}
		faces := []spin.Axis{f.axis(1, 1, 0), f.axis(1, -1, 0), f.axis(1, 0, 1), f.axis(-1, 0, 1), f.axis(0, 1, 1), f.axis(0, -1, 1)}
		lists = append(lists, f.edges(), append(f.edges(), corners...), append(f.edges(), faces...), append(append(f.edges(), faces...), corners...))
		for _, turned := range []frame{f, {f[1], f[2], f[0]}, {f[2], f[0], f[1]}} {
			for _, points := range []int{degree, degree + 1} {
				lists = append(lists, turned.fan(points, 0), turned.fan(points, 0.5))
				for meridians := 2; meridians <= degree/2+1; meridians++ {
					lists = append(lists, turned.meridians(meridians, points))
				}
			}
		}
	}
	return append(lists, own)
}

func (f frame) edges() []spin.Axis {
	return []spin.Axis{f.axis(1, 0, 0), f.axis(0, 1, 0), f.axis(0, 0, 1)}
}

// fan returns the pole and evenly spaced points of the equator.
func (f frame) fan(points int, offset float64) []spin.Axis {
	axes := []spin.Axis{f.axis(0, 0, 1)}
	for a := range points {
		sin, cos := math.Sincos(math.Pi * (float64(a) + offset) / float64(points))
		axes = append(axes, f.axis(cos, sin, 0))
	}
	return axes
}

// meridians returns evenly spaced points on evenly spaced great circles through the pole.
func (f frame) meridians(count, points int) []spin.Axis {
	axes := []spin.Axis{f.axis(0, 0, 1)}
	for l := range count {
		for a := 1; a < points; a++ {
			local := spin.AxisAt(math.Pi*float64(a)/float64(points), math.Pi*float64(l)/float64(count))
			axes = append(axes, f.axis(local.X, local.Y, local.Z))
		}
	}
	return axes
}
