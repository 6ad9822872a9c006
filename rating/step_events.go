package rating

import (
	"fmt"
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// The days of exhibitions, trips and jobs, which decide what a change or a cancellation leaves of their premium.

// An event is something that is priced whole, and earned over its own days.
type event struct {
	// name says which one it is within its coverage, such as "exhibition 2" or "the trip".
	name   string
	dated  bool
	starts text.Date
	days   int
	// daysField names the field that gives its days, if an extension or a cancellation may call for correcting it.
	daysField string
	// weight is its part in the coverage's premium, beside the coverage's other events.
	weight          int64
	limit, vehicles num
}

// readEvent asks for the day on which an event of so many days starts. It must lie within the term.
func (s *scope) readEvent(name string, days num) event {
	e := event{name: name, days: 1, weight: 1}
	if days.known {
		e.days = int(max(1, days.value.IntPart()))
	}
	if !s.has("starts") && !s.showing() {
		s.take("starts")
		return e
	}
	e.starts, e.dated = s.date("starts", "")
	effective, expiration := s.result.Effective, s.result.Expiration
	if !e.dated || expiration == "" {
		return e
	}
	switch {
	case e.starts < effective || e.starts >= expiration:
		lastDay := expiration.AddDays(-1)
		s.problem("starts", "%s: %s is outside the term; give a day from %s to %s",
			s.label("starts"), e.starts.InWords(), effective.InWords(), lastDay.InWords())
	case e.days > e.starts.DaysUntil(expiration):
		s.problem("starts", "%s: %s from %s run past the expiration; start earlier, give fewer days, or extend the term",
			s.label("starts"), text.Counted(e.days, "day"), e.starts.InWords())
	}
	return e
}

// tellLedger passes an event on to the ledger, if one is asking.
func (s *scope) tellLedger(e event) {
	if facts := s.facts(); facts != nil {
		facts.events = append(facts.events, e)
	}
}

// Undated lists the exhibitions, trips and jobs of a quote that have no day. They rate, but a desk binds or adds none.
func Undated(q *quote.Value) []Finding {
	var undated []Finding
	need := func(holder *quote.Value, path, what string) {
		if holder.Field("starts") == nil {
			message := what + " needs the day that it starts, which decides what a cancellation returns"
			undated = append(undated, Finding{Field: path + ".starts", Missing: true, Message: message})
		}
	}
	for i, coverage := range q.Field("coverages").Items() {
		path := quote.Index("coverages", i)
		for row, show := range coverage.Field("exhibitions").Items() {
			need(show, quote.Index(path+".exhibitions", row), fmt.Sprintf("Exhibition %d", row+1))
		}
		class := classOf(coverage).id
		if class == "transit" && strings.EqualFold(strings.TrimSpace(coverage.Field("method").String()), oneTrip) {
			need(coverage, path, "The trip")
		}
		if class == "installation" && coverage.Field("scheduled_location").String() == "true" {
			need(coverage, path, "The job")
		}
	}
	return undated
}

// withoutDays drops the days of a quote's events, which belong to its term.
func withoutDays(q *quote.Value) *quote.Value {
	var edits []quote.Edit
	for i, coverage := range q.Field("coverages").Items() {
		path := quote.Index("coverages", i)
		edits = append(edits, quote.Edit{Path: path + ".starts"})
		for row := range coverage.Field("exhibitions").Items() {
			edits = append(edits, quote.Edit{Path: quote.Index(path+".exhibitions", row) + ".starts"})
		}
	}
	return q.WithAll(edits)
}
