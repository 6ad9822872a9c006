package text

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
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

// OneLine is Harmless, without the spaces at its ends.
func OneLine(text string) string { return strings.TrimSpace(Harmless(UnixLines(text))) }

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

var escapeSequence = Pattern(`(\x1b\[|\x{9b})[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(\x07|\x1b\\)`)

// Cleaned is for text that is taken from a broker's file into a quote. Where Harmless marks what is wrong, this takes it out:
// escape sequences, controls, invisible marks and doubled spaces.
func Cleaned(text string) string {
	if isPlain(text) {
		return strings.TrimSpace(text)
	}
	const joiner = '\u200d' // holds emoji and some scripts together
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsControl(r):
			return ' '
		case unicode.Is(unicode.Cf, r) && r != joiner:
			return -1
		}
		return r
	}, escapeSequence().ReplaceAllString(text, ""))
	return norm.NFC.String(strings.Join(strings.Fields(text), " "))
}

func isPlain(text string) bool {
	for i := range len(text) {
		b := text[i]
		if b < ' ' || b > '~' || b == ' ' && i > 0 && text[i-1] == ' ' {
			return false
		}
	}
	return true
}
