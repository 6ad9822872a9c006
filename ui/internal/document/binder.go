package document

import (
	"loadline/tables/text"
)

// binder is proof of the policy as it was bound, until the policy itself is issued.
func (p Source) binder(Request) (*Document, error) {
	bound := p.Policy.entry(1)
	p, err := p.asOf(1, bound.On)
	if err != nil {
		return nil, err
	}
	// A binding that is dated back still gets its full days.
	from := p.Result.Effective
	if !bound.At.IsZero() {
		from = max(from, text.DateOf(bound.At))
	}
	ends := min(from.AddDays(p.Settings.BinderDays), p.Result.Expiration).InWords()

	var figures facts
	figures.add("Issued", bound.issued())
	figures.add("Quote", p.Number)
	figures.add("Renewal of", p.Policy.Renews)
	figures.add("Policy term", p.timedTerm())
	figures = append(figures, fact{label: "Binder ends", value: ends, strong: true})

	d, o := p.startPolicy("Binder of insurance", bound), p.offers()[:1]
	d.add(p.cancelledBanner()...)
	d.add(particulars{p.parties(), figures}, paragraph("We have bound the inland marine insurance set out below, on the terms of our usual policy for it. "+
		"This binder is proof of that until we issue the policy, which replaces it, or until "+p.timed(ends)+", whichever is first."))
	if p.Policy.endorsementNumber(len(p.Policy.Entries)) > 0 {
		d.add(paragraph("These are the terms as bound. The policy has been endorsed since; its declarations give it as it stands."))
	}
	d.add(coverageBlocks(o[0].coverages)...)
	d.add(p.reportingTerms()...)
	d.add(p.interests(interestsTitle)...)
	d.add(heading("Premium"), p.charged([]*Entry{bound}))
	d.add(p.terrorismAnswer(bound.Bill.Terrorism)...)
	d.add(p.openConditions()...)
	d.add(signed("The policy's own wording governs. This binder may be cancelled as the policy may be."))
	d.add(schedules(o)...)
	return d, nil
}

// openConditions are those that were not met at binding.
func (p Source) openConditions() []block {
	var open points
	for _, condition := range p.Policy.Conditions {
		switch {
		case condition.Met:
		case condition.Waived:
			open = append(open, condition.Text+" (not met; waived for binding)")
		default:
			open = append(open, condition.Text)
		}
	}
	const title = "Conditions still open"
	if len(open) == 0 && len(p.Policy.Conditions) > 0 {
		return []block{heading(title), paragraph("None: every condition to bind was met.")}
	}
	return under(title, open, len(open))
}

// charged is what some entries, the binding first, have billed in all.
func (p Source) charged(entries []*Entry) table {
	if len(entries) == 1 && entries[0].Due == p.Result.Premium {
		return premiumTable(p.Result, &entries[0].Bill)
	}
	t := amounts()
	t.title = "Premium"
	t.add(plainRow, 0, "Premium at binding", text.Dollars(entries[0].Due))
	for _, e := range entries[1:] {
		label := p.Policy.titleOf(e) + ", " + e.On.InWords()
		if e.Voids > 0 && !e.reinstates() {
			label += ", which voids " + lowered(p.Policy.titleOf(p.Policy.entry(e.Voids)))
		}
		t.add(plainRow, 0, label, text.Dollars(e.Due))
	}
	t.addBills("Total premium", sumOf(entries))
	return t
}
