package pages

import "io"

// smallFile is the most pages for which a write inspects every one.
const smallFile = 1024

// SafeToWrite checks the free list against the pages in use. In a large file
// it reads the branch pages only.
func (f *File) SafeToWrite() error {
	w := f.walker()
	w.leaves = f.Count <= smallFile
	return w.all()
}

// VerifyFrom checks that every page is either free or used once, and holds nothing that points outside it.
// It works in parts, so that writes can come between them: it goes through the file from a page on,
// until stop is true, and returns the page to go on from, or 0 at the end.
func (f *File) VerifyFrom(from uint64, stop func() bool) (next uint64, err error) {
	w := f.walker()
	w.unread = make([]uint64, len(w.used))
	if err := w.all(); err != nil {
		return 0, err
	}
	// A write may since have put a leaf that overflows across the place.
	id := max(from, headerPages)
	for id > headerPages && id < f.Count && !has(w.used, id) {
		id--
	}
	for ; id < f.Count; id++ {
		if !has(w.used, id) {
			return 0, ErrAltered
		}
		if !has(w.unread, id) {
			continue
		}
		if id > from && stop() {
			return id, nil
		}
		w.used[id/64] &^= bitOf(id) // Reading it claims it again, with the pages that it overflows into.
		isLeaf, err := w.tree(id, false)
		if err != nil {
			return 0, err
		}
		if !isLeaf {
			return 0, ErrAltered
		}
	}
	return 0, nil
}

func bitOf(id uint64) uint64 { return 1 << (id % 64) }

func has(set []uint64, id uint64) bool { return set[id/64]&bitOf(id) != 0 }

// all walks every tree and the free list.
func (w *walker) all() error {
	if w.OneHeader {
		return ErrOneHeader
	}
	if _, err := w.tree(w.Root, true); err != nil {
		return err
	}
	return w.freeList()
}

// Reader vets a file one bucket at a time, so that a read pays only for the
// buckets it uses, and damage in one does not hide the others. A read that it
// allows may still panic or fault, but it will end.
type Reader struct{ w *walker }

// NewReader vets the list of buckets. It accepts some files that Open refuses,
// so that what is left of them can be read.
func NewReader(r io.ReaderAt) (*Reader, error) {
	metas, sound, err := readMetas(r)
	if err != nil {
		return nil, err
	}
	file := &File{r: r, meta: newestOf(metas, sound)}
	if !sound[0] && !sound[1] || file.PageSize != Size {
		return nil, ErrAltered
	}
	w := file.walker()
	w.reading = true
	if _, err := w.tree(file.Root, true); err != nil {
		return nil, err
	}
	// Reads need no free list, except to keep out of the stale pages on it.
	_ = w.freeList()
	return &Reader{w}, nil
}

// Bucket vets the branch pages under a bucket's root, which is 0 for a bucket
// too small to have one. Call it once for each bucket.
func (r *Reader) Bucket(root uint64) (err error) {
	if root != 0 {
		_, err = r.w.tree(root, false)
	}
	return err
}
