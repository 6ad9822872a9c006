package quote

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
)

// wordingFields only name or explain, so they can be filled in after an approval. So can any reason.
var wordingFields = []string{"description", "year", "make", "model", "serial", "unit"}

// groupingFields are objects that only hold other fields, so that an empty one says nothing.
var groupingFields = []string{"factors", "features", "loads", "rates", "modifications"}

// AppendMeaning writes a value in one way, whatever the order of its fields and rows and however it is spelt.
// Approvals on people's desks keep a hash of this, so it must never write the same value differently.
func AppendMeaning(out []byte, v *Value) []byte {
	switch v.Kind() {
	case IsObject:
		out = append(out, '{')
		keys := make([]string, 0, 8) // Enough for an item, without allocating.
		for i, key := range v.Keys() {
			if !IsWording(key) && !SaysNothing(key, v.Items()[i]) {
				keys = append(keys, key)
			}
		}
		slices.Sort(keys)
		for _, key := range keys {
			out = AppendMeaning(AppendText(out, key), v.Field(key))
		}
		return append(out, '}')
	case IsList:
		rows := make([][]byte, len(v.Items()))
		for i, row := range v.Items() {
			rows[i] = AppendMeaning(make([]byte, 0, 64), row)
		}
		slices.SortFunc(rows, bytes.Compare)
		return append(append(append(out, '['), bytes.Join(rows, []byte(","))...), ']')
	default:
		if figure := v.Numeral(); figure.Fault == Exact {
			out = strconv.AppendInt(append(out, ':'), figure.Units, 10)
			return strconv.AppendInt(append(out, '/'), int64(figure.Places), 10)
		}
		return AppendText(out, v.Normalized())
	}
}

// Normalized is a value's text in lower case and without the spaces at its ends, for comparing.
func (v *Value) Normalized() string { return strings.ToLower(strings.TrimSpace(v.String())) }

// IsWording reports whether AppendMeaning leaves out the fields of a name.
func IsWording(key string) bool {
	return slices.Contains(wordingFields, key) || strings.HasSuffix(strings.TrimSuffix(key, GivenForSuffix), ReasonSuffix)
}

// SaysNothing reports whether a field means the same as its absence.
func SaysNothing(key string, value *Value) bool {
	switch value.Kind() {
	case Absent:
		return true
	case IsFlag:
		return value.String() == "false"
	case IsList:
		return len(value.Items()) == 0
	case IsObject:
		return len(value.Items()) == 0 && slices.Contains(groupingFields, key)
	default:
		return false
	}
}
