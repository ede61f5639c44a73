package explorer

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/model/tour"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

// guide is a tour in progress.
type guide struct {
	tour tour.Tour
	step int
}

func (e *explorer) listTours() tea.Cmd {
	tours := tour.BuiltIn()
	menu := &sheet{title: "Tours", key: "t", choices: len(tours)}
	menu.choose = func(index int) tea.Cmd {
		e.guide = &guide{tour: tours[index]}
		return e.moveStep(0)
	}
	menu.lines = func(c canvas.Canvas, width int) []canvas.Line {
		var lines []canvas.Line
		for i, t := range tours {
			marker, style := " ", strong
			if i == menu.cursor {
				marker, style = "▸", accent
			}
			lines = append(lines, canvas.Line{{Text: fmt.Sprintf("%s %d %s", marker, i+1, t.Title), Style: style}})
			for _, text := range c.Wrap(t.Summary, width-4) {
				lines = append(lines, canvas.Line{{Text: "    " + text, Style: muted}})
			}
		}
		return lines
	}
	e.sheet = menu
	return nil
}

func (e *explorer) moveStep(direction int) tea.Cmd {
	switch {
	case e.guide == nil:
		return nil
	case e.guide.step+direction == len(e.guide.tour.Steps):
		e.guide, e.notice = nil, "That was the last step. Press t for the other tours."
		return nil
	}
	e.guide.step = max(e.guide.step+direction, 0)
	e.pacer.set(pace{doubled: e.pacer.get().doubled})
	e.onPanel = true
	return e.show(e.guide.tour.Steps[e.guide.step].View)
}

// guideLines returns what the step says. Its numbers are those of the current
// report, so they follow the controls for as long as the tab is the step's own.
func (e *explorer) guideLines(width int) []canvas.Line {
	if e.guide == nil {
		return nil
	}
	step, c := e.guide.tour.Steps[e.guide.step], e.look.ruler()
	if step.View.Protocol.Name != e.view.Protocol.Name {
		return c.Paragraph("This step is about the "+step.View.Protocol.Title+" tab.", width, muted)
	}
	notice, try := step.Fill(e.view.Scenario, e.current())
	style := plain
	if step.View.Scenario.Difference(e.view.Scenario, e.view.Protocol.Params) != "" {
		style = muted // it was written about another scenario
	}
	lines := c.Paragraph(notice, width, style)
	if try != "" {
		lines = append(lines, c.Paragraph("Try: "+try, width, canvas.Plain(themes.Good))...)
	}
	return lines
}

func (e *explorer) drawGuide(c canvas.Canvas) {
	steps := e.guide.tour.Steps
	inside := c.Box(fmt.Sprintf("%d/%d %s", e.guide.step+1, len(steps), steps[e.guide.step].Title), false)
	inside.Part(1, 0, inside.Width()-2, inside.Height()).Lines(e.guideLines(inside.Width() - 2))
	c.Footer(". next  , back  esc leave", accent)
}
