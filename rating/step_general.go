package rating

import (
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// The company's Rule 1, which governs every class: the term, the sum and the minimum.

// PageInsured is the page of the form that holds the quote's own fields.
const PageInsured = "Insured"

const mostCoverages = 100

// terms are what a coverage needs to know of the quote around it.
type terms struct {
	days, year int // in the term and in a full year; 0 while a date is wrong
	isPackage  bool
	factors    map[string]num // those that the quote itself gives
	// wrongFactor is whether one of those is a problem, which explains a charge that is unknown.
	wrongFactor bool
	coverages   []*quote.Value
	approvals   []recordedApproval
	questions   []Finding // the referrals made by hand
	// computerMinimum is that of the first mini-computer coverage, once it has been rated.
	computerMinimum num
}

func (t terms) short() bool { return t.days != t.year }

func (s *worksheet) rateQuote(q *quote.Value) {
	root := &s.newScopes(1)[0]
	root.worksheet, root.value, root.index = s, q, -1
	s.fields = &s.result.Fields
	s.at(PageInsured, "")
	if root.text("insured") == "" {
		root.unfinished("insured", "The insured needs a name")
	}
	effective := root.readTerm()
	s.under("")
	for _, key := range [...]string{"producer", "address", "underwriter"} {
		root.note(key)
	}
	s.under("1.A")
	s.terms.isPackage = root.flag("package")
	s.under("")
	root.note("notes")
	root.readFactors()
	root.departFromFactors()
	billing := root.readTerms(effective)
	root.passOverStamp()
	root.readApprovals()
	root.readQuestions()

	holder := root.optionAtHand()
	var coverages listing
	holder.offForm(func() { coverages = holder.openList("coverages", required) })
	s.lists = s.lists[:len(s.lists)-min(1, len(coverages.rows))] // Each coverage is closed under its own class.
	s.opened = append(s.opened, root)
	s.closeAll()
	if len(coverages.rows) > mostCoverages {
		holder.problem("coverages", "A quote may have at most %d coverages, and this has %d", mostCoverages, len(coverages.rows))
		return
	}
	s.terms.coverages = holder.value.Field("coverages").Items()
	s.result.Coverages = make([]Coverage, len(coverages.rows))
	for i := range coverages.rows {
		coverages.rows[i].rateCoverage(&s.result.Coverages[i])
	}
	s.class, s.coverage = &wholeQuote, nil
	root.addUp()
	root.referForDesk()
	if root.checkSerials(); s.recording() && s.result.Priced() {
		s.result.Bill = new(billing.bill(s.result.Premium, true, &Bill{}))
	}
}

// passOverStamp accepts the stamp that a desk puts in a file which it exports. It is no part of the quote.
func (s *scope) passOverStamp() {
	if s.has("stamp") {
		s.offForm(func() { s.note("stamp") })
		s.result.tidying = append(s.result.tidying, quote.Edit{Path: "stamp"})
	}
}

// readTerm gives the effective date, or today while that is wrong.
func (s *scope) readTerm() text.Date {
	s.under("1.B")
	effective, ok := s.date("effective", text.DateOf(s.Today))
	if !ok {
		s.require("effective", "")
		s.date("expiration", "")
		return text.DateOf(s.Today)
	}
	if s.result.Effective = effective; !s.has("effective") {
		s.assume("effective", string(s.result.Effective))
	}
	latest := effective.AddMonths(monthsInYear)
	expiration, ok := s.date("expiration", latest)
	if !ok {
		return effective
	}
	if expiration <= effective || expiration > latest {
		s.problem("expiration", "Expiration: %s must be after the effective date, %s, and no later than %s",
			expiration.InWords(), s.result.Effective.InWords(), latest.InWords(),
		).Mend = setting("use a full year", "expiration", nil)
		return effective
	}
	s.result.Expiration = expiration
	if s.inForce != nil && s.inForce.expiration > expiration {
		s.result.Expiration = s.inForce.expiration
	}
	s.terms.days, s.terms.year = effective.DaysUntil(expiration), effective.DaysUntil(latest)
	return effective
}

func classNamed(id string) *class {
	id = strings.TrimSpace(id)
	for i := range classes {
		if len(id) == len(classes[i].id) && (id == classes[i].id || strings.EqualFold(classes[i].id, id)) {
			return &classes[i]
		}
	}
	return nil
}

func (s *scope) rateCoverage(coverage *Coverage) {
	referrals := len(s.result.Referrals)
	s.earlierProblems, s.prorated, s.unpriced, s.receipts = len(s.result.Problems), false, "", unknown
	s.class, s.coverage, s.fields, s.insured, s.unsure = &wholeQuote, coverage, &coverage.Fields, unknown, false
	s.topic, s.hidden = "", false
	s.at("", "")
	if s.recording() {
		coverage.Path = s.path("")
	}
	s.mustBeObject()
	coverage.Class = text.Harmless(s.value.Field("class").String())
	found := classNamed(coverage.Class)
	if found == nil {
		coverage.Name = "Unknown class"
		s.noSuchClass()
		return
	}
	s.class, coverage.Class, coverage.Name = found, found.id, found.name()
	s.take("class")
	s.offForm(func() { s.note("description") })
	s.measured = false
	found.rate(s)
	s.measure()
	s.prorate()
	s.readCoverageTerms()
	s.opened = append(s.opened, s)
	s.closeAll()
	s.describeReferrals(s.result.Referrals[referrals:])

	if s.unpriced != "" && s.soundSoFar() && !s.terms.wrongFactor {
		s.problem("", "The %s premium cannot be worked out: the rate tables give no figure for one of its steps", s.unpriced)
	}
	coverage.Priced = s.soundSoFar() && s.terms.year > 0 && s.unpriced == ""
	premium := s.charged(coverage)
	if s.under("1.E.2"); len(coverage.Charges) > 1 && coverage.Priced {
		premium = s.unrounded("Coverage premium", premium, asMoney)
	}
	coverage.Premium = s.dollarsOf(coverage, "", premium)
}

// soundSoFar reports whether the coverage at hand has had no problem.
func (s *worksheet) soundSoFar() bool { return len(s.result.Problems) == s.earlierProblems }

func (s *scope) noSuchClass() {
	choices := make([]Choice, len(classes))
	for i := range classes {
		choices[i].Value = classes[i].id
	}
	s.offForm(func() { s.oneOf("class", OneOf, choices, "", true) })
}

// prorate applies a short term to the coverage's charges, once.
func (s *scope) prorate() {
	done := s.prorated
	if s.prorated = true; done || !s.terms.short() || len(s.coverage.Charges) == 0 {
		return
	}
	if s.under("1.B.3"); s.coverage.ByEvent {
		s.notice("", "%s is priced by the event, so the short term does not reduce it", s.coverage.Name)
		return
	}
	share := s.r3("Share of a year, in days", s.whole(int64(s.terms.days), asCount).over(constant(s.terms.year)))
	for i := range s.coverage.Charges {
		charge := &s.coverage.Charges[i]
		annual := s.figureOf(s.coverage, charge.ID, charge.Annual)
		charge.Premium = s.dollarsOf(s.coverage, charge.ID, s.r0(charge.Label+", for the term", annual.times(share)))
	}
}

// byEvent marks a coverage that a short term does not prorate.
func (s *scope) byEvent() {
	if s.coverage.ByEvent = true; s.recording() {
		s.coverage.Terms = append(s.coverage.Terms, Term{"Pricing", "By the event; not prorated"})
	}
}

func (s *scope) addUp() {
	sum := zero
	for i := range s.result.Coverages {
		coverage := &s.result.Coverages[i]
		sum = sum.plus(s.figureOf(coverage, "", coverage.Premium))
	}
	if s.setPremium(sum); !s.result.Priced() {
		return
	}
	if s.under("1.E.2"); len(s.result.Coverages) > 1 {
		sum = s.unrounded("All coverages", sum, asMoney)
	}
	s.under("1.F")
	switch least := s.figure("figures", "minimum-premium", asMoney); {
	case s.terms.isPackage && sum.below(least):
		s.notice("package", "The premium is only %s, because the %s minimum does not apply to part of a package", text.Dollars(s.result.Premium), least.shown())
	case !s.terms.isPackage && least.known:
		premium := larger(sum, least)
		if sum.below(least) {
			s.stepf("Minimum premium", premium, "%s is raised to the minimum", text.Dollars(s.result.Premium))
		}
		s.setPremium(premium)
	}
}
