package vocabulary

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

const (
	filler  = "filler"
	unknown = "unknown"
	// longestWord bounds the search for breaks in a word.
	longestWord = 32
)

var (
	symbols = map[rune]string{
		'#': "no", '$': "usd", '€': "eur", '£': "gbp", '¥': "jpy", '₹': "inr",
		'%': "percent", '+': "plus", '×': "x", '*': "x", '✓': "yes", '✔': "yes",
	}
	groupedDigits = regexp.MustCompile(`[0-9]([,.][0-9]{3})+`)
	ungroup       = strings.NewReplacer(",", "", ".", "")
)

// Words splits text into lower-case words, also between letters and digits and
// before a capital, so that "Group1_Rate", "GroupRate" and "group rate" are alike.
func Words(text string) []string {
	if strings.Contains(text, "000") {
		text = groupedDigits.ReplaceAllStringFunc(text, ungroup.Replace)
	}
	var words []string
	start, before := -1, ' '
	for i, r := range text + " " {
		inWord := unicode.IsLetter(r) || unicode.IsDigit(r)
		startsAnother := unicode.IsDigit(r) != unicode.IsDigit(before) || unicode.IsLower(before) && unicode.IsUpper(r)
		if start >= 0 && (!inWord || startsAnother) {
			words, start = append(words, strings.ToLower(text[start:i])), -1
		}
		if inWord && start < 0 {
			start = i
		} else if !inWord && symbols[r] != "" {
			words = append(words, symbols[r])
		}
		before = r
	}
	return words
}

// Read finds the groups that a text's words belong to.
func (t *Topic) Read(text string) Evidence { return t.ReadWords(Words(text)) }

// ReadWords is Read for a text that Words has split.
func (t *Topic) ReadWords(written []string) (e Evidence) {
	words := make([]string, 0, len(written))
	for _, word := range written {
		words = t.appendSpelling(words, word)
	}
	for len(words) > 0 {
		n := min(len(words), max(t.longest[words[0]], 1))
		for n > 1 && t.groups[strings.Join(words[:n], " ")] == "" {
			n--
		}
		group := t.groups[strings.Join(words[:n], " ")]
		if group == "" && words[0] != "N" && !isNumber(words[0]) {
			group = unknown
		}
		if group != "" && group != filler && !slices.Contains(e.words, group) {
			e.words = append(e.words, group)
		}
		words = words[n:]
	}
	return e
}

func isNumber(word string) bool { return word[0] >= '0' && word[0] <= '9' }

// appendSpelling adds a word as the vocabulary has it: singular, or split where it was run together.
func (t *Topic) appendSpelling(words []string, word string) []string {
	if known := t.known(word); known != "" {
		return append(words, known)
	}
	isYear := len(word) == 4 && word >= "1900" && word <= "2100"
	if isNumber(word) && !isYear {
		return append(words, "N")
	}
	if len(t.endings) == 0 || len(word) > longestWord {
		return append(words, word)
	}
	if parts := t.split(word); parts != nil {
		return append(words, parts...)
	}
	for _, ending := range t.endings {
		if start, found := strings.CutSuffix(word, ending); found && len(start) > 1 {
			return append(words, start, ending)
		}
	}
	return append(words, word)
}

func (t *Topic) known(word string) string {
	if t.words[word] {
		return word
	}
	if singular := strings.TrimSuffix(word, "s"); len(singular) > 1 && t.words[singular] {
		return singular
	}
	return ""
}

// split breaks a word into known ones, or returns nil.
func (t *Topic) split(word string) []string {
	for i := len(word) - 2; i >= 2; i-- {
		if !t.words[word[:i]] {
			continue
		}
		if last := t.known(word[i:]); last != "" {
			return []string{word[:i], last}
		}
		if rest := t.split(word[i:]); rest != nil {
			return append([]string{word[:i]}, rest...)
		}
	}
	return nil
}

// Mentions reports whether Read may find a group in the text. It allocates
// nothing, so that it can be asked of every cell.
func (t *Topic) Mentions(text string) bool {
	var buffer [longestWord]byte
	word := buffer[:0]
	for i := 0; i <= len(text); i++ {
		if i < len(text) && text[i]|0x20 >= 'a' && text[i]|0x20 <= 'z' {
			word = append(word, text[i]|0x20)
			continue
		}
		if n := len(word); n > 0 && (t.openers[string(word)] || word[n-1] == 's' && t.openers[string(word[:n-1])]) {
			return true
		}
		word = word[:0]
	}
	return false
}
