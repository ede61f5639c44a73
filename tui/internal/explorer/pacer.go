package explorer

import (
	"context"
	"math"
	"sync"
	"time"

	"github.com/symscope/symscope/model/report"
)

// The speeds are powers of two.
const slowest, fastest = -3, 6

// pacer holds live simulations to a speed that the eye can follow.
type pacer struct {
	mutex   sync.Mutex
	now     pace
	changed chan struct{} // closed, and replaced, by every change
}

type pace struct {
	paused  bool
	doubled int
}

func (p pace) speed() float64 { return math.Ldexp(1, p.doubled) }

func newPacer() *pacer { return &pacer{changed: make(chan struct{})} }

func (p *pacer) get() pace {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return p.now
}

func (p *pacer) set(to pace) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	to.doubled = min(max(to.doubled, slowest), fastest)
	close(p.changed)
	p.now, p.changed = to, make(chan struct{})
}

// wait blocks until the turn after the last one, and returns its time. The
// first turn, for which last is zero, comes at once even in a pause.
func (p *pacer) wait(ctx context.Context, last time.Time) (time.Time, error) {
	for !last.IsZero() {
		p.mutex.Lock()
		now, changed := p.now, p.changed
		p.mutex.Unlock()
		var turn <-chan time.Time
		if !now.paused {
			turn = time.After(time.Until(last.Add(time.Duration(float64(time.Second) / report.FramesPerSecond / now.speed()))))
		}
		select {
		case <-turn:
			last = time.Time{}
		case <-changed:
		case <-ctx.Done():
			last = time.Time{}
		}
	}
	return time.Now(), ctx.Err()
}
