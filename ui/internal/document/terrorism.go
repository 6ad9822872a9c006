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
// It is a page of its own, which the insured can be given without the producer's commission.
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
	standing := "It is not in the amounts quoted. If you accept, it is added to them, with any tax on it."
	switch p.Result.Terms.Terrorism {
	case "accepted":
		standing = "We have your answer as accepted, so this premium is in the amounts quoted. Please confirm it."
	case "rejected":
		standing = "We have your answer as rejected, so this premium is not charged. Please confirm it."
	}
	var about layout.Facts
	about.Add("From", layout.OneLine(p.Settings.Company))
	about.Add("Insured", layout.OneLine(p.quoteText("insured")))
	about.Add("Quotation", p.reference())
	about.Add("Term", p.term())
	offer := append([]layout.Block{layout.PageBreak{}, layout.Section("Offer of terrorism coverage"), about}, p.terrorismTerms()...)
	return append(offer, layout.Together{premiums, layout.Paragraph(standing),
		layout.Checkboxes{"I accept coverage for certified acts of terrorism, at the premium shown.",
			"I reject coverage for certified acts of terrorism."},
		layout.Blanks{"Signature for the insured", "Name in print", "Date"}})
}

// terrorismAnswer says on a policy what came of the offer.
func (p Source) terrorismAnswer(premium int64) []layout.Block {
	if p.Result.Terms.Terrorism != "accepted" {
		without := p.withoutTerrorism() + " Nothing is charged for it."
		return append([]layout.Block{layout.Heading("Terrorism"), without}, p.pastTerrorismProgram()...)
	}
	accepted := layout.Paragraph("Coverage for certified acts of terrorism was accepted. The premium for it is " +
		text.Dollars(premium) + ".")
	// The Act wants its terms disclosed at the purchase as well as at the offer.
	return append([]layout.Block{layout.Heading("Terrorism"), accepted}, p.terrorismTerms()...)
}

// terrorismTerms is the company's wording of the Act's terms, and then how long the program lasts.
func (p Source) terrorismTerms() []layout.Block {
	lasts := p.pastTerrorismProgram()
	if lasts == nil {
		lasts = []layout.Block{layout.Paragraph("The federal program runs to " + text.Date(p.Settings.TerrorismEnds).InWords() + ".")}
	}
	return append(paragraphs(p.Settings.TerrorismOffer), lasts...)
}

// pastTerrorismProgram says so when the term outlasts the federal program.
func (p Source) pastTerrorismProgram() []layout.Block {
	return p.pastProgram("this term", p.Result.Effective)
}

// pastProgram says so when the days from one to the expiration outlast the federal program. The day of expiration is not among them.
func (p Source) pastProgram(days string, from text.Date) []layout.Block {
	ends := text.Date(p.Settings.TerrorismEnds)
	if p.Result.Expiration <= ends.AddDays(1) {
		return nil
	}
	how := " runs past that day. "
	if from > ends {
		how = " starts after that day. "
	}
	return []layout.Block{layout.Paragraph("The federal terrorism program's last day is " + ends.InWords() + ", and " + days + how +
		"Unless the program is extended, no later act can be certified, and the government pays no part of a loss from one.")}
}

// terrorismExtended says what an extension does for terrorism coverage, on which the insured's answer stands.
func (p Source) terrorismExtended(e *Entry) []layout.Block {
	if p.Result.Terms.Terrorism != "accepted" {
		return []layout.Block{layout.Heading("Terrorism"), p.withoutTerrorism() + " The extension does not add it."}
	}
	continues := layout.Paragraph("Coverage for certified acts of terrorism was accepted, and is extended with the policy. " +
		"The premium for it for the added days is " + text.Dollars(e.Bill.Terrorism) + ".")
	return append([]layout.Block{layout.Heading("Terrorism"), continues}, p.pastProgram("the extension", e.On)...)
}

// terrorismStanding tells a lender whether the policy has terrorism coverage, with no amount.
func (p Source) terrorismStanding() []layout.Block {
	if p.Result.Terms.Terrorism != "accepted" {
		return []layout.Block{layout.Heading("Terrorism"), p.withoutTerrorism()}
	}
	included := layout.Paragraph("The policy includes coverage for certified acts of terrorism.")
	return append([]layout.Block{layout.Heading("Terrorism"), included}, p.pastTerrorismProgram()...)
}

func (p Source) withoutTerrorism() layout.Paragraph {
	if p.Result.Terms.Terrorism == "rejected" {
		return "Coverage for certified acts of terrorism was offered and rejected."
	}
	return "Coverage for certified acts of terrorism has not been accepted."
}
