package policy

import (
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/quote"
)

// A ledger may have lines that an earlier release priced. They keep their amounts, and stand as entries like any other,
// even where they would be refused today. What they come to today is offered as one correction, and never charged unasked.

// fit is how far an entry fits today's rules. The values are part of the desk's format.
type fit uint8

const (
	strictly fit = 0
	// unchecked is for an entry that would be refused today, and is priced all the same.
	unchecked fit = 3
	// onOwnSize is for such a change that has no premium at the rates in force, or that moves what is now fixed.
	// Its version is rated as a new quote would be.
	onOwnSize fit = 1
	// notAtAll is for an entry that only keeps its number and its amount.
	notAtAll fit = 2
)

// loosen gives a change the next looser fit at which it may have a premium, and reports whether there is one.
func (e *keptEntry) loosen() bool {
	switch e.fit {
	case strictly:
		e.fit = unchecked
	case unchecked:
		e.fit = onOwnSize
	default:
		return false
	}
	return true
}

// excuse rates a version again with its problems taken for notices. It is priced then, unless one left a figure unknown.
func (p *Policy) excuse(rated *ratedVersion) *ratedVersion {
	v := rated.version
	v.excused = slices.Clip(v.excused)
	for _, problem := range rated.Problems {
		v.excused = append(v.excused, problem.Message)
	}
	return p.rate(v)
}

// InheritLedger is Ledger for a policy whose binding an earlier release charged.
func InheritLedger(q *quote.Value, charged int64, entries []Entry, request rating.Request) (*Policy, []Line, error) {
	p, _, refusal := bind(q, request, true)
	if refusal != nil {
		return nil, nil, refusal
	}
	p.entries[0].Inherited = &charged
	p.countReportsInQuote()
	p.keepTotal(charged)
	line := Line{Entry: 1, Kind: EntryBind, On: p.effective, Due: charged}
	p.addToBill(&line)
	return p.enterAll(line, entries)
}

// ReportsIn gives the reports that a quote holds in its own reporting.reports, as entries.
func ReportsIn(q *quote.Value) (reports []Entry) {
	for place := range q.Coverages() {
		for n, values := range q.At(reportsPath(place)).Items() {
			reports = append(reports, Entry{Kind: EntryReport, Coverage: place, Period: n + 1, Values: values})
		}
	}
	return reports
}

// countReportsInQuote makes the reports in the bound quote part of the binding, whose inherited amount includes them.
func (p *Policy) countReportsInQuote() {
	for _, report := range ReportsIn(p.quote) {
		if kept, refusal := p.checkEntry(report); refusal == nil {
			kept.number = 1
			p.reportsInQuote = append(p.reportsInQuote, kept)
		}
	}
	p.startAsBound()
}

// withReportsOf takes out of an inherited change the reports that came after binding, which its quote may hold.
func withReportsOf(standing *version, q *quote.Value) *quote.Value {
	for now, was := range quote.MatchCoverages(standing.coverages(), q.Coverages()) {
		if was >= 0 && q.At(quote.CoveragePath(0, now)+".reporting") != nil {
			q = q.With(reportsPath(now), standing.quote.At(reportsPath(was)))
		}
	}
	return q
}

// inherit is Enter for an entry with an Inherited amount. It never refuses, since the entry has been made.
func (p *Policy) inherit(entry Entry) (*Policy, Line) {
	kept, refusal := p.checkEntry(entry)
	if refusal != nil && (entry.Kind == EntryChange || entry.Kind == EntryCancel) {
		kept.fit, refusal = onOwnSize, nil
		if entry.Kind == EntryChange {
			kept.edits, refusal = p.editsOf(entry.Quote, kept)
		}
	}
	if refusal != nil {
		kept.fit, kept.edits, kept.Values = notAtAll, nil, entry.Values
	}
	next := p.with(kept)
	made := next.applyAnyway(next.lastEntry())
	next.keepTotal(p.Charged() + *entry.Inherited)
	line := Line{Entry: kept.number, Kind: kept.Kind, On: kept.On, Due: *entry.Inherited}
	if next.lastEntry().fit != notAtAll {
		p.describe(&line, next, made)
		line.Steps, line.Notices = nil, nil // They would not lead to its amount.
	}
	next.addToBill(&line)
	return next, line
}

// applyAnyway is apply for an entry that has been made, and so cannot be refused. At worst it has no effect.
func (p *Policy) applyAnyway(e *keptEntry) *madeChange {
	before := p.standing
	made, refusal := p.apply(e, true)
	if refusal != nil {
		p.standing = before
		e.fit = notAtAll
	}
	return made
}

// keepTotal makes the ledger come to what its lines have charged. Whatever today's rules do not give is the last entry's excess.
func (p *Policy) keepTotal(charged int64) {
	p.gap = charged - p.charged
	if p.gap != max(p.standingExcess(), -p.charged) {
		p.lastEntry().excess = p.gap - p.standingExcess()
	}
}

// standingExcess adds up the excesses that no correction has made good. An entry's goes with it when it is voided or
// drops out, so that undoing an old line gives back just what that line charged.
func (p *Policy) standingExcess() (sum int64) {
	voided := voidedAmong(p.entries)
	for i := range p.entries {
		e := &p.entries[i]
		if e.Kind == EntryCorrection {
			sum = 0
		}
		droppedOut := e.number < p.cancellation && (p.cancelledFlat() || e.Kind == EntryChange && e.On >= p.ends)
		if !voided[e.number] && !droppedOut {
			sum += e.excess
		}
	}
	return sum
}

// inheritedAmount is what a policy file must say that an entry was charged, or nil if today's rules give the same.
func (p *Policy) inheritedAmount(e *keptEntry) *int64 {
	if e.Inherited != nil || e.fit != strictly || e.excess != 0 || e.Kind == EntryCorrection && len(p.Irregular()) > 0 {
		return new(e.due)
	}
	return nil
}

// Irregular names the entries that stand and that today's rules would refuse. While there is one, they give no total.
func (p *Policy) Irregular() (names []string) {
	voided := voidedAmong(p.entries)
	for i := range p.entries {
		if e := &p.entries[i]; e.fit != strictly && !voided[e.number] {
			names = append(names, fmt.Sprintf("entry %d (%s)", e.number, e.name()))
		}
	}
	return names
}

// Correction is what would bring the ledger's total to what its entries give today.
// It is 0 unless an earlier release priced some of them, and also while one of those is Irregular.
func (p *Policy) Correction() int64 {
	if p.gap == 0 || len(p.Irregular()) > 0 {
		return 0
	}
	return -p.gap
}
