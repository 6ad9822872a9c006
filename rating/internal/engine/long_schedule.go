package engine

import (
	"loadline/rating/internal/dec"
	"loadline/rating/quote"
)

// A quote is rated again on every key, and nearly all of that time would go on the thousands of items that are out of sight.
// Most such items are only a category and a value that join a total, so they are added up without being opened.

// Items is List for a schedule of equipment, whose items are sorted into some categories by a field, or by none if that is "".
// Plain has, for each category, the values of the items that are not among the Rows. With no categories it has one tally.
func (s *Scope) Items(field string, categories []Choice) (listed Listing, plain []Tally) {
	plain = make([]Tally, max(1, len(categories)))
	// A record, a trace and a policy's form each have something to say of every item.
	if s.Detail == Record || s.trace != nil || s.InForce != nil && s.Detail != Premiums {
		return s.List("items"), plain
	}
	listed = s.openList("items", Required, func(item *quote.Value) bool {
		category, value, isPlain := readPlainItem(item, field, categories)
		if isPlain {
			plain[category].Add(Num{Value: value, Known: true})
		}
		return isPlain
	})
	listed.describeRows()
	return listed, plain
}

// readPlainItem reads an item that has a sound category and value, and otherwise only the texts that describe it.
// Any doubt makes an item not plain, and it is then checked in the usual way.
func readPlainItem(item *quote.Value, field string, categories []Choice) (category int, value dec.Number, isPlain bool) {
	hasCategory, hasValue, values := field == "", false, item.Items()
	for i, key := range item.Keys() {
		given := values[i]
		switch key {
		case "description", "year", "make", "model", "serial", "unit":
			if given.Kind() > quote.IsNumber || len(given.String()) > quote.MaxText {
				return 0, value, false
			}
		case "value":
			n := given.Numeral()
			hasValue = n.Fault == quote.Exact && n.Units > 0 && !n.Percent && n.Places <= units[AsMoney].places && n.Digits <= 11
			value = dec.New(n.Units, int(n.Places))
		default:
			category = ChoiceIndex(categories, given.String())
			if key != field || category < 0 {
				return 0, value, false
			}
			hasCategory = true
		}
	}
	return category, value, hasCategory && hasValue
}
