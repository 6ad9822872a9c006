package boltfile

import (
	"errors"
	"io/fs"
	"os"
	"time"

	"loadline/store/internal/disk"
)

// Turn is the right to open a file next, held as a lock on an empty file beside
// it. Whoever waits for the file itself holds the turn meanwhile, so a process
// that has just closed it cannot jump the queue. And since nobody opens the
// file without the turn, a writer that holds it can create or replace the file.
// Readers share the turn, so that only a writer shows in WriterWaits.
//
// bbolt's own lock still keeps writers apart where there is no turn to take.
type Turn struct{ lock *os.File }

// TakeTurn waits for the turn at path. Only a writer creates the lock file. A
// reader who finds none, and anyone not allowed to open it, gets an empty turn.
func TakeTurn(path string, writer bool, deadline time.Time) (*Turn, error) {
	flag := os.O_RDONLY
	if writer {
		flag |= os.O_CREATE
	}
	lock, err := os.OpenFile(path+".lock", flag, 0o600)
	if err != nil {
		if errors.Is(err, fs.ErrNotExist) || disk.IsReadOnly(err) {
			return &Turn{}, nil
		}
		return nil, err
	}
	if err := disk.Lock(lock, writer, deadline); err != nil {
		_ = lock.Close()
		return nil, err
	}
	return &Turn{lock}, nil
}

// WriterWaits reports whether a writer, in any process, holds the turn at path.
func WriterWaits(path string) bool {
	turn, err := TakeTurn(path, false, time.Time{})
	if err != nil {
		return errors.Is(err, disk.ErrLocked)
	}
	turn.End()
	return false
}

// End gives up the turn. It may be called twice.
func (t *Turn) End() {
	if t.lock != nil {
		disk.Release(t.lock)
		t.lock = nil
	}
}
