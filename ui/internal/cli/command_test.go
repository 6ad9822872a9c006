package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"loadline/rating"
	"loadline/store"
)

func TestHelpVersionAndCompletions(t *testing.T) {
	s := newShell(t)
	s.done("--help").prints("loadline demo", "--db FILE", "--tables DIR")
	s.done("--version").prints("loadline ")
	for _, name := range strings.Fields("demo rate import list export change cancel schedule tables impact backup restore check") {
		s.done(name, "--help").prints("Usage: loadline " + name)
	}
	for _, name := range []string{"bash", "zsh", "fish", "powershell"} {
		s.done("completion", name).prints("loadline")
	}
	s.done("__complete", "export", "1", "--as", "").prints("letter worksheet binder", "ledger json")
}

func TestWrongUsageExitsWithTwo(t *testing.T) {
	s := newShell(t)
	for line, want := range map[string]string{
		"quote":                         `unknown command "quote"`,
		"rate":                          "rate needs FILE",
		"rate a b":                      `"b" is one argument too many`,
		"rate a --fast":                 "unknown flag: --fast",
		"list --db=":                    "--db is empty",
		"export 1 --as memo":            "letter, worksheet, binder",
		"export 1 --revision 0":         "revisions count from 1",
		"export 1 --as json -o a.pdf":   "only a document comes as PDF",
		"change a b":                    "--on is needed",
		"change - - --on 5/3/27":        "only one of OLD and NEW",
		"cancel a --on 2/30/27":         "not a date on the calendar",
		"schedule a --decimal dot":      "point or comma",
		"tables":                        "init, check, diff",
		"tables mend x":                 `no command "mend"`,
		"backup -":                      "needs the name of a file",
		"completion csh":                "bash",
		"help quote":                    `unknown command "quote"`,
		"check everything":              "one argument too many",
		"impact proposed --on tomorrow": "tomorrow",
	} {
		s.exits(2, strings.Fields(line)...).says(want, "--help").printsOnly("")
	}
}

func TestFlagsWinOverTheEnvironment(t *testing.T) {
	s := newShell(t)
	s.given(haulage).done("--db", "other.db", "import", "-")
	s.done("list", "--json").printsOnly("")
	s.done("list", "--db", "other.db").prints("Ridge Haulage")
	s.file("tables/bad.toml", "nonsense")
	s.file("elsewhere/.keep", "")
	s.given(haulage).done("rate", "-", "--tables", "elsewhere").prints("$5,040")
}

func TestLookingCreatesNoDesk(t *testing.T) {
	s := newShell(t)
	s.done("list").says("No quote has been saved")
	s.done("check").prints("nothing to check")
	s.done("rate", s.file("q.json", haulage))
	s.done("impact", "tables").prints("0 saved quotes")
	s.refuses("export", "1").says("Q-000001")
	if exists("desk.db") {
		t.Error("a desk was created")
	}
}

func TestTheWorkstationNeedsATerminal(t *testing.T) {
	s := newShell(t)
	s.refuses().says("needs a terminal")
	s.refuses("demo").says("needs a terminal")
}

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
	if len(classes) != len(rating.Classes()) || exists(filepath.Dir(desk)) || exists("desk.db") || exists("tables/settings.toml") {
		t.Errorf("the demo had %d classes, on %s", len(classes), desk)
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
	if holds(t, s.read(log), "panic: a slip", "goroutine"); strings.Count(said, "\n") != 1 {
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
