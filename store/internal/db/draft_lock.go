package db

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"os"
	"path/filepath"
	"time"

	"loadline/store/internal/disk"
)

// A window keeps its draft to itself by locking an empty file beside the desk. The system lets go of the
// lock however the program ends, so a lock never outlasts its window.

// lockWait outlasts another window's glance at the lock.
const lockWait = 30 * time.Millisecond

// LockDraft marks the draft with a key as an open window's own, until release is called.
// If another window has it the error is ErrBusy.
func (d *Desk) LockDraft(key string) (release func(), err error) {
	path := d.lockFile(key)
	for {
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return nil, describe(err, "write to", d.path)
		}
		f, err := os.OpenFile(path, os.O_RDONLY|os.O_CREATE, 0o600)
		if err != nil {
			return nil, describe(err, "write to", d.path)
		}
		if err := disk.Lock(f, true, time.Now().Add(lockWait)); err != nil {
			_ = f.Close()
			return nil, describe(err, "write to", d.path)
		}
		locked, err1 := f.Stat()
		named, err2 := os.Stat(path)
		if errors.Join(err1, err2) == nil && os.SameFile(locked, named) {
			return func() {
				err := os.Remove(path)
				disk.Release(f)
				if err != nil {
					_ = os.Remove(path) // Windows removes only a file that nobody has open.
				}
			}, nil
		}
		disk.Release(f) // Its last owner removed it while this waited.
	}
}

// DraftLocked reports whether an open window has the draft with a key.
func (d *Desk) DraftLocked(key string) bool {
	f, err := os.Open(d.lockFile(key))
	if err != nil {
		return false
	}
	defer disk.Release(f)
	return errors.Is(disk.Lock(f, false, time.Time{}), disk.ErrLocked)
}

func (d *Desk) lockFile(key string) string {
	name := sha256.Sum256([]byte(key))
	return filepath.Join(d.file()+".windows", hex.EncodeToString(name[:12]))
}
