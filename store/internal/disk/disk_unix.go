//go:build unix

package disk

import (
	"os"

	"golang.org/x/sys/unix"
)

var (
	fullErrors     = []error{unix.ENOSPC, unix.EDQUOT, unix.EFBIG}
	readOnlyErrors = []error{unix.EROFS}
)

func tryLock(f *os.File, exclusive bool) (bool, error) {
	how := unix.LOCK_SH
	if exclusive {
		how = unix.LOCK_EX
	}
	err := unix.Flock(int(f.Fd()), how|unix.LOCK_NB)
	if err == unix.EWOULDBLOCK || err == unix.EINTR {
		return false, nil
	}
	return err == nil, err
}

func unlock(f *os.File) error { return unix.Flock(int(f.Fd()), unix.LOCK_UN) }
