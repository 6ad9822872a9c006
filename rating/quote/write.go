package quote

import (
	"fmt"
	"unicode/utf8"

	"loadline/tables/text"
)

// JSON writes the value on one line.
func (v *Value) JSON() []byte { return v.appendJSON(make([]byte, 0, v.size())) }

// size is the length of the JSON but for its escapes. Growing a huge quote's bit by bit would take five times the memory.
func (v *Value) size() int {
	size := len(v.String()) + len(`"",`)
	for _, key := range v.Keys() {
		size += len(key) + len(`"":`)
	}
	for _, item := range v.Items() {
		size += item.size()
	}
	return size
}

func (v *Value) appendJSON(out []byte) []byte {
	switch v.Kind() {
	case Absent:
		return append(out, "null"...)
	case IsText:
		return AppendText(out, v.text)
	case IsNumber, IsFlag:
		return append(out, v.text...)
	}
	brackets := "[]"
	if v.kind == IsObject {
		brackets = "{}"
	}
	out = append(out, brackets[0])
	for i, item := range v.parts.items {
		if i > 0 {
			out = append(out, ',')
		}
		if v.kind == IsObject {
			out = append(AppendText(out, v.parts.keys[i]), ':')
		}
		out = item.appendJSON(out)
	}
	return append(out, brackets[1])
}

// AppendText appends a JSON string. It escapes every character that a terminal
// would obey, which is more than JSON asks.
func AppendText(out []byte, words string) []byte {
	out = append(out, '"')
	start := 0
	for i := ordinaryBytes(words); i < len(words); i += ordinaryBytes(words[i:]) {
		r, size := utf8.DecodeRuneInString(words[i:])
		if r == '"' || r == '\\' {
			out, start = append(append(out, words[start:i]...), '\\'), i
		} else if text.IsControl(r) || r == utf8.RuneError {
			out, start = fmt.Appendf(append(out, words[start:i]...), `\u%04x`, r), i+size
		}
		i += size
	}
	return append(append(out, words[start:]...), '"')
}
