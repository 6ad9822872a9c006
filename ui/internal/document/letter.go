package document

import (
	"cmp"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store/index"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// letter is the offer to the broker. It takes from a result only what rating marked for
// the broker, so a field that a class gains later stays private until it is marked.
func (p Source) letter(Request) (*Document, error) {
	var marks []string
	var banners []layout.Block
	if !p.Final {
		marks = append(marks, "DRAFT")
		banners = append(banners, layout.Banner("DRAFT. Not an offer: these terms are not final and cannot be bound."))
	}
	if p.indication() {
		marks = append(marks, "Indication only")
		banners = append(banners, layout.Banner("The premium is an indication only, and may change before binding."))
	}
	title := "Inland marine quotation"
	if p.Renews != "" {
		title = "Inland marine renewal quotation"
	}
	d, offers := p.start(title, p.reference(), p.At, marks...), p.offers()
	d.Cover = p.letterCover()
	d.Add(banners...)
	d.Add(layout.Particulars{Parties: p.parties(), Figures: p.offerFigures()}, p.opening())
	if len(offers) > 1 {
		d.Add(comparison(offers)...)
		d.Add(layout.Paragraph("The options differ only as shown above. The first is set out in full below."))
	}
	d.Add(inFull(offers)...)
	d.Add(p.reportingTerms()...)
	d.Add(p.interests(interestsTitle)...)
	conditions := p.Quote.Conditions()
	d.Add(layout.UnderHeading("Conditions to bind", layout.NumberedList(conditions), len(conditions))...)
	d.Add(p.closing()...)
	d.Add(schedules(offers)...)
	d.Add(p.terrorismOffer()...)
	return d, nil
}

// letterCover is the text of the e-mail that carries the letter. Only a firm offer of one option states its premium there.
func (p Source) letterCover() string {
	const thanks = "Thank you for your submission. "
	insured := p.InsuredOrNumber()
	switch {
	case !p.Final:
		return thanks + "A draft of our terms for " + insured + " is attached. It is not yet an offer."
	case p.indication():
		return thanks + "Our indication for " + insured + " is attached."
	case len(p.options()) > 1:
		return thanks + "Our quotation for " + insured + " is attached, with " + text.Counted(len(p.options()), "option") + "."
	}
	return thanks + "Our quotation for " + insured + " is attached, at a premium of " + premiumOf(p.Result) + " for " + p.term() + "."
}

func (p Source) offerFigures() layout.Facts {
	var f layout.Facts
	f.Add("Date", dayOf(cmp.Or(p.Offered, p.At)))
	f.Add("Renewal of", p.Renews)
	f.Add("Term", cmp.Or(p.term(), "To be agreed"))
	f.Add("Valid until", p.validUntil())
	f.Add("State", p.Result.Terms.State)
	if bill := p.Result.Bill; bill != nil && !bill.CommissionPercent.IsZero() {
		f.Add("Commission", bill.CommissionPercent.String()+"%")
	}
	options := p.options()
	for n, option := range options {
		label := "Premium"
		if len(options) > 1 {
			label += ", " + strings.ToLower(quote.OptionName(n, ""))
		}
		premium := premiumOf(option)
		if len(compare.CoverDifferences(options[0], option)) > 0 {
			premium += ", for different cover"
		}
		f = append(f, layout.Fact{Label: label, Value: premium, Strong: true})
	}
	bill := billOf(p.Result)
	if len(options) == 1 && hasMoreThanPremium(bill) {
		f = append(f, layout.Fact{Label: "Total to pay", Value: cents(bill.Total), Strong: true})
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
	return index.OfferEnds(cmp.Or(p.Offered, p.At), days, p.Result.Effective, p.Result.Expiration).InWords()
}

const notPriced = "Not yet priced"

func premiumOf(r *rating.Result) string {
	if !r.Priced() {
		return notPriced
	}
	return text.Dollars(r.Premium)
}

func (p Source) opening() layout.Paragraph {
	thanks := layout.Paragraph("Thank you for your submission. ")
	if p.Renews != "" {
		thanks = layout.Paragraph("This is for the renewal of policy " + p.Renews + ". ")
	}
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

func (p Source) closing() []layout.Block {
	text := "This letter is not a binder: nothing is insured until we confirm it in writing, and the policy's own wording governs."
	if p.Final && p.Result.Priced() && !p.indication() {
		ask := "To bind, please send us your written order"
		if len(p.Result.Options) > 0 {
			ask += ", naming the option"
		}
		if p.Result.Bill != nil {
			ask += ", with the offer of terrorism coverage on the last page signed for the insured"
		}
		text = ask + ". " + text
	}
	if p.Result.Effective != "" {
		text += " The term starts and ends at " + p.Settings.PolicyTime + "."
	}
	blocks := append([]layout.Block{layout.Heading("General terms"), layout.Paragraph(text)}, paragraphs(p.Settings.StandingText)...)
	if signature := p.Signature(); signature != "" {
		// A signature is never alone on a page.
		blocks[len(blocks)-1] = layout.Together{blocks[len(blocks)-1], layout.Paragraph("Sincerely,\n" + signature)}
	}
	return blocks
}
