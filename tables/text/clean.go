package text

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsControl reports whether a character moves the cursor, starts an escape sequence or reorders the text around it.
func IsControl(r rune) bool {
	if r <= unicode.MaxLatin1 {
		return unicode.IsControl(r)
	}
	return unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Harmless makes a user's text safe to show on one line. A line break or a tab becomes a space,
// and any other control character, or a byte that is not UTF-8, becomes a visible mark.
func Harmless(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case !IsControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return utf8.RuneError
	}, text)
}

var lineEndings = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// UnixLines ends every line with a line feed alone, whichever system wrote it.
func UnixLines(text string) string { return lineEndings.Replace(text) }

// HarmlessLines is Harmless for a text that keeps its line breaks.
func HarmlessLines(text string) string {
	lines := strings.Split(UnixLines(text), "\n")
	for i, line := range lines {
		lines[i] = Harmless(line)
	}
	return strings.Join(lines, "\n")
}
