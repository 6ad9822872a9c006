package engine

import "loadline/tables/text"

// The days of exhibitions, trips and jobs, which decide what a change or a cancellation leaves of their premium.

// An Event is something that is priced whole, and earned over its own days.
type Event struct {
	// Name says which one it is within its coverage, such as "exhibition 2" or "the trip".
	Name   string
	Dated  bool
	Starts text.Date
	Days   int
	// DaysField names the field that gives its days, if an extension or a cancellation may call for correcting it.
	DaysField string
	// Weight is its part in the coverage's premium, beside the coverage's other events.
	Weight          int64
	Limit, Vehicles Num
}

// ReadEvent asks for the day on which an event of so many days starts. It must lie within the term.
func (s *Scope) ReadEvent(name string, days Num) Event {
	e := Event{Name: name, Days: 1, Weight: 1}
	if days.Known {
		e.Days = int(max(1, days.Value.IntPart()))
	}
	if !s.Has("starts") && !s.Showing() {
		s.Take("starts")
		return e
	}
	e.Starts, e.Dated = s.date("starts", "")
	effective, expiration := s.Result.Effective, s.Result.Expiration
	if !e.Dated || expiration == "" {
		return e
	}
	switch {
	case e.Starts < effective || e.Starts >= expiration:
		lastDay := expiration.AddDays(-1)
		s.Problem("starts", "%s: %s is outside the term; give a day from %s to %s",
			s.Label("starts"), e.Starts.InWords(), effective.InWords(), lastDay.InWords())
	case e.Days > e.Starts.DaysUntil(expiration):
		s.Problem("starts", "%s: %s from %s run past the expiration; start earlier, give fewer days, or extend the term",
			s.Label("starts"), text.Counted(e.Days, "day"), e.Starts.InWords())
	}
	return e
}

// RecordEvent passes an event on to the ledger, if one is asking.
func (s *Scope) RecordEvent(e Event) {
	if facts := s.LedgerFacts(); facts != nil {
		facts.Events = append(facts.Events, e)
	}
}
