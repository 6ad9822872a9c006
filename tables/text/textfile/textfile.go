// Package textfile turns text, however Windows or a spreadsheet saved it, into
// valid UTF-8 without a byte-order mark. Line ends are left as they are.
package textfile

import (
	"bufio"
	"bytes"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// sniffSize is how much of a text is searched for the zero bytes of UTF-16.
const sniffSize = 1024

// Decode converts a whole text: UTF-8 or UTF-16 with or without a mark, UTF-32
// with one, or Windows-1252.
func Decode(data []byte) string {
	decoder, mark := detect(data)
	if decoder == (utf8OrWindows{}) && utf8.Valid(data[mark:]) {
		return string(data[mark:]) // spares a large file a second copy
	}
	// These decoders replace what they cannot read, so none returns an error.
	text, _, _ := transform.Bytes(decoder, data[mark:])
	return string(text)
}

// NewReader converts as Decode does, in constant memory. It reads nothing from
// r until it is itself read.
func NewReader(r io.Reader) io.Reader { return &reader{source: r} }

type reader struct {
	source, decoded io.Reader
}

func (r *reader) Read(p []byte) (int, error) {
	if r.decoded == nil {
		buffered := bufio.NewReaderSize(r.source, 64<<10)
		// Waiting for more than the longest mark would stall a pipe.
		if _, err := buffered.Peek(4); err != nil && err != io.EOF {
			return 0, err
		}
		head, _ := buffered.Peek(buffered.Buffered())
		decoder, mark := detect(head)
		if _, err := buffered.Discard(mark); err != nil {
			return 0, err
		}
		r.decoded = transform.NewReader(buffered, decoder)
	}
	return r.decoded.Read(p)
}

// detect returns the decoder for a text that starts with head, and the length
// of its byte-order mark.
func detect(head []byte) (transform.Transformer, int) {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case starts("\xef\xbb\xbf"):
		return utf8OrWindows{}, 3
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM).NewDecoder(), 4
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM).NewDecoder(), 4
	case starts("\xff\xfe"):
		return utf16(unicode.LittleEndian), 2
	case starts("\xfe\xff"):
		return utf16(unicode.BigEndian), 2
	}

	// Latin text in UTF-16 has a zero in every second byte, and next to none
	// in the others.
	head = head[:min(len(head), sniffSize)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1]*4 > len(head) && zeros[0]*4 < zeros[1]:
		return utf16(unicode.LittleEndian), 0
	case zeros[0]*4 > len(head) && zeros[1]*4 < zeros[0]:
		return utf16(unicode.BigEndian), 0
	}
	return utf8OrWindows{}, 0
}

func utf16(order unicode.Endianness) transform.Transformer {
	return unicode.UTF16(order, unicode.IgnoreBOM).NewDecoder()
}

// utf8OrWindows copies valid UTF-8 and reads every other byte as Windows-1252.
// It decides byte by byte because a stream's first accent may come at its end.
type utf8OrWindows struct{ transform.NopResetter }

func (utf8OrWindows) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if n := min(len(dst), len(src)); utf8.Valid(src[:n]) {
		nDst, nSrc = copy(dst, src[:n]), n
	}
	for nSrc < len(src) {
		r, size := utf8.DecodeRune(src[nSrc:])
		if r == utf8.RuneError && size == 1 {
			if !atEOF && !utf8.FullRune(src[nSrc:]) {
				return nDst, nSrc, transform.ErrShortSrc
			}
			r = charmap.Windows1252.DecodeByte(src[nSrc])
		}
		if nDst+utf8.RuneLen(r) > len(dst) {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	return nDst, nSrc, nil
}
