package document

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables/text"
)

// letter is the offer to the broker. It takes from a result only what rating marked for
// the broker, so a field that a class gains later stays private until it is marked.
func (p Source) letter(Request) (*Document, error) {
	var marks []string
	var banners []block
	if !p.Final {
		marks, banners = append(marks, "DRAFT"), append(banners, banner("DRAFT. Not an offer: these terms are not final and cannot be bound."))
	}
	if p.indication() {
		marks, banners = append(marks, "Indication only"), append(banners, banner("The premium is an indication only, and may change before binding."))
	}
	d, offers := p.start("Inland marine quotation", p.reference(), p.At, marks...), p.offers()
	d.add(banners...)
	d.add(particulars{p.parties(), p.offerFigures()}, p.opening())
	if len(offers) > 1 {
		d.add(comparison(offers)...)
		d.add(paragraph("The options differ only as shown above. The first is set out in full below."))
	}
	d.add(inFull(offers)...)
	d.add(p.reportingTerms()...)
	d.add(p.interests(interestsTitle)...)
	conditions := p.Quote.Conditions()
	d.add(under("Conditions to bind", points(conditions), len(conditions))...)
	d.add(p.closing()...)
	d.add(p.terrorismOffer()...)
	d.add(schedules(offers)...)
	return d, nil
}

func (p Source) offerFigures() facts {
	var f facts
	f.add("Date", dayOf(cmp.Or(p.Offered, p.At)))
	f.add("Term", cmp.Or(p.term(), "To be agreed"))
	f.add("Valid until", p.validUntil())
	f.add("State", p.Result.Terms.State)
	if bill := p.Result.Bill; bill != nil && !bill.CommissionPercent.IsZero() {
		f.add("Commission", bill.CommissionPercent.String()+"%")
	}
	options := p.options()
	for n, option := range options {
		label := "Premium"
		if len(options) > 1 {
			label += ", " + strings.ToLower(quote.OptionName(n, ""))
		}
		f = append(f, fact{label: label, value: premiumOf(option), strong: true})
	}
	if bill := billOf(p.Result); len(options) == 1 && beyondPremium(bill) {
		f = append(f, fact{label: "Total to pay", value: cents(bill.Total), strong: true})
	}
	return f
}

func (p Source) validUntil() string {
	days := p.Settings.ValidDays
	switch {
	case days <= 0:
		return ""
	case p.At.IsZero():
		return text.Counted(days, "day") + " after it is issued"
	}
	return store.OfferEnds(cmp.Or(p.Offered, p.At), days, p.Result.Effective, p.Result.Expiration).InWords()
}

const notPriced = "Not yet priced"

func premiumOf(r *rating.Result) string {
	if !r.Priced() {
		return notPriced
	}
	return text.Dollars(r.Premium)
}

func (p Source) opening() paragraph {
	const thanks = "Thank you for your submission. "
	switch {
	case !slices.ContainsFunc(p.options(), (*rating.Result).Priced):
		return thanks + "We have not yet been able to price it. These are the particulars that we have so far."
	case !p.Final:
		return thanks + "These are the terms that we have in mind."
	case p.indication():
		return thanks + "We are pleased to indicate the following terms."
	}
	return thanks + "We are pleased to quote the following terms."
}

// listed splits what was typed with semicolons or on separate lines.
func listed(text string) (list points) {
	for point := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ';' || r == '\n' }) {
		if point = oneLine(point); point != "" {
			list = append(list, point)
		}
	}
	return list
}

func (p Source) closing() []block {
	text := "This letter is not a binder: nothing is insured until we confirm it in writing, and the policy's own wording governs."
	if p.Final && p.Result.Priced() && !p.indication() {
		ask := "To bind, please send us your written order"
		if len(p.Result.Options) > 0 {
			ask += ", naming the option"
		}
		text = ask + ". " + text
	}
	if p.Result.Effective != "" {
		text += " The term starts and ends at " + p.Settings.PolicyTime + "."
	}
	blocks := append([]block{heading("General terms"), paragraph(text)}, paragraphs(p.Settings.StandingText)...)
	underwriter := oneLine(cmp.Or(p.said("underwriter"), p.Settings.Underwriter))
	if signature := joined("\n", underwriter, oneLine(p.Settings.Company)); signature != "" {
		// A signature is never alone on a page.
		blocks[len(blocks)-1] = together{blocks[len(blocks)-1], paragraph("Sincerely,\n" + signature)}
	}
	return blocks
}
