package pdftext

import (
	"bytes"
	"compress/flate"
	"encoding/ascii85"
	"io"
)

// A stream is the data of an object, as stored.
type stream struct {
	data           []byte
	id, generation int
}

// content decodes a stream. Text that is lost would be rows that are lost, so a
// stream that cannot be decoded fails the file.
func (f *file) content(v value) []byte {
	if v.stream == nil {
		f.fail(ErrDamaged)
		return nil
	}
	data := v.stream.data
	if f.cipher != nil && f.spend(len(data)) {
		data = f.cipher.decrypt(v.stream)
	}
	for _, filter := range f.list(v.keys["Filter"]) {
		if !f.spend(len(data)+1024) || len(data) == 0 {
			return nil
		}
		switch f.resolve(filter).text {
		case "FlateDecode":
			// The two bytes of the zlib header are passed over, and with them a checksum that many writers omit.
			data = f.readAll(flate.NewReader(bytes.NewReader(data[min(2, len(data)):])))
		case "ASCII85Decode":
			digits, _, _ := bytes.Cut(bytes.TrimPrefix(data, []byte("<~")), []byte("~"))
			data = f.readAll(ascii85.NewDecoder(bytes.NewReader(digits)))
		case "ASCIIHexDecode":
			digits, _, _ := bytes.Cut(data, []byte(">"))
			data = fromHex(digits)
		default:
			f.fail(ErrUnreadable)
		}
	}
	if !f.spend(len(data)) {
		return nil
	}
	return data
}

func (f *file) readAll(r io.Reader) []byte {
	data, err := io.ReadAll(io.LimitReader(r, maxStream+1))
	if len(data) > maxStream {
		f.fail(ErrTooLarge)
	} else if err != nil {
		f.fail(ErrDamaged)
	}
	return data
}
