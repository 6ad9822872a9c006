package serve

import (
	"bufio"
	"context"
	"crypto/ed25519"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"golang.org/x/crypto/ssh"

	"loadline/store"
	"loadline/ui/internal/cli"
)

// These are the limits that the built program's tests cannot wait for.

func ok(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

var key, _ = ssh.NewSignerFromKey(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)))

// start serves an empty desk to one person until stop is called.
func start(t *testing.T, change func(*limits)) (s *server, address string, stop func() error) {
	folder := t.TempDir()
	asked := cli.Serving{TeamFile: filepath.Join(folder, "team.toml"), Sessions: 10, Idle: time.Hour, Log: io.Discard}
	line := strings.TrimSpace(string(ssh.MarshalAuthorizedKey(key.PublicKey())))
	ok(t, os.WriteFile(asked.TeamFile, fmt.Appendf(nil, "people.one.keys = [%q]", line), 0o600))
	s, err := newServer(store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), time.Now), asked)
	ok(t, err)
	change(&s.limits)
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	ok(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error, 1)
	go func() {
		stopped <- s.serve(ctx, listener)
		close(stopped)
	}()
	stop = func() error { cancel(); return <-stopped }
	t.Cleanup(func() { _ = stop() })
	return s, listener.Addr().String(), stop
}

func connect(t *testing.T, address string) net.Conn {
	conn, err := net.Dial("tcp", address)
	ok(t, err)
	t.Cleanup(func() { _ = conn.Close() })
	ok(t, conn.SetDeadline(time.Now().Add(time.Minute))) // It only ends a test that would hang.
	return conn
}

func logIn(t *testing.T, conn net.Conn) *ssh.Client {
	config := &ssh.ClientConfig{Auth: []ssh.AuthMethod{ssh.PublicKeys(key)}, HostKeyCallback: ssh.InsecureIgnoreHostKey()}
	c, channels, requests, err := ssh.NewClientConn(conn, "", config)
	ok(t, err)
	return ssh.NewClient(c, channels, requests)
}

func TestAConnectionThatStartsNoSessionIsClosed(t *testing.T) {
	_, address, _ := start(t, func(l *limits) { l.handshake = 2 * time.Second })
	working, err := logIn(t, connect(t, address)).NewSession()
	ok(t, err)
	in, err := working.StdinPipe()
	ok(t, err)
	ok(t, working.Start("rate -"))

	if _, err := io.ReadAll(connect(t, address)); err != nil {
		t.Errorf("a silent connection: %v", err)
	}
	ok(t, in.Close())
	if _, exited := working.Wait().(*ssh.ExitError); !exited { //nolint:errorlint // It is not wrapped.
		t.Error("the connection that had a session was closed too")
	}
}

func TestOnlySoManyConnectionsMayWait(t *testing.T) {
	_, address, _ := start(t, func(l *limits) { l.waitingFromOne = 2 })
	for n, want := range []string{"SSH-2.0-Loadline\r\n", "SSH-2.0-Loadline\r\n", ""} {
		if greeting, _ := bufio.NewReader(connect(t, address)).ReadString('\n'); greeting != want {
			t.Errorf("connection %d is greeted with %q", n+1, greeting)
		}
	}
}

func TestAClientThatReadsNothingDoesNotHoldUpTheStop(t *testing.T) {
	s, address, stop := start(t, func(l *limits) { l.grace = 10 * time.Millisecond })
	session, err := logIn(t, connect(t, address)).NewSession()
	ok(t, err)
	out, err := session.StdoutPipe()
	ok(t, err)
	const cargo = `{"coverages": [{"class": "motor-truck-cargo", "method": "per-vehicle", ` +
		`"limit": 60000, "vehicles": 7, "commodity_class": 3}]}` + "\n"
	session.Stdin = strings.NewReader(strings.Repeat(cargo, 20_000))
	ok(t, session.Start("rate - --json"))
	_, err = io.CopyN(io.Discard, out, 3<<20) // More than SSH lets it send ahead, and far from all.
	ok(t, err)

	ok(t, stop())
	if len(s.sessions.all()) > 0 {
		t.Error("the session was still running")
	}
}
