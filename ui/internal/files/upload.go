package files

import (
	"cmp"
	"io"
	"io/fs"
	"os"

	"loadline/tables/safefile"
)

// An Upload is a file on its way into a Folder. It takes its name only once it is
// whole, since half a schedule would read as a smaller fleet.
type Upload struct {
	folder     *Folder
	file       *os.File
	name, temp string
	// The folder's lock guards these.
	size   int64
	failed error
	// unchanged is set while it is only a copy of the file that has the name.
	unchanged bool
}

// Upload starts a file. With keep it starts as a copy of the one that has the name, if any has.
func (f *Folder) Upload(path string, keep bool) (*Upload, error) {
	name, err := f.resolve(path)
	if err != nil {
		return nil, err
	}
	if info, err := f.root.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, errSpecial
	}
	if err := f.reserve(name, 0); err != nil {
		return nil, err
	}
	u := &Upload{folder: f, name: name, temp: safefile.TempBeside(name)}
	if u.file, err = f.root.OpenFile(u.temp, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return nil, err
	}
	if !keep {
		return u, nil
	}
	if old, err := f.root.Open(name); err == nil {
		defer old.Close()
		_, err = io.Copy(io.NewOffsetWriter(u, 0), old)
		u.Abandon(err)
		u.unchanged = true
	}
	return u, nil
}

// ReadAt reads a part of the file so far.
func (u *Upload) ReadAt(data []byte, at int64) (int, error) { return u.file.ReadAt(data, at) }

// WriteAt writes a part of the file, if there is room for it.
func (u *Upload) WriteAt(data []byte, at int64) (int, error) {
	return len(data), u.change(func() error {
		if end := at + int64(len(data)); end > u.size {
			if err := u.resize(end); err != nil {
				return err
			}
		}
		_, err := u.file.WriteAt(data, at)
		return err
	})
}

// Truncate sets the file's size.
func (u *Upload) Truncate(size int64) error {
	return u.change(func() error {
		if err := u.resize(size); err != nil {
			return err
		}
		return u.file.Truncate(size)
	})
}

func (u *Upload) resize(size int64) error {
	err := u.folder.grow(u.size, size)
	u.size = size
	return err
}

// change does something to the file, unless an earlier change has failed.
func (u *Upload) change(do func() error) error {
	u.folder.mu.Lock()
	defer u.folder.mu.Unlock()
	if u.failed == nil {
		u.failed = do()
		u.unchanged = false
	}
	return u.failed
}

// Abandon makes Close discard the file. A nil reason does nothing.
func (u *Upload) Abandon(why error) {
	if why != nil {
		_ = u.change(func() error { return why })
	}
}

// Stat describes the file so far.
func (u *Upload) Stat() (fs.FileInfo, error) { return u.file.Stat() }

// Close gives the file its name, unless any part of it has failed.
func (u *Upload) Close() error {
	root := u.folder.root
	defer func() { _ = root.Remove(u.temp) }()
	if u.unchanged && u.failed == nil { // The copy must not undo what has been written under that name since.
		return u.file.Close()
	}
	if err := cmp.Or(u.change(u.file.Sync), u.file.Close()); err != nil {
		return err
	}
	return safefile.Rename(root, u.temp, u.name)
}
