// Package basis reads settings as files write them: Pauli letters, angles or components,
// each with the error that its digits leave.
package basis

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/physics/spin"
)

// Setting says what the qubits were measured along: Pauli letters, one for each
// qubit or one for all, or else a common axis.
type Setting struct {
	Letters string
	Axis    spin.Axis
	Name    string // by which a file may refer to it

	Slack float64 // the angle by which writing the axis down may have moved it
	// Round is the share of the axis that rests on round numbers such as 0 or 90°.
	// Their digits say nothing, so they are as exact as the other numbers beside them.
	Round   float64
	ByPhase bool // only its azimuth was given
}

// Key returns what tells the setting from others.
func (s Setting) Key() Setting { return Setting{Letters: s.Letters, Axis: s.Axis} }

// Short is [Setting.Key], with one letter in place of several that are all alike.
func (s Setting) Short() Setting {
	if s.IsCommon() {
		s.Letters = s.Letters[:min(len(s.Letters), 1)]
	}
	return s.Key()
}

// AsAxis is [Setting.Key], with an axis in place of letters that are all alike.
func (s Setting) AsAxis() Setting {
	if axis, common := s.CommonAxis(); common {
		return Setting{Axis: axis}
	}
	return s.Key()
}

// Matches reports whether two settings are the same but for rounding.
func (s Setting) Matches(other Setting) bool {
	if !s.IsCommon() || !other.IsCommon() {
		return s.Letters == other.Letters
	}
	return distance(s.AsAxis().Axis, other.AsAxis().Axis) <= s.Slack+other.Slack+1e-9
}

// IsCommon reports whether the setting treats all qubits alike.
func (s Setting) IsCommon() bool {
	_, common := s.CommonAxis()
	return common
}

// PauliAxes holds the axes of X, Y and Z.
var PauliAxes = map[byte]spin.Axis{'X': {X: 1}, 'Y': {Y: 1}, 'Z': {Z: 1}}

// CommonAxis returns the axis of a setting that treats all qubits alike.
func (s Setting) CommonAxis() (axis spin.Axis, common bool) {
	if s.Letters == "" {
		return s.Axis, true
	}
	return PauliAxes[s.Letters[0]], strings.Trim(s.Letters, s.Letters[:1]) == ""
}

// Spell returns text in upper case, if it is letters of the alphabet with
// nothing but spacing between them.
func Spell(text, alphabet string) (letters string, ok bool) {
	if strings.Trim(text, alphabet) != "" {
		text = strings.Map(func(r rune) rune {
			if strings.ContainsRune(" ,_-⊗|>⟩", r) {
				return -1
			}
			return r
		}, strings.ToUpper(text))
	}
	return text, text != "" && strings.Trim(text, alphabet) == ""
}

// SpellPauli refuses a leading minus, which would change the meaning.
func SpellPauli(text string) (letters string, ok bool) {
	letters, ok = Spell(text, "IXYZ")
	return letters, ok && text[0] != '-'
}

// ParseList reads a list of Pauli strings, axes THETA:PHI and phases on the equator.
func ParseList(text string, unit AngleUnit) ([]Setting, error) {
	var settings []Setting
	axes := AxisReader{unit: unit}
	for _, item := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; \t\n", r) }) {
		if letters, ok := SpellPauli(item); ok {
			settings = append(settings, Setting{Letters: letters})
			continue
		}
		setting, err := axes.OnEquator(item, "")
		if theta, phi, both := strings.Cut(item, ":"); both {
			setting, err = axes.At(Angle{Text: theta}, Angle{Text: phi})
		}
		if errors.Is(err, errNotAnAngle) {
			return nil, fmt.Errorf("%s is not a string of X, Y and Z, nor an angle", textfile.Quoted(item))
		} else if err != nil {
			return nil, fmt.Errorf("%s %w", textfile.Quoted(item), err)
		}
		settings = append(settings, setting)
	}
	for i, setting := range settings {
		settings[i].Slack, settings[i].Round = axes.ErrorOf(setting), 0
	}
	if len(settings) == 0 {
		return nil, errors.New("the list is empty")
	}
	return settings, nil
}

// AllPauli returns the 3^N settings from XX…X to ZZ…Z, for the least N at which
// there are count or more.
func AllPauli(count int) []Setting {
	settings := []Setting{{}}
	for len(settings) < max(count, 9) {
		var longer []Setting
		for _, setting := range settings {
			for _, letter := range "XYZ" {
				longer = append(longer, Setting{Letters: setting.Letters + string(letter)})
			}
		}
		settings = longer
	}
	return settings
}

// Directory finds the setting that a file names.
type Directory map[string]Setting

// NewDirectory returns the directory of those settings that have names.
func NewDirectory(settings []Setting) Directory {
	d := Directory{}
	for _, setting := range settings {
		if name := setting.Name; name != "" {
			setting.Name = ""
			d[strings.ToLower(name)] = setting
		}
	}
	return d
}

var quotationMarks = strings.NewReplacer("'", "", `"`, "")

// Find reads Pauli letters in any spelling, or the name of a setting.
func (d Directory) Find(text string) (Setting, bool) {
	if letters, ok := SpellPauli(text); ok {
		return Setting{Letters: letters}, true
	}
	if inner := strings.Trim(text, "()[]"); len(inner) == len(text)-2 { // a printed tuple, such as ('X', 'Z')
		if letters, ok := SpellPauli(quotationMarks.Replace(inner)); ok {
			return Setting{Letters: letters}, true
		}
	}
	if letters, ok := spellIndexed(text); ok {
		return Setting{Letters: letters}, true
	}
	setting, ok := d[strings.TrimSuffix(strings.ToLower(text), ".qasm")]
	return setting, ok
}

// NotASetting follows a label that [Directory.Find] does not know.
const NotASetting = "is neither a string of X, Y and Z nor the name of a setting in --plan"

// ArePlanned reports whether settings come from a plan.
func ArePlanned(settings []Setting) bool { return len(settings) > 0 && settings[0].Name != "" }

// IsSettingTitle reports whether a title or a key has a Pauli letter for each of several qubits.
func IsSettingTitle(title string) bool {
	letters, ok := SpellPauli(title)
	return ok && len(letters) > 1
}

// PhaseNote says how a phase was read.
const PhaseNote = "A phase φ was taken to mean that every qubit is measured along cos φ X + sin φ Y."

// Factor is a Pauli operator on the qubit with an index, as in X0.
type Factor struct {
	Letter byte
	Index  int
}

var (
	indexedString = lazy.Regexp(`(?i)^(?:[IXYZ]_?[(\[]?\d{1,4}[)\]]?[ *⊗·@]*)+$`)
	indexedFactor = lazy.Regexp(`(?i)([IXYZ])_?[(\[]?(\d+)`)
)

// ParseIndexed reads a string such as X0Y1, "X0 Y1" or X(0)*Y(1).
func ParseIndexed(text string) (factors []Factor, ok bool) {
	if len(text) < 2 || !strings.ContainsAny(text[:1], "IXYZixyz") || !indexedString().MatchString(text) {
		return nil, false
	}
	seen := map[int]bool{}
	for _, parts := range indexedFactor().FindAllStringSubmatch(strings.ToUpper(text), -1) {
		index, _ := strconv.Atoi(parts[2])
		if seen[index] {
			return nil, false
		}
		seen[index], factors = true, append(factors, Factor{parts[1][0], index})
	}
	return factors, true
}

// spellIndexed returns the letters of a string that has each of the qubits 0, 1, …
func spellIndexed(text string) (letters string, ok bool) {
	factors, _ := ParseIndexed(text)
	spelt := make([]byte, len(factors))
	for _, f := range factors {
		if f.Index >= len(spelt) {
			return "", false
		}
		spelt[f.Index] = f.Letter
	}
	return string(spelt), len(spelt) > 1
}
