package engine

import (
	"fmt"
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/rating/experience"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Experience is what a quote's losses say that it should cost. It is for the underwriter and the file, and never for a broker.
type Experience struct {
	experience.Price
	// First and Last are the days between which the losses count.
	First text.Date `json:"first"`
	Last  text.Date `json:"last"`
	// ForTerm is the price for the quote's own term, and Suggested the premium for it with every pick at its suggestion.
	ForTerm   int64 `json:"for_term"`
	Suggested int64 `json:"suggested"`
	// OnStartingFigures is set while any of the five settings is Loadline's own.
	OnStartingFigures bool `json:"on_starting_figures,omitempty"`
	// Cautions say what a reader must know before leaning on the price. They come with the Steps.
	Cautions []string `json:"cautions,omitempty"`
	Steps    []Step   `json:"steps,omitempty"`
}

// Caveats are the Cautions that bear on the whole price, each in a few words.
func (e *Experience) Caveats() (caveats []string) {
	if e.IsThin() {
		caveats = append(caveats, "too thin to believe")
	}
	if e.OnStartingFigures {
		caveats = append(caveats, "on Loadline's starting figures")
	}
	return caveats
}

// weighsLosses reports whether the rating is to have an experience price. A policy's rates are settled, so its versions have none.
func (s *worksheet) weighsLosses() bool {
	return s.Quote.losses != nil && s.InForce == nil && !s.Unbounded
}

// AtSuggestions rates a quote without the picks, IRPM and modifications that a rating of it has listed.
// A figure that has no suggestion, such as one given on referral, stays.
func AtSuggestions(q *quote.Value, listed []ChosenFigure, request Request, classes Catalog) *Result {
	edits := []quote.Edit{{Path: "losses"}, {Path: "loss_run"}}
	for _, f := range listed {
		if (f.Modifies() || f.Allowed != nil) && q.At(f.Path) != nil {
			edits = append(edits, quote.Edit{Path: f.Path})
		}
	}
	request.Detail, request.Desk, request.Lenient, request.ListPicks = Premiums, nil, true, false
	return Rate(q.WithAll(edits), request, classes)
}

// sumOfCharges adds up a result's charges, for a year and for the term.
func (r *Result) sumOfCharges() (annual, forTerm int64) {
	for i := range r.Coverages {
		for _, charge := range r.Coverages[i].Charges {
			annual, forTerm = annual+charge.Annual, forTerm+charge.Premium
		}
	}
	return annual, forTerm
}

// weighLosses sets the losses against the premium, once that is known.
func (s *worksheet) weighLosses(q *quote.Value) {
	record, result := s.Quote.losses, s.Result
	if record == nil {
		return
	}
	quoted, _ := result.sumOfCharges()
	if !s.Quote.Short() {
		quoted = result.Premium
	}
	canPrice := result.Priced() && !s.Dollars(quoted).Above(LargestCharge)
	if !canPrice {
		quoted = 0
	}
	if s.Recording() {
		result.Terms.Losses.Years = record.ByYear(quoted)
	}
	if !canPrice || !s.weighsLosses() {
		return
	}
	result.Terms.Losses.WhyNoPrice = whyNoPrice(record)
	if result.Terms.Losses.WhyNoPrice != "" {
		return
	}
	request := s.Request
	request.AlreadyChecked = true
	suggested, figures := AtSuggestions(q, result.Figures, request, s.classes), s.Tables.Settings.LossFigures()
	manual, manualForTerm := suggested.sumOfCharges()
	price, ok := experience.PriceOf(record, manual, figures)
	if !ok || !suggested.Priced() {
		result.Terms.Losses.WhyNoPrice = "the manual gives no premium to weigh the losses against"
		return
	}
	weighed := &Experience{Price: price, Suggested: suggested.Premium, OnStartingFigures: len(figures.Starting) > 0}
	weighed.First, weighed.Last = record.Period()
	forTerm := s.Dollars(price.Annual).Times(s.Dollars(manualForTerm)).Over(s.Dollars(manual))
	weighed.ForTerm = forTerm.Rounded(0, AsMoney).Value.IntPart()
	if s.Explaining() {
		weighed.Cautions = cautions(weighed, record, figures)
		weighed.Steps = s.experienceSteps(weighed, figures, forTerm)
	}
	result.Experience = weighed
}

func whyNoPrice(record *experience.Record) string {
	first, last := record.Period()
	switch {
	case record.From == "" && record.Valued == "":
		return "it needs the first day of the loss run, and the day that it is valued as of"
	case record.From == "":
		return "it needs the first day that the loss run covers"
	case record.Valued == "":
		return "it needs the day that the loss run is valued as of"
	case first.DaysUntil(last) < experience.DaysInYear:
		return "the record is too thin to believe, as it covers less than a year of the last five"
	}
	return ""
}

func cautions(e *Experience, record *experience.Record, figures tables.LossFigures) (list []string) {
	if e.OnStartingFigures {
		list = append(list, "It rests on Loadline's starting figures, which are no company's and no manual's, for the "+
			strings.ToLower(text.All(figures.Starting))+". A company sets its own in the settings.")
	}
	if e.IsThin() {
		list = append(list, fmt.Sprintf("The record is too thin to believe: its credibility is %s, and below %s chance outweighs it.",
			Ratio.Write(e.Credibility), Ratio.Write(experience.ThinBelow)))
	}
	if outside := len(record.Losses) - e.Counted; outside > 0 {
		list = append(list, fmt.Sprintf("It leaves out %s dated before %s or after %s.",
			text.Counted(outside, "loss"), e.First.InWords(), e.Last.InWords()))
	}
	return list
}

// experienceSteps writes out the arithmetic of a price. It is under no rule, since no manual has it.
func (s *worksheet) experienceSteps(e *Experience, figures tables.LossFigures, forTerm Num) []Step {
	sheet := &worksheet{Request: Request{Detail: Steps}, Result: &Result{}}
	share := func(percent decimal.Decimal) Num { return sheet.Number(percent.Shift(-2), AsRate) }
	whole := func(n int) Num { return sheet.Whole(int64(n), AsCount) }
	step := func(label string, arithmetic, figure Num) Num { return sheet.Computed(label, arithmetic, figure) }

	years := step("Years, "+e.First.InWords()+" to "+e.Last.InWords(),
		whole(e.First.DaysUntil(e.Last)).Over(whole(experience.DaysInYear)), sheet.Number(e.Years, AsRate))
	manual := sheet.Step("Manual premium", "a year at the suggestions, with no IRPM or modification", sheet.Dollars(e.Manual))
	subject := step("Subject premium", manual.Times(years, share(s.Quote.losses.SizePercent)), sheet.Dollars(e.Subject))
	losses := Zero
	for age, group := range slices.Backward(e.UnderCap[:]) {
		if group.Count > 0 {
			label := text.Counted(group.Count, "loss") + ", trended " + text.Counted(age, "year")
			trended := sheet.Number(group.Incurred, AsMoney).Times(sheet.Number(group.Factor, AsRate))
			losses = losses.Plus(sheet.Unrounded(label, trended, AsMoney))
		}
	}
	if e.AtCap > 0 {
		label := text.Counted(e.AtCap, "loss") + " at the cap"
		losses = losses.Plus(sheet.Unrounded(label, whole(e.AtCap).Times(sheet.Number(figures.Cap, AsMoney)), AsMoney))
	}
	capped := step("Capped losses", losses, sheet.Dollars(e.Capped))
	allLosses := subject.Times(share(figures.LossRatio))
	expected := step("Expected losses under the cap", allLosses.Times(whole(1).Minus(share(figures.Excess))), sheet.Dollars(e.Expected))
	believedByHalf := sheet.Number(figures.CredibilityPremium, AsMoney)
	credibility := step("Credibility", subject.Over(subject.Plus(believedByHalf)), sheet.Number(e.Credibility, AsRate))
	departure := credibility.Times(capped.Minus(expected)).Over(allLosses)
	modification := step("Modification", whole(1).Plus(departure), sheet.Number(e.Modification, AsRate))
	step("Experience price, for a year", manual.Times(modification), sheet.Dollars(e.Annual))
	if e.ForTerm != e.Annual {
		step("Experience price, for the term", forTerm, sheet.Dollars(e.ForTerm))
	}
	return sheet.Result.Steps
}

// appendJSON appends the fields of a result's public form. The figures are an object of their own.
func (e *Experience) appendJSON(out []byte) []byte {
	out = AppendText(out, `,"experience":{"years":`, e.Years.StringFixed(3))
	out = AppendWhole(out, `,"manual":`, e.Manual)
	out = AppendWhole(out, `,"subject":`, e.Subject)
	out = AppendWhole(out, `,"capped":`, e.Capped)
	out = AppendWhole(out, `,"expected":`, e.Expected)
	out = AppendText(out, `,"credibility":`, e.Credibility.StringFixed(3))
	out = AppendText(out, `,"modification":`, e.Modification.StringFixed(3))
	out = append(AppendWhole(out, `,"price":`, e.Annual), '}')
	if len(e.Steps) == 0 {
		return out
	}
	out = AppendList(out, "experience_cautions", e.Cautions, func(out []byte, caution *string) []byte {
		return AppendText(out, `"message":`, *caution)
	})
	return AppendList(out, "experience_steps", e.Steps, appendStep)
}
