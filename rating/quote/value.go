// Package quote holds a quote file as it was written: a tree of values that
// keeps the order of fields, the exact digits of numbers, and whatever is
// unfinished or wrong, so that nothing typed is lost.
//
// A Value never changes. An edit returns a new tree that shares the rest with
// the old one, which makes undo, and saving in the background, cheap.
package quote

import (
	"slices"
	"strconv"
)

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
	// A long schedule has millions of these, so they are packed into 40 bytes.
	text  string
	units int64  // with fault, digits, places and percent, its Numeral
	parts *parts // nil but for an object or a list
	kind  Kind

	fault          Fault
	digits, places int8
	percent        bool
}

type parts struct {
	keys  []string // of an object, in step with items
	items []*Value
}

// hold fills a blank value with a text, number or flag.
func (v *Value) hold(kind Kind, text string) *Value {
	v.kind, v.text = kind, text
	if text == "" || 'A' <= text[0] && text[0] <= 'z' { // Most texts are words, and no number.
		return v
	}
	n, plain := readPlain(text)
	if !plain {
		n = readWritten(text)
	}
	v.units, v.fault, v.digits, v.places, v.percent = n.Units, n.Fault, n.Digits, n.Places, n.Percent
	return v
}

// Text makes a text value.
func Text(text string) *Value { return new(Value).hold(IsText, text) }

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

// Flag is true or false. False is only for a field that would be true if it were absent.
func Flag(set bool) *Value { return &Value{kind: IsFlag, text: strconv.FormatBool(set)} }

// Object makes an empty object.
func Object() *Value { return &Value{kind: IsObject, parts: &parts{}} }

// List makes a list, and keeps the slice.
func List(items ...*Value) *Value { return &Value{kind: IsList, parts: &parts{items: items}} }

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
	if v == nil || v.parts == nil {
		return nil
	}
	return v.parts.keys
}

// Items returns a list's rows or an object's values. Do not change them.
func (v *Value) Items() []*Value {
	if v == nil || v.parts == nil {
		return nil
	}
	return v.parts.items
}

// Position returns where a field is among an object's Keys, or -1.
func (v *Value) Position(key string) int {
	if v == nil || v.parts == nil {
		return -1
	}
	return slices.Index(v.parts.keys, key)
}

// Field returns one field of an object.
func (v *Value) Field(key string) *Value {
	if i := v.Position(key); i >= 0 {
		return v.parts.items[i]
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
	case (v.kind == IsNumber || other.kind == IsNumber) && v.fault == Exact && other.fault == Exact:
		return v.units == other.units && v.places == other.places
	case v.kind != other.kind || v.text != other.text || len(v.Items()) != len(other.Items()):
		return false
	case v.kind == IsObject:
		for i, key := range v.parts.keys {
			if !v.parts.items[i].Equal(other.Field(key)) {
				return false
			}
		}
		return true
	}
	return slices.EqualFunc(v.Items(), other.Items(), (*Value).Equal)
}
