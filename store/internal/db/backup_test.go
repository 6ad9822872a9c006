package db

import (
	"os"
	"path/filepath"
	"sync"
	"testing"
	"time"
)

func backupOf(t *testing.T, d *Desk) string {
	t.Helper()
	file := filepath.Join(t.TempDir(), "backup.db")
	ok(t, d.Backup(file, false))
	return file
}

func TestBackupReplacesOnlyWhenToldTo(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A")
	file := backupOf(t, d)
	addQuotes(t, d, "B")
	fails(t, d.Backup(file, false), ErrExists, "--force")
	same(t, insureds(listOf(t, At(file))), "A")
	ok(t, d.Backup(file, true))
	same(t, insureds(listOf(t, At(file))), "A B")
	same(t, namesIn(t, filepath.Dir(file)), []string{"backup.db"})

	fails(t, d.Backup(d.Path(), true), ErrRefused, "the desk itself")
	fails(t, d.Backup(t.TempDir(), true), ErrRefused, "folder")
	fails(t, d.Backup(filepath.Join(t.TempDir(), "nowhere", "b.db"), true), ErrNotFound, "does not exist")
}

func TestRestore(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A")
	file := backupOf(t, d)
	addQuotes(t, d, "B", "C")
	_, seq, err := d.Since(0)
	ok(t, err)
	backup, old := contents(t, file), contents(t, d.Path())

	keptAt, err := At(d.Path()).Restore(file)
	ok(t, err)
	untouched(t, file, backup)
	untouched(t, keptAt, old)
	same(t, insureds(listOf(t, d)), "A")
	same(t, save(t, d, Save{}).Number, 4)
	fails(t, errOf(d.Quote(2)), ErrNotFound)
	_, _, err = d.Since(seq)
	fails(t, err, ErrReplaced)

	ok(t, errOf(d.Restore(keptAt)))
	same(t, insureds(listOf(t, d)), "A B C")
	same(t, save(t, d, Save{}).Number, 5)
}

func TestRestoreOntoANewComputer(t *testing.T) {
	old, fresh := newDesk(t), newDesk(t)
	addQuotes(t, old, "A")
	keptAt, err := fresh.Restore(backupOf(t, old))
	ok(t, err)
	same(t, keptAt, "")
	same(t, insureds(listOf(t, fresh)), "A")
}

func TestRestoreRefusesABadBackup(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A")
	file, before := backupOf(t, d), contents(t, d.Path())
	alter(t, file, "inputs of")
	fails(t, errOf(d.Restore(file)), ErrDamaged, "nothing was restored", file)
	fails(t, errOf(d.Restore(file+".missing")), ErrNotFound, "does not exist")
	fails(t, errOf(d.Restore(d.Path())), ErrRefused)
	untouched(t, d.Path(), before)
}

// Every acknowledged save must end up in the desk or in a file that a restore kept.
func TestBackupAndRestoreWhileOthersWrite(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "First")
	const writers, each = 3, 20
	var group sync.WaitGroup
	defer group.Wait()
	for range writers {
		group.Go(func() {
			for range each {
				if _, err := At(d.Path()).Save(Save{}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	files := []string{d.Path()}
	for range 5 {
		keptAt, err := d.Restore(backupOf(t, d))
		ok(t, err)
		files = append(files, keptAt)
	}
	group.Wait()
	found := map[Number]bool{}
	for _, file := range files {
		for _, row := range listOf(t, At(file)) {
			found[row.Number] = true
		}
	}
	same(t, len(found), 1+writers*each)
}

func TestDailyBackupsRotateUntilTheDeskIsDamaged(t *testing.T) {
	d := uncheckedDesk(t)
	day := monday
	d.Now = func() time.Time { return day }
	for range 9 {
		day = day.AddDate(0, 0, 1)
		addQuotes(t, d, "Morning")
		ok(t, d.DailyBackup())
		addQuotes(t, d, "Afternoon")
		ok(t, d.DailyBackup())
	}
	kept := d.dailyBackups()
	same(t, len(kept), 7)
	same(t, filepath.Base(kept[0]), "2027-03-04.db")
	same(t, len(listOf(t, At(kept[6]))), 17)

	alter(t, d.Path(), "inputs of")
	day = day.AddDate(0, 0, 1)
	fails(t, d.DailyBackup(), ErrDamaged, "no backup was made", `loadline restore "`+kept[6])
	same(t, d.dailyBackups(), kept)
	same(t, len(namesIn(t, d.dailyFolder())), 7)
}

func TestDailyBackupClearsOnlyItsOwnStaleFiles(t *testing.T) {
	d := newDesk(t)
	addQuotes(t, d, "A")
	ok(t, os.Mkdir(d.dailyFolder(), 0o700))
	for name, age := range map[string]time.Duration{".loadline-dead.tmp": 48, ".loadline-live.tmp": 0, "mine.db": 48} {
		file, at := filepath.Join(d.dailyFolder(), name), time.Now().Add(-age*time.Hour)
		ok(t, os.WriteFile(file, nil, 0o600))
		ok(t, os.Chtimes(file, at, at))
	}
	ok(t, d.DailyBackup())
	same(t, namesIn(t, d.dailyFolder()), []string{".loadline-live.tmp", "2027-03-01.db", "mine.db"})
}
