// Package boltfile runs one bbolt transaction at a time on a file that other
// processes share and that may be damaged. No panic or memory fault escapes it.
package boltfile

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"loadline/store/internal/disk"
	"loadline/store/internal/pages"
)

// Inspect waits until the file can be locked, checks its header and runs test
// on it, unless that is nil. The caller's Turn keeps what it finds true until Run
// has opened the file.
func Inspect(path string, exclusive bool, deadline time.Time, test func(*pages.File) error) error {
	// Looking first matters: opening a named pipe would wait for ever.
	if info, err := os.Stat(path); err != nil {
		return err
	} else if !info.Mode().IsRegular() {
		return pages.ErrForeign
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer disk.Release(f)
	if err := disk.Lock(f, exclusive, deadline); err != nil {
		return err
	}
	info, err := f.Stat()
	if err != nil {
		return err
	}
	file, err := pages.Open(f, info.Size())
	if err != nil || test == nil {
		return err
	}
	return test(file)
}

// Run opens a file that exists, runs work in one transaction, commits it if it
// is writable and work succeeds, and closes the file. A file to be written must
// have passed SafeToWrite, or be empty, and then it becomes a new database.
func Run(path string, writable bool, deadline time.Time, work func(*Tx) error) error {
	var file *os.File
	options := &bolt.Options{
		ReadOnly:     !writable,
		Timeout:      max(time.Until(deadline), time.Millisecond),
		PageSize:     pages.Size,
		NoStatistics: true,
		OpenFile: func(name string, flag int, mode os.FileMode) (f *os.File, err error) {
			file, err = os.OpenFile(name, flag&^os.O_CREATE, mode)
			return file, err
		},
	}
	// A panic inside Open or Begin leaves bbolt unfit to close, and the file locked.
	defer func() {
		if file != nil {
			disk.Release(file)
		}
	}()
	return Guard(func() error {
		db, err := bolt.Open(path, 0o600, options)
		if errors.Is(err, bolterrors.ErrTimeout) {
			return disk.ErrLocked
		} else if err != nil {
			return err
		}
		tx, err := db.Begin(writable)
		if err != nil {
			return errors.Join(err, db.Close())
		}
		defer func() {
			_ = tx.Rollback()
			_ = db.Close() // a commit is already on the disk
		}()
		vetted := &Tx{Tx: tx, buckets: map[string]*bolt.Bucket{}}
		if !writable {
			if vetted.reader, err = pages.NewReader(file); err != nil {
				return err
			}
		}
		if err := work(vetted); err != nil || !writable {
			return err
		}
		return tx.Commit()
	})
}

// Tx is a transaction whose buckets are vetted before they are read.
type Tx struct {
	*bolt.Tx
	reader  *pages.Reader // nil in a write
	buckets map[string]*bolt.Bucket
}

// Has reports whether a bucket exists, without the cost of vetting it.
func (tx *Tx) Has(name string) bool { return tx.Tx.Bucket([]byte(name)) != nil }

// Bucket returns a bucket that exists. Like bbolt it panics on damage, for Guard
// to catch.
func (tx *Tx) Bucket(name string) *bolt.Bucket {
	b, known := tx.buckets[name]
	if !known {
		b = tx.Tx.Bucket([]byte(name))
		if b != nil && tx.reader != nil && tx.reader.Bucket(uint64(b.Root())) != nil {
			b = nil
		}
		tx.buckets[name] = b
	}
	if b == nil {
		panic("bucket " + name + " cannot be read")
	}
	return b
}

// Guard runs work, and reports a panic or a memory fault in it as damage.
func Guard(work func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", pages.ErrAltered, cause)
		}
	}()
	return work()
}
