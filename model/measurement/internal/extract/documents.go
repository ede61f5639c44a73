package extract

import (
	"bufio"
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/lazy"
	"github.com/symscope/symscope/model/internal/literal"
	"github.com/symscope/symscope/model/internal/textfile"
	"github.com/symscope/symscope/model/measurement/internal/basis"
	"github.com/symscope/symscope/model/measurement/internal/candidate"
	"github.com/symscope/symscope/model/measurement/internal/kwiat"
	"github.com/symscope/symscope/model/measurement/internal/remarks"
	"github.com/symscope/symscope/model/measurement/internal/sdk"
	"github.com/symscope/symscope/model/measurement/internal/tables"
	"github.com/symscope/symscope/model/measurement/internal/tally"
)

// isDocument reports whether a text begins as JSON does, or as a value that Python printed.
var isDocument = lazy.Matching(`^\s*(\{|\[\s*[\[{"'])`)

// readDocuments keeps the sets of counts in a text. If it has none beyond doubt, it may hold a table of records.
func (r *extractor) readDocuments(text *bufio.Reader) error {
	all, err := literal.Parse(text, 1)
	if err != nil {
		return err
	}
	found := &search{extractor: r}
	found.visitDocuments(all)
	for _, experiment := range found.experiments {
		if err := r.kwiat.ReadJSON(experiment); err != nil {
			return err
		}
	}
	if found.experiments != nil || found.isFull() || slices.ContainsFunc(found.sets, func(s *candidate.Set) bool { return !s.Doubtful }) {
		return r.Keep(found.sets...)
	}
	if grids := r.tablesIn(all); grids != nil {
		return r.tables.ReadGrids(grids, "the table at")
	} else if found.sets == nil {
		return remarks.NoDataError(`the file holds no counts in a known shape, such as {"XXZ": {"010": 12}} or [{"010": 12}]`)
	}
	return r.Keep(found.sets...)
}

// search is a walk through the documents of one file.
type search struct {
	*extractor
	sets        []*candidate.Set
	experiments []literal.Value // in the Kwiat group's form
}

// isFull reports whether there are more sets than a file may have.
func (r *search) isFull() bool { return len(r.sets) > sdk.MaxResults }

func (r *search) add(s *candidate.Set) {
	if s != nil && !r.isFull() {
		r.sets = append(r.sets, s)
	}
}

// visitDocuments treats the documents of a file as a list, unless their names mean something.
func (r *search) visitDocuments(all literal.Value) {
	count, index := all.Len(), 0
	if count == 2 && all.Has("quasi_dists") { // a printed SamplerResult
		r.visit(r.Root, all)
		return
	}
	for key, value := range all.Members() {
		p := r.EnterKey(r.Root, key.Text)
		switch meaningful := p.Setting != r.Root.Setting || p.Calibrating != r.Root.Calibrating || p.Aside; {
		case meaningful:
		case count == 1:
			p = r.Root
		default:
			p = r.Root.Item(index)
		}
		before := len(r.sets)
		r.visitMember(p, key, value)
		if len(r.sets) == before+1 && count > 1 {
			r.sets[before].Logged = true
		}
		index++
	}
}

func (r *search) visit(p candidate.Place, value literal.Value) {
	switch {
	case value.Kind == literal.List:
		r.visitList(p, value, candidate.Neighbours{})
	case value.Kind != literal.Object || r.isFull():
	case isPlainCounts(value): // by far the most objects, so they are spared the tests below
		r.add(r.countsIn(p, value))
	case kwiat.IsJSON(value):
		r.experiments = append(r.experiments, value)
	default:
		r.visitObject(p, value)
	}
}

// visitObject takes what an SDK saved, or else looks inside. An SDK's failure counts only if its counts are wanted.
func (r *search) visitObject(p candidate.Place, object literal.Value) {
	results, err := sdk.Read(object, r.unpacker.Unpacked)
	if err != nil {
		r.add(candidate.FailedSet(p, object.Line, err))
		return
	}
	if len(results) <= 1 {
		r.ReadNeighbours(&p, object)
	}
	if len(results) == 0 {
		r.add(r.countsIn(p, object))
		r.visitMembers(p, object)
	}
	for _, result := range results {
		inner := p
		if result.Index >= 0 {
			inner = p.InList(len(results)).Item(result.Index)
		}
		r.ReadNeighbours(&inner, result.Metadata)
		for _, name := range result.Names {
			r.NameByLabel(&inner, name)
		}
		r.add(&candidate.Set{Place: inner, Result: result, Format: candidate.SDKOutput})
	}
}

// isPlainCounts reports whether an object has nothing but keys such as "01" with single values.
func isPlainCounts(object literal.Value) bool {
	if object.IsBitCounts() {
		return true
	}
	for key, value := range object.Members() {
		if key.Kind != literal.String || !value.IsScalar() || key.Text == "" || key.Text[0] > '9' {
			return false
		}
	}
	return true
}

func (r *search) visitMembers(p candidate.Place, object literal.Value) {
	var lists candidate.Neighbours
	hasCounts := false
	for key, value := range object.Members() {
		if n := r.RoleOf(key.Text); n.Role != candidate.NoRole && n.Role != candidate.ShotsRole && value.First().IsScalar() {
			n.Items = value.List()
			lists[n.Role] = n
		}
		hasCounts = hasCounts || value.Kind == literal.Object && strings.EqualFold(key.Text, "counts") && r.countsIn(p, value) != nil
	}
	for key, value := range object.Members() {
		if key.Kind == literal.List {
			key.Text = candidate.JoinLetters(key).Text
		}
		if value.IsScalar() && !basis.IsSettingTitle(key.Text) {
			r.Found.MentionsQiskit = r.Found.MentionsQiskit || namesQiskit(key, value)
			continue
		}
		inner := p
		if key.Text != "__value__" {
			inner = r.EnterKey(p, key.Text)
		}
		// What stands beside counts, and has no setting of its own, is derived from them.
		if hasCounts && !strings.EqualFold(key.Text, "counts") && inner.Setting == p.Setting && value.First().Kind != literal.Object {
			inner.Aside = inner.Aside || value.Kind == literal.List || r.countsIn(p, value) != nil
		}
		if value.First().Kind == literal.Object || value.First().First().IsRow() {
			r.visitList(inner, value, lists)
		} else {
			r.visitMember(inner, key, value)
		}
	}
}

// namesQiskit reports whether a member such as "backend": "ibm_kyiv" says that the
// counts came through Qiskit.
func namesQiskit(key, value literal.Value) bool {
	return value.Kind == literal.String && len(value.Text) < 100 && qiskitBackend(key.Text+"="+value.Text)
}

var qiskitBackend = lazy.Matching(`(?i)^qiskit|(backend|device|provider|sdk|framework)\w*=.*(ibm|qiskit|aer|fake)`)

// visitMember makes sure that no setting is passed over in silence.
func (r *search) visitMember(p candidate.Place, key, value literal.Value) {
	before := len(r.sets)
	r.visit(p, value)
	if len(r.sets) == before && basis.IsSettingTitle(key.Text) {
		s := candidate.FailedSet(p, key.Line, textfile.Faultf(key.Line, `%s has neither counts, such as {"01": 12}, nor shots, such as ["01", "11"]`, textfile.Quoted(key.Text)))
		s.Doubtful, s.Hollow = true, true
		r.add(s)
	}
}

func (r *search) visitList(p candidate.Place, list literal.Value, lists candidate.Neighbours) {
	if s := r.shotsIn(p, list); s != nil {
		r.add(s)
		return
	}
	length := list.Len()
	p = p.InList(length)
	for i, item := range list.Items() {
		if !item.IsScalar() && !r.isFull() {
			inner := p.Item(i)
			r.NameFrom(&inner, lists.ForItem(i, length))
			r.visit(inner, item)
		}
	}
}

// tablesIn returns the tables of records in the documents of a file.
func (r *extractor) tablesIn(documents literal.Value) []*tables.Grid {
	var list []literal.Value
	for _, value := range documents.Members() {
		list = append(list, value)
	}
	if len(list) == 1 {
		return r.appendTables(nil, r.Root, list[0])
	} else if g := r.recordsGrid(r.Root, list); g != nil { // one record on each line
		return []*tables.Grid{g}
	}
	return nil
}

func (r *extractor) appendTables(grids []*tables.Grid, p candidate.Place, value literal.Value) []*tables.Grid {
	g := pairsGrid(p, value)
	if value.First().Kind == literal.Object {
		g = r.recordsGrid(p, value.List())
	}
	if g != nil {
		return append(grids, g)
	}
	for key, member := range value.Members() {
		if inner := r.EnterKey(p, key.Text); !member.IsScalar() && !inner.Aside && len(grids) < candidate.MaxFamilies {
			grids = r.appendTables(grids, inner, member)
		}
	}
	for i, item := range value.Items() {
		if item.Kind == literal.Object && len(grids) < candidate.MaxFamilies {
			grids = r.appendTables(grids, p.Item(i), item)
		}
	}
	return grids
}

// recordsGrid returns the table of a list such as [{"pauli": "XX", "expectation": 0.9}], or nil.
func (r *extractor) recordsGrid(p candidate.Place, records []literal.Value) *tables.Grid {
	if len(records) == 0 {
		return nil
	}
	var keys []string
	for key, value := range records[0].Members() {
		if value.IsScalar() && len(keys) < candidate.MaxFamilies {
			keys = append(keys, key.Text)
		}
	}
	g := &tables.Grid{Place: p}
	g.AddRow(slices.Clone(keys))
	if !r.tables.IsTable(g) {
		return nil
	}
	keys, g = withLaterColumns(keys, records), &tables.Grid{Place: p}
	g.AddRow(slices.Clone(keys))
	cells := make([]string, len(keys))
	for _, record := range records {
		for i, key := range keys {
			cells[i] = record.Get(key).Text
		}
		g.AddRow(cells)
	}
	return g
}

// withLaterColumns adds to the keys of the first record those that only later ones have, such as phase.
// A record without the first key is no row, but perhaps a summary.
func withLaterColumns(keys []string, records []literal.Value) []string {
	seen := map[string]bool{}
	for _, record := range records {
		for key, value := range record.Members() {
			if seen[key.Text] || !value.IsScalar() || len(keys) >= candidate.MaxFamilies || !record.Has(keys[0]) {
				continue
			}
			seen[key.Text] = true
			if tables.MayBeLacking(keys, key.Text, value.Text) {
				keys = append(keys, key.Text)
			}
		}
	}
	return keys
}

// pairsGrid returns the table of an object such as {"HH": 34} or {"XX": 0.9}, or nil.
func pairsGrid(p candidate.Place, object literal.Value) *tables.Grid {
	for _, form := range []struct{ alphabet, header string }{{tally.Polarisations + "PM", "projector,coincidences\n"}, {"IXYZ", "pauli,expectation\n"}} {
		g := &tables.Grid{Place: p, Text: []byte(form.header)}
		rows := 0
		for key, value := range object.Members() {
			_, isNumber := value.Float()
			if !isNumber || len(key.Text) < 2 || strings.Trim(key.Text, form.alphabet) != "" {
				rows = 0
				break
			}
			g.AddRow([]string{key.Text, value.Text})
			rows++
		}
		if rows > 1 {
			return g
		}
	}
	return nil
}
