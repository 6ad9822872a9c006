package document

import (
	"cmp"
	"slices"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/ui/internal/document/layout"
)

// The blocks that several of a policy's papers share.

// startPolicy opens a document that an entry gave rise to, and is dated by it.
func (p Source) startPolicy(title string, e *Entry) *Document {
	return p.start(title, "Policy "+p.policyNumber(), e.At, title)
}

func (p Source) parties() layout.Facts {
	var f layout.Facts
	f.Add("Insured", joinFilled("\n", cmp.Or(layout.OneLine(p.quoteText("insured")), "To be named"), p.quoteText("address")))
	f.Add("Producer", layout.OneLine(p.quoteText("producer")))
	return f
}

// partiesFor is parties for a paper that is addressed to an interest.
func (p Source) partiesFor(label string, interest rating.Interest) layout.Facts {
	return append(layout.Facts{{Label: label, Value: joinFilled("\n", interest.Name, interest.Address)}}, p.parties()...)
}

// timed gives a day with its time, as Rule 1.B.1 wants of the policy's start and end.
func (p Source) timed(days string) string { return days + ", at " + p.Settings.PolicyTime }

func (p Source) term() string { return term(p.Result.Effective, p.Result.Expiration) }

func (p Source) timedTerm() string { return p.term() + ", both at " + p.Settings.PolicyTime }

// cancelledBanner keeps a document of a cancelled policy from passing for proof that it is in force.
func (p Source) cancelledBanner() []layout.Block {
	if e := p.Policy.cancellation(); e != nil {
		return []layout.Block{layout.Banner("CANCELLED. Coverage under this policy ends on " + e.On.InWords() + ".")}
	}
	return nil
}

func (p Source) voidedBanner(e *Entry) []layout.Block {
	by := p.Policy.voidedBy(e.Entry)
	switch {
	case by == 0:
		return nil
	case e.Kind == policy.EntryCancel:
		return []layout.Block{layout.Banner("VOID. The policy has since been reinstated, with no lapse.")}
	}
	return []layout.Block{layout.Banner("VOID. " + p.Policy.titleOf(p.Policy.entry(by)) + " has since undone this.")}
}

// coverageBlocks sets out each coverage of a policy. The premiums are left to the bill.
func coverageBlocks(coverages []offeredCoverage) (blocks []layout.Block) {
	for _, c := range coverages {
		terms := slices.Clone(c.terms)
		if len(c.ItemRates) > 0 {
			terms = append(terms, layout.Fact{Label: "Item rates", Value: "A year, per $100, also for items added later"})
		}
		for _, rate := range c.ItemRates {
			terms = append(terms, layout.Fact{Label: rate.Label, Value: rate.Value, Depth: 1})
		}
		blocks = append(blocks, layout.Heading(c.title), terms)
	}
	return blocks
}

// signatureBlock closes a document with its last words, and a place for the company to sign.
func signatureBlock(closing string) layout.Block {
	return layout.Together{layout.Paragraph(closing), layout.Blanks{"Authorized representative", "Date"}}
}
