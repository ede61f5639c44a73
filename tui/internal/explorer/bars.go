package explorer

import (
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

const brand = " symscope "

// tabLabels returns the text and the place of each tab. As the row narrows, the
// brand goes first, then the titles of the other tabs, then their digits.
func (e *explorer) tabLabels() (labels []string, places []image.Rectangle) {
	for _, style := range []struct {
		start           int
		current, others string
	}{
		{len(brand) + 1, " %d %s ", " %d %s "}, {len(brand) - 1, " %d %s ", " %d %s"}, {0, " %d %s ", " %d %s"},
		{0, " %d %s ", " %[1]d "}, {0, " %d %s ", "%[1]d"},
	} {
		labels, places = nil, nil
		x := style.start
		for i, protocol := range e.protocols {
			format := style.others
			if i == e.tab() {
				format = style.current
			}
			labels = append(labels, fmt.Sprintf(format, i+1, protocol.Title))
			places = append(places, image.Rect(x, 0, x+len(labels[i]), 1))
			x += len(labels[i])
		}
		if x <= e.width {
			break
		}
	}
	return labels, places
}

func (e *explorer) drawTabs(c canvas.Canvas) {
	labels, places := e.tabLabels()
	c.Part(0, 0, places[0].Min.X, 1).Text(0, 0, brand, accent)
	for i, label := range labels {
		if i == e.tab() {
			c.Text(places[i].Min.X, 0, label, active)
			continue
		}
		c.Text(places[i].Min.X, 0, label, muted)
		c.Text(places[i].Min.X, 0, strings.TrimRight(label, " "+e.protocols[i].Title), strong)
	}
}

// drawKeys fills the bottom row with the most pressing of a prompt, a message
// and the hints.
func (e *explorer) drawKeys(c canvas.Canvas, l layout) {
	if status := e.status(); !l.boxed && status != "" {
		status, _, _ = strings.Cut(status, ":")
		start := c.TextRight(c.Width(), 0, " "+c.Fit(status, c.Width()/2), canvas.Bold(themes.Good))
		c = c.Part(0, 0, start, 1)
	}
	say := func(text string, role themes.Role) { c.Text(1, 0, c.Fit(text, c.Width()-1), canvas.Bold(role)) }
	switch {
	case e.notice != "":
		say(e.notice, themes.Warning)
	case e.problem != "" && l.sidebar.Empty():
		say(e.problem, themes.Bad)
	case e.prompt != nil && e.prompt.question != "":
		start := c.Text(1, 0, c.Fit(e.prompt.question, 2*c.Width()/3), accent)
		e.prompt.draw(c.Part(start, 0, c.Width(), 1))
	case e.prompt != nil:
		drawHints(c, []binding{{label: "enter", hint: "accept"}, {label: "esc", hint: "cancel"}}, 0)
	case e.sheet != nil && e.sheet.choices > 0:
		drawHints(c, []binding{{label: "↑↓", hint: "choose"}, {label: "enter", hint: "start"}, {label: "esc", hint: "close"}}, 1)
	case e.sheet != nil:
		drawHints(c, []binding{{label: "↑↓", hint: "scroll"}, {label: "esc", hint: "close"}}, 1)
	default:
		drawHints(c, slices.DeleteFunc(bindings(), func(b binding) bool { return b.hint == "" }), 2)
	}
}

// drawHints writes as many hints as fit, giving up the last kept ones last.
func drawHints(c canvas.Canvas, hints []binding, kept int) {
	for {
		var line canvas.Line
		gap := " "
		for _, hint := range hints {
			line = append(line, canvas.Span{Text: gap + hint.label, Style: accent}, canvas.Span{Text: " " + hint.hint, Style: muted})
			gap = "  "
		}
		if c.Length(line) <= c.Width() || len(hints) == 1 {
			c.Lines([]canvas.Line{line})
			return
		}
		last := max(len(hints)-kept, 1) - 1
		hints = slices.Delete(hints, last, last+1)
	}
}
