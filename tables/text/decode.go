// Package text is the program's plain words and figures: decoding a file's bytes, making a user's text harmless,
// reading numbers and dates as people type them, and writing dates, dollars and plurals.
package text

import (
	"bufio"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

var (
	errZeroBytes = errors.New("it is UTF-32, UTF-16 without a byte-order mark, or not text: save it as UTF-8")
	errCodePage  = errors.New("its encoding is not UTF-8, UTF-16 or Windows-1252 (Western European): save it as UTF-8")

	// garbled matches what another alphabet becomes when it is read as Windows-1252.
	garbled = regexp.MustCompile(`\x{FFFD}|[À-ÿ]{4}`)
)

// Decode returns saved text as UTF-8 without a byte-order mark. It reads UTF-8,
// UTF-16 with a mark, and Windows-1252, which is what Excel saves. Line ends
// are left as they are.
func Decode[T string | []byte](saved T) (string, error) {
	decoded := strings.TrimPrefix(string(saved), "\ufeff")
	if !utf8.ValidString(decoded) {
		isUTF16 := strings.HasPrefix(decoded, "\xff\xfe") || strings.HasPrefix(decoded, "\xfe\xff")
		var err error
		decoded, _, err = transform.String(unicode.BOMOverride(charmap.Windows1252.NewDecoder()), decoded)
		if err != nil || !utf8.ValidString(decoded) || !isUTF16 && garbled.MatchString(decoded) {
			return "", errCodePage
		}
	}
	if strings.Contains(decoded[:min(len(decoded), 4)], "\x00") {
		return "", errZeroBytes
	}
	return decoded, nil
}

// NewReader is for a stream that is too long to hold. It takes off a byte-order
// mark and converts UTF-16, so that the stream can be cut into lines. Any other
// bytes pass unchanged, and each line is then ready for Decode.
func NewReader(source io.Reader) io.Reader {
	return transform.NewReader(bufio.NewReaderSize(source, 64<<10), unicode.BOMOverride(transform.Nop))
}
