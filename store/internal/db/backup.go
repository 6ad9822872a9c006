package db

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"loadline/store/internal/disk"
	"loadline/tables/safefile"
)

const dailyKept = 7

// Backup writes a consistent copy of the desk to file, even while it is in use.
// The copy is synced and checked before it takes that name, so a failed backup
// leaves an older one as it was. Unless replace is set, a file that is already
// there gives ErrExists.
func (d *Desk) Backup(file string, replace bool) error {
	if !exists(d.path) {
		return cmp.Or(d.Missing(), fail(ErrNotFound, "there is nothing to back up: no quote has been saved in %s", d.path))
	}
	if err := d.mayBackUpTo(file, replace); err != nil {
		return err
	}
	d.GiveWay()
	temp, discard, err := d.Temp(filepath.Dir(file))
	if err != nil {
		return describe(err, "write", file)
	}
	defer discard()
	copyErr, err := d.copyTo(temp)
	if err != nil {
		return d.explain(err, "read")
	}
	if err := errors.Join(copyErr, temp.Sync(), temp.Close()); err != nil {
		return describe(err, "write", file)
	}
	copied := At(temp.Name())
	copied.GiveWay = d.GiveWay
	if _, err := copied.check(); err != nil {
		if _, err := d.Check(); err != nil {
			return fail(err, "no backup was made, because %v", err)
		}
		return fail(err, "no backup was made, because the copy in %s did not read back as it was written. Try another disk",
			filepath.Dir(file))
	}
	// Checking takes time, in which the name may have been taken.
	if err := d.mayBackUpTo(file, replace); err != nil {
		return err
	}
	return describe(safefile.Rename(safefile.Computer{}, temp.Name(), file), "write", file)
}

func (d *Desk) mayBackUpTo(file string, replace bool) error {
	info, err := os.Stat(file)
	switch {
	case file == "":
		return fail(ErrRefused, "a backup needs the name of a file")
	case err != nil:
		return nil //nolint:nilerr // There is nothing to replace, and writing reports any other fault.
	case sameFile(file, d.path) || sameFile(file, d.file()+".lock"):
		return fail(ErrRefused, "%s is the desk itself: give the backup another name", file)
	case !info.Mode().IsRegular():
		return fail(ErrRefused, "%s is a folder or a device: give the name of a file for the backup", file)
	case !replace:
		return fail(ErrExists, "%s already exists: choose another name, or add --force to replace it", file)
	}
	return nil
}

// DailyBackup makes today's backup in a folder beside the desk, unless there is
// one or there is no desk, and keeps the last seven. Older ones are removed only
// once the new one has passed its check. It may be slow: run it in the background.
func (d *Desk) DailyBackup() error {
	d.daily.Lock()
	defer d.daily.Unlock()
	folder := d.dailyFolder()
	d.removeLeftovers()
	disk.RemoveStaleTemps(filepath.Dir(d.file()))
	disk.RemoveStaleTemps(folder)
	today := filepath.Join(folder, d.Now().Format(time.DateOnly)+".db")
	if !exists(d.path) || exists(today) {
		return nil
	}
	// A file that is not a desk should not even gain a folder.
	if err := d.view(nil, func(*txn) error { return nil }); err != nil || d.oneHeader.Load() {
		return err
	}
	if err := os.MkdirAll(folder, 0o700); err != nil {
		return describe(err, "write to", folder)
	}
	if err := d.Backup(today, false); errors.Is(err, ErrExists) {
		return nil // another terminal was first
	} else if err != nil {
		return err
	}
	// Today's is spared by name, since a wrong clock may have dated others later.
	others := slices.DeleteFunc(d.dailyBackups(), func(file string) bool { return file == today })
	for _, old := range others[:max(0, len(others)-(dailyKept-1))] {
		if err := os.Remove(old); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return describe(err, "remove", old)
		}
	}
	return nil
}

func (d *Desk) dailyFolder() string { return d.file() + ".backups" }

// dailyBackups returns the daily backups' paths, oldest first.
func (d *Desk) dailyBackups() (files []string) {
	folder := d.dailyFolder()
	entries, _ := os.ReadDir(folder)
	for _, entry := range entries {
		day, isDB := strings.CutSuffix(entry.Name(), ".db")
		if _, err := time.Parse(time.DateOnly, day); isDB && err == nil {
			files = append(files, filepath.Join(folder, entry.Name()))
		}
	}
	return files
}

// exists is false only when the system says that nothing is there.
func exists(path string) bool {
	_, err := os.Stat(path)
	return !errors.Is(err, fs.ErrNotExist)
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(first, second)
}
