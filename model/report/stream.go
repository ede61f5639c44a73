package report

// Stream receives what a protocol has to show before its final report. A
// receiver that shows nothing never calls build, so a one-shot command does not
// pay for reports that nobody sees.
type Stream interface {
	// Progress names the work at hand and the fraction of it that is done, or
	// a negative number if that is unknown. Any goroutine may call it.
	Progress(task string, fraction float64)

	// Partial shows a report that lacks some of its parts. It never waits.
	Partial(build func() *Report)

	// Frame shows one step of a live simulation. The explorer plays about
	// FramesPerSecond of them, and Frame waits for its turn or for the end of
	// a pause. It returns an error once the work is cancelled. The first frame
	// is shown at once. No result may depend on this pacing.
	Frame(build func() *Report) error
}

// FramesPerSecond is the normal speed of a live simulation. A hundred or two
// frames make a curve that is good to watch.
const FramesPerSecond = 15

// Discard is the stream that shows nothing.
type Discard struct{}

// Progress does nothing.
func (Discard) Progress(string, float64) {}

// Partial does nothing.
func (Discard) Partial(func() *Report) {}

// Frame does nothing.
func (Discard) Frame(func() *Report) error { return nil }
