package index

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"loadline/store/internal/db"
)

// Names that earlier quotes have used. Each search reads the whole listing once, and keeps no index.

// mostNames is how many completions, and how many like insureds, are worth showing.
const mostNames = 3

// Insureds completes the start of an insured's name from quotes other than one, the last used first.
func (l *Listing) Insureds(start string, except db.Number) []string {
	return l.completions(start, except, func(row *db.Summary) string { return row.Insured })
}

// Producers is Insureds for producers.
func (l *Listing) Producers(start string, except db.Number) []string {
	return l.completions(start, except, func(row *db.Summary) string { return row.Producer })
}

// ProducerAt finds the quote, last changed, that has a producer and an e-mail address at a domain. It gives nil if there is none.
func (l *Listing) ProducerAt(domain string) *db.Summary {
	for _, row := range l.Rows {
		if domain != "" && row.ProducerDomain == domain && strings.TrimSpace(row.Producer) != "" {
			return row
		}
	}
	return nil
}

func (l *Listing) completions(start string, except db.Number, nameOf func(*db.Summary) string) (names []string) {
	wanted := appendLetters(nil, start, false)
	var letters []byte
	for _, row := range l.Rows {
		if len(wanted) == 0 || len(names) == mostNames {
			break
		}
		name := nameOf(row)
		if !mayStart(name, wanted[0]) {
			continue
		}
		letters = appendLetters(letters[:0], name, false)
		if bytes.HasPrefix(letters, wanted) && name != start && row.Number != except && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// LikeInsureds finds the quotes, other than one, whose insured is likely the same as this one: the names agree but
// for case, accents, punctuation, "and", "the" and the legal form, and at most one slip after the fourth letter.
func (l *Listing) LikeInsureds(insured string, except db.Number) (rows []*db.Summary) {
	wanted := appendLetters(nil, insured, true)
	var letters []byte
	for _, row := range l.Rows {
		if len(wanted) == 0 || len(rows) == mostNames {
			break
		}
		if !mayStart(row.Insured, wanted[0]) && !mayStart(row.Insured, 't') { // "The" does not count.
			continue
		}
		if letters = appendLetters(letters[:0], row.Insured, true); row.Number != except && alike(wanted, letters) {
			rows = append(rows, row)
		}
	}
	return rows
}

// AlreadyHere points out a quote whose insured is like one that is being entered.
func AlreadyHere(row *db.Summary) string {
	facts := []string{row.ID(), string(row.Status)}
	if row.Effective != "" {
		facts = append(facts, "effective "+row.Effective.InWords())
	}
	if row.Producer != "" {
		facts = append(facts, "from "+row.Producer)
	}
	return row.Insured + " is already on the desk: " + strings.Join(facts, ", ")
}

// mayStart rules out most names by their first byte.
func mayStart(name string, letter byte) bool {
	if name == "" {
		return false
	}
	first := name[0] | ('a' - 'A')
	return first == letter || first < 'a' || first > 'z'
}

func alike(a, b []byte) bool {
	// Initials, short names and numbers differ on purpose: J&R and J&B, Lot 1 and Lot 2.
	const sureStart, shortest = 4, 8
	if bytes.Equal(a, b) {
		return true
	}
	if min(len(a), len(b)) < shortest || max(len(a)-len(b), len(b)-len(a)) > 1 {
		return false
	}
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	digitAt := func(name []byte) bool { return same < len(name) && unicode.IsDigit(rune(name[same])) }
	return same >= sureStart && !digitAt(a) && !digitAt(b) && levenshtein.ComputeDistance(string(a[same:]), string(b[same:])) <= 1
}

// telling reports whether a word helps to tell one firm from another.
func telling(word []byte) bool {
	switch string(word) {
	case "and", "the", "co", "company", "corp", "corporation", "inc", "incorporated", "llc", "llp", "lp", "ltd", "limited", "pllc":
		return false
	}
	return true
}

// Letters are a text's letters and digits, in lower case and without accents.
func Letters(words string) string { return string(appendLetters(nil, words, false)) }

// StartsWithName reports whether words start with a name, whatever their case, their punctuation, and words such as "Inc".
func StartsWithName(words, name string) bool {
	letters := appendLetters(nil, name, true)
	return len(letters) > 0 && bytes.HasPrefix(appendLetters(nil, words, true), letters)
}

// appendLetters adds a name's letters and digits, in lower case and without accents, and if asked only those of its telling words.
func appendLetters(letters []byte, name string, tellingOnly bool) []byte {
	if strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		name = norm.NFD.String(name)
	}
	word := len(letters)
	endWord := func() {
		if tellingOnly && !telling(letters[word:]) {
			letters = letters[:word]
		}
		word = len(letters)
	}
	for _, r := range name {
		switch {
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			letters = utf8.AppendRune(letters, unicode.ToLower(r))
		case r != '.' && r != '\'' && !unicode.IsMark(r): // L.L.C. is one word.
			endWord()
		}
	}
	endWord()
	return letters
}
