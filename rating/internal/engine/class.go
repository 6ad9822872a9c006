package engine

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"loadline/rating/quote"
	"loadline/tables"
)

// A Definition describes a class to the engine.
type Definition struct {
	// ID is the class's name in a quote file, and Manual the title of the manual that it comes from.
	ID, Manual string
	// TableSections are where its tables are looked for, and WordingSections where its labels and help are. Its own come first.
	TableSections, WordingSections []string
	// Words has the wording of a class that brings its own, by field. It comes before that of any section.
	Words map[string]*tables.Wording
	// OwnLevelsNote tells an examiner that some descriptions of risk answers are not the manual's.
	OwnLevelsNote string
	// Rate asks for the class's inputs and picks in the manual's order, and makes its charges.
	Rate func(*Scope)
	// DerivesTerms is set where a term that the papers show may follow from other fields, so that an endorsement looks for those.
	DerivesTerms bool
}

// A Class is one kind of coverage.
type Class struct {
	Definition
	index func() wordIndex
}

// NewClass makes a class. Its wording is read when it is first needed.
func NewClass(d Definition) *Class {
	return &Class{Definition: d, index: sync.OnceValue(func() wordIndex { return indexWords(&d) })}
}

// A Catalog lists the classes that a quote may use, in the order of the class picker.
type Catalog []*Class

// Named finds a class by its ID in any letter case, or gives nil.
func (c Catalog) Named(id string) *Class {
	id = strings.TrimSpace(id)
	for _, each := range c {
		if len(id) == len(each.ID) && strings.EqualFold(id, each.ID) {
			return each
		}
	}
	return nil
}

// Of gives a coverage's class, or WholeQuote if it names none.
func (c Catalog) Of(coverage *quote.Value) *Class {
	return cmp.Or(c.Named(coverage.Class()), WholeQuote)
}

type wordIndex struct {
	wording map[string]*tables.Wording
	choices map[string][]Choice
}

// WholeQuote stands in for a class while the quote's own fields are read.
var WholeQuote = NewClass(Definition{ID: "quote", TableSections: []string{"quote", "general"}, WordingSections: []string{"quote"}})

func indexWords(d *Definition) wordIndex {
	index := wordIndex{map[string]*tables.Wording{}, map[string][]Choice{}}
	for _, section := range slices.Backward(d.WordingSections) {
		for _, field := range tables.Worded(section) {
			index.add(field, tables.Word(section, field))
		}
	}
	for field, wording := range d.Words {
		index.add(field, wording)
	}
	return index
}

func (index wordIndex) add(field string, wording *tables.Wording) {
	var choices []Choice
	for i, level := range wording.Levels {
		choices = append(choices, Choice{Value: levels[len(wording.Levels)][i], Label: level})
	}
	for _, texts := range wording.Choices {
		texts = append(slices.Clip(texts), "")
		choices = append(choices, Choice{texts[0], texts[1], texts[2]})
	}
	index.wording[field], index.choices[field] = wording, choices
}

func (c *Class) Wording(field string) *tables.Wording { return c.index().wording[field] }

func (c *Class) Choices(field string) []Choice { return c.index().choices[field] }

func (c *Class) Name() string { return c.Wording(tables.About).Label }

// anyHas reports whether some class has a field.
func (c Catalog) anyHas(field string) bool {
	return slices.ContainsFunc(c, func(each *Class) bool { return each.Wording(field) != nil })
}
