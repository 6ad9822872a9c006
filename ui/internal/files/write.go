package files

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"syscall"

	"loadline/tables/text"
)

// WriteFile writes a file, whole or not at all, and syncs it. Unless replace is set,
// a file that is already there gives fs.ErrExist. Its errors are fit to show as they are.
func (f FS) WriteFile(path string, data []byte, replace bool) error {
	write := writeFile
	if f.folder != nil {
		write = f.folder.writeFile
	}
	if path == "" {
		return &fileError{path, errNoName}
	}
	if err := write(path, data, replace); err != nil {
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
	case errors.Is(err, fs.ErrNotExist):
		return writeAtomically(wholeComputer{}, path, data, replace, nil)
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
	return writeAtomically(wholeComputer{}, path, data, true, present)
}

func (f *Folder) writeFile(path string, data []byte, replace bool) error {
	name, err := f.resolve(path)
	if err != nil {
		return err
	}
	present, err := f.root.Stat(name)
	switch {
	case err == nil && present.IsDir():
		return errFolder
	case err == nil && !replace:
		return fs.ErrExist
	}
	if err := f.reserve(name, int64(len(data))); err != nil {
		return err
	}
	return writeAtomically(f.root, name, data, replace, nil)
}

const tempPattern = ".loadline-*.tmp"

func tempBeside(path string) string {
	return filepath.Join(filepath.Dir(path), strings.Replace(tempPattern, "*", rand.Text(), 1))
}

// writeAtomically fills a file beside the path, and only then gives it the name.
func writeAtomically(on system, path string, data []byte, replace bool, old fs.FileInfo) error {
	temp, mode := tempBeside(path), fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	err := create(on, temp, data, mode)
	if err != nil {
		return err
	}
	defer func() { _ = on.Remove(temp) }()
	if old != nil {
		_ = on.Chmod(temp, mode) // The umask may have narrowed it; some disks have no modes.
	}
	if replace {
		err = on.Rename(temp, path)
	} else {
		err = on.Link(temp, path) // A link fails if the name is taken, where a rename would not.
		if err != nil && !errors.Is(err, fs.ErrExist) {
			err = create(on, path, data, mode) // FAT and some shares have no links.
		}
	}
	if err != nil {
		return err
	}
	syncFolder(on, filepath.Dir(path))
	return nil
}

// syncFolder does nothing in Windows, which cannot; the file is whole either way.
func syncFolder(on system, folder string) {
	if opened, err := on.OpenFile(folder, os.O_RDONLY, 0); err == nil {
		_ = opened.Sync()
		_ = opened.Close()
	}
}

// create makes a new file, and leaves none behind if it cannot be filled.
func create(on system, path string, data []byte, mode fs.FileMode) error {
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

// A fileError names the file that was asked for, never the temporary one.
type fileError struct {
	path  string
	cause error
}

func (e *fileError) Unwrap() error { return e.cause }

func (e *fileError) Error() string {
	name, why := text.Harmless(e.path), e.cause.Error()
	var errno syscall.Errno
	switch {
	case errors.Is(e.cause, errNoName):
		name = "the file"
	case errors.Is(e.cause, fs.ErrExist):
		return name + " already exists"
	case errors.Is(e.cause, fs.ErrNotExist), errors.Is(e.cause, syscall.ENOTDIR):
		why = "there is no folder " + text.Harmless(filepath.Dir(e.path))
	case errors.Is(e.cause, fs.ErrPermission), errors.Is(e.cause, syscall.EROFS):
		why = "it or its folder is read-only; choose another place"
	case errors.Is(e.cause, syscall.ENOSPC):
		why = "the disk is full; make room, or choose another place"
	case errors.As(e.cause, &errno):
		why = errno.Error()
	}
	return name + " cannot be written: " + text.Harmless(why)
}

// WriteStream is WriteFile for a file that is too large to hold in memory, and that only its owner may read.
// It is filled under a hidden name, of which track is told. An error of fill's own is returned as it is.
func (f FS) WriteStream(path string, replace bool, track func(hidden string) (done func()), fill func(io.Writer) error) error {
	present, err := f.Stat(path)
	switch {
	case err == nil && present.IsDir():
		return &fileError{path, errFolder}
	case err == nil && !replace:
		return &fileError{path, fs.ErrExist}
	case err == nil && !present.Mode().IsRegular():
		return &fileError{path, errSpecial}
	case f.folder != nil:
		return f.folder.writeStream(path, fill)
	}
	target := path
	if linked, err := filepath.EvalSymlinks(path); err == nil {
		target = linked
	}
	hidden := tempBeside(target)
	defer track(hidden)()
	file, err := os.OpenFile(hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return &fileError{path, err}
	}
	defer func() { _ = os.Remove(hidden) }()
	if err := fill(namedWriter{file, path}); err != nil {
		_ = file.Close()
		return err
	}
	err = cmp.Or(file.Sync(), file.Close())
	_, lookedFor := os.Stat(target)
	if err == nil && !replace && !errors.Is(lookedFor, fs.ErrNotExist) {
		err = fs.ErrExist // The name was taken meanwhile.
	}
	if err == nil {
		err = os.Rename(hidden, target)
	}
	if err != nil {
		return &fileError{path, err}
	}
	syncFolder(wholeComputer{}, filepath.Dir(target))
	return nil
}

func (f *Folder) writeStream(path string, fill func(io.Writer) error) error {
	upload, err := f.Upload(path, false)
	if err != nil {
		return &fileError{path, err}
	}
	unfilled := fill(namedWriter{io.NewOffsetWriter(upload, 0), path})
	upload.Abandon(unfilled)
	if err := upload.Close(); err != nil && unfilled == nil {
		return &fileError{path, err}
	}
	return unfilled
}

// A namedWriter puts its errors in words, with the name that was asked for.
type namedWriter struct {
	io.Writer
	path string
}

func (w namedWriter) Write(data []byte) (int, error) {
	n, err := w.Writer.Write(data)
	if err != nil {
		return 0, &fileError{w.path, err}
	}
	return n, nil
}
