package document

import (
	"cmp"

	"loadline/rating"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// cancellation is the notice of a cancellation, or of the reinstatement that undoes one.
// An interest's copy has no amount, and names no other interest.
func (p Source) cancellation(r Request) (*Document, error) {
	e := p.Policy.entry(r.Entry)
	p, err := p.asOf(e.Entry, p.lastDayBefore(e))
	if err != nil {
		return nil, err
	}
	title, label := "Notice of cancellation", "Coverage ends"
	if e.reinstates() {
		title, label = "Notice of reinstatement", "Reinstated from"
	}
	var figures layout.Facts
	figures.Add("Issued", e.issued())
	figures.Add("Policy term", p.term())
	figures = append(figures, layout.Fact{Label: label, Value: p.timed(e.On.InWords()), Strong: true})

	d := p.startPolicy(title, e)
	d.Add(p.voidedBanner(e)...)
	if r.Interest != "" {
		d.Add(p.interestsCopy(e, figures, p.interestsNamed(r.Interest))...)
		return d, nil
	}
	d.Add(layout.Particulars{Parties: p.parties(), Figures: append(figures, e.due())}, p.coverageEnds(e)+p.premiumReturned(e))
	d.Add(whoAndWhy(e)...)
	d.Add(amountDue(e)...)
	if !e.reinstates() {
		d.Add(p.reportsOwed()...)
	}
	d.Add(p.interests("Interests, each of which gets its own copy")...)
	d.Add(signatureBlock("Please keep this notice with the policy."))
	d.Add(workedOut(e)...)
	return d, nil
}

// lastDayBefore is the day whose interests are told of a cancellation.
func (p Source) lastDayBefore(e *Entry) text.Date { return max(p.Result.Effective, e.On.AddDays(-1)) }

func (p Source) interestsCopy(e *Entry, figures layout.Facts, interests []rating.Interest) []layout.Block {
	why := layout.Paragraph(" You have this notice because the policy names you for payment of a loss.")
	if !e.reinstates() {
		why += " Its protection of your interest ends at the same time."
	}
	parties := p.partiesFor("Notice to", interests[0])
	blocks := []layout.Block{layout.Particulars{Parties: parties, Figures: figures}, p.coverageEnds(e) + why}
	blocks = append(blocks, whoAndWhy(e)...)
	blocks = append(blocks, p.interestsTable("Your interest", interests)...)
	return append(blocks, signatureBlock("Please keep this notice with your evidence of insurance."))
}

func (p Source) coverageEnds(e *Entry) layout.Paragraph {
	switch {
	case e.reinstates():
		return layout.Paragraph("The cancellation of " + e.On.InWords() +
			" is withdrawn. The policy is in force as if it had never been cancelled, with no lapse.")
	case e.On == p.Result.Effective:
		return "This policy is cancelled flat, from its start, and has given no coverage."
	}
	return "This policy is cancelled, and insures no loss that happens from the day and time above."
}

func (p Source) premiumReturned(e *Entry) layout.Paragraph {
	const proRata = " Premium for the rest of the term is returned pro rata."
	switch {
	case e.reinstates():
		return ""
	case e.On == p.Result.Effective:
		return " All of its premium is returned."
	case len(p.periods) > 0:
		return proRata + " The values reported are settled against the deposit."
	}
	return proRata
}

func whoAndWhy(e *Entry) []layout.Block {
	const notRecorded = "Not recorded"
	var facts layout.Facts
	switch {
	case e.reinstates():
		return nil
	case e.NoticeSent != "":
		facts.Add("Cancelled by", e.AskedBy)
		facts.Add("Notice sent", e.NoticeSent.InWords()+", "+text.Counted(e.NoticeSent.DaysUntil(e.On), "day")+" before coverage ends")
	default:
		facts.Add("Asked for by", cmp.Or(e.AskedBy, notRecorded))
	}
	facts.Add("Reason", cmp.Or(e.Reason, notRecorded))
	return []layout.Block{facts}
}

func (p Source) reportsOwed() []layout.Block {
	var owed layout.NumberedList
	for _, period := range p.periods {
		if period.Owed {
			owed = append(owed, rating.ForCustomer(period.Name)+": "+period.String())
		}
	}
	if len(owed) == 0 {
		return nil
	}
	return []layout.Block{layout.Heading("Reports still owed"),
		layout.Paragraph("Please send the values for these periods. The premium is adjusted again as each comes in."), owed}
}

// Copies lists the interests' copies of a notice. Any other document has none.
func (p Source) Copies(notice Request) (copies []Request) {
	if notice.Kind != Cancellation {
		return nil
	}
	named, _ := p.toNotify(notice.Entry) // A policy that cannot be read says so in the notice itself.
	for _, each := range named {
		copies = append(copies, Request{Kind: Cancellation, Entry: notice.Entry, Interest: each.name})
	}
	return copies
}

func (p Source) toNotify(entry int) ([]namedInterest, error) {
	return p.namedOn(entry, p.lastDayBefore(p.Policy.entry(entry)))
}

func (p Source) chooseCopy(r Request) (Request, error) {
	named, err := p.toNotify(r.Entry)
	if err != nil {
		return r, err
	}
	chosen, err := p.findInterest(named, r)
	r.Interest = chosen.name
	return r, err
}
