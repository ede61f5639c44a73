package compare

import (
	"slices"
	"strings"

	"github.com/symscope/symscope/model/internal/detector"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/model/settings"
	"github.com/symscope/symscope/model/verification"
)

// panels returns the entries so far. Chosen holds the recommended one, once it is known.
func (c *comparison) panels(chosen []int) []report.Panel {
	notice := "Verification is cheap, but gives a verdict and not a number."
	switch {
	case c.tooNoisy():
		notice = "The verify bars hold only if every test passes, and this source fails."
	case !c.verifiable:
		notice = "The global test needs a joint measurement of all qubits."
	}
	title := "Copies for an answer within " + report.Format(scenario.Epsilon.Of(c.scenario))
	copies := c.bars(report.Heading{Name: "copies", Title: title, Short: "Copies", Notice: notice}, chosen, func(e entry) report.Value { return e.copies })
	settings := c.bars(report.Heading{
		Name: "settings", Title: "Settings that each protocol takes", Short: "Settings",
		Notice: "Symmetry saves settings: full tomography needs 3^N of them.",
	}, chosen, func(e entry) report.Value { return e.settings })

	costs := c.table(report.Heading{
		Name: "protocols", Title: "What each costs (the answers differ)", Short: "Costs", Notice: "The marked row is the one to choose.",
	}, "protocol", "answer", "settings", "copies")
	guide := c.table(report.Heading{
		Name: "guide", Title: "What each assumes and tells", Short: "Guide", ViewOf: "protocols", Notice: "The protocols differ in what they assume and in what they tell you.",
	}, "protocol", "assumes", "tells_you", "choose_it_if")
	commands := c.table(report.Heading{
		Name: "commands", Title: "Where to see more", Short: "Commands", ViewOf: "protocols", Notice: "Each command gives the numbers of its row.",
	}, "protocol", "command")
	costs.Marked, guide.Marked = chosen, chosen
	for _, e := range c.entries {
		addRow(costs, e, report.Text(e.answers), e.settings, e.copies)
		addRow(guide, e, report.Text(e.assumes), report.Text(e.tells), report.Text(e.when))
		if e.link != nil {
			addRow(commands, e, report.Text(c.command(e.link)))
		}
	}
	return []report.Panel{copies, settings, costs, guide, commands}
}

// bars draws one cost, of the entries that have it. The heading's name is the axis's.
func (c *comparison) bars(heading report.Heading, chosen []int, cost func(entry) report.Value) *report.Chart {
	heading.Explanation = c.explain()
	chart := &report.Chart{Heading: heading, X: report.Axis{Label: "protocol"}, Y: report.Axis{Label: heading.Name, Log: true}}
	series := report.Series{Name: heading.Name, Style: report.Bars}
	for i, e := range c.entries {
		if y, known := cost(e).Float(); known {
			series.X, series.Y = append(series.X, float64(len(series.X)+1)), append(series.Y, y)
			series.Labels, chart.Links = append(series.Labels, e.name), append(chart.Links, e.link)
			if slices.Contains(chosen, i) {
				chart.Marks = append(chart.Marks, report.Mark{Name: "advised", X: float64(len(series.X)), Y: y})
			}
		}
	}
	chart.Series = []report.Series{series}
	return chart
}

func (c *comparison) table(heading report.Heading, keys ...string) *report.Table {
	heading.Explanation = c.explain()
	table := &report.Table{Heading: heading}
	for _, key := range keys {
		table.Columns = append(table.Columns, report.Column{Key: key, Label: strings.ReplaceAll(key, "_", " ")})
	}
	return table
}

// addRow adds the row of an entry, which begins with its name and leads to its protocol.
func addRow(table *report.Table, e entry, cells ...report.Value) {
	table.Rows = append(table.Rows, append([]report.Value{report.Text(e.name)}, cells...))
	table.Links = append(table.Links, e.link)
}

// command returns the command line that goes where a link does.
func (c *comparison) command(link *report.Offer) string {
	words := []string{"symscope", link.Protocol}
	for _, option := range link.Set {
		words = append(words, "--"+option.Name+"="+option.Value)
	}
	if link.Protocol == settings.Protocol.Name || link.Protocol == verification.Protocol.Name {
		words = append(words, c.scenario.Args([]*scenario.Param{detector.Readout.Param})...)
	}
	return scenario.Quote(append(words, c.scenario.Args(scenario.Params())...))
}
