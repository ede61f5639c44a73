package compare

import (
	"strings"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

func (c *comparison) table(name, title string, keys ...string) *report.Table {
	table := &report.Table{Heading: report.Heading{Name: name, Title: title, Explanation: c.explain()}}
	for _, key := range keys {
		table.Columns = append(table.Columns, report.Column{Key: key, Label: strings.ReplaceAll(key, "_", " ")})
	}
	return table
}

func (c *comparison) costTable(choice int) *report.Table {
	table := c.table("protocols", "What each costs (the answers differ)", "protocol", "answer", "settings", "copies")
	for _, e := range c.entries {
		table.Rows = append(table.Rows, []report.Value{report.Text(e.name), report.Text(e.answers), e.settings, e.copies})
	}
	table.Marked = []int{choice}
	return table
}

func (c *comparison) guideTable(choice int) *report.Table {
	table := c.table("guide", "What each assumes and tells", "protocol", "assumes", "tells_you", "choose_it_if")
	for _, e := range c.entries {
		table.Rows = append(table.Rows, []report.Value{report.Text(e.name), report.Text(e.assumes), report.Text(e.tells), report.Text(e.when)})
	}
	table.Marked = []int{choice}
	return table
}

func (c *comparison) commandTable() *report.Table {
	table := c.table("commands", "Where to see more", "protocol", "command")
	for _, e := range c.entries {
		if e.command != "" {
			command := "symscope " + e.command + " " + scenario.Quote(c.scenario.Args(scenario.Params()))
			table.Rows = append(table.Rows, []report.Value{report.Text(e.name), report.Text(command)})
		}
	}
	return table
}
