package textfile

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func TestEveryEncodingReadsTheSame(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE":        unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"UTF-16BE":        unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-32LE marked": utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
		"UTF-32BE marked": utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	}
	texts := []string{"", "7", "Grúa – 36” bucket\r\n€5 café", strings.Repeat("plain ", 20000) + "é"}
	for name, enc := range encodings {
		for i, want := range texts {
			saved, err := enc.NewEncoder().Bytes([]byte(want))
			if err != nil {
				t.Fatal(err)
			}
			if got := Decode(saved); got != want {
				t.Errorf("%s, text %d: Decode gave %.40q", name, i, got)
			}
			got, err := io.ReadAll(NewReader(iotest.OneByteReader(bytes.NewReader(saved))))
			if err != nil || string(got) != want {
				t.Errorf("%s, text %d: NewReader gave %.40q, %v", name, i, got, err)
			}
		}
	}
}

func TestAReadErrorIsPassedOn(t *testing.T) {
	broken := errors.New("disk gone")
	for _, before := range []string{"", "some text"} {
		source := io.MultiReader(strings.NewReader(before), iotest.ErrReader(broken))
		if _, err := io.ReadAll(NewReader(source)); !errors.Is(err, broken) {
			t.Errorf("after %q: got %v", before, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\x00"))
	f.Add([]byte("caf\xe9 \xe2\x80"))
	f.Fuzz(func(t *testing.T, data []byte) {
		whole := Decode(data)
		streamed, err := io.ReadAll(NewReader(bytes.NewReader(data)))
		if err != nil || string(streamed) != whole || !utf8.ValidString(whole) {
			t.Errorf("Decode gave %q; NewReader gave %q, %v", whole, streamed, err)
		}
	})
}
