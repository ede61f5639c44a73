// Package cli serves every command and the explorer's flags; it is exported only
// for main, and is not meant for outside use.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/symscope/symscope/model/scenario"
	"github.com/symscope/symscope/themes"
	"github.com/symscope/symscope/tui/internal/canvas"
)

// The exit statuses.
const (
	statusDone        = 0
	statusFailed      = 1
	statusBadInput    = 2
	statusInterrupted = 130
)

// Main runs the process's command line and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	defer stop()
	status := make(chan int, 1)
	go func() {
		status <- run(ctx, os.Args[1:], &environment{stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, getenv: os.Getenv})
	}()
	// A command that is blocked on a pipe cannot see the signal, so it gets
	// only so long to clean up.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, func() { status <- statusInterrupted }) })
	return <-status
}

// environment is all that a command knows of the world outside.
type environment struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	getenv         func(string) string
	ascii          bool   // the flag
	chartsFlag     string // see [environment.charts]
}

func run(ctx context.Context, args []string, env *environment) int {
	root := newRoot(env, args...)
	root.SetArgs(append([]string{}, args...))
	err := root.ExecuteContext(ctx)
	switch input, isInput := errors.AsType[*scenario.InputError](err); {
	case ctx.Err() != nil:
		return statusInterrupted
	case err == nil, errors.Is(err, syscall.EPIPE):
		return statusDone
	case isInput && input.Offer != nil:
		env.say(strings.TrimSuffix(err.Error(), ".") + ". " + input.Offer.String())
		for _, other := range input.Offer.Others {
			env.say(other.String())
		}
		return statusBadInput
	case isInput:
		env.say(err.Error())
		return statusBadInput
	default:
		env.say(err.Error())
		return statusFailed
	}
}

// say writes one line to standard error.
func (e *environment) say(message string) {
	fmt.Fprintln(e.stderr, "symscope: "+canvas.New(0, 0, e.glyphs()).Spell(message))
}

// glyphs returns ASCII if the flag asks for it or the locale is not UTF-8.
func (e *environment) glyphs() themes.Glyphs {
	locale := strings.ToLower(cmp.Or(e.getenv("LC_ALL"), e.getenv("LC_CTYPE"), e.getenv("LANG")))
	unicode := strings.Contains(strings.ReplaceAll(locale, "-", ""), "utf8") || locale == "" && runtime.GOOS == "windows"
	if e.ascii || !unicode {
		return themes.ASCII
	}
	return themes.Unicode
}

func isTerminal(output io.Writer) bool {
	file, isFile := output.(*os.File)
	return isFile && term.IsTerminal(int(file.Fd()))
}

// styled reports whether standard output may carry colours and bold letters.
func (e *environment) styled() bool {
	return isTerminal(e.stdout) && e.getenv("NO_COLOR") == "" && e.getenv("TERM") != "dumb"
}

// interactive reports whether there is a terminal to read keys from and draw on.
func (e *environment) interactive() bool {
	keyboard, isFile := e.stdin.(*os.File)
	return isFile && isTerminal(keyboard) && isTerminal(e.stdout) && e.getenv("TERM") != "dumb"
}

func badInput(format string, args ...any) error {
	return &scenario.InputError{Reason: fmt.Sprintf(format, args...)}
}
