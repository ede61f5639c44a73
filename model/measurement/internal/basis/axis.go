package basis

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/spin"
)

// AngleUnit is the unit of the angles theta and phi.
type AngleUnit string

// The units. The zero AngleUnit is radians, unless the file names another.
const (
	Radians AngleUnit = "radians"
	Degrees AngleUnit = "degrees"
)

const degree = math.Pi / 180

// AxisReader turns written angles and components into axes, each with the slack
// that its digits leave.
type AxisReader struct {
	unit AngleUnit
	// planned holds the exact axes, and matched what became of each written one.
	planned []Setting
	matched map[Setting]Setting
	// uneven says that some number seems to be rounded. A file of nothing but
	// angles such as 20° or 22.5° is meant exactly.
	uneven bool
	digits digits
}

// NewAxisReader returns a reader for angles in a unit, which knows the exact axes of a plan.
func NewAxisReader(unit AngleUnit, settings []Setting) AxisReader {
	r := AxisReader{unit: unit, matched: map[Setting]Setting{}}
	r.uneven = slices.ContainsFunc(settings, func(s Setting) bool { return s.Slack > 0 })
	if ArePlanned(settings) {
		r.planned = settings
	}
	return r
}

// Angle is one as it is written, with the unit that its title or key gives.
type Angle struct{ Text, Unit string }

var (
	errNotAnAngle = errors.New("is not a number")
	errFullTurn   = remarks.Offering(errors.New("is more than a full turn in radians, and may be in degrees; say which with --angles degrees or --angles radians"),
		remarks.Suggest(remarks.AnglesFlag, string(Degrees), "a full turn is 360"), remarks.Suggest(remarks.AnglesFlag, string(Radians), "a full turn is 2π"))
)

// ParseAngle returns the number in an angle such as 45° or 3pi/4, without regard to its unit.
func ParseAngle(text string) (x float64, ok bool) {
	text = strings.TrimSuffix(strings.TrimSuffix(text, "°"), "deg")
	x, err := numeral.Parse(strings.Replace(text, ",", ".", 1))
	return x, err == nil && !math.IsNaN(x) && math.Abs(x) < 1e100
}

// readAngle is an angle in radians. Its slack and round are as in a [Setting].
type readAngle struct{ value, slack, round float64 }

func (r *AxisReader) radians(a Angle) (readAngle, error) {
	x, ok := ParseAngle(a.Text)
	if !ok {
		return readAngle{}, errNotAnAngle
	}
	scale, err := r.Scale(a, x)
	if err != nil {
		return readAngle{}, err
	}
	value, slack := x*scale, r.digits.see(a.Text, x, scale)*scale
	isMultiple := func(degrees float64) bool { return math.Abs(math.Remainder(value, degrees*degree)) < 1e-13 }
	if slack > 0 && isMultiple(45) && !isPadded(a.Text) {
		return readAngle{value: value, round: 1}, nil
	}
	r.uneven = r.uneven || slack > 0 && !isMultiple(2.5) && !isMultiple(9)
	return readAngle{value: value, slack: slack}, nil
}

// Scale returns the radians in one unit of an angle.
func (r *AxisReader) Scale(a Angle, x float64) (float64, error) {
	var named AngleUnit
	switch {
	case strings.HasPrefix(a.Unit, "deg") || a.Unit == "°" || strings.HasSuffix(a.Text, "°") || strings.HasSuffix(a.Text, "deg"):
		named = Degrees
	case strings.Contains(a.Unit, "pi"):
		return math.Pi, nil
	case strings.HasPrefix(a.Unit, "rad"):
		named = Radians
	case a.Unit != "":
		return 0, errors.New("has a unit that is not rad, deg or pi")
	case strings.Contains(a.Text, "pi") || strings.Contains(a.Text, "π"):
		return 1, nil
	}
	switch unit := cmp.Or(named, r.unit); {
	case r.unit != "" && unit != r.unit:
		return 0, errors.New("is marked as " + string(named) + ", against --angles")
	case unit == Degrees:
		return degree, nil
	case unit == "" && math.Abs(x) > 2*math.Pi+0.02:
		return 0, errFullTurn
	}
	return 1, nil
}

// At returns the setting with a polar angle and an azimuth.
func (r *AxisReader) At(theta, phi Angle) (Setting, error) {
	polar, errTheta := r.radians(theta)
	azimuth, errPhi := r.radians(phi)
	if err := cmp.Or(errTheta, errPhi); err != nil {
		return Setting{}, err
	}
	radius := min(math.Abs(math.Sin(polar.value))+polar.slack, 1) // of the circle along which the azimuth moves
	return r.match(Setting{
		Axis:  spin.AxisAt(polar.value, azimuth.value),
		Slack: math.Hypot(polar.slack, radius*azimuth.slack), Round: math.Hypot(polar.round, radius*azimuth.round),
	}), nil
}

// OnEquator returns the setting on the equator with the given azimuth.
func (r *AxisReader) OnEquator(phase, unit string) (Setting, error) {
	setting, err := r.At(Angle{Text: "pi/2"}, Angle{phase, unit})
	setting.ByPhase = true
	return setting, err
}

// Along returns the setting with the given components, and whether they have a direction.
func (r *AxisReader) Along(texts [3]string, values [3]float64) (Setting, bool) {
	axis, length := spin.Axis{X: values[0], Y: values[1], Z: values[2]}.Unit()
	var moved, round float64
	for i, text := range texts {
		slack := r.digits.see(text, values[i], 1)
		whole := values[i] == math.Trunc(values[i])
		if whole && !isPadded(text) {
			round = math.Hypot(round, 1)
		} else {
			moved, r.uneven = math.Hypot(moved, slack), r.uneven || !whole
		}
	}
	return r.match(Setting{Axis: axis, Slack: math.Asin(min(moved/length, 1)), Round: round / length}), length >= 1e-100 && length <= 1e100
}

// match returns the plan's axis in place of a written one, if no other fits its digits.
func (r *AxisReader) match(written Setting) Setting {
	if len(r.planned) == 0 {
		return written
	}
	if known, ok := r.matched[written]; ok {
		return known
	}
	found, fits := written, 0
	for _, planned := range r.planned {
		if distance(planned.Axis, written.Axis) <= written.Slack+1e-9 && planned.Axis != found.Axis || planned.Axis == written.Axis {
			found, fits = Setting{Axis: planned.Axis}, fits+1
		}
	}
	if fits > 1 {
		found = written
	}
	r.matched[written] = found
	return found
}

// distance is the chord between two unit vectors, which is a little less than their angle.
func distance(a, b spin.Axis) float64 { return math.Hypot(math.Hypot(a.X-b.X, a.Y-b.Y), a.Z-b.Z) }

// ErrorOf returns the angle by which writing a setting down may have moved it. That
// is known only once all axes have been read.
func (r *AxisReader) ErrorOf(s Setting) float64 {
	if !r.uneven {
		return 0
	}
	return min(math.Hypot(s.Slack, s.Round*r.digits.halfStep()), math.Pi)
}

// Finish sets the rounding that all axes of the data have in common.
func (r *AxisReader) Finish(data *estimate.Data) {
	data.Rounding = min(r.digits.halfStep(), coarsest)
	if data.Rounding == 0 && !r.uneven {
		data.AxisErrors = nil
	}
}

// digits keeps track of how finely the numbers of a file's axes are written.
type digits struct {
	// Trailing zeros may be dropped, so the most digits in any number count.
	decimals, significant int
	largest, radians      float64 // the largest number, and the angle of the number 1
}

// see takes in the text of the number x, whose unit is scale radians. It returns
// half a unit of the last digit, or zero for a fraction such as pi/4.
func (d *digits) see(text string, x, scale float64) float64 {
	mantissa, exponent, _ := strings.Cut(strings.ToLower(strings.Trim(strings.TrimSuffix(asTyped(text), "deg"), "+-−°")), "e")
	whole, fraction, _ := strings.Cut(strings.Replace(mantissa, ",", ".", 1), ".")
	if strings.Trim(whole+fraction, "0123456789") != "" {
		return 0
	}
	power, _ := strconv.Atoi(exponent) // zero if there is none
	if math.Abs(x) > 1e-12 {           // less is the rounding error of a zero
		d.decimals = max(d.decimals, len(fraction)-power)
		d.significant = max(d.significant, len(strings.TrimLeft(whole+fraction, "0")))
	}
	d.largest, d.radians = max(d.largest, math.Abs(x)), max(d.radians, scale)
	return min(math.Pow10(power-len(fraction))/2, math.Pi)
}

// coarsest caps [estimate.Data.Rounding], which decides whether an axis counts as z or as
// one on the equator. What each axis may be off by is its slack, and has no cap.
const coarsest = 1e-3

// halfStep returns one angle for the whole file by which writing may have moved an
// axis, whether the numbers have a fixed count of decimals or of significant digits.
func (d *digits) halfStep() float64 {
	if d.significant == 0 {
		return 0
	}
	step := max(math.Pow10(-d.decimals), math.Pow10(int(math.Ceil(math.Log10(d.largest)))-d.significant))
	return step * d.radians / 2
}

// isPadded reports whether a number such as 0.00 shows its digits by its zeros. A
// single zero does not, since Python writes every whole float that way.
func isPadded(text string) bool {
	return strings.Contains(text, ".00") || strings.Contains(text, ",00")
}

// asTyped undoes the printing of a short decimal with all the digits of a float, which
// turns 5.1 into 5.0999999999999996. Those digits say nothing of how exact it is.
func asTyped(text string) string {
	const typed, printed = 10, 15 // the most digits of the one, and the least of the other
	x, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || len(text) <= printed || numeral.Significant(x, typed) != numeral.Significant(x, printed) {
		return text
	}
	return strconv.FormatFloat(numeral.Significant(x, typed), 'f', -1, 64)
}
