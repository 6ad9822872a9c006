package store

import "slices"

// A Test tells whether a quote belongs in a list.
type Test func(*Summary) bool

// A Filter is a part of the desk that an underwriter may want to see alone.
type Filter struct {
	Name string
	On   func(Agenda) Test
	// Order is the one that suits it, and Pressing marks work that waits, of which a count is always worth showing.
	Order    Order
	Pressing bool
}

// Filters are those that a person is offered, in order. On a team's desk an approver's queue comes second.
func (s *Service) Filters(who Person) []Filter {
	if !s.HasTeam() || !s.Approves(who) {
		return UsualFilters
	}
	return slices.Insert(slices.Clone(UsualFilters), 1, Filter{Name: "To approve", Pressing: true, On: Always(func(q *Summary) bool {
		return Queued(q) && q.Reviser != who.Login && !slices.Contains(q.Authority, who.Login)
	})})
}

// UsualFilters are those that everyone has.
var UsualFilters = []Filter{
	{Name: "All", On: having()},
	{Name: "Today", Order: Order{By: NeedsColumn}, Pressing: true, On: func(agenda Agenda) Test {
		return func(q *Summary) bool { return len(agenda.Needs(q)) > 0 }
	}},
	{Name: "Drafts", On: having(Draft)},
	{Name: "Referrals", On: Always(func(q *Summary) bool { return !q.Archived && q.OpenReferrals > 0 && !Closed(q.Status) })},
	{Name: "Quoted", On: having(Quoted)},
	{Name: "Bound", On: having(Bound)},
	{Name: "Renewals due", Order: Order{By: ExpiresColumn}, On: func(agenda Agenda) Test { return agenda.renewalDue }},
	{Name: "Closed", On: having(Declined, Lost, Cancelled)},
	{Name: "Archived", On: Always(func(q *Summary) bool { return q.Archived })},
}

// Always is for a filter that is the same on every day.
func Always(test Test) func(Agenda) Test { return func(Agenda) Test { return test } }

func having(statuses ...Status) func(Agenda) Test {
	return Always(func(q *Summary) bool { return !q.Archived && (statuses == nil || slices.Contains(statuses, q.Status)) })
}
