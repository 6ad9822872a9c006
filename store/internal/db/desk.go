// Package db keeps an underwriter's desk in one bbolt file: quotes, their
// revisions and drafts, the list index, and backups.
//
// It does no rating: a quote's inputs, worksheet and tables are opaque bytes.
// The file is open only for the length of an operation, so several terminals
// can share it, and a write is on the disk when it returns. Every error is a
// message fit to show; errors.Is tells the kinds apart.
package db

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"loadline/store/internal/boltfile"
	"loadline/store/internal/disk"
	"loadline/store/internal/pages"
	"loadline/tables/safefile"
)

// Desk is the saved quotes in one file. It is safe for concurrent use and needs
// no closing. Set its fields before the first operation.
type Desk struct {
	// Now is the clock, for daily backups and for each time that is left zero.
	Now func() time.Time
	// Timeout is how long an operation waits for other programs before ErrBusy.
	Timeout time.Duration
	// GiveWay is called between the steps of a backup or a check, with no lock held, and may keep them waiting.
	GiveWay func()
	// Throwaway spares each write the wait for the disk. A power cut may then ruin the desk.
	Throwaway bool
	// Migrations are run, in order, when an operation first meets a desk of an earlier format. Checking, backing up and
	// exporting take a desk as it is. OnMigrate is told beforehand where the desk has been backed up.
	Migrations []Migration
	OnMigrate  func(backup string)

	path             string
	mu               sync.RWMutex // spares goroutines from polling one another's file locks
	daily, migration sync.Mutex
	// oneHeader is what the last read found.
	oneHeader atomic.Bool
}

// At returns the desk in the file at path, without touching it. A desk that
// does not exist reads as empty, and the first write creates it.
func At(path string) *Desk {
	return &Desk{Now: time.Now, Timeout: 10 * time.Second, GiveWay: func() {}, OnMigrate: func(string) {}, path: path}
}

// Path returns the path given to At.
func (d *Desk) Path() string { return d.path }

// Warning says what was amiss at the last read that did not stop it, or is empty.
func (d *Desk) Warning() string {
	if !d.oneHeader.Load() {
		return ""
	}
	return d.explain(pages.ErrOneHeader, "read").Error()
}

// DefaultPath returns the desk's place in the user's own data folder.
func DefaultPath() (string, error) {
	folder, err := dataFolder(runtime.GOOS)
	if err != nil {
		return "", errors.New("your home folder is not known, so name the file for your quotes with --db FILE or LOADLINE_DB")
	}
	return filepath.Join(folder, "loadline", "desk.db"), nil
}

func dataFolder(system string) (string, error) {
	variable, underHome := "XDG_DATA_HOME", ".local/share"
	switch system {
	case "windows": // not the roaming profile, which may be on a network drive
		variable, underHome = "LOCALAPPDATA", "AppData/Local"
	case "darwin":
		underHome = "Library/Application Support"
	}
	if folder := os.Getenv(variable); filepath.IsAbs(folder) {
		return folder, nil
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, underHome), err
}

// file follows links, so that every name for a desk leads to the same lock.
func (d *Desk) file() string {
	if target, err := filepath.EvalSymlinks(d.path); err == nil {
		return target
	}
	return d.path
}

func (d *Desk) deadline() time.Time { return time.Now().Add(d.Timeout) }

func (d *Desk) orNow(t time.Time) time.Time {
	if t.IsZero() {
		return d.Now()
	}
	return t
}

// view runs work on a consistent state of the desk, and returns ifMissing when
// there is no desk. No bytes of the file may outlive work.
func (d *Desk) view(ifMissing error, work func(*txn) error) error {
	err := d.migrating(func() error { return d.read(nil, d.upToDate(work)) })
	if errors.Is(err, fs.ErrNotExist) {
		return cmp.Or(d.Missing(), ifMissing)
	}
	return d.explain(err, "read")
}

// read is view with a further test of the pages, if not nil, and errors not yet put in words.
func (d *Desk) read(test func(*pages.File) error, work func(*txn) error) error {
	path, deadline := d.file(), d.deadline()
	d.mu.RLock()
	defer d.mu.RUnlock()
	turn, err := boltfile.TakeTurn(path, false, deadline)
	if err != nil {
		return err
	}
	defer turn.End()
	err = boltfile.Inspect(path, false, deadline, func(file *pages.File) error {
		d.oneHeader.Store(file.OneHeader)
		if test == nil {
			return nil
		}
		return test(file)
	})
	if err != nil {
		return err
	}
	return transact(path, false, deadline, func(t *txn) error {
		turn.End()
		return work(t)
	})
}

// inspect runs work on the pages of the desk, which no write changes meanwhile. Its errors are not yet put in words.
func (d *Desk) inspect(work func(*pages.File) error) error {
	path, deadline := d.file(), d.deadline()
	d.mu.RLock()
	defer d.mu.RUnlock()
	turn, err := boltfile.TakeTurn(path, false, deadline)
	if err != nil {
		return err
	}
	defer turn.End()
	return boltfile.Inspect(path, false, deadline, func(file *pages.File) error {
		turn.End() // A writer must be able to take it, to show that it waits.
		return work(file)
	})
}

// copyTo fills an empty file with a consistent copy of the desk, and holds up no write meanwhile.
// A failure of the copying itself is told apart from one to open the desk.
func (d *Desk) copyTo(file *os.File) (copyErr, err error) {
	if err := d.read(nil, func(*txn) error { return nil }); err != nil { // It may be no desk.
		return nil, err
	}
	copying := boltfile.NewCopy(d.file(), file)
	defer copying.Close()
	for {
		var done bool
		err := d.inspect(func(now *pages.File) error {
			done, copyErr = copying.Look(now)
			return nil
		})
		if done || copyErr != nil || err != nil {
			return copyErr, err
		}
		if err := copying.CatchUp(); err != nil {
			return err, nil
		}
	}
}

// update runs work as one transaction, creating the desk if there is none.
func (d *Desk) update(work func(*txn) error) error {
	err := d.migrating(func() error { return d.write(d.upToDate(work)) })
	return d.explain(err, "write to")
}

func (d *Desk) write(work func(*txn) error) error {
	d.removeLeftovers()
	path, deadline := d.file(), d.deadline()
	d.mu.Lock()
	defer d.mu.Unlock()
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	turn, err := boltfile.TakeTurn(path, true, deadline)
	if err != nil {
		return err
	}
	defer turn.End()
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		if err := d.Missing(); err != nil {
			return err
		}
		if err := create(path); err != nil {
			return err
		}
	}
	err = boltfile.Inspect(path, true, deadline, func(file *pages.File) error {
		boltfile.NoteWrite(path, file)
		return file.SafeToWrite()
	})
	if err != nil {
		return err
	}
	// On Windows merely opening a file to write resizes it, so learn first whose it is.
	if err := transact(path, false, deadline, func(*txn) error { return nil }); err != nil {
		return err
	}
	return transact(path, true, deadline, func(t *txn) error {
		turn.End()
		t.tx.DB().NoSync = d.Throwaway
		return work(t)
	})
}

// create builds an empty desk aside and renames it into place, so that a kill
// leaves a whole desk or none. The caller holds the turn.
func create(path string) error {
	temp, discard, err := disk.Temp(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer discard()
	if err := temp.Close(); err != nil {
		return err
	}
	if err := initializeFile(temp.Name()); err != nil {
		return err
	}
	return safefile.Rename(safefile.Computer{}, temp.Name(), path)
}

// initializeFile makes a desk of an empty file.
func initializeFile(path string) error { return boltfile.Run(path, true, time.Time{}, initialize) }

// transact runs work on a file of the known format, and stores the counters
// with whatever it writes.
func transact(path string, writable bool, deadline time.Time, work func(*txn) error) error {
	return boltfile.Run(path, writable, deadline, func(tx *boltfile.Tx) error {
		t, err := begin(tx)
		if err != nil {
			return err
		}
		if err := work(t); err != nil || !writable {
			return err
		}
		return putJSON(t, metaBucket, countersKey, t.counters)
	})
}
