package index

import (
	"cmp"
	"slices"
	"time"

	"loadline/store/internal/db"
	"loadline/tables/text"
)

const (
	// renewalDays is how far ahead an expiration makes a renewal due, and expiredDays how long after it still needs attention.
	renewalDays, expiredDays = 90, 30
	// lapseDays is how long before and after its last day an offer needs attention.
	lapseDays = 7
)

// A Need is one reason that a quote needs attention: "report overdue since", and a day.
type Need struct {
	What string    `json:"what"`
	Day  text.Date `json:"day"`
}

func (n Need) String() string { return n.What + " " + n.Day.InWords() }

// An Agenda tells what needs attention on one day. It holds days.
type Agenda struct {
	today, lapsedFrom, lapsingTo, expiredFrom, expiringTo text.Date
	zone                                                  *time.Location
}

// AgendaOn is the agenda of a day.
func AgendaOn(today time.Time) Agenda {
	in := func(days int) text.Date { return text.DateOf(today.AddDate(0, 0, days)) }
	return Agenda{in(0), in(-lapseDays), in(lapseDays), in(-expiredDays), in(renewalDays), today.Location()}
}

// Needs are the reasons that a quote needs attention, the earliest first.
func (a Agenda) Needs(q *db.Summary) (needs []Need) {
	if q.Archived {
		return nil
	}
	add := func(day text.Date, ahead, past string) {
		if day < a.today {
			ahead = past
		}
		needs = append(needs, Need{ahead, day})
	}
	// A day that was set for chasing the order means nothing once it is in.
	if q.FollowUp != "" && q.FollowUp <= a.today && !Closed(q.Status) && (q.Status != db.StatusBound || q.FollowUp > q.Effective) {
		add(q.FollowUp, "follow up", "follow up since")
	}
	if day := Lapses(q); day >= a.lapsedFrom && day <= a.lapsingTo {
		add(day, "offer lapses after", "offer lapsed after")
	}
	switch {
	case q.SentBack && !Closed(q.Status):
		needs = append(needs, Need{"sent back", a.lastChanged(q)})
	case Queued(q) || q.OpenReferrals > 0 && IsOpen(q):
		needs = append(needs, Need{"referral open since", a.lastChanged(q)})
	}
	if a.ReportOverdue(q) {
		needs = append(needs, Need{"report overdue since", q.ReportDue})
	}
	if a.renewalDue(q) && q.Expiration >= a.expiredFrom {
		add(q.Expiration, "renewal due", "not renewed, expired")
	}
	slices.SortStableFunc(needs, func(x, y Need) int { return cmp.Compare(x.Day, y.Day) })
	return needs
}

func (a Agenda) lastChanged(q *db.Summary) text.Date {
	return text.DateOf(q.Changed.In(cmp.Or(a.zone, time.UTC)))
}

// ReportOverdue reports whether a policy is late with a report of values.
func (a Agenda) ReportOverdue(q *db.Summary) bool { return q.ReportDue != "" && q.ReportDue <= a.today }

func (a Agenda) renewalDue(q *db.Summary) bool {
	return !q.Archived && q.Status == db.StatusBound && q.RenewedBy == 0 && q.Expiration <= a.expiringTo
}

// OfferEnds is the last day of an offer, or "" if it is valid for no stated number of days.
// It is never after the start of a term that is still to come, nor after the end of one that has begun.
func OfferEnds(offered time.Time, validDays int, effective, expiration text.Date) text.Date {
	if validDays <= 0 {
		return ""
	}
	issued := text.DateOf(offered)
	until := issued.AddDays(validDays)
	for _, limit := range []text.Date{effective, expiration} {
		if limit > issued {
			until = min(until, limit)
		}
	}
	return until
}
