// Package category suggests which of a class's categories a piece of equipment is in.
//
// A vocabulary, the same for every class, tells the kind of machine from its words, make and
// model. The class's keywords then put that kind into a category. See docs/categories.md.
package category

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables"
)

// An Item is what is known of a piece of equipment. A zero Value is one not yet given.
type Item struct {
	Description, Make, Model string
	Value                    decimal.Decimal
}

// text puts the description last, since whatever follows its "with" counts for less.
func (i Item) text() string { return i.Make + " " + i.Model + " | " + i.Description }

// A Suggestion is a category, or "" where there is nothing to go by.
type Suggestion struct {
	Category string
	Sure     bool
	// Kind is the kind of machine that the item was taken for, if any.
	Kind string
}

// A Sorter suggests categories for one class.
type Sorter struct {
	company     *Company
	class       string
	byFirstWord map[string][]phrase
	fallbacks   []phrase
	anyOwn      bool
}

// NewSorter takes the phrases of each of a class's categories, and what the company has added,
// which may be nil. A phrase that cannot be read is left out; loading the tables refuses one.
func NewSorter(class string, keywords map[string][]string, company *Company) *Sorter {
	s := &Sorter{company: company, class: class, byFirstWord: map[string][]phrase{}}
	for category, texts := range sorted(keywords) {
		for _, text := range texts {
			p, err := parsePhrase(category, text)
			switch {
			case err != nil:
			case p.words == 0:
				s.fallbacks = append(s.fallbacks, p)
			default:
				p.own = !isShipped(class, category, text)
				s.anyOwn = s.anyOwn || p.own
				s.byFirstWord[p.runs[0][0]] = append(s.byFirstWord[p.runs[0][0]], p)
			}
		}
	}
	slices.SortStableFunc(s.fallbacks, func(a, b phrase) int { return b.strength() - a.strength() })
	return s
}

func isShipped(class, category, text string) bool {
	table := tables.Builtin().Table(class, "keywords")
	return table != nil && table.Row(category) != nil && slices.ContainsFunc(table.Row(category).Words, func(other string) bool {
		return strings.TrimPrefix(other, "?") == strings.TrimPrefix(text, "?")
	})
}

// Suggest goes by a remembered correction, then the company's own keywords, then the kind of machine.
func (s *Sorter) Suggest(item Item) Suggestion {
	if category := s.company.remembered(s.class, item); category != "" {
		return Suggestion{Category: category, Sure: true}
	}
	if len(s.byFirstWord)+len(s.fallbacks) == 0 {
		return Suggestion{}
	}
	if s.anyOwn {
		if p, sure := s.byOwnWords(item); p.own {
			return Suggestion{Category: p.category, Sure: sure}
		}
	}
	vocabulary := s.company.vocabulary()
	words := vocabulary.read(item.text())
	suggestion := s.byKind(vocabulary.identify(words[:min(len(words), mostWords)]), item)
	for _, p := range s.fallbacks {
		if suggestion.Category == "" && p.fits(nil, item) {
			suggestion.Category = p.category
		}
	}
	return suggestion
}

// IsMachine reports whether an item's words, make or model name a kind of equipment.
func IsMachine(item Item) bool {
	vocabulary := (*Company)(nil).vocabulary()
	words := vocabulary.read(item.text())
	return len(vocabulary.identify(words[:min(len(words), mostWords)])) > 0
}

// mostWords bounds the work on a description that runs on. What an item is comes early.
const mostWords = 60

// byKind is sure only if the other kinds that the item may be would surely not put it elsewhere.
func (s *Sorter) byKind(found []mention, item Item) Suggestion {
	if len(found) == 0 {
		return Suggestion{}
	}
	p, sure := s.best(found[0].kind.words, item)
	for _, rival := range found[1:] {
		if other, firm := s.best(rival.kind.words, item); other.category != p.category && (firm || rival.kind.role != attachment) {
			sure = false
		}
	}
	return Suggestion{p.category, sure && !found[0].unsure, found[0].kind.name}
}

// byOwnWords holds the keywords against the item's words as they were written.
func (s *Sorter) byOwnWords(item Item) (phrase, bool) {
	words := wordsOf(item.text())
	if p, sure := s.best(words[:subject(words)], item); p.category != "" {
		return p, sure
	}
	p, _ := s.best(words, item)
	return p, false
}

// best finds the strongest phrase that fits. It breaks a tie between categories by the earlier word, and is then unsure.
func (s *Sorter) best(words []word, item Item) (best phrase, sure bool) {
	contested := false
	for _, w := range words {
		for _, p := range s.byFirstWord[w.text] {
			switch {
			case p.strength() < best.strength() || !p.fits(words, item):
			case p.strength() > best.strength():
				best, sure, contested = p, !p.unsure, false
			case p.category == best.category:
				sure = sure || !p.unsure
			default:
				contested = true
			}
		}
	}
	return best, sure && !contested
}

// checkCategory sees that a class has the category.
func checkCategory(class, category string) error {
	table := tables.Builtin().Table(class, "keywords")
	if table == nil {
		return fmt.Errorf("%q is no class with categories of equipment; those are %s", class, strings.Join(Classes(), " and "))
	}
	if table.Row(category) != nil {
		return nil
	}
	var known []string
	for _, row := range table.Rows {
		known = append(known, row.Key)
	}
	return fmt.Errorf("%q is no category of %s; those are %s", category, class, strings.Join(known, ", "))
}

// Classes lists those that sort equipment by keywords.
func Classes() (classes []string) {
	for _, table := range tables.Builtin().Tables() {
		if table.Name == "keywords" {
			classes = append(classes, table.Section)
		}
	}
	return classes
}
