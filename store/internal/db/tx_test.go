package db

import (
	"errors"
	"path/filepath"
	"testing"
)

func bindAndNumber(t *testing.T, d *Desk, prefix string) Quote {
	t.Helper()
	final := revisionFor("Ridge", 900)
	final.Final = true
	q, err := updated(d, func(tx *Tx) (Quote, error) {
		q, err := tx.Save(Save{Revision: final})
		if err == nil {
			_, err = tx.Move(Move{Number: q.Number, To: StatusBound, Detail: "all met", Entry: &Entry{Kind: EntryBind, On: "2027-03-01"}})
		}
		if err != nil {
			return q, err
		}
		return tx.NumberPolicy(q.Number, prefix)
	})
	ok(t, err)
	return q
}

func TestARefusalUndoesTheWholeTransactionAndComesBackAsItWas(t *testing.T) {
	d, no := newDesk(t), errors.New("no")
	err := d.Update(func(tx *Tx) error {
		_, err := tx.Save(Save{Revision: revisionFor("Ridge", 900)})
		ok(t, err)
		return no
	})
	same(t, err.Error(), "no")
	same(t, len(listOf(t, d)), 0)
}

func TestAPolicyNumberFindsItsQuoteAndIsNeverGivenTwice(t *testing.T) {
	d := newDesk(t)
	first := bindAndNumber(t, d, "IM")
	same(t, first.Policy, "IM-000001")
	same(t, quoteOf(t, d, first.Number).Details[StatusBound], "all met")
	backup := filepath.Join(t.TempDir(), "backup.db")
	ok(t, d.Backup(backup, false))
	same(t, bindAndNumber(t, d, "IM").Policy, "IM-000002")
	_, err := d.Restore(backup)
	ok(t, err)
	third := bindAndNumber(t, d, "M27")
	same(t, third.Policy, "M27-000003")

	ok(t, d.View(func(tx *Tx) error {
		for policy, want := range map[string]Number{"IM-000001": first.Number, "im1": first.Number, "m27-3": third.Number,
			"IM-000002": 0, "IM-3": 0} {
			got, err := tx.Policy(policy)
			same(t, got, want)
			same(t, errors.Is(err, ErrNotFound), want == 0)
		}
		return nil
	}))
}

func TestADraftHasOneWindowAtATime(t *testing.T) {
	d := newDesk(t)
	other := At(d.Path())
	release, err := d.LockDraft("window")
	ok(t, err)
	same(t, other.DraftLocked("window"), true)
	same(t, other.DraftLocked("another"), false)
	_, err = other.LockDraft("window")
	same(t, errors.Is(err, ErrBusy), true)
	release()
	same(t, other.DraftLocked("window"), false)
}
