package quote

import (
	"slices"
	"strings"
)

// A Lien is a lienholder that a schedule names, with the serial numbers of those of its items that have one.
type Lien struct {
	Holder, Address string
	Serials         []string
}

// WithLienholders names each lienholder among a quote's interests, with the serial numbers of its items.
// One that is named already gains the serials that it lacks.
//
// An interest without serials is in all the property, so a lienholder none of whose items has one is left out.
func (v *Value) WithLienholders(liens []Lien) *Value {
	interests := slices.Clone(v.Interests())
	for _, lien := range liens {
		if len(lien.Serials) == 0 {
			continue
		}
		at := slices.IndexFunc(interests, func(interest *Value) bool {
			return strings.EqualFold(strings.TrimSpace(interest.Field("name").String()), lien.Holder)
		})
		var serials []string
		if at < 0 {
			at = len(interests)
			interests = append(interests, Object().With("name", Text(lien.Holder)))
		} else {
			serials = SplitEntries(interests[at].Field("serials"), SerialSeparators)
			if len(serials) == 0 {
				continue // It has an interest in everything already.
			}
		}
		if lien.Address != "" && interests[at].Field("address") == nil {
			interests[at] = interests[at].With("address", Text(lien.Address))
		}
		interests[at] = interests[at].With("serials", distinctSerials(append(serials, lien.Serials...)))
	}
	if len(interests) == 0 {
		return v
	}
	return v.With("interests", List(interests...))
}

func distinctSerials(serials []string) *Value {
	var list []*Value
	seen := map[string]bool{"": true}
	for _, serial := range serials {
		serial = strings.TrimSpace(serial)
		if key := strings.ToLower(serial); !seen[key] {
			seen[key] = true
			list = append(list, Text(serial))
		}
	}
	return List(list...)
}
