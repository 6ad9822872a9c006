package engine

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating/quote"
	"loadline/tables"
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
	// NameOnly marks one from a quote's loss_payees, which say nothing of its items.
	NameOnly bool `json:"-"`
}

// Includes reports whether the interest is in the item with this serial number.
func (i *Interest) Includes(serial string) bool {
	return len(i.Serials) == 0 || slices.ContainsFunc(i.Serials, func(each string) bool { return equalNames(each, serial) })
}

func (s *Scope) interests() (interests []Interest) {
	listed := s.optionalList("interests", 500)
	for i := range listed.Rows {
		row := &listed.Rows[i]
		interest := Interest{Name: row.line("name"), Address: row.line("address")}
		if interest.Name == "" {
			row.Missing("name", "")
		}
		clauses := row.Choices("clause")
		if at := row.Position("clause", OneOf, clauses, clauses[0].Value, false); at >= 0 {
			interest.Clause = clauses[at].Label
		}
		row.texts("serials", ", ")
		interest.Serials = quote.SplitEntries(row.Value.Field("serials"), quote.SerialSeparators)
		row.offerItems(s.Value, interest.Serials)
		row.OffForm(func() { row.note("description") })
		interests = append(interests, interest)
	}
	listed.Column("name").Needed, listed.Column("clause").Needed = true, false
	return interests
}

// checkSerials points out an interest in an item that no schedule has, which its evidence would leave out.
func (s *Scope) checkSerials() {
	var scheduled map[string]bool
	for i, interest := range s.Result.Terms.Interests {
		if scheduled == nil && len(interest.Serials) > 0 {
			scheduled = serialsOf(s.Quote.Coverages)
		}
		lacking := slices.DeleteFunc(slices.Clone(interest.Serials), func(serial string) bool { return scheduled[strings.ToLower(serial)] })
		if len(lacking) == 0 {
			continue
		}
		more := ""
		if len(lacking) > 1 {
			more = ", nor " + text.Counted(len(lacking)-1, "other")
		}
		s.Under("1.A.3")
		s.Notice("", "No scheduled item has the serial number %s%s, in which %s has an interest",
			quote.Text(lacking[0]).Cited(), more, quote.Text(interest.Name).Cited()).Field = quote.Index("interests", i) + ".serials"
	}
}

func serialsOf(coverages []*quote.Value) map[string]bool {
	serials := map[string]bool{}
	for _, coverage := range coverages {
		for _, item := range coverage.Schedule() {
			serials[strings.ToLower(strings.TrimSpace(item.Serial()))] = true
		}
	}
	return serials
}

// offerItems makes the field that was last asked a choice among a quote's scheduled items, if it is open on the form.
// A serial number that it holds and no item has is a choice too, so that it can be taken away.
func (s *Scope) offerItems(q *quote.Value, held []string) {
	if s.Detail != Form || s.Within == nil || !s.Within.focused {
		return
	}
	field := s.LastField()
	field.Several = true
	for _, coverage := range q.Coverages() {
		for _, item := range coverage.Schedule() {
			serial := strings.TrimSpace(text.Harmless(item.Serial()))
			name := cmp.Or(text.Harmless(item.Description()), text.Harmless(item.Field("make").String()), "Item")
			detail := "no serial number"
			if serial != "" {
				detail = "serial " + serial
			}
			field.Choices = append(field.Choices, Choice{Value: serial, Label: name, Detail: detail + ", " + AmountOfRow(item)})
		}
	}
	scheduled := serialsOf(q.Coverages())
	for _, serial := range held {
		if !scheduled[strings.ToLower(serial)] {
			field.Choices = append(field.Choices, Choice{Value: serial, Label: "Not on the schedule", Detail: "serial " + serial})
		}
	}
}

const lossPayeesKey = "loss_payees"

func payeesOf(q *quote.Value) []string { return quote.SplitEntries(q.Field(lossPayeesKey), ";\n") }

// lossPayees reads the names that a file gives in place of interests. The form has no field for them, and offers to make them rows.
func (s *Scope) lossPayees() {
	if s.Detail != Form && s.Has(lossPayeesKey) {
		s.note(lossPayeesKey)
		return
	}
	s.OffForm(func() { s.note(lossPayeesKey) })
	if names := payeesOf(s.Value); len(names) > 0 {
		notice := s.Notice("interests", "Also named as loss payees: %s", strings.Join(names, "; "))
		notice.Fix = &Fix{"list them here", withPayeesAsInterests}
	}
}

func withPayeesAsInterests(q *quote.Value) *quote.Value {
	rows := slices.Clone(q.Interests())
	for _, interest := range InterestsOf(q) {
		if interest.NameOnly {
			rows = append(rows, quote.Object().With("name", quote.Text(interest.Name)))
		}
	}
	return q.With("interests", quote.List(rows...)).With(lossPayeesKey, nil)
}

// InterestsOf lists all whom a quote names for payment of a loss: its interests, and then any other loss payees.
func InterestsOf(q *quote.Value) (interests []Interest) {
	if q.Field("interests") != nil {
		s := NewScope(Request{Tables: tables.Builtin()}, q)
		interests = s.interests()
	}
	named := len(interests)
	for _, name := range payeesOf(q) {
		if !slices.ContainsFunc(interests[:named], func(other Interest) bool { return equalNames(other.Name, name) }) {
			interests = append(interests, Interest{Name: name, Clause: WholeQuote.Choices("interests.clause")[0].Label, NameOnly: true})
		}
	}
	return interests
}
