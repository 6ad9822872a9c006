package rating

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// A scope is one object of the quote, which a class asks for its fields.
type scope struct {
	*worksheet
	value  *quote.Value
	parent *scope
	key    string
	index  int    // the position in the list named by key, or -1
	topic  string // the prefix of its fields' wording, such as "flood."
	used   uint64 // a bit for each field that was asked for
	depth  int8
	minor  bool
	hidden bool       // its fields are read but are no part of the form
	within *listedRow // the table row that its fields go to, if any
}

func (s *scope) path(key string) string {
	path := ""
	if s.parent != nil {
		if path = s.parent.path(s.key); s.index >= 0 {
			path = quote.Index(path, s.index)
		}
	}
	if key == "" {
		return path
	}
	return quote.Join(path, key)
}

func (s *scope) has(key string) bool { return s.value.Position(key) >= 0 }

// take returns a field's value and marks the field as one that applies.
// The key "" is the scope's own value, in a list of bare figures.
func (s *scope) take(key string) *quote.Value {
	if key == "" {
		s.used = ^uint64(0)
		return s.value
	}
	if s.asked != nil {
		s.mention(key)
	}
	if i := s.value.Position(key); i >= 0 {
		s.used |= 1 << i
		return s.value.Items()[i]
	}
	return nil
}

// mention makes a name one of those offered in place of a misspelt field.
func (s *scope) mention(key string) {
	if s.asked != nil && !slices.Contains(s.asked[s.class.id+s.topic], key) {
		s.asked[s.class.id+s.topic] = append(s.asked[s.class.id+s.topic], key)
	}
}

// object opens a field that holds an object, whether or not the quote has it yet.
func (s *scope) object(key, topic string) *scope {
	inner := &s.newScopes(1)[0]
	*inner = scope{
		worksheet: s.worksheet, value: s.take(key), parent: s, key: key, index: -1, topic: topic,
		depth: s.depth, minor: s.minor, hidden: s.hidden, within: s.within,
	}
	inner.mustBeObject()
	if inner.value != nil {
		s.opened = append(s.opened, inner)
	}
	return inner
}

func (s *scope) mustBeObject() {
	if s.value != nil && s.value.Kind() != quote.IsObject {
		s.problem("", "%s: %s should be a group of fields in { }", s.path(""), cited(s.value)).Mend = setting("remove it", s.path(""), nil)
		s.value = nil
	}
}

// part asks whether an optional object is wanted, and opens it if so.
func (s *scope) part(key, topic string) (*scope, bool) {
	wanted := s.has(key)
	if s.showing() {
		field := s.field(key, Part)
		if field.Value = ""; wanted {
			field.Value, field.Shown = "true", "Included"
		}
		s.show(field, key)
	}
	if !wanted {
		s.take(key)
		return nil, false
	}
	inner := s.object(key, topic)
	inner.depth++
	inner.minor = s.minor || s.within != nil
	return inner, true
}

// wording finds how a field is put: in the scope's topic, or else as any row has it.
func (s *scope) wording(key string) *tables.Wording {
	if key == "" {
		key = "value"
	}
	if found := s.class.wording(s.topic + key); found != nil {
		return found
	}
	if found := tables.Word("common", key); found != nil {
		return found
	}
	made := tables.Wording{Label: titled(key)}
	if general := s.class.wording(strings.TrimSuffix(s.topic, ".")); general != nil {
		made.Help = general.Help
	}
	return &made
}

// label names a field in a message, with its row if it is in one.
func (s *scope) label(key string) string { return s.inRow(s.wording(key).Label) }

func (s *scope) inRow(label string) string {
	for row := s; row.parent != nil && row.key != "coverages"; row = row.parent {
		if row.index >= 0 {
			return fmt.Sprintf("%s of %s %d", label, row.parent.wording(row.key).Row, row.index+1)
		}
	}
	return label
}

// showing reports whether the fields asked here are being written down.
func (s *scope) showing() bool { return s.recording() && !s.hidden }

// field starts the description of a field.
func (s *scope) field(key string, kind Kind) Field {
	wording := s.wording(key)
	value := s.value
	if key != "" {
		value = value.Field(key)
	}
	text := text.Harmless(value.String())
	field := Field{
		Kind: kind, Page: s.page, Rule: s.rule, Label: wording.Label, Help: wording.Help, Value: text, Shown: text,
		Depth: int(s.depth), Letter: wording.Letter, Minor: wording.Minor || s.minor, Lines: wording.Lines,
	}
	if s.within == nil || s.within.focused {
		field.Path = s.path(key)
	}
	return field
}

// show adds a field to the form, or to its row of a table.
func (s *scope) show(field Field, key string) {
	if s.within != nil {
		s.within.add(s, field, key)
	} else {
		*s.fields = append(*s.fields, field)
	}
}

// shown returns the field that was last added to the form, to say more about it.
func (s *scope) shown() *Field {
	fields := s.fields
	if s.within != nil {
		fields = &s.within.row.Fields
	}
	if !s.showing() || len(*fields) == 0 {
		return &Field{}
	}
	return &(*fields)[len(*fields)-1]
}
