package cli

import (
	"cmp"
	"io"
	"path/filepath"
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
		RunE: a.onDesk(func(desk *store.Service, _ []string) error {
			if err := cmp.Or(asked.check(), desk.FindTables()); err != nil {
				return err
			}
			asked.TeamFile = cmp.Or(asked.TeamFile, filepath.Join(filepath.Dir(desk.DeskFile()), "team.toml"))
			return a.Serve(desk, asked)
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
