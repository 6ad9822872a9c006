// Package cli is the command line: a file for each command.
package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"loadline/store"
	"loadline/store/crashlog"
	"loadline/ui/internal/files"
)

// A World is all that a command can reach.
type World struct {
	In          io.Reader
	Out, Err    io.Writer
	Terminal    Terminal
	Getenv      func(string) string
	Now         func() time.Time
	Files       files.FS
	Workstation func(*store.Service) error
	// Serve serves a desk to a team until the program is told to stop.
	Serve func(desk *store.Service, asked Serving) error
	// Session is nil unless the command came over SSH.
	Session *Session
}

// Terminal says which of the standard streams are a terminal.
type Terminal struct{ In, Out, Err bool }

// The exit codes.
const (
	exitDone = iota
	exitProblem
	exitUsage
)

// A usageError is a command line that makes no sense, as against a problem with what it names.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// An app is one run of the program.
type app struct {
	World
	who           store.Person
	db, tablesDir string
	// started is set once cobra has accepted the command line. Any error before that is one of usage.
	started bool
	// serving is set for the command serve.
	serving bool
}

// Run carries out a command line and returns the exit code.
func Run(args []string, world World) int {
	a := &app{World: world}
	if a.Session != nil {
		a.who = a.Session.Who
	}
	root := a.root()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean the process's own
	ran := root
	err := crashlog.Guard(func() (err error) {
		if err = a.admit(root, args); err != nil {
			return err
		}
		ran, err = root.ExecuteC()
		if err != nil && !a.started {
			return usageError{err}
		}
		return err
	})
	if err != nil && a.Session != nil {
		a.Session.Failed(err)
	}
	switch {
	case err == nil, pipeClosed(err):
		return exitDone
	case errors.As(err, new(usageError)):
		a.sayf("loadline: %s\nSee '%s --help'.", strings.TrimSpace(err.Error()), ran.CommandPath())
		return exitUsage
	}
	a.sayf("loadline: %v", err)
	return exitProblem
}

// runs makes a command's work into what cobra calls.
func (a *app) runs(work func(args []string) error) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, args []string) error {
		// An unset shell variable must not send a script to the user's own desk.
		for _, name := range []string{"db", "tables"} {
			if flag := command.Flag(name); flag.Changed && flag.Value.String() == "" {
				return usagef("--%s is empty; give it a path, or leave it out", name)
			}
		}
		a.started = true
		return work(args)
	}
}
