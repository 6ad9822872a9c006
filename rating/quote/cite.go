package quote

import (
	"cmp"
	"strings"

	"loadline/tables/text"
)

// Cited writes a value for a message, short and harmless.
func (v *Value) Cited() string {
	words := shortened(v.String(), 40)
	switch v.Kind() {
	case IsObject:
		return "a group of fields"
	case IsList:
		return "a list"
	case IsText:
		return `"` + words + `"`
	}
	return words
}

// Short writes a value so that it is safe to show, and no longer than a line.
func (v *Value) Short() string { return shortened(strings.TrimSpace(v.String()), 60) }

func shortened(words string, most int) string {
	letters := []rune(text.Harmless(words))
	if len(letters) > most {
		letters = append(letters[:most-1], '…')
	}
	return string(letters)
}

// RowName names a row for a person: by its own text, its description, its name, or its year, make and model.
func (v *Value) RowName() string {
	made := strings.Fields(v.Field("year").Short() + " " + v.Field("make").Short() + " " + v.Field("model").Short())
	return cmp.Or(v.Short(), v.Field("description").Short(), v.Field("name").Short(), strings.Join(made, " "))
}
