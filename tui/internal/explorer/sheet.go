package explorer

import (
	"fmt"
	"image"

	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
	"github.com/symscope/symscope/tui/internal/draw"
)

const sheetWidth = 80

// sheet is text that lies over the screen until it is closed.
type sheet struct {
	title  string
	key    string // that opened it, and closes it too
	lines  func(c canvas.Canvas, width int) []canvas.Line
	scroll int

	// A menu has its choices numbered from 1.
	choices, cursor int
	choose          func(index int) tea.Cmd
}

// pressInSheet handles the keys of a sheet. Any other key closes it and is not
// taken, so that it does what it always does; m leaves the sheet open.
func (e *explorer) pressInSheet(key string) (command tea.Cmd, taken bool) {
	s := e.sheet
	area, lines := e.placeSheet()
	page := max(area.Dy()-2, 1)
	moves := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -page, "pgdown": page, "space": page, "home": -len(lines), "end": len(lines)}
	switch move, moving := moves[key]; {
	case moving && s.choices > 0:
		s.cursor = min(max(s.cursor+move, 0), s.choices-1)
		s.scroll = s.cursor * max(len(lines)-page, 0) / max(s.choices-1, 1)
	case moving:
		s.scroll = max(min(s.scroll+move, len(lines)-page), 0)
	case s.choices > 0 && key == "enter":
		e.sheet = nil
		return s.choose(s.cursor), true
	case len(key) == 1 && key[0] >= '1' && int(key[0]-'1') < s.choices:
		e.sheet = nil
		return s.choose(int(key[0] - '1')), true
	case key == "m":
		return nil, false
	default:
		e.sheet = nil
		return nil, key == "esc" || key == "enter" || key == s.key
	}
	return nil, true
}

func (e *explorer) placeSheet() (image.Rectangle, []canvas.Line) {
	width := min(e.width, sheetWidth)
	lines := e.sheet.lines(e.look.ruler(), width-4)
	height := min(len(lines)+2, max(e.height-2, 3))
	return image.Rect(0, 0, width, height).Add(image.Pt((e.width-width)/2, (e.height-height)/2)), lines
}

func (e *explorer) drawSheet(screen canvas.Canvas) {
	area, lines := e.placeSheet()
	screen.Part(0, 1, screen.Width(), screen.Height()-2).Fade()
	c := screen.Within(area)
	c.Clear()
	draw.Page(c, e.sheet.title, lines, draw.Options{Selected: true, Scroll: e.sheet.scroll})
}

func (e *explorer) showHelp() tea.Cmd {
	e.sheet = &sheet{title: "Keys", key: "?", lines: func(c canvas.Canvas, width int) []canvas.Line {
		const labelWidth = 11
		var lines []canvas.Line
		for _, key := range Keys() {
			label := c.Spell(key.Label)
			for _, text := range c.Wrap(key.Help, width-labelWidth) {
				lines = append(lines, canvas.Line{{Text: fmt.Sprintf("%-*s", labelWidth, label), Style: accent}, {Text: text, Style: plain}})
				label = ""
			}
		}
		return lines
	}}
	return nil
}

// explain follows the report, so that its numbers stay those of a live curve.
func (e *explorer) explain() tea.Cmd {
	field := e.focused()
	title, explanation := field.Label, func() report.Explanation {
		if field.Explain == nil {
			return report.Explanation{Text: field.Help}
		}
		return field.Explain(e.view.Scenario)
	}
	footnote := fmt.Sprintf("--%s takes %s. Choose a panel with [ or ] to have it explained.", field.Name, field.Allowed)
	if e.onPanel && e.current() != nil {
		title, footnote = e.selectedPanel().Head().Title, ""
		explanation = func() report.Explanation {
			if e.current() == nil {
				return report.Explanation{}
			}
			return e.selectedPanel().Head().Explanation
		}
	}
	e.sheet = &sheet{title: title, key: "e", lines: func(c canvas.Canvas, width int) []canvas.Line {
		about := explanation()
		lines := c.Paragraph(about.Text, width, plain)
		add := func(prefix, text string, style canvas.Style) {
			if text != "" {
				lines = append(lines, c.Paragraph("\n"+prefix+text, width, style)...)
			}
		}
		add("", about.Formula, canvas.Plain(themes.Accent))
		add("Source: ", about.Source, muted)
		add("", footnote, muted)
		return lines
	}}
	return nil
}
