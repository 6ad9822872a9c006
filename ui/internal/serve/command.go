package serve

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strings"

	"github.com/anmitsu/go-shlex"

	"loadline/store"
	"loadline/ui/internal/cli"
	"loadline/ui/internal/tui"
	"loadline/ui/internal/tui/shell"
)

// The advice suits sh and PowerShell alike. Windows PowerShell drops double quotation marks that are inside an argument.
var errOpenQuotation = errors.New("the command has a quotation mark that is not closed. ssh takes off one layer of them, " +
	`so write a text as "'two words'", and an apostrophe as "it\'s"`)

// command runs the session's command line. An empty one opens the workstation, as on a desk of one's own.
func (n *session) command() (int, error) {
	args, err := shlex.Split(n.client.RawCommand(), true)
	if err != nil {
		return 0, errOpenQuotation
	}
	if len(args) > 0 && args[0] == "loadline" { // As the help writes it.
		args = args[1:]
	}
	switch {
	case len(args) == 0:
		n.logAction("workstation")
	case args[0] == "scp":
		return 0, errors.New("this scp is an old one, which needs a shell; use sftp")
	default:
		n.logAction(args[0])
	}
	terminal := n.sizes != nil
	return cli.Run(args, cli.World{
		In: n.in, Out: activityWriter{n, n.client}, Err: n.client.Stderr(),
		Terminal: cli.Terminal{In: terminal, Out: terminal, Err: terminal},
		Getenv:   func(string) string { return "" }, Now: n.desk.Now,
		Files: n.folder.FS(), Workstation: n.workstation,
		Session: &cli.Session{Service: n.desk, Who: n.who, Failed: n.logFailure, Fetching: n.address(n.client.LocalAddr()).Fetching},
	}), nil
}

func (n *session) workstation(desk *store.Service) error {
	err := tui.RunRemote(desk, shell.Remote{
		Who: n.who, Files: n.folder.FS(), Server: n.address(n.client.LocalAddr()),
		Keys: n.in, Screen: n.client, Sizes: n.sizes, Getenv: n.getenv,
		Changes: n.changes.Load, Trouble: func() string { return n.troubleFor(n.who) },
	})
	n.logAction("workstation closed")
	why := context.Cause(n.ended)
	if err == nil && why != nil {
		return fmt.Errorf("%w. Any unsaved work is kept as a draft", why)
	}
	return err
}

// getenv reads what the client has sent of its environment.
func (n *session) getenv(name string) (value string) {
	for _, variable := range n.client.Environ() {
		if rest, found := strings.CutPrefix(variable, name+"="); found {
			value = rest
		}
	}
	return value
}

// address is what a person types to reach the server: the name that it was given, or else the address that they came to.
func (s *server) address(reached net.Addr) (at shell.Address) {
	at.Host, at.Port, _ = net.SplitHostPort(reached.String())
	if host, port, err := net.SplitHostPort(s.asked.Host); err == nil {
		at.Host, at.Port = host, port
	} else if s.asked.Host != "" {
		at.Host = s.asked.Host
	}
	return at
}
