package extract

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

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/npy"
	"github.com/symscope/symscope/model/internal/numeral"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tally"
	"github.com/symscope/symscope/model/measurement/internal/unpack"
	"github.com/symscope/symscope/physics/estimate"
)

// readArchive reads an .npz file like an object whose members are the arrays.
func (r *extractor) readArchive(members []unpack.Member) error {
	var lists candidate.Neighbours
	var arrays []unpack.Member
	root, failure := r.Root, error(remarks.NoDataError("the archive holds no array of counts or shots"))
	for _, member := range members {
		name, a, err := member.Name, member.Array, member.Err
		switch n := r.RoleOf(name); {
		case errors.Is(err, npy.ErrType) && r.EnterKey(root, name).Naming == candidate.Unnamed:
			failure = remarks.InFile(name, err)
		case err != nil:
			return remarks.InFile(name, err)
		case n.Role == candidate.NoRole || len(a.Shape) > 1 || a.Len() > tally.MaxSettings:
			arrays = append(arrays, member)
		case len(a.Shape) == 1:
			for i := range a.Len() {
				n.Items = append(n.Items, literal.Value{Kind: literal.String, Text: a.Text(i)})
			}
			lists[n.Role] = n
		case n.Role == candidate.ShotsRole && !a.HoldsText():
			root.StatedShots = a.Number(0)
		case n.Role == candidate.ThetaRole:
			root.NoticeTheta(a.Text(0), n.Unit)
		}
	}
	before := len(r.Found.Sets)
	for _, member := range arrays {
		p := r.EnterKey(root, member.Name)
		if err := remarks.InFile(member.Name, r.addArray(p, member.Array, lists)); err != nil && p.Naming != candidate.Unnamed {
			return err
		} else if err != nil {
			failure = err
		}
	}
	if len(r.Found.Sets) == before {
		return failure
	}
	return nil
}

// arrayReading is what the last dimensions of an array hold.
type arrayReading struct {
	dimensions int // that one set takes
	words      string
	onlyOnes   bool
	// outcome returns the i-th of the set that begins at an element.
	outcome func(begin, i int) (text string, count float64)
}

func (r *extractor) readingOf(a npy.Array) (arrayReading, error) {
	if len(a.Shape) == 0 {
		return arrayReading{}, errors.New("the array is a single value")
	}
	last := a.Shape[len(a.Shape)-1]
	switch asBits, asSigns := spellings(a); {
	case a.HoldsText() || r.Options.Outcomes == bitstring.Decimal:
		return arrayReading{dimensions: 1, words: "a list of shots", outcome: func(begin, i int) (string, float64) { return a.Text(begin + i), 1 }}, nil
	case (asBits || asSigns) && len(a.Shape) > 1 && last <= bitstring.MaxWidth:
		r.sawBits, r.sawSigns = r.sawBits || !asSigns, r.sawSigns || !asBits
		row := make([]byte, last)
		return arrayReading{dimensions: 2, words: "a row of bits for each shot", outcome: func(begin, i int) (string, float64) {
			one := 1.0
			if !asBits || asSigns && r.sawSigns && !r.sawBits { // an array of nothing but 1 is spelt like the others
				one = -1
			}
			for j := range row {
				row[j] = '0'
				if a.Number(begin+i*last+j) == one {
					row[j] = '1'
				}
			}
			return string(row), 1
		}}, nil
	case last == r.Options.Qubits+1 && last > 2:
		return arrayReading{dimensions: 1, words: "the counts of 0 to N ones", onlyOnes: true, outcome: func(begin, i int) (string, float64) {
			return strconv.Itoa(i), a.Number(begin + i)
		}}, nil
	case last >= 4 && bits.OnesCount(uint(last)) == 1:
		return arrayReading{dimensions: 1, words: "the counts of the outcomes 0…00, 0…01 and so on", outcome: func(begin, i int) (string, float64) {
			return strconv.FormatInt(int64(last+i), 2)[1:], a.Number(begin + i)
		}}, nil
	}
	return arrayReading{}, fmt.Errorf("the array has the shape %v; its last dimension must hold the 2^N counts of a setting, "+
		"the N bits of a shot, or with -n the counts of 0 to N ones", a.Shape)
}

// spellings reports whether an array has nothing but 0 and 1, and whether nothing but the eigenvalues +1 and −1.
func spellings(a npy.Array) (asBits, asSigns bool) {
	asBits, asSigns = !a.HoldsText(), !a.HoldsText()
	for i := 0; i < a.Len() && (asBits || asSigns); i++ {
		x := a.Number(i)
		asBits, asSigns = asBits && (x == 0 || x == 1), asSigns && (x == 1 || x == -1)
	}
	return asBits, asSigns
}

// addArray keeps a set for each index of the dimensions that count the settings.
func (r *extractor) addArray(p candidate.Place, a npy.Array, lists candidate.Neighbours) error {
	a, err := r.unflattened(a)
	if err != nil {
		return err
	}
	how, err := r.readingOf(a)
	if err != nil {
		return err
	}
	inner := a.Shape[len(a.Shape)-how.dimensions:]
	size := npy.Array{Shape: inner}.Len()
	count := a.Len() / size
	for index := range count {
		s := &candidate.Set{Place: p, Format: candidate.NumPyArray, OnlyOnes: how.onlyOnes}
		s.Remark.Text = "Each setting of the array was read as " + how.words + "."
		if len(a.Shape) > how.dimensions {
			s.Place = p.InList(count).Item(index)
			r.NameFrom(&s.Place, lists.ForItem(index, count))
		}
		s.Outcomes = func(add func(sdk.Entry) error) error {
			for i := range inner[0] {
				text, count := how.outcome(index*size, i)
				if !(count >= 0 && count <= sdk.MaxCount) {
					return fmt.Errorf("%v %s", count, sdk.NotACount)
				}
				if err := add(sdk.Entry{Text: text, Count: count}); err != nil {
					return err
				}
			}
			return nil
		}
		total := 0.0
		for i := 0; i < inner[0] && total < 2; i++ {
			_, count := how.outcome(index*size, i)
			total += count
		}
		_, err := bitstring.Parse(s.Outcomes.First(), r.Options.Outcomes)
		s.Frequencies, s.Doubtful = math.Abs(total-1) < 0.02, err != nil && !how.onlyOnes
		if err := r.Keep(s); err != nil {
			return err
		}
	}
	return nil
}

// flatShape returns the shape that N and the settings give to so many counts in a row, or nil.
func (r *extractor) flatShape(length int) []int {
	qubits, settings := r.Options.Qubits, len(r.Options.Settings)
	if settings > 0 && len(r.Options.Settings[0].Letters) > 1 {
		qubits = cmp.Or(qubits, len(r.Options.Settings[0].Letters))
	}
	if r.Options.AllPauli && qubits <= estimate.MaxPauliQubits {
		settings = int(numeral.PauliSettings(qubits).Int64())
	}
	if qubits < 2 || settings == 0 || length != settings<<min(qubits, 40) && (length != settings*(qubits+1) || r.Options.Qubits == 0) {
		return nil
	}
	return []int{settings, length / settings}
}

// unflattened gives a flat array of counts a row for each setting. It refuses one whose
// totals show that the settings, and not the outcomes, change fastest.
func (r *extractor) unflattened(a npy.Array) (npy.Array, error) {
	shape := r.flatShape(a.Len())
	if shape == nil || shape[0] == 1 || !slices.Contains(a.Shape, a.Len()) || a.HoldsText() || r.Options.Outcomes == bitstring.Decimal {
		return a, nil
	}
	if asBits, asSigns := spellings(a); asBits || asSigns {
		return a, nil
	}
	inRows, inColumns := make([]float64, shape[0]), make([]float64, shape[0])
	for i := range a.Len() {
		inRows[i/shape[1]] += a.Number(i)
		inColumns[i%shape[0]] += a.Number(i)
	}
	if spread := func(totals []float64) float64 { return floats.Max(totals) - floats.Min(totals) }; spread(inColumns) < spread(inRows)/3 {
		return a, errors.New("the totals of this flat array suggest that it lists one outcome for all settings, and then the next; save it with a row for each setting")
	}
	r.Log.Note("The flat array was read as %d settings of %d counts, one setting after another.", shape[0], shape[1])
	return a.Reshaped(shape), nil
}

var mayHaveThousands = lazy.Matching(`^[1-9]\d{0,2}\.\d{3}$`)

// readNumbers reads a text of nothing but numbers in one row or one column as a flat array,
// and reports whether it is one that N and the settings give a shape.
func (r *extractor) readNumbers(text string) (bool, error) {
	text = strings.Trim(text, "[]() \n\t,")
	if len(text) > table.Window/2 || strings.Trim(text, "0123456789.,; \t\n") != "" {
		return false, nil
	}
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",; \t\n", r) })
	numbers, onlyBits := make([]float64, len(words)), true
	for i, word := range words {
		var err error
		if numbers[i], err = strconv.ParseFloat(word, 64); err != nil || len(word) > 1 && word[0] == '0' && word[1] != '.' { // that is an outcome
			return false, nil //nolint:nilerr // it is some other kind of text
		}
		onlyBits = onlyBits && strings.Trim(word, "01") == ""
	}
	if lines := strings.Count(text, "\n") + 1; onlyBits || lines > 1 && lines < len(words) || r.flatShape(len(words)) == nil {
		return false, nil
	}
	if i := slices.IndexFunc(words, mayHaveThousands); i >= 0 {
		return true, fmt.Errorf("the point in %s may be a decimal one or may mark thousands; save the numbers without thousands separators", words[i])
	}
	return true, r.addArray(r.Root, npy.Of(numbers), candidate.Neighbours{})
}
