package tui

import (
	"strings"
	"testing"

	"loadline/store"
)

// killed ends the program with nothing more written, and starts it again.
func (u *user) killed() *user {
	u.t.Helper()
	for _, s := range u.app.Stack {
		s.Closed()
	}
	return sitDown(u.t, u.folder)
}

func TestAQuoteDeclinedElsewhereIsNotBoundByAnOpenDialog(t *testing.T) {
	_, coverages, _ := strings.Cut(haulage, "[")
	withOptions := strings.TrimSuffix(haulage, "}") + `, "options": [{"coverages": [` + coverages + "]}"
	first := withQuotes(t, withOptions).types("<enter>" + finalizes + "<esc>b").sees("bind Option 2")
	sitDown(t, first.folder).types("s1<enter>").sees("is marked declined")
	first.types("2").sees("is Declined", "reopen it first")
	if q := first.quoteOnDesk(1); q.Status != store.Declined || q.Revisions != 2 {
		t.Errorf("it is %s, with %d revisions", q.Status, q.Revisions)
	}
}

func TestALiveDraftIsItsWindowsOwn(t *testing.T) {
	first := withQuotes(t, haulage).types("<enter><right> Inc").pause().sees("draft kept ✓")
	second := sitDown(t, first.folder).types("<enter>").sees("also open in another window").seesNo("Inc")
	second.types("<right> Ltd").pause().chooses("discard").types("y")
	third := first.killed().types("<enter>").sees("Ridge Haulage Inc")

	// A draft that has been taken up, and not yet touched, is as much its window's.
	second.types("<enter>").seesNo("Inc")
	third.killed().types("<enter>").sees("Ridge Haulage Inc")
}

func TestAQuoteBeingTypedForTheFirstTimeOpensInNoOtherWindow(t *testing.T) {
	first := newUser(t).starts("cargo").pause()
	second := sitDown(t, first.folder).types("<enter>").sees("is being typed in another window")
	first.types("<esc>")
	second.types("<enter>").sees("Q-000001 · Ridge")
}

func TestANoteForTheFileLeavesAQuoteFinal(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>" + finalizes).goesTo("notes for").types("Broker rang").sees("Quoted").seesNo("Draft")
	u.types("<ctrl+s>").seesNo("is a draft until").types("<enter><esc>").sees("$5,040 Quoted").
		types("by").sees("is bound, as policy IM-000001")
}

func TestTheEditorAndTheListShowOneStatus(t *testing.T) {
	u := newUser(t).starts("contractors company").types("<enter>Crawler crane<enter>100k<enter><enter>").sees("Referred")
	u.types("<esc><esc>").sees("Referred*")
	if q := u.quoteOnDesk(1); q.Status != store.Referred {
		t.Errorf("on the desk it is %s", q.Status)
	}
	u = withQuotes(t, haulage).types("<enter>" + finalizes).goesTo("power units").types("8").sees("Quoted → Draft")
	u.types("<esc>").sees("Quoted*")
}

func TestAnEditionAddedWhileTheEditorIsOpenIsNoticed(t *testing.T) {
	edition := strings.Replace(laterEdition, "2028-01-01", "2027-01-01", 1)
	saved := withQuotes(t, haulage).types("<enter>")
	saved.file("tables/2027.toml", edition)
	saved.pause().sees("Newer tables apply: the premium would be $4,536", "Premium $5,040")

	unsaved := atTheRate(t).types("1.2")
	unsaved.file("tables/2027.toml", edition)
	unsaved.pause().sees("tables have changed", "from $5,040 to $4,536")
}

func TestConditionsAreTickedOffOrWaivedAtBinding(t *testing.T) {
	u := withQuotes(t, `{"conditions": "Signed application; Loss runs", `+haulage[1:]).types("<enter>" + finalizes + "<esc>b")
	u.sees("1 of 2", "Signed application").types("m").sees("2 of 2").types("w<enter>").sees("2 of 2")
	u.types("wNew venture<enter>y").sees("is bound")
	q, err := u.app.Desk.Read(u.app.Who, 1)
	if got := q.Conditions(); err != nil || len(got) != 2 || !got[0].Met || got[1].Waived != "New venture" {
		t.Errorf("%+v, %v", got, err)
	}
}
