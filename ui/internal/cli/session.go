package cli

import (
	"errors"
	"fmt"
	"slices"

	"loadline/store"

	"github.com/spf13/cobra"
)

// A Session is a person's command on a desk that is being served.
type Session struct {
	Service *store.Service
	Who     store.Person
	// Failed is told of the error that the command ends with.
	Failed func(error)
	// Fetching gives the line that copies a file from the person's folder to their own computer.
	Fetching func(name string) string
}

// sayHowToFetch follows the news that a file has been written, which over SSH is not yet on the person's own computer.
func (a *app) sayHowToFetch(path string) {
	if a.Session == nil || a.Session.Fetching == nil {
		return
	}
	if name, err := a.Files.Whole(path); err == nil {
		a.sayf("It is in your folder on the server. To fetch it, run: %s", a.Session.Fetching(name))
	}
}

// What reaches past the served desk is only for whoever has a shell on the server.
var (
	localCommands = []string{"serve", "backup", "restore", "demo"}
	localFlags    = []string{"db", "tables"}
)

// admit refuses what a session may not run, and takes it out of the help.
func (a *app) admit(root *cobra.Command, args []string) error {
	if a.Session == nil {
		return nil
	}
	command, _, err := root.Find(args)
	if err != nil {
		return usagef("%w\nThis desk has no shell: it runs only Loadline's own commands.", err)
	}
	if slices.Contains(localCommands, command.Name()) {
		return fmt.Errorf("%s is refused over SSH; ask whoever looks after the server to run it there", command.Name())
	}
	for _, command := range root.Commands() {
		command.Hidden = command.Hidden || slices.Contains(localCommands, command.Name())
	}
	for _, name := range localFlags {
		flag := root.PersistentFlags().Lookup(name)
		flag.Hidden, flag.Value = true, refusedFlag{}
	}
	return nil
}

// A refusedFlag takes no value, so that no command can come to see one.
type refusedFlag struct{}

func (refusedFlag) String() string { return "" }
func (refusedFlag) Type() string   { return "string" }
func (refusedFlag) Set(string) error {
	return errors.New("it is refused over SSH, where the desk and the tables are the server's")
}
