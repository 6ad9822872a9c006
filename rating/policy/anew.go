package policy

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A coverage that has outgrown its band keeps it. To rate on the new size now, it is added anew and the old one removed.

// RateAnew gives the two changes to enter in place of one that takes a coverage out of its band in force, so that it is
// rated on its new size. A pick that the new band does not allow moves to the nearer end. They are nil if there is no such way.
func (p *Policy) RateAnew(change Entry) []Entry {
	kept, refusal := p.checkEntry(change)
	if refusal != nil || change.Kind != EntryChange {
		return nil
	}
	made, refusal := p.withoutLaterChanges(kept.On).try(kept)
	if refusal != nil {
		return nil
	}
	return p.anew(kept, made)
}

// withoutLaterChanges gives a copy of the policy on which to try what changes on a day would come to by themselves.
func (p *Policy) withoutLaterChanges(on text.Date) *Policy {
	trial := *p
	trial.versions = p.versions[:p.placeOn(on)+1]
	return &trial
}

// try makes a change on a copy of a policy, and charges nothing.
func (p *Policy) try(change keptEntry) (*madeChange, *Refusal) {
	p.entries = append(slices.Clip(p.entries), change)
	p.numberNewRows()
	return p.change(p.lastEntry(), false)
}

// outgrown lists the places of the coverages that a change edits and leaves outside their band.
func (m *madeChange) outgrown(change keptEntry) (places []int) {
	for place, facts := range m.after.facts {
		if len(facts.Outgrown) > 0 && slices.ContainsFunc(change.edits, func(e edit) bool { return e.coverage == m.after.ids[place] }) {
			places = append(places, place)
		}
	}
	return places
}

func (p *Policy) anew(change keptEntry, made *madeChange) []Entry {
	places := slices.DeleteFunc(made.outgrown(change), func(place int) bool { return made.after.facts[place].Form.Periods > 0 })
	if len(places) == 0 {
		return nil
	}
	fresh := &version{quote: made.after.quote, fixed: made.after.fixed, excused: made.after.excused, ids: slices.Clone(made.after.ids)}
	for _, place := range places {
		fresh.ids[place] = engine.CoverageID{Entry: change.number, Place: -1 - place}
	}
	for _, problem := range p.rate(fresh).Problems {
		if problem.Fix == nil || fresh.quote.At(problem.Field).Numeral().Fault != quote.Exact {
			return nil
		}
		reason := quote.Text("The nearest in the new band to the figure that was in force")
		fresh.quote = problem.Fix.Apply(fresh.quote).With(problem.Field+"_reason", reason)
	}
	var kept, old, added []*quote.Value
	for place, coverage := range fresh.coverages() {
		if !slices.Contains(places, place) {
			kept, old = append(kept, coverage), append(old, coverage)
			continue
		}
		// Another description keeps the new coverage from being taken for the old one.
		description := strings.TrimSpace(coverage.Description() + " rated anew " + change.On.InWords())
		added = append(added, coverage.With("description", quote.Text(description)))
		old = append(old, made.before.coverages()[slices.Index(made.before.ids, made.after.ids[place])])
	}
	return []Entry{
		{Kind: EntryChange, On: change.On, Quote: fresh.quote.WithCoverages(append(old, added...)...)},
		{Kind: EntryChange, On: change.On, Quote: fresh.quote.WithCoverages(append(kept, added...)...)},
	}
}

// bandNotices says which coverages a change takes out of their band, and what rating them anew would come to.
func (p *Policy) bandNotices(change keptEntry, made *madeChange) (notices []rating.Finding) {
	for _, place := range made.outgrown(change) {
		notices = append(notices, made.after.facts[place].Outgrown...)
	}
	entries := p.anew(change, made)
	if entries == nil {
		return notices
	}
	trial := p.withoutLaterChanges(change.On)
	var anew *madeChange
	for _, entry := range entries {
		kept, refusal := trial.checkEntry(entry)
		if refusal == nil {
			anew, refusal = trial.try(kept)
		}
		if refusal != nil {
			return notices
		}
	}
	earlierThatDay := int64(0)
	if made.before.version != made.startOfDay.version {
		earlierThatDay = made.before.amount
	}
	const format = ". At the rates in force this change comes to %s. Rated on the new size, " +
		"by adding the coverage anew in one change and removing the old in another, it would come to %s"
	inForce, ratedAnew := made.after.amount-earlierThatDay, anew.after.amount-earlierThatDay
	notices[len(notices)-1].Message += fmt.Sprintf(format, text.Dollars(inForce), text.Dollars(ratedAnew))
	return notices
}
