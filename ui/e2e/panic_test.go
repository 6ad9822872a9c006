//go:build unix

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"loadline/ui/internal/cli"
	"loadline/ui/internal/serve"
	"loadline/ui/internal/tui"
	"loadline/ui/internal/tui/faststart"
)

// panicOn names the variable that makes the test binary stand in for the program, which has no way to be made to panic.
const panicOn = "LOADLINE_TEST_PANIC_ON"

// withFaultyClock runs the program on a clock that panics once, when a file appears.
func withFaultyClock(trigger string) int {
	faststart.Restore()
	return cli.Run(os.Args[1:], cli.World{
		In: os.Stdin, Out: os.Stdout, Err: os.Stderr, Terminal: cli.Terminal{In: true, Out: true},
		Getenv: os.Getenv, Workstation: tui.Run, Serve: serve.Run,
		Now: func() time.Time {
			if os.Remove(trigger) == nil {
				panic("the clock broke")
			}
			return time.Now()
		},
	})
}

func TestAPanicRestoresTheTerminalAndKeepsTheDraft(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	self, err := os.Executable()
	ok(t, err)
	program, trigger := h.command(self), filepath.Join(h.folder, "trigger")
	program.Env = append(program.Env, panicOn+"="+trigger)
	editor := h.start(program, 80, 24).sees("Ridge").types("<enter><alt+2>8").sees("Premium $5,760")
	ok(t, os.WriteFile(trigger, nil, 0o600))

	raw := editor.types("<ctrl+e>").ends(1).raw.String()
	holds(t, raw, "a fault in Loadline itself")
	if strings.Contains(raw, "goroutine") {
		t.Errorf("a stack trace was shown: %q", raw)
	}
	holds(t, string(h.read(regexp.MustCompile(`/\S+\.log`).FindString(raw))), "the clock broke", "goroutine")
	h.open().sees("Draft*").types("<enter>").sees("Premium $5,760")
}
