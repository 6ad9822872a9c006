package index

import (
	"slices"

	"loadline/store/internal/db"
)

// A Test tells whether a quote belongs in a list.
type Test func(*db.Summary) bool

// A Filter is a part of the desk that an underwriter may want to see alone.
type Filter struct {
	Name string
	On   func(Agenda) Test
	// Order is the one that suits it, and Pressing marks work that waits, of which a count is always worth showing.
	Order    Order
	Pressing bool
}

// ApproversFilters are the usual ones with, in second place, the queue of an approver in a team.
func ApproversFilters(login string) []Filter {
	mayApprove := func(q *db.Summary) bool {
		return Queued(q) && q.Reviser != login && !slices.Contains(q.Authority, login)
	}
	return slices.Insert(slices.Clone(UsualFilters), 1, Filter{Name: "To approve", Pressing: true, On: Always(mayApprove)})
}

// UsualFilters are those that everyone has.
var UsualFilters = []Filter{
	{Name: "All", On: having()},
	{Name: "Today", Order: Order{By: NeedsColumn}, Pressing: true, On: func(agenda Agenda) Test {
		return func(q *db.Summary) bool { return len(agenda.Needs(q)) > 0 }
	}},
	{Name: "Drafts", On: having(db.StatusDraft)},
	{Name: "Referrals", On: Always(func(q *db.Summary) bool { return !q.Archived && q.OpenReferrals > 0 && !Closed(q.Status) })},
	{Name: "Quoted", On: having(db.StatusQuoted)},
	{Name: "Bound", On: having(db.StatusBound)},
	{Name: "Renewals due", Order: Order{By: ExpiresColumn}, On: func(agenda Agenda) Test { return agenda.renewalDue }},
	{Name: "Closed", On: having(db.StatusDeclined, db.StatusLost, db.StatusCancelled)},
	{Name: "Archived", On: Always(func(q *db.Summary) bool { return q.Archived })},
}

// Always is for a filter that is the same on every day.
func Always(test Test) func(Agenda) Test { return func(Agenda) Test { return test } }

func having(statuses ...db.Status) func(Agenda) Test {
	return Always(func(q *db.Summary) bool {
		return !q.Archived && (statuses == nil || slices.Contains(statuses, q.Status))
	})
}
