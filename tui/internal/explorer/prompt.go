package explorer

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

// prompt is a line being typed: in the bottom row after its question, or in the
// focused field if it has no question.
type prompt struct {
	question string
	input    textinput.Model
	selected bool // the first character typed replaces all the text
	submit   func(text string) tea.Cmd
}

func newPrompt(question, text string, submit func(string) tea.Cmd) *prompt {
	input := textinput.New()
	input.CharLimit = 50000 // room for 1001 amplitudes
	input.SetValue(text)
	input.Focus()
	return &prompt{question: question, input: input, selected: true, submit: submit}
}

func (e *explorer) pressInPrompt(key tea.KeyPressMsg) tea.Cmd {
	switch key.String() {
	case "esc":
		e.prompt, e.problem = nil, ""
	case "enter":
		e.prompt.selected = true
		return e.prompt.submit(e.prompt.input.Value())
	default:
		e.prompt.edit(key)
	}
	return nil
}

func (p *prompt) edit(message tea.Msg) {
	if key, isKey := message.(tea.KeyPressMsg); p.selected && (!isKey || key.Text != "") {
		p.input.Reset()
	}
	p.selected = false
	p.input, _ = p.input.Update(message) // its commands only blink a cursor that is not shown
}

// draw writes the part of the text around the cursor.
func (p *prompt) draw(c canvas.Canvas) {
	text := append([]rune(p.input.Value()), ' ')
	first := max(0, p.input.Position()-c.Width()+1)
	for x, r := range text[min(first, len(text)):min(len(text), first+c.Width())] {
		i := first + x
		style := canvas.Style{Role: themes.Text, Bold: true, Reverse: i == p.input.Position() || p.selected}
		c.Part(x, 0, 1, 1).Text(0, 0, string(r), style)
	}
}
