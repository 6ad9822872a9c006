package db

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"testing"

	"loadline/store/internal/boltfile"
	"loadline/store/internal/pages"
)

// bulky is a revision of about so many pages, since random bytes do not pack.
func bulky(insured string, pageCount int) Revision {
	r := revisionFor(insured, 5040)
	r.Result = make([]byte, pageCount*pages.Size)
	_, _ = rand.Read(r.Result)
	return r
}

func bulkyDesk(t *testing.T) *Desk {
	d := newDesk(t)
	d.Throwaway = true
	var revisions []Revision
	for n := range 600 {
		revisions = append(revisions, bulky(fmt.Sprint("Haulage ", n), n%3))
	}
	ok(t, errOf(d.Add(revisions)))
	return d
}

// elsewhere is the same desk as another process has it: only the files' locks stand between the two.
func elsewhere(d *Desk) *Desk {
	other := At(d.Path())
	other.Throwaway = true
	return other
}

func TestASaveGoesAheadInTheMiddleOfBrowsing(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	ok(t, d.Browse(func(tx *Tx) error {
		for _, writer := range []*Desk{d, elsewhere(d)} {
			ok(t, errOf(tx.Quote(1)))
			saved := save(t, writer, Save{Revision: revisionFor("Northgate", 1)})
			seen, err := tx.Quote(saved.Number)
			ok(t, err)
			same(t, seen.Insured, "Northgate")
		}
		return nil
	}))
}

func TestBrowsingEndsWhenTheDeskIsRestored(t *testing.T) {
	d, backup := newDesk(t), filepath.Join(t.TempDir(), "backup.db")
	addQuotes(t, d, "Ridge")
	ok(t, d.Backup(backup, false))
	fails(t, d.Browse(func(tx *Tx) error {
		ok(t, errOf(d.Restore(backup)))
		_, _ = tx.Quote(1) // Even work that passes over the error cannot end as if all were well.
		return nil
	}), ErrReplaced)
}

func TestACopyCatchesUpWithWhatIsSavedMeanwhile(t *testing.T) {
	for _, noted := range []bool{true, false} {
		d := bulkyDesk(t)
		saveDraft(t, d, Draft{Number: 1, Key: "w", Inputs: bulky("", 300).Result})
		saveDraft(t, d, Draft{Number: 1, Key: "w", Inputs: []byte("{}")}) // Which frees pages, for later saves to use again.
		file, err := os.Create(filepath.Join(t.TempDir(), "copy.db"))
		ok(t, err)
		copying, rounds, last := boltfile.NewCopy(d.file(), file), 0, Revision{}
		for done := false; ; rounds++ {
			ok(t, d.inspect(func(now *pages.File) (err error) {
				done, err = copying.Look(now)
				return err
			}))
			if done {
				break
			}
			ok(t, copying.CatchUp())
			for n := range 20 {
				last = bulky("Later", 40>>(3*rounds))
				save(t, d, Save{Number: Number(1 + 7*n), Base: 1 + rounds, Revision: last})
			}
			if !noted { // As when an older program writes.
				ok(t, os.Truncate(d.file()+".journal", 0))
			}
		}
		copying.Close()
		ok(t, file.Close())

		same(t, rounds > 1, noted) // Without notes, the second look copies everything again.
		copied := At(file.Name())
		ok(t, errOf(copied.Check()))
		same(t, listOf(t, copied), listOf(t, d))
		kept, err := copied.Revision(1+7*19, 0)
		ok(t, err)
		same(t, bytes.Equal(kept.Result, last.Result), true)
		same(t, exists(d.file()+".journal"), false)
	}
}

func TestTheNextSaveClearsAwayTheJournalOfAKilledBackup(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "Ridge")
	ok(t, os.WriteFile(d.file()+".journal", nil, 0o600))
	addQuotes(t, d, "Northgate")
	same(t, exists(d.file()+".journal"), false)
}

func TestChecksAndBackupsAreSoundWhileOthersSave(t *testing.T) {
	d := bulkyDesk(t)
	done := make(chan struct{})
	var writers sync.WaitGroup
	for _, writer := range []*Desk{d, elsewhere(d)} {
		writers.Go(func() {
			for n := 0; ; n++ {
				select {
				case <-done:
					return
				default:
				}
				if _, err := writer.Save(Save{Revision: bulky("Meanwhile", n%4)}); err != nil {
					t.Error(err)
				}
				if n == 150 {
					return
				}
			}
		})
	}
	defer writers.Wait()
	defer close(done)
	for range 2 {
		ok(t, d.Backup(filepath.Join(t.TempDir(), "backup.db"), false)) // It checks the copy.
		ok(t, errOf(d.Check()))
	}
}

func TestThePagesAreVerifiedInPartsAsTheyAreWhole(t *testing.T) {
	d := bulkyDesk(t)
	parts := 0
	for from := uint64(0); parts == 0 || from != 0; parts++ {
		ok(t, d.inspect(func(file *pages.File) (err error) {
			from, err = file.VerifyFrom(from, func() bool { return true })
			return err
		}))
		if parts < 100 {
			save(t, d, Save{Number: 1, Base: 1 + parts, Revision: bulky("Between", parts%5)})
		}
	}
	same(t, parts > 100, true)
}
