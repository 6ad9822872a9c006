// Package ui is all that a person sees or types: the workstation and the commands.
package ui

import (
	"os"
	"time"

	"github.com/charmbracelet/x/term"

	"loadline/ui/internal/command"
	_ "loadline/ui/internal/command/static" // for its effect on linking
	"loadline/ui/internal/quiet"
	"loadline/ui/internal/screen"
)

// Main runs the program with the arguments that follow its name, and returns its exit code.
func Main(args []string) int {
	quiet.Restore()
	return command.Run(args, command.World{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr,
		Terminal: command.Terminal{In: isTerminal(os.Stdin), Out: isTerminal(os.Stdout), Err: isTerminal(os.Stderr)},
		Getenv:   os.Getenv, Now: time.Now, Workstation: screen.Run,
	})
}

func isTerminal(stream *os.File) bool { return term.IsTerminal(stream.Fd()) }
