package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/ssh"

	"loadline/store"
	"loadline/store/crashlog"
	"loadline/tables/text"
	"loadline/ui/internal/files"
)

var errKeyGone = errors.New("your key is no longer in the team file")

// A session is one person's workstation, command or sftp.
//
// The server ends one by ending its input, so each kind finishes as it would if its user had gone.
type session struct {
	*server
	client ssh.Session
	who    store.Person
	folder *files.Folder

	in    io.Reader
	sizes <-chan tea.WindowSizeMsg // nil without a terminal
	idle  *time.Timer
	// Calling end asks the session to finish. The reason is then the cause of ended.
	ended context.Context
	end   context.CancelCauseFunc
}

// handler runs one kind of work in each session that the SSH library hands it. The work returns the exit code.
func (s *server) handler(work func(*session) (int, error)) ssh.Handler {
	return func(client ssh.Session) {
		people, _ := s.team.Current()
		member, known := people.WithKey(client.PublicKey().Marshal())
		n := &session{server: s, client: client, who: store.Person{Login: member.Login}, sizes: windowSizes(client)}
		n.ended, n.end = context.WithCancelCause(context.Background())
		code, err := 1, errKeyGone
		if known {
			err = s.admit(n)
		}
		if err == nil {
			defer s.sessions.running.Done()
			code, err = n.run(work)
			s.sessions.remove(n) // Before the client hears, so that its next session finds the place free.
		}
		if err != nil {
			n.logFailure(err)
			n.say(err)
			code = 1
		}
		_ = client.Exit(code)
	}
}

// run does a session's work, and ends its input when it has been idle too long or is told to end.
func (n *session) run(work func(*session) (int, error)) (code int, err error) {
	c := connectionOf(n.client.Context())
	n.connections.countSession(c, 1, n.limits)
	defer n.connections.countSession(c, -1, n.limits)
	n.idle = time.AfterFunc(n.asked.Idle, func() {
		n.end(fmt.Errorf("this session was closed after %s with nothing to do", inWords(n.asked.Idle)))
	})
	defer n.idle.Stop()

	in, feed := io.Pipe()
	defer in.Close()
	n.in = in
	go func() {
		_, err := io.Copy(activityWriter{n, feed}, n.client)
		feed.CloseWithError(err)
	}()
	finished := make(chan struct{})
	defer close(finished)
	defer context.AfterFunc(n.ended, func() {
		feed.CloseWithError(context.Cause(n.ended))
		select {
		case <-finished:
		case <-time.After(n.limits.grace):
			_ = c.Close() // This frees any write that the client is not reading.
		}
	})()

	err = crashlog.Guard(func() (err error) {
		code, err = work(n)
		return err
	})
	return code, err
}

// An activityWriter passes bytes on while the session's key is in the team file, and restarts its idle timer.
type activityWriter struct {
	*session
	to io.Writer
}

func (w activityWriter) Write(data []byte) (int, error) {
	w.checkKey()
	if errors.Is(context.Cause(w.ended), errKeyGone) {
		return 0, errKeyGone
	}
	w.idle.Reset(w.asked.Idle)
	return w.to.Write(data)
}

// checkKey ends a session whose key has left the team file, or now belongs to someone else.
func (n *session) checkKey() {
	people, _ := n.team.Current()
	if member, _ := people.WithKey(n.client.PublicKey().Marshal()); member.Login != n.who.Login {
		n.end(errKeyGone)
	}
}

// windowSizes follows a session's terminal, if it has one. Only the latest size waits to be read.
func windowSizes(client ssh.Session) <-chan tea.WindowSizeMsg {
	_, windows, has := client.Pty()
	if !has {
		return nil
	}
	sizes := make(chan tea.WindowSizeMsg, 1)
	go func() {
		defer close(sizes)
		for window := range windows {
			select {
			case <-sizes:
			default:
			}
			sizes <- tea.WindowSizeMsg{Width: max(0, min(window.Width, widest)), Height: max(0, min(window.Height, tallest))}
		}
	}()
	return sizes
}

// say shows the person an error, as a command would.
func (n *session) say(err error) {
	fmt.Fprintln(n.client.Stderr(), "loadline: "+text.Harmless(err.Error()))
}

// logAction logs what a session does.
func (n *session) logAction(what string) {
	n.log.Printf("%s at %s: %s", n.who.Login, n.client.RemoteAddr(), text.Harmless(fmt.Sprintf("%.300s", what)))
}

func (n *session) logFailure(err error) { n.logAction(strings.Join(strings.Fields(err.Error()), " ")) }

// inWords writes 2h0m0s as 2h.
func inWords(d time.Duration) string {
	text := d.String()
	if d%time.Minute == 0 {
		text = strings.TrimSuffix(text, "0s")
	}
	if d%time.Hour == 0 {
		text = strings.TrimSuffix(text, "0m")
	}
	return text
}

var errStopping = errors.New("the server is stopping")

// A sessionSet holds the open sessions, and the folder of each person who has had one.
type sessionSet struct {
	sync.Mutex
	open    map[*session]bool
	folders map[string]*files.Folder
	closed  bool
	running sync.WaitGroup
}

// admit gives a session its place and its folder, if the limits allow another.
func (s *server) admit(arriving *session) (err error) {
	set, login := &s.sessions, arriving.who.Login
	set.Lock()
	defer set.Unlock()
	own := 0
	for other := range set.open {
		if other.who == arriving.who {
			own++
		}
	}
	switch {
	case set.closed:
		return errStopping
	case own >= s.limits.sessionsEach:
		return fmt.Errorf("you have %d sessions open, which is the most that one person may; close one and try again", own)
	case len(set.open) >= s.asked.Sessions:
		return fmt.Errorf("this desk has %d sessions open, which is the most that it serves; try again later", len(set.open))
	case set.open == nil:
		set.open, set.folders = map[*session]bool{}, map[string]*files.Folder{}
	}
	if set.folders[login] == nil {
		set.folders[login], err = files.OpenFolder(filepath.Join(s.besideDesk("people"), login), s.limits.folder)
		if err != nil {
			return fmt.Errorf("your folder on the server cannot be opened: %w", files.Cause(err))
		}
	}
	arriving.folder = set.folders[login]
	set.open[arriving] = true
	set.running.Add(1)
	return nil
}

func (set *sessionSet) remove(leaving *session) {
	set.Lock()
	defer set.Unlock()
	delete(set.open, leaving)
}

func (set *sessionSet) all() []*session {
	set.Lock()
	defer set.Unlock()
	return slices.Collect(maps.Keys(set.open))
}

// close ends every session, and waits for them until the timeout.
func (set *sessionSet) close(timeout time.Duration) {
	set.Lock()
	set.closed = true
	set.Unlock()
	for _, open := range set.all() {
		open.end(errStopping)
	}
	ended := make(chan struct{})
	go func() {
		set.running.Wait()
		close(ended)
	}()
	select {
	case <-ended:
	case <-time.After(timeout):
	}
}
