package cli

import (
	"github.com/spf13/cobra"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/scenario"
)

func newExplorerCommand(env *environment) *cobra.Command {
	command := &cobra.Command{Use: "symscope", Args: noArgs}
	flags := model.BindView(command.Flags())
	out := bindOutput(command)
	command.RunE = func(command *cobra.Command, _ []string) error {
		view, err := flags.View(scenario.Scenario{})
		if err != nil {
			return err
		}
		return out.print(command.Context(), env, view)
	}
	return command
}
