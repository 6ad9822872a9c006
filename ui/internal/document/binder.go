package document

import (
	"strings"

	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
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

	var figures layout.Facts
	figures.Add("Issued", bound.issued())
	figures.Add("Quote", p.Number)
	figures.Add("Renewal of", p.Renews)
	figures.Add("Policy term", p.timedTerm())
	figures = append(figures, layout.Fact{Label: "Binder ends", Value: ends, Strong: true})

	d, o := p.startPolicy("Binder of insurance", bound), p.offers()[:1]
	d.Add(p.cancelledBanner()...)
	forms := "on the forms that are listed for it. "
	if !allNameTheirForms(o[0].coverages) {
		forms = "on our coverage form for it, which comes with the policy. "
	}
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures},
		layout.Paragraph("We have bound the inland marine insurance set out below, "+forms+
			"This binder is proof of that until we issue the policy, which replaces it, or until "+p.timed(ends)+", whichever is first."))
	if p.Policy.endorsementNumber(len(p.Policy.Entries)) > 0 {
		d.Add(layout.Paragraph("These are the terms as bound. The policy has been endorsed since; its declarations give it as it stands."))
	}
	d.Add(coverageBlocks(o[0].coverages)...)
	d.Add(scheduleOfForms(o[0].coverages)...)
	d.Add(p.reportingTerms()...)
	d.Add(p.interests(interestsTitle)...)
	d.Add(layout.Heading("Premium"), p.chargesTable([]*Entry{bound}))
	d.Add(p.terrorismAnswer(bound.Bill.Terrorism)...)
	d.Add(p.openConditions()...)
	d.Add(signatureBlock("The policy's own wording governs. This binder may be cancelled as the policy may be."))
	d.Add(schedules(o)...)
	return d, nil
}

// openConditions are those that were not met at binding.
func (p Source) openConditions() []layout.Block {
	var open layout.NumberedList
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
		return []layout.Block{layout.Heading(title), layout.Paragraph("None: every condition to bind was met.")}
	}
	return layout.UnderHeading(title, open, len(open))
}

// chargesTable is what some entries, the binding first, have billed in all.
func (p Source) chargesTable(entries []*Entry) layout.Table {
	if len(entries) == 1 && entries[0].Due == p.Result.Premium {
		return premiumTable(p.Result, &entries[0].Bill)
	}
	t := amountsTable()
	t.Title = "Premium"
	t.Add(layout.PlainRow, 0, "Premium at binding", text.Dollars(entries[0].Due))
	for _, e := range entries[1:] {
		label := p.Policy.titleOf(e) + ", " + e.On.InWords()
		if e.Voids > 0 && !e.reinstates() {
			label += ", which voids " + strings.ToLower(p.Policy.titleOf(p.Policy.entry(e.Voids)))
		}
		t.Add(layout.PlainRow, 0, label, text.Dollars(e.Due))
	}
	addBills(&t, "Total premium", sumOf(entries))
	return t
}
