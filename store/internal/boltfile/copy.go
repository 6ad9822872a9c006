package boltfile

import (
	"encoding/binary"
	"errors"
	"io"
	"maps"
	"os"
	"slices"
	"time"

	"loadline/store/internal/disk"
	"loadline/store/internal/pages"
)

// A copy of a large file takes too long to keep writers out. So it is made without the lock, and then the pages
// that were written meanwhile are copied again, until so few are left that they can be copied under the lock.
//
// bbolt writes only to pages that were free, or past the end. While a copy is being made there is a journal beside
// the file, in which each writer notes the free pages. A record is 8-byte numbers: the transaction that the writer
// started from, how many pages were free, and those pages.

const (
	// lastPages are few enough to copy under the lock.
	lastPages = 256
	// mostRounds ends the chase after a writer that is as fast as the copy.
	mostRounds = 20
	// syncPages are written between two syncs. On many disks, one large sync would hold up the sync of a save.
	syncPages = 512
)

func journalOf(path string) string { return path + ".journal" }

// NoteWrite tells any copy that is being made which pages the coming write may change. The caller holds the lock.
// A failure does not stop the write, since a copy that misses a note is made again, under the lock.
func NoteWrite(path string, file *pages.File) {
	journal, err := os.OpenFile(journalOf(path), os.O_RDWR, 0)
	if err != nil {
		return
	}
	free, err := file.FreePages()
	if err == nil {
		_, err = journal.Seek(0, io.SeekEnd)
	}
	if err == nil {
		_ = binary.Write(journal, binary.BigEndian, append([]uint64{file.TxID, uint64(len(free))}, free...))
	}
	closeJournal(journal)
}

// closeJournal also removes a journal that no copy holds, such as that of one which was killed.
func closeJournal(journal *os.File) {
	disk.Unlock(journal) // Windows does not make a shared lock exclusive.
	unused := disk.Lock(journal, true, time.Time{}) == nil
	disk.Release(journal)
	if unused {
		_ = os.Remove(journal.Name())
	}
}

// A Copy is a consistent copy of a file that others go on writing to. Call Look with the file locked,
// and CatchUp with it unlocked, in turn, until Look is done. Then call Close.
type Copy struct {
	path string
	to   *os.File

	source, journal *os.File
	rounds          int
	// These describe the file at the last Look, and behind are the pages that the copy then lacked.
	txID, count uint64
	behind      []uint64
}

// NewCopy starts to copy the file at path into an empty file.
func NewCopy(path string, to *os.File) *Copy { return &Copy{path: path, to: to} }

// Look finds the pages that the copy lacks. If they are few it copies them, and the copy is done.
func (c *Copy) Look(file *pages.File) (done bool, err error) {
	var followed bool
	if c.rounds == 0 {
		followed = c.openJournal()
		c.source, err = os.Open(c.path)
	} else if c.behind, followed = c.written(file); !followed {
		_ = c.source.Close()
		c.source, err = os.Open(c.path)
		c.count = 0
	}
	if err != nil {
		return false, err
	}
	for id := c.count; id < file.Count; id++ {
		c.behind = append(c.behind, id)
	}
	c.txID, c.count = file.TxID, file.Count
	c.rounds++
	if followed && len(c.behind) > lastPages && c.rounds < mostRounds {
		return false, nil
	}
	if err := c.copyPages(c.behind); err != nil {
		return false, err
	}
	return true, errors.Join(file.WriteHeaders(c.to), c.to.Truncate(int64(file.Count*pages.Size)))
}

// CatchUp copies the pages that the last Look found.
func (c *Copy) CatchUp() error {
	for some := range slices.Chunk(c.behind, syncPages) {
		if err := c.copyPages(some); err != nil {
			return err
		}
		if err := c.to.Sync(); err != nil {
			return err
		}
	}
	return nil
}

// Close lets go of the original.
func (c *Copy) Close() {
	if c.journal != nil {
		closeJournal(c.journal)
	}
	if c.source != nil {
		_ = c.source.Close()
	}
}

func (c *Copy) openJournal() bool {
	journal, err := os.OpenFile(journalOf(c.path), os.O_RDONLY|os.O_CREATE, 0o600)
	if err != nil {
		return false
	}
	c.journal = journal
	_, err = journal.Seek(0, io.SeekEnd)
	return err == nil && disk.Lock(journal, false, time.Time{}) == nil
}

// written lists the pages in use that may have been written since the last Look, short of the file's end at that time.
// It is not complete if the file has been replaced, or a writer left no note.
func (c *Copy) written(file *pages.File) (ids []uint64, complete bool) {
	was, errWas := c.source.Stat()
	is, errIs := os.Stat(c.path)
	notes, errNotes := io.ReadAll(c.journal)
	free, errFree := file.FreePages()
	if errors.Join(errWas, errIs, errNotes, errFree) != nil || !os.SameFile(was, is) {
		return nil, false
	}
	numbers := make([]uint64, len(notes)/8)
	_, _ = binary.Decode(notes, binary.BigEndian, numbers) // They fit.
	noted, changed := map[uint64]bool{}, map[uint64]bool{}
	for len(numbers) >= 2 && numbers[1] <= uint64(len(numbers)-2) {
		txID, end := numbers[0], 2+numbers[1]
		noted[txID] = true
		for _, id := range numbers[2:end] {
			changed[id] = true
		}
		numbers = numbers[end:]
	}
	if len(numbers) > 0 || len(notes)%8 != 0 || file.TxID < c.txID {
		return nil, false
	}
	for txID := c.txID; txID < file.TxID; txID++ {
		if !noted[txID] {
			return nil, false
		}
	}
	for _, id := range free {
		delete(changed, id)
	}
	maps.DeleteFunc(changed, func(id uint64, _ bool) bool { return id >= c.count })
	return slices.Sorted(maps.Keys(changed)), true
}

// copyPages copies each run of neighbouring pages in one go.
func (c *Copy) copyPages(ids []uint64) error {
	buffer := make([]byte, min(len(ids), syncPages)*pages.Size)
	for len(ids) > 0 {
		run := 1
		for run < min(len(ids), syncPages) && ids[run] == ids[run-1]+1 {
			run++
		}
		data, at := buffer[:run*pages.Size], int64(ids[0]*pages.Size)
		if _, err := c.source.ReadAt(data, at); err != nil {
			return err
		}
		if _, err := c.to.WriteAt(data, at); err != nil {
			return err
		}
		ids = ids[run:]
	}
	return nil
}
