// Package disk holds what differs between systems: file locks, and the errors of a full or read-only disk.
package disk

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"time"
)

// ErrLocked reports that a lock was still held by another at the deadline.
var ErrLocked = errors.New("the file is locked")

// Lock takes the lock that bbolt takes, but retries far sooner than its 50 ms.
// The pauses are random so that no waiter is always the last to wake.
func Lock(f *os.File, exclusive bool, deadline time.Time) error {
	for pause := 200 * time.Microsecond; ; pause = min(2*pause, 2*time.Millisecond) {
		if got, err := tryLock(f, exclusive); got || err != nil {
			return err
		}
		if time.Now().After(deadline) {
			return ErrLocked
		}
		time.Sleep(rand.N(pause))
	}
}

// Unlock lets go of any lock that f holds.
func Unlock(f *os.File) { _ = unlock(f) }

// Release unlocks and closes f. Closing alone would leave the lock in place
// while a memory map or a forked child still refers to the file.
func Release(f *os.File) {
	Unlock(f)
	_ = f.Close()
}

// IsFull reports whether err means that there is no room to write.
func IsFull(err error) bool { return isOneOf(err, fullErrors) }

// IsReadOnly reports whether err means that access is not allowed.
func IsReadOnly(err error) bool {
	return errors.Is(err, fs.ErrPermission) || isOneOf(err, readOnlyErrors)
}

// isOneOf also compares text, because bbolt flattens some errors to it.
func isOneOf(err error, kinds []error) bool {
	return slices.ContainsFunc(kinds, func(kind error) bool {
		return errors.Is(err, kind) || strings.HasSuffix(err.Error(), ": "+kind.Error())
	})
}
