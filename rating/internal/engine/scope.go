package engine

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// A Scope is one object of the quote, which a class asks for its fields.
type Scope struct {
	*worksheet
	Value  *quote.Value
	parent *Scope
	key    string
	Index  int    // the position in the list named by key, or -1
	Topic  string // the prefix of its fields' wording, such as "flood."
	used   uint64 // a bit for each of the first fields that was asked for
	number int32  // a row's lasting number on a policy, or 0
	depth  int8
	minor  bool
	hidden bool       // its fields are read but are no part of the form
	Within *listedRow // the table row that its fields go to, if any
}

func (s *Scope) Path(key string) string {
	path := ""
	if s.parent != nil {
		path = s.parent.Path(s.key)
		if s.Index >= 0 {
			path = quote.Index(path, s.Index)
		}
	}
	if key == "" {
		return path
	}
	return quote.Join(path, key)
}

func (s *Scope) Has(key string) bool { return s.Value.Position(key) >= 0 }

// Take returns a field's value and marks the field as one that applies.
// The key "" is the scope's own value, in a list of bare figures.
func (s *Scope) Take(key string) *quote.Value {
	if key == "" {
		s.used = ^uint64(0)
		return s.Value
	}
	if s.Asked != nil {
		s.Mention(key)
	}
	if i := s.Value.Position(key); i >= 0 {
		s.used |= 1 << i
		if i >= usedBits {
			s.useLater(i)
		}
		return s.Value.Items()[i]
	}
	return nil
}

// usedBits is how many fields a scope marks in itself. Few objects have more, and the worksheet keeps track of those.
const usedBits = 64

type laterField struct {
	scope *Scope
	place int
}

func (s *Scope) useLater(place int) {
	if s.usedLater == nil {
		s.usedLater = map[laterField]bool{}
	}
	s.usedLater[laterField{s, place}] = true
}

// Mention makes a name one of those offered in place of a misspelt field.
func (s *Scope) Mention(key string) {
	if s.Asked != nil && !slices.Contains(s.Asked[s.Class.ID+s.Topic], key) {
		s.Asked[s.Class.ID+s.Topic] = append(s.Asked[s.Class.ID+s.Topic], key)
	}
}

// Object opens a field that holds an object, whether or not the quote has it yet.
func (s *Scope) Object(key, topic string) *Scope {
	inner := &s.newScopes(1)[0]
	*inner = Scope{
		worksheet: s.worksheet, Value: s.Take(key), parent: s, key: key, Index: -1, Topic: topic,
		depth: s.depth, minor: s.minor, hidden: s.hidden, Within: s.Within,
	}
	inner.mustBeObject()
	if inner.Value != nil {
		s.opened = append(s.opened, inner)
	}
	return inner
}

func (s *Scope) mustBeObject() {
	if s.Value != nil && s.Value.Kind() != quote.IsObject {
		problem := s.Problem("", "%s: %s should be a group of fields in { }", s.Path(""), s.Value.Cited())
		problem.Fix = FixBySetting("remove it", s.Path(""), nil)
		s.Value = nil
	}
}

// Part asks whether an optional object is wanted, and opens it if so.
func (s *Scope) Part(key, topic string) (*Scope, bool) {
	wanted := s.Has(key)
	if s.Showing() {
		field := s.field(key, Part)
		field.Value = ""
		if wanted {
			field.Value, field.Shown = "true", "Included"
		}
		s.show(field, key)
	}
	if !wanted {
		s.Take(key)
		return nil, false
	}
	inner := s.Object(key, topic)
	inner.depth++
	inner.minor = s.minor || s.Within != nil
	return inner, true
}

// Wording finds how a field is put: in the scope's topic, or else as any row has it.
func (s *Scope) Wording(key string) *tables.Wording {
	if key == "" {
		key = "value"
	}
	if found := s.Class.Wording(s.Topic + key); found != nil {
		return found
	}
	if found := tables.Word("common", key); found != nil {
		return found
	}
	made := tables.Wording{Label: Titled(key)}
	if general := s.Class.Wording(strings.TrimSuffix(s.Topic, ".")); general != nil {
		made.Help = general.Help
	}
	return &made
}

// Label names a field in a message, with its row if it is in one.
func (s *Scope) Label(key string) string { return s.inRow(s.Wording(key).Label) }

func (s *Scope) inRow(label string) string {
	for row := s; row.parent != nil && row.key != quote.CoveragesKey; row = row.parent {
		if row.Index >= 0 {
			return fmt.Sprintf("%s of %s %d", label, row.parent.Wording(row.key).Row, row.RowNumber())
		}
	}
	return label
}

// Showing reports whether the fields asked here are being written down.
func (s *Scope) Showing() bool { return s.Recording() && !s.hidden }

// field starts the description of a field.
func (s *Scope) field(key string, kind Kind) Field {
	wording := s.Wording(key)
	value := s.Value
	if key != "" {
		value = value.Field(key)
	}
	text := text.Harmless(value.String())
	field := Field{
		Kind: kind, Page: s.Page, Rule: s.Rule, Label: wording.Label, Help: wording.Help, Value: text, Shown: text,
		Depth: int(s.depth), Letter: wording.Letter, Minor: wording.Minor || s.minor, Lines: wording.Lines, OwnLevels: wording.OwnLevels,
		Ask: wording.Ask, NotForBroker: wording.NotForBroker,
	}
	if s.Within == nil || s.Within.focused {
		field.Path = s.Path(key)
	}
	return field
}

// show adds a field to the form, or to its row of a table.
func (s *Scope) show(field Field, key string) {
	if s.Within != nil {
		s.Within.add(s, field, key)
	} else {
		*s.Fields = append(*s.Fields, field)
	}
}

// LastField returns the field that was last added to the form, to say more about it.
func (s *Scope) LastField() *Field {
	fields := s.Fields
	if s.Within != nil {
		fields = &s.Within.row.Fields
	}
	if !s.Showing() || len(*fields) == 0 {
		return &Field{}
	}
	return &(*fields)[len(*fields)-1]
}

// NewScope opens a quote, which may be nil, on a blank worksheet. It is for arithmetic that is no part of a rating.
func NewScope(request Request, q *quote.Value) *Scope {
	return &Scope{worksheet: newWorksheet(request), Value: q, Index: -1, hidden: true}
}

// Ignore passes over a pick and its reason.
func (s *Scope) Ignore(key string) {
	s.Take(key)
	s.Take(key + "_reason")
}
