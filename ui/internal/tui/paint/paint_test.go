package paint

import (
	"io"
	"strings"
	"testing"

	"github.com/charmbracelet/x/vt"
	"pgregory.net/rapid"
)

func TestAFrameDrawnOverAnyOtherShowsAsItself(t *testing.T) {
	const width, height = 6, 3
	frames := rapid.SliceOfN(rapid.SliceOfN(rapid.StringMatching(`[ab]{0,6}|界{3}`), height, height), 1, 5)
	rapid.Check(t, func(t *rapid.T) {
		screen, shown := vt.NewEmulator(width, height), frame{}
		for _, lines := range frames.Draw(t, "frames") {
			next := frame{strings.Join(lines, "\n"), width, height}
			_, _ = screen.WriteString(next.over(shown))
			shown = next
			if strings.ReplaceAll(screen.String(), " ", "") != next.text || next.over(next) != "" {
				t.Fatalf("%q shows as %q", next.text, screen.String())
			}
		}
	})
}

func TestAStalledTerminalKeepsNobodyWaitingAndThenGetsTheLatestFrame(t *testing.T) {
	terminal, sent := io.Pipe()
	p := Start(sent, 120)
	for _, text := range []string{"first", "second", "latest"} {
		p.Show(text, 80, 24)
	}
	var got string
	for buffer := make([]byte, 1024); !strings.Contains(got, "latest"); {
		n, _ := terminal.Read(buffer)
		got += string(buffer[:n])
	}
	go func() { p.Stop(); _ = sent.Close() }()
	if rest, _ := io.ReadAll(terminal); strings.Contains(got, "first") || string(rest) != leave {
		t.Errorf("it was sent %q and then %q", got, rest)
	}
}
