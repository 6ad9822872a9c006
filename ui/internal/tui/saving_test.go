package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"loadline/store"
	"loadline/ui/internal/tui/shell"
)

func TestSaveComeBackAndRevise(t *testing.T) {
	u := atTheRate(t).types("1.2<ctrl+s>First look<enter>").sees("Q-000001", "Revision 1", "saved ✓")
	u.types("<ctrl+s>").sees("Nothing has changed since revision 1")
	u = u.leaves().sees("Q-000001 Ridge", "$5,040 Draft").seesNo("Draft*")
	u.types("<enter><pgdown>8").sees("Revision 1, with unsaved changes", "$5,760").types("<ctrl+s><enter>").sees("Q-000001", "Revision 2")
	u.types("<ctrl+d>").sees("First look", "Power units 7 8 +$720")
}

func TestADraftIsKeptAsItIsTyped(t *testing.T) {
	u := atTheRate(t).sees("saving…").pause().sees("draft kept ✓")
	u.killed().sees("Draft*").types("<enter>").sees("› Rate", "Premium $5,145")
}

func TestCtrlCAndEscKeepTheLastKey(t *testing.T) {
	u := atTheRate(t).types("1.2").leaves().types("<enter>").sees("Premium $5,040")
	u.types("1.3<esc>").sees("$5,460 Draft*").types("<enter>").sees("Premium $5,460")
	if q := u.quoteOnDesk(1); q.Revisions != 0 {
		t.Errorf("a draft made %d revisions", q.Revisions)
	}
}

func TestAQuoteNeverTypedInLeavesNothing(t *testing.T) {
	newUser(t).types("ncargo<enter><down><esc>").sees("No quotes yet")
}

func TestUndoingEveryChangeDropsTheDraft(t *testing.T) {
	withQuotes(t, haulage).types("<enter><right> Inc").pause().types("<ctrl+z>").pause().sees("saved ✓").types("<esc>").seesNo("Draft*")
}

func TestDiscard(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter><right> Inc<esc><enter>").sees("Haulage Inc", "unsaved changes to revision 1")
	u.chooses("discard").types("y").seesNo("Draft*").types("<enter>").seesNo("Inc")
	u.types("<esc>ncargo<enter>Mistake").chooses("discard").types("y").seesNo("Mistake").types("<left>").sees("Mistake")
}

func TestTypingDuringASaveIsKept(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter><right> A<ctrl+s>").rushes("<enter>B").sees("Revision 2, with unsaved changes").pause()
	u.killed().sees("Ridge Haulage A ").types("<enter>").sees("Ridge Haulage AB")
}

func TestTwoTerminalsLoseNeitherRevision(t *testing.T) {
	ann := withQuotes(t, haulage).types("<enter><pgdown>8")
	bob := sitDown(t, ann.folder).types("<enter><pgdown>9<ctrl+s><enter>").sees("Revision 2")
	ann.types("<ctrl+s><enter>").sees("changed elsewhere", "saved revision 2").types("c").sees("Power units 9 8 -$720")
	ann.types("<esc><ctrl+s><enter>y").sees("Revision 3", "$5,760").types("<ctrl+d>").sees("$5,040", "$6,480", "$5,760")
	bob.types("<esc>").sees("$5,760")
}

func TestTheListShowsWhatAnotherTerminalSaves(t *testing.T) {
	u := newUser(t)
	sitDown(t, u.folder).types("ncargo<enter>Next Door<esc>")
	u.seesNo("Next Door").pause().sees("Next Door")
}

func TestADraftFromBeforeTheLatestRevisionIsOffered(t *testing.T) {
	ann := withQuotes(t, haulage).types("<enter><pgdown>")
	bob := sitDown(t, ann.folder).types("<enter><pgdown>")
	ann.types("8<esc>")
	bob.types("9<ctrl+s><enter><esc><enter>").sees("Unsaved work from before revision 2").types("u").sees("$5,760")
	bob.types("<ctrl+s><enter>").sees("changed elsewhere")
}

// spoil makes the desk unwritable in a way that holds even for root.
func (u *user) spoil() (repair func()) {
	desk := u.app.Desk.DeskFile()
	must := func(err error) {
		if err != nil {
			u.t.Fatal(err)
		}
	}
	must(os.Rename(desk, desk+".away"))
	must(os.Mkdir(desk, 0o700))
	return func() { must(os.Remove(desk)); must(os.Rename(desk+".away", desk)) }
}

func TestWorkThatCannotBeSavedStaysAndCanGoElsewhere(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>")
	repair := u.spoil()
	u.types("<right> Inc").pause().sees("NOT SAVED", "Ridge Haulage Inc").types("<esc>").sees("could not be saved", "still on screen")
	elsewhere := filepath.Join(t.TempDir(), "rescued.json")
	u.types(elsewhere+"<enter>").sees("Wrote", "› Insured Ridge Haulage Inc")
	if data, _ := os.ReadFile(elsewhere); parse(t, string(data)).Field("insured").String() != "Ridge Haulage Inc" {
		t.Errorf("the file holds %s", data)
	}
	repair()
	u.pause().sees("draft kept ✓").seesNo("NOT SAVED")
}

func TestQuittingWithNoDeskWritesAFile(t *testing.T) {
	home := t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	u := withQuotes(t, haulage).types("<enter><right> Inc")
	u.spoil()
	err := u.types("<ctrl+c>").app.Finish()
	files, _ := filepath.Glob(filepath.Join(home, "Q-000001-*.json"))
	if len(files) != 1 || err == nil || !strings.Contains(err.Error(), files[0]) {
		t.Fatalf("the error %v, and the files %v", err, files)
	}
}

func TestAPanicIsLoggedAndTheDraftKept(t *testing.T) {
	for _, variable := range []string{"HOME", "XDG_CACHE_HOME", "XDG_STATE_HOME", "LocalAppData"} {
		t.Setenv(variable, t.TempDir())
	}
	u := newUser(t).types("ncargo<enter>Last words")
	_, cmd := u.app.Update(shell.Call(func() { panic("a fault") }))
	u.run(cmd)
	if !u.quit || u.app.Crash == nil || strings.Contains(u.app.Crash.Error(), "goroutine") {
		t.Fatalf("quit is %v, with %v", u.quit, u.app.Crash)
	}
	if err := u.app.Finish(); err != nil {
		t.Fatal(err)
	}
	if q := sitDown(t, u.folder).quoteOnDesk(1); q.Insured != "Last words" || q.Status != store.Draft {
		t.Errorf("the desk has %+v", q.Summary)
	}
}

func TestExport(t *testing.T) {
	t.Chdir(t.TempDir())
	u := withQuotes(t, haulage).types("e").sees("Letter", "Ridge Haulage").types("s<enter>").sees("Wrote")
	if letter, _ := os.ReadFile("Q-000001-rev1-letter.txt"); !strings.Contains(string(letter), "$5,040") {
		t.Errorf("the letter is %q", letter)
	}
	u.types("c").sees("on the clipboard").types("p<enter>")
	if pdf, _ := os.ReadFile("Q-000001-rev1-letter.pdf"); !strings.HasPrefix(string(pdf), "%PDF") {
		t.Errorf("the PDF starts %.10q", pdf)
	}

	mine := u.file("mine.txt", "precious")
	u.types("<tab>s" + mine + "<enter>").sees("already there").types("<enter><esc>")
	if kept, _ := os.ReadFile(mine); string(kept) != "precious" {
		t.Errorf("the file was replaced without a yes: %q", kept)
	}
	u.types("<enter>y")
	if worksheet, _ := os.ReadFile(mine); !strings.Contains(string(worksheet), "1.200 × 60,000 ÷ 100 × 7") {
		t.Errorf("the worksheet is %q", worksheet)
	}
}
