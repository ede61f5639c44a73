// Package encode writes a report as text, JSON or CSV.
package encode

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

// schema is the version of the JSON document.
const schema = 1

// member is one key of an object with its value.
type member struct {
	key   string
	value any
}

// object is a JSON object that keeps its keys in order.
type object []member

func (o object) MarshalJSON() ([]byte, error) {
	encoded := []byte{'{'}
	for i, member := range o {
		value, err := json.Marshal(member.value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			encoded = append(encoded, ',')
		}
		key, _ := json.Marshal(member.key) // a string always encodes
		encoded = append(append(append(encoded, key...), ':'), value...)
	}
	return append(encoded, '}'), nil
}

// JSON writes a report as one document. With ascii set, every other character
// is escaped.
func JSON(w io.Writer, protocol scenario.Protocol, s scenario.Scenario, r *report.Report, ascii bool) error {
	values, facts, tables, charts, notes := object{}, object{}, object{}, object{}, []string{}
	s = s.WithDerived(r.Derived)
	for _, param := range protocol.Params {
		if s.Applies(param) || param == scenario.Qubits.Param {
			values = append(values, member{strings.ReplaceAll(param.Name, "-", "_"), s.Value(param)})
		}
	}
	for _, fact := range r.Facts {
		facts = append(facts, member{fact.Key, fact.Value})
	}
	for _, panel := range r.Panels {
		switch panel.(type) {
		case *report.Table, *report.Rounds, *report.Summary:
			tables = append(tables, member{panel.Head().Name, records(panel.Tabulate())})
		default:
			charts = append(charts, member{panel.Head().Name, picture(panel)})
		}
	}
	for _, note := range r.Notes {
		notes = append(notes, note.Text)
	}
	var compact bytes.Buffer
	if err := json.NewEncoder(&compact).Encode(object{
		{"schema", schema}, {"command", protocol.Name}, {"scenario", values}, {"headline", r.Headline},
		{"facts", facts}, {"tables", tables}, {"charts", charts}, {"notes", notes},
	}); err != nil {
		return err
	}
	if ascii {
		_, err := io.WriteString(w, escaped(compact.String()))
		return err
	}
	_, err := compact.WriteTo(w)
	return err
}

func records(table *report.Table) []object {
	rows := make([]object, len(table.Rows))
	for r, row := range table.Rows {
		rows[r] = make(object, len(row))
		for c, column := range table.Columns {
			rows[r][c] = member{column.Key, row[c]}
		}
	}
	return rows
}

func picture(panel report.Panel) object {
	head := func(kind string) object { return object{{"kind", kind}, {"title", panel.Head().Title}} }
	switch panel := panel.(type) {
	case *report.Chart:
		series, rules, marks := []object{}, []object{}, []object{}
		for _, s := range panel.Series {
			entry := object{{"name", s.Name}, {"style", cmp.Or(s.Style, report.Line)}, {"x", report.Numbers(s.X)}, {"y", report.Numbers(s.Y)}}
			if s.Low != nil {
				entry = append(entry, member{"low", report.Numbers(s.Low)}, member{"high", report.Numbers(s.High)})
			}
			series = append(series, entry)
		}
		for _, rule := range panel.Rules {
			rules = append(rules, object{{"name", rule.Name}, {"at", report.Number(rule.At)}, {"vertical", rule.Vertical}})
		}
		for _, mark := range panel.Marks {
			marks = append(marks, object{{"name", mark.Name}, {"x", report.Number(mark.X)}, {"y", report.Number(mark.Y)}})
		}
		return append(head("chart"), object{{"x", axis(panel.X)}, {"y", axis(panel.Y)}, {"series", series}, {"rules", rules}, {"marks", marks}}...)
	case *report.Heatmap:
		rows := make([]report.Value, len(panel.Values))
		for i, row := range panel.Values {
			rows[i] = report.Numbers(row)
		}
		return append(head("heatmap"), object{{"x", axis(panel.X)}, {"y", axis(panel.Y)}, {"label", panel.Label}, {"values", rows}}...)
	default:
		return append(head("sphere"), member{"points", records(panel.Tabulate())})
	}
}

func axis(a report.Axis) object {
	described := object{{"label", a.Label}, {"log", a.Log}}
	if a.Min != a.Max {
		described = append(described, member{"min", report.Number(a.Min)}, member{"max", report.Number(a.Max)})
	}
	return described
}

func escaped(document string) string {
	var text strings.Builder
	for _, r := range document {
		if r < utf8.RuneSelf {
			text.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&text, `\u%04x`, unit)
		}
	}
	return text.String()
}
