// Package pages inspects a bbolt file with plain reads, before bbolt maps it.
//
// bbolt trusts its file. A short file is a SIGBUS, a loop of pages takes
// all the memory, a wrong free list overwrites live data, and a bad header silently
// undoes the last save. Most of these cannot be recovered from afterwards, and
// bbolt's own Check falls to them too.
package pages

import (
	"encoding/binary"
	"errors"
	"hash/fnv"
	"io"
	"math"
)

// Size is the page size of every desk, whatever the system that made it.
const Size = 4096

// What can be wrong with a file.
var (
	ErrEmpty     = errors.New("is empty")
	ErrForeign   = errors.New("is not a Loadline desk")
	ErrTruncated = errors.New("has been cut short")
	ErrAltered   = errors.New("is damaged")
	// ErrOneHeader stops all but reading, since a write would bury any save that only the lost header knew of.
	ErrOneHeader = errors.New("has one of its two headers damaged")
)

const (
	magic      = 0xED0CDAED
	noFreeList = math.MaxUint64

	headerPages    = 2
	metaPage       = 0x04
	pageHeaderSize = 16
	metaSize       = 64
)

var order = binary.NativeEndian

// File is a bbolt file with a sound header. The caller holds its lock.
type File struct {
	r io.ReaderAt
	meta
	// OneHeader is set when the other header is damaged.
	OneHeader bool
}

// meta mirrors bbolt's meta page, of which a file has two, written in turn.
type meta struct {
	Magic, Version, PageSize, Flags uint32
	Root, _, FreeList, Count, TxID  uint64
	Checksum                        uint64
}

// Open checks the headers, and that the file is as long as the newest sound one says.
func Open(r io.ReaderAt, size int64) (*File, error) {
	if size == 0 {
		return nil, ErrEmpty
	}
	metas, sound, err := readMetas(r)
	if err != nil {
		return nil, err
	}
	newest := newestOf(metas, sound)
	switch {
	case metas[0].Magic != magic && metas[1].Magic != magic, sound[0] && metas[0].PageSize != Size:
		return nil, ErrForeign
	case size < 2*Size:
		return nil, ErrTruncated
	case !sound[0] && !sound[1]:
		return nil, ErrAltered
	case newest.FreeList == noFreeList:
		return nil, ErrForeign
	case newest.Count > uint64(size/Size), size%Size != 0:
		return nil, ErrTruncated
	}
	return &File{r, newest, sound[0] != sound[1]}, nil
}

func readMetas(r io.ReaderAt) (metas [2]meta, sound [2]bool, err error) {
	for i := range metas {
		var raw [metaSize]byte
		if _, err := r.ReadAt(raw[:], int64(i*Size+pageHeaderSize)); err != nil && err != io.EOF {
			return metas, sound, err
		}
		if _, err := binary.Decode(raw[:], order, &metas[i]); err != nil {
			return metas, sound, err
		}
		sound[i] = checksum(raw[:]) == metas[i].Checksum
	}
	return metas, sound, nil
}

// checksum is that of an encoded meta, whose last 8 bytes are to hold it.
func checksum(raw []byte) uint64 {
	sum := fnv.New64a()
	_, _ = sum.Write(raw[:metaSize-8])
	return sum.Sum64()
}

// WriteHeaders gives a copy of the file its two headers. Both describe the present state,
// since the copy may lack the pages of the one before.
func (f *File) WriteHeaders(to io.WriterAt) error {
	for id := range uint64(headerPages) {
		page, header := make([]byte, Size), f.meta
		header.TxID -= id
		order.PutUint64(page, id)
		order.PutUint16(page[8:], metaPage)
		raw := page[pageHeaderSize:]
		if _, err := binary.Encode(raw, order, header); err != nil {
			return err
		}
		order.PutUint64(raw[metaSize-8:], checksum(raw))
		if _, err := to.WriteAt(page, int64(id*Size)); err != nil {
			return err
		}
	}
	return nil
}

// newestOf picks the header that bbolt would.
func newestOf(metas [2]meta, sound [2]bool) meta {
	if !sound[0] || sound[1] && metas[1].TxID > metas[0].TxID {
		return metas[1]
	}
	return metas[0]
}
