// Package documents finds counts in JSON, in values that Python printed, and in the outputs of notebooks.
package documents

import (
	"bufio"
	"errors"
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

// Reader finds counts anywhere in JSON, or in values that Python printed.
type Reader struct {
	*candidate.Collector
	Tables   *tables.Reader
	Kwiat    *kwiat.Reader
	Unpacked *textfile.Budget // for compressed data inside a document
}

// IsDocument reports whether a text begins as such a value does.
var IsDocument = lazy.Matching(`^\s*(\{|\[\s*[\[{"'])`)

func (r *Reader) Read(text *bufio.Reader) error {
	all, err := literal.Parse(text, 1)
	if err != nil {
		return err
	}
	before, projectors := len(r.Found.Sets), r.Found.Photons.Size()
	if err := r.visitDocuments(all); err != nil {
		return err
	}
	if r.Found.Photons.Size() > projectors || slices.ContainsFunc(r.Found.Sets[before:], func(s *candidate.Set) bool { return !s.Doubtful }) {
		return nil
	}
	doubtful := slices.Clone(r.Found.Sets[before:])
	r.Found.Sets = r.Found.Sets[:before]
	if found, err := r.readRecords(all); found {
		return err
	}
	r.Found.Sets = append(r.Found.Sets, doubtful...)
	if len(doubtful) == 0 {
		return remarks.NoData(errors.New(`the file holds no counts in a known shape, such as {"XXZ": {"010": 12}} or [{"010": 12}]`))
	}
	return nil
}

// visitDocuments treats the documents of a file as a list, unless their names mean something.
func (r *Reader) visitDocuments(all literal.Value) error {
	count, index := all.Len(), 0
	if count == 2 && all.Has("quasi_dists") { // a printed SamplerResult
		return r.visit(r.Root, all)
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
		before := len(r.Found.Sets)
		if err := r.visitMember(p, key, value); err != nil {
			return err
		}
		if len(r.Found.Sets) == before+1 && count > 1 {
			r.Found.Sets[before].Logged = true
		}
		index++
	}
	return nil
}

func (r *Reader) visit(p candidate.Place, value literal.Value) error {
	if value.Kind == literal.List {
		return r.visitList(p, value, candidate.Neighbours{})
	}
	if value.Kind != literal.Object {
		return nil
	}
	if isPlainCounts(value) { // by far the most objects, so they are spared the search below
		return r.Keep(r.countsIn(p, value))
	}
	if kwiat.IsJSON(value) {
		return r.Kwiat.ReadJSON(value)
	}
	results, err := sdk.Read(value, r.Unpacked)
	if err != nil || len(results) > 0 {
		return r.keepResults(p, value, results, err)
	}
	r.ReadNeighbours(&p, value)
	if err := r.Keep(r.countsIn(p, value)); err != nil {
		return err
	}
	return r.visitMembers(p, value)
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

func (r *Reader) visitMembers(p candidate.Place, object literal.Value) error {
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
		var err error
		if value.First().Kind == literal.Object || value.First().First().IsRow() {
			err = r.visitList(inner, value, lists)
		} else {
			err = r.visitMember(inner, key, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// namesQiskit reports whether a member such as "backend": "ibm_kyiv" says that the
// counts came through Qiskit.
func namesQiskit(key, value literal.Value) bool {
	return value.Kind == literal.String && len(value.Text) < 100 && qiskitBackend(key.Text+"="+value.Text)
}

var qiskitBackend = lazy.Matching(`(?i)^qiskit|(backend|device|provider|sdk|framework)\w*=.*(ibm|qiskit|aer|fake)`)

// visitMember makes sure that no setting is passed over in silence.
func (r *Reader) visitMember(p candidate.Place, key, value literal.Value) error {
	before := len(r.Found.Sets)
	if err := r.visit(p, value); err != nil {
		return err
	}
	if len(r.Found.Sets) > before || !basis.IsSettingTitle(key.Text) {
		return nil
	}
	fault := textfile.Faultf(key.Line, `%s has neither counts, such as {"01": 12}, nor shots, such as ["01", "11"]`, textfile.Quoted(key.Text))
	s := candidate.FailedSet(p, key.Line, fault)
	s.Doubtful, s.Hollow = true, true
	return r.Keep(s)
}

func (r *Reader) visitList(p candidate.Place, list literal.Value, lists candidate.Neighbours) error {
	if s := r.shotsIn(p, list); s != nil {
		return r.Keep(s)
	}
	length := list.Len()
	p = p.InList(length)
	for i, item := range list.Items() {
		if item.IsScalar() {
			continue
		}
		inner := p.Item(i)
		r.NameFrom(&inner, lists.ForItem(i, length))
		if err := r.visit(inner, item); err != nil {
			return err
		}
	}
	return nil
}

// keepResults keeps what an SDK saved. Its failure counts only if it is wanted.
func (r *Reader) keepResults(p candidate.Place, object literal.Value, results []sdk.Result, failure error) error {
	if failure != nil {
		return r.Keep(candidate.FailedSet(p, object.Line, failure))
	}
	if len(results) == 1 {
		r.ReadNeighbours(&p, object)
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
		if err := r.Keep(&candidate.Set{Place: inner, Result: result, Format: candidate.SDKOutput}); err != nil {
			return err
		}
	}
	return nil
}

// readRecords reads a document without sets of counts as a table, if it has one.
func (r *Reader) readRecords(documents literal.Value) (found bool, err error) {
	var grids []*tables.Grid
	var list []literal.Value
	for _, value := range documents.Members() {
		list = append(list, value)
	}
	if len(list) == 1 {
		r.findRecords(r.Root, list[0], &grids)
	} else if g := r.recordsGrid(r.Root, list); g != nil { // one record on each line
		grids = append(grids, g)
	}
	if len(grids) == 0 {
		return false, nil
	}
	return true, r.Tables.ReadGrids(grids, "the table at")
}

func (r *Reader) findRecords(p candidate.Place, value literal.Value, grids *[]*tables.Grid) {
	g := pairsGrid(p, value)
	if value.First().Kind == literal.Object {
		g = r.recordsGrid(p, value.List())
	}
	if g != nil {
		*grids = append(*grids, g)
		return
	}
	for key, member := range value.Members() {
		if inner := r.EnterKey(p, key.Text); !member.IsScalar() && !inner.Aside && len(*grids) < candidate.MaxFamilies {
			r.findRecords(inner, member, grids)
		}
	}
	for i, item := range value.Items() {
		if item.Kind == literal.Object && len(*grids) < candidate.MaxFamilies {
			r.findRecords(p.Item(i), item, grids)
		}
	}
}

// recordsGrid returns the table of a list such as [{"pauli": "XX", "expectation": 0.9}], or nil.
func (r *Reader) recordsGrid(p candidate.Place, records []literal.Value) *tables.Grid {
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
	if !r.Tables.IsTable(g) {
		return nil
	}
	cells := make([]string, len(keys))
	for _, record := range records {
		for i, key := range keys {
			cells[i] = record.Get(key).Text
		}
		g.AddRow(cells)
	}
	return g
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
