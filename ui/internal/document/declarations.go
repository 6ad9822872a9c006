package document

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/policy"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// declarations give the policy as of a day (Rules 1.A and 1.B). Those of a renewal are its renewal certificate (1.B.4).
func (p Source) declarations(r Request) (*Document, error) {
	p, err := p.asOf(len(p.Policy.Entries), r.On)
	if err != nil {
		return nil, err
	}
	var inEffect, later []*Entry
	for i := range p.Policy.Entries {
		e := &p.Policy.Entries[i]
		if i == 0 || e.On <= r.On || e.Kind == policy.EntryExtend || e.VoidsKind == policy.EntryExtend {
			inEffect = append(inEffect, e)
		} else if e.Kind == policy.EntryChange && p.Policy.voidedBy(e.Entry) == 0 {
			later = append(later, e)
		}
	}
	title, opening := "Inland marine declarations",
		"In return for the premium, we insure the property described here on the terms of this policy."
	if p.Renews != "" {
		title = "Renewal certificate and declarations"
		opening = "In return for the premium, policy " + p.Renews +
			" is renewed for the term above. The renewal is on the rules, rates, " +
			"forms and endorsements that apply at its start, and these declarations replace the earlier ones."
	}
	var figures layout.Facts
	figures.Add("Policy term", p.timedTerm())
	figures.Add("Renewal of", p.Renews)
	figures.Add("Written as", p.assembly())
	figures.Add("State", p.Result.Terms.State)
	figures = append(figures, layout.Fact{Label: "As of", Value: r.On.InWords(), Strong: true})

	d, o := p.startPolicy(title, inEffect[len(inEffect)-1]), p.offers()[:1]
	d.Add(p.cancelledBanner()...)
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures}, layout.Paragraph(opening))
	if len(later) > 0 {
		first := slices.MinFunc(later, func(a, b *Entry) int { return cmp.Compare(a.On, b.On) })
		d.Add(layout.Paragraph("Changes from " + first.On.InWords() + " on (" + strings.ToLower(p.Policy.titleOf(first)) +
			") are not in these declarations."))
	}
	d.Add(coverageBlocks(o[0].coverages)...)
	d.Add(scheduleOfForms(o[0].coverages)...)
	d.Add(p.reportingTerms()...)
	d.Add(p.interests(interestsTitle)...)
	d.Add(layout.Heading("Premium"), p.chargesTable(inEffect))
	if p.packaged() {
		d.Add(layout.Paragraph("The premium is paid under the payment plan of the policy that this coverage is attached to.")) // Rule 1.A.2
	}
	d.Add(p.terrorismAnswer(sumOf(inEffect).Terrorism)...)
	d.Add(layout.Heading("Parts of this policy"), p.policyParts(o[0], inEffect))
	d.Add(signatureBlock("These declarations and the parts listed above make up the inland marine insurance of this policy."))
	d.Add(schedules(o)...)
	return d, nil
}

func (p Source) packaged() bool { return p.quoteText("package") == "true" }

func (p Source) assembly() string {
	if p.packaged() {
		return "Part of a package"
	}
	return "Monoline"
}

// policyParts assembles the policy in the order of Rule 1.A.1.
func (p Source) policyParts(o offer, entries []*Entry) layout.NumberedList {
	parts := layout.NumberedList{"These declarations, with any schedules"}
	add := func(part string) {
		if !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	if p.packaged() {
		add("Common Policy Conditions, or the like provisions of the package's other forms")
	} else {
		add("Common Policy Conditions")
	}
	for _, c := range o.coverages {
		if !c.NamesItsForm() {
			add("Coverage form: " + rating.ForCustomer(c.Name))
		}
	}
	if hasForms(o.coverages) {
		add("Each form in the schedule of forms")
	}
	for _, interest := range rating.InterestsOf(p.Quote) {
		add(interest.Clause + " clause")
	}
	endorsements := slices.DeleteFunc(slices.Clone(entries), func(e *Entry) bool { return !e.endorses() || e.reinstates() })
	switch n := len(endorsements); n {
	case 0:
	case 1:
		add("The endorsement listed under Premium")
	default:
		add("The " + text.Counted(n, "endorsement") + " listed under Premium")
	}
	if p.packaged() {
		add("State amendatory endorsements" + prefixed(" for ", p.Result.Terms.State))
	}
	return parts
}
