package files

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
)

// A Quota is the most that a Folder may hold.
type Quota struct {
	FileBytes, Bytes int64
	// Entries counts both files and folders.
	Entries int
}

// ErrQuota is any refusal by a Quota.
var ErrQuota = errors.New("over the limit")

// maxDepth keeps the folder quick to measure.
const maxDepth = 16

type usage struct {
	bytes   int64
	entries int
}

// reserve measures the folder afresh, and refuses a file that is about to be written if the quota has no room for it.
func (f *Folder) reserve(name string, size int64) error {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.used = usage{}
	f.walk(".", func(found string, entry fs.DirEntry) {
		if found == "." || found == filepath.ToSlash(name) {
			return // The file that is to be replaced does not count.
		}
		f.used.entries++
		if info, err := entry.Info(); err == nil && !info.IsDir() {
			f.used.bytes += info.Size()
		}
	})
	switch {
	case f.used.entries >= f.quota.Entries:
		return fmt.Errorf("%w: your folder on the server may hold %d files; remove some with sftp", ErrQuota, f.quota.Entries)
	case strings.Count(name, string(filepath.Separator)) >= maxDepth:
		return fmt.Errorf("%w: folders may be %d deep", ErrQuota, maxDepth)
	}
	return f.grow(0, size)
}

// grow counts a file's growth from one size to another. The caller holds the lock.
func (f *Folder) grow(from, to int64) error {
	switch {
	case to > f.quota.FileBytes || to < 0:
		return fmt.Errorf("%w: a file on the server may be %d MB", ErrQuota, f.quota.FileBytes>>20)
	case f.used.bytes+to-from > f.quota.Bytes:
		return fmt.Errorf("%w: your folder on the server may hold %d MB; remove some files with sftp", ErrQuota, f.quota.Bytes>>20)
	}
	f.used.bytes += to - from
	return nil
}
