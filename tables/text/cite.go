package text

import (
	"strconv"
	"strings"
	"unicode"
)

// longestCited is enough for a table's heading or a line of its file.
const longestCited = 70

// Clipped cuts a text that is too long for a message, and marks the cut.
func Clipped(text string) string { return ClippedTo(text, longestCited) }

// ClippedTo keeps so many characters of a text, and marks the cut if there is one.
func ClippedTo(text string, most int) string {
	if kept, wasCut := Shorten(text, most); wasCut {
		return kept + "…"
	}
	return text
}

// Shorten keeps so many characters of a text, less any space before the cut, and reports whether it had to cut.
func Shorten(text string, most int) (kept string, wasCut bool) {
	if len(text) <= most {
		return text, false
	}
	for at := range text {
		most--
		if most < 0 {
			return strings.TrimSpace(text[:at]), true
		}
	}
	return text, false
}

// Cited shows what someone wrote in a message: in quotes, short, on one line, and with what cannot be seen spelt out.
func Cited(text string) string {
	cited := []byte{'"'}
	for _, r := range Clipped(strings.TrimSpace(text)) {
		switch {
		case unicode.IsSpace(r):
			cited = append(cited, ' ')
		case unicode.IsPrint(r):
			cited = append(cited, string(r)...)
		default:
			cited = append(cited, strings.Trim(strconv.QuoteRune(r), "'")...)
		}
	}
	return string(append(cited, '"'))
}

// mostCited keeps a message to a few lines.
const mostCited = 20

// AllCited lists texts in a message: "a", "b" and "c". Past the twentieth it only counts them.
func AllCited(texts []string) string {
	var cited []string
	for _, text := range texts[:min(len(texts), mostCited)] {
		cited = append(cited, Cited(text))
	}
	if more := len(texts) - len(cited); more > 0 {
		cited = append(cited, Grouped(more)+" more")
	}
	return All(cited)
}
