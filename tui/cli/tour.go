package cli

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/symscope/symscope/model/tour"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/explorer"
)

func newTourCommand(env *environment) *cobra.Command {
	command := &cobra.Command{
		Use: "tour [NAME | FILE]", Short: "List the guided tours, or take one", Example: "  symscope tour intro",
		Args:              func(command *cobra.Command, args []string) error { return noArgs(command, args[min(len(args), 1):]) },
		ValidArgsFunction: cobra.FixedCompletions(tour.Names(), cobra.ShellCompDirectiveDefault),
	}
	screen := bindScreen(command)
	asText := command.Flags().Bool("print", false, "run every step and print its text, which also checks a tour of your own")
	command.RunE = func(command *cobra.Command, args []string) error {
		if len(args) == 0 {
			return listTours(env)
		}
		chosen, err := tour.Open(args[0])
		if err != nil {
			return err
		}
		if *asText || !env.interactive() {
			return printTour(command.Context(), env, chosen)
		}
		options, err := screen.options(env)
		if err != nil {
			return err
		}
		options.Tour = &chosen
		return explorer.Run(command.Context(), options)
	}
	return command
}

func listTours(env *environment) error {
	var text strings.Builder
	for _, t := range tour.BuiltIn() {
		fmt.Fprintf(&text, "%-11s %s\n%11s %s\n", t.Name, t.Title, "", t.Summary)
	}
	_, err := io.WriteString(env.stdout, env.glyphs().Spell(text.String())+"\nStart one with: symscope tour NAME\n")
	return err
}

func printTour(ctx context.Context, env *environment, t tour.Tour) error {
	const width = 76
	page := canvas.New(0, 0, env.glyphs())
	lines := page.Wrap(strings.TrimSpace(t.Title+"\n"+t.Summary), width)
	for i, step := range t.Steps {
		progress := startProgress(env)
		r, err := t.Run(ctx, i, progress)
		progress.stop()
		if err != nil {
			return err
		}
		text, try := step.Fill(step.View.Scenario, r)
		if try != "" {
			text += "\nTry: " + try
		}
		lines = append(lines, "", page.Spell(fmt.Sprintf("%d. %s", i+1, step.Title)), "   $ "+page.Spell(step.View.CommandLine()))
		for _, line := range page.Wrap(text, width) {
			lines = append(lines, "   "+line)
		}
	}
	_, err := io.WriteString(env.stdout, strings.Join(lines, "\n")+"\n")
	return err
}
