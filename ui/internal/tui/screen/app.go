package screen

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/store"
	"loadline/store/crashlog"
	"loadline/ui/internal/files"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/widget"
)

// The smallest window that the screens can be read in.
const leastWidth, leastHeight = 72, 20

// A screen is one thing that fills the window or floats over it.
type screen interface {
	// view draws everything above the footer.
	view(width, height int) []widget.Line
	// actions are the keys that apply just now.
	actions() []widget.Action
	// press takes a key that no action has.
	press(tea.KeyMsg)
	// typing reports whether a question mark would be text.
	typing() bool
	// floats reports whether view draws a box to lay over the screen below.
	floats() bool
	// shown is told when the screen is on top again, or the desk has changed under it.
	shown()
	// poll picks up, every few seconds while the screen is on top, what has been done elsewhere.
	poll()
	// closing writes down what would be lost, as the program ends.
	closing() error
	// closed lets go of whatever the screen holds.
	closed()
}

// base gives a screen the app, and does nothing for whatever the screen has no use for.
type base struct{ *app }

func (base) press(tea.KeyMsg) {}
func (base) typing() bool     { return false }
func (base) floats() bool     { return false }
func (base) shown()           {}
func (base) poll()            {}
func (base) closing() error   { return nil }
func (base) closed()          {}

// app is the root model: a stack of screens, of which the top one has the keys.
type app struct {
	service *store.Service
	who     store.Person
	files   files.FS
	// remote is nil on the person's own computer.
	remote *remote
	home   *home
	stack  []screen
	background

	theme         widget.Theme
	width, height int
	frame         []widget.Line
	painted       string
	// unchanged is set by a message that leaves the frame as it was.
	unchanged bool
	remark    remark
	working   working
	dragging  func(x int)

	// lastFolder is where a schedule was last read from.
	lastFolder string
	clipboard  clipboard
	input      *input.Reader
	inVSCode   bool
	writes     sync.WaitGroup
	crash      error
}

// A remark stays above the footer until the next key.
type remark struct {
	text string
	ink  widget.Ink
}

// newApp takes the theme and the clipboard of the terminal that it is for, which need not be the process's own.
func newApp(o *store.Service, who store.Person, theme widget.Theme, clipboard clipboard) (*app, error) {
	settings, _ := o.Settings() // The list tells of any fault in them.
	theme.Choose(settings.Theme)
	a := &app{service: o, who: who, theme: theme, clipboard: clipboard}
	a.timer = func(d time.Duration, msg tea.Msg) tea.Cmd { return tea.Tick(d, func(time.Time) tea.Msg { return msg }) }
	var err error
	a.home, err = newHome(a)
	a.stack = []screen{a.home}
	return a, err
}

func (a *app) top() screen { return a.stack[len(a.stack)-1] }

func (a *app) push(s screen) { a.stack = append(a.stack, s) }

// close removes a screen, and any above it.
func (a *app) close(s screen) {
	if at := slices.Index(a.stack, s); at > 0 {
		for _, gone := range a.stack[at:] {
			gone.closed()
		}
		a.stack = a.stack[:at]
		if !s.floats() {
			a.top().shown()
		}
	}
}

// Say shows a passing remark.
func (a *app) Say(text string) { a.remark = remark{text, widget.Plain} }

func (a *app) done(text string) { a.remark = remark{"✓ " + text, widget.Good} }

// refuse tells why something was not done.
func (a *app) refuse(err error) { a.remark = remark{"✗ " + sentence(err), widget.Bad} }

// Init starts the work that the first frame need not wait for.
func (a *app) Init() tea.Cmd {
	return func() tea.Msg { return call(a.home.start) }
}

const pollInterval = 2 * time.Second

func (a *app) keepPolling() {
	a.after(pollInterval, func() {
		if a.unchanged = a.sweeps > 0 || !a.mayHaveNews(); !a.unchanged {
			a.top().poll()
		}
		a.keepPolling()
	})
}

// Update also draws, so that every panic of the screens' comes to one place.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	err := crashlog.Guard(func() error {
		a.unchanged = false
		a.receive(msg)
		a.watchWork()
		if !a.unchanged {
			a.draw()
		}
		return nil
	})
	if a.crash = errors.Join(a.crash, err); a.crash != nil {
		return a, tea.Quit
	}
	cmds := a.cmds
	a.cmds = nil
	return a, tea.Batch(cmds...)
}

// View returns what Update drew.
func (a *app) View() string { return a.painted }

func (a *app) tooSmall() bool { return a.width < leastWidth || a.height < leastHeight }

func (a *app) draw() {
	if a.tooSmall() {
		a.frame = widget.Fill(widget.Plain.Wrap(fmt.Sprintf(
			"Please make this window larger: Loadline needs %d columns by %d lines, and it is %d by %d. Your work is safe.",
			leastWidth, leastHeight, a.width, a.height), a.width), a.height)
	} else {
		a.frame = append(a.layers(len(a.stack)-1), a.footer())
	}
	for y, line := range a.frame {
		a.frame[y] = line.Clip(a.width)
	}
	if a.painted = a.theme.Paint(a.frame); a.remote != nil {
		a.remote.painter.Show(a.painted, a.width, a.height)
	}
}

// layers draws a screen of the stack, over those below it if it floats.
func (a *app) layers(at int) []widget.Line {
	s, height := a.stack[at], a.height-1
	var remarked []widget.Line
	if at == len(a.stack)-1 && a.remark.text != "" {
		remarked = widget.Indent(1, widget.AtMost(a.remark.ink.Wrap(a.naming(a.remark.text), a.width-2), 4, a.width-2))
	}
	lines := s.view(a.width, height)
	if s.floats() {
		for a.stack[at].floats() { // One box at a time: another behind it would show round its edges.
			at--
		}
		lines = widget.Over(a.layers(at), lines, a.width)
	}
	return append(widget.Fill(lines, height-len(remarked)), remarked...)
}

// titled draws the top line of a screen.
func titled(title, right widget.Line, width int) widget.Line {
	return widget.Spread(widget.Join(widget.Focus.Of(" Loadline  "), title), widget.Join(right, widget.Gap(1)), width)
}

// back is the key that leaves a screen.
func (a *app) back(s screen) widget.Action {
	return widget.Key("esc", "back", func() { a.close(s) }).As("esc").Foot("")
}
