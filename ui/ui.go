// Package ui is all that a person sees or types: the workstation and the commands.
package ui

import (
	"os"
	"time"

	"github.com/charmbracelet/x/term"

	"loadline/ui/internal/cli"
	"loadline/ui/internal/serve"
	"loadline/ui/internal/tui"
	"loadline/ui/internal/tui/faststart"
)

// Main runs the program with the arguments that follow its name, and returns its exit code.
func Main(args []string) int {
	faststart.Restore()
	return cli.Run(args, cli.World{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr,
		Terminal: cli.Terminal{In: isTerminal(os.Stdin), Out: isTerminal(os.Stdout), Err: isTerminal(os.Stderr)},
		Getenv:   os.Getenv, Now: time.Now, Workstation: tui.Run, Serve: serve.Run,
	})
}

func isTerminal(stream *os.File) bool { return term.IsTerminal(stream.Fd()) }
