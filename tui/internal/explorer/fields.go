package explorer

import (
	"errors"
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/model/scenario"
)

// fields returns the parameters that the sidebar shows.
func (e *explorer) fields() []*scenario.Param {
	return slices.DeleteFunc(slices.Clone(e.view.Protocol.Params), func(param *scenario.Param) bool {
		return param.Label == "" || !e.view.Scenario.Applies(param)
	})
}

// focused returns the focused field, or the first if that is no longer shown.
func (e *explorer) focused() *scenario.Param {
	fields := e.fields()
	return fields[max(slices.Index(fields, e.field), 0)]
}

func (e *explorer) focus(field *scenario.Param) { e.field, e.onPanel, e.problem = field, false, "" }

func (e *explorer) moveField(direction int) tea.Cmd {
	fields := e.fields()
	e.focus(fields[(slices.Index(fields, e.focused())+direction+len(fields))%len(fields)])
	return nil
}

func (e *explorer) stepField(direction int) tea.Cmd {
	field := e.focused()
	e.focus(field)
	if !field.Steps() {
		e.problem = "press enter to type " + field.Allowed
		return nil
	}
	text := e.view.Scenario.Stepped(field, direction)
	if text == e.view.Scenario.Text(field) {
		e.problem = "must be " + field.Allowed
		return nil
	}
	return e.setField(text)
}

// setField shows the scenario with a new value in the focused field. A wrong
// value only sets the message beside the field.
func (e *explorer) setField(text string) tea.Cmd {
	field, view := e.focused(), e.view
	var err error
	view.Scenario, err = view.Scenario.Changed(field, text)
	// A choice in conflict is let through, to be refused by the tab: otherwise the
	// arrows could not reach the choices beyond it.
	if err == nil && field.Check != nil && field.Kind != scenario.KindChoice {
		err = field.Check(view.Scenario)
	}
	if refusal, ok := errors.AsType[*scenario.InputError](err); ok && refusal.Flag == field.Name {
		e.problem = refusal.Reason
		return nil
	}
	return e.show(view)
}

func (e *explorer) resetField() tea.Cmd {
	e.focus(e.focused())
	view := e.view
	view.Scenario = view.Scenario.Without(e.field)
	return e.show(view)
}

func (e *explorer) editField() tea.Cmd {
	e.focus(e.focused())
	e.prompt = newPrompt("", e.view.Scenario.Text(e.field), func(text string) tea.Cmd {
		e.problem = ""
		command := e.setField(text)
		if e.problem == "" {
			e.prompt = nil
		}
		return command
	})
	return nil
}
