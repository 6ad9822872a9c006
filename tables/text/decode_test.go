package text

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func savedAs(t *testing.T, form encoding.Encoding, text string) []byte {
	t.Helper()
	saved, err := form.NewEncoder().Bytes([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return saved
}

func TestEveryEncodingReadsTheSame(t *testing.T) {
	encodings := map[string]encoding.Encoding{
		"UTF-8":           unicode.UTF8,
		"UTF-8 marked":    unicode.UTF8BOM,
		"UTF-16LE marked": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16BE marked": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		"Windows-1252":    charmap.Windows1252,
	}
	texts := []string{"", "7", "Grúa – 36” bucket\r\n€5 café ••••", strings.Repeat("plain ", 20000) + "é"}
	for name, form := range encodings {
		for i, want := range texts {
			saved := savedAs(t, form, want)
			if got, err := Decode(saved); err != nil || got != want {
				t.Errorf("%s, text %d: Decode gave %.40q, %v", name, i, got, err)
			}
			streamed, err := io.ReadAll(NewReader(iotest.OneByteReader(bytes.NewReader(saved))))
			got, _ := Decode(streamed)
			if err != nil || got != want {
				t.Errorf("%s, text %d: NewReader gave %.40q, %v", name, i, got, err)
			}
		}
	}
}

func TestAnyOtherEncodingIsRefusedByItsCause(t *testing.T) {
	cases := []struct {
		form        encoding.Encoding
		text, cause string
	}{
		{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "Dozer,5", "without a byte-order mark"},
		{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "Grúa,5", "without a byte-order mark"},
		{utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), "Dozer,5", "UTF-32"},
		{charmap.Windows1251, "Кран,5", "encoding"},
		{japanese.ShiftJIS, "クレーン,5", "encoding"},
	}
	for _, c := range cases {
		if got, err := Decode(savedAs(t, c.form, c.text)); err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%v: got %q, %v", c.form, got, err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\x00"))
	f.Add([]byte("caf\xe9 \xe2\x80"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if decoded, _ := Decode(data); !utf8.ValidString(decoded) {
			t.Errorf("Decode gave %q", decoded)
		}
	})
}
