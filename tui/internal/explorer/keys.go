package explorer

import (
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"
)

// binding is one row of the table that feeds key handling, the hints, the help
// and the key reference.
type binding struct {
	keys  []string
	label string // the keys, as they are shown
	hint  string // in the bottom row; empty to leave it to the help
	help  string
	do    func(e *explorer, which int) tea.Cmd // which is the index in keys
}

// once adapts an action that has only one meaning.
func once(action func(*explorer) tea.Cmd) func(*explorer, int) tea.Cmd {
	return func(e *explorer, _ int) tea.Cmd { return action(e) }
}

// both adapts an action with a direction: the keys alternate backwards and forwards.
func both(action func(*explorer, int) tea.Cmd) func(*explorer, int) tea.Cmd {
	return func(e *explorer, which int) tea.Cmd { return action(e, 2*(which%2)-1) }
}

// bindings returns the keys of the main screen, with hints in order of importance.
func bindings() []binding {
	return []binding{
		{[]string{"up", "down", "k", "j"}, "↑↓", "field", "choose a field, or scroll a zoomed table (also k, j)", both((*explorer).moveVertically)},
		{[]string{"left", "right", "h", "l"}, "←→", "change", "change the field (also h, l)", both((*explorer).stepField)},
		{[]string{"enter"}, "enter", "", "type a value into the field", once((*explorer).editField)},
		{[]string{"backspace", "delete"}, "backspace", "", "give the field its default", once((*explorer).resetField)},
		{[]string{"shift+tab", "tab"}, "tab", "protocol", "next protocol; shift+tab for the one before", both((*explorer).cycleTab)},
		{strings.Split("123456789", ""), "1–9", "", "go to a protocol", (*explorer).switchTab},
		{[]string{"[", "]"}, "[ ]", "panel", "choose a panel, turning the page as needed", both((*explorer).movePanel)},
		{[]string{"z"}, "z", "zoom", "zoom the panel, and back", once((*explorer).toggleZoom)},
		{[]string{"pgup", "pgdown"}, "pgup pgdn", "", "scroll a table by a page", both((*explorer).scrollPage)},
		{[]string{"home", "end"}, "home end", "", "scroll a table to either end", both((*explorer).scrollToEnd)},
		{[]string{"e"}, "e", "explain", "explain the field or panel that was chosen last", once((*explorer).explain)},
		{[]string{"t"}, "t", "tours", "list the guided tours", once((*explorer).listTours)},
		{[]string{",", "."}, ", .", "", "previous and next step of a tour", both((*explorer).moveStep)},
		{[]string{"space"}, "space", "pause", "pause and resume the live curve", once((*explorer).togglePause)},
		{[]string{"r"}, "r", "restart", "restart the live curve", once((*explorer).replay)},
		{[]string{"-", "+", "_", "="}, "- +", "speed", "slower and faster", both((*explorer).changeSpeed)},
		{[]string{"n"}, "n", "", "play a single round of verification", once((*explorer).playRound)},
		{[]string{"o"}, "o", "", "take the offer of a scenario that works", once((*explorer).takeOffer)},
		{[]string{"p"}, "p", "pin", "pin the curves, to draw later ones over them; again to unpin", once((*explorer).togglePin)},
		{[]string{"c"}, "c", "", "show and copy the command that restores this view", once((*explorer).copyCommand)},
		{[]string{"s"}, "s", "save", "save the panel as SVG, PNG, PDF, CSV or JSON", once((*explorer).askFileName)},
		{[]string{"T"}, "T", "", "next theme", once((*explorer).cycleTheme)},
		{[]string{"m"}, "m", "", "switch the mouse off, to select text, and on again", once((*explorer).toggleMouse)},
		{[]string{"esc"}, "esc", "", "close what is open: a message, the zoom, a tour", once((*explorer).dismiss)},
		{[]string{"ctrl+z"}, "ctrl+z", "", "suspend; fg resumes", func(*explorer, int) tea.Cmd { return tea.Suspend }},
		{[]string{"?"}, "?", "help", "list the keys", once((*explorer).showHelp)},
		{[]string{"q", "ctrl+c"}, "q", "quit", "quit (also ctrl+c)", func(*explorer, int) tea.Cmd { return tea.Quit }},
	}
}

// Key is one line of the key reference.
type Key struct{ Label, Help string }

// Keys returns the key reference.
func Keys() []Key {
	var keys []Key
	for _, b := range bindings() {
		keys = append(keys, Key{Label: b.label, Help: b.help})
	}
	return keys
}

// press gives a key to the prompt or the sheet if one is open, and else to the table.
func (e *explorer) press(message tea.KeyPressMsg) tea.Cmd {
	e.notice = ""
	key := message.String()
	switch {
	case key == "ctrl+c", key == "ctrl+z":
	case e.prompt != nil:
		return e.pressInPrompt(message)
	case e.sheet != nil:
		if command, taken := e.pressInSheet(key); taken {
			return command
		}
	}
	for _, b := range bindings() {
		if which := slices.Index(b.keys, key); which >= 0 {
			return b.do(e, which)
		}
	}
	return nil
}

func (e *explorer) moveVertically(direction int) tea.Cmd {
	if e.view.Zoom && e.scrollLimit() > 0 {
		return e.scrollBy(direction)
	}
	return e.moveField(direction)
}

func (e *explorer) dismiss() tea.Cmd {
	switch {
	case e.problem != "":
		e.problem = ""
	case e.view.Zoom:
		e.view.Zoom = false
	case e.guide != nil:
		e.guide = nil
	}
	return nil
}

func (e *explorer) cycleTheme() tea.Cmd {
	e.look.cycle()
	e.notice = "Theme: " + e.look.theme.Name
	return nil
}

func (e *explorer) toggleMouse() tea.Cmd {
	if e.mouse = !e.mouse; e.mouse {
		e.notice = "Mouse on."
	} else {
		e.notice = "Mouse off: text can be selected."
	}
	return nil
}
