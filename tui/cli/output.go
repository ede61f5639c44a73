package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/outfile"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/encode"
	"github.com/symscope/symscope/tui/internal/export"
	"github.com/symscope/symscope/tui/internal/kind"
)

// output is the flags that say how a report is written.
type output struct {
	format, table, figure, facts string
	force, brief, all            bool
}

func formats() []string { return []string{"text", "json", "csv"} }

func bindOutput(command *cobra.Command) *output {
	var out output
	flags := command.Flags()
	flags.StringVar(&out.format, "format", "text", "`name` of the output format: text, json or csv")
	flags.StringVar(&out.table, "table", "", "`name` of the one table or chart to print in full; csv prints the facts without it")
	flags.StringVar(&out.figure, "figure", "", "also save a panel to this `file`: .svg, .png, .pdf, .csv or .json")
	flags.BoolVar(&out.force, "force", false, "let --figure replace a file")
	flags.BoolVar(&out.brief, "brief", false, "print only the headline, the facts and one panel, as on a terminal")
	flags.BoolVar(&out.all, "all", false, "print every note and panel, as into a pipe")
	complete(command, "format", formats()...)
	return &out
}

// print computes the last report of a view and writes it.
func (o *output) print(ctx context.Context, env *environment, view model.View) error {
	format, err := choose("format", o.format, formats()...)
	if err != nil {
		return err
	}
	if o.brief && o.all {
		return badInput("--brief and --all contradict each other; give one of them")
	}
	if o.facts != "" {
		return o.printFacts(ctx, env, format, view)
	}
	asked := view
	view, err = export.Flattened(view)
	if err != nil {
		return err
	}
	if o.figure != "" {
		if err := export.Check(o.figure); err != nil {
			return &scenario.InputError{Flag: "figure", Value: o.figure, Reason: err.Error()}
		}
		if err := outfile.Check(o.figure, o.force); err != nil {
			return err
		}
	}
	switch {
	case o.figure != "":
	case o.table != "":
		view.Scenario = view.Scenario.Showing(o.table)
	case format == "csv": // only the facts are printed
		view.Scenario = view.Scenario.ForPanels()
	case format == "text" && o.isBrief(env):
		view.Scenario = view.Scenario.Showing(view.Panel)
	}
	progress := startProgress(env)
	r, err := view.Protocol.Run(ctx, view.Scenario, progress)
	if err == nil {
		r, err = asked.WithPins(ctx, r)
	}
	progress.stop()
	if err != nil {
		return err
	}
	var table report.Panel = r.Summary()
	if o.table != "" {
		table, err = findPanel(r, "table", o.table)
		if err != nil {
			return err
		}
	}
	if o.figure != "" {
		if err := o.save(view, r); err != nil {
			return err
		}
	}
	return o.write(env, format, view, r, table)
}

func (o *output) write(env *environment, format string, view model.View, r *report.Report, table report.Panel) error {
	if format == "json" {
		if o.table != "" {
			r = r.Only(table)
		}
		return encode.JSON(env.stdout, view.Protocol, view.Scenario, r, env.ascii)
	}
	if format == "text" && o.table == "" {
		return o.writeText(env, view, r)
	}
	env.sayWarnings(r) // a bare table has no place for them
	if format == "text" {
		return env.page().Table(env.stdout, table.Tabulate())
	}
	glyphs := themes.Unicode // a data file does not depend on the locale
	if env.ascii {
		glyphs = themes.ASCII
	}
	return encode.CSV(env.stdout, encode.Data(r, table), glyphs)
}

// isBrief holds on a terminal, unless a flag says otherwise.
func (o *output) isBrief(env *environment) bool { return !o.all && (o.brief || isTerminal(env.stdout)) }

func (o *output) writeText(env *environment, view model.View, r *report.Report) (err error) {
	if !o.isBrief(env) {
		return env.page().Text(env.stdout, r)
	}
	var shown report.Panel
	switch {
	case view.Panel != "":
		shown, err = findPanel(r, "panel", view.Panel)
		if err != nil {
			return err
		}
	case view.AtAGlance():
		shown = kind.Together(view.Scenario.PreparedName(), r)
	case len(r.Panels) > 0:
		shown = r.Panels[0]
	}
	return env.page().Brief(env.stdout, r, shown)
}

func (o *output) save(view model.View, r *report.Report) error {
	panel := export.Chief(view, r)
	if view.Panel != "" {
		var err error
		panel, err = findPanel(r, "panel", view.Panel)
		if err != nil {
			return err
		}
	}
	return export.Item{View: view, Report: r, Panel: panel}.Save(o.figure, o.force)
}

// findPanel returns the panel, or the table of facts, that a flag names.
func findPanel(r *report.Report, flag, value string) (report.Panel, error) {
	if panel := r.Panel(value); panel != nil {
		return panel, nil
	}
	_, err := choose(flag, value, r.PanelNames()...)
	return nil, err
}

func (e *environment) sayWarnings(r *report.Report) {
	for _, note := range r.Notes {
		if note.Warning {
			e.warn(note.Text)
		}
	}
}
