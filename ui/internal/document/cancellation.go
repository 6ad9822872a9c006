package document

import (
	"cmp"
	"strconv"

	"loadline/ui/internal/document/layout"
)

// cancellation is the notice of a cancellation, or of the reinstatement that undoes one.
func (p Source) cancellation(r Request) (*Document, error) {
	e := p.Policy.entry(r.Entry)
	// The interests to tell are those of the last day covered.
	p, err := p.asOf(e.Entry, max(p.Result.Effective, e.On.AddDays(-1)))
	if err != nil {
		return nil, err
	}
	var figures layout.Facts
	figures.Add("Issued", e.issued())
	figures.Add("Policy term", p.term())
	title, label, opening := "Notice of cancellation", "Coverage ends",
		"This policy is cancelled, and insures no loss that happens from the day and time above. "+
			"Premium for the rest of the term is returned pro rata."
	switch {
	case e.reinstates():
		title, label = "Notice of reinstatement", "Reinstated from"
		opening = "The cancellation of " + e.On.InWords() +
			" is withdrawn. The policy is in force as if it had never been cancelled, with no lapse."
	case e.On == p.Result.Effective:
		opening = "This policy is cancelled flat, from its start. It has given no coverage, and all that was charged for it is returned."
	case len(p.periods) > 0:
		opening += " The values reported are settled against the deposit."
	}
	figures = append(figures, layout.Fact{Label: label, Value: p.timed(e.On.InWords()), Strong: true})
	figures.Add("Ledger entry", strconv.Itoa(e.Entry))
	figures = append(figures, e.due())

	d := p.startPolicy(title, e)
	d.Add(p.voidedBanner(e)...)
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures}, layout.Paragraph(opening))
	if !e.reinstates() {
		d.Add(layout.Facts{{Label: "Asked for by", Value: cmp.Or(e.AskedBy, notRecorded)},
			{Label: "Reason", Value: cmp.Or(e.Reason, notRecorded)}})
	}
	d.Add(amountDue(e)...)
	if !e.reinstates() {
		d.Add(p.reportsOwed()...)
	}
	d.Add(p.interests("Interests to notify")...)
	d.Add(signatureBlock("Please keep this notice with the policy."))
	d.Add(workedOut(e)...)
	return d, nil
}

const notRecorded = "Not recorded"

func (p Source) reportsOwed() []layout.Block {
	var owed layout.NumberedList
	for _, period := range p.periods {
		if period.Owed {
			owed = append(owed, period.Name+": "+period.String())
		}
	}
	if len(owed) == 0 {
		return nil
	}
	return []layout.Block{layout.Heading("Reports still owed"),
		layout.Paragraph("Please send the values for these periods. The premium is adjusted again as each comes in."), owed}
}
