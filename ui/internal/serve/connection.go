package serve

import (
	"context"
	"net"
	"strings"
	"sync"
	"time"

	"github.com/charmbracelet/ssh"
	gossh "golang.org/x/crypto/ssh"

	"loadline/store/crashlog"
)

// A connection is one client's, from before it has shown a key.
type connection struct {
	net.Conn
	// refused are the fingerprints of the unknown keys that it has tried, and told is set once it has been told why.
	// Only its handshake uses them, so they need no lock.
	refused []string
	told    bool

	// The connectionSet's lock guards these. The timeout closes it if it has no session.
	channels, sessions int
	timeout            *time.Timer
}

type connectionKey struct{}

func connectionOf(ctx context.Context) *connection { return ctx.Value(connectionKey{}).(*connection) }

// keysOnly lets in whoever has a key that is in the team file, under any user name.
func (s *server) keysOnly(sshServer *ssh.Server) error {
	sshServer.ConnCallback = s.connect
	sshServer.ServerConfigCallback = func(ssh.Context) *gossh.ServerConfig { return &gossh.ServerConfig{MaxAuthTries: keysTried} }
	sshServer.PublicKeyHandler = func(ctx ssh.Context, key ssh.PublicKey) bool {
		people, _ := s.team.Current()
		_, known := people.WithKey(key.Marshal())
		if !known {
			c := connectionOf(ctx)
			c.refused = append(c.refused, gossh.FingerprintSHA256(key))
		}
		return known
	}
	// A client tries this method once all its keys are refused, so it is the place to say why. It asks nothing, and lets nobody in.
	sshServer.KeyboardInteractiveHandler = func(ctx ssh.Context, say gossh.KeyboardInteractiveChallenge) bool {
		if c := connectionOf(ctx); !c.told {
			c.told = true
			_, _ = say("", c.refusal(), nil, nil)
		}
		return false
	}
	sshServer.ConnectionFailedCallback = func(conn net.Conn, err error) {
		if _, refused := err.(*gossh.ServerAuthError); refused { //nolint:errorlint // It is not wrapped.
			s.log.Printf("Refused %s, which has no key of the team's.", conn.RemoteAddr())
		}
	}
	return nil
}

func (c *connection) refusal() string {
	text := "This Loadline desk takes keys only, and never a password. Your computer offered no key.\n"
	if len(c.refused) > 0 {
		text = "This Loadline desk takes keys only, and yours is not in its team file:\n  " + strings.Join(c.refused, "\n  ") + "\n"
	}
	return text + "Send the line in ~/.ssh/id_ed25519.pub to whoever looks after it.\n" +
		"If you have no such file, the command ssh-keygen makes it."
}

func (s *server) connect(ctx ssh.Context, conn net.Conn) net.Conn {
	c := &connection{Conn: conn}
	if !s.connections.add(c, s.limits) {
		return nil
	}
	ctx.SetValue(connectionKey{}, c)
	context.AfterFunc(ctx, func() { s.connections.remove(c) })
	return conn
}

// A connectionSet holds the open connections, and closes any that stays too long without a session.
type connectionSet struct {
	sync.Mutex
	open map[*connection]string // with the host that each is from
}

// add takes a new connection, unless too many are waiting without a session.
func (set *connectionSet) add(c *connection, most limits) bool {
	set.Lock()
	defer set.Unlock()
	host, _, _ := net.SplitHostPort(c.RemoteAddr().String())
	var waiting, fromHost int
	for other, from := range set.open {
		if other.sessions > 0 {
			continue
		}
		waiting++
		if from == host {
			fromHost++
		}
	}
	if waiting >= most.waiting || fromHost >= most.waitingFromOne {
		return false
	}
	if set.open == nil {
		set.open = map[*connection]string{}
	}
	set.open[c] = host
	c.timeout = time.AfterFunc(most.handshake, func() { _ = c.Close() })
	return true
}

func (set *connectionSet) remove(c *connection) {
	set.Lock()
	defer set.Unlock()
	c.timeout.Stop()
	delete(set.open, c)
}

// countSession counts a session that a connection starts (1) or ends (-1).
func (set *connectionSet) countSession(c *connection, by int, most limits) {
	set.Lock()
	defer set.Unlock()
	c.sessions += by
	if c.sessions > 0 {
		c.timeout.Stop()
	} else {
		c.timeout.Reset(most.handshake)
	}
}

// countChannel counts a channel that a connection opens (1) or closes (-1), and returns how many it then has.
func (set *connectionSet) countChannel(c *connection, by int) int {
	set.Lock()
	defer set.Unlock()
	c.channels += by
	return c.channels
}

// sessionsOnly offers a workstation, a command and sftp, and refuses all else that SSH can carry.
// The library refuses remote forwarding by itself, having no handler for it.
func (s *server) sessionsOnly(sshServer *ssh.Server) error {
	sshServer.Handler = s.handler((*session).command)
	sshServer.SubsystemHandlers = map[string]ssh.SubsystemHandler{"sftp": ssh.SubsystemHandler(s.handler((*session).sftp))}
	sshServer.ChannelHandlers = map[string]ssh.ChannelHandler{"session": s.channel, "default": refuseChannel}
	return nil
}

func refuseChannel(_ *ssh.Server, _ *gossh.ServerConn, channel gossh.NewChannel, _ ssh.Context) {
	_ = channel.Reject(gossh.Prohibited, "a Loadline desk forwards nothing")
}

func (s *server) channel(sshServer *ssh.Server, conn *gossh.ServerConn, channel gossh.NewChannel, ctx ssh.Context) {
	c := connectionOf(ctx)
	defer s.connections.countChannel(c, -1)
	// This limit is above that on sessions, which is met first and can explain itself.
	if s.connections.countChannel(c, 1) > 2*s.limits.sessionsEach {
		_ = channel.Reject(gossh.ResourceShortage, "this connection has too many sessions")
		return
	}
	err := crashlog.Guard(func() error {
		ssh.DefaultSessionHandler(sshServer, conn, filteredChannel{channel}, ctx)
		return nil
	})
	if err != nil {
		s.log.Print(err)
		_ = c.Close()
	}
}

// A filteredChannel passes on only the requests that a session needs. The library
// would agree to forward an agent, and keep any amount of environment.
type filteredChannel struct{ gossh.NewChannel }

const (
	mostVariables = 64
	sftpSubsystem = "\x00\x00\x00\x04sftp" // as SSH writes a text: its length first
)

func (v filteredChannel) Accept() (gossh.Channel, <-chan *gossh.Request, error) {
	channel, requests, err := v.NewChannel.Accept()
	if err != nil {
		return nil, nil, err
	}
	passed := make(chan *gossh.Request)
	go func() {
		defer close(passed)
		var variables int
		var started bool
		for request := range requests {
			var allowed bool
			switch request.Type {
			case "shell", "exec", "subsystem":
				allowed = request.Type != "subsystem" || string(request.Payload) == sftpSubsystem
				started = started || allowed
			case "pty-req":
				allowed = true
			case "window-change":
				allowed = started // The library would wait for a session to take it.
			case "env":
				variables++
				allowed = variables <= mostVariables && len(request.Payload) <= 1024
			}
			if allowed {
				passed <- request
			} else {
				_ = request.Reply(false, nil)
			}
		}
	}()
	return channel, passed, nil
}
