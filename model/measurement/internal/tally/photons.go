package tally

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/physics/estimate"
	"github.com/symscope/symscope/physics/spin"
)

// Polarisations lists outcome 0 and outcome 1 of X, Y and Z.
const Polarisations = "DARLHV"

// maxProjections bounds the projectors that do not come in complete sets.
const maxProjections = 4096

func polarisationAxis(letter byte) spin.Axis {
	i := strings.IndexByte(Polarisations, letter)
	axis, sign := basis.PauliAxes["XYZ"[i/2]], float64(1-2*(i%2))
	return spin.Axis{X: sign * axis.X, Y: sign * axis.Y, Z: sign * axis.Z}
}

// Exposure is the counts behind one product of polarisers.
type Exposure struct {
	Letters string      // of polarisations, or else
	Axes    []spin.Axis // the direction that each photon is projected on
	Count   float64
	Time    float64 // or whatever else the mean count is proportional to; zero if it is not known

	Source      string    // its file or table; empty unless there are several
	Accidentals float64   // expected among the counts
	Crosstalk   []float64 // as in [estimate.Projection]
}

// Photons is the coincidences of a file, by projector.
type Photons struct {
	Log          *remarks.Log
	qubits       int
	exposures    []Exposure
	places       map[string]int
	repeats      bool // a warning says that some projector comes twice without its time
	Efficiencies bool // are part of the times
	Subtracts    bool // a file asks for the accidentals to be subtracted
}

// Add counts an exposure that stands on the given line.
func (p *Photons) Add(e Exposure, line int) error {
	if letters := lettersOf(e.Axes); len(letters) == len(e.Axes) && letters != "" {
		e.Letters, e.Axes = letters, nil
	}
	qubits, key := max(len(e.Letters), len(e.Axes)), e.Letters
	if key == "" || e.Crosstalk != nil {
		key += fmt.Sprint(e.Axes, e.Crosstalk)
	}
	switch i, seen := p.places[key]; {
	case seen:
		p.exposures[i].Accidentals += e.Accidentals
		p.exposures[i].Count += e.Count
		p.exposures[i].Time += e.Time
		if e.Time == 0 && !p.repeats {
			p.Log.Warn("Line %d repeats a projector, and their counts were added up. If it was counted for longer than the others, add a column duration.", line)
			p.repeats = true
		}
		p.Log.Overlap(p.exposures[i].Source, e.Source, "projector")
		return nil
	case qubits < 2 || qubits > MaxPhotons:
		return textfile.Faultf(line, "a projector needs a letter for each of 2 to %d photons", MaxPhotons)
	case p.places == nil:
		p.qubits, p.places = qubits, map[string]int{}
	case qubits != p.qubits:
		return textfile.Faultf(line, "the projector is for %d photons, and those above are for %d", qubits, p.qubits)
	case len(p.exposures) > maxProjections && (e.Letters == "" || e.Crosstalk != nil):
		return textfile.Faultf(line, "a file may have up to %d projectors other than H, V, D, A, R and L", maxProjections)
	}
	e.Letters = strings.Clone(e.Letters)
	p.places[strings.Clone(key)], p.exposures = len(p.exposures), append(p.exposures, e)
	return nil
}

// MaxPhotons keeps all 6^N projectors within memory.
const MaxPhotons = 7

// Finish checks the coincidences and returns them as data.
func (p *Photons) Finish() (data estimate.Data, err error) {
	timed := func(e Exposure) bool { return e.Time > 0 }
	switch {
	case slices.ContainsFunc(p.exposures, func(e Exposure) bool { return timed(e) != timed(p.exposures[0]) }):
		return data, errors.New("some files give the duration of their rows, and others do not")
	case !slices.ContainsFunc(p.exposures, func(e Exposure) bool { return e.Count > 0 }):
		return data, remarks.ErrNoCounts
	case !slices.ContainsFunc(p.exposures, func(e Exposure) bool { return e.Count > 1 }):
		return data, errors.New("no count is above 1, so they seem to be probabilities, and an error bar needs the counts")
	}
	corrected := p.noteCorrections()
	t, gaps := p.completeSets()
	if t != nil && !gaps && !corrected {
		data, _, err = t.Finish(0, &basis.AxisReader{}, nil)
		return data, err
	}
	switch tooMany := p.qubits > estimate.MaxProjectorQubits || len(p.exposures) > maxProjections; {
	case tooMany && corrected:
		return data, fmt.Errorf("crosstalk and accidentals are corrected for up to N = %d and %d projectors", estimate.MaxProjectorQubits, maxProjections)
	case tooMany:
		return data, fmt.Errorf("above N = %d every setting needs a row for each of its 2^N outcomes, with equal times", estimate.MaxProjectorQubits)
	case corrected:
		p.Log.Note("The source is taken to be equally bright in all rows, but for their intensities.")
	default:
		p.Log.Note("The projectors do not come in complete sets, so the source is taken to be equally bright in all rows.")
	}
	if gaps && len(p.exposures) != 1<<(2*p.qubits) { // 4^N projectors are a usual design
		p.Log.Warn("Some projectors of a setting are absent, and count as not measured. If they had no counts, add their rows with 0.")
	}
	data.Qubits = p.qubits
	for _, e := range p.exposures {
		for i := range len(e.Letters) {
			e.Axes = append(e.Axes, polarisationAxis(e.Letters[i]))
		}
		projection := estimate.Projection{Axes: e.Axes, Count: e.Count, Exposure: cmp.Or(e.Time, 1), Crosstalk: e.Crosstalk}
		if p.Subtracts {
			projection.Background = e.Accidentals
		}
		data.Projections = append(data.Projections, projection)
	}
	return data, nil
}

// completeSets returns the counts by Pauli setting, or nil unless the outcomes of
// each have the same time. Without gaps among the outcomes, each setting can be
// normalised by itself, so that a drift in brightness does no harm.
func (p *Photons) completeSets() (t *Tally, gaps bool) {
	t, times := &Tally{Log: p.Log}, map[basis.Setting]float64{}
	for _, e := range p.exposures {
		if e.Letters == "" {
			return nil, false
		}
		var setting basis.Setting
		var bits []byte
		for i := range len(e.Letters) {
			place := strings.IndexByte(Polarisations, e.Letters[i])
			setting.Letters, bits = setting.Letters+"XYZ"[place/2:place/2+1], append(bits, "01"[place%2])
		}
		o, _ := bitstring.Parse(string(bits), bitstring.Binary)
		b, err := t.BinOf(setting, 0, true)
		if time, seen := times[setting]; err != nil || seen && math.Abs(time-e.Time) > 1e-9*e.Time {
			return nil, false
		}
		times[setting] = e.Time
		t.Add(b, &o, e.Count, 0)
	}
	return t, len(p.exposures) < t.Size()<<p.qubits
}

// Size returns the number of projectors.
func (p *Photons) Size() int { return len(p.exposures) }

// lettersOf returns the letter of each axis that is one of the six polarisations but for rounding.
func lettersOf(axes []spin.Axis) (letters string) {
	for _, axis := range axes {
		if i := strings.IndexFunc(Polarisations, func(letter rune) bool { return axis.Dot(polarisationAxis(byte(letter))) > 1-1e-8 }); i >= 0 {
			letters += Polarisations[i : i+1]
		}
	}
	return letters
}

// noteCorrections says what the coincidences are corrected for, and reports whether
// that includes crosstalk or accidentals.
func (p *Photons) noteCorrections() bool {
	leaks := slices.ContainsFunc(p.exposures, func(e Exposure) bool { return e.Crosstalk != nil })
	subtracted := p.Subtracts && slices.ContainsFunc(p.exposures, func(e Exposure) bool { return e.Accidentals > 0 })
	if p.Subtracts && !subtracted {
		p.Log.Warn("The file asks for accidental coincidences to be subtracted, but lacks the window, the times or the singles for that.")
	}
	var applied []string
	if p.Efficiencies {
		applied = append(applied, "detector efficiencies")
	}
	if leaks {
		applied = append(applied, "crosstalk")
	}
	if subtracted {
		applied = append(applied, "accidental coincidences")
	}
	switch list := strings.Join(applied, " and "); {
	case list == "":
		p.Log.Note("The counts are not corrected for detector efficiencies or accidental coincidences.")
	case subtracted:
		p.Log.Note("The counts were corrected for the file's %s, with its numbers taken to be exact.", list)
	default:
		p.Log.Note("The counts were corrected for the file's %s, with its numbers taken to be exact. Accidental coincidences are not subtracted.", list)
	}
	return leaks || subtracted
}

var (
	plusMinus = strings.NewReplacer("P", "D", "M", "A")
	arms      = lazy.Regexp(`^(?:[HVDARLPM]_?\d[ _-]?){2,}$`)
)

// SpellProjector returns the polarisations in a label such as HV, |H,V⟩ or H1V2, in the order of
// their arms. P and M, for plus and minus, are D and A.
func SpellProjector(text string) (letters string, ok bool) {
	if letters, ok = basis.Spell(text, Polarisations+"PM"); ok || !arms().MatchString(text) {
		return plusMinus.Replace(letters), ok
	}
	pairs := slices.Collect(slices.Chunk([]byte(strings.NewReplacer("_", "", " ", "", "-", "").Replace(text)), 2))
	slices.SortFunc(pairs, func(a, b []byte) int { return cmp.Compare(a[1], b[1]) })
	letters = ""
	for i, pair := range pairs {
		if pairs[0][1] > '1' || pair[1] != pairs[0][1]+byte(i) { // other arms may be another pair of photons
			return "", false
		}
		letters += string(pair[:1])
	}
	return plusMinus.Replace(letters), true
}
