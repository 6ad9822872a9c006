package tui

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"loadline/ui/internal/tui/shell"
)

var monkeys = flag.Int("monkeys", 6, "how many seeds TestAnyKeys tries")

// Whatever is pressed, nothing panics, the frame fits the window, and the desk stays sound.
func TestAnyKeys(t *testing.T) {
	keys := strings.Fields(`<enter> <enter> <enter> <enter> <down> <down> <down> <down> <up> <up> <left> <right> <right>
		<pgdown> <pgdown> <pgup>
		<home> <end> <tab> <space> <space> <esc> <backspace> <delete> 1 2 3 0 9 . - k y y n d c r b h e m v x a l f u t * + / ? 界
		<ctrl+z> <ctrl+y> <ctrl+x> <ctrl+n> <ctrl+g> <ctrl+k> <ctrl+w> <ctrl+f> <ctrl+s> <ctrl+l> <ctrl+p> <ctrl+t> <ctrl+d> <ctrl+a>
		<ctrl+v> <alt+2> <alt+5> <shift+up> <f2> <f3>`)
	sizes := [][2]int{{80, 24}, {120, 35}, {shell.LeastWidth, shell.LeastHeight}, {200, 60}, {110, 20}}
	for seed := range uint64(*monkeys) {
		t.Setenv("HOME", t.TempDir())
		t.Chdir(t.TempDir())
		random := rand.New(rand.NewPCG(seed, 1))
		u := demo(t)
		for step := range 600 {
			roll := random.IntN(100)
			switch {
			case step%100 == 0:
				_ = u.app.Finish() // It may remark on settings that were half typed.
				u = sitDown(t, u.folder).types(strings.Repeat("<down>", random.IntN(21)) + "<enter>")
				size := sizes[random.IntN(len(sizes))]
				u.resize(size[0], size[1])
			case roll < 8:
				x, y := random.IntN(u.app.Width), random.IntN(u.app.Height)
				u.mouse(tea.MouseActionPress, x, y).mouse(tea.MouseActionMotion, random.IntN(u.app.Width), y)
			case roll < 10:
				u.pastes("Description\tValue\tLimit\nLift\t1,000\t5\nCrane\t9,000\t6\n")
			case roll < 12:
				u.pause()
			default:
				u.types(keys[random.IntN(len(keys))])
			}
			if len(u.app.Frame) != u.app.Height {
				t.Fatalf("seed %d: %d lines in a window of %d:\n%s", seed, len(u.app.Frame), u.app.Height, u.screen())
			}
		}
		if _, err := u.app.Desk.Check(); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
