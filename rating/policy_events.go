package rating

import (
	"fmt"
	"slices"
	"strconv"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// An exhibition, a trip and an installation at a scheduled location are events. Each is earned over its own days.

// eventsOf lists a coverage's events, or none for the place -1. One that has no date runs from the day that its coverage came on
// to the expiration as bound.
func (b *binding) eventsOf(v *ratedVersion, place int) []event {
	if place < 0 {
		return nil
	}
	events := slices.Clone(v.facts[place].events)
	for i := range events {
		if !events[i].dated {
			events[i].starts = v.cameOn[place]
			events[i].days = max(1, v.cameOn[place].DaysUntil(b.expirationAsBound))
		}
	}
	return events
}

func (e *event) daysLeft(from text.Date) int {
	return max(0, min(e.days, e.days-e.starts.DaysUntil(from)))
}

// eventsLeft is what a coverage charges for the days of its events from one day on. It is not rounded.
func (b *binding) eventsLeft(s *scope, label string, v *ratedVersion, place int, from text.Date) num {
	events := b.eventsOf(v, place)
	if len(events) == 0 {
		return s.dollars(0)
	}
	premium := s.dollars(v.Coverages[place].Premium)
	var all, toCome int64
	running := zero
	for _, e := range events {
		all += e.weight
		switch left := e.daysLeft(from); left {
		case 0:
		case e.days:
			toCome += e.weight
		default:
			share := s.r3(label+", share of "+e.name+" left, in days", s.whole(int64(left), asCount).over(constant(e.days)))
			if len(events) == 1 {
				return s.unrounded(label, premium.times(share), asMoney)
			}
			running = running.plus(s.dollars(e.weight).times(share))
		}
	}
	switch {
	case toCome == all:
		return s.step(label, "in full, as none of it has begun", premium)
	case toCome == 0 && running.idle(zero):
		return s.step(label, "nothing, as it is over", s.dollars(0))
	case toCome > 0:
		running = running.plus(s.dollars(toCome))
	}
	// Several exhibitions share the premium as their own amounts do. The quotient is carried on whole.
	left := premium.times(running).over(s.dollars(all))
	s.computed(label+", to the cent", left, left.rounded(2, asMoney))
	return left
}

// eventsDifference is leftDifference for one coverage's events.
func (b *binding) eventsDifference(s *scope, name string, before, after *ratedVersion, pair coveragePair, from text.Date) num {
	had := pair.was >= 0 && before.Coverages[pair.was].ByEvent
	has := pair.now >= 0 && after.Coverages[pair.now].ByEvent
	switch {
	case !had && !has:
		return zero
	case !had:
		return b.eventsLeft(s, name, after, pair.now, from)
	}
	written := len(s.result.Steps)
	now := s.dollars(0)
	if has {
		now = b.eventsLeft(s, name+", as changed", after, pair.now, from)
	}
	difference := now.minus(b.eventsLeft(s, name+", as it stood", before, pair.was, from))
	if has && difference.isZero() {
		s.result.Steps = s.result.Steps[:written]
		return zero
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
		why := fmt.Sprintf("A change from %s cannot %s: %s, of %s, began on %s", after.on.InWords(), fault, e.name, after.nameOf(place), e.starts.InWords())
		advice := "Date the change " + e.starts.InWords() + ", and it is priced whole"
		return &Refusal{Field: "on", Message: why + ". " + advice, BetterDay: e.starts, why: why}
	}
	return nil
}

// alteredPast finds an event whose days before a change are not as they were, and says what the change does to it.
func alteredPast(was, now []event, on text.Date) (altered *event, fault string) {
	if len(was) > 0 && !was[0].dated && now[0].dated && was[0].starts < on {
		return &was[0], "date what was written without a day"
	}
	// What is past of an event is its days and, once it is over, its limit and its vehicles.
	type past struct {
		starts text.Date
		days   int
		size   string
	}
	pastOf := func(e *event) past {
		if e.daysLeft(on) > 0 {
			return past{starts: e.starts, days: e.days}
		}
		return past{e.starts, e.days, e.limit.shown() + " " + e.vehicles.shown()}
	}
	unmatched := map[past]int{}
	for i := range was {
		unmatched[pastOf(&was[i])]++
	}
	for i := range now {
		e := &now[i]
		switch {
		case e.starts >= on:
		case unmatched[pastOf(e)] > 0:
			unmatched[pastOf(e)]--
		case altered == nil || e.starts < altered.starts:
			altered = e
		}
	}
	if altered == nil {
		return nil, ""
	}
	fault = "add what has already begun"
	for other, left := range unmatched {
		if left == 0 || other.starts != altered.starts {
			continue
		}
		if other.days == altered.days {
			return altered, "alter the limit or the vehicles of what is over"
		}
		fault = "alter the days of what has begun"
	}
	return altered, fault
}

// valueNotices says that a job's or a building's value is priced whole if the change is dated at its start.
func (b *binding) valueNotices(made *madeChange) (notices []Finding) {
	before, after := made.before, made.after
	for _, pair := range pairCoverages(before.version, after.version) {
		if pair.was < 0 || pair.now < 0 || !after.facts[pair.now].completedValue.above(before.facts[pair.was].completedValue) {
			continue
		}
		start := after.cameOn[pair.now]
		if events := b.eventsOf(after, pair.now); len(events) > 0 {
			start = events[0].starts
		}
		if start < after.on {
			const format = "%s: the increase to %s is priced only for the days from %s. If it corrects the value, date the change %s, and it is priced whole"
			message := fmt.Sprintf(format, after.nameOf(pair.now), after.facts[pair.now].completedValue.shown(), after.on.InWords(), start.InWords())
			notices = append(notices, Finding{Field: quote.Index("coverages", pair.now) + ".limit", Rule: "1.C", Message: message})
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
		events := last.facts[place].events
		if len(events) != 1 || !events[0].dated || events[0].daysField == "" {
			continue
		}
		job := events[0]
		days := job.starts.DaysUntil(p.ends)
		if days <= 0 || kind == EntryCancel && days >= job.days {
			continue
		}
		then := p.versions[p.placeOn(job.starts)]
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
			Offer:  fmt.Sprintf(format, last.nameOf(place), text.Counted(job.days, "day"), job.starts.InWords(), ifSo, days, p.ends.InWords()),
			On:     job.starts,
			Before: then.quote,
			After:  then.quote.With(quote.Join(quote.Index("coverages", at), job.daysField), quote.Number(strconv.Itoa(days))),
		})
	}
	return corrections
}
