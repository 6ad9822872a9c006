package db

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func formatOneDesk(t *testing.T) *Desk {
	d := newDesk(t)
	ok(t, os.MkdirAll(filepath.Dir(d.Path()), 0o700))
	ok(t, os.WriteFile(d.Path(), contents(t, "../../testdata/format-1.db"), 0o600))
	return d
}

// inventory writes out every field that a desk stores, so that a renamed JSON
// tag shows as a changed line. Opaque bytes are given by their hash.
func inventory(t *testing.T, d *Desk) string {
	var out []byte
	line := func(format string, args ...any) { out = fmt.Appendf(out, format+"\n", args...) }
	hash := func(data []byte) string { return fmt.Sprintf("%.4x", sha256.Sum256(data)) }
	facts := func(f Facts) string {
		premium := "none"
		if f.Premium != nil {
			premium = fmt.Sprint(*f.Premium)
		}
		return fmt.Sprintf("%q %q %q %s %s premium=%s referrals=%d", f.Insured, f.Producer, f.Classes, f.Effective, f.Expiration,
			premium, f.OpenReferrals)
	}
	for _, row := range listOf(t, d) {
		q := quoteOf(t, d, row.Number)
		same(t, q.Summary, row)
		line("%s %s archived=%t unsaved=%t renews=%d renewed-by=%d %v %s",
			q.Number, q.Status, q.Archived, q.Unsaved, q.RenewalOf, q.RenewedBy, q.Changed, facts(q.Facts))
		for _, info := range q.History {
			r, err := d.Revision(q.Number, info.N)
			ok(t, err)
			line("  revision %d %s %v %q final=%t %s %s %s", r.N, r.By, r.At, r.Note, r.Final, hash(r.Inputs), hash(r.Result),
				hash(r.Tables))
		}
		for _, e := range q.Ledger {
			line("  ledger %s %s revision=%d due=%d %q %s %v %q", e.Kind, e.On, e.Revision, e.Due, e.Text, e.By, e.At, e.Steps)
		}
		for _, e := range q.Events {
			line("  event %s %v %q", e.By, e.At, e.Text)
		}
		for _, w := range draftsOf(t, d, q.Number) {
			line("  draft %q base=%d %q %s %v %s %s %s", w.Key, w.Base, w.Place, w.By, w.At, hash(w.Inputs), hash(w.Tables), facts(w.Facts))
		}
	}
	return string(out)
}

func TestADeskOfFormatOneOpensWhole(t *testing.T) {
	d := formatOneDesk(t)
	got, want := strings.Split(inventory(t, d), "\n"), strings.Split(string(contents(t, "../../testdata/format-1.txt")), "\n")
	for i := range min(len(got), len(want)) {
		same(t, got[i], want[i])
	}
	same(t, len(got), len(want))
	untouched(t, d.Path(), contents(t, "../../testdata/format-1.db"))
}

func TestAMigrationRunsOnceAfterABackupAndAFailedOneChangesNothing(t *testing.T) {
	d, runs, failure := formatOneDesk(t), 0, errors.New("made-up failure")
	d.Migrations = []Migration{
		{To: 1, Run: func(*Tx, []Number) error { return errors.New("it is of that format already") }},
		{To: 3, Run: func(tx *Tx, numbers []Number) error {
			runs++
			return cmp.Or(errOf(tx.SetDigest(numbers[0], "migrated")), failure)
		}},
	}
	ok(t, errOf(d.Check()))
	same(t, runs, 0)
	fails(t, errOf(d.Quote(1)), failure, "could not be brought up to date")
	same(t, quoteOf(t, At(d.Path()), 1).Digest, "")

	failure = nil
	same(t, quoteOf(t, d, 1).Digest, "migrated")
	same(t, save(t, d, Save{Number: 1, Base: 1, DraftKey: "first window", Revision: revisionFor("Ridge", 900)}).Revisions, 2)
	same(t, len(draftsOf(t, d, 1)), 1)
	same(t, runs, 2)
	same(t, inventory(t, At(d.Path()+".backups/format-1.db")), string(contents(t, "../../testdata/format-1.txt")))
}
