// Package encode serves every command: it writes a report as text, JSON or CSV.
package encode

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/tui/internal/jsonform"
	"github.com/symscope/symscope/tui/internal/kind"
)

// schema is the version of the JSON document.
const schema = 1

// JSON writes a report as one document. With ascii set, every other character
// is escaped.
func JSON(w io.Writer, protocol scenario.Protocol, s scenario.Scenario, r *report.Report, ascii bool) error {
	var values, facts, tables, charts jsonform.Object
	for _, value := range scenarioValues(protocol, s, r) {
		values = values.With(value.Key, value.Value)
	}
	for _, fact := range r.Facts {
		facts = facts.With(fact.Key, fact.Value)
	}
	for _, panel := range r.Panels {
		k := kind.Of(panel)
		if picture := k.Picture(panel); picture != nil {
			charts = charts.With(panel.Head().Name, picture)
		}
		if k.IsTable(panel) {
			tables = tables.With(panel.Head().Name, jsonform.Records(panel.Tabulate()))
		}
	}
	notes := []string{}
	for _, note := range r.Notes {
		notes = append(notes, note.Text)
	}
	document := jsonform.Object{}.With("schema", schema).With("command", protocol.Name).With("scenario", values).
		With("headline", r.Headline).With("verdict", verdictName(r.Verdict)).
		With("facts", facts).With("tables", tables).With("charts", charts).With("notes", notes)
	var whole strings.Builder
	text := bufio.NewWriterSize(w, 1<<16)
	if ascii {
		text.Reset(&whole)
	}
	err := cmp.Or(document.Write(text), text.WriteByte('\n'), text.Flush())
	if ascii && err == nil {
		_, err = io.WriteString(w, escaped(whole.String()))
	}
	return err
}

// scenarioValues returns the parameters that a report depends on, under their keys.
func scenarioValues(protocol scenario.Protocol, s scenario.Scenario, r *report.Report) []report.Fact {
	var values []report.Fact
	s = s.WithDerived(r.Derived)
	for _, param := range protocol.Params {
		if s.Applies(param) || param == scenario.Qubits.Param {
			values = append(values, report.Fact{Key: strings.ReplaceAll(param.Name, "-", "_"), Value: s.Value(param)})
		}
	}
	return values
}

func verdictName(verdict report.Verdict) string {
	return map[report.Verdict]string{report.Neutral: "neutral", report.Holds: "holds", report.Fails: "fails"}[verdict]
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
