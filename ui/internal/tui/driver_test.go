package tui

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/lipgloss"

	"loadline/rating/quote"
	"loadline/store"
	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/widget"
)

var today = time.Date(2027, time.January, 15, 10, 30, 0, 0, time.UTC)

// A user sits at one terminal. After each key the program is run until it has nothing left to do.
type user struct {
	t      testing.TB
	app    *shell.App
	folder string
	timers []tea.Msg
	quit   bool
	copied string
	// keys counts what types has pressed.
	keys int
}

func serviceIn(folder string) *store.Service {
	return store.New(filepath.Join(folder, "desk.db"), filepath.Join(folder, "tables"), func() time.Time { return today })
}

// sitDown opens the workstation, at 80 by 24, on the desk in a folder.
func sitDown(t testing.TB, folder string) *user {
	t.Helper()
	return sitDownAs(t, folder, serviceIn(folder), store.Person{})
}

func sitDownAs(t testing.TB, folder string, desk *store.Service, who store.Person) *user {
	t.Helper()
	u := &user{t: t, folder: folder}
	a, err := shell.New(desk, who, widget.NewTheme(lipgloss.NewRenderer(io.Discard), false), u, newScreens)
	if err != nil {
		t.Fatal(err)
	}
	u.app = a
	a.Timer = func(_ time.Duration, msg tea.Msg) tea.Cmd {
		u.timers = append(u.timers, msg)
		return nil
	}
	u.run(a.Init())
	return u.resize(80, 24)
}

func newUser(t testing.TB) *user { return sitDown(t, t.TempDir()) }

// withQuotes opens the workstation on a desk that has each quote as a first revision.
func withQuotes(t testing.TB, files ...string) *user {
	t.Helper()
	folder := t.TempDir()
	imports(t, folder, files...)
	return sitDown(t, folder)
}

func parse(t testing.TB, file string) *quote.Value {
	t.Helper()
	q, err := quote.Parse(file)
	if err != nil {
		t.Fatal(err)
	}
	return q
}

func imports(t testing.TB, folder string, files ...string) {
	t.Helper()
	im, err := serviceIn(folder).Import(store.Person{})
	arrivals := make([]store.Arrival, len(files))
	for i := 0; i < len(files) && err == nil; i++ {
		arrivals[i], err = im.Prepare(parse(t, files[i]))
	}
	if err == nil {
		_, err = im.Save(arrivals)
	}
	if err != nil {
		t.Fatal(err)
	}
}

func (u *user) Copy(text string) bool { u.copied = text; return true }

func (u *user) Paste() (string, error) {
	if u.copied == "" {
		return "", errors.New("the clipboard is empty")
	}
	return u.copied, nil
}

func (u *user) send(msg tea.Msg) *user {
	u.t.Helper()
	_, cmd := u.app.Update(msg)
	if u.app.Crash != nil {
		log, _ := os.ReadFile(regexp.MustCompile(`/\S+\.log`).FindString(u.app.Crash.Error()))
		u.t.Fatalf("%v\n%s", u.app.Crash, log)
	}
	u.run(cmd)
	return u
}

func (u *user) run(cmd tea.Cmd) {
	u.t.Helper()
	if cmd == nil {
		return
	}
	switch msg := cmd().(type) {
	case tea.BatchMsg:
		for _, cmd := range msg {
			u.run(cmd)
		}
	case tea.QuitMsg:
		u.quit = true
	default:
		u.send(msg)
	}
}

func (u *user) resize(width, height int) *user {
	return u.send(tea.WindowSizeMsg{Width: width, Height: height})
}

// pause lets every timer that has been set go off.
func (u *user) pause() *user {
	timers := u.timers
	u.timers = nil
	for _, msg := range timers {
		u.send(msg)
	}
	return u
}

var keyBytes = map[string]string{
	"enter": "\r", "tab": "\t", "space": " ", "esc": "\x1b", "backspace": "\x7f", "delete": "\x1b[3~", "insert": "\x1b[2~",
	"up": "\x1b[A", "down": "\x1b[B", "right": "\x1b[C", "left": "\x1b[D",
	"home": "\x1b[H", "end": "\x1b[F", "pgup": "\x1b[5~", "pgdown": "\x1b[6~",
	"shift+up": "\x1b[1;2A", "shift+down": "\x1b[1;2B", "shift+right": "\x1b[1;2C", "shift+left": "\x1b[1;2D", "shift+tab": "\x1b[Z",
	"f1": "\x1bOP", "f2": "\x1bOQ", "f3": "\x1bOR", "f4": "\x1bOS", "f5": "\x1b[15~",
	"f6": "\x1b[17~", "f7": "\x1b[18~", "f8": "\x1b[19~", "f9": "\x1b[20~",
}

var keyName = regexp.MustCompile(`<[a-z][a-z0-9+]*>|(?s:.)`)

// bytesOf gives what a terminal sends for each key of a script.
func bytesOf(t testing.TB, script string) (keys []string) {
	for _, token := range keyName.FindAllString(script, -1) {
		name := strings.Trim(token, "<>")
		switch {
		case len([]rune(token)) == 1:
			keys = append(keys, token)
		case keyBytes[name] != "":
			keys = append(keys, keyBytes[name])
		case strings.HasPrefix(name, "alt+"):
			keys = append(keys, "\x1b"+name[4:])
		case strings.HasPrefix(name, "ctrl+") && len(name) == 6:
			keys = append(keys, string(rune(name[5]-'a'+1)))
		default:
			t.Fatalf("there is no key %s", token)
		}
	}
	return keys
}

// decoded is what the program's own reader makes of one write.
func decoded(write string) (all input.Events) {
	input.NewReader(strings.NewReader(write)).Listen(func(events input.Events) { all = append(all, events...) })
	return all
}

func keysOf(t testing.TB, script string) (keys []input.Events) {
	for _, key := range bytesOf(t, script) {
		keys = append(keys, decoded(key))
	}
	return keys
}

// types presses keys: characters stand for themselves, and others are named, as in <enter>.
func (u *user) types(script string) *user {
	u.t.Helper()
	for _, key := range keysOf(u.t, script) {
		u.keys++
		u.send(key)
	}
	return u
}

// rushes presses keys so fast that nothing in the background finishes between them.
func (u *user) rushes(script string) *user {
	u.t.Helper()
	var cmds []tea.Cmd
	for _, key := range keysOf(u.t, script) {
		_, cmd := u.app.Update(key)
		cmds = append(cmds, cmd)
	}
	u.run(tea.Batch(cmds...))
	return u
}

// bunches sends a script in one write, as a slow link does, or a terminal that marks no paste.
func (u *user) bunches(script string) *user {
	u.t.Helper()
	return u.send(decoded(strings.Join(bytesOf(u.t, script), "")))
}

func (u *user) pastes(text string) *user {
	u.t.Helper()
	return u.send(decoded("\x1b[200~" + text + "\x1b[201~"))
}

// goesTo jumps to a step or a field by name.
func (u *user) goesTo(name string) *user {
	u.t.Helper()
	return u.types("<ctrl+g>" + name + "<enter>")
}

// chooses runs an action by name.
func (u *user) chooses(name string) *user {
	u.t.Helper()
	return u.types("<ctrl+k>" + name + "<enter>")
}

// find gives the column and line at which a text is shown.
func (u *user) find(text string) (x, y int) {
	u.t.Helper()
	for y, line := range u.app.Frame {
		if before, _, found := strings.Cut(line.String(), text); found {
			return widget.Width(before), y
		}
	}
	u.t.Fatalf("%q is not on the screen:\n%s", text, u.screen())
	return 0, 0
}

func (u *user) mouse(action tea.MouseAction, x, y int) *user {
	u.t.Helper()
	format := map[tea.MouseAction]string{
		tea.MouseActionPress: "0;%d;%dM", tea.MouseActionMotion: "32;%d;%dM", tea.MouseActionRelease: "0;%d;%dm",
	}[action]
	return u.send(decoded("\x1b[<" + fmt.Sprintf(format, x+1, y+1)))
}

func (u *user) clicks(text string) *user {
	u.t.Helper()
	x, y := u.find(text)
	return u.mouse(tea.MouseActionPress, x, y).mouse(tea.MouseActionRelease, x, y)
}

// leaves ends the program as ctrl+c does, and starts it again.
func (u *user) leaves() *user {
	u.t.Helper()
	u.types("<ctrl+c>")
	if !u.quit {
		u.t.Fatal("ctrl+c did not quit")
	}
	if err := u.app.Finish(); err != nil {
		u.t.Fatal(err)
	}
	return sitDown(u.t, u.folder)
}

func (u *user) screen() string {
	var text strings.Builder
	for _, line := range u.app.Frame {
		text.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return text.String()
}

// squeezed lets a text be looked for however the screen spaced or wrapped it.
func squeezed(text string) string {
	return strings.Join(strings.Fields(strings.ReplaceAll(text, "│", " ")), " ")
}

func (u *user) shows(text string) bool { return strings.Contains(squeezed(u.screen()), squeezed(text)) }

func (u *user) sees(texts ...string) *user {
	u.t.Helper()
	for _, text := range texts {
		if !u.shows(text) {
			u.t.Fatalf("%q is not on the screen:\n%s", text, u.screen())
		}
	}
	return u
}

func (u *user) seesNo(texts ...string) *user {
	u.t.Helper()
	for _, text := range texts {
		if u.shows(text) {
			u.t.Fatalf("%q should not be on the screen:\n%s", text, u.screen())
		}
	}
	return u
}

// reads copies the document on the screen, and looks in it.
func (u *user) reads(texts ...string) *user {
	u.t.Helper()
	u.types("c")
	for _, text := range texts {
		if !strings.Contains(squeezed(u.copied), squeezed(text)) {
			u.t.Fatalf("%q is not in the document:\n%s", text, u.copied)
		}
	}
	return u
}

func (u *user) file(name, contents string) string {
	u.t.Helper()
	path := filepath.Join(u.folder, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, []byte(contents), 0o600)); err != nil {
		u.t.Fatal(err)
	}
	return path
}

func (u *user) quoteOnDesk(number store.Number) store.Record {
	u.t.Helper()
	q, err := serviceIn(u.folder).Read(store.Person{}, number)
	if err != nil {
		u.t.Fatal(err)
	}
	return q.Record
}
