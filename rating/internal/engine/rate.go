// Package engine runs a class over a quote, and records what was asked, its range and each step.
//
// A class is one function that asks a Scope for its inputs and picks, in the manual's order, and computes with Num:
//
//	c.At("Collection", "9.A")
//	limit := c.Money("limit", engine.Required)
//	rate := c.Pick("rate", c.Cell("rates", "rate"), c.Questions("features"))
//	c.Charge("fine_arts", "Fine arts", rate.Times(limit.Per100()))
//
// The engine knows no particular class: Rate is given a Catalog. What holds for every class is here, such as the term,
// proration, the minimum premium, the bill and approvals.
package engine

import (
	"loadline/rating/experience"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// Rate rates a quote whose coverages are of the given classes.
func Rate(q *quote.Value, request Request, classes Catalog) *Result {
	s := newWorksheet(request)
	request.Overwrite = nil // Any further rating gets a result of its own.
	s.rateQuote(q, classes)
	if s.foundUnknownField {
		// Naming the nearest known field needs a list of what was asked, which is too slow to keep always.
		s = newWorksheet(request)
		s.Asked = map[string][]string{}
		s.rateQuote(q, classes)
	}
	s.weighLosses(q)
	alternatives := s.Alternatives
	result := s.finish()
	noteAlternatives(q, request, classes, result, alternatives)
	if request.Detail == Record && request.Option == 0 {
		for request.Option = 1; request.Option < q.OptionCount(); request.Option++ {
			result.Options = append(result.Options, *Rate(q, request, classes))
		}
	}
	return result
}

// The company's Rule 1, which governs every class: the term, the sum and the minimum.

// PageInsured is the page of the form that holds the quote's own fields.
const PageInsured = "Insured"

const MostCoverages = 100

// QuoteFacts are what a coverage needs to know of the quote around it.
type QuoteFacts struct {
	Days, year int // in the term and in a full year; 0 while a date is wrong
	IsPackage  bool
	factors    map[string]Num // those that the quote itself gives
	// wrongFactor is whether one of those is a problem, which explains a charge that is unknown.
	wrongFactor bool
	Coverages   []*quote.Value
	approvals   []recordedApproval
	questions   []Finding          // the referrals made by hand
	losses      *experience.Record // nil if the quote says nothing of losses
	// minimums has the minimum premium of each class that has one, from its first coverage.
	minimums map[*Class]Num
	// Work and Explanation count what the formulas of a company's own classes have taken so far, to work out and to write out.
	Work, Explanation int
}

func (t QuoteFacts) Short() bool { return t.Days != t.year }

func (s *worksheet) rateQuote(q *quote.Value, classes Catalog) {
	s.classes = classes
	root := &s.newScopes(1)[0]
	root.worksheet, root.Value, root.Index = s, q, -1
	s.Fields = &s.Result.Fields
	s.At(PageInsured, "")
	if root.Text("insured") == "" {
		root.Unfinished("insured", "The insured needs a name")
	}
	effective := root.readTerm()
	s.Under("")
	root.Take(quote.CoveragesKey)
	var billing Billing
	if root.wantsMore() {
		billing = root.readParticulars(effective)
	}

	holder := root.optionAtHand()
	var coverages Listing
	holder.OffForm(func() { coverages = holder.OpenList(quote.CoveragesKey, Required) })
	s.lists = s.lists[:len(s.lists)-min(1, len(coverages.Rows))] // Each coverage is closed under its own class.
	s.opened = append(s.opened, root)
	s.closeAll()
	if len(coverages.Rows) > MostCoverages {
		holder.Problem(quote.CoveragesKey, "A quote may have at most %d coverages, and this has %d", MostCoverages, len(coverages.Rows))
		return
	}
	s.Quote.Coverages = holder.Value.Coverages()
	s.Result.Coverages = s.newCoverages(len(coverages.Rows))
	for i := range coverages.Rows {
		coverages.Rows[i].rateCoverage(&s.Result.Coverages[i])
	}
	s.Class, s.Coverage = WholeQuote, nil
	root.addUp()
	root.referForDesk()
	root.checkSerials()
	if s.Recording() && s.Result.Priced() {
		s.Result.Bill = new(billing.Bill(s.Result.Premium, true, &Bill{}))
	}
}

// readParticulars reads the quote's own fields that may be left out.
func (s *Scope) readParticulars(effective text.Date) Billing {
	state := s.readState()
	for _, key := range [...]string{"producer", "address", "underwriter"} {
		s.note(key)
	}
	s.Under("1.A")
	s.Quote.IsPackage = s.Flag("package")
	s.Under("")
	s.note("notes")
	s.readFactors()
	s.departFromFactors()
	billing := s.readTerms(effective, state)
	s.readLosses(effective)
	s.passOverStamp()
	s.readApprovals()
	s.readQuestions()
	return billing
}

// passOverStamp accepts the stamp that a desk puts in a file which it exports. It is no part of the quote.
func (s *Scope) passOverStamp() {
	if s.Has("stamp") {
		s.OffForm(func() { s.note("stamp") })
		s.Result.tidying = append(s.Result.tidying, quote.Edit{Path: "stamp"})
	}
}

// readTerm gives the effective date, or today while that is wrong.
func (s *Scope) readTerm() text.Date {
	s.Under("1.B")
	effective, ok := s.date("effective", text.DateOf(s.Today))
	if !ok {
		s.Require("effective", "")
		s.date("expiration", "")
		return text.DateOf(s.Today)
	}
	s.Result.Effective = effective
	if !s.Has("effective") {
		s.Assume("effective", string(s.Result.Effective))
	}
	latest := effective.AddMonths(MonthsInYear)
	expiration, ok := s.date("expiration", latest)
	if !ok {
		return effective
	}
	if expiration <= effective || expiration > latest {
		s.Problem("expiration", "Expiration: %s must be after the effective date, %s, and no later than %s",
			expiration.InWords(), s.Result.Effective.InWords(), latest.InWords(),
		).Fix = FixBySetting("use a full year", "expiration", nil)
		return effective
	}
	s.Result.Expiration = expiration
	if s.InForce != nil && s.InForce.Expiration > expiration {
		s.Result.Expiration = s.InForce.Expiration
	}
	s.Quote.year = effective.DaysUntil(latest)
	s.Quote.Days = s.Quote.year
	if expiration != latest {
		s.Quote.Days = effective.DaysUntil(expiration)
	}
	return effective
}

func (s *Scope) rateCoverage(coverage *Coverage) {
	referrals := len(s.Result.Referrals)
	s.earlierProblems, s.prorated, s.unpriced, s.Receipts = len(s.Result.Problems), false, "", Unknown
	s.Class, s.Coverage, s.Fields, s.Insured, s.ChoiceMissing = WholeQuote, coverage, &coverage.Fields, Unknown, false
	s.Topic, s.hidden = "", false
	s.At("", "")
	if s.Recording() {
		coverage.Path = s.Path("")
	}
	s.mustBeObject()
	coverage.Class = text.Harmless(s.Value.Class())
	found := s.classes.Named(coverage.Class)
	if found == nil {
		coverage.Name = "Unknown class"
		s.noSuchClass()
		return
	}
	s.Class, coverage.Class, coverage.Name = found, found.ID, found.Name()
	s.Take("class")
	s.OffForm(func() { s.note("description") })
	s.measured, s.insuredInAll = false, false
	found.Rate(s)
	s.measure()
	s.Prorate()
	if s.wantsMore() {
		s.readCoverageTerms()
	}
	s.opened = append(s.opened, s)
	s.closeAll()
	s.describeReferrals(s.Result.Referrals[referrals:])

	if s.unpriced != "" && s.noProblemYet() && !s.Quote.wrongFactor {
		s.Problem("", "The %s premium cannot be worked out: the rate tables give no figure for one of its steps", s.unpriced)
	}
	coverage.Priced = s.noProblemYet() && s.Quote.year > 0 && s.unpriced == ""
	premium := s.charged(coverage)
	s.Under("1.E.2")
	if len(coverage.Charges) > 1 && coverage.Priced {
		premium = s.Unrounded("Coverage premium", premium, AsMoney)
	}
	coverage.Premium = s.dollarsOf(coverage, "", premium)
}

// noProblemYet reports whether the coverage at hand has had no problem.
func (s *worksheet) noProblemYet() bool { return len(s.Result.Problems) == s.earlierProblems }

func (s *Scope) noSuchClass() {
	choices := make([]Choice, len(s.classes))
	for i, class := range s.classes {
		choices[i].Value = class.ID
	}
	s.OffForm(func() { s.OneOf("class", OneOf, choices, "", true) })
}

func (s *Scope) addUp() {
	sum := Zero
	for i := range s.Result.Coverages {
		coverage := &s.Result.Coverages[i]
		sum = sum.Plus(s.figureOf(coverage, "", coverage.Premium))
	}
	s.setPremium(sum)
	if !s.Result.Priced() {
		return
	}
	s.Under("1.E.2")
	if len(s.Result.Coverages) > 1 {
		sum = s.Unrounded("All coverages", sum, AsMoney)
	}
	s.Under("1.F")
	least := s.Figure("figures", "minimum-premium", AsMoney)
	switch {
	case s.Quote.IsPackage && sum.Below(least):
		s.Notice("package", "The premium is only %s, because the %s minimum does not apply to part of a package",
			text.Dollars(s.Result.Premium), least.Shown())
	case !s.Quote.IsPackage && least.Known:
		premium := Larger(sum, least)
		if sum.Below(least) {
			s.Stepf("Minimum premium", premium, "%s is raised to the minimum", text.Dollars(s.Result.Premium))
		}
		s.setPremium(premium)
	}
}

// optionAtHand gives the object whose coverages are to be rated. The other options are passed over.
func (s *Scope) optionAtHand() *Scope {
	holder := s
	s.OffForm(func() {
		options := s.OpenList("options", Optional).Rows
		if len(options) >= quote.MaxOptions {
			s.Problem("options", "There are %d options beside the quote's own; the most is %d", len(options), quote.MaxOptions-1)
		}
		for i := range options {
			option := &options[i]
			option.mustBeObject()
			name := option.Text("name")
			option.Take(quote.CoveragesKey)
			if i+1 == s.Option {
				s.Take(quote.CoveragesKey)
				holder, s.Result.Name = option, text.Harmless(name)
			}
		}
	})
	return holder
}
