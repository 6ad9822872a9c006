package db

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"time"

	"loadline/store/internal/boltfile"
	"loadline/store/internal/disk"
	"loadline/store/internal/pages"
	"loadline/tables/safefile"
)

// Restore makes the desk a copy of the backup in file, which is checked first
// and not changed. What it replaces, damaged or not, is kept at keptAt, which
// is empty if there was no desk. Other terminals may stay open: their next poll
// gives ErrReplaced. Numbers given out since the backup are not given again, as
// long as the old file can still tell them.
func (d *Desk) Restore(file string) (keptAt string, err error) {
	if sameFile(file, d.path) {
		return "", fail(ErrRefused, "%s is the desk itself: name a backup to restore from", file)
	}
	backup := At(file)
	if _, err := backup.check(); err != nil {
		err = describe(err, "read", file)
		return "", fail(err, "nothing was restored: %v", err)
	}
	keptAt, err = d.replace(func(fresh *os.File) error {
		err := backup.read(nil, func(t *txn) error {
			_, err := t.tx.WriteTo(fresh)
			return err
		})
		return errors.Join(err, fresh.Sync(), fresh.Close())
	})
	return keptAt, describe(err, "write to", d.path)
}

// replace makes the desk a new file, which fill writes and closes.
func (d *Desk) replace(fill func(*os.File) error) (keptAt string, err error) {
	path := d.file()
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return "", fail(ErrRefused, "%s is a folder or a device, so a backup cannot take its place", d.path)
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return "", err
	}
	temp, discard, err := d.Temp(filepath.Dir(path))
	if err != nil {
		return "", err
	}
	defer discard()
	if err := fill(temp); err != nil {
		return "", err
	}
	return d.replaceWith(temp.Name(), path)
}

// replaceWith holds the turn throughout, so that no write falls between keeping
// the old file and renaming the new one. There is a desk at path at every moment.
func (d *Desk) replaceWith(fresh, path string) (keptAt string, err error) {
	deadline := d.deadline()
	d.mu.Lock()
	defer d.mu.Unlock()
	turn, err := boltfile.TakeTurn(path, true, deadline)
	if err != nil {
		return "", err
	}
	defer turn.End()
	// This waits out whoever had the file before the turn was taken.
	state := boltfile.Inspect(path, true, deadline, nil)
	if errors.Is(state, disk.ErrLocked) {
		return "", state
	}
	old := salvageCounters(path, deadline)
	if newest := d.newestBackup(); newest != "" { // It tells what a missing or ruined desk cannot.
		backedUp := salvageCounters(newest, deadline)
		old.Number, old.Policies = max(old.Number, backedUp.Number), max(old.Policies, backedUp.Policies)
	}
	err = transact(fresh, true, deadline, func(t *txn) error {
		t.Number, t.Policies = max(t.Number, old.Number), max(t.Policies, old.Policies)
		t.Restored = t.Seq
		t.Seq = max(t.Seq, old.Seq) // keeps the stamps of drafts from repeating
		for was := t.Generation; t.Generation == was || t.Generation == old.Generation; {
			t.Generation = newGeneration()
		}
		return nil
	})
	if err != nil {
		return "", err
	}
	if exists(path) {
		keptAt = unusedName(path + replacedSuffix + d.Now().Format("2006-01-02-150405"))
		if err := d.keep(path, keptAt); err != nil {
			return "", err
		}
	}
	if err := safefile.Rename(safefile.Computer{}, fresh, path); err != nil {
		if keptAt != "" {
			_ = os.Remove(keptAt)
		}
		return "", err
	}
	return keptAt, nil
}

// StartsDesk reports whether the first 8 KB of a file are those of a desk or a backup.
func StartsDesk(start []byte) bool { return pages.HasMagic(start) }

// salvageCounters reads what it can from a file in any state. Where the counters
// are lost, the last quote stands in for them.
func salvageCounters(path string, deadline time.Time) (found counters) {
	_ = boltfile.Run(path, false, deadline, func(tx *boltfile.Tx) error {
		t := &txn{tx: tx}
		if stored, err := getJSON[counters](t, metaBucket, countersKey); err == nil {
			found = stored
			return nil
		}
		key, value := t.bucket(quotesBucket).Cursor().Last()
		if _, err := unseal(quotesBucket, key, value); err == nil {
			found.Number = Number(keyPart(key, 0))
		}
		return nil
	})
	return found
}

func unusedName(name string) string {
	candidate := name
	for i := 2; ; i++ {
		if _, err := os.Lstat(candidate); err != nil {
			return candidate
		}
		candidate = fmt.Sprintf("%s-%d", name, i)
	}
}

// keep gives a file a second name, or copies it where links are not supported.
func (d *Desk) keep(path, keptAt string) error {
	if os.Link(path, keptAt) == nil {
		return nil
	}
	old, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = old.Close() }()
	temp, discard, err := d.Temp(filepath.Dir(keptAt))
	if err != nil {
		return err
	}
	defer discard()
	_, err = io.Copy(temp, old)
	if err := errors.Join(err, temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return safefile.Rename(safefile.Computer{}, temp.Name(), keptAt)
}
