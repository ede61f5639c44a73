//go:build unix

package tui_test

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/charmbracelet/x/vt"
	"github.com/creack/pty"
	"golang.org/x/term"

	_ "github.com/symscope/symscope/tui/cli" // so that go test knows when the binary changes
)

// binary is the real program, built once for all tests.
var binary string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "symscope")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(folder)
	binary = filepath.Join(folder, "symscope")
	if output, err := exec.Command("go", "build", "-o", binary, "..").CombinedOutput(); err != nil {
		panic(fmt.Sprintf("%v\n%s", err, output))
	}
	m.Run()
}

// The bytes that a terminal sends for some keys.
const (
	up, down, right, left = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
	enter, tab, end       = "\r", "\t", "\x1b[F"
	escape                = "\x1b[27u" // unlike a bare ESC, it cannot merge with the next key
	ctrlC, ctrlZ          = "\x03", "\x1a"
)

// patience only bounds a test that has already failed.
const patience = 30 * time.Second

// terminal is a program in a pseudo-terminal, with an emulator for its screen.
type terminal struct {
	t        testing.TB
	command  *exec.Cmd
	keyboard *os.File
	cooked   *term.State
	exited   chan struct{}
	changed  chan struct{}

	mutex    sync.Mutex
	emulator *vt.Emulator
	received strings.Builder
}

// open starts a command line in an empty folder, in an 80×24 terminal with a
// dark background. The line may start with variables, and may be any shell command.
func open(t testing.TB, line string, prepare ...func(*vt.Emulator)) *terminal {
	t.Helper()
	keyboard, tty, err := pty.Open()
	if err != nil {
		t.Fatal(err)
	}
	s := &terminal{
		t: t, command: exec.Command("sh", "-c", "exec env "+line), keyboard: keyboard,
		emulator: vt.NewEmulator(80, 24), exited: make(chan struct{}), changed: make(chan struct{}, 1),
	}
	for _, change := range prepare {
		change(s.emulator)
	}
	s.resize(s.emulator.Width(), s.emulator.Height())
	s.cooked, _ = term.GetState(int(keyboard.Fd()))
	s.command.Dir = t.TempDir()
	s.command.Env = []string{"TERM=xterm-256color", "COLORTERM=truecolor", "LANG=C.UTF-8", "PATH=" + searchPath()}
	s.command.Stdin, s.command.Stdout, s.command.Stderr = tty, tty, tty
	s.command.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := s.command.Start(); err != nil {
		t.Fatal(err)
	}
	tty.Close()
	go func() { _, _ = io.Copy(keyboard, s.emulator) }() // its answers to queries
	go func() {
		_, _ = io.Copy(s, keyboard)
		_ = s.command.Wait()
		close(s.exited)
	}()
	t.Cleanup(func() {
		_ = s.command.Process.Kill()
		keyboard.Close()
	})
	return s
}

func searchPath() string {
	return filepath.Dir(binary) + string(os.PathListSeparator) + os.Getenv("PATH")
}

// Write receives the program's output.
func (s *terminal) Write(output []byte) (int, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.received.Write(output)
	select {
	case s.changed <- struct{}{}:
	default:
	}
	return s.emulator.Write(output)
}

func (s *terminal) screen() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.emulator.String()
}

func (s *terminal) output() string {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.received.String()
}

func (s *terminal) resize(width, height int) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.emulator.Resize(width, height)
	if err := pty.Setsize(s.keyboard, &pty.Winsize{Cols: uint16(width), Rows: uint16(height)}); err != nil {
		s.t.Fatal(err)
	}
}

func (s *terminal) press(keys ...string) *terminal {
	_, _ = s.keyboard.WriteString(strings.Join(keys, ""))
	return s
}

// point sends a mouse button, 0 for a click and 65 for the wheel, at some text.
func (s *terminal) point(button int, text string) *terminal {
	s.t.Helper()
	before, _, _ := strings.Cut(s.sees(text).screen(), text)
	column, row := len([]rune(before[strings.LastIndex(before, "\n")+1:])), strings.Count(before, "\n")
	return s.press(fmt.Sprintf("\x1b[<%d;%d;%dM", button, column+1, row+1))
}

func (s *terminal) waitFor(what string, happened func() bool) *terminal {
	s.t.Helper()
	for deadline := time.After(patience); !happened(); {
		select {
		case <-s.changed:
		case <-deadline:
			s.t.Fatalf("waited in vain for %s on\n%s", what, s.screen())
		}
	}
	return s
}

func (s *terminal) sees(texts ...string) *terminal {
	s.t.Helper()
	for _, text := range texts {
		s.waitFor(text, func() bool { return strings.Contains(s.screen(), text) })
	}
	return s
}

func (s *terminal) loses(text string) *terminal {
	s.t.Helper()
	return s.waitFor("the end of "+text, func() bool { return !strings.Contains(s.screen(), text) })
}

// receives waits for bytes that do not show on the screen.
func (s *terminal) receives(sequence string) *terminal {
	s.t.Helper()
	return s.waitFor(fmt.Sprintf("%q", sequence), func() bool { return strings.Contains(s.output(), sequence) })
}

// exitsCleanly checks the exit status, and that the terminal is as it was.
func (s *terminal) exitsCleanly(status int) {
	s.t.Helper()
	select {
	case <-s.exited:
	case <-time.After(patience):
		s.t.Fatalf("still running on\n%s", s.screen())
	}
	state, _ := term.GetState(int(s.keyboard.Fd()))
	mouse := strings.LastIndex(s.output(), "\x1b[?1002h") > strings.LastIndex(s.output(), "\x1b[?1002l")
	if got := s.command.ProcessState.ExitCode(); got != status || s.emulator.IsAltScreen() || s.emulator.CursorHidden() || mouse || *state != *s.cooked {
		s.t.Errorf("status %d (want %d), alternate screen %v, hidden cursor %v, mouse %v, raw %v",
			got, status, s.emulator.IsAltScreen(), s.emulator.CursorHidden(), mouse, *state != *s.cooked)
	}
}
