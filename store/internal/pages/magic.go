package pages

import "encoding/binary"

// HasMagic reports whether the start of a file has the mark of either of bbolt's two headers.
func HasMagic(start []byte) bool {
	for _, at := range []int{pageHeaderSize, Size + pageHeaderSize} {
		if len(start) >= at+4 && binary.NativeEndian.Uint32(start[at:]) == magic {
			return true
		}
	}
	return false
}
