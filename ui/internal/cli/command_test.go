package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"loadline/rating"
	"loadline/store"
)

func TestTheDemoHasEveryClassAndLeavesNothing(t *testing.T) {
	s, desk, classes := newShell(t), "", map[string]bool{}
	s.world.Terminal = Terminal{In: true, Out: true}
	s.world.Workstation = func(o *store.Service) error {
		desk = o.DeskFile()
		listing, err := o.List()
		for _, q := range listing.Rows {
			for _, class := range q.Classes {
				classes[class] = true
			}
		}
		return err
	}
	s.done("demo")
	if want := len(rating.Classes()) + 1; len(classes) != want {
		t.Errorf("the demo had %d classes, want the manuals' and one of the company's own: %d", len(classes), want)
	}
	if exists(filepath.Dir(desk)) || exists("desk.db") || exists("tables/settings.toml") {
		t.Errorf("the demo on %s left files behind", desk)
	}
}

func TestAPanicGoesToALog(t *testing.T) {
	s := newShell(t)
	for _, name := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(name, t.TempDir())
	}
	s.world.Terminal = Terminal{In: true, Out: true}
	s.world.Workstation = func(*store.Service) error { panic("a slip") }
	said := s.refuses().says("a fault in Loadline itself").err
	_, log, _ := strings.Cut(strings.TrimSpace(said), "with the file ")
	holds(t, s.read(log), "panic: a slip", "goroutine")
	if strings.Count(said, "\n") != 1 {
		t.Errorf("more than a line was said:\n%s", said)
	}
}

type failing struct{ error }

func (f failing) Write([]byte) (int, error) { return 0, &os.PathError{Op: "write", Err: f.error} }

func TestResultsThatCannotBeWritten(t *testing.T) {
	s := newShell(t)
	for cause, want := range map[error]int{syscall.EPIPE: 0, syscall.ENOSPC: 1} {
		var said bytes.Buffer
		world := s.given(haulage).world
		world.Out, world.Err = failing{cause}, &said
		if code := Run([]string{"rate", "-"}, world); code != want || (said.Len() == 0) != (want == 0) {
			t.Errorf("%v: exit %d, saying %q", cause, code, said.String())
		}
	}
}

func TestControlSequencesNeverReachTheTerminal(t *testing.T) {
	const nasty = `\u001b]0;x\u0007\u001b[2J\u009b31m\u202e`
	s := newShell(t).saves(haulageWith("Ridge", nasty+"Ridge", `"effective"`, `"notes": "`+nasty+`", "effective"`))
	s.file("good.json", haulageWith("Ridge", nasty))
	s.file("bad.jsonl", haulageWith("per-vehicle", nasty, `"limit"`, `"`+nasty+`"`))
	s.file("s.csv", "Description,Value\n\x1b[2JDozer\u009b,1000\n\x1b[31mSold,\n")
	for line, code := range map[string]int{
		"list": 0, "list --json": 0, "export 1": 0, "export 1 --as worksheet": 0, "export 1 --as json": 0, "impact tables": 0,
		"rate good.json": 0, "rate good.json --no-steps": 0, "rate bad.jsonl": 1, "rate bad.jsonl --json": 1,
		"schedule s.csv": 0, "schedule s.csv --json": 0, "rate \x1b[2J": 1, "\x1b[2J": 2,
	} {
		if o := s.exits(code, strings.Fields(line)...); strings.ContainsAny(o.out+o.err, "\x1b\a\u009b\u202e") {
			t.Errorf("%q wrote %q", line, o.out+o.err)
		}
	}
}

func TestTheProgressBarWaitsAndCleansUp(t *testing.T) {
	s := newShell(t).saves(haulage, haulage)
	var drawn strings.Builder
	now := today
	a := &app{World: World{Err: &drawn, Terminal: Terminal{Err: true}, Now: func() time.Time { return now }}}
	bar := a.newProgress(s.service())
	bar.show(1)
	if drawn.Len() > 0 {
		t.Errorf("a short run drew %q", drawn.String())
	}
	now = now.Add(time.Second)
	bar.show(1)
	bar.clear()
	holds(t, drawn.String(), "#-", "1 of 2 quotes")
	if !strings.HasSuffix(drawn.String(), " \r") {
		t.Errorf("the bar was left: %q", drawn.String())
	}
}
