package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating/policy"
)

// endorsement tells the insured what a change, a report or a void did.
func (p Source) endorsement(r Request) (*Document, error) {
	e := p.Policy.entry(r.Entry)
	p, err := p.asOf(e.Entry, e.On)
	if err != nil {
		return nil, err
	}
	var figures facts
	figures.add("Issued", e.issued())
	figures.add("Policy term", p.term())
	figures.add("Takes effect", p.timed(e.On.InWords()))
	figures.add("Ledger entry", strconv.Itoa(e.Entry))
	figures = append(figures, e.due())

	d := p.startPolicy("Endorsement "+strconv.Itoa(p.Policy.endorsementNumber(e.Entry)), e)
	d.add(p.voidedBanner(e)...)
	changes := slices.Concat(itemChanges(e.Items), termChanges(e))
	d.add(particulars{p.parties(), figures}, p.purpose(e, len(changes) > 0))
	d.add(changes...)
	d.add(p.nowInFull(e)...)
	d.add(amountDue(e)...)
	d.add(signed("This endorsement is part of the policy. All of its other terms stay as they were."))
	d.add(workedOut(e)...)
	return d, nil
}

// nowInFull sets out what a line of before and after cannot: a coverage that is new, and the interests once they change.
func (p Source) nowInFull(e *Entry) []block {
	added := slices.DeleteFunc(p.offers()[0].coverages, func(c offered) bool {
		return !slices.ContainsFunc(e.Terms, func(t policy.TermChange) bool {
			return t.Label == "Coverage" && t.Before == "" && strings.HasPrefix(t.Coverage, c.Name)
		})
	})
	blocks := coverageBlocks(added)
	if slices.ContainsFunc(e.Items, isInterest) {
		blocks = append(blocks, p.interests("Interests, as they now stand")...)
	}
	return blocks
}

func isInterest(item policy.ItemChange) bool { return item.Noun == "interest" }

// purpose says what an endorsement does.
func (p Source) purpose(e *Entry, shown bool) paragraph {
	switch {
	case e.Kind == policy.EntryReport:
		return paragraph("We have recorded your report of values" + after(": ", oneLine(e.Text)) + ".")
	case e.Kind == policy.EntryExtend:
		return paragraph("The policy is extended, with no lapse and at the rates in force. It now expires on " +
			p.timed(p.Result.Expiration.InWords()) + ".")
	case e.reinstates():
		return "The cancellation is withdrawn, and the policy is reinstated with no lapse."
	case e.Voids > 0:
		undone := p.Policy.entry(e.Voids)
		return paragraph(p.Policy.titleOf(undone) + ", the " + lowered(undone.name()) + " of " + undone.On.InWords() +
			", is void. The policy stands as if it had never been made.")
	case e.Kind != policy.EntryChange:
		return "The premium is corrected as shown below."
	case !shown && len(e.Written) > 0:
		return "The policy is changed from the day above. Its declarations as of that day give it as changed."
	case !shown:
		return "The policy is endorsed from the day above. No item or term that it states is changed."
	}
	return "The policy is changed as follows, from the day above."
}

// itemChanges lists the rows that were added, removed or altered, as far as a broker may see them.
func itemChanges(items []policy.ItemChange) []block {
	t := table{title: "Items", columns: []column{
		{label: "Change"}, {label: "Item", wide: true}, {label: "Serial", fold: 1, prefix: "serial "},
		{label: "Before", right: true}, {label: "After", right: true},
	}}
	group, serials, valued := "", false, false
	for _, item := range items {
		if !item.Letter {
			continue
		}
		terms := shownTerms(item.Terms)
		if len(terms) == 0 && len(item.Terms) > 0 && item.Before == item.After {
			continue // Only its underwriting changed.
		}
		if name := cmp.Or(item.Coverage, wholePolicy); name != group {
			group = name
			t.add(groupRow, 0, name)
		}
		about := cmp.Or(oneLine(item.Description), item.Noun)
		if item.Coverage == "" && item.Description != "" {
			about += " (" + item.Noun + ")"
		}
		for _, term := range terms {
			if term.Before != item.Before || term.After != item.After {
				about += "\n" + term.Label + ": " + cmp.Or(term.Before, "none") + ", now " + cmp.Or(term.After, "none")
			}
		}
		t.add(plainRow, 0, item.Action, about, item.Serial, cmp.Or(item.Before, none), cmp.Or(item.After, none))
		serials, valued = serials || item.Serial != "", valued || item.Before+item.After != ""
	}
	if !valued {
		t = t.without(4).without(3)
	}
	if !serials {
		t = t.without(2)
	}
	return under(t.title, t, len(t.rows))
}

const wholePolicy = "The policy"

func shownTerms(terms []policy.TermChange) []policy.TermChange {
	return slices.DeleteFunc(slices.Clone(terms), func(term policy.TermChange) bool { return !term.Letter })
}

// termChanges sets each term that moved before and after.
func termChanges(e *Entry) []block {
	t := table{title: "Terms", columns: []column{{label: "Term", wide: true}, {label: "Before", right: true, wide: true}, {label: "After", right: true, wide: true}}}
	if e.Kind == policy.EntryReport || e.VoidsKind == policy.EntryReport {
		t.title, t.columns[0].label = "Values reported", ""
	}
	group := ""
	for _, term := range shownTerms(e.Terms) {
		if name := cmp.Or(term.Coverage, wholePolicy); name != group {
			group = name
			t.add(groupRow, 0, name)
		}
		t.add(plainRow, 1, term.Label, cmp.Or(term.Before, none), cmp.Or(term.After, none))
	}
	return under(t.title, t, len(t.rows))
}
