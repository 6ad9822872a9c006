// Package shell runs the screens of the workstation: it keeps their stack, hands them keys, draws them, does their slow work
// in the background, and has the dialogs that they share.
package shell

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/rating"
	"loadline/store"
	"loadline/store/crashlog"
	"loadline/ui/internal/files"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// The smallest window that the screens can be read in.
const LeastWidth, LeastHeight = 72, 20

// App is the root model: a stack of screens, of which the top one has the keys.
type App struct {
	Desk  *store.Service
	Who   store.Person
	Files files.FS
	// remote is nil on the person's own computer.
	remote *remote
	// Server is where a person on a server finds it from their own computer.
	Server Address
	// Open opens the screens that the caller cannot import.
	Open  Screens
	Home  Home
	Stack []Screen
	background

	Theme         widget.Theme
	Width, Height int
	// Frame is what was last drawn.
	Frame   []widget.Line
	painted string
	// unchanged is set by a message that leaves the frame as it was.
	unchanged bool
	remark    remark
	working   working
	dragging  func(x int)

	// LastFolder is where a schedule was last read from.
	LastFolder string
	Clipboard  clipboard
	input      *input.Reader
	InVSCode   bool
	writes     sync.WaitGroup
	// Crash is a panic of a screen or of its background work, which ends the program.
	Crash error
}

// A remark stays above the footer until the next key.
type remark struct {
	text string
	ink  widget.Ink
}

// New makes the app for one terminal. It takes the theme and the clipboard of that terminal, which need not be the process's own.
func New(desk *store.Service, who store.Person, theme widget.Theme, clipboard clipboard, open func(*App) Screens) (*App, error) {
	settings, _ := desk.Settings() // The list tells of any fault in them.
	theme.Choose(settings.Theme)
	a := &App{Desk: desk, Who: who, Theme: theme, Clipboard: clipboard}
	a.Timer = func(d time.Duration, msg tea.Msg) tea.Cmd { return tea.Tick(d, func(time.Time) tea.Msg { return msg }) }
	if desk.SampleFolder != "" {
		a.LastFolder = desk.SampleFolder
		a.Say("A broker's made-up e-mail is waiting: press i, and then enter.")
	}
	a.Open = open(a)
	var err error
	a.Home, err = a.Open.Home()
	a.Stack = []Screen{a.Home}
	return a, err
}

// Top is the screen that has the keys.
func (a *App) Top() Screen { return a.Stack[len(a.Stack)-1] }

// Push opens a screen over the others.
func (a *App) Push(s Screen) { a.Stack = append(a.Stack, s) }

// Close removes a screen, and any above it.
func (a *App) Close(s Screen) {
	if at := slices.Index(a.Stack, s); at > 0 {
		for _, gone := range a.Stack[at:] {
			gone.Closed()
		}
		a.Stack = a.Stack[:at]
		if !s.Floats() {
			a.Top().Shown()
		}
	}
}

// Say shows a passing remark.
func (a *App) Say(text string) { a.remark = remark{text, widget.Plain} }

// Done says that something was done.
func (a *App) Done(text string) { a.remark = remark{"✓ " + text, widget.Good} }

// Warn shows a remark that should not be missed.
func (a *App) Warn(text string) { a.remark = remark{text, widget.Warning} }

// Remark is the text of the remark that is showing, if any.
func (a *App) Remark() string { return a.remark.text }

// Refuse tells why something was not done.
func (a *App) Refuse(err error) { a.remark = remark{"✗ " + Sentence(err), widget.Bad} }

// Init starts the work that the first frame need not wait for.
func (a *App) Init() tea.Cmd {
	return func() tea.Msg { return Call(a.start) }
}

func (a *App) start() {
	a.Home.Start()
	a.backUp()
	a.keepPolling()
}

func (a *App) backUp() {
	Later(a, func() (struct{}, error) {
		rating.Classes() // Reads the wording now, and not at the first n.
		return struct{}{}, a.dailyBackup()
	}, func(_ struct{}, err error) {
		if err != nil {
			a.Warn("Today's backup could not be made: " + err.Error())
		}
	})
}

// PollInterval is how often the top screen looks for what has changed on the desk.
const PollInterval = 2 * time.Second

func (a *App) keepPolling() {
	a.After(PollInterval, func() {
		a.unchanged = a.scans > 0 || !a.mayHaveNews()
		if !a.unchanged {
			a.Top().Poll()
		}
		a.keepPolling()
	})
}

// Update also draws, so that every panic of the screens' comes to one place.
func (a *App) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	err := crashlog.Guard(func() error {
		a.unchanged = false
		a.receive(msg)
		a.watchWork()
		if !a.unchanged {
			a.draw()
		}
		return nil
	})
	a.Crash = errors.Join(a.Crash, err)
	if a.Crash != nil {
		return a, tea.Quit
	}
	cmds := a.cmds
	a.cmds = nil
	return a, tea.Batch(cmds...)
}

// View returns what Update drew.
func (a *App) View() string { return a.painted }

func (a *App) tooSmall() bool { return a.Width < LeastWidth || a.Height < LeastHeight }

func (a *App) draw() {
	if a.tooSmall() {
		a.Frame = widget.Fill(widget.Plain.Wrap(fmt.Sprintf(
			"Please make this window larger: Loadline needs %d columns by %d lines, and it is %d by %d. Your work is safe.",
			LeastWidth, LeastHeight, a.Width, a.Height), a.Width), a.Height)
	} else {
		a.Frame = append(a.layers(len(a.Stack)-1), a.footer())
	}
	for y, line := range a.Frame {
		a.Frame[y] = line.Clip(a.Width)
	}
	a.painted = a.Theme.Paint(a.Frame)
	if a.remote != nil {
		a.remote.painter.Show(a.painted, a.Width, a.Height)
	}
}

// layers draws a screen of the stack, over those below it if it floats.
func (a *App) layers(at int) []widget.Line {
	s, height := a.Stack[at], a.Height-1
	var remarked []widget.Line
	if at == len(a.Stack)-1 && a.remark.text != "" {
		remarked = widget.Indent(1, widget.AtMost(a.remark.ink.Wrap(a.NamingKeys(a.remark.text), a.Width-2), 4, a.Width-2))
	}
	lines := s.View(a.Width, height)
	if s.Floats() {
		for a.Stack[at].Floats() { // One box at a time: another behind it would show round its edges.
			at--
		}
		lines = widget.Over(a.layers(at), lines, a.Width)
	}
	return append(widget.Fill(lines, height-len(remarked)), remarked...)
}

// Back is the key that leaves a screen.
func (a *App) Back(s Screen) widget.Action {
	return widget.Key("esc", "back", func() { a.Close(s) }).As("esc").Foot("")
}
