// Package safefile writes a file whole or not at all, so that a crash or a full disk leaves the old one as it was.
package safefile

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A Disk is where files are written: the Computer, or an os.Root that confines them to a folder.
type Disk interface {
	OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error)
	Stat(name string) (fs.FileInfo, error)
	Chmod(name string, mode fs.FileMode) error
	Rename(old, name string) error
	Link(old, name string) error
	Remove(name string) error
}

// Computer is the Disk that takes any path. Its methods are the functions of package os.
type Computer struct{}

func (Computer) OpenFile(name string, flag int, mode fs.FileMode) (*os.File, error) {
	return os.OpenFile(name, flag, mode)
}
func (Computer) Stat(name string) (fs.FileInfo, error)     { return os.Stat(name) }
func (Computer) Chmod(name string, mode fs.FileMode) error { return os.Chmod(name, mode) }
func (Computer) Rename(old, name string) error             { return os.Rename(old, name) }
func (Computer) Link(old, name string) error               { return os.Link(old, name) }
func (Computer) Remove(name string) error                  { return os.Remove(name) }

// TempPattern matches the name that a file has while it is being filled. The dot keeps it out of a folder of tables.
const TempPattern = ".loadline-*.tmp"

// TempBeside gives an unused name in the same folder as a path.
func TempBeside(path string) string {
	return filepath.Join(filepath.Dir(path), strings.Replace(TempPattern, "*", rand.Text(), 1))
}

// Replace writes a file on the Computer. Where the path is a link, the file that it points to is replaced.
func Replace(path string, data []byte) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	return Write(Computer{}, path, data, true)
}

// Write fills a file beside the path, syncs it, and only then gives it the name. A replaced file keeps its mode.
// Unless replace is set, a file that is already there gives fs.ErrExist.
func Write(on Disk, path string, data []byte, replace bool) error {
	temp, mode := TempBeside(path), fs.FileMode(0o666)
	old, absent := on.Stat(path)
	if absent == nil {
		mode = old.Mode().Perm()
	}
	if err := create(on, temp, data, mode); err != nil {
		return err
	}
	defer func() { _ = on.Remove(temp) }()
	if absent == nil {
		_ = on.Chmod(temp, mode) // The umask may have narrowed it; some disks have no modes.
	}
	if replace {
		return Rename(on, temp, path)
	}
	err := on.Link(temp, path) // A link fails if the name is taken, where a rename would not.
	if err != nil && !errors.Is(err, fs.ErrExist) {
		err = create(on, path, data, mode) // FAT and some shares have no links.
	}
	if err == nil {
		syncFolder(on, filepath.Dir(path))
	}
	return err
}

// Rename moves a synced file into place, so that the move outlasts a power cut.
func Rename(on Disk, from, to string) error {
	if err := on.Rename(from, to); err != nil {
		return err
	}
	syncFolder(on, filepath.Dir(to))
	return nil
}

// syncFolder does nothing in Windows, which cannot sync a folder. The file is whole either way.
func syncFolder(on Disk, folder string) {
	if opened, err := on.OpenFile(folder, os.O_RDONLY, 0); err == nil {
		_ = opened.Sync()
		_ = opened.Close()
	}
}

// create makes a new file, and leaves none behind if it cannot be filled.
func create(on Disk, path string, data []byte, mode fs.FileMode) error {
	file, err := on.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err == nil {
		err = file.Sync()
	}
	err = cmp.Or(err, file.Close())
	if err != nil {
		_ = on.Remove(path)
	}
	return err
}
