package serve

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"github.com/pkg/sftp"

	"loadline/store/crashlog"
	"loadline/ui/internal/files"
)

var (
	errNoLinks     = errors.New("a folder on the server holds no links")
	errNotAtEnd    = errors.New("a file that is opened for appending is written only from its end on")
	errTooManyOpen = fmt.Errorf("a session may have %d files open at once", openFiles)
)

// sftp serves the person's folder as if it were the whole computer.
func (n *session) sftp() (int, error) {
	n.logAction("sftp")
	f := &folderServer{session: n, uploads: map[string]*upload{}}
	stream := struct {
		io.Reader
		io.Writer
		io.Closer
	}{n.in, activityWriter{n, n.client}, io.NopCloser(nil)}
	err := sftp.NewRequestServer(stream, sftp.Handlers{FileGet: f, FilePut: f, FileCmd: f, FileList: f}).Serve()
	if errors.Is(err, io.EOF) {
		err = context.Cause(n.ended)
	}
	return 0, err
}

// A folderServer answers one session's requests, which come on several goroutines.
type folderServer struct {
	*session

	mu      sync.Mutex
	open    int
	uploads map[string]*upload
	said    string
}

// inFolder gives a request's path from the top of the folder. The library starts each with a slash,
// which the folder would take for a place on some computer if the rest is not there.
func inFolder(path string) string { return "./" + strings.TrimLeft(path, "/") }

// answer does what a request asks. Since most clients show only a failure's code, a refusal is also said in words.
func (f *folderServer) answer(path string, do func() error) error {
	err := files.Cause(crashlog.Guard(do))
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		return err
	}
	refused := errors.Is(err, files.ErrOutside) || errors.Is(err, errNoLinks)
	if refused || errors.Is(err, files.ErrQuota) || errors.Is(err, errTooManyOpen) {
		f.sayOnce(fmt.Errorf("%s: %w", path, err))
	}
	if refused {
		return fmt.Errorf("%w: %w", sftp.ErrSSHFxPermissionDenied, err)
	}
	return err
}

func (f *folderServer) sayOnce(err error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if err.Error() != f.said {
		f.said = err.Error()
		f.say(err)
	}
}

// opening opens a file, unless the session has too many open. The file counts until its Close calls closed.
func (f *folderServer) opening(path string, open func() error) error {
	return f.answer(path, func() error {
		f.mu.Lock()
		defer f.mu.Unlock()
		if f.open >= openFiles {
			return errTooManyOpen
		}
		err := open()
		if err == nil {
			f.open++
		}
		return err
	})
}

func (f *folderServer) closed() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.open--
}

// Fileread opens a file to be fetched.
func (f *folderServer) Fileread(r *sftp.Request) (io.ReaderAt, error) {
	d := download{server: f}
	err := f.opening(r.Filepath, func() (err error) {
		d.File, err = f.folder.Open(inFolder(r.Filepath))
		return err
	})
	return d, err
}

type download struct {
	*os.File
	server *folderServer
}

func (d download) Close() error {
	d.server.closed()
	return d.File.Close()
}

// An upload is a file that a client is sending.
type upload struct {
	*files.Upload
	server *folderServer
	path   string
	// kept is how much of the file was there when it was opened for appending.
	kept int64
}

// Filewrite starts an upload.
func (f *folderServer) Filewrite(r *sftp.Request) (io.WriterAt, error) { return f.OpenFile(r) }

// OpenFile starts an upload that can also be read. Without it, the library would take each read for a write of zeros.
func (f *folderServer) OpenFile(r *sftp.Request) (sftp.WriterAtReaderAt, error) {
	u := &upload{server: f, path: r.Filepath}
	flags := r.Pflags()
	err := f.opening(u.path, func() error {
		present, err := f.folder.Stat(inFolder(u.path))
		switch {
		case err == nil && flags.Excl:
			return fs.ErrExist
		case err != nil && !flags.Creat:
			return err
		case err == nil && flags.Append && !flags.Trunc:
			u.kept = present.Size()
		}
		u.Upload, err = f.folder.Upload(inFolder(u.path), !flags.Trunc)
		if err == nil {
			f.uploads[u.path] = u
		}
		return err
	})
	return u, err
}

// uploading finds the upload that is to have a name, since a client asks about it by that name.
func (f *folderServer) uploading(path string) *upload {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.uploads[path]
}

func (u *upload) WriteAt(data []byte, at int64) (int, error) {
	err := u.server.answer(u.path, func() error {
		if at < u.kept {
			u.Abandon(errNotAtEnd)
		}
		_, err := u.Upload.WriteAt(data, at)
		return err
	})
	if err != nil {
		return 0, err
	}
	return len(data), nil
}

// TransferError is told when the connection ends with the file still open.
func (u *upload) TransferError(err error) { u.Abandon(err) }

func (u *upload) Close() error {
	u.server.mu.Lock()
	delete(u.server.uploads, u.path)
	u.server.mu.Unlock()
	u.server.closed()
	return u.server.answer(u.path, u.Upload.Close)
}

// Filecmd changes the folder.
func (f *folderServer) Filecmd(r *sftp.Request) error {
	return f.answer(r.Filepath, func() error {
		switch r.Method {
		case "Mkdir":
			return f.folder.Mkdir(inFolder(r.Filepath))
		case "Remove", "Rmdir":
			return f.folder.Remove(inFolder(r.Filepath))
		case "Rename":
			return f.folder.Rename(inFolder(r.Filepath), inFolder(r.Target), false)
		case "Setstat": // A mode, an owner or a time is ignored without an error, since clients set them unasked.
			if !r.AttrFlags().Size {
				return nil
			}
			if u := f.uploading(r.Filepath); u != nil {
				return u.Truncate(int64(r.Attributes().Size))
			}
		case "Link", "Symlink":
			return errNoLinks
		}
		return sftp.ErrSSHFxOpUnsupported
	})
}

// PosixRename is the rename that replaces.
func (f *folderServer) PosixRename(r *sftp.Request) error {
	return f.answer(r.Filepath, func() error { return f.folder.Rename(inFolder(r.Filepath), inFolder(r.Target), true) })
}

// Filelist describes a file, or those of a folder.
func (f *folderServer) Filelist(r *sftp.Request) (sftp.ListerAt, error) {
	var found listing
	if r.Method == "List" {
		err := f.opening(r.Filepath, func() error {
			entries, err := f.folder.ReadDir(inFolder(r.Filepath))
			for _, entry := range entries {
				if info, err := entry.Info(); err == nil {
					found = append(found, info)
				}
			}
			return err
		})
		return openListing{found, f}, err
	}
	err := f.answer(r.Filepath, func() (err error) {
		if r.Method == "Readlink" {
			return errNoLinks
		}
		found = make(listing, 1)
		if u := f.uploading(r.Filepath); u != nil {
			found[0], err = u.Stat()
		} else {
			found[0], err = f.folder.Stat(inFolder(r.Filepath))
		}
		return err
	})
	return found, err
}

type listing []fs.FileInfo

func (l listing) ListAt(page []fs.FileInfo, from int64) (int, error) {
	if from >= int64(len(l)) {
		return 0, io.EOF
	}
	return copy(page, l[from:]), nil
}

type openListing struct {
	listing
	server *folderServer
}

func (l openListing) Close() error {
	l.server.closed()
	return nil
}
