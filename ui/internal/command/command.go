// Package command is the command line: a file for each command.
package command

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"loadline/rating/quote"
	"loadline/ui/internal/mishap"
	"loadline/ui/internal/office"
)

// A World is all that a command can reach, besides files.
type World struct {
	In          io.Reader
	Out, Err    io.Writer
	Getenv      func(string) string
	Now         func() time.Time
	Workstation func(*office.Office) error
}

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
	db, tablesDir string
	// started is set once cobra has accepted the command line. Any error before that is one of usage.
	started bool
}

// Run carries out a command line and returns the exit code.
func Run(args []string, world World) int {
	a := &app{World: world}
	root := a.root()
	root.SetArgs(append([]string{}, args...)) // cobra takes nil to mean the process's own
	ran := root
	err := mishap.Guard(func() (err error) {
		ran, err = root.ExecuteC()
		if err != nil && !a.started {
			return usageError{err}
		}
		return err
	})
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

// sayf writes a message to standard error. Every message goes through here, since
// any may echo a file's name or a value that holds control sequences.
func (a *app) sayf(format string, args ...any) {
	fmt.Fprintln(a.Err, harmlessLines(fmt.Sprintf(format, args...)))
}

// print writes a result for a person to standard output.
func (a *app) print(text string) error {
	_, err := io.WriteString(a.Out, harmlessLines(text))
	return unwritten(err)
}

func harmlessLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = quote.Harmless(line)
	}
	return strings.Join(lines, "\n")
}

// unwritten explains a failure to write to standard output.
func unwritten(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("the results could not be written: %w", cause(err))
}
