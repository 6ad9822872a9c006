package files

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"loadline/tables/safefile"
)

// ErrOutside refuses a path that leads out of a person's folder, by its name or by a link.
var ErrOutside = errors.New("it is outside your folder on the server, and a session reaches no other")

var errSpecial = errors.New("it is not a plain file")

// A Folder is one person's own, on a server. Their sessions share it, and so its Quota.
// A path may start with / or ~/, which is the top of the folder, as sftp shows it.
type Folder struct {
	root  *os.Root
	quota Quota

	mu sync.Mutex
	// used is as it was last measured, with what has been written since.
	used usage
}

// OpenFolder opens a folder, which it makes if need be, and clears away uploads that were cut short.
func OpenFolder(path string, quota Quota) (*Folder, error) {
	if err := os.MkdirAll(path, 0o700); err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(path)
	if err != nil {
		return nil, err
	}
	f := &Folder{root: root, quota: quota}
	f.walk(".", func(name string, entry fs.DirEntry) {
		if temporary, _ := filepath.Match(safefile.TempPattern, entry.Name()); temporary {
			_ = root.Remove(name)
		}
	})
	return f, nil
}

// FS confines someone to the folder.
func (f *Folder) FS() FS { return FS{f} }

// resolve gives a path's name within the root. The root itself refuses a path that leads outside, but not in words that help.
func (f *Folder) resolve(path string) (string, error) {
	name := filepath.Clean(strings.TrimLeft(strings.TrimPrefix(path, "~/"), "/"))
	if !filepath.IsLocal(name) {
		return "", ErrOutside
	}
	// Whoever types a path such as /tmp/letter.pdf means a folder of some computer, and not one that they have yet to make.
	first, _, nested := strings.Cut(filepath.ToSlash(name), "/")
	if nested && strings.HasPrefix(path, "/") {
		if _, err := f.root.Lstat(first); err != nil {
			return "", ErrOutside
		}
	}
	if _, err := f.root.Stat(name); err != nil && strings.Contains(Cause(err).Error(), "escapes") {
		return "", ErrOutside // The os package does not export that error.
	}
	return name, nil
}

func within[T any](f *Folder, path string, do func(name string) (T, error)) (none T, err error) {
	name, err := f.resolve(path)
	if err != nil {
		return none, err
	}
	return do(name)
}

// Stat describes a file.
func (f *Folder) Stat(path string) (fs.FileInfo, error) { return within(f, path, f.root.Stat) }

// Open opens a plain file to read.
func (f *Folder) Open(path string) (*os.File, error) {
	return within(f, path, func(name string) (*os.File, error) {
		if info, err := f.root.Stat(name); err == nil && !info.Mode().IsRegular() {
			return nil, errSpecial // Opening a pipe would wait for ever.
		}
		return f.root.Open(name)
	})
}

// ReadDir lists a folder, by name.
func (f *Folder) ReadDir(path string) ([]fs.DirEntry, error) {
	return within(f, path, func(name string) ([]fs.DirEntry, error) { return fs.ReadDir(f.root.FS(), filepath.ToSlash(name)) })
}

// Mkdir makes a folder.
func (f *Folder) Mkdir(path string) error {
	name, err := f.resolve(path)
	if err == nil {
		err = f.reserve(name, 0)
	}
	if err != nil {
		return err
	}
	return f.root.Mkdir(name, 0o700)
}

// Remove removes a file, or a folder that is empty.
func (f *Folder) Remove(path string) error {
	name, err := f.resolve(path)
	if err != nil {
		return err
	}
	return f.root.Remove(name)
}

// Rename moves a file. Unless replace is set, one that has the new name gives fs.ErrExist.
func (f *Folder) Rename(from, to string, replace bool) error {
	old, errOld := f.resolve(from)
	name, err := f.resolve(to)
	if errOld != nil || err != nil {
		return ErrOutside
	}
	if _, err := f.root.Lstat(name); err == nil && !replace {
		return fs.ErrExist
	}
	return f.root.Rename(old, name)
}

func (f *Folder) walk(name string, visit func(name string, entry fs.DirEntry)) {
	_ = fs.WalkDir(f.root.FS(), filepath.ToSlash(name), func(name string, entry fs.DirEntry, err error) error {
		if err == nil {
			visit(name, entry)
		}
		return nil // What cannot be listed here cannot be opened by anything else.
	})
}

// systemPath checks that a folder holds no link, for code that does not go through the root.
// No session can make a link, so one cannot appear afterwards.
func (f *Folder) systemPath(dir string, writes bool) (string, error) {
	name, err := f.resolve(dir)
	if err != nil {
		return "", err
	}
	f.walk(name, func(_ string, entry fs.DirEntry) {
		if !entry.IsDir() && !entry.Type().IsRegular() {
			err = errors.New(entry.Name() + " in it is a link, or not a plain file")
		}
	})
	if err == nil && writes {
		err = f.reserve(name, 0)
	}
	return filepath.Join(f.root.Name(), name), err
}
