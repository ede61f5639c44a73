package candidate

import (
	"cmp"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
)

// naming is how surely a file gives the setting of some counts.
type naming int

// The ways of naming, the surest last.
const (
	Unnamed  naming = iota
	Inferred        // from a word in a name, such as z_basis, or from a phase
	Exact           // the setting is spelt out
)

// Place is where counts stand, and what the keys on the way there say about them.
type Place struct {
	File string // empty unless there are several
	Path []string
	// Pattern is the path with * for each index, and for the part of a key that
	// names a setting. Counts with one pattern belong together.
	Pattern []string
	// The last key that named a setting: how deep it is, and that setting.
	keyDepth   int
	keySetting basis.Setting
	Caption    string          // what stands before the counts or above their column, where that is no part of the path
	Row        [][2]string     // in a table, the titles and the cells beside the counts
	inside     []literal.Value // the objects around the counts, the innermost first

	Setting     basis.Setting
	Naming      naming
	Keyed       bool    // the setting is a key on the way, and so holds for all below it
	Loose       bool    // it was inferred from a name that may well mean something else
	BadAngle    error   // why the angle that names the setting cannot be read
	Tilted      bool    // a theta on the way is not that of the equator
	StatedShots float64 // that a member nearby gives
	Aside       bool    // in metadata, or beside a member "counts"

	Calibrating bool
	Prepared    string // the bits in the name of a calibration run, if any
}

func (p Place) String() string { return strings.Join(p.Path, "/") }

// Source names the file, or the table within a file, of which p is the root.
func (p Place) Source() string {
	if p.File != "" && len(p.Path) == 1 {
		return p.File
	}
	return p.String()
}

// reserved replaces the characters of a key that have a meaning in --pick.
var reserved = strings.NewReplacer("/", "_", ",", "_", "*", "_")

func (p Place) enter(key, pattern string) Place {
	p.Path, p.Pattern = append(slices.Clip(p.Path), key), append(slices.Clip(p.Pattern), pattern)
	return p
}

// Item returns the place of an item in a list.
func (p Place) Item(index int) Place { return p.enter(strconv.Itoa(index), "*") }

// InList returns the place for the items of a list. A name beside several of them
// says nothing about each.
func (p Place) InList(length int) Place {
	if length > 1 && !p.Keyed {
		p.Name(basis.Setting{}, Unnamed)
	}
	return p
}

// Name gives the place a setting, in place of any that it had.
func (p *Place) Name(setting basis.Setting, naming naming) {
	p.Setting, p.Naming, p.Keyed, p.Loose, p.BadAngle = setting, naming, false, false, nil
}

// EnterKey returns the place of a member, a sheet or an array.
func (r *Collector) EnterKey(p Place, key string) Place {
	step := reserved.Replace(textfile.Excerpt(strings.TrimSpace(key)))
	if setting, found := r.Names.Find(key); found {
		p.Name(setting, Exact)
		p.Keyed = true
		return p.enterNaming(step, "*")
	}
	if key == "counts" || key == "data" { // in nearly every record, and they say nothing
		return p.enter(step, step)
	}
	if setting, word, found := r.inferSetting(step, p); found {
		p.Name(setting, Inferred)
		p.Loose = isLoose(step, setting)
		p.noticeCalibration(key)
		return p.enterNaming(step, strings.Replace(step, word, "*", 1))
	}
	if parts := thetaKey().FindStringSubmatch(key); parts != nil {
		p.NoticeTheta(parts[1], "")
	}
	p.Aside = p.Aside || slices.Contains(metadataKeys, strings.ToLower(key))
	p.noticeCalibration(key)
	return p.enter(step, step)
}

// enterNaming enters a key that has just given the place its setting.
func (p Place) enterNaming(key, pattern string) Place {
	p.settle()
	p = p.enter(key, pattern)
	p.keyDepth, p.keySetting = len(p.Path), p.Setting
	return p
}

// settle takes back the * of a key whose setting was overruled further down. In
// dd_xx/ZZ and dd_xy/ZZ, the first keys tell two experiments apart.
func (p *Place) settle() {
	if p.keyDepth > 0 && (p.Naming == Unnamed || !p.Setting.Matches(p.keySetting)) {
		p.Pattern = slices.Clone(p.Pattern)
		p.Pattern[p.keyDepth-1], p.keyDepth = p.Path[p.keyDepth-1], 0
	}
}

// EnterFile returns the place of one of several files.
func (r *Collector) EnterFile(name string) Place {
	stem := strings.TrimSuffix(name, ".gz")
	p := r.EnterKey(Place{}, strings.TrimSuffix(stem, path.Ext(stem)))
	p.File, p.Path, p.Pattern = name, []string{reserved.Replace(textfile.Safe(name))}, []string{"*"}
	p.Naming, p.keyDepth, p.Keyed, p.Loose, p.Aside = min(p.Naming, Inferred), 0, false, false, false
	return p
}

var (
	metadataKeys = strings.Fields("metadata meta config")

	// Word splits at spacing, and before a capital in camelCase.
	Word = lazy.Regexp(`[A-Z]+[a-z]*\d*|[a-z]+\d*|\d+`)
	// axisWord is a word that names a Pauli setting, perhaps run together with another.
	axisWord = lazy.Regexp(`(?i)^(?:meas|basis|counts)?([ixyz]+|computational)(?:basis|counts|meas)?$`)
	// phaseKey is a key such as phi_0.314 or phase=pi/4. A whole number may be an index.
	phaseKey  = lazy.Regexp(`(?i)^((?:phase|phi)[ _=:]*)?(-?\d*\.\d+|-?\d*pi(?:_\d+)?)$`)
	thetaKey  = lazy.Regexp(`(?i)theta[ _=:]*(\d*\.?\d+|pi/\d+)`)
	phaseWord = lazy.Regexp(`(?i)phase|phi|parity`)
)

// inferSetting finds the setting in a key such as x_counts, and the part that gives it.
func (r *Collector) inferSetting(key string, parent Place) (setting basis.Setting, part string, found bool) {
	if parts := phaseKey().FindStringSubmatch(key); parts != nil && (parts[1] != "" || phaseWord().MatchString(parent.String())) {
		setting, err := r.Found.Axes.OnEquator(strings.Replace(parts[2], "_", "/", 1), "")
		return setting, parts[2], err == nil
	}
	for _, w := range Word().FindAllString(key, -1) {
		named, isPlanned := r.Names[strings.ToLower(w)]
		if parts := axisWord().FindStringSubmatch(w); !isPlanned {
			if parts == nil || strings.Trim(parts[1], "iI") == "" || isRomanNumeral(parts[1]) {
				continue
			}
			w, named = parts[1], basis.Setting{Letters: strings.Replace(strings.ToUpper(parts[1]), "COMPUTATIONAL", "Z", 1)}
		}
		if found { // two such words leave it open
			return basis.Setting{}, "", false
		}
		setting, part, found = named, w, true
	}
	return setting, part, found
}

var settingWords = lazy.Matching(`(?i)bas[ie]s|count|meas|setting|pauli|result|data|shot|computational`)

// isLoose reports whether a name has Pauli letters but does not say that they were
// measured. In dd_xx they are pulses.
func isLoose(name string, setting basis.Setting) bool {
	return setting.Letters != "" && !settingWords(name)
}

func isRomanNumeral(word string) bool { return slices.Contains([]string{"ix", "xi", "xii"}, word) }

var (
	calibrationName = lazy.Regexp(`(?i)(^|[^a-z])(cals?|calibs?|calibrations?|mcalcal|confusion)($|[^a-z])`)
	preparedName    = lazy.Regexp(`(?i)(^|[^a-z])(prep|prepared?|readout)[ _|-]*(all[ _-]?)?([01]+|zeros|ones)\W*$`)
	trailingBits    = lazy.Regexp(`(^|\D)([01]+)\W*$`)
)

// noticeCalibration marks the place if a name such as cal_01 says that it holds
// counts of known states.
func (p *Place) noticeCalibration(name string) {
	if strings.Trim(name, "IXYZ") == "" {
		return
	}
	p.Calibrating = p.Calibrating || calibrationName().MatchString(name) || preparedName().MatchString(name)
	if !p.Calibrating {
		return
	}
	if parts := trailingBits().FindStringSubmatch(name); parts != nil {
		p.Prepared = parts[2]
	}
}

// NoticeTheta marks the place unless a polar angle is a right one: in radians, in degrees, or in the unit π.
func (p *Place) NoticeTheta(text, unit string) {
	if theta, ok := basis.ParseAngle(text); ok {
		p.Tilted = theta != 90 && math.Abs(theta-math.Pi/2) > 0.005 && (theta != 0.5 || unit != "pi")
	}
}

// maxTraits bounds the members that are searched in each object.
const maxTraits = 50

// Traits returns the keys and the single values beside the counts, such as "backend": "ibm_fez", the innermost first.
func (p Place) Traits() [][2]string {
	traits := slices.Clip(p.Row)
	for _, object := range p.inside {
		searched := 0
		for key, value := range object.Members() {
			if searched++; searched > maxTraits {
				break
			} else if value.IsScalar() {
				traits = append(traits, [2]string{key.Text, value.Text})
			}
		}
	}
	return traits
}

// Trait returns the value of the trait with a key, in any letter case.
func (p Place) Trait(key string) (value string, found bool) {
	for _, trait := range p.Traits() {
		if strings.EqualFold(trait[0], key) {
			return trait[1], true
		}
	}
	return "", false
}

// Picks is the paths of --pick, each split into its steps.
type Picks [][]string

// ParsePicks reads paths with commas between.
func ParsePicks(text string) (p Picks) {
	for one := range strings.SplitSeq(text, ",") {
		if steps := strings.Trim(one, " /"); steps != "" {
			p = append(p, strings.Split(steps, "/"))
		}
	}
	return p
}

// Find returns the first pick that a path begins with, or −1, and whether that
// spells out the whole path.
func (p Picks) Find(path []string) (index int, whole bool) {
	index = slices.IndexFunc(p, func(steps []string) bool {
		return len(steps) <= len(path) && slices.EqualFunc(steps, path[:len(steps)], StepMatches)
	})
	return index, index >= 0 && len(p[index]) == len(path)
}

// Touch reports whether a pick takes a place, or something inside it.
func (p Picks) Touch(place Place) bool {
	return slices.ContainsFunc(p, func(steps []string) bool {
		shared := min(len(steps), len(place.Path))
		return slices.EqualFunc(steps[:shared], place.Path[:shared], StepMatches)
	})
}

// StepMatches compares a key with a step, which may have * or be a range of indices.
func StepMatches(step, key string) bool {
	if step == key || step == "*" {
		return true
	}
	if from, to, isRange := ParseRange(step); isRange {
		index, err := strconv.Atoi(key)
		return err == nil && from <= index && index <= to
	}
	matches, _ := path.Match(strings.ToLower(step), strings.ToLower(key)) // a bad pattern matches nothing
	return matches
}

// ParseRange reads FROM-TO.
func ParseRange(text string) (from, to int, ok bool) {
	first, last, _ := strings.Cut(text, "-")
	from, errFrom := strconv.Atoi(first)
	to, errTo := strconv.Atoi(last)
	return from, to, errFrom == nil && errTo == nil && from <= to
}

// endsInDecimalPoint tells the point in an angle from those in run_1.10 and 2026.10.1.
var endsInDecimalPoint = lazy.Matching(`(?i)(phi|phase|theta|angle)[-_= ]*\d+\.$`)

// CompareNames orders names as a person would, with run2 before run10, and phi_0.25 before phi_0.5.
func CompareNames(a, b string) int {
	whole := a
	for a != "" && b != "" {
		restA, restB := strings.TrimLeft(a, "0123456789"), strings.TrimLeft(b, "0123456789")
		if len(restA) == len(a) || len(restB) == len(b) {
			if order := cmp.Compare(unicode.ToLower(rune(a[0])), unicode.ToLower(rune(b[0]))); order != 0 {
				return order
			}
			a, b = a[1:], b[1:]
			continue
		}
		x, y := a[:len(a)-len(restA)], b[:len(b)-len(restB)]
		order := strings.Compare(strings.TrimRight(x, "0"), strings.TrimRight(y, "0")) // of the digits after a point
		if before := whole[:len(whole)-len(a)]; !strings.HasSuffix(before, ".") || !endsInDecimalPoint(before) {
			x, y = strings.TrimLeft(x, "0"), strings.TrimLeft(y, "0")
			order = cmp.Or(len(x)-len(y), strings.Compare(x, y))
		}
		if order != 0 {
			return order
		}
		a, b = restA, restB
	}
	return len(a) - len(b)
}
