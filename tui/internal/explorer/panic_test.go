//go:build unix

package explorer

import (
	"errors"
	"io"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
	"golang.org/x/term"

	"github.com/symscope/symscope/model"
	"github.com/symscope/symscope/model/report"
	"github.com/symscope/symscope/model/scenario"
)

func TestAPanicOnTheUpdateLoopRestoresTheTerminal(t *testing.T) {
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	defer keyboard.Close()
	if err := pty.Setsize(keyboard, &pty.Winsize{Cols: 80, Rows: 24}); err != nil {
		t.Fatal(err)
	}
	cooked, _ := term.GetState(int(tty.Fd()))
	view, _ := model.ParseView("state")
	trap := scenario.Switch(scenario.Spec{Name: "trap", Label: "Trap", Explain: func(scenario.Scenario) report.Explanation { panic("on purpose") }})
	view.Protocol.Params = []*scenario.Param{trap.Param}

	received := make(chan string)
	go func() {
		var output []byte
		for buffer := make([]byte, 4096); !strings.Contains(string(output), "Trap"); {
			n, _ := keyboard.Read(buffer)
			output = append(output, buffer[:n]...)
		}
		_, _ = keyboard.WriteString("e")
		rest, _ := io.ReadAll(keyboard)
		received <- string(rest)
	}()
	err = newExplorer(t.Context(), Options{View: view}).run(tea.WithInput(tty), tea.WithOutput(tty))
	after, _ := term.GetState(int(tty.Fd()))
	tty.Close()
	if output := <-received; !errors.Is(err, tea.ErrProgramPanic) || *after != *cooked || !strings.Contains(output, ansi.ResetModeAltScreenSaveCursor) {
		t.Errorf("error %v, raw %v, output %q", err, *after != *cooked, output)
	}
}
