package db

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"loadline/store/internal/disk"
	"loadline/store/internal/pages"
)

// The kinds of error, for errors.Is. The error returned says more than its kind.
var (
	ErrNotFound    = errors.New("not found")                       // no such quote, revision or backup file
	ErrRefused     = errors.New("not allowed")                     // the request breaks a rule, and nothing changed
	ErrExists      = errors.New("the file already exists")         // Backup was not told to replace it
	ErrBusy        = errors.New("the desk is busy")                // worth trying again
	ErrDiskFull    = errors.New("the disk is full")                // nothing changed
	ErrReadOnly    = errors.New("the file or folder is protected") // nothing changed
	ErrDamaged     = errors.New("the file is damaged")             // cut short, altered, empty or not a desk
	ErrMissing     = errors.New("the desk is missing")             // and has backups beside it
	ErrNewerFormat = errors.New("the file is from a newer Loadline")
	ErrReplaced    = errors.New("the desk was replaced, as by a restore, so the list must be read again")
)

// ConflictError reports that the quote's latest revision is not the one the
// work started from. Nothing was changed; to go ahead regardless, try again
// with Latest.N as the base.
type ConflictError struct {
	Number Number
	Latest RevisionInfo
}

func (e *ConflictError) Error() string {
	if e.Latest.N == 0 {
		return fmt.Sprintf("%s no longer has the revision that you started from", e.Number)
	}
	text := fmt.Sprintf("%s has changed since you opened it: revision %d was saved", e.Number, e.Latest.N)
	if e.Latest.By != "" {
		text += " by " + e.Latest.By
	}
	if !e.Latest.At.IsZero() {
		text += e.Latest.At.Format(" on Jan 2, 2006 at 3:04 PM")
	}
	return text
}

// failure is an error already in words for the user.
type failure struct {
	kind error
	text string
}

func (f *failure) Error() string { return f.text }
func (f *failure) Unwrap() error { return f.kind }

func fail(kind error, format string, args ...any) error {
	return &failure{kind, fmt.Sprintf(format, args...)}
}

func noSuchQuote(n Number) error { return fail(ErrNotFound, "there is no quote %s on this desk", n) }

// damagedPart names a record that is missing or fails its checksum.
type damagedPart string

func (p damagedPart) Error() string { return string(p) + " is damaged" }

// explain puts an error in words and, for damage, adds the way back.
func (d *Desk) explain(err error, verb string) error {
	const left = ". The file has been left as it is. "
	if errors.Is(err, pages.ErrOneHeader) {
		return fail(ErrDamaged, "%s %v. It is read from the other, so the last save may be missing, and nothing more can be saved in it%s"+
			"To go on from what it holds, run: loadline backup FILE, and then: loadline restore FILE", d.path, err, left)
	}
	err = describe(err, verb, d.path)
	if !errors.Is(err, ErrDamaged) || strings.Contains(err.Error(), left) {
		return err
	}
	if daily := d.dailyBackups(); len(daily) > 0 {
		restore := d.Command("restore " + Quoted(daily[len(daily)-1]))
		return fail(ErrDamaged, "%v%sTo go back to the newest daily backup, run: %s", err, left, restore)
	}
	return fail(ErrDamaged, "%v%sTo go back to a backup, run: loadline restore FILE. To use another desk, add --db FILE", err, left)
}

// describe puts in words an error met while trying to verb the file at path.
func describe(err error, verb, path string) error {
	var (
		worded   *failure
		conflict *ConflictError
		part     damagedPart
	)
	switch {
	case err == nil, errors.As(err, &worded), errors.As(err, &conflict), errors.Is(err, ErrReplaced):
		return err
	case errors.As(err, &part):
		return fail(ErrDamaged, "%v in %s", part, path)
	case errors.Is(err, ErrNewerFormat):
		return fail(ErrNewerFormat, "%s was written by a newer Loadline and has been left as it is. Install the newer version, or go "+
			"back to an older backup with: loadline restore FILE", path)
	case errors.Is(err, disk.ErrLocked):
		return fail(ErrBusy, "another program is keeping %s busy. Try again in a moment, or close the other program", path)
	case disk.IsFull(err):
		return fail(ErrDiskFull, "the disk is full, so Loadline cannot %s %s. Free some space and try again", verb, path)
	case disk.IsReadOnly(err):
		return fail(ErrReadOnly, "the file or its folder is read-only, or not yours, so Loadline cannot %s %s", verb, path)
	case errors.Is(err, fs.ErrNotExist):
		return fail(ErrNotFound, "cannot %s %s: the file or its folder does not exist", verb, path)
	}
	for _, damage := range []error{pages.ErrEmpty, pages.ErrForeign, pages.ErrTruncated, pages.ErrAltered, pages.ErrOneHeader} {
		if errors.Is(err, damage) {
			return fail(ErrDamaged, "%s %v", path, damage)
		}
	}
	return fail(err, "cannot %s %s: %v", verb, path, reason(err))
}

// reason drops the system call and temporary names from an error.
func reason(err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		return inner.Err
	}
	if inner, ok := errors.AsType[*os.LinkError](err); ok {
		return inner.Err
	}
	return err
}
