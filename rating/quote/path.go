package quote

import (
	"slices"
	"strconv"
	"strings"

	"loadline/tables/text"
)

// A path names a place in a quote, such as coverages[0].items[3].value.

// Join extends a path by a field's name.
func Join(path, key string) string {
	switch {
	case key == "" || strings.ContainsAny(key, ".[") || text.Harmless(key) != key:
		return path + "[" + strconv.Quote(key) + "]"
	case path == "":
		return key
	}
	return path + "." + key
}

// Index extends a path by a row's position, counted from 0.
func Index(path string, row int) string { return path + "[" + strconv.Itoa(row) + "]" }

// Within reports whether a path is the outer one, or lies inside it.
func Within(path, outer string) bool {
	rest, ok := strings.CutPrefix(path, outer)
	return ok && (rest == "" || rest[0] == '.' || rest[0] == '[')
}

// step splits off a path's first part. Its row is -1 when that is a field's name.
func step(path string) (key string, row int, rest string) {
	path = strings.TrimPrefix(path, ".")
	if inner, ok := strings.CutPrefix(path, "["); ok {
		if quoted, err := strconv.QuotedPrefix(inner); err == nil {
			key, _ = strconv.Unquote(quoted)
			return key, -1, strings.TrimPrefix(inner[len(quoted):], "]")
		}
		digits, rest, _ := strings.Cut(inner, "]")
		row, _ = strconv.Atoi(digits)
		return "", row, rest
	}
	if end := strings.IndexAny(path, ".["); end >= 0 {
		return path[:end], -1, path[end:]
	}
	return path, -1, ""
}

// At returns the value at a path.
func (v *Value) At(path string) *Value {
	for path != "" && v != nil {
		key, row, rest := step(path)
		switch {
		case row < 0:
			v = v.Field(key)
		case v.kind == IsList && row < len(v.parts.items):
			v = v.parts.items[row]
		default:
			return nil
		}
		path = rest
	}
	return v
}

// With returns a copy in which the path holds the value, making any objects on
// the way. A row past the end is appended. A nil value removes the field or row.
func (v *Value) With(path string, value *Value) *Value { return v.with(path, value, nil) }

// An Edit is the arguments of one With.
type Edit struct {
	Path  string
	Value *Value
}

// WithAll makes the edits in turn. It copies a long list once, where With would for every row.
func (v *Value) WithAll(edits []Edit) *Value {
	copies := map[*Value]bool{}
	for _, edit := range edits {
		v = v.with(edit.Path, edit.Value, copies)
	}
	return v
}

// with changes in place the lists among copies, which nobody else has seen yet.
func (v *Value) with(path string, value *Value, copies map[*Value]bool) *Value {
	if path == "" {
		return value
	}
	if value == nil && v.At(path) == nil {
		return v
	}
	key, at, rest := step(path)
	edited := List()
	if at < 0 {
		edited.kind = IsObject
	}
	if at >= 0 && copies[v] {
		edited = v
	} else if v.Kind() == edited.kind {
		*edited.parts = parts{v.parts.keys, slices.Clone(v.parts.items)}
	}
	if edited.kind == IsObject {
		at = edited.Position(key)
	} else if copies != nil {
		copies[edited] = true
	}
	if at < 0 || at >= len(edited.parts.items) {
		at, edited.parts.items = len(edited.parts.items), append(edited.parts.items, nil)
		if edited.kind == IsObject {
			edited.parts.keys = append(slices.Clip(edited.parts.keys), key)
		}
	}
	edited.parts.items[at] = edited.parts.items[at].with(rest, value, copies)
	if edited.parts.items[at] == nil {
		edited.parts.items = slices.Delete(edited.parts.items, at, at+1)
		if edited.kind == IsObject {
			edited.parts.keys = slices.Delete(slices.Clone(edited.parts.keys), at, at+1)
		}
	}
	return edited
}
