// Package files is the files that a person can reach: the whole computer on a desk of their
// own, and their own folder on a team's. Every path that a person gives is opened through here.
package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// An FS is the files that one person can reach. The zero value is Computer.
type FS struct{ folder *Folder }

// Computer reaches whatever the program itself can.
var Computer FS

// Confined reports whether it is a folder on a server.
func (f FS) Confined() bool { return f.folder != nil }

// Stat describes a file.
func (f FS) Stat(path string) (fs.FileInfo, error) {
	if f.folder != nil {
		return f.folder.Stat(path)
	}
	return os.Stat(path)
}

// Open opens a file to read.
func (f FS) Open(path string) (*os.File, error) {
	if f.folder != nil {
		return f.folder.Open(path)
	}
	return os.Open(path)
}

// ReadDir lists a folder, by name.
func (f FS) ReadDir(path string) ([]fs.DirEntry, error) {
	if f.folder != nil {
		return f.folder.ReadDir(path)
	}
	return os.ReadDir(path)
}

// Same reports whether a path leads to a file that the program knows by another name.
func (f FS) Same(path, known string) bool {
	first, errFirst := f.Stat(path)
	second, errSecond := os.Stat(known)
	return errFirst == nil && errSecond == nil && os.SameFile(first, second)
}

// Whole gives a path in full: from the top of the computer, or from that of the person's folder.
func (f FS) Whole(path string) (string, error) {
	if f.folder != nil {
		return f.folder.resolve(path)
	}
	return filepath.Abs(path)
}

// Home is the person's own folder. If they have none it is empty, which is the current one.
func (f FS) Home() string {
	if f.folder != nil {
		return ""
	}
	home, _ := os.UserHomeDir()
	return home
}

// Fallbacks are the folders to try, in order, for a file that must be written somewhere.
func (f FS) Fallbacks() []string {
	if f.folder != nil {
		return []string{""}
	}
	return []string{f.Home(), os.TempDir(), "."}
}

// WithSystemPath is for code that opens the files of a folder by itself. It gives work the system's own path to the folder.
// If work writes, it may write only a few small files, since the quota is checked once. Its error names the folder as the person did.
func (f FS) WithSystemPath(dir string, writes bool, work func(path string) error) error {
	if f.folder == nil {
		return work(dir)
	}
	path, err := f.folder.systemPath(dir, writes)
	if err != nil {
		return errors.New(dir + " cannot be used: " + Cause(err).Error())
	}
	if err = work(path); err != nil {
		return errors.New(strings.ReplaceAll(err.Error(), path, dir))
	}
	return nil
}

// Cause strips the name of the system call and the path from an error, for a message that gives its own.
func Cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return Cause(failed.Err)
	}
	if failed, ok := errors.AsType[*os.LinkError](err); ok {
		return Cause(failed.Err)
	}
	return err
}
