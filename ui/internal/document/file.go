package document

import (
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
)

// WriteFile writes a document, whole or not at all, and syncs it. Unless replace is set,
// a file that is already there gives fs.ErrExist. Its errors are fit to show as they are.
func WriteFile(path string, data []byte, replace bool) error {
	if err := writeFile(path, data, replace); err != nil {
		return &fileError{path, err}
	}
	return nil
}

var (
	errNoName = errors.New("it needs a name")
	errFolder = errors.New("it is a folder; give a file's name")
)

func writeFile(path string, data []byte, replace bool) error {
	present, err := os.Stat(path)
	switch {
	case path == "":
		return errNoName
	case errors.Is(err, fs.ErrNotExist):
		return place(path, data, replace, nil)
	case err != nil:
		return err
	case present.IsDir():
		return errFolder
	case !replace:
		return fs.ErrExist
	case !present.Mode().IsRegular():
		// A device or a pipe is written to; renaming would put a plain file in its place.
		return os.WriteFile(path, data, 0o666)
	}
	// A rename would replace a read-only file, and a link in place of what it points to.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = file.Close()
	if path, err = filepath.EvalSymlinks(path); err != nil {
		return err
	}
	return place(path, data, true, present)
}

// place fills a file beside the path, and only then gives it the name.
func place(path string, data []byte, replace bool, old fs.FileInfo) error {
	folder, mode := filepath.Dir(path), fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	temp := filepath.Join(folder, ".loadline-"+rand.Text()+".tmp")
	err := create(temp, data, mode)
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(temp) }()
	if old != nil {
		_ = os.Chmod(temp, mode) // The umask may have narrowed it; some disks have no modes.
	}
	if replace {
		err = os.Rename(temp, path)
	} else if err = os.Link(temp, path); err != nil && !errors.Is(err, fs.ErrExist) {
		// A link fails if the name is taken, where a rename would not. FAT and some shares have no links.
		err = create(path, data, mode)
	}
	if err != nil {
		return err
	}
	// Windows cannot sync a folder; the file is whole either way.
	if opened, err := os.Open(folder); err == nil {
		_ = opened.Sync()
		_ = opened.Close()
	}
	return nil
}

// create makes a new file, and leaves none behind if it cannot be filled.
func create(path string, data []byte, mode fs.FileMode) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err != nil {
		_ = os.Remove(path)
	}
	return err
}

// A fileError names the file that was asked for, never the temporary one.
type fileError struct {
	path  string
	cause error
}

func (e *fileError) Unwrap() error { return e.cause }

func (e *fileError) Error() string {
	name, why := oneLine(e.path), e.cause.Error()
	var errno syscall.Errno
	switch {
	case errors.Is(e.cause, errNoName):
		name = "the file"
	case errors.Is(e.cause, fs.ErrExist):
		return name + " already exists"
	case errors.Is(e.cause, fs.ErrNotExist), errors.Is(e.cause, syscall.ENOTDIR):
		why = "there is no folder " + oneLine(filepath.Dir(e.path))
	case errors.Is(e.cause, fs.ErrPermission), errors.Is(e.cause, syscall.EROFS):
		why = "it or its folder is read-only; choose another place"
	case errors.Is(e.cause, syscall.ENOSPC):
		why = "the disk is full; make room, or choose another place"
	case errors.As(e.cause, &errno):
		why = errno.Error()
	}
	return name + " cannot be written: " + oneLine(why)
}
