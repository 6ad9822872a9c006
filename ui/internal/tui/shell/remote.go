package shell

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"

	"loadline/store"
	"loadline/tables/text"
	"loadline/ui/internal/files"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/paint"
	"loadline/ui/internal/tui/widget"
)

// A Remote is someone's terminal at the far end of a connection. Nothing about it is the process's own.
type Remote struct {
	Who    store.Person
	Files  files.FS
	Server Address
	// Keys is what the terminal sends. The workstation closes when it ends.
	Keys   io.Reader
	Screen io.Writer
	// Sizes gives the window's size, and then each change to it.
	Sizes  <-chan tea.WindowSizeMsg
	Getenv func(string) string
	// Changes goes up whenever there may be something new on the desk.
	Changes func() int64
	// Trouble is what the person should know is amiss with the server, if anything.
	Trouble func() string
}

// remote is what an app keeps of a Remote.
type remote struct {
	Remote
	painter *paint.Painter
	// told is the last of the Trouble.
	told   string
	polled polled
}

// polled is how things stood at a poll.
type polled struct {
	changes int64
	top     Screen
	events  int
}

// RunRemote is Run for one session of a server.
func RunRemote(desk *store.Service, r Remote, open func(*App) Screens) error {
	painter := paint.Start(r.Screen, framesASecond)
	defer painter.Stop() // Last, since it waits on the connection, which the draft must not.
	a, err := New(desk, r.Who, remoteTheme(r.Getenv), terminalClipboard{painter}, open)
	if err != nil {
		return err
	}
	a.Files, a.Server = r.Files, r.Server
	a.remote = &remote{Remote: r, painter: painter}
	a.InVSCode = r.Getenv("TERM_PROGRAM") == "vscode"
	return a.run(context.Background(), input.NewReader(r.Keys), r.Sizes,
		tea.WithInput(nil), tea.WithOutput(io.Discard), tea.WithoutRenderer())
}

func remoteTheme(getenv func(string) string) widget.Theme {
	renderer, term := lipgloss.NewRenderer(io.Discard), getenv("TERM")
	switch {
	case getenv("NO_COLOR") != "", term == "", term == "dumb", strings.HasPrefix(term, "vt"):
		renderer.SetColorProfile(termenv.Ascii)
	case term == "xterm", term == "linux", term == "screen", term == "ansi":
		renderer.SetColorProfile(termenv.ANSI)
	default:
		renderer.SetColorProfile(termenv.ANSI256)
	}
	return widget.NewTheme(renderer, term == "dumb")
}

// mayHaveNews reports whether a poll could find anything. It also says, once, what has gone wrong on the server.
func (a *App) mayHaveNews() bool {
	r := a.remote
	if r == nil {
		return true
	}
	was := r.polled
	r.polled = (polled{r.Changes(), a.Top(), a.working.handled})
	if r.polled == was {
		return false
	}
	if trouble := r.Trouble(); trouble != r.told {
		r.told = trouble
		if trouble != "" {
			a.Warn(text.Capitalized(trouble))
		}
	}
	return true
}

// dailyBackup is the workstation's to make, unless a server does that for everyone.
func (a *App) dailyBackup() error {
	if a.Desk.HasTeam() {
		return nil
	}
	return a.Desk.DailyBackup()
}

// An Address is where a person's own computer finds the server.
type Address struct{ Host, Port string }

// awkward are the characters that some shell, or sftp itself, would not take as part of a name.
var awkward = regexp.MustCompile(`[^\pL\pN_./-]`)

// Fetching is the command that copies a file from the person's folder to their own computer. No way of quoting
// a name suits sh, PowerShell and sftp alike, so each awkward character is written as sftp's wildcard.
func (s Address) Fetching(name string) string {
	source := s.remote() + awkward.ReplaceAllString(filepath.ToSlash(name), "?")
	if strings.ContainsAny(source, "?[") {
		source = `"` + source + `"`
	}
	return fmt.Sprintf("sftp -P %s %s .", s.Port, source)
}

func (s Address) Sending() string {
	return fmt.Sprintf("sftp -P %s %s", s.Port, strings.TrimSuffix(s.remote(), ":"))
}

func (s Address) remote() string {
	if strings.Contains(s.Host, ":") {
		return "[" + s.Host + "]:"
	}
	return s.Host + ":"
}
