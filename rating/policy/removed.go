package policy

import (
	"cmp"
	"strings"
	"unicode"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A broker's schedule for the renewal is often last year's, and still has the machine that was sold in mid-term.

// Removals gives the day on which each item left a policy for good, by what the item is known by.
type Removals map[string]text.Date

// knownBy is an item's serial number or, if it has none that tells it apart, its description.
func knownBy(item *quote.Value) string {
	if serial := folded(item.Serial()); strings.ContainsFunc(serial, unicode.IsDigit) {
		return "serial " + serial
	}
	return folded(item.Description())
}

// Removals lists the items that a change took off the policy, and that its last version lacks.
func (p *Policy) Removals() Removals {
	removals := Removals{}
	stages := p.Timeline()
	for i, stage := range stages {
		for _, coverage := range stage.Quote.Coverages() {
			for _, item := range coverage.Schedule() {
				if i == len(stages)-1 {
					delete(removals, knownBy(item))
				} else {
					removals[knownBy(item)] = stages[i+1].From
				}
			}
		}
	}
	delete(removals, "")
	return removals
}

// BroughtBack gives a notice for each item of a renewal that was removed from the expiring policy.
func (r Removals) BroughtBack(renewal *quote.Value) (notices []rating.Finding) {
	if len(r) == 0 {
		return nil
	}
	for place, coverage := range renewal.Coverages() {
		for row, item := range coverage.Schedule() {
			day, removed := r[knownBy(item)]
			if !removed {
				continue
			}
			name := cmp.Or(item.Field("description").Short(), "An item")
			if item.Serial() != "" {
				name += " (" + item.Field("serial").Short() + ")"
			}
			notices = append(notices, rating.Finding{
				Field:   quote.Index(quote.CoveragePath(0, place)+".items", row),
				Message: name + " was taken off the expiring policy on " + day.InWords(),
			})
		}
	}
	return notices
}
