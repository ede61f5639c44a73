package tally

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/physics/collective"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/state"
)

// ErrNoWidth refuses counts that leave N open.
var ErrNoWidth = remarks.Incomplete(errors.New("the file does not fix N, since no setting and no outcome is spelt out in full; give -n or --plan"))

// RegisterOf returns the value of --register that takes some places of outcomes with a width.
type RegisterOf func(places []int, width int) string

// Finish checks the counts and returns them as data. N is stated by the files or the user, or else zero.
// Unless registerOf is nil it may leave out idle bits, and then register takes the others.
func (t *Tally) Finish(stated int, axes *basis.AxisReader, registerOf RegisterOf) (data estimate.Data, register string, err error) {
	t.bins = slices.DeleteFunc(t.bins, func(b *Bin) bool { return b.total == 0 })
	if len(t.bins) == 0 {
		return data, "", remarks.ErrNoCounts
	}
	qubits := cmp.Or(t.spelt.Length, t.Padded.Length, stated)
	width := qubits
	if t.spelt.Length == 0 && t.Padded.Length == 0 { // N was stated, and the outcomes may be wider
		width = max(width, t.Widest.Length)
	}
	if width > 0 && t.Check(width) == nil {
		if register = t.dropIdleBits(stated, width, registerOf); register != "" {
			qubits, t.Survey = len(t.bits.places(width)), bitstring.Survey{}
		}
	}
	if err := cmp.Or(CheckQubits(qubits, ErrNoWidth), t.Check(qubits), t.checkCounts()); err != nil {
		return data, "", err
	}
	if t.Dropped(qubits) {
		t.Log.Note("Outcomes of fewer than %d bits were read as having lost their leading zeros.", qubits)
	}
	if t.ShotsEach > 0 && slices.ContainsFunc(t.bins, func(b *Bin) bool { return b.largest < 1 && b.total < 0.98 }) {
		t.Log.Warn("The probabilities of some settings add up to less than 1, and were scaled up. %s.", RareOutcomesLost)
	}
	data.Qubits = qubits
	for _, b := range t.bins {
		t.addTo(&data, b, axes)
	}
	return data, register, nil
}

// CheckQubits returns an error unless N is in range. If N is zero, that is ifUnknown.
func CheckQubits(qubits int, ifUnknown error) error {
	if qubits == 0 {
		return ifUnknown
	} else if qubits < 2 || qubits > state.MaxQubits {
		return fmt.Errorf("the file has N = %d, which is outside the range 2 to %d", qubits, state.MaxQubits)
	}
	return nil
}

// checkCounts refuses probabilities, which would give error bars that are far too wide.
func (t *Tally) checkCounts() error {
	fractional, small, percent := false, true, true
	var suspect *Bin
	for _, b := range t.bins {
		fractional, small, percent = fractional || b.fractional, small && b.largest <= 1, percent && math.Abs(b.total-100) < 0.5
		if suspect == nil && b.fractional && math.Abs(b.total-1) < 0.02 {
			suspect = b
		}
	}
	if fractional && (small || percent) {
		suspect = t.bins[0]
	}
	if suspect == nil || t.ShotsEach > 0 {
		return nil
	}
	return textfile.Faultf(suspect.line, "the counts of this setting add up to %.4g, so they seem to be probabilities, %w", suspect.total, ErrNeedsShots)
}

// ErrNeedsShots ends the refusal of probabilities.
var ErrNeedsShots = remarks.Incomplete(errors.New("and an error bar needs the number of shots; give counts, or --shots-per-setting"))

// addTo appends the counts of a bin to the data.
func (t *Tally) addTo(data *estimate.Data, b *Bin, axes *basis.AxisReader) {
	setting, qubits, scale := b.setting, data.Qubits, 1.0
	if t.ShotsEach > 0 {
		scale = float64(t.ShotsEach) / b.total
	}
	if b.partial || qubits > b.keeps {
		b.outcomes = nil
	}
	for i := range b.outcomes {
		b.outcomes[i].Times *= scale
		if t.Order == bitstring.Right {
			b.outcomes[i].Outcome = bits.Reverse(b.outcomes[i].Outcome) >> (bits.UintSize - qubits)
		}
	}
	b.mergeOutcomes()
	if axis, common := setting.CommonAxis(); common {
		floats.Scale(scale, b.ones)
		data.Axes = append(data.Axes, collective.Histogram{Axis: axis, Counts: Extend(b.ones, qubits+1)})
		data.AxisErrors = append(data.AxisErrors, axes.ErrorOf(basis.Setting{Slack: b.slack, Round: b.round}))
		if t.WholeOutcomes {
			data.Outcomes = append(data.Outcomes, b.outcomes)
		}
	}
	if b.outcomes != nil && setting.Letters != "" && qubits <= estimate.MaxPauliQubits {
		letters := setting.Letters
		if setting.IsCommon() {
			letters = strings.Repeat(letters[:1], qubits)
		}
		data.Settings = append(data.Settings, estimate.Setting{Letters: letters, Counts: b.outcomes})
	}
}

// A circuit often has more classical bits than it measures. The others read zero in
// every shot, and would otherwise be scored as qubits.

// litBits records which bits of the outcomes have read 1, counted from the right.
type litBits struct {
	lit   []bool
	count int
	last  uint // the same for the bits that an outcome's value holds
}

func (l *litBits) see(o *bitstring.Outcome) {
	if len(o.Bits) <= len(l.lit) && (l.count == len(l.lit) || len(o.Bits) <= strconv.IntSize && o.Value&^l.last == 0) {
		return
	}
	l.last |= o.Value
	l.lit = append(l.lit, make([]bool, max(len(o.Bits)-len(l.lit), 0))...)
	for i := range len(o.Bits) {
		if o.Bits[len(o.Bits)-1-i] == '1' && !l.lit[i] {
			l.lit[i], l.count = true, l.count+1
		}
	}
}

// places returns where the lit bits stand in an outcome of the given width, from the left.
func (l *litBits) places(width int) (places []int) {
	for i, lit := range slices.Backward(l.lit) {
		if lit && i < width {
			places = append(places, width-1-i)
		}
	}
	return places
}

// unlikely is −ln of a chance that is taken for none: about one in 500 million.
const unlikely = 20

// provesIdle reports whether no qubit could have read 0 in every shot. Along two axes at
// the angle γ, a qubit reads 0 in n shots of each with a chance of at most cos(γ/4)^4n.
func (t *Tally) provesIdle() bool {
	if slices.ContainsFunc(t.bins, func(b *Bin) bool { return !b.setting.IsCommon() }) {
		return false
	}
	largest := slices.MaxFunc(t.bins, byTotal).setting.AsAxis().Axis
	return slices.ContainsFunc(t.bins, func(b *Bin) bool {
		angle := math.Acos(min(max(b.setting.AsAxis().Axis.Dot(largest), -1), 1))
		return -4*b.total*math.Log(math.Cos(angle/4)) > unlikely
	})
}

// onesPerLitBit returns how often a bit that is not idle has read 1, on average.
func (t *Tally) onesPerLitBit() float64 {
	ones := 0.0
	for _, b := range t.bins {
		for k, count := range b.ones {
			ones += float64(k) * count
		}
	}
	return ones / float64(t.bits.count)
}

// dropIdleBits leaves out the bits that were never measured where the data prove that, and
// returns the register of the others. It warns where the data only suggest it.
func (t *Tally) dropIdleBits(stated, width int, registerOf RegisterOf) string {
	active := t.bits.places(width)
	partial := slices.ContainsFunc(t.bins, func(b *Bin) bool { return b.partial })
	if partial || len(active) == width || len(active) < 2 || registerOf == nil {
		return ""
	}
	register := registerOf(active, width)
	switch proved := t.provesIdle(); {
	case proved && (stated == 0 || stated == len(active)):
		t.Log.Note("Of the %d bits, %d read 0 in every shot along different axes, which no qubit does. Only the others were scored, as by --register %s.",
			width, width-len(active), register)
		t.keepBits(active, width)
		return register
	case proved || t.onesPerLitBit() > unlikely:
		t.Log.Warn("Of the %d bits, %d read 0 in every shot. All were scored as qubits; --register %s leaves out any that were never measured.",
			width, width-len(active), register)
		t.Log.Offer(remarks.Suggest(remarks.RegisterFlag, register, "the bits that are not always zero"))
	}
	return ""
}

// keepBits drops from every outcome the bits that are not at the given places. They
// are all zero, so the numbers of ones stay.
func (t *Tally) keepBits(places []int, width int) {
	for _, b := range t.bins {
		if width > b.keeps {
			b.outcomes = nil
		}
		for i, count := range b.outcomes {
			b.outcomes[i].Outcome = 0
			for _, place := range places {
				b.outcomes[i].Outcome = b.outcomes[i].Outcome<<1 | count.Outcome>>(width-1-place)&1
			}
		}
	}
}
