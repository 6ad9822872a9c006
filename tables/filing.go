package tables

import (
	"cmp"
	"slices"

	"loadline/tables/text"
)

// A Filing is what the editions of one day change, for all states or for some.
type Filing struct {
	// Name is that of the editions, with their date. Effective is "" for the settings, and States is empty for all states.
	Name      string
	Effective text.Date
	States    []string
	Changes   []Change
	// Hidden has, for a filing for all states, the changes that do not reach some.
	Hidden []Hidden
}

// Hidden are the changes for all states that some states' own rows stand in the way of.
// In each, Before is what the other states now have, and After what these keep.
type Hidden struct {
	States  []string
	Changes []Change
}

// Filings lists what the settings and then the editions change, in date order.
func (l *Library) Filings() (filings []Filing) {
	before, common := Builtin(), map[text.Date][]Change{}
	for _, edition := range l.editions {
		filing := Filing{Name: edition.Name, Effective: edition.Effective, Changes: Diff(before, edition)}
		for _, g := range l.groups {
			hidden := g.hides(edition, filing.Changes)
			at := slices.IndexFunc(filing.Hidden, func(h Hidden) bool { return slices.Equal(h.Changes, hidden) })
			if at >= 0 {
				filing.Hidden[at].States = slices.Concat(filing.Hidden[at].States, g.states)
			} else if len(hidden) > 0 {
				filing.Hidden = append(filing.Hidden, Hidden{g.states, hidden})
			}
		}
		filings = append(filings, filing)
		before, common[edition.Effective] = edition, filing.Changes
	}
	for _, g := range l.groups {
		for _, sameDay := range byDay(g.overlays) {
			day := sameDay[0].effective
			changes := Diff(l.For(day.AddDays(-1), g.states[0]), l.For(day, g.states[0]))
			changes = slices.DeleteFunc(changes, func(c Change) bool { return slices.Contains(common[day], c) })
			filings = addFiling(filings, Filing{Name: nameOf(sameDay), Effective: day, States: g.states, Changes: changes})
		}
	}
	slices.SortStableFunc(filings, func(a, b Filing) int { return cmp.Compare(a.Effective, b.Effective) })
	return filings
}

// addFiling adds some states' filing, as more states of one that is listed already if it does the same for them.
func addFiling(filings []Filing, filing Filing) []Filing {
	for i, listed := range filings {
		if len(listed.States) > 0 && listed.Name == filing.Name && slices.Equal(listed.Changes, filing.Changes) {
			filings[i].States = slices.Concat(listed.States, filing.States)
			return filings
		}
	}
	return append(filings, filing)
}

// hides gives what the group keeps in place of the changes that an edition for all states makes.
func (g *stateGroup) hides(common *Edition, changes []Change) []Change {
	own := inForce(g.editions, common.Effective)
	if own == nil {
		return nil
	}
	return slices.DeleteFunc(Diff(common, own), func(kept Change) bool {
		return !slices.ContainsFunc(changes, func(c Change) bool {
			return c.Section == kept.Section && c.Table == kept.Table && c.Row == kept.Row && c.Column == kept.Column &&
				c.After == kept.Before
		})
	})
}
