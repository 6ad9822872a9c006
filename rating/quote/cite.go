package quote

import (
	"cmp"
	"strings"

	"loadline/tables/text"
)

// Cited writes a value for a message, short and harmless.
func (v *Value) Cited() string {
	text := []rune(text.Harmless(v.String()))
	if len(text) > 40 {
		text = append(text[:39], '…')
	}
	switch v.Kind() {
	case IsObject:
		return "a group of fields"
	case IsList:
		return "a list"
	case IsText:
		return `"` + string(text) + `"`
	}
	return string(text)
}

// Short is a value that is safe to show, and no longer than a line.
func (v *Value) Short() string {
	text := []rune(text.Harmless(strings.TrimSpace(v.String())))
	if len(text) > 60 {
		text = append(text[:59], '…')
	}
	return string(text)
}

func (v *Value) Description() string {
	made := strings.Fields(v.Field("year").Short() + " " + v.Field("make").Short() + " " + v.Field("model").Short())
	return cmp.Or(v.Short(), v.Field("description").Short(), v.Field("name").Short(), strings.Join(made, " "))
}
