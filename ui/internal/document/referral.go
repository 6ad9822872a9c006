package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/text"
	"loadline/ui/internal/document/layout"
)

func (p Source) needsApproval() bool { return p.Policy == nil && p.Result.OpenReferrals() > 0 }

// referral asks home office to approve a quote. It leads with the points to decide, and then gives what the decision rests on.
func (p Source) referral(Request) (*Document, error) {
	d := p.start("Referral for approval", p.reference(), p.At, "For home office")
	var figures layout.Facts
	figures.Add("Date", dayOf(p.At))
	figures.Add("Term", cmp.Or(p.term(), "To be agreed"))
	figures.Add("State", p.Result.Terms.State)
	figures.Add("Underwriter", p.underwriter())
	figures = append(figures, layout.Fact{Label: "Premium", Value: premiumOf(p.Result), Strong: true})
	d.Add(layout.Particulars{Parties: p.parties(), Figures: figures})

	points := p.pointsToApprove()
	d.Add(layout.Heading("Points to approve"))
	if len(points) == 0 {
		d.Add(layout.Paragraph("No point needs an approval. The quote is sent for your opinion."))
	} else {
		d.Add(points)
	}
	d.Add(layout.Heading("The price"))
	d.Add(p.priceAgainstSuggestion()...)
	d.Add(layout.Heading("The losses"))
	d.Add(p.eachLoss()...)
	d.Add(p.lossRecord()...)
	d.Add(p.risk()...)
	if notes := p.quoteText("notes"); notes != "" {
		d.Add(layout.Heading("Notes for the file"), layout.Paragraph(notes))
	}
	d.Add(layout.Together{
		layout.Heading("Decision"),
		layout.Checkboxes{"Every point is approved, at these figures", "Approved in part, or on conditions", "Not approved"},
		layout.Blanks{"Conditions", "Name", "Date"},
	}, layout.SmallPrint("An approval lapses if the figures in its point change. This referral is not for the broker."))

	d.Cover = "The referral for " + p.InsuredOrNumber() + " is attached."
	if len(points) > 0 {
		d.Cover += " Please approve these points:\n"
	}
	for i, point := range points {
		d.Cover += fmt.Sprintf("\n%d. %s", i+1, point)
	}
	return d, nil
}

// pointsToApprove lists the referrals that no approval covers, in every option.
func (p Source) pointsToApprove() (points layout.NumberedList) {
	for _, finding := range p.Result.Checklist() {
		if finding.Subject != "" {
			points = append(points, layout.OneLine(finding.Message)+prefixed(". Rule ", finding.Rule))
		}
	}
	return points
}

// priceAgainstSuggestion sets each option's premium beside the manual's, and gives the figures that were chosen with their reasons.
func (p Source) priceAgainstSuggestion() (blocks []layout.Block) {
	options := p.options()
	for n, option := range options {
		if len(options) > 1 {
			blocks = append(blocks, layout.Caption(quote.OptionName(n, option.Name)))
		}
		var facts layout.Facts
		facts = append(facts, layout.Fact{Label: "Premium", Value: premiumStatus(option), Strong: true})
		alone := p.Quote.WithCoverages(p.Quote.CoveragesOf(n)...).WithoutOptions()
		suggested := compare.AtSuggestions(alone, p.request())
		if suggested.Priced() && option.Priced() {
			facts.Add("At the suggestions", text.Dollars(suggested.Premium)+"; "+differenceFrom(suggested.Premium, option.Premium))
		}
		if low, high, ok := compare.Span(alone, p.request()); ok && low < high {
			facts.Add("The manual's range", text.Dollars(low)+" to "+text.Dollars(high))
		}
		if price := option.Experience; price != nil {
			facts.Add("The losses point to", strings.Join(append([]string{text.Dollars(price.ForTerm)}, price.Cautions...), "\n"))
		}
		facts.Add("The broker's target", shownAt(p.Result.Fields, "target_premium"))
		for _, problem := range option.Problems {
			facts.Add("Problem", problem.Message)
		}
		blocks = append(blocks, facts, p.chosenFigures(option))
	}
	return blocks
}

func shownAt(fields []rating.Field, path string) string {
	if at := slices.IndexFunc(fields, func(f rating.Field) bool { return f.Path == path }); at >= 0 {
		return fields[at].Shown
	}
	return ""
}

func differenceFrom(suggested, premium int64) string {
	if premium == suggested {
		return "the premium is the same"
	}
	if suggested == 0 {
		return "the premium is " + text.Dollars(premium) + " more"
	}
	direction, by := "more", premium-suggested
	if by < 0 {
		direction, by = "less", -by
	}
	percent := decimal.NewFromInt(by).Shift(2).DivRound(decimal.NewFromInt(suggested), 1)
	return fmt.Sprintf("the premium is %s, or %s%%, %s", text.Dollars(by), percent.StringFixed(1), direction)
}

// chosenFigures are the picks and modifications that the underwriter set, each with its range and its reason.
func (p Source) chosenFigures(option *rating.Result) (chosen layout.Facts) {
	for _, coverage := range option.Coverages {
		for _, field := range coverage.Fields {
			if field.Value != "" && (field.Range != nil || strings.HasSuffix(field.Path, reasonSuffix)) {
				chosen.Add(field.Label, p.answer(field, coverage.Fields))
			}
		}
	}
	return chosen
}

func (p Source) eachLoss() []layout.Block {
	losses := p.Result.Terms.Losses
	if losses == nil {
		return []layout.Block{layout.Paragraph("No loss record is on the quote.")}
	}
	blocks := []layout.Block{layout.Paragraph(losses.String() + ".")}
	for _, field := range p.Result.Fields {
		if field.Path == "losses" && field.List != nil && len(field.List.Rows) > 0 {
			blocks = append(blocks, listTable(field, everyColumn))
		}
	}
	return blocks
}

// risk gives each coverage's terms, the size of its schedule, and the answers to its questions.
func (p Source) risk() (blocks []layout.Block) {
	for _, coverage := range p.offers()[0].coverages {
		facts := slices.Clone(coverage.terms)
		var answers layout.Facts
		var part string
		for _, field := range coverage.Fields {
			label := field.Label
			if field.Depth == 0 {
				part = label
			} else {
				label = part + ": " + label
			}
			if isSchedule(field) {
				facts.Add(label, field.Shown)
			} else if field.Kind == rating.Question {
				answers.Add(label, p.answer(field, coverage.Fields))
			}
		}
		blocks = append(blocks, layout.Heading("The risk: "+coverage.title), facts, answers)
	}
	return blocks
}
