package document

import (
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

// terrorismOffer is the offer that the Terrorism Risk Insurance Act requires, with a place to answer it.
// A revision that was saved without a bill made no offer.
func (p Source) terrorismOffer() []layout.Block {
	options := p.options()
	if !slices.ContainsFunc(options, func(r *rating.Result) bool { return r.Bill != nil }) {
		return nil
	}
	premiums := amountsTable()
	for n, option := range options {
		label := terrorismLine
		if len(options) > 1 {
			label += ", " + strings.ToLower(quote.OptionName(n, ""))
		}
		if option.Bill != nil {
			premiums.Add(layout.PlainRow, 0, label, text.Dollars(option.Bill.TerrorismOffered))
		}
	}
	standing := "It is not in the amounts above. If you accept, it is added to them, with any tax on it."
	switch p.Result.Terms.Terrorism {
	case "accepted":
		standing = "We have your answer as accepted, so this premium is in the amounts above. Please confirm it."
	case "rejected":
		standing = "We have your answer as rejected, so this premium is not charged. Please confirm it."
	}
	offer := append(layout.Together{layout.Heading("Offer of terrorism coverage")}, p.terrorismTerms()...)
	return []layout.Block{append(offer, premiums, layout.Paragraph(standing),
		layout.Checkboxes{"I accept coverage for certified acts of terrorism, at the premium shown.",
			"I reject coverage for certified acts of terrorism."},
		layout.Blanks{"Signature for the insured", "Name in print", "Date"})}
}

// terrorismAnswer says on a policy what came of the offer.
func (p Source) terrorismAnswer(premium int64) []layout.Block {
	words := "Coverage for certified acts of terrorism has not been accepted, and nothing is charged for it."
	switch p.Result.Terms.Terrorism {
	case "accepted":
		accepted := layout.Paragraph("Coverage for certified acts of terrorism was accepted. The premium for it is " +
			text.Dollars(premium) + ".")
		// The Act wants its terms disclosed at the purchase as well as at the offer.
		return append([]layout.Block{layout.Heading("Terrorism"), accepted}, p.terrorismTerms()...)
	case "rejected":
		words = "Coverage for certified acts of terrorism was offered and rejected, and nothing is charged for it."
	}
	return append([]layout.Block{layout.Heading("Terrorism"), layout.Paragraph(words)}, p.pastTerrorismProgram()...)
}

// terrorismTerms is the company's wording of the Act's terms, and then how long the program lasts.
func (p Source) terrorismTerms() []layout.Block {
	lasts := p.pastTerrorismProgram()
	if lasts == nil {
		lasts = []layout.Block{layout.Paragraph("The federal program runs to " + text.Date(p.Settings.TerrorismEnds).InWords() + ".")}
	}
	return append(paragraphs(p.Settings.TerrorismOffer), lasts...)
}

// pastTerrorismProgram says so when the term outlasts the federal program. The day of expiration is not a day of the term.
func (p Source) pastTerrorismProgram() []layout.Block {
	ends := text.Date(p.Settings.TerrorismEnds)
	if p.Result.Expiration <= ends.AddDays(1) {
		return nil
	}
	term := "this term runs past that day"
	if p.Result.Effective > ends {
		term = "this term starts after that day"
	}
	return []layout.Block{layout.Paragraph("The federal terrorism program's last day is " + ends.InWords() + ", and " + term + ". " +
		"Unless the program is extended, no later act can be certified, and the government pays no part of a loss from one.")}
}
