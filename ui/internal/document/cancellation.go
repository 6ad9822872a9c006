package document

import (
	"cmp"
	"strconv"
)

// cancellation is the notice of a cancellation, or of the reinstatement that undoes one.
func (p Source) cancellation(r Request) (*Document, error) {
	e := p.Policy.entry(r.Entry)
	// The interests to tell are those of the last day covered.
	p, err := p.asOf(e.Entry, max(p.Result.Effective, e.On.AddDays(-1)))
	if err != nil {
		return nil, err
	}
	var figures facts
	figures.add("Issued", e.issued())
	figures.add("Policy term", p.term())
	title, label, opening := "Notice of cancellation", "Coverage ends", "This policy is cancelled, and insures no loss that happens from the day and time above. "+
		"Premium for the rest of the term is returned pro rata."
	switch {
	case e.reinstates():
		title, label = "Notice of reinstatement", "Reinstated from"
		opening = "The cancellation of " + e.On.InWords() + " is withdrawn. The policy is in force as if it had never been cancelled, with no lapse."
	case e.On == p.Result.Effective:
		opening = "This policy is cancelled flat, from its start. It has given no coverage, and all that was charged for it is returned."
	case len(p.periods) > 0:
		opening += " The values reported are settled against the deposit."
	}
	figures = append(figures, fact{label: label, value: p.timed(e.On.InWords()), strong: true})
	figures.add("Ledger entry", strconv.Itoa(e.Entry))
	figures = append(figures, e.due())

	d := p.startPolicy(title, e)
	d.add(p.voidedBanner(e)...)
	d.add(particulars{p.parties(), figures}, paragraph(opening))
	if !e.reinstates() {
		d.add(facts{{label: "Asked for by", value: cmp.Or(e.AskedBy, notRecorded)}, {label: "Reason", value: cmp.Or(e.Reason, notRecorded)}})
	}
	d.add(amountDue(e)...)
	if !e.reinstates() {
		d.add(p.reportsOwed()...)
	}
	d.add(p.interests("Interests to notify")...)
	d.add(signed("Please keep this notice with the policy."))
	d.add(workedOut(e)...)
	return d, nil
}

const notRecorded = "Not recorded"

func (p Source) reportsOwed() []block {
	var owed points
	for _, period := range p.periods {
		if period.Owed {
			owed = append(owed, period.Name+": "+period.String())
		}
	}
	if len(owed) == 0 {
		return nil
	}
	return []block{heading("Reports still owed"), paragraph("Please send the values for these periods. The premium is adjusted again as each comes in."), owed}
}
