package category

import (
	"slices"
	"strings"
	"unicode"
)

// A word is a run of letters or of digits, in lower case and without a plural ending.
type word struct {
	text string
	// joined is set for the 336 of "CAT336" and of "PC-336", and afterBreak after a comma or a dash that stands alone.
	joined, afterBreak bool
}

func (w word) isNumber() bool { return w.text != "" && isDigit(rune(w.text[0])) }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func wordsOf(text string) []word { return split(text, isDigit) }

func split(text string, numeral func(rune) bool) []word {
	text = strings.ToLower(text)
	words := make([]word, 0, 8)
	start, end, digits := -1, 0, false
	for i, r := range text + " " {
		inWord := unicode.IsLetter(r) || numeral(r)
		if start >= 0 && (!inWord || numeral(r) != digits) {
			gap := text[end:start]
			joined := len(words) > 0 && (gap == "" || gap == "-" || gap == ".")
			words = append(words, word{singular(text[start:i]), joined, !joined && strings.ContainsAny(gap, ",;:()-–|")})
			start, end = -1, i
		}
		if inWord && start < 0 {
			start, digits = i, numeral(r)
		}
	}
	return words
}

func singular(w string) string {
	switch {
	case len(w) < 4 || strings.HasSuffix(w, "ss"):
		return w
	case strings.HasSuffix(w, "xes"), strings.HasSuffix(w, "ches"), strings.HasSuffix(w, "sses"):
		return w[:len(w)-2]
	}
	return strings.TrimSuffix(w, "s")
}

func textsOf(words []word) []string {
	texts := make([]string, len(words))
	for i, w := range words {
		texts[i] = w.text
	}
	return texts
}

func startsWith(words []word, run []string) bool {
	return len(words) >= len(run) && slices.EqualFunc(words[:len(run)], run, func(w word, text string) bool { return w.text == text })
}

// indexOfRun finds where run occurs in words, side by side and in order, or returns -1.
func indexOfRun(words []word, run []string) int {
	for i := range words {
		if startsWith(words[i:], run) {
			return i
		}
	}
	return -1
}

// subject counts the words that name the item itself: "excavator with hammer" is an excavator.
func subject(words []word) int {
	for i := 1; i < len(words); i++ {
		switch words[i].text {
		case "with", "for", "fit", "including", "incl", "include", "plu":
			return i
		case "w": // Not the W of "4100W" or "W900".
			if !words[i].joined && i+1 < len(words) && !words[i+1].joined {
				return i
			}
		}
	}
	return len(words)
}

func isYear(w word) bool {
	return len(w.text) == 4 && "1950" <= w.text && w.text <= "2049" && !w.joined
}
