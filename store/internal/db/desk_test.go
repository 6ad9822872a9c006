package db

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"
)

func TestReadingAMissingDeskCreatesNothing(t *testing.T) {
	d := newDesk(t)
	recent, err := d.Recent(10)
	ok(t, err)
	same(t, len(recent)+len(listOf(t, d)), 0)
	fails(t, errOf(d.Quote(1)), ErrNotFound, "Q-000001")
	fails(t, errOf(d.Revision(1, 0)), ErrNotFound)
	fails(t, errOf(d.Drafts(1)), ErrNotFound)
	fails(t, d.Backup(filepath.Join(t.TempDir(), "b.db"), false), ErrNotFound, "nothing to back up")
	ok(t, d.Skim(func([]Skimmed) error { return errors.New("visited") }))
	ok(t, errOf(d.Check()))
	ok(t, d.DailyBackup())
	same(t, exists(filepath.Dir(d.Path())), false)
}

func TestFirstWriteCreatesAPrivateDesk(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	same(t, namesIn(t, filepath.Dir(d.Path())), []string{"desk.db", "desk.db.lock"})
	if runtime.GOOS == "windows" {
		return
	}
	for _, path := range []string{d.Path(), filepath.Dir(d.Path())} {
		info, err := os.Stat(path)
		ok(t, err)
		same(t, info.Mode().Perm()&0o077, 0)
	}
}

func TestDataFolder(t *testing.T) {
	home, elsewhere := t.TempDir(), t.TempDir()
	t.Setenv("HOME", home)
	t.Setenv("USERPROFILE", home)
	for _, c := range []struct{ system, variable, value, want string }{
		{"linux", "XDG_DATA_HOME", elsewhere, elsewhere},
		{"linux", "XDG_DATA_HOME", "relative", filepath.Join(home, ".local", "share")},
		{"darwin", "XDG_DATA_HOME", "", filepath.Join(home, "Library", "Application Support")},
		{"windows", "LOCALAPPDATA", elsewhere, elsewhere},
	} {
		t.Setenv(c.variable, c.value)
		got, err := dataFolder(c.system)
		ok(t, err)
		same(t, got, c.want)
	}
}

func TestParseNumber(t *testing.T) {
	same(t, Number(142).String(), "Q-000142")
	for _, text := range []string{"Q-000142", "q142", " 142 ", "q-142"} {
		n, err := ParseNumber(text)
		ok(t, err)
		same(t, n, 142)
	}
	for _, text := range []string{"", "Q-", "0", "-142", "+142", "1.5", "quote.json", "99999999999999999999"} {
		if n, err := ParseNumber(text); err == nil {
			t.Errorf("%q was read as %s", text, n)
		}
	}
}

// Separate Desk values share nothing but the file locks, as processes do.
func TestWritersRacingFromNothingNeverShareANumber(t *testing.T) {
	d := newDesk(t)
	const writers, each = 6, 15
	var given sync.Map
	var group sync.WaitGroup
	for w := range writers {
		desk := d
		if w > 1 {
			desk = At(d.Path())
		}
		group.Go(func() {
			for i := range each {
				name := fmt.Sprint(w, "/", i)
				q, err := desk.Save(Save{Revision: revisionFor(name, 1)})
				if _, taken := given.LoadOrStore(q.Number, name); taken || err != nil {
					t.Errorf("%s: given twice: %t, error: %v", q.Number, taken, err)
				}
				if _, err := desk.Check(); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	rows := listOf(t, d)
	same(t, len(rows), writers*each)
	for _, row := range rows {
		name, _ := given.Load(row.Number)
		same(t, row.Insured, name.(string))
	}
}

func TestOneOfSeveralRacingRevisionsWins(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	results := make(chan error)
	for range 4 {
		go func() {
			results <- errOf(At(d.Path()).Save(Save{Number: 1, Base: 1, Revision: revisionFor("Ridge", 2)}))
		}()
	}
	conflicts := 0
	for range 4 {
		err := <-results
		if _, is := errors.AsType[*ConflictError](err); is {
			conflicts++
		} else {
			ok(t, err)
		}
	}
	same(t, conflicts, 3)
	same(t, quoteOf(t, d, 1).Revisions, 2)
}

func TestBusyDesk(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	backup := filepath.Join(t.TempDir(), "b.db")
	ok(t, d.Backup(backup, false))
	other, err := bolt.Open(d.Path(), 0o600, nil)
	ok(t, err)
	d.Timeout = time.Millisecond
	fails(t, errOf(d.Recent(1)), ErrBusy, "Try again")
	fails(t, errOf(d.Save(Save{})), ErrBusy)
	fails(t, errOf(d.Restore(backup)), ErrBusy)
	ok(t, other.Close())
	same(t, insureds(listOf(t, d)), "Ridge")
}
