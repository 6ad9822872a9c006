package input

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	tea "github.com/charmbracelet/bubbletea"
)

func describe(events Events) (names []string) {
	for _, event := range events {
		switch event := event.(type) {
		case Burst:
			names = append(names, fmt.Sprintf("burst%q", event))
		case tea.KeyMsg:
			if event.Paste {
				names = append(names, fmt.Sprintf("paste%q", string(event.Runes)))
			} else {
				names = append(names, event.String())
			}
		case tea.MouseMsg:
			names = append(names, fmt.Sprintf("%s@%d,%d", event, event.X, event.Y))
		default:
			names = append(names, fmt.Sprintf("%T", event))
		}
	}
	return names
}

// heard runs a reader on a clock that only the test moves, and describes what it delivers.
func heard(t *testing.T, open func() (*Reader, func())) (description string) {
	t.Helper()
	synctest.Test(t, func(*testing.T) {
		r, send := open()
		var names []string
		ended := make(chan bool)
		go func() {
			r.Listen(func(events Events) { names = append(names, describe(events)...) })
			close(ended)
		}()
		send()
		time.Sleep(time.Minute)
		r.Close()
		<-ended
		description = strings.Join(names, " ")
	})
	return description
}

// written sends each text in a write of its own, some time apart.
func written(t *testing.T, apart time.Duration, expectsPaste bool, writes ...string) string {
	t.Helper()
	return heard(t, func() (*Reader, func()) {
		from, to := io.Pipe()
		r := NewReader(from)
		r.ExpectPaste(expectsPaste)
		return r, func() {
			for _, text := range writes {
				_, _ = io.WriteString(to, text)
				time.Sleep(apart)
			}
			time.Sleep(time.Minute)
			_ = to.Close()
		}
	})
}

var oneWrite = map[string]string{
	"a": "a", "界": "界", "\r": "enter", "\x1b": "esc", "\x13": "ctrl+s", "\x7f": "backspace", "\x00": "", "a\x00": "a", "\xffa": "a",
	"\x1b[B\x1b[B\r":               "down down enter",
	"\x1bOA\x1b[1;2A\x1b[1;5D":     "up shift+up ctrl+left",
	"\x1b[3~\x1b[6~\x1b[Z\x1b[1~":  "delete pgdown shift+tab home",
	"\x1bOS\x1b[19~\x1b[[B":        "f4 f8 f2",
	"\x1b2\x1bb\x1b[1;3C":          "alt+2 alt+b alt+right",
	"\x1bn\x1b\x1b\r":              "esc n esc esc enter",
	"\x1b[<64;20;8M\x1b[<65;20;8M": "wheel up@19,7 wheel down@19,7",
	"\x1b[<0;3;4M\x1b[<32;5;4M":    "left press@2,3 left motion@4,3",
	"\x1b[<0;5;4m\x1b[M !\"":       "release@4,3 left press@0,1",
	"\x1b[I\x1b[?62;4c\x1b[12;40R": "",
	"\x1b[<64;2\x03":               "ctrl+c",
	"\x1b[<64;2":                   "",

	"\x1b[200~a\tb\r\x1b[Ac\x00\x1b[201~": `paste"a\tb\r\x1b[Ac"`,
	"\x1b[200~never ended":                `paste"never ended"`,
}

var bursts = map[string]string{
	"nAcme\r":                    `burst"nAcme\r"`,
	"Sold\rYard shut":            `burst"Sold\rYard shut"`,
	"\x1b[BSold\rY\x13":          `down burst"Sold\rY" ctrl+s`,
	"Crane\t125,000\r":           `burst"Crane\t125,000\r"`,
	"Crane\t125,000\rLift\t900":  `paste"Crane\t125,000\rLift\t900"`,
	"Sold\r\nYard\vshut":         `paste"Sold\r\nYard\vshut"`,
	"\x1b]11;rgb:0/0/0\x1b\\n":   "n",
	strings.Repeat("word ", 100): fmt.Sprintf("paste%q", strings.Repeat("word ", 100)),
}

func TestOneWrite(t *testing.T) {
	for _, cases := range []map[string]string{oneWrite, bursts} {
		for sent, want := range cases {
			if got := written(t, 0, false, sent); got != want {
				t.Errorf("%q gives %s, want %s", sent, got, want)
			}
		}
	}
}

func TestAReadMayEndAnywhere(t *testing.T) {
	for sent, want := range oneWrite {
		for cut := 1; cut < len(sent); cut++ {
			if got := written(t, 20*time.Millisecond, false, sent[:cut], sent[cut:]); got != want {
				t.Errorf("%q then %q gives %s, want %s", sent[:cut], sent[cut:], got, want)
			}
		}
	}
}

func TestTimeTellsTypingFromAPaste(t *testing.T) {
	for _, c := range []struct {
		apart        time.Duration
		expectsPaste bool
		writes       []string
		want         string
	}{
		{30 * time.Millisecond, true, []string{"b", "y", "\r"}, "b y enter"},
		{time.Millisecond, false, []string{"S", "o", "\r", "Y"}, `S burst"o\rY"`},
		{time.Millisecond, true, []string{"Y", "a", "r", "d"}, `burst"Yard"`},
		{100 * time.Millisecond, false, []string{"a\t1\rb\t1", "25", "\r"}, `paste"a\t1\rb\t125\r"`},
		{100 * time.Millisecond, false, []string{"a\t125", ",000"}, `burst"a\t125,000"`},
		{time.Second, false, []string{"\x1b[200~a", "\r", "y\x1b[201~"}, `paste"a\ry"`},
		{time.Second, false, []string{"\x1b", "[<64;20;8M", "\x1b", "["}, "esc wheel up@19,7 esc ["},
	} {
		if got := written(t, c.apart, c.expectsPaste, c.writes...); got != c.want {
			t.Errorf("%q, %v apart, gives %s, want %s", c.writes, c.apart, got, c.want)
		}
	}
}

func TestAPastePastTheLimitIsDroppedWhole(t *testing.T) {
	if got := written(t, 0, false, pasteStart+strings.Repeat("x", MaxPaste+1)+pasteEnd+"\r"); got != "input.LongPaste enter" {
		t.Errorf("got %.80s", got)
	}
}

func TestWindowsConsole(t *testing.T) {
	char := func(r rune, alt bool) tea.Msg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: alt} }
	got := heard(t, func() (*Reader, func()) {
		r := newConsole()
		return r, func() {
			for _, together := range [][]tea.Msg{
				{char(0, false), tea.KeyMsg{Type: tea.KeyCtrlS}},
				{char(0, true), char('@', true)},
				{char('2', true)},
				{char('S', false), tea.KeyMsg{Type: tea.KeyEnter}, char('Y', false)},
				{tea.KeyMsg{Type: tea.KeyEnter}},
			} {
				for _, msg := range together {
					r.divert(nil, msg)
				}
				time.Sleep(time.Second)
			}
			if size := (tea.WindowSizeMsg{Width: 80}); r.divert(nil, size) != size {
				t.Error("the window's size did not reach the program")
			}
		}
	})
	if want := `ctrl+s @ alt+2 burst"S\rY" enter`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzDecode(f *testing.F) {
	for sent := range oneWrite {
		f.Add([]byte(sent), []byte(sent))
	}
	f.Fuzz(func(t *testing.T, first, second []byte) {
		var d decoder
		for _, read := range [][]byte{first, second} {
			d.feed(read)
			for _, event := range d.flush() {
				if key, is := event.(tea.KeyMsg); is && (len(key.Runes) > 1 && !key.Paste || strings.ContainsRune(string(key.Runes), 0)) {
					t.Errorf("%q gives the key %q", read, key.Runes)
				}
			}
		}
	})
}
