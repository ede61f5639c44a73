// Package explorer is the interactive screen: a scenario on the left, and on
// the right the report that a protocol gives for it.
package explorer

import (
	"context"
	"runtime"
	"sync"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/model/tour"
	"github.com/symscope/symscope/themes"
)

// Options is how the explorer starts.
type Options struct {
	View   model.View
	Tour   *tour.Tour    // if set, it starts at once
	Theme  *themes.Theme // nil to suit the terminal's background
	Glyphs themes.Glyphs
	Mouse  bool
}

// Run shows the explorer until the user quits or ctx is cancelled, and restores
// the terminal.
func Run(ctx context.Context, options Options) error {
	// A key passes through several goroutines. If the physics held every thread,
	// each of them would wait out a time slice of 10 ms.
	const spareThreads, framesPerSecond = 4, 120
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(runtime.GOMAXPROCS(0) + spareThreads))
	return newExplorer(ctx, options).run(tea.WithFPS(framesPerSecond))
}

func (e *explorer) run(options ...tea.ProgramOption) error {
	defer e.close()
	_, err := tea.NewProgram(e, append(options, tea.WithContext(e.ctx), tea.WithoutSignalHandler())...).Run()
	return err
}

// explorer is the whole state of the screen. Only the update loop touches it.
type explorer struct {
	ctx           context.Context
	protocols     []scenario.Protocol
	width, height int
	look          look
	mouse         bool

	view    model.View
	field   *scenario.Param // the focused field
	onPanel bool            // a panel, and not the field, was chosen last
	problem string          // with the value that was last tried in the field
	notice  string          // shown instead of the keys until the next one is pressed

	job     *job
	pacer   *pacer
	ticking bool
	result  result
	scroll  map[string]int // by the name of a panel
	pins    map[string]pin // by the name of a protocol
	round   playhead

	prompt *prompt
	sheet  *sheet
	guide  *guide
	saving sync.WaitGroup
}

func newExplorer(ctx context.Context, options Options) *explorer {
	e := &explorer{
		ctx: ctx, protocols: model.Protocols(), view: options.View, mouse: options.Mouse,
		look:  newLook(options.Theme, options.Glyphs, colorprofile.TrueColor),
		pacer: newPacer(), scroll: map[string]int{}, pins: map[string]pin{},
	}
	if options.Tour != nil {
		e.guide = &guide{tour: *options.Tour}
		e.view = options.Tour.Steps[0].View
	}
	e.onPanel = e.view.Panel != ""
	return e
}

// close stops the background work, and lets a file that is being saved finish.
func (e *explorer) close() {
	if e.job != nil {
		e.job.cancel()
	}
	e.saving.Wait()
}

// Init asks for the terminal's background without waiting for the answer, which
// some terminals never give.
func (e *explorer) Init() tea.Cmd {
	return tea.Batch(e.restart(), tea.RequestBackgroundColor)
}

// Update handles one message. It never waits for physics.
func (e *explorer) Update(message tea.Msg) (tea.Model, tea.Cmd) {
	var command tea.Cmd
	switch message := message.(type) {
	case tea.KeyPressMsg:
		command = e.press(message)
	case tea.PasteMsg:
		if e.prompt != nil {
			e.prompt.edit(message)
		}
	case tea.MouseClickMsg:
		command = e.click(message.Mouse())
	case tea.MouseWheelMsg:
		command = e.wheel(message.Mouse())
	case tea.WindowSizeMsg:
		e.width, e.height, e.result.rows = message.Width, message.Height, 0
	case tea.BackgroundColorMsg:
		e.look.suit(message.IsDark())
	case tea.ColorProfileMsg:
		e.look.setProfile(message.Profile)
	case update:
		command = e.receive(message)
	case tick:
		e.ticking = false
		command = e.keepTicking()
	case reveal:
		command = e.revealStep(message)
	case saved:
		e.notice = string(message)
	}
	return e, command
}

// View draws the screen.
func (e *explorer) View() tea.View {
	view := tea.NewView(e.look.painter.Paint(e.draw()))
	view.AltScreen = true
	if e.mouse {
		view.MouseMode = tea.MouseModeCellMotion
	}
	return view
}
