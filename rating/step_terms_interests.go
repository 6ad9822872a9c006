package rating

import (
	"slices"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// An Interest is a lender, lessor or seller named for payment of a loss (Rule 1.A.3).
type Interest struct {
	Name    string `json:"name"`
	Address string `json:"address,omitempty"`
	// Clause is in words, such as "Lender's loss payable".
	Clause string `json:"clause"`
	// Serials are those of the items that it has an interest in. With none, it has one in all.
	Serials []string `json:"serials,omitempty"`
}

// Includes reports whether the interest is in the item with this serial number.
func (i *Interest) Includes(serial string) bool {
	return len(i.Serials) == 0 || slices.ContainsFunc(i.Serials, func(each string) bool { return equalNames(each, serial) })
}

func (s *scope) interests() (interests []Interest) {
	listed := s.termList("interests", 500)
	for i := range listed.rows {
		row := &listed.rows[i]
		interest := Interest{Name: row.line("name"), Address: row.line("address")}
		if interest.Name == "" {
			row.missing("name", "")
		}
		clauses := row.choices("clause")
		if at := row.position("clause", OneOf, clauses, clauses[0].Value, false); at >= 0 {
			interest.Clause = clauses[at].Label
		}
		row.texts("serials", ", ")
		interest.Serials = entries(row.value.Field("serials"), ",;\n")
		row.offForm(func() { row.note("description") })
		interests = append(interests, interest)
	}
	listed.column("name").Needed, listed.column("clause").Needed = true, false
	return interests
}

// checkSerials points out an interest in an item that no schedule has, which its evidence would leave out.
func (s *scope) checkSerials() {
	var scheduled map[string]bool
	for i, interest := range s.result.Terms.Interests {
		if scheduled == nil && len(interest.Serials) > 0 {
			scheduled = s.serials()
		}
		lacking := slices.DeleteFunc(slices.Clone(interest.Serials), func(serial string) bool { return scheduled[strings.ToLower(serial)] })
		if len(lacking) == 0 {
			continue
		}
		more := ""
		if len(lacking) > 1 {
			more = ", nor " + text.Counted(len(lacking)-1, "other")
		}
		s.under("1.A.3")
		s.notice("", "No scheduled item has the serial number %s%s, in which %s has an interest",
			cited(quote.Text(lacking[0])), more, cited(quote.Text(interest.Name))).Field = quote.Index("interests", i) + ".serials"
	}
}

func (s *scope) serials() map[string]bool {
	serials := map[string]bool{}
	for _, coverage := range s.terms.coverages {
		for _, item := range coverage.Field("items").Items() {
			serials[strings.ToLower(strings.TrimSpace(item.Field("serial").String()))] = true
		}
	}
	return serials
}
