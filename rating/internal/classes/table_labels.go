package classes

import (
	"cmp"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/tables"
)

// featureTopics are the tables of weights whose questions are worded under another name.
var featureTopics = strings.NewReplacer("leased-from", "lease", "leased-to", "lease", "rental", "rental_reimbursement", "-", ".")

// TableLabel puts the key of a row in one of a class's tables, or a category that a row lists, in the words of the form.
func TableLabel(class string, table *tables.Table, key string) string {
	c := cmp.Or(Builtin.Named(class), engine.WholeQuote)
	if key == "" || c == engine.WholeQuote && table.Section == class { // A company's own rows are as it wrote them.
		return key
	}
	words := c.Wording(featureTopics.Replace(table.Name) + "." + key)
	switch table.Name {
	case "factors":
		words = engine.WholeQuote.Wording("factors." + key)
	case "volume":
		words = c.Wording("modes." + key)
	case "loads", "rates", "keywords", "referred":
		for _, field := range [...]string{"items.category", "items.hazard", "construction", "theft"} {
			if at := engine.ChoiceIndex(c.Choices(field), key); at >= 0 {
				return c.Choices(field)[at].Label
			}
		}
	}
	if words == nil {
		words = tables.Word("rate-book", key)
	}
	switch {
	case words != nil:
		return words.Label
	case key[0] < 'a' || strings.Contains(key, " "): // An amount, a band or a name.
		return key
	}
	return engine.Titled(strings.ReplaceAll(key, "-", " "))
}
