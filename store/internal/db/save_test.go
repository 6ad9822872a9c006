package db

import (
	"bytes"
	"crypto/rand"
	"errors"
	"testing"
	"time"
)

func TestRevisionsReadBackAsSaved(t *testing.T) {
	d := newDesk(t)
	first, second := revisionFor("Ridge", 5040), finalFor("Ridge Excavating", 7412)
	second.Note, second.At, second.Tables = "added a crane", monday.Add(time.Hour), []byte("later tables")
	second.Inputs = bytes.Repeat([]byte("\x00\xff not text "), 5000)
	q := save(t, d, Save{Revision: first})
	q = save(t, d, Save{Number: q.Number, Base: 1, Revision: second})

	same(t, q, quoteOf(t, d, 1))
	same(t, q.Summary, listOf(t, d)[0])
	same(t, q.Facts, second.Facts)
	same(t, q.History, []RevisionInfo{
		{N: 1, By: "ann", At: monday, Premium: first.Premium},
		{N: 2, By: "ann", At: second.At, Note: "added a crane", Final: true, Premium: second.Premium},
	})
	first.N, first.At, second.N = 1, monday, 2
	first.Status, second.Status = StatusDraft, StatusQuoted
	for n, want := range []Revision{second, first, second} {
		got, err := d.Revision(1, n)
		ok(t, err)
		same(t, got, want)
	}
	fails(t, errOf(d.Revision(1, 3)), ErrNotFound, "latest is revision 2")
	fails(t, errOf(d.Revision(1, -1)), ErrNotFound)
	fails(t, errOf(d.Save(Save{Number: 2})), ErrNotFound, "Q-000002")
}

func TestZeroPremiumIsNotAMissingOne(t *testing.T) {
	d := newDesk(t)
	ok(t, errOf(d.Add([]Revision{revisionFor("Free", 0), {Facts: Facts{Insured: "Not UTF-8 \xff"}}})))
	rows := listOf(t, d)
	same(t, rows[0].Premium, new(int64(0)))
	same(t, rows[1].Premium, nil)
}

func TestSavingOverANewerRevisionLosesNeither(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	theirs := revisionFor("Theirs", 2)
	theirs.By = "bo"
	save(t, d, Save{Number: 1, Base: 1, Revision: theirs})
	saveDraft(t, d, Draft{Number: 1, Key: "mine", Base: 1})

	mine := Save{Number: 1, Base: 1, Revision: revisionFor("Mine", 3), DraftKey: "mine"}
	conflict, is := errors.AsType[*ConflictError](errOf(d.Save(mine)))
	same(t, is, true)
	same(t, conflict.Error(), "Q-000001 has changed since you opened it: revision 2 was saved by bo on Mar 1, 2027 at 9:30 AM")
	same(t, len(draftsOf(t, d, 1)), 1)

	mine.Base = conflict.Latest.N
	q := save(t, d, mine)
	same(t, q.Revisions, 3)
	same(t, q.History[1].By, "bo")
	same(t, q.Unsaved, false)
}

func TestTablesAreStoredOnceAndLargeValuesCompressed(t *testing.T) {
	d := newDesk(t)
	r := revisionFor("Ridge", 1)
	r.Inputs = bytes.Repeat([]byte(`{"item":"loader","value":60000},`), 1000)
	r.Tables = make([]byte, 40_000)
	_, _ = rand.Read(r.Tables)
	save(t, d, Save{Revision: r})
	for base := 1; base < 100; base++ {
		save(t, d, Save{Number: 1, Base: base, Revision: r})
	}
	saveDraft(t, d, Draft{Number: 1, Key: "w", Tables: r.Tables})
	report, err := d.Check()
	ok(t, err)
	same(t, report, Report{Quotes: 1, Revisions: 100, Drafts: 1, Tables: 1})
	if size := len(contents(t, d.Path())); size > 1<<20 {
		t.Errorf("the desk has grown to %d bytes", size)
	}
}

func TestRenewalLinksBothQuotes(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	fails(t, errOf(d.Save(Save{RenewalOf: 9})), ErrNotFound, "Q-000009")
	n := saveDraft(t, d, Draft{Key: "w", RenewalOf: 1})
	same(t, quoteOf(t, d, 1).RenewedBy, n)
	same(t, draftsOf(t, d, n)[0].RenewalOf, 1)

	ok(t, d.DropDraft(n, "w", DraftRef{}))
	same(t, quoteOf(t, d, 1).RenewedBy, 0)

	same(t, save(t, d, Save{Number: n, DraftKey: "w"}).RenewalOf, 1)
	same(t, quoteOf(t, d, 1).RenewedBy, n)
}
