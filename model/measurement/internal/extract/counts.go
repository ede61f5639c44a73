package extract

import (
	"errors"
	"math"
	"strings"

	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/table"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/bitstring"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tables"
)

// look is what the first outcomes of a set show.
type look struct {
	outcomes, others, numbers int // numbers are decimal, and not allowed
	widest, padded            int
}

// enough is how many outcomes a look takes in.
const enough = 64

func (l *look) at(text string, notation bitstring.Notation) {
	if l.outcomes == enough {
		return
	}
	switch o, err := bitstring.Parse(text, notation); {
	case err == nil || errors.Is(err, bitstring.ErrRounded) || errors.Is(err, bitstring.ErrTooLong):
		l.outcomes, l.widest = l.outcomes+1, max(l.widest, len(text))
		if o.Padded {
			l.padded = o.Digits
		}
	case errors.Is(err, bitstring.ErrDecimal):
		l.numbers++
	default:
		l.others++
	}
}

func (l look) set(p candidate.Place, result sdk.Result, notation bitstring.Notation) *candidate.Set {
	doubtful := l.numbers > 0 || l.others > l.outcomes || l.widest < 2 && notation != bitstring.Decimal
	return &candidate.Set{Place: p, Result: result, Format: candidate.SDKOutput, Doubtful: doubtful, Padded: l.padded}
}

// countsIn returns the set in an object such as {"01": 12}, or nil.
func (r *extractor) countsIn(p candidate.Place, object literal.Value) *candidate.Set {
	isNeighbour := func(key, value literal.Value) bool {
		return !value.IsScalar() || r.RoleOf(key.Text).Role != candidate.NoRole
	}
	result := sdk.Result{Line: object.Line, Outcomes: sdk.Counts(object, isNeighbour)}
	var l look
	total, fractional, anyNumber := 0.0, false, false
	for key, value := range object.Members() {
		if !value.IsScalar() || r.RoleOf(key.Text).Role != candidate.NoRole {
			continue
		}
		result.Unquoted = result.Unquoted || key.Kind == literal.Atom
		l.at(strings.TrimSpace(key.Text), r.Options.Outcomes)
		if object.IsBitCounts() && l.padded > 0 { // the other members have nothing to add
			anyNumber = true
			break
		}
		count, isNumber := value.Float()
		total, fractional, anyNumber = total+count, fractional || count != math.Trunc(count) || value.Text == "1.0", anyNumber || isNumber
	}
	if l.outcomes+l.numbers == 0 {
		return nil
	}
	s := l.set(p, result, r.Options.Outcomes)
	s.Doubtful, s.Frequencies = s.Doubtful || !anyNumber, fractional && math.Abs(total-1) < 0.02
	return s
}

// shotsIn returns the set in a list such as ["01", "11"] or [[0, 1], [1, 1]], or nil.
func (r *extractor) shotsIn(p candidate.Place, list literal.Value) *candidate.Set {
	decimal := r.Options.Outcomes == bitstring.Decimal
	if list.IsRow() && !decimal {
		return nil
	}
	if s := r.entriesIn(p, list); s != nil {
		return s
	}
	var l look
	for _, item := range list.Items() {
		switch {
		case item.Kind == literal.String, item.Kind == literal.Atom && decimal, item.IsRow() && !decimal:
			l.at(item.Text, r.Options.Outcomes)
		case item.Kind == literal.Atom:
			l.others++
		case l.outcomes < enough: // a list of sets, and not of shots
			return nil
		}
	}
	if l.outcomes+l.numbers == 0 {
		return nil
	}
	s := l.set(p, sdk.Result{Line: list.Line, Outcomes: sdk.Shots(list)}, r.Options.Outcomes)
	s.Doubtful = s.Doubtful || p.Naming == candidate.Unnamed && l.outcomes < enough && mayBeQubits(list)
	return s
}

// mayBeQubits reports whether a short list has numbers without a repeat, as a
// layout such as [3, 1, 5, 0] does and shots seldom do.
func mayBeQubits(list literal.Value) bool {
	seen := map[string]bool{}
	for _, item := range list.Items() {
		if item.Kind != literal.Atom || seen[item.Text] {
			return false
		}
		seen[item.Text] = true
	}
	return true
}

// entriesIn returns the set in a list such as [{"bitstring": "01", "count": 12}], or nil.
// Entries that name their settings are the rows of a table.
func (r *extractor) entriesIn(p candidate.Place, list literal.Value) *candidate.Set {
	var outcomeKey, countKey string
	var l look
	for key, value := range list.First().Members() {
		name, _ := table.SplitTitle(key.Text)
		switch column := tables.ColumnOf(key.Text); {
		case column == tables.OutcomeColumn && (value.Kind == literal.String || value.IsRow()):
			outcomeKey = key.Text
			l.at(value.Text, r.Options.Outcomes)
		case column == tables.CountColumn && strings.HasPrefix(name, "count") && value.IsScalar():
			countKey = key.Text
		case column != tables.ProbabilityColumn:
			return nil
		}
	}
	if countKey == "" || l.outcomes == 0 {
		return nil
	}
	return l.set(p, sdk.Result{Line: list.Line, Outcomes: sdk.From(list.Items(), func(_ int, entry literal.Value) (sdk.Entry, error) {
		count, ok := entry.Get(countKey).Float()
		if !ok || count < 0 || count > sdk.MaxCount {
			return sdk.Entry{}, textfile.Faultf(entry.Line, "%s %s", textfile.Quoted(entry.Get(countKey).Text), sdk.NotACount)
		}
		return sdk.Entry{Text: entry.Get(outcomeKey).Text, Count: count, Line: entry.Line}, nil
	})}, r.Options.Outcomes)
}
