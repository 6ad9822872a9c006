package tables

import (
	"fmt"
	"loadline/tables/text"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const (
	zonesTable  = "general.earthquake-zones"
	longestWord = 200
)

// keywordForm is the notation that data/keywords.toml explains. It is compiled
// only when needed, because its classes of letters would slow every start.
var keywordForm = sync.OnceValue(func() *regexp.Regexp {
	const part = `[^+<>*?]*[\pL\pN][^+<>*?]*`
	return regexp.MustCompile(`^\??( *\* *|` + part + `(\+` + part + `)*)$`)
})

var conditionForm = regexp.MustCompile(`^ *(value|feet) *(<=|>=|<|>) *\d[\d,]{0,15}(\.\d{1,2})?$`)

func isKeyword(text string) bool {
	phrase, condition, conditional := strings.Cut(strings.ToLower(text), " if ")
	return keywordForm().MatchString(phrase) && (!conditional || conditionForm.MatchString(condition))
}

// checkWords tidies and checks a row of names or phrases.
func (m *amending) checkWords(row *Row) error {
	if len(row.Words) > mostRows {
		return fmt.Errorf("the list has %d entries, and the most is %d", len(row.Words), mostRows)
	}
	known := m.knownWords()
	for i, word := range row.Words {
		word, err := atMost(longestWord, text.OneLine)(word)
		at := slices.IndexFunc(known, func(name string) bool { return strings.EqualFold(name, word) })
		switch {
		case err != nil:
			return err
		case word == "" || strings.EqualFold(word, drop):
			return fmt.Errorf("%s is no entry; write [] for a list of nothing", text.Cited(word))
		case at >= 0:
			word = known[at]
		case known != nil:
			return fmt.Errorf("%s is not known; the nearest is %s", text.Cited(word), text.Cited(text.Nearest(word, known)))
		case m.Name == "keywords" && !isKeyword(word):
			return fmt.Errorf(`%s cannot be read; write it like "wheel loader", "?pump", "truck + crane" or "saw if value < 2000"`, text.Cited(word))
		}
		if slices.Contains(row.Words[:i], word) {
			return fmt.Errorf("%s is in the list twice; keep one", text.Cited(word))
		}
		row.Words[i] = word
	}
	return nil
}

// knownWords lists what the table's rows may name, or is nil where they are free text.
func (m *amending) knownWords() (known []string) {
	switch {
	case m.heading() == zonesTable:
		for _, row := range m.manual.Rows {
			known = append(known, row.Words...)
		}
	case m.Name == "referred":
		known = Builtin().Table(m.Section, "rates").keys()
	}
	return known
}

// checkZones sees that a county which moves has both left one zone and joined another.
func (m *amending) checkZones(at place) {
	zones := map[string]int{}
	for _, row := range m.Rows {
		for _, county := range row.Words {
			zones[county]++
		}
	}
	for _, county := range m.knownWords() {
		if zones[county] != 1 {
			m.fault(at, "%s is in %d zones and must be in one; to move a county, give both lists", text.Cited(county), zones[county])
		}
	}
}
