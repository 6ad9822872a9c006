// Package record frames the values in a desk. A stored value is
//
//	checksum (4 bytes, big-endian) | packing (1 byte) | payload
//
// The checksum is CRC-32C over the bucket's name, the key, the packing and the
// payload, so a value found under the wrong key fails as an altered one does.
package record

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"sync"
)

// ErrAltered reports a value that is missing or is not what was written.
var ErrAltered = errors.New("it does not match its checksum")

const (
	plain    = 0
	deflated = 1
	// paired is two payloads, each packed alone, and joined.
	paired = 2

	sumSize = 4
	// Values shorter than this gain too little to pay for inflating them.
	deflateFrom = 1024
	// Below quickFrom a tighter level costs little, and often lets two values share a page.
	quickFrom  = 64 << 10
	tightLevel = 4
)

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
	// Setting one of these up costs more than running it on a typical quote.
	tightDeflaters, quickDeflaters, inflaters sync.Pool
)

// Packed is a payload made ready to store. Packing needs no key, so that it
// can be done before the desk is locked.
type Packed []byte

// Pack compresses a payload if it is large and compressing makes it smaller.
func Pack(payload []byte) Packed {
	if len(payload) >= deflateFrom {
		if packed, err := deflate(payload); err == nil && len(packed) < len(payload) {
			return packed
		}
	}
	return Plain(payload)
}

// Plain packs a payload as it is.
func Plain(payload []byte) Packed { return append(Packed{plain}, payload...) }

func deflate(payload []byte) (Packed, error) {
	out := bytes.NewBuffer([]byte{deflated})
	deflaters, level := &tightDeflaters, tightLevel
	if len(payload) >= quickFrom {
		deflaters, level = &quickDeflaters, flate.BestSpeed
	}
	w, ok := deflaters.Get().(*flate.Writer)
	if ok {
		w.Reset(out)
	} else {
		var err error
		if w, err = flate.NewWriter(out, level); err != nil {
			return nil, err
		}
	}
	defer deflaters.Put(w)
	_, err := w.Write(payload)
	err = errors.Join(err, w.Close())
	return out.Bytes(), err
}

// Unpack returns the payload, which may share memory with p.
func (p Packed) Unpack() ([]byte, error) {
	switch {
	case len(p) > 0 && p[0] == plain:
		return p[1:], nil
	case len(p) > 0 && p[0] == deflated:
		return inflate(p[1:])
	}
	return nil, ErrAltered
}

type inflater interface {
	io.Reader
	flate.Resetter
}

func inflate(packed []byte) ([]byte, error) {
	r, ok := inflaters.Get().(inflater)
	if !ok {
		r = flate.NewReader(nil).(inflater)
	}
	defer inflaters.Put(r)
	if err := r.Reset(bytes.NewReader(packed), nil); err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

// Seal returns the value to store under key in bucket.
func Seal(bucket string, key []byte, p Packed) []byte {
	value := make([]byte, sumSize, sumSize+len(p))
	binary.BigEndian.PutUint32(value, checksum(bucket, key, p))
	return append(value, p...)
}

// Open verifies a stored value. The result shares memory with it.
func Open(bucket string, key, value []byte) (Packed, error) {
	if len(value) <= sumSize || binary.BigEndian.Uint32(value) != checksum(bucket, key, value[sumSize:]) {
		return nil, ErrAltered
	}
	return value[sumSize:], nil
}

// Unverified returns what a value that failed Open seems to hold, as a clue to
// whose it was. Nothing in it can be trusted.
func Unverified(value []byte) []byte {
	return value[min(len(value), sumSize+1):]
}

func checksum(bucket string, key []byte, p Packed) uint32 {
	sum := crc32.Checksum([]byte(bucket), castagnoli)
	sum = crc32.Update(sum, castagnoli, key)
	return crc32.Update(sum, castagnoli, p)
}
