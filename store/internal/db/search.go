package db

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// shortestInWords keeps a search for quote 42 from finding every schedule with 42 in a serial number.
const shortestInWords = 4

// Query is a search made ready to run over many rows. The zero value matches all.
type Query struct{ words []string }

// ParseQuery reads a search as typed: words, in any order.
func ParseQuery(text string) Query { return Query{strings.Fields(fold(text))} }

// Matches reports whether every word is part of the quote's numbers, insured,
// producer, classes or status, or one of its Words, or with four letters or more part of one. It ignores
// case, accents and apostrophes. A row that came from the desk is searched as it was read.
func (s *Summary) Matches(q Query) bool {
	text := s.folded
	if text == "" && len(q.words) > 0 {
		text = s.searchText()
	}
	for _, word := range q.words {
		if !strings.Contains(text, word) && !s.hasInWords(word) {
			return false
		}
	}
	return true
}

func (s *Summary) hasInWords(word string) bool {
	if found := strings.Contains(s.Words, word); !found || len(word) >= shortestInWords {
		return found
	}
	for whole := range strings.SplitSeq(s.Words, " ") {
		if whole == word {
			return true
		}
	}
	return false
}

func (s *Summary) searchText() string {
	short := strconv.FormatUint(uint64(s.Number), 10)
	parts := append(make([]string, 0, 9), s.Insured, s.Producer, string(s.Status), s.Number.String(), "q"+short, "q-"+short, s.Policy)
	if prefix := strings.TrimRight(s.Policy, "0123456789"); prefix != "" {
		count := strings.TrimLeft(s.Policy[len(prefix):], "0")
		parts = append(parts, prefix+count, strings.TrimSuffix(prefix, "-")+count)
	}
	return fold(strings.Join(append(parts, s.Classes...), " "))
}

// unaccented spells out the letters that Unicode does not take apart.
var unaccented = strings.NewReplacer("ß", "ss", "æ", "ae", "œ", "oe", "ø", "o", "ł", "l", "đ", "d", "ð", "d", "þ", "th", "ı", "i")

func fold(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		text = unaccented.Replace(strings.ToLower(norm.NFKD.String(text)))
	}
	return strings.Map(func(r rune) rune {
		if r == '\'' || r == '’' || r >= utf8.RuneSelf && unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}
