package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"loadline/store"
)

func (a *app) serveCommand() *cobra.Command {
	asked := Serving{Log: a.Err}
	command := &cobra.Command{
		Use:   "serve",
		Short: "Serve this desk to a team, over SSH",
		Long: `Serves the desk until it is stopped. People need only ssh, and their key says who
they are: the team file lists them, with their authority. If there is no team file,
this writes one to fill in. A change to it applies at once.`,
		Example: `  loadline serve --listen :2222
  ssh -p 2222 HOST
  ssh -p 2222 HOST list --json
  ssh -p 2222 HOST export 142 -o ridge.pdf
  sftp -P 2222 HOST:ridge.pdf .`,
		Args:              takes(),
		ValidArgsFunction: cobra.NoFileCompletions,
		PreRun:            func(*cobra.Command, []string) { a.serving = true },
		RunE: a.onDesk(func(o *store.Service, _ []string) error {
			if err := cmp.Or(asked.check(), o.FindTables()); err != nil {
				return err
			}
			asked.TeamFile = cmp.Or(asked.TeamFile, filepath.Join(filepath.Dir(o.DeskFile()), "team.toml"))
			return a.Serve(o, asked)
		}),
	}
	flags := command.Flags()
	flags.StringVar(&asked.Listen, "listen", "127.0.0.1:2222", "the `ADDRESS` and port to listen on")
	flags.StringVar(&asked.TeamFile, "team", "", "the team's `FILE` (default team.toml, beside the desk)")
	flags.StringVar(&asked.Host, "host", "", "the `NAME` or NAME:PORT by which people reach it")
	flags.IntVar(&asked.Sessions, "sessions", 100, "the most sessions, `N`, that may be open at once")
	flags.DurationVar(&asked.Idle, "idle", 4*time.Hour, "close a session after this `TIME` without a key")
	for _, flag := range []string{"listen", "host", "sessions", "idle"} {
		completeWith(command, flag)
	}
	return command
}

// Serving is what is asked of serve.
type Serving struct {
	Listen, TeamFile, Host string
	Sessions               int
	Idle                   time.Duration
	Log                    io.Writer
}

func (s Serving) check() error {
	switch {
	case !strings.Contains(s.Listen, ":"):
		return usagef("--listen is %q; give an address and a port, as 127.0.0.1:2222, or :2222 for every network", s.Listen)
	case s.Sessions < 1:
		return usagef("--sessions is %d; it must be 1 or more", s.Sessions)
	case s.Idle < time.Second:
		return usagef("--idle is %s; give a second or more, as 30m or 8h", s.Idle)
	}
	return nil
}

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
