package cli

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/scenario"
)

// dataFlag is the parameter that a command also takes as its one argument.
const dataFlag = "data"

// newProtocolCommand returns the one-shot command of a protocol.
func newProtocolCommand(env *environment, protocol scenario.Protocol) *cobra.Command {
	command := &cobra.Command{
		Use: protocol.Name, Short: protocol.Summary, Example: "  " + protocol.Example,
		Args: noArgs, ValidArgsFunction: cobra.NoFileCompletions,
	}
	flags := bindParams(command, protocol.Params, protocol.Defaults)
	out := bindOutput(command)
	// A script may pass the same scenario to every command.
	unused := slices.DeleteFunc(scenario.Params(), func(param *scenario.Param) bool { return slices.Contains(protocol.Params, param) })
	scenario.Bind(command.Flags(), unused, nil)
	for _, param := range unused {
		command.Flags().Lookup(param.Name).Hidden = true
	}
	panel := command.Flags().String("panel", "", "`name` of the panel that --figure saves; the first chart by default")
	if command.Flags().Lookup(dataFlag) != nil {
		command.Use, command.ValidArgsFunction = protocol.Name+" FILE", nil
		command.Args = func(command *cobra.Command, args []string) error {
			if len(args) == 0 || command.Flags().Changed(dataFlag) {
				return noArgs(command, args)
			}
			if err := noArgs(command, args[1:]); err != nil {
				return err
			}
			return command.Flags().Set(dataFlag, args[0])
		}
	}
	command.RunE = func(command *cobra.Command, _ []string) error {
		s, err := readScenario(env, flags, protocol.Defaults)
		if err != nil {
			return err
		}
		env.mentionIgnored(slices.DeleteFunc(slices.Clone(unused), func(param *scenario.Param) bool { return !command.Flags().Changed(param.Name) }))
		return out.print(command.Context(), env, model.View{Protocol: protocol, Scenario: s, Panel: *panel})
	}
	return command
}
