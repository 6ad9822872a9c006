// Package serve shares a desk with a team over SSH. Each session is a workstation, a command or sftp.
package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"net"
	"os"
	"os/signal"
	"path/filepath"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/charmbracelet/ssh"
	"github.com/charmbracelet/wish"
	gossh "golang.org/x/crypto/ssh"

	"loadline/store"
	"loadline/store/team"
	"loadline/tables/text"
	"loadline/ui/internal/cli"
	"loadline/ui/internal/files"
)

// A server is what the sessions of one desk share.
type server struct {
	desk        *store.Service
	team        *team.File
	asked       cli.Serving
	limits      limits
	log         *log.Logger
	connections connectionSet
	sessions    sessionSet
	trouble     trouble
	// changes goes up whenever a workstation may have something new to show.
	changes atomic.Int64
}

// Run serves a desk until the program is told to stop, and returns once every draft is saved.
func Run(desk *store.Service, asked cli.Serving) error {
	signalled, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	defer stop()
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // A log that nobody reads any more must not end the sessions.
	s, err := newServer(desk, asked)
	if err != nil {
		return err
	}
	listening := net.ListenConfig{KeepAliveConfig: keepAlive}
	listener, err := listening.Listen(signalled, "tcp", asked.Listen)
	if err != nil {
		return fmt.Errorf("%w\nGive another address or port with --listen", err)
	}
	defer listener.Close()
	return s.serve(signalled, listener)
}

// stopSignals leaves out a hang-up that is being ignored, as under nohup. Asking to be told of it would undo that.
func stopSignals() []os.Signal {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	return signals
}

func newServer(desk *store.Service, asked cli.Serving) (s *server, err error) {
	s = &server{desk: desk, asked: asked, limits: usualLimits, log: log.New(asked.Log, "", log.LstdFlags)}
	if _, err := desk.Recent(); err != nil {
		return nil, err
	}
	if err := os.MkdirAll(s.besideDesk("."), 0o700); err != nil {
		return nil, fmt.Errorf("the desk's folder cannot be made: %w", err)
	}
	if _, err := os.Stat(asked.TeamFile); errors.Is(err, fs.ErrNotExist) {
		if err := files.Computer.WriteFile(asked.TeamFile, []byte(team.Template), false); err != nil {
			return nil, err
		}
		s.log.Printf("Wrote a team file, %s.", asked.TeamFile)
	}
	if s.team, err = team.Open(asked.TeamFile); err != nil {
		return nil, err
	}
	desk.UseTeam(s.team)
	return s, nil
}

// besideDesk names a file in the desk's folder.
func (s *server) besideDesk(name string) string {
	return filepath.Join(filepath.Dir(s.desk.DeskFile()), name)
}

func (s *server) serve(ctx context.Context, listener net.Listener) error {
	hostKey := s.besideDesk("host_key")
	sshServer, err := wish.NewServer(wish.WithHostKeyPath(hostKey), wish.WithVersion("Loadline"), s.keysOnly, s.sessionsOnly)
	if err != nil {
		return fmt.Errorf("the host key %s cannot be used: %w", hostKey, files.Cause(err))
	}
	s.logStart(listener.Addr(), sshServer.HostSigners[0].PublicKey())
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	go s.every(ctx, time.Second, s.followTeam())
	go s.every(ctx, time.Second, s.watchForUnusedTables)
	go s.every(ctx, time.Second/2, s.countChanges())
	go s.every(ctx, 10*time.Minute, s.warmAndBackUp)

	failed := make(chan error, 1)
	go func() { failed <- sshServer.Serve(listener) }()
	select {
	case <-ctx.Done():
	case err = <-failed:
	}
	_ = listener.Close()
	s.sessions.close(s.limits.stopping)
	// A client hangs up by itself once its last session has ended, and would complain if this side were first.
	parting, parted := context.WithTimeout(context.Background(), time.Second)
	defer parted()
	_ = sshServer.Shutdown(parting)
	_ = sshServer.Close()
	s.log.Print("Stopped.")
	return err
}

func (s *server) logStart(listening net.Addr, hostKey ssh.PublicKey) {
	people, _ := s.team.Current()
	s.log.Printf("Serving %s on %s, to %s. Ctrl+c stops it.", inFull(s.desk.DeskFile()), listening, teamSize(people))
	s.log.Print(s.tablesInUse())
	s.log.Printf("The host key, which ssh asks each person to confirm once, is %s.", gossh.FingerprintSHA256(hostKey))
	at := s.address(listening)
	ip := net.ParseIP(at.Host)
	switch {
	case ip.IsUnspecified():
		at.Host, _ = os.Hostname()
	case ip.IsLoopback():
		s.log.Printf("Only this computer can connect. For others, start it with --listen :%s.", at.Port)
	}
	if people.Size() == 0 {
		_, _ = io.WriteString(s.asked.Log, fmt.Sprintf(firstKey, s.asked.TeamFile))
	}
	s.log.Printf("To open the workstation: ssh -p %s %s", at.Port, at.Host)
}

// tablesInUse says what quotes are rated on.
func (s *server) tablesInUse() string {
	dir := inFull(s.desk.TablesDir)
	if _, err := s.desk.Library(); err != nil {
		return fmt.Sprintf("Nothing is rated until the tables in %s are mended: %s", dir, oneLine(err))
	}
	if entries, _ := os.ReadDir(dir); len(entries) == 0 {
		return fmt.Sprintf("There are no company tables in %s, so the manuals are used as published.", dir)
	}
	return fmt.Sprintf("Rating with the company's tables in %s.", dir)
}

// inFull gives a path for the log, whose reader does not know where the server was started.
func inFull(path string) string {
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

const firstKey = `
Nobody can connect yet. Add these lines to %s, with your
own public key: the one line in ~/.ssh/id_ed25519.pub, which ssh-keygen makes.
They apply as soon as they are saved.

  [people.manager]
  name = "Your name"
  keys = ["ssh-ed25519 AAAA..."]
  authority = "manager"

`

func teamSize(people *team.Team) string {
	return "a team of " + text.Counted(people.Size(), "member")
}
