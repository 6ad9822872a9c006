package tables

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"loadline/tables/text"
)

// An edition that starts with states = ["CA", "OR"] is those states' own. A state's tables on a day are those for
// all states, with each of its own editions laid over them. So when a later edition for all states takes effect, the
// state's earlier ones are laid again, and their rows stand.

// StateName gives the name of a US state or territory from its two capitals, or "" if they are no state's.
func StateName(code string) string {
	for _, choice := range Word("quote", "state").Choices {
		if choice[0] == code {
			return choice[1]
		}
	}
	return ""
}

// stateCode gives a state's two capitals from those letters in any case.
func stateCode(written string) (string, error) {
	code := strings.ToUpper(strings.TrimSpace(written))
	if StateName(code) != "" {
		return code, nil
	}
	var spellings []string
	codes := map[string]string{}
	for _, choice := range Word("quote", "state").Choices {
		spellings = append(spellings, choice[0], choice[1])
		codes[choice[0]], codes[choice[1]] = choice[0], choice[0]
	}
	near := codes[text.Nearest(code, spellings)]
	if strings.EqualFold(StateName(near), code) {
		return "", fmt.Errorf("write %s as its two letters, %s", StateName(near), near)
	}
	return "", fmt.Errorf("%s is not the two letters of a US state or territory; the nearest is %s, for %s",
		text.Cited(written), near, StateName(near))
}

func (o *overlay) readStates(e entry, r *faultLog) {
	o.states = []string{} // Even a faulty list keeps the edition from being taken for one for all states.
	if len(e.values) == 0 {
		r.add(e.place, `states: the list is empty; write it like ["CA", "OR"], or remove the line for an edition for all states`)
	}
	for _, written := range e.values {
		code, err := stateCode(written)
		switch {
		case strings.Contains(written, ","):
			r.add(e.place, `states: %s has a comma; put each state in quotes of its own, like ["CA", "OR"]`, text.Cited(written))
		case err != nil:
			r.add(e.place, "states: %v", err)
		case !slices.Contains(o.states, code):
			o.states = append(o.states, code)
		}
	}
}

func (o *overlay) forAllStates() bool { return o.states == nil }

// checkTaxedStates finds taxes that no quote could ever be billed.
func (o *overlay) checkTaxedStates(r *faultLog) {
	for _, a := range o.amendments {
		if a.manual.holds == taxes && len(o.states) > 0 && !slices.Contains(o.states, a.manual.Name) {
			r.add(a.entries[0].place, "[%s] would never be billed, since this edition is only for %s; move it to another edition",
				a.manual.heading(), text.All(o.states))
		}
	}
}

// needsState reports whether the edition makes a quote's premium or bill depend on its state.
func (o *overlay) needsState() bool {
	return !o.forAllStates() || slices.ContainsFunc(o.amendments, func(a amendment) bool { return a.manual.holds == taxes })
}

// A stateGroup is the states that have the same editions of their own, and so the same tables.
type stateGroup struct {
	states []string
	// overlays are in date order.
	overlays []*overlay
	// editions has one for each day on which the tables change, from that of the first overlay.
	editions []*Edition
}

func groupStates(overlays []*overlay) (groups []*stateGroup) {
	own := map[string][]*overlay{}
	for _, o := range overlays {
		for _, state := range o.states {
			own[state] = append(own[state], o)
		}
	}
	for _, state := range slices.Sorted(maps.Keys(own)) {
		at := slices.IndexFunc(groups, func(g *stateGroup) bool { return slices.Equal(g.overlays, own[state]) })
		if at < 0 {
			at, groups = len(groups), append(groups, &stateGroup{overlays: own[state]})
		}
		groups[at].states = append(groups[at].states, state)
	}
	return groups
}

// stack builds the group's editions over those for all states.
func (g *stateGroup) stack(common []*Edition, r *faultLog) {
	var days []text.Date
	for _, o := range g.overlays {
		days = append(days, o.effective)
	}
	for _, edition := range common {
		if edition.Effective > days[0] {
			days = append(days, edition.Effective)
		}
	}
	slices.Sort(days)
	for _, day := range slices.Compact(days) {
		own := slices.DeleteFunc(slices.Clone(g.overlays), func(o *overlay) bool { return o.effective > day })
		earlier := slices.DeleteFunc(slices.Clone(own), func(o *overlay) bool { return o.effective == day })
		under := inForce(common, day)
		before := cmp.Or(inForce(g.editions, day), under)
		if under.Effective == day {
			before = g.layAgain(under, earlier, own, r)
		}
		edition := layOver(before, own[len(earlier):], r)
		if under.Effective == day && r.count == 0 {
			edition.checkAgreement(amendmentsOf(earlier), r)
		}
		edition.Effective = day
		g.editions = append(g.editions, edition)
	}
}

// editionsFor names the group's editions for one of its states.
func (g *stateGroup) editionsFor(state string, common []*Edition) []*Edition {
	first := g.editions[0].Effective
	editions := slices.DeleteFunc(slices.Clone(common), func(e *Edition) bool { return e.Effective >= first })
	for _, shared := range g.editions {
		edition := shared.WithSettings(shared.Settings)
		edition.State, edition.Name = state, g.latestName(shared.Effective)+", for "+state
		if under := inForce(common, shared.Effective); under.Effective != "" {
			edition.Name += ", over " + under.Name
		}
		editions = append(editions, edition)
	}
	return editions
}

// latestName names the last of the group's own editions on or before a day.
func (g *stateGroup) latestName(day text.Date) (name string) {
	for _, sameDay := range byDay(g.overlays) {
		if sameDay[0].effective <= day {
			name = nameOf(sameDay)
		}
	}
	return name
}

// layAgain lays the group's earlier editions over a new one for all states. Own are all that it has filed by that day.
func (g *stateGroup) layAgain(under *Edition, earlier, own []*overlay, r *faultLog) *Edition {
	// After another fault, the same would only be found again.
	edition, sound := under, r.count == 0
	for i, o := range earlier {
		asFiled := inForce(g.editions, o.effective)
		for _, part := range o.parts() {
			next, faults := part.layAgain(edition, asFiled)
			if len(faults) > 0 {
				// What no longer fits is no fault if it no longer counts.
				part = part.without(func(row setRow) bool { return row.setAgainIn(own[i+1:]) || row.alreadyDropped(edition) })
				next, faults = part.layAgain(edition, asFiled)
			}
			for _, fault := range faults {
				if sound {
					r.add(place{fault.File, fault.Line}, "this does not fit the tables for all states from %s: %s; "+
						"give it again in an edition for %s of that date", under.Effective, fault.Message, text.All(g.states))
				}
			}
			edition = next
		}
	}
	return edition
}

// layAgain lays a part of a state's edition over tables that may have changed since asFiled.
func (o *overlay) layAgain(before, asFiled *Edition) (*Edition, []Fault) {
	var r faultLog
	edition := before.successor()
	for _, a := range o.amendments {
		edition.amend(a, &r)
	}
	for _, change := range o.classes {
		edition.changeClass(change, o.checkClass.withoutExamples(), &r)
	}
	for _, row := range o.setRows() {
		was, is := asFiled.Table(row.section, row.table), edition.Table(row.section, row.table)
		if r.count == 0 && was != nil && is != nil && !slices.EqualFunc(was.Columns, is.Columns, sameColumn) {
			r.add(row.place, "%s was written for the columns %s, and they are now %s",
				row, text.AllCited(was.columnTexts()), text.AllCited(is.columnTexts()))
		}
	}
	return edition, r.faults
}
