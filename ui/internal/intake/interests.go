package intake

import (
	"slices"
	"strings"

	"loadline/rating/quote"
	"loadline/ui/internal/intake/schedule"
)

// WithInterests names each lienholder among the quote's interests, with the serial numbers of its items.
// One that is named already gains the serials that it lacks.
//
// An interest without serials is in all the property, so a lienholder none of whose items has one is left out.
func WithInterests(q *quote.Value, liens []schedule.Lien) *quote.Value {
	interests := slices.Clone(q.Interests())
	for _, lien := range liens {
		if len(lien.Serials) == 0 {
			continue
		}
		at := slices.IndexFunc(interests, func(interest *quote.Value) bool {
			return strings.EqualFold(strings.TrimSpace(interest.Field("name").String()), lien.Holder)
		})
		var serials []string
		if at < 0 {
			at = len(interests)
			interests = append(interests, quote.Object().With("name", quote.Text(lien.Holder)))
		} else {
			serials = quote.SplitEntries(interests[at].Field("serials"), quote.SerialSeparators)
			if len(serials) == 0 {
				continue // It has an interest in everything already.
			}
		}
		if lien.Address != "" && interests[at].Field("address") == nil {
			interests[at] = interests[at].With("address", quote.Text(lien.Address))
		}
		interests[at] = interests[at].With("serials", distinct(append(serials, lien.Serials...)))
	}
	if len(interests) == 0 {
		return q
	}
	return q.With("interests", quote.List(interests...))
}

func distinct(serials []string) *quote.Value {
	var list []*quote.Value
	seen := map[string]bool{"": true}
	for _, serial := range serials {
		serial = strings.TrimSpace(serial)
		if key := strings.ToLower(serial); !seen[key] {
			seen[key] = true
			list = append(list, quote.Text(serial))
		}
	}
	return quote.List(list...)
}
