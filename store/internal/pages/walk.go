package pages

import (
	"errors"
	"fmt"
	"io"
	"math"
)

const (
	branchPage   = 0x01
	leafPage     = 0x02
	freeListPage = 0x10

	elementSize      = 16
	bucketElement    = 0x01
	bucketHeaderSize = 16
)

var errNotAPage = fmt.Errorf("%w: a page is missing or overwritten", ErrAltered)

// walker follows pages from a root, and takes any that it meets twice for damage.
type walker struct {
	*File
	used   []uint64 // a bit for each page
	leaves bool     // read every leaf, and not just the first under each branch
	unread []uint64 // if not nil, a bit for each leaf that was claimed but not read
	// reading passes over what bbolt itself panics on, since that fails only
	// the reads that meet it, and does not follow buckets.
	reading bool
	spare   [][]byte // page buffers to use again
}

func (f *File) walker() *walker { return &walker{File: f, used: make([]uint64, f.Count/64+1)} }

func (w *walker) claim(id uint64) error {
	if id < headerPages || id >= w.Count || has(w.used, id) {
		return ErrAltered
	}
	w.used[id/64] |= bitOf(id)
	return nil
}

// page claims a page and those it overflows into. It returns the first, and
// the length of them all.
func (w *walker) page(id uint64) (page []byte, length uint64, err error) {
	if err := w.claim(id); err != nil {
		return nil, 0, err
	}
	if last := len(w.spare) - 1; last >= 0 {
		page, w.spare = w.spare[last][:Size], w.spare[:last]
	} else {
		page = make([]byte, Size)
	}
	if _, err := w.r.ReadAt(page, int64(id*Size)); err != nil && err != io.EOF {
		return nil, 0, err
	} else if err != nil || order.Uint64(page) != id {
		return nil, 0, errNotAPage
	}
	overflow := uint64(order.Uint32(page[12:]))
	for i := uint64(1); i <= overflow && !w.reading; i++ {
		if err := w.claim(id + i); err != nil {
			return nil, 0, err
		}
	}
	return page, (overflow + 1) * Size, nil
}

// tree walks the pages under id. Only the top tree, which holds the buckets,
// may lead on to other trees.
func (w *walker) tree(id uint64, top bool) (isLeaf bool, err error) {
	page, length, err := w.page(id)
	if errors.Is(err, errNotAPage) && w.reading && !top {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	defer func() { w.spare = append(w.spare, page) }()
	switch order.Uint16(page[8:]) {
	case branchPage:
		return false, w.branch(page, length, top)
	case leafPage:
		if w.reading && !top {
			return true, nil
		}
		return true, w.leaf(page, id*Size, length, top)
	}
	return false, ErrAltered
}

func (w *walker) branch(page []byte, length uint64, top bool) error {
	count := uint64(order.Uint16(page[10:]))
	if count == 0 || pageHeaderSize+count*elementSize > Size {
		return ErrAltered
	}
	// The tree is balanced: if one child is a leaf then all are.
	overLeaves := false
	for i := range count {
		at := pageHeaderSize + i*elementSize
		keyEnd := at + uint64(order.Uint32(page[at:])) + uint64(order.Uint32(page[at+4:]))
		child := order.Uint64(page[at+8:])
		var err error
		switch {
		case keyEnd > length:
			err = ErrAltered
		case overLeaves && !w.leaves && !top:
			err = w.claim(child)
			if err == nil && w.unread != nil {
				w.unread[child/64] |= bitOf(child)
			}
		default:
			overLeaves, err = w.tree(child, top)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// leaf checks a leaf that starts at offset in the file.
func (w *walker) leaf(page []byte, offset, length uint64, top bool) error {
	count := uint64(order.Uint16(page[10:]))
	if pageHeaderSize+count*elementSize > uint64(len(page)) {
		return ErrAltered
	}
	for i := range count {
		at := pageHeaderSize + i*elementSize
		keySize, valueSize := uint64(order.Uint32(page[at+8:])), uint64(order.Uint32(page[at+12:]))
		value := at + uint64(order.Uint32(page[at+4:])) + keySize
		isBucket := order.Uint32(page[at:])&bucketElement != 0
		if keySize == 0 || value+valueSize > length || isBucket && !top {
			return ErrAltered
		}
		if isBucket {
			if err := w.bucket(offset+value, valueSize); err != nil {
				return err
			}
		}
	}
	return nil
}

// bucket follows a bucket to its root, or checks the leaf that a small bucket
// holds in place of one.
func (w *walker) bucket(offset, length uint64) error {
	if length < bucketHeaderSize {
		return ErrAltered
	}
	value := make([]byte, min(length, Size))
	if _, err := w.r.ReadAt(value, int64(offset)); err != nil {
		return err
	}
	if root := order.Uint64(value); root != 0 {
		if w.reading {
			return nil
		}
		_, err := w.tree(root, false)
		return err
	}
	inline := value[bucketHeaderSize:]
	if len(inline) < pageHeaderSize || order.Uint16(inline[8:]) != leafPage {
		return ErrAltered
	}
	if w.reading {
		return nil
	}
	return w.leaf(inline, offset+bucketHeaderSize, length-bucketHeaderSize, false)
}

func (w *walker) freeList() error {
	free, err := w.freePages()
	for _, id := range free {
		if err := w.claim(id); err != nil {
			return err
		}
	}
	return err
}

// FreePages lists the pages that the next write may use.
func (f *File) FreePages() ([]uint64, error) { return f.walker().freePages() }

func (w *walker) freePages() ([]uint64, error) {
	page, length, err := w.page(w.FreeList)
	if err != nil {
		return nil, err
	}
	start, count := uint64(pageHeaderSize), uint64(order.Uint16(page[10:]))
	if count == math.MaxUint16 { // a longer list has its count in the first slot
		start, count = start+8, order.Uint64(page[start:])
	}
	if order.Uint16(page[8:]) != freeListPage || count > (length-start)/8 {
		return nil, ErrAltered
	}
	stored := make([]byte, count*8)
	if _, err := w.r.ReadAt(stored, int64(w.FreeList*Size+start)); err != nil {
		return nil, err
	}
	free := make([]uint64, count)
	for i := range free {
		free[i] = order.Uint64(stored[i*8:])
	}
	return free, nil
}
