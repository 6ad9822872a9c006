package formula

import (
	"strings"

	"loadline/tables"
)

// A Type is what sort of value a name or a formula has.
type Type uint8

// The types. A formula that is checked against AnyValue may be a Figure, a Text or a Flag.
const (
	// AnyValue is also the type of a step that has a fault of its own, so that no formula is blamed for it.
	AnyValue Type = iota
	Figure
	Text
	Flag
	List
	// Allowed is the range of a pick.
	Allowed
)

// String names the type in a sentence.
func (t Type) String() string {
	return [...]string{"a value", "a figure", "a text", "a flag (true or false)", "a list", "a range"}[t]
}

// A Unit says how a figure is best written. It never affects the arithmetic.
type Unit uint8

// The units.
const (
	Plain Unit = iota
	Dollars
	Rate
	Percent
)

// A Name is a step that has a value.
type Name struct {
	Name, Label string
	Type        Type
	Unit        Unit
	// Line is where the step is written.
	Line int
	// List is set for a column.
	List *Name
	// Texts are the numbers of all the texts that it can be.
	Texts []int

	slot int
}

// Slot numbers the name within its Scope, from 0.
func (n *Name) Slot() int { return n.slot }

// A Scope has all that the formulas of one class can reach.
type Scope struct {
	// Later has the line of each step that has a value, so that a name which is used too early can be told from a misspelt one.
	Later map[string]int
	// Questions has the names that have no value.
	Questions []string

	names  []*Name
	tables []*Table
	texts  []string
	// textNumbers is keyed by the text in lower case.
	textNumbers map[string]int
	// kept counts the nodes whose values a Machine keeps.
	kept int
}

// NewScope starts a scope with a class's tables. Its text 0 is "".
func NewScope(own []*tables.Table) *Scope {
	s := &Scope{Later: map[string]int{}, textNumbers: map[string]int{}}
	s.Number("")
	for _, table := range own {
		s.tables = append(s.tables, s.newTable(table))
	}
	return s
}

// Define lets the formulas that follow use a name.
func (s *Scope) Define(name *Name) {
	name.slot = len(s.names)
	s.names = append(s.names, name)
}

// Find returns a name that has been defined, or nil.
func (s *Scope) Find(name string) *Name {
	for _, defined := range s.names {
		if defined.Name == name {
			return defined
		}
	}
	return nil
}

// Number gives a text its number, which is the same in any letter case. It must not be called once a Machine is running.
func (s *Scope) Number(text string) int {
	lower := strings.ToLower(text)
	number, known := s.textNumbers[lower]
	if !known {
		number = len(s.texts)
		s.textNumbers[lower], s.texts = number, append(s.texts, text)
	}
	return number
}

// Text gives the text that has a number, as it was first written.
func (s *Scope) Text(number int) string { return s.texts[number] }
