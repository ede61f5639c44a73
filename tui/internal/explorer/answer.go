package explorer

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

// answerLines returns the headline or the refusal, then the offer, the warnings,
// and in a box the first facts.
func (e *explorer) answerLines(boxed bool) []canvas.Line {
	c, width, r := e.look.ruler(), e.width-2, e.result.report
	if boxed {
		width -= 2
	}
	var lines []canvas.Line
	if _, refused := errors.AsType[*scenario.InputError](e.result.err); refused {
		lines = c.Paragraph(e.result.err.Error(), width, canvas.Bold(themes.Warning))
	} else if e.result.err != nil {
		lines = c.Paragraph("Failed: "+e.result.err.Error(), width, canvas.Bold(themes.Bad))
	} else if r != nil {
		lines = c.Paragraph(r.Headline, width, strong)
	}
	if offer := e.result.offer(); offer != nil {
		lines = append(lines, c.Paragraph("Press o to "+offer.Label+".", width, accent)...)
	}
	if r == nil {
		return append(lines, nil)
	}
	room := e.height / 12 // for the warnings, and again for the facts
	var warnings []canvas.Line
	for _, note := range r.Notes {
		if note.Warning {
			warnings = append(warnings, c.Paragraph("! "+note.Text, width, canvas.Plain(themes.Warning))...)
		}
	}
	if len(warnings) > max(room, 1) {
		warnings = warnings[:max(room, 1)]
		last := &warnings[len(warnings)-1][0]
		last.Text = c.Fit(last.Text+strings.Repeat(" ", width), width-17) + " (more in Notes)"
	}
	lines = append(lines, warnings...)
	if boxed {
		facts := c.Flow(factItems(r.Facts), width, 3)
		lines = append(lines, facts[:min(len(facts), max(room-len(warnings)/2, 1))]...)
	}
	return lines
}

func factItems(facts []report.Fact) []canvas.Line {
	var items []canvas.Line
	for _, fact := range facts {
		if fact.Label != "" {
			items = append(items, canvas.Line{{Text: fact.Label + " ", Style: muted}, {Text: fact.Value.String(), Style: accent}})
		}
	}
	return items
}

func (e *explorer) drawAnswer(c canvas.Canvas, l layout, panels int) {
	inside := c
	if l.boxed {
		inside = c.Box("", false)
		if status := e.status(); status != "" {
			c.TextRight(c.Width()-1, 0, " "+c.Fit(status, c.Width()-4)+" ", canvas.Bold(themes.Good))
		}
		if shown := slices.Sorted(maps.Keys(l.panels)); len(shown) > 0 && len(shown) < panels {
			c.Footer(pageLabel(shown[0], shown[len(shown)-1], panels), muted)
		}
		if e.rounds() != nil {
			c.Text(2, c.Height()-1, " n: play a round ", accent)
		}
	}
	inside = inside.Part(1, 0, inside.Width()-2, inside.Height())
	inside.Lines(e.answerLines(l.boxed))
	if e.overdue() {
		inside.Fade()
	}
}

func pageLabel(first, last, panels int) string {
	if first == last {
		return fmt.Sprintf("panel %d of %d: [ ]", first+1, panels)
	}
	return fmt.Sprintf("panels %d–%d of %d: [ ]", first+1, last+1, panels)
}

// overdue reports whether an earlier result has stood in for so long that it
// must fade. Until then the status alone marks it, so that a held key does not
// make the screen flicker.
func (e *explorer) overdue() bool { return e.stale() && time.Since(e.job.started) >= patience }

// status says what the job is doing, or is empty once it has finished.
func (e *explorer) status() string {
	task, fraction, silent := e.job.status()
	pace := e.pacer.get()
	switch live := e.result.live && !e.stale(); {
	case !e.stale() && e.result.final:
		return ""
	case live && pace.paused:
		return "paused: space resumes"
	case live && silent < patience+time.Duration(float64(time.Second)/report.FramesPerSecond/pace.speed()):
		if pace.doubled == 0 {
			return "● live: space pauses"
		}
		return "● live ×" + report.Format(pace.speed()) + ": space pauses"
	case silent < patience || task == "":
		return "updating…"
	case fraction < 0:
		return fmt.Sprintf("%s… %.1f s", task, time.Since(e.job.started).Seconds())
	default:
		const cells = 10
		full := int(min(fraction, 1) * cells)
		return fmt.Sprintf("%s %s%s %.0f%%", task, strings.Repeat("█", full), strings.Repeat("░", cells-full), 100*min(fraction, 1))
	}
}
