package selection

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/model/report"
)

// BitReader reads the outcomes of sets, as far as their bits are the qubits.
type BitReader struct {
	Options   candidate.Options
	Log       *remarks.Log
	Registers []string // the chosen ones; nil for all
}

// EachOutcome calls add for each outcome of a set, with the bits of the chosen
// registers only. They stand as the options' bit order says, or else first qubit first.
func (r *BitReader) EachOutcome(s *candidate.Set, qubits int, add func(o *bitstring.Outcome, count float64, line int)) error {
	width, places, err := r.layout(s, qubits)
	if err != nil {
		return remarks.InFile(s.File, err)
	}
	notation, shots, chosen := cmp.Or(s.Notation, r.Options.Outcomes), r.shotsBehind(s), make([]byte, len(places))
	var o bitstring.Outcome // add may not keep it
	return remarks.InFile(s.File, s.Outcomes(func(e sdk.Entry) error {
		text, readAs := e.Text, notation
		if s.OnlyOnes {
			ones, _ := strconv.Atoi(text) // its reader wrote it
			o.Ones, o.Needs = ones, ones
			add(&o, e.Count, e.Line)
			return nil
		}
		if s.Unquoted && notation == "" && !strings.HasPrefix(text, "0x") {
			return bitstring.RefuseUnquoted(text, e.Line)
		}
		if places != nil {
			bits, fits := bitstring.Widened(text, notation == bitstring.Decimal, width)
			if !fits {
				return textfile.Faultf(e.Line, "%s is not an outcome of %s", textfile.Quoted(text), numeral.Counted(width, "bit", "bits"))
			}
			for i, place := range places {
				chosen[i] = bits[place]
			}
			text, readAs = string(chosen), bitstring.Binary
		}
		if err := o.Read(text, readAs); err != nil {
			return textfile.Faultf(e.Line, "%s %w", textfile.Quoted(text), err)
		}
		o.Padded = o.Padded || places != nil // the file gave the width
		add(&o, fromFrequency(e.Count, shots), e.Line)
		return nil
	}))
}

// shotsBehind returns the shots of a set of frequencies, or zero for a set of counts.
func (r *BitReader) shotsBehind(s *candidate.Set) float64 {
	shots := s.Shots
	if shots == 0 && s.Frequencies {
		shots = s.StatedShots
	}
	switch given := float64(r.Options.ShotsEach); {
	case shots == 0:
	case given == 0 && s.SDK == "":
		r.Log.Warn("The file holds frequencies. They were taken to come from %.0f shots for each setting, as it says beside them.", shots)
	case given > 0 && given != shots:
		r.Log.Warn("--shots-per-setting contradicts the file, which gives %.0f shots.", shots)
	}
	if shots > 0 && hasCounts(s) {
		return 0
	}
	return shots
}

// hasCounts reports whether some number in a set is too large for a frequency.
func hasCounts(s *candidate.Set) (found bool) {
	_ = s.Outcomes(func(e sdk.Entry) error { // an error comes again when they are read
		found = found || e.Count > 1.5
		return nil
	})
	return found
}

// fromFrequency undoes a division by the shots, and its rounding.
func fromFrequency(frequency, shots float64) float64 {
	if shots == 0 {
		return frequency
	}
	count := frequency * shots
	if math.Abs(count-math.Round(count)) < 1e-6 {
		return math.Round(count)
	}
	return count
}

// RegisterOf returns the value of --register that takes the given places of the outcomes, as they were tallied.
func (c Chosen) RegisterOf(active []int, width int) string {
	r, registers, order := c.Bits, []sdk.Register{{Name: soleRegister, Places: sdk.Places(0, width, bitstring.Left)}}, bitstring.BitOrder("")
	for _, last := range c.Sets[max(len(c.Sets)-1, 0):] { // a table has none
		if _, places, _ := r.layout(last, width); places != nil { // reading the outcomes has seen any error
			_, registers = r.registersOf(last, width)
			order, active = last.Order, slices.Clone(active)
			for i, place := range active {
				active[i] = places[place]
			}
		}
	}
	var ranges []string
	for _, register := range registers {
		places := register.Places
		if order == "" && r.Options.Order == bitstring.Right {
			places = sdk.Places(places[0], len(places), bitstring.Right)
		}
		for from := 0; from < len(places); from++ {
			to := from
			for to < len(places) && slices.Contains(active, places[to]) {
				to++
			}
			if to > from {
				ranges, from = append(ranges, fmt.Sprintf("%s:%d-%d", register.Name, from, to-1)), to
			}
		}
	}
	return strings.Join(ranges, ",")
}

// soleRegister is the name of the bits of a file that names no registers.
const soleRegister = "c"

// registersOf returns the width and the registers of a set. They are nil if its
// outcomes are to be read as they stand.
func (r *BitReader) registersOf(s *candidate.Set, qubits int) (width int, registers []sdk.Register) {
	if s.Registers != nil || s.OnlyOnes || s.Order == "" && r.Registers == nil {
		return s.Width, s.Registers
	}
	width = s.Width
	if first := strings.ReplaceAll(s.Outcomes.First(), " ", ""); width == 0 && s.Notation != bitstring.Decimal && !s.Unquoted && strings.Trim(first, "01") == "" {
		width = len(first)
	}
	width = min(cmp.Or(width, qubits), bitstring.MaxWidth)
	if width == 0 {
		return 0, nil
	}
	return width, []sdk.Register{{Name: soleRegister, Places: sdk.Places(0, width, s.Order)}}
}

// stated returns where the chosen bits stand, in the order of the qubits that the file gives.
func (r *BitReader) stated(s *candidate.Set, qubits int) (width int, places []int, err error) {
	width, registers := r.registersOf(s, qubits)
	if r.Registers == nil {
		for _, register := range registers {
			places = append(places, register.Places...)
		}
		return width, places, nil
	}
	for _, chosen := range r.Registers {
		name, bits, partly := strings.Cut(chosen, ":")
		i := slices.IndexFunc(registers, func(register sdk.Register) bool { return register.Name == name })
		if i < 0 {
			return 0, nil, remarks.Offering(textfile.Faultf(s.Line, "these outcomes have no register %s", textfile.Quoted(name)), registerChoices(registers, nil)...)
		}
		some := registers[i].Places
		if s.Order == "" && r.Options.Order == bitstring.Right && partly {
			some = sdk.Places(some[0], len(some), bitstring.Right)
		}
		if !strings.Contains(bits, "-") {
			bits += "-" + bits
		}
		if from, to, ok := candidate.ParseRange(bits); ok && to < len(some) {
			some = some[from : to+1]
		} else if partly {
			return 0, nil, fmt.Errorf("the register %s has the bits 0-%d", textfile.Quoted(name), len(some)-1)
		}
		places = append(places, some...)
	}
	if len(slices.Compact(slices.Sorted(slices.Values(places)))) < len(places) {
		return 0, nil, errors.New("--register takes a bit twice")
	}
	return width, places, nil
}

// layout returns the places of the bits that make up an outcome. An explicit bit
// order applies to the bits as they are written, whatever the file says.
func (r *BitReader) layout(s *candidate.Set, qubits int) (width int, places []int, err error) {
	width, places, err = r.stated(s, qubits)
	if r.Options.Order != "" {
		slices.Sort(places)
	}
	if err == nil && places == nil && s.Order != "" && s.Outcomes.First() != "" {
		err = tally.ErrNoWidth
	}
	return width, places, err
}

// noteOrder says which bit order the file has, and warns of a flag against it.
func (r *BitReader) noteOrder(sets []*candidate.Set, qubits int) {
	matters := r.Options.WholeOutcomes || slices.ContainsFunc(sets, func(s *candidate.Set) bool { return !s.Setting.IsCommon() })
	for _, s := range sets {
		if s.Order == "" {
			continue
		}
		_, places, _ := r.stated(s, qubits) // any error comes again when the outcomes are read
		fromLeft := slices.IsSorted(places)
		slices.Reverse(places)
		order, says := bitstring.BitOrder(""), "lists the qubits in an order of its own"
		if fromLeft {
			order, says = bitstring.Left, "has the first qubit on the left"
		} else if slices.IsSorted(places) {
			order, says = bitstring.Right, "has the first qubit on the right"
		}
		if matters && r.Options.Order != "" && r.Options.Order != order {
			r.Log.Warn("--bit-order %s contradicts the file: this result of %s %s. Leave the flag out to follow the file.", r.Options.Order, s.SDK, says)
		} else {
			r.Log.Note("This is a result of %s, which %s.", s.SDK, says)
		}
	}
}

// chooseRegisters decides which bits are the qubits, if the user has not.
func (r *BitReader) chooseRegisters(sets []*candidate.Set, qubits int) error {
	_, registers := r.registersOf(sets[0], qubits)
	if r.Options.Register != "" {
		r.Registers = strings.Split(strings.ReplaceAll(r.Options.Register, " ", ""), ",")
		r.Log.Use(remarks.RegisterFlag)
		r.Log.Offer(registerChoices(registers, nil)...)
		return nil
	}
	if slices.ContainsFunc(sets, func(s *candidate.Set) bool { return isShuffled(s.Registers, registers) }) {
		r.Registers = namesOf(registers)
		r.Log.Note("The circuits list their registers in different orders. All were read in that of the first: %s.", remarks.Abridged(r.Registers...))
	}
	total := bitsIn(registers)
	oneEach := !slices.ContainsFunc(registers, func(register sdk.Register) bool { return len(register.Places) > 1 })
	if (len(registers) < 2 || oneEach) && (qubits == 0 || total <= qubits) {
		return nil
	}
	used, err := r.usedBits(sets, qubits)
	if err != nil {
		return err
	}
	if len(registers) == 1 {
		return r.dropSpareBits(registers[0], used[registers[0].Name], qubits)
	}
	isIdle := func(register sdk.Register) bool { return used[register.Name] == 0 }
	choices := registerChoices(registers, isIdle)
	r.Log.Offer(choices...)
	active := slices.DeleteFunc(slices.Clone(registers), isIdle)
	idle := slices.DeleteFunc(slices.Clone(registers), func(register sdk.Register) bool { return !isIdle(register) })
	switch {
	case len(idle) > 0 && (bitsIn(active) == qubits && qubits > 0 || qubits == 0 && len(active) == 1):
		r.Registers = namesOf(active)
		r.Log.Note("The register %s is zero in every shot, and was left out. The qubits are in %s.", remarks.Abridged(namesOf(idle)...), remarks.Abridged(r.Registers...))
		if further := slices.DeleteFunc(slices.Sorted(maps.Keys(used)), func(name string) bool { return slices.Contains(r.Registers, name) }); len(further) > 0 {
			r.Log.Warn("Some circuits also have the register %s, which was left out although it is not always zero.", remarks.Abridged(further...))
		}
	case total == qubits && len(idle) > 0:
		r.Log.Warn("The registers %s were joined, although %s is zero in every shot.", remarks.Abridged(namesOf(registers)...), remarks.Abridged(namesOf(idle)...))
	case total == qubits:
		r.Log.Note("The registers %s were joined.", remarks.Abridged(namesOf(registers)...))
	default:
		return remarks.Offering(errors.New("the outcomes have several registers, so --register has to say which holds the qubits"), choices...)
	}
	return nil
}

// dropSpareBits leaves out the bits beyond N, if nothing was ever measured into them.
func (r *BitReader) dropSpareBits(register sdk.Register, used, qubits int) error {
	first := fmt.Sprintf("%s:0-%d", register.Name, qubits-1)
	if used > qubits {
		return remarks.Offering(fmt.Errorf("the outcomes have %d bits, but N is %d", len(register.Places), qubits),
			remarks.Suggest(remarks.RegisterFlag, first, "the first "+strconv.Itoa(qubits)+" bits"))
	}
	r.Registers = []string{first}
	r.Log.Warn("The outcomes have %d bits. Those after the first %d are zero in every shot, and were left out.", len(register.Places), qubits)
	return nil
}

// usedBits returns how many bits each register has up to the last that is 1 in some shot.
// It counts within a register, since that may stand elsewhere in the outcomes of another set.
func (r *BitReader) usedBits(sets []*candidate.Set, qubits int) (map[string]int, error) {
	used := map[string]int{}
	for _, s := range sets {
		width, registers := r.registersOf(s, qubits)
		_, places, _ := r.layout(s, qubits) // EachOutcome fails on the same error
		lit := make([]bool, width)
		err := r.EachOutcome(s, qubits, func(o *bitstring.Outcome, count float64, _ int) {
			for i, place := range places {
				lit[place] = lit[place] || o.Bits[i] == '1' && count > 0
			}
		})
		if err != nil {
			return nil, err
		}
		for _, register := range registers {
			for i, place := range register.Places {
				if lit[place] {
					used[register.Name] = max(used[register.Name], i+1)
				}
			}
		}
	}
	return used, nil
}

func registerChoices(registers []sdk.Register, isIdle func(sdk.Register) bool) (choices []report.Suggestion) {
	for _, register := range registers[:min(len(registers), remarks.MaxChoices)] {
		about := numeral.Counted(len(register.Places), "bit", "bits")
		if isIdle != nil && isIdle(register) {
			about += ", always zero"
		}
		choices = append(choices, remarks.Suggest(remarks.RegisterFlag, register.Name, about))
	}
	if len(registers) > 1 {
		choices = append(choices, remarks.Suggest(remarks.RegisterFlag, strings.Join(namesOf(registers), ","), fmt.Sprintf("all %d bits", bitsIn(registers))))
	}
	return choices
}

func bitsIn(registers []sdk.Register) (bits int) {
	for _, register := range registers {
		bits += len(register.Places)
	}
	return bits
}

func namesOf(registers []sdk.Register) (names []string) {
	for _, register := range registers {
		names = append(names, register.Name)
	}
	return names
}

// isShuffled reports whether two circuits have the same registers in different orders.
func isShuffled(a, b []sdk.Register) bool {
	first, second := namesOf(a), namesOf(b)
	return !slices.Equal(first, second) && slices.Equal(slices.Sorted(slices.Values(first)), slices.Sorted(slices.Values(second)))
}
