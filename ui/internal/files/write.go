package files

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"loadline/tables/safefile"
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
		return safefile.Write(safefile.Computer{}, path, data, replace)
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
	// A rename would replace a read-only file.
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	_ = file.Close()
	return safefile.Replace(path, data)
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
	return safefile.Write(f.root, name, data, replace)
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
	hidden := safefile.TempBeside(target)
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
		err = safefile.Rename(safefile.Computer{}, hidden, target)
	}
	if err != nil {
		return &fileError{path, err}
	}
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
