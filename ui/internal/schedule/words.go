package schedule

import (
	"slices"
	"strings"
	"unicode"
)

// wordsOf splits text into lower-case words, also between letters and digits,
// so that "Group1_Rate" and "group 1 rate" are the same.
func wordsOf(text string) []string {
	text = strings.ToLower(text)
	var words []string
	start, digits := -1, false
	for i, r := range text {
		inWord := unicode.IsLetter(r) || isDigit(r)
		if start >= 0 && (!inWord || isDigit(r) != digits) {
			words, start = append(words, text[start:i]), -1
		}
		if inWord && start < 0 {
			start, digits = i, isDigit(r)
		}
	}
	if start >= 0 {
		words = append(words, text[start:])
	}
	return words
}

func phraseOf(text string) string { return strings.Join(wordsOf(text), " ") }

// headerWords also splits InServiceCost, and reads # as a word.
func headerWords(text string) []string {
	var spaced strings.Builder
	var before rune
	for _, r := range text {
		if unicode.IsLower(before) && unicode.IsUpper(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(r)
		before = r
	}
	return wordsOf(strings.ReplaceAll(spaced.String(), "#", " no "))
}

// squeezed is a name without its case, spaces and punctuation.
func squeezed(text string) string { return strings.Join(headerWords(text), "") }

type wordSet map[string]bool

func set(words ...string) wordSet {
	s := wordSet{}
	for _, w := range words {
		s[w] = true
	}
	return s
}

func setOf(words string) wordSet { return set(strings.Fields(words)...) }

func (s wordSet) hasAny(words []string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return s[w] })
}

// without returns the words that are not in the set.
func (s wordSet) without(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(w string) bool { return s[w] })
}

// wordAmong returns the first word of text that is one of those given, in any
// letter case, or "". It allocates nothing, since it is run on every cell.
func wordAmong(text string, wanted ...string) string {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return !unicode.IsLetter(r) }) {
		for _, w := range wanted {
			if len(w) == len(word) && strings.EqualFold(w, word) {
				return word
			}
		}
	}
	return ""
}

// indexOfRun finds where run occurs in words, side by side and in order, or returns -1.
func indexOfRun(words, run []string) int {
	for i := 0; i+len(run) <= len(words); i++ {
		if slices.Equal(words[i:i+len(run)], run) {
			return i
		}
	}
	return -1
}
