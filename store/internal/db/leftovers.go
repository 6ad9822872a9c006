package db

import (
	"io"
	"os"
	"path/filepath"
	"time"

	"loadline/store/internal/disk"
)

// A copy of the desk is made under a hidden name, and renamed once it is whole. While it is being made, a note beside the
// desk holds its path and is locked. The system lets go of the lock however the program ends, so a note that can be locked
// tells of a copy that was left behind, in whatever folder.

func (d *Desk) notesFolder() string { return d.file() + ".copying" }

// Track has a hidden file removed by the next save, backup or check if this program ends before it calls done.
// Where no note can be written, the file is removed once it is an hour old, by the next backup to its folder.
func (d *Desk) Track(hidden string) (done func()) {
	d.removeLeftovers()
	disk.RemoveStaleTemps(filepath.Dir(hidden))
	hidden, err := filepath.Abs(hidden)
	if err != nil {
		return func() {}
	}
	_ = os.Mkdir(d.notesFolder(), 0o700) // It may be there already.
	note, err := os.CreateTemp(d.notesFolder(), "")
	if err != nil {
		return func() {}
	}
	if disk.Lock(note, true, d.deadline()) == nil {
		_, _ = note.WriteString(hidden)
	}
	return func() { d.dropNote(note) }
}

func (d *Desk) dropNote(note *os.File) {
	disk.Release(note)
	_ = os.Remove(note.Name())
	_ = os.Remove(d.notesFolder()) // It stays while it has another note.
}

// Temp creates a private, hidden file in a folder, which does not outlast the next save if the program is killed.
// Calling discard is harmless once the file has been renamed.
func (d *Desk) Temp(folder string) (f *os.File, discard func(), err error) {
	f, remove, err := disk.Temp(folder)
	if err != nil {
		return nil, nil, err
	}
	done := d.Track(f.Name())
	return f, func() { remove(); done() }, nil
}

// removeLeftovers removes the hidden copies that killed backups, restores and exports have left.
func (d *Desk) removeLeftovers() {
	entries, _ := os.ReadDir(d.notesFolder())
	for _, entry := range entries {
		note, err := os.Open(filepath.Join(d.notesFolder(), entry.Name()))
		if err != nil {
			continue
		}
		if disk.Lock(note, true, time.Time{}) == nil && removeNoted(note) {
			d.dropNote(note)
		} else {
			disk.Release(note)
		}
	}
}

// removeNoted reports whether the note has done its job.
func removeNoted(note *os.File) bool {
	const longestPath = 1 << 16
	text, _ := io.ReadAll(io.LimitReader(note, longestPath))
	hidden := string(text)
	if !disk.IsTemp(filepath.Base(hidden)) {
		info, err := note.Stat()
		return err == nil && time.Since(info.ModTime()) > time.Minute // Its program may be about to lock it.
	}
	_ = os.Remove(hidden)
	return !exists(hidden) && exists(filepath.Dir(hidden)) // A drive that is unplugged may come back.
}
