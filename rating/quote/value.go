// Package quote holds a quote file as it was written: a tree of values that
// keeps the order of fields, the exact digits of numbers, and whatever is
// unfinished or wrong, so that nothing typed is lost.
//
// A Value never changes. An edit returns a new tree that shares the rest with
// the old one, which makes undo, and saving in the background, cheap.
package quote

import "slices"

// Kind is what sort of JSON value a Value is.
type Kind uint8

// The kinds of value. A null is Absent.
const (
	Absent Kind = iota
	IsText
	IsNumber
	IsFlag
	IsObject
	IsList
)

// A Value is a quote or any part of one. A nil *Value is an absent field, and
// every method may be called on it.
type Value struct {
	kind   Kind
	sieve  uint32 // the marks of its keys, which rule out most absent fields at a glance
	text   string
	figure Numeral
	keys   []string // of an object, in step with items
	items  []*Value
}

// Text makes a text value.
func Text(text string) *Value { return &Value{kind: IsText, text: text, figure: readFigure(text)} }

// Number makes a number from plain digits such as "-1250.5". Anything else is kept as text.
func Number(digits string) *Value {
	value := Text(digits)
	if digits != "" && len(digits) <= maxNumber && numberEnd(digits, 0) == len(digits) {
		value.kind = IsNumber
	}
	return value
}

// True makes a flag that is set.
func True() *Value { return &Value{kind: IsFlag, text: "true"} }

// Object makes an empty object.
func Object() *Value { return &Value{kind: IsObject} }

// List makes a list, and keeps the slice.
func List(items ...*Value) *Value { return &Value{kind: IsList, items: items} }

// Kind returns what sort of value this is.
func (v *Value) Kind() Kind {
	if v == nil {
		return Absent
	}
	return v.kind
}

// String returns a text, number or flag as written, and "" for anything else.
func (v *Value) String() string {
	if v == nil {
		return ""
	}
	return v.text
}

// Keys returns an object's field names, in step with Items. Do not change them.
func (v *Value) Keys() []string {
	if v == nil {
		return nil
	}
	return v.keys
}

// Items returns a list's rows or an object's values. Do not change them.
func (v *Value) Items() []*Value {
	if v == nil {
		return nil
	}
	return v.items
}

func mark(key string) uint32 {
	if key == "" {
		return 1
	}
	return 1 << ((uint(key[0]) + 5*uint(len(key))) % 32)
}

// Position returns where a field is among an object's Keys, or -1.
func (v *Value) Position(key string) int {
	if v != nil && v.sieve&mark(key) != 0 {
		for i, other := range v.keys {
			if len(other) == len(key) && (key == "" || other[0] == key[0] && other == key) {
				return i
			}
		}
	}
	return -1
}

// Field returns one field of an object.
func (v *Value) Field(key string) *Value {
	if i := v.Position(key); i >= 0 {
		return v.items[i]
	}
	return nil
}

// Equal reports whether two values say the same, whatever the order of their
// fields and however their numbers are spelt.
func (v *Value) Equal(other *Value) bool {
	switch {
	case v == other:
		return true
	case v == nil || other == nil:
		return false
	case (v.kind == IsNumber || other.kind == IsNumber) && v.figure.Fault == Exact && other.figure.Fault == Exact:
		return v.figure.Units == other.figure.Units && v.figure.Places == other.figure.Places
	case v.kind != other.kind || v.text != other.text || len(v.items) != len(other.items):
		return false
	case v.kind == IsObject:
		for i, key := range v.keys {
			if !v.items[i].Equal(other.Field(key)) {
				return false
			}
		}
		return true
	}
	return slices.EqualFunc(v.items, other.items, (*Value).Equal)
}
