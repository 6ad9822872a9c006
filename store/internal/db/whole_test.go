package db

import (
	"bytes"
	"path/filepath"
	"slices"
	"testing"
)

// catchUp takes every quote of one desk to another, by way of a file.
func catchUp(t *testing.T, to, from *Desk) {
	t.Helper()
	var file bytes.Buffer
	writer, quotes := NewWholeWriter(&file), 0
	ok(t, from.EachWhole(func(w *Whole) error { quotes++; return writer.Write(w) }))
	ok(t, writer.Flush())
	reader := NewWholeReader(&file)
	for range quotes {
		w, err := reader.Next()
		ok(t, err)
		ok(t, to.Update(func(tx *Tx) error { return errOf(tx.Merge(w)) }))
	}
	ok(t, errOf(to.Check()))
}

func TestCatchingUpDropsOnlyTheDraftsThatWereSavedSinceTheBackup(t *testing.T) {
	d := At(filepath.Join(t.TempDir(), "desk.db"))
	typed := func(n Number, key, insured string) {
		ok(t, errOf(d.SaveDraft(Draft{Number: n, Key: key, Inputs: []byte(insured), Facts: Facts{Insured: insured}})))
	}
	typed(0, "saved since", "Rid")
	typed(0, "typed on", "Va")
	backup := filepath.Join(t.TempDir(), "backup.db")
	ok(t, d.Backup(backup, false))
	ok(t, errOf(d.Save(Save{Number: 1, DraftKey: "saved since", Revision: Revision{Facts: Facts{Insured: "Crest"}}})))
	typed(2, "typed on", "Vale")
	keptAt, err := d.Restore(backup)
	ok(t, err)
	typed(1, "after the restore", "Ridge")

	catchUp(t, d, At(keptAt))
	for n, want := range map[Number][]string{1: {"Ridge"}, 2: {"Vale"}} {
		drafts, err := d.Drafts(n)
		ok(t, err)
		var got []string
		for _, draft := range drafts {
			got = append(got, string(draft.Inputs))
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s has the drafts %q, want %q", n, got, want)
		}
	}
}

func TestAnyBytesComeBackAsTheyWereStored(t *testing.T) {
	from, to := At(filepath.Join(t.TempDir(), "from.db")), At(filepath.Join(t.TempDir(), "to.db"))
	contents := []string{"", `{"a":1.50}`, `{"a": "<&>"}`, "{\"a\":\"\u009b\u202e\"}", "{\"a\":\"\xff\"}", "{\n}", `"text"`, "\x00\x01"}
	for _, content := range contents {
		ok(t, errOf(from.Save(Save{Revision: Revision{Inputs: []byte(content), Result: []byte(content), Tables: []byte(content)}})))
	}
	catchUp(t, to, from)
	for i, want := range contents {
		r, err := to.Revision(Number(i+1), 1)
		if err != nil || string(r.Inputs) != want || string(r.Result) != want || string(r.Tables) != want {
			t.Errorf("%q came back as %q, %q and %q: %v", want, r.Inputs, r.Result, r.Tables, err)
		}
	}
}
