package files

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteStream is WriteFile for a file that is too large to hold in memory, and that only its owner may read.
// It is filled under a hidden name, of which track is told. An error of fill's own is returned as it is.
func (r Reach) WriteStream(path string, replace bool, track func(hidden string) (done func()), fill func(io.Writer) error) error {
	present, err := r.Stat(path)
	switch {
	case err == nil && present.IsDir():
		return &fileError{path, errFolder}
	case err == nil && !replace:
		return &fileError{path, fs.ErrExist}
	case err == nil && !present.Mode().IsRegular():
		return &fileError{path, errSpecial}
	case r.folder != nil:
		return r.folder.writeStream(path, fill)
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
	if _, absent := os.Stat(target); err == nil && !replace && !errors.Is(absent, fs.ErrNotExist) {
		err = fs.ErrExist // The name was taken meanwhile.
	}
	if err == nil {
		err = os.Rename(hidden, target)
	}
	if err != nil {
		return &fileError{path, err}
	}
	syncFolder(computer{}, filepath.Dir(target))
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
