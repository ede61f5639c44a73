package measurement

import (
	"errors"
	"fmt"
	"strings"

	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/physics/spin"
)

// Setting says what the qubits were measured along: Pauli letters, one for each
// qubit or one for all, or else a common axis.
type Setting struct {
	Letters string
	Axis    spin.Axis
	Name    string // by which a file may refer to it
}

var pauliAxes = map[byte]spin.Axis{'X': {X: 1}, 'Y': {Y: 1}, 'Z': {Z: 1}}

// commonAxis returns the axis of a setting that treats all qubits alike.
func (s Setting) commonAxis() (axis spin.Axis, common bool) {
	if s.Letters == "" {
		return s.Axis, true
	}
	return pauliAxes[s.Letters[0]], strings.Trim(s.Letters, s.Letters[:1]) == ""
}

// spell returns text in upper case, if it is letters of the alphabet with
// nothing but spacing between them.
func spell(text, alphabet string) (letters string, ok bool) {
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

// spellPauli refuses a leading minus, which would change the meaning.
func spellPauli(text string) (letters string, ok bool) {
	letters, ok = spell(text, "IXYZ")
	return letters, ok && text[0] != '-'
}

// ParseSettings reads a list of Pauli settings, such as "XX,YY,ZZ".
func ParseSettings(text string) ([]Setting, error) {
	var settings []Setting
	for _, item := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; \t\n", r) }) {
		letters, ok := spellPauli(item)
		if !ok {
			return nil, fmt.Errorf("%s is not a string of X, Y and Z", textfile.Quoted(item))
		}
		settings = append(settings, Setting{Letters: letters})
	}
	if len(settings) == 0 {
		return nil, errors.New("the list is empty")
	}
	return settings, nil
}

// allPauli returns the 3^N settings from XX…X to ZZ…Z, for the least N at which
// there are count or more.
func allPauli(count int) []Setting {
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

// directory finds the setting that a file names.
type directory map[string]Setting

func newDirectory(settings []Setting) directory {
	d := directory{}
	for _, setting := range settings {
		if name := setting.Name; name != "" {
			setting.Name = ""
			d[strings.ToLower(name)] = setting
		}
	}
	return d
}

func (d directory) find(text string) (Setting, bool) {
	if letters, ok := spellPauli(text); ok {
		return Setting{Letters: letters}, true
	}
	setting, ok := d[strings.TrimSuffix(strings.ToLower(text), ".qasm")]
	return setting, ok
}

const notASetting = "is neither a string of X, Y and Z nor the name of a setting in --plan"
