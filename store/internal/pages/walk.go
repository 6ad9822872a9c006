package pages

import (
	"errors"
	"math"
)

const (
	branchPage   = 0x01
	leafPage     = 0x02
	freeListPage = 0x10

	elementSize      = 16
	bucketElement    = 0x01
	bucketHeaderSize = 16

	// readBudget bounds the pages inspected before a read, so that its cost
	// does not grow with the desk.
	readBudget = 64
	// smallFile is the most pages for which a write inspects every one.
	smallFile = 1024
)

var (
	errLoop  = errors.New("a page is reached twice")
	errSpent = errors.New("enough pages were read")
)

// SafeToRead looks for loops among the pages nearest the root. It passes over
// other damage, which fails only the reads that meet it.
func (f *File) SafeToRead() error {
	w := f.walker(false, readBudget)
	w.lenient = true
	if _, err := w.tree(f.Root, true); err == errLoop {
		return ErrAltered
	}
	return nil
}

// SafeToWrite checks the free list against the pages in use. In a large file
// it reads the branch pages only.
func (f *File) SafeToWrite() error { return f.walker(f.Count <= smallFile, math.MaxInt).all() }

// Verify checks that every page lies within the file, is used once, and holds
// nothing that points outside it.
func (f *File) Verify() error { return f.walker(true, math.MaxInt).all() }

type walker struct {
	*File
	used    []uint64 // a bit for each page
	leaves  bool     // read every leaf, and not just the first under each branch
	lenient bool     // go on past a damaged page
	budget  int
	spare   [][]byte // page buffers to use again
}

func (f *File) walker(leaves bool, budget int) *walker {
	return &walker{File: f, used: make([]uint64, f.Count/64+1), leaves: leaves, budget: budget}
}

func (w *walker) all() error {
	_, err := w.tree(w.Root, true)
	if err == nil {
		err = w.freeList()
	}
	if err == errLoop {
		return ErrAltered
	}
	return err
}

func (w *walker) claim(id uint64) error {
	if id < 2 || id >= w.Count {
		return ErrAltered
	}
	word, bit := &w.used[id/64], uint64(1)<<(id%64)
	if *word&bit != 0 {
		return errLoop
	}
	*word |= bit
	return nil
}

// page claims a page and those it overflows into. It returns the first, and
// the length of them all.
func (w *walker) page(id uint64) (page []byte, length uint64, err error) {
	if w.budget--; w.budget < 0 {
		return nil, 0, errSpent
	}
	if err := w.claim(id); err != nil {
		return nil, 0, err
	}
	if last := len(w.spare) - 1; last >= 0 {
		page, w.spare = w.spare[last][:Size], w.spare[:last]
	} else {
		page = make([]byte, Size)
	}
	if _, err := w.r.ReadAt(page, int64(id*Size)); err != nil {
		return nil, 0, err
	}
	if order.Uint64(page) != id {
		return nil, 0, ErrAltered
	}
	overflow := uint64(order.Uint32(page[12:]))
	for i := uint64(1); i <= overflow && !w.lenient; i++ {
		if err := w.claim(id + i); err != nil {
			return nil, 0, err
		}
	}
	return page, (overflow + 1) * Size, nil
}

// tree walks the pages under id. Only the top tree, which holds the buckets,
// may lead on to other trees.
func (w *walker) tree(id uint64, top bool) (isLeaf bool, err error) {
	defer func() {
		if w.lenient && err == ErrAltered {
			err = nil
		}
	}()
	page, length, err := w.page(id)
	if err != nil {
		return false, err
	}
	defer func() { w.spare = append(w.spare, page) }()
	switch order.Uint16(page[8:]) {
	case branchPage:
		return false, w.branch(page, length, top)
	case leafPage:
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
		case keyEnd > length && !w.lenient:
			err = ErrAltered
		case overLeaves && !w.leaves && !top:
			err = w.claim(child)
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
		_, err := w.tree(root, false)
		return err
	}
	inline := value[bucketHeaderSize:]
	if len(inline) < pageHeaderSize || order.Uint16(inline[8:]) != leafPage {
		return errLoop // bbolt would take it for a branch that leads to itself
	}
	return w.leaf(inline, offset+bucketHeaderSize, length-bucketHeaderSize, false)
}

func (w *walker) freeList() error {
	page, length, err := w.page(w.FreeList)
	if err != nil {
		return err
	}
	start, count := uint64(pageHeaderSize), uint64(order.Uint16(page[10:]))
	if count == math.MaxUint16 { // a longer list has its count in the first slot
		start, count = start+8, order.Uint64(page[start:])
	}
	if order.Uint16(page[8:]) != freeListPage || count > (length-start)/8 {
		return ErrAltered
	}
	ids := make([]byte, count*8)
	if _, err := w.r.ReadAt(ids, int64(w.FreeList*Size+start)); err != nil {
		return err
	}
	for i := range count {
		if err := w.claim(order.Uint64(ids[i*8:])); err != nil {
			return err
		}
	}
	return nil
}
