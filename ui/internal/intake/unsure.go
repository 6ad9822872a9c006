package intake

import "loadline/rating/quote"

// unsureKey marks a row whose category is a guess that nobody has confirmed.
const unsureKey = "unsure"

// IsUnsure reports whether a row of a quote has the mark.
func IsUnsure(row *quote.Value) bool { return row.Field(unsureKey).Equal(quote.True()) }

// Confirmed returns a row without the mark.
func Confirmed(row *quote.Value) *quote.Value {
	if row.Field(unsureKey) == nil {
		return row
	}
	return row.With(unsureKey, nil)
}
