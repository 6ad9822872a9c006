package policy

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/classes"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// An exhibition, a trip and an installation at a scheduled location are events. Each is earned over its own days.

// eventsOf lists a coverage's events, or none for the place -1. One that has no date runs from the day that its coverage came on
// to the expiration as bound.
func (b *binding) eventsOf(v *ratedVersion, place int) []engine.Event {
	if place < 0 {
		return nil
	}
	events := slices.Clone(v.facts[place].Events)
	for i := range events {
		if !events[i].Dated {
			events[i].Starts = v.cameOn[place]
			events[i].Days = max(1, v.cameOn[place].DaysUntil(b.expirationAsBound))
		}
	}
	return events
}

func daysLeft(e *engine.Event, from text.Date) int {
	return max(0, min(e.Days, e.Days-e.Starts.DaysUntil(from)))
}

// eventsLeft is what a coverage charges for the days of its events from one day on. It is not rounded.
func (b *binding) eventsLeft(s *engine.Scope, label string, v *ratedVersion, place int, from text.Date) engine.Num {
	events := b.eventsOf(v, place)
	if len(events) == 0 {
		return s.Dollars(0)
	}
	premium := s.Dollars(v.Coverages[place].Premium)
	var all, toCome int64
	running := engine.Zero
	for _, e := range events {
		all += e.Weight
		switch left := daysLeft(&e, from); left {
		case 0:
		case e.Days:
			toCome += e.Weight
		default:
			daysLeft := s.Whole(int64(left), engine.AsCount)
			share := s.RoundRate(label+", share of "+e.Name+" left, in days", daysLeft.Over(engine.Constant(e.Days)))
			if len(events) == 1 {
				return s.Unrounded(label, premium.Times(share), engine.AsMoney)
			}
			running = running.Plus(s.Dollars(e.Weight).Times(share))
		}
	}
	switch {
	case toCome == all:
		return s.Step(label, "in full, as none of it has begun", premium)
	case toCome == 0 && running.IsPlaceholder(engine.Zero):
		return s.Step(label, "nothing, as it is over", s.Dollars(0))
	case toCome > 0:
		running = running.Plus(s.Dollars(toCome))
	}
	// Several exhibitions share the premium as their own amounts do. The quotient is carried on whole.
	left := premium.Times(running).Over(s.Dollars(all))
	s.Computed(label+", to the cent", left, left.Rounded(2, engine.AsMoney))
	return left
}

// eventsDifference is what one coverage's events charge from a day on, less what they did in an earlier version.
func (b *binding) eventsDifference(
	s *engine.Scope, name string, before, after *ratedVersion, pair coveragePair, from text.Date,
) engine.Num {
	had := pair.was >= 0 && before.Coverages[pair.was].ByEvent
	has := pair.now >= 0 && after.Coverages[pair.now].ByEvent
	switch {
	case !had && !has:
		return engine.Zero
	case !had:
		return b.eventsLeft(s, name, after, pair.now, from)
	}
	written := len(s.Result.Steps)
	now := s.Dollars(0)
	if has {
		now = b.eventsLeft(s, name+", as changed", after, pair.now, from)
	}
	difference := now.Minus(b.eventsLeft(s, name+", as it stood", before, pair.was, from))
	if has && difference.IsZero() {
		s.Result.Steps = s.Result.Steps[:written]
		return engine.Zero
	}
	return difference
}

// checkPastKept refuses a change that reaches into the past of an event.
func (b *binding) checkPastKept(before, after *ratedVersion) *Refusal {
	for place, id := range after.ids {
		was, now := b.eventsOf(before, slices.Index(before.ids, id)), b.eventsOf(after, place)
		if len(now) == 0 {
			continue
		}
		e, fault := alteredPast(was, now, after.on)
		if e == nil {
			continue
		}
		why := fmt.Sprintf("A change from %s cannot %s: %s, of %s, began on %s",
			after.on.InWords(), fault, e.Name, after.nameOf(place), e.Starts.InWords())
		advice := "Date the change " + e.Starts.InWords() + ", and it is priced whole"
		return &Refusal{Field: "on", Message: why + ". " + advice, BetterDay: e.Starts, why: why}
	}
	return nil
}

// alteredPast finds an event whose days before a change are not as they were, and says what the change does to it.
func alteredPast(was, now []engine.Event, on text.Date) (altered *engine.Event, fault string) {
	if len(was) > 0 && !was[0].Dated && now[0].Dated && was[0].Starts < on {
		return &was[0], "date what was written without a day"
	}
	// What is past of an event is its days and, once it is over, its limit and its vehicles.
	type past struct {
		starts text.Date
		days   int
		size   string
	}
	pastOf := func(e *engine.Event) past {
		if daysLeft(e, on) > 0 {
			return past{starts: e.Starts, days: e.Days}
		}
		return past{e.Starts, e.Days, e.Limit.Shown() + " " + e.Vehicles.Shown()}
	}
	unmatched := map[past]int{}
	for i := range was {
		unmatched[pastOf(&was[i])]++
	}
	for i := range now {
		e := &now[i]
		switch {
		case e.Starts >= on:
		case unmatched[pastOf(e)] > 0:
			unmatched[pastOf(e)]--
		case altered == nil || e.Starts < altered.Starts:
			altered = e
		}
	}
	if altered == nil {
		return nil, ""
	}
	fault = "add what has already begun"
	for other, left := range unmatched {
		if left == 0 || other.starts != altered.Starts {
			continue
		}
		if other.days == altered.Days {
			return altered, "alter the limit or the vehicles of what is over"
		}
		fault = "alter the days of what has begun"
	}
	return altered, fault
}

// valueNotices says that a job's or a building's value is priced whole if the change is dated at its start.
func (b *binding) valueNotices(made *madeChange) (notices []rating.Finding) {
	before, after := made.before, made.after
	for _, pair := range pairCoverages(before.version, after.version) {
		if pair.was < 0 || pair.now < 0 || !after.facts[pair.now].CompletedValue.Above(before.facts[pair.was].CompletedValue) {
			continue
		}
		start := after.cameOn[pair.now]
		if events := b.eventsOf(after, pair.now); len(events) > 0 {
			start = events[0].Starts
		}
		if start < after.on {
			const format = "%s: the increase to %s is priced only for the days from %s. " +
				"If it corrects the value, date the change %s, and it is priced whole"
			message := fmt.Sprintf(format,
				after.nameOf(pair.now), after.facts[pair.now].CompletedValue.Shown(), after.on.InWords(), start.InWords())
			notices = append(notices, rating.Finding{Field: quote.CoveragePath(0, pair.now) + ".limit", Rule: "1.C", Message: message})
		}
	}
	return notices
}

// A JobCorrection is a change, on a job's first day, that makes the job run up to the day on which cover now ends.
type JobCorrection struct {
	// Offer says in a sentence why it may be wanted.
	Offer string
	On    text.Date
	// Before is the version that stands on that day, and After the same with the job's days corrected.
	Before, After *quote.Value
}

// JobCorrections are on offer when the last entry is an extension, or a cancellation during a job.
func (p *Policy) JobCorrections() (corrections []JobCorrection) {
	kind := p.lastEntry().Kind
	if kind != EntryExtend && kind != EntryCancel {
		return nil
	}
	last := p.rate(p.versions[len(p.versions)-1])
	for place, id := range last.ids {
		events := last.facts[place].Events
		if len(events) != 1 || !events[0].Dated || events[0].DaysField == "" {
			continue
		}
		job := events[0]
		days := job.Starts.DaysUntil(p.ends)
		if days <= 0 || kind == EntryCancel && days >= job.Days {
			continue
		}
		then := p.versions[p.placeOn(job.Starts)]
		at := slices.Index(then.ids, id)
		if at < 0 {
			continue
		}
		ifSo := "If it runs late"
		if kind == EntryCancel {
			ifSo = "If it finished early, and so is earned in full"
		}
		const format = "%s: the job is written for %s from %s. %s, correct its days by a change on that first day; %d reach %s"
		corrections = append(corrections, JobCorrection{
			Offer: fmt.Sprintf(format,
				last.nameOf(place), text.Counted(job.Days, "day"), job.Starts.InWords(), ifSo, days, p.ends.InWords()),
			On:     job.Starts,
			Before: then.quote,
			After:  then.quote.With(quote.Join(quote.CoveragePath(0, at), job.DaysField), quote.Number(strconv.Itoa(days))),
		})
	}
	return corrections
}

// Undated lists the exhibitions, trips and jobs of a quote that have no day. They rate, but a desk binds or adds none.
func Undated(q *quote.Value) []rating.Finding {
	var undated []rating.Finding
	need := func(holder *quote.Value, path, what string) {
		if holder.Field("starts") == nil {
			message := what + " needs the day that it starts, which decides what a cancellation returns"
			undated = append(undated, rating.Finding{Field: path + ".starts", Missing: true, Message: message})
		}
	}
	for i, coverage := range q.Coverages() {
		path, class := quote.CoveragePath(0, i), classes.Builtin.Of(coverage).ID
		if class == engine.WholeQuote.ID { // A company's own class has no events.
			continue
		}
		for row, show := range coverage.Field("exhibitions").Items() {
			need(show, quote.Index(path+".exhibitions", row), fmt.Sprintf("Exhibition %d", row+1))
		}
		if class == "transit" && strings.EqualFold(strings.TrimSpace(coverage.Field("method").String()), classes.OneTrip) {
			need(coverage, path, "The trip")
		}
		if class == "installation" && coverage.Field("scheduled_location").String() == "true" {
			need(coverage, path, "The job")
		}
	}
	return undated
}
