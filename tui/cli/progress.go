package cli

import (
	"fmt"
	"sync"
	"time"

	"github.com/charmbracelet/x/ansi"

	"github.com/symscope/symscope/model/report"
)

// progress is the stream of a one-shot command. If standard error is a
// terminal, it shows one line there once the work has taken 200 ms.
type progress struct {
	report.Discard
	done, stopped chan struct{}

	mutex    sync.Mutex
	task     string
	fraction float64
}

func startProgress(env *environment) *progress {
	p := &progress{done: make(chan struct{}), stopped: make(chan struct{}), task: "working", fraction: -1}
	go func() {
		defer close(p.stopped)
		if isTerminal(env.stderr) {
			p.show(env)
		}
	}()
	return p
}

func (p *progress) show(env *environment) {
	ticker, start := time.NewTicker(200*time.Millisecond), time.Now()
	defer ticker.Stop()
	for erase := ""; ; erase = "\r" + ansi.EraseLineRight {
		select {
		case <-p.done:
			fmt.Fprint(env.stderr, erase)
			return
		case <-ticker.C:
			fmt.Fprintf(env.stderr, "%s%s, %.0f s", erase, env.glyphs().Spell(p.line()), time.Since(start).Seconds())
		}
	}
}

func (p *progress) line() string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.fraction >= 0 {
		return fmt.Sprintf("%s %.0f%%", p.task, 100*p.fraction)
	}
	return p.task
}

func (p *progress) Progress(task string, fraction float64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.task, p.fraction = task, fraction
}

// stop erases the line.
func (p *progress) stop() {
	close(p.done)
	<-p.stopped
}
