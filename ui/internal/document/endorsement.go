package document

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/ui/internal/document/layout"
)

// endorsement tells the insured what a change, an extension, a report or a void did.
func (p Source) endorsement(r Request) (*Document, error) {
	e := p.Policy.entry(r.Entry)
	p, err := p.asOf(e.Entry, e.On)
	if err != nil {
		return nil, err
	}
	var figures layout.Facts
	figures.Add("Issued", e.issued())
	figures.Add("Policy term", p.term())
	figures.Add("Takes effect", p.timed(e.On.InWords()))
	figures = append(figures, e.due())

	d := p.startPolicy("Endorsement "+strconv.Itoa(p.Policy.endorsementNumber(e.Entry)), e)
	d.Add(p.voidedBanner(e)...)
	changes := slices.Concat(itemChanges(e.Items), termChanges(e))
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures}, p.purpose(e, len(changes) > 0))
	d.Add(changes...)
	d.Add(interestsTouched(e)...)
	d.Add(p.nowInFull(e)...)
	if e.Kind == policy.EntryExtend {
		d.Add(p.terrorismExtended(e)...)
	}
	d.Add(amountDue(e)...)
	d.Add(signatureBlock("This endorsement is part of the policy. All of its other terms stay as they were."))
	d.Add(workedOut(e)...)
	return d, nil
}

// nowInFull sets out what a line of before and after cannot: a coverage that is new, and the interests once they change.
func (p Source) nowInFull(e *Entry) []layout.Block {
	added := slices.DeleteFunc(p.offers()[0].coverages, func(c offeredCoverage) bool {
		return !slices.ContainsFunc(e.Terms, func(t policy.TermChange) bool {
			return t.Label == "Coverage" && t.Before == "" && strings.HasPrefix(t.Coverage, c.Name)
		})
	})
	blocks := append(coverageBlocks(added), scheduleOfForms(added)...)
	if slices.ContainsFunc(e.Items, isInterest) {
		blocks = append(blocks, p.interests("Interests, as they now stand")...)
	}
	return blocks
}

// purpose says what an endorsement does.
func (p Source) purpose(e *Entry, shown bool) layout.Paragraph {
	switch {
	case e.Kind == policy.EntryReport:
		return layout.Paragraph("We have recorded your report of values" + prefixed(": ", layout.OneLine(e.Text)) + ".")
	case e.Kind == policy.EntryExtend:
		return layout.Paragraph("The policy is extended, with no lapse and at the rates in force. It now expires on " +
			p.timed(p.Result.Expiration.InWords()) + ".")
	case e.reinstates():
		return "The cancellation is withdrawn, and the policy is reinstated with no lapse."
	case e.VoidsKind == policy.EntryExtend:
		return layout.Paragraph(p.Policy.titleOf(p.Policy.entry(e.Voids)) + ", which extended the policy, is void. The policy expires on " +
			p.timed(p.Result.Expiration.InWords()) + ".")
	case e.Voids > 0:
		undone := p.Policy.entry(e.Voids)
		return layout.Paragraph(p.Policy.titleOf(undone) + ", the " + strings.ToLower(undone.name()) + " of " + undone.On.InWords() +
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
func itemChanges(items []policy.ItemChange) []layout.Block {
	t := layout.Table{Title: "Items", Columns: []layout.Column{
		{Label: "Change"}, {Label: "No.", Right: true}, {Label: "Item", Wide: true}, {Label: "Serial", Fold: 1, Prefix: "serial "},
		{Label: "Before", Right: true}, {Label: "After", Right: true},
	}}
	group := ""
	for _, item := range items {
		if !item.Letter {
			continue
		}
		terms := shownTerms(item.Terms)
		if len(terms) == 0 && len(item.Terms) > 0 && item.Before == item.After {
			continue // Only its underwriting changed.
		}
		if name := cmp.Or(rating.ForCustomer(item.Coverage), wholePolicy); name != group {
			group = name
			t.Add(layout.GroupRow, 0, name)
		}
		about := cmp.Or(layout.OneLine(item.Description), item.Noun)
		if (item.Coverage == "" || item.Before+item.After == "") && item.Description != "" {
			about += " (" + item.Noun + ")"
		}
		for _, term := range terms {
			if term.Before != item.Before || term.After != item.After {
				about += "\n" + term.Label + ": " + cmp.Or(term.Before, "none") + ", now " + cmp.Or(term.After, "none")
			}
		}
		number := ""
		if item.Number > 0 {
			number = strconv.Itoa(item.Number)
		}
		t.Add(layout.PlainRow, 0, item.Action, number, about, item.Serial, cmp.Or(item.Before, none), cmp.Or(item.After, none))
	}
	const number, serial, before, after = 1, 3, 4, 5
	if isEmpty(t, before) && isEmpty(t, after) {
		t = t.Without(after).Without(before)
	}
	for _, column := range []int{serial, number} {
		if isEmpty(t, column) {
			t = t.Without(column)
		}
	}
	return layout.UnderHeading(t.Title, t, len(t.Rows))
}

func isEmpty(t layout.Table, column int) bool {
	return !slices.ContainsFunc(t.Rows, func(r layout.Row) bool {
		return column < len(r.Cells) && r.Cells[column] != "" && r.Cells[column] != none
	})
}

const wholePolicy = "The policy"

func shownTerms(terms []policy.TermChange) []policy.TermChange {
	return slices.DeleteFunc(slices.Clone(terms), func(term policy.TermChange) bool { return !term.Letter })
}

// termChanges sets each term that moved before and after.
func termChanges(e *Entry) []layout.Block {
	t := layout.Table{Title: "Terms", Columns: []layout.Column{
		{Label: "Term", Wide: true}, {Label: "Before", Right: true, Wide: true}, {Label: "After", Right: true, Wide: true},
	}}
	if e.Kind == policy.EntryReport || e.VoidsKind == policy.EntryReport {
		t.Title, t.Columns[0].Label = "Values reported", ""
	}
	group := ""
	for _, term := range shownTerms(e.Terms) {
		if name := cmp.Or(rating.ForCustomer(term.Coverage), wholePolicy); name != group {
			group = name
			t.Add(layout.GroupRow, 0, name)
		}
		t.Add(layout.PlainRow, 1, term.Label, cmp.Or(term.Before, none), cmp.Or(term.After, none))
	}
	return layout.UnderHeading(t.Title, t, len(t.Rows))
}
