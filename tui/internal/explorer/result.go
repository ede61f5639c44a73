package explorer

import (
	"errors"
	"slices"
	"time"

	tea "charm.land/bubbletea/v2"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

// patience is how long work may take before the screen shows its progress.
const patience = 200 * time.Millisecond

// result is the last update that arrived. It belongs to the current scenario
// only if it came from the current job.
type result struct {
	update
	rows int // the most that its answer has taken, so that the panels below hold still
}

// tick redraws the progress of a job.
type tick struct{}

// show moves to another view, and computes it.
func (e *explorer) show(view model.View) tea.Cmd {
	if view.Protocol.Name != e.view.Protocol.Name {
		e.result, e.scroll = result{}, map[string]int{}
		view.Scenario = view.Scenario.Adopted()
	}
	e.view, e.problem = view, ""
	return e.restart()
}

func (e *explorer) restart() tea.Cmd {
	e.job, e.round = startJob(e.ctx, e.view, e.pacer, e.job), playhead{}
	return tea.Batch(e.job.next, e.keepTicking())
}

func (e *explorer) receive(u update) tea.Cmd {
	if u.from != e.job {
		return nil
	}
	if e.stale() {
		e.result.rows = 0
	}
	if u.report != nil {
		e.view.Scenario = e.view.Scenario.WithDerived(u.report.Derived)
	}
	if e.result.update = u; u.final {
		return nil
	}
	return e.job.next
}

// keepTicking stops when nothing can change, so that a finished or paused
// explorer does no work.
func (e *explorer) keepTicking() tea.Cmd {
	if e.ticking || !e.stale() && (e.result.final || e.result.live && e.pacer.get().paused) {
		return nil
	}
	e.ticking = true
	return tea.Tick(patience/2, func(time.Time) tea.Msg { return tick{} })
}

// stale reports whether what is on screen belongs to an earlier scenario.
func (e *explorer) stale() bool { return e.result.from != e.job }

// current returns the report of the current scenario, or nil if there is none yet.
func (e *explorer) current() *report.Report {
	if e.stale() {
		return nil
	}
	return e.result.report
}

// offer returns where the current report or refusal says to go, or nil.
func (r result) offer() *report.Offer {
	if refusal, ok := errors.AsType[*scenario.InputError](r.err); ok {
		return refusal.Offer
	}
	if r.report != nil {
		return r.report.Offer
	}
	return nil
}

func (e *explorer) takeOffer() tea.Cmd {
	offer := e.result.offer()
	if offer == nil || e.stale() {
		return nil
	}
	view, err := e.view.Take(offer)
	if err != nil {
		e.notice = err.Error()
		return nil
	}
	return e.show(view)
}

func (e *explorer) switchTab(index int) tea.Cmd {
	if index < 0 || index >= len(e.protocols) || index == e.tab() {
		return nil
	}
	e.onPanel = false
	return e.show(model.View{Protocol: e.protocols[index], Scenario: e.view.Scenario})
}

func (e *explorer) cycleTab(direction int) tea.Cmd {
	return e.switchTab((e.tab() + direction + len(e.protocols)) % len(e.protocols))
}

func (e *explorer) tab() int {
	return slices.IndexFunc(e.protocols, func(p scenario.Protocol) bool { return p.Name == e.view.Protocol.Name })
}

func (e *explorer) togglePause() tea.Cmd {
	pace := e.pacer.get()
	pace.paused = !pace.paused
	e.pacer.set(pace)
	return e.keepTicking()
}

func (e *explorer) changeSpeed(direction int) tea.Cmd {
	pace := e.pacer.get()
	pace.doubled += direction
	e.pacer.set(pace)
	e.notice = "Speed ×" + report.Format(e.pacer.get().speed())
	return nil
}

// replay runs the simulation again from its start, even out of a pause.
func (e *explorer) replay() tea.Cmd {
	e.pacer.set(pace{doubled: e.pacer.get().doubled})
	return e.restart()
}
