package db

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"
)

// Every name and figure in these tests is made up.

var monday = time.Date(2027, 3, 1, 9, 30, 0, 0, time.UTC)

// uncheckedDesk is for tests that damage their desk.
func uncheckedDesk(t testing.TB) *Desk {
	d := At(filepath.Join(t.TempDir(), "data", "desk.db"))
	d.Now = func() time.Time { return monday }
	return d
}

// newDesk returns a desk that must pass Check when the test ends.
func newDesk(t testing.TB) *Desk {
	d := uncheckedDesk(t)
	t.Cleanup(func() {
		if report, err := d.Check(); err != nil {
			t.Errorf("the desk fails its check: %v %q", err, report.Problems)
		}
	})
	return d
}

func revisionFor(insured string, premium int64) Revision {
	return Revision{
		By: "ann",
		Facts: Facts{
			Insured: insured, Producer: "Harbor Brokers", Classes: []string{"Motor truck cargo"},
			Effective: "2027-03-01", Expiration: "2028-03-01", Premium: &premium,
		},
		Inputs: fmt.Appendf(nil, `{"inputs of":%q}`, insured),
		Result: fmt.Appendf(nil, `{"premium":%d}`, premium),
		Tables: []byte("made-up tables"),
	}
}

func finalFor(insured string, premium int64) Revision {
	r := revisionFor(insured, premium)
	r.Final, r.Status = true, StatusQuoted
	return r
}

func addQuotes(t testing.TB, d *Desk, insureds ...string) {
	t.Helper()
	var revisions []Revision
	for _, insured := range insureds {
		revisions = append(revisions, revisionFor(insured, 5040))
	}
	_, err := d.Add(revisions)
	ok(t, err)
}

// Save is Tx.Save in a transaction of its own.
func (d *Desk) Save(s Save) (Quote, error) {
	return updated(d, func(tx *Tx) (Quote, error) { return tx.Save(s) })
}

// skimEach gives visit what Skim finds, one quote at a time.
func skimEach(d *Desk, visit func(Skimmed)) error {
	return d.Skim(func(batch []Skimmed) error {
		for _, s := range batch {
			visit(s)
		}
		return nil
	})
}

func save(t testing.TB, d *Desk, s Save) Quote {
	t.Helper()
	q, err := d.Save(s)
	ok(t, err)
	return q
}

func saveDraft(t testing.TB, d *Desk, draft Draft) Number {
	t.Helper()
	n, err := d.SaveDraft(draft)
	ok(t, err)
	return n
}

func quoteOf(t testing.TB, d *Desk, n Number) Quote {
	t.Helper()
	q, err := d.Quote(n)
	ok(t, err)
	return q
}

func draftsOf(t testing.TB, d *Desk, n Number) []Draft {
	t.Helper()
	drafts, err := d.Drafts(n)
	ok(t, err)
	return drafts
}

func listOf(t testing.TB, d *Desk) []Summary {
	t.Helper()
	rows, _, err := d.Since(0)
	ok(t, err)
	return rows
}

func insureds(rows []Summary) string {
	var names []string
	for _, row := range rows {
		names = append(names, row.Insured)
	}
	return strings.Join(names, " ")
}

func contents(t testing.TB, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	ok(t, err)
	return data
}

func namesIn(t testing.TB, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	ok(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func ok(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func same[T any](t testing.TB, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Fatalf("got  %+v\nwant %+v", got, want)
	}
}

func fails(t testing.TB, err, kind error, saying ...string) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Fatalf("got error %v, want the kind %q", err, kind)
	}
	for _, words := range saying {
		if !strings.Contains(err.Error(), words) {
			t.Fatalf("%q does not say %q", err, words)
		}
	}
}

func untouched(t testing.TB, path string, before []byte) {
	t.Helper()
	if !bytes.Equal(contents(t, path), before) {
		t.Fatalf("%s was changed", path)
	}
}

func errOf[T any](_ T, err error) error { return err }
