package policy

import (
	"slices"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// An Outline says who and what a policy covers, in its quote's own words.
type Outline struct {
	Insured, Producer, State string
	// Classes has the class of each coverage, in order.
	Classes []string
}

// Outlines gives, for each entry from the binding on, the outline of the version that stood on that entry's day
// once it had been entered. It rates nothing, and looks again only at the changes that alter an outline.
func (p *Policy) Outlines() []Outline {
	outlines := make([]Outline, len(p.entries))
	var changes []outlineChange // those that stand, in date order
	var cancellation *keptEntry
	for i := range p.entries {
		e := &p.entries[i]
		switch {
		case e.fit == notAtAll:
		case e.Kind == EntryChange:
			changes = withOutlineChange(changes, e)
		case e.Kind == EntryCancel:
			cancellation = e
		case e.Kind == EntryVoid && cancellation != nil && e.Voids == cancellation.number:
			cancellation = nil
		case e.Kind == EntryVoid:
			changes = slices.DeleteFunc(changes, func(c outlineChange) bool { return c.entry == e.Voids })
		}
		day := e.On
		if cancellation != nil && day >= cancellation.On {
			day = cancellation.On.AddDays(-1) // A cancellation drops the changes from its day on.
		}
		outlines[i] = p.outlineAfter(changes[:countUpTo(changes, day)])
	}
	return outlines
}

// Classes lists the classes of the tables that the policy was bound on.
func (p *Policy) Classes() []rating.Class { return rating.Classes(p.request.Tables) }

// An outlineChange is the part of a change that shows in an outline.
type outlineChange struct {
	entry int
	on    text.Date
	edits []edit
}

func withOutlineChange(changes []outlineChange, change *keptEntry) []outlineChange {
	var edits []edit
	for _, e := range change.edits {
		ofQuote := e.coverage == engine.CoverageID{} && e.holder == ""
		if e.kind == addCoverage || e.kind == removeCoverage || ofQuote && new(Outline).field(e.key) != nil {
			edits = append(edits, e)
		}
	}
	if len(edits) == 0 {
		return changes
	}
	return slices.Insert(changes, countUpTo(changes, change.On), outlineChange{change.number, change.On, edits})
}

// countUpTo counts the changes that take effect on a day or before it.
func countUpTo(changes []outlineChange, day text.Date) int {
	count := len(changes)
	for count > 0 && changes[count-1].on > day {
		count--
	}
	return count
}

// field is where an outline keeps one of the quote's own fields, or nil if it does not.
func (o *Outline) field(key string) *string {
	switch key {
	case "insured":
		return &o.Insured
	case "producer":
		return &o.Producer
	case "state":
		return &o.State
	}
	return nil
}

func (b *binding) outlineAfter(changes []outlineChange) (o Outline) {
	for _, key := range b.first.quote.Keys() {
		if field := o.field(key); field != nil {
			*field = b.first.quote.Field(key).String()
		}
	}
	classID := func(coverage *quote.Value) string { return coverage.Class() }
	ids := slices.Clone(b.first.ids)
	for _, coverage := range b.first.coverages() {
		o.Classes = append(o.Classes, classID(coverage))
	}
	for _, change := range changes {
		for i := range change.edits {
			switch e := &change.edits[i]; e.kind {
			case addCoverage:
				ids = append(ids, e.coverage)
				o.Classes = append(o.Classes, classID(e.now))
			case removeCoverage:
				if place := slices.Index(ids, e.coverage); place >= 0 {
					ids = slices.Delete(ids, place, place+1)
					o.Classes = slices.Delete(o.Classes, place, place+1)
				}
			default:
				*o.field(e.key) = e.now.String()
			}
		}
	}
	return o
}
