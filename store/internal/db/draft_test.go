package db

import (
	"errors"
	"testing"
)

func TestADraftGivesANewQuoteItsNumber(t *testing.T) {
	d := newDesk(t)
	draft := Draft{
		Key: "w", Inputs: []byte("typed"), Tables: []byte("tables"),
		Facts: Facts{Insured: "Rid"}, Place: "insured", By: "ann",
	}
	n := saveDraft(t, d, draft)
	got := draftsOf(t, d, n)[0]
	draft.Number, draft.At, draft.Stamp = 1, monday, got.Stamp
	same(t, got, draft)
	row := listOf(t, d)[0]
	if row.Insured != "Rid" || !row.Unsaved || row.Revisions != 0 || row.Status != StatusDraft {
		t.Errorf("the row is %+v", row)
	}
	fails(t, errOf(d.Revision(n, 0)), ErrNotFound, "no revision yet")

	same(t, save(t, d, Save{Number: n, DraftKey: "w", Revision: revisionFor("Ridge", 1)}).Unsaved, false)
	saveDraft(t, d, draft)
	same(t, insureds(listOf(t, d)), "Ridge")
	fails(t, errOf(d.SaveDraft(Draft{Number: n})), ErrRefused)
}

func TestTwoWindowsKeepTheirOwnDrafts(t *testing.T) {
	d := newDesk(t)
	n := saveDraft(t, d, Draft{Key: "z", Facts: Facts{Insured: "Left"}})
	saveDraft(t, d, Draft{Number: n, Key: "a", Facts: Facts{Insured: "Right"}})
	same(t, draftKeys(t, d, n), "az")
	same(t, insureds(listOf(t, d)), "Right")
	ok(t, d.DropDraft(n, "a", DraftRef{}))
	same(t, draftKeys(t, d, n), "z")
	same(t, insureds(listOf(t, d)), "Left")
}

func TestAResumedDraftIsRemovedOnlyIfNotWrittenSince(t *testing.T) {
	for name, finish := range map[string]func(*Desk, DraftRef) error{
		"draft": func(d *Desk, old DraftRef) error {
			return errors.Join(errOf(d.SaveDraft(Draft{Number: 1, Key: "b", Replaces: old})), d.DropDraft(1, "b", DraftRef{}))
		},
		"save": func(d *Desk, old DraftRef) error {
			return errOf(d.Save(Save{Number: 1, Base: 1, DraftKey: "b", Replaces: old}))
		},
		"drop": func(d *Desk, old DraftRef) error { return d.DropDraft(1, "b", old) },
	} {
		for writtenSince, want := range map[bool]string{false: "", true: "a"} {
			t.Run(name, func(t *testing.T) {
				d := newDesk(t)
				addQuotes(t, d, "Ridge")
				saveDraft(t, d, Draft{Number: 1, Key: "a"})
				resumed := draftsOf(t, d, 1)[0].Ref()
				if writtenSince {
					saveDraft(t, d, Draft{Number: 1, Key: "a"})
				}
				ok(t, finish(d, resumed))
				same(t, draftKeys(t, d, 1), want)
			})
		}
	}
}

func TestDroppingAllThereIsOfAQuoteArchivesIt(t *testing.T) {
	d := newDesk(t)
	n := saveDraft(t, d, Draft{Key: "a"})
	ok(t, d.DropDraft(n, "a", DraftRef{}))
	same(t, quoteOf(t, d, n).Archived, true)
	same(t, draftKeys(t, d, n), "a")
	saveDraft(t, d, Draft{Number: n, Key: "a"})
	same(t, quoteOf(t, d, n).Archived, false)
}

func draftKeys(t *testing.T, d *Desk, n Number) (keys string) {
	for _, draft := range draftsOf(t, d, n) {
		keys += draft.Key
	}
	return keys
}
