package cli

import (
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/scenario"
)

func init() { cobra.EnableCommandSorting, cobra.EnableCaseInsensitive = false, true }

// newRoot returns all commands. If the arguments begin with that of a protocol, it spares the time of the others.
func newRoot(env *environment, args ...string) *cobra.Command {
	root := newExplorerCommand(env)
	root.SilenceErrors, root.SilenceUsage = true, true
	if build, ok := debug.ReadBuildInfo(); ok {
		root.Version = version(build)
	}
	env.bindLook(root)
	root.SetOut(spelling{env, env.stdout})
	root.SetErr(spelling{env, env.stderr})
	root.SetFlagErrorFunc(explainFlagError)
	root.SetUsageFunc(env.printUsage)
	for _, protocol := range model.Protocols() {
		if len(args) > 0 && args[0] == protocol.Name {
			root.AddCommand(newProtocolCommand(env, protocol))
			return root
		}
	}
	var questions, experiments []*cobra.Command
	for _, protocol := range model.Protocols() {
		if command := newProtocolCommand(env, protocol); protocol.FindsQubits {
			experiments = append(experiments, command)
		} else if (model.View{Protocol: protocol}).AtAGlance() {
			questions = slices.Insert(questions, 0, command)
		} else {
			questions = append(questions, command)
		}
	}
	addGroup(root, "Ask about a state", append(questions, newSweepCommand(env))...)
	addGroup(root, "Your own experiment", append([]*cobra.Command{newPlanCommand(env), newSimulateCommand(env)}, experiments...)...)
	addGroup(root, helpGroup, newTourCommand(env), newFlagsTopic(env))
	root.SetHelpCommandGroupID(helpGroup)
	root.SetCompletionCommandGroupID(helpGroup)
	return root
}

const helpGroup = "Help"

func addGroup(root *cobra.Command, title string, commands ...*cobra.Command) {
	root.AddGroup(&cobra.Group{ID: title, Title: title})
	for _, command := range commands {
		command.GroupID = title
	}
	root.AddCommand(commands...)
}

// spelling writes help in the glyphs that the terminal has.
type spelling struct {
	env *environment
	to  io.Writer
}

func (s spelling) Write(text []byte) (int, error) {
	_, err := io.WriteString(s.to, s.env.glyphs().Spell(string(text)))
	return len(text), err
}

// bindParams declares the flags of params on a command, with their completions.
func bindParams(command *cobra.Command, params []*scenario.Param, defaults map[string]string) scenario.Flags {
	command.Flags().SortFlags = false
	flags := scenario.Bind(command.Flags(), params, defaults)
	completeParams(command, params)
	return flags
}

// readScenario returns the scenario of a command's flags, and says which of them
// have no effect.
func readScenario(env *environment, flags scenario.Flags, defaults map[string]string) (scenario.Scenario, error) {
	s, err := flags.Apply(scenario.Scenario{}.WithDefaults(defaults).WithStdin(env.stdin))
	if err == nil {
		env.mentionIgnored(flags.Ignored(s))
		env.warn(flags.Warning())
	}
	return s, err
}

func (e *environment) warn(warning string) {
	if warning != "" {
		e.say("warning: " + warning)
	}
}

func (e *environment) mentionIgnored(params []*scenario.Param) {
	for _, param := range params {
		e.say(fmt.Sprintf("--%s has no effect here (%s)", param.Name, param.Help))
	}
}

func completeParams(command *cobra.Command, params []*scenario.Param) {
	for _, param := range params {
		switch {
		case command.Flags().Lookup(param.Name) == nil: // a later row of noise
		case param == scenario.Noise.Param:
			examples := slices.Clone(param.Choices)
			for i := 1; i < len(examples); i++ {
				examples[i] += ":" + scenario.Strength.Default
			}
			complete(command, param.Name, examples...)
		case param.Kind != scenario.KindFile:
			complete(command, param.Name, param.Choices...)
		}
	}
}

// complete offers the shell these values, and no files, for a flag.
func complete(command *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// choose returns the one of names that a flag's value spells.
func choose(flag, value string, names ...string) (string, error) {
	name, err := scenario.Match(value, names)
	if err != nil {
		return "", &scenario.InputError{Flag: flag, Value: value, Reason: err.Error()}
	}
	return name, nil
}

func explainFlagError(command *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		command.Flags().VisitAll(func(flag *pflag.Flag) { names = append(names, flag.Name) })
		if nearest := scenario.Nearest(unknown.GetSpecifiedName(), names); nearest != "" {
			return badInput("%v; did you mean --%s?", err, nearest)
		}
	}
	return badInput("%v; see %s --help", err, command.CommandPath())
}

// noArgs refuses any word that is not a flag, suggesting a command if one is near.
func noArgs(command *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	var names []string
	for _, sub := range command.Commands() {
		names = append(names, sub.Name())
	}
	if len(names) == 0 {
		return badInput("unexpected argument %q; see %s --help", args[0], command.CommandPath())
	}
	_, err := scenario.Match(args[0], names)
	return badInput("unknown command %q: %v", args[0], err)
}
