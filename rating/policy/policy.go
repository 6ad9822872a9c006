// Package policy is the ledger: what is due for each change, report, extension, cancellation and void after binding.
//
//	bound, first, err := policy.Bind(q, request)
//	cancelled, line, err := bound.Enter(policy.Entry{Kind: policy.EntryCancel, On: "2027-07-02"})
package policy

import (
	"fmt"
	"slices"

	"loadline/rating"
	"loadline/rating/internal/classes"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A Policy is a bound quote and the entries made on it. From those follows the premium for the
// whole term, as now known. What an entry makes due is only ever the difference that it makes to that.
//
// A Policy never changes: Enter returns another. To price an entry, enter it and keep only the line.
type Policy struct {
	*binding
	// entries has the binding first, and includes those that are void.
	entries []keptEntry
	standing
	// gap is what the ledger has charged beyond what its entries give today. Only an earlier release leaves one.
	gap int64
	// bill has the running figures, which are the sums of the lines' bills.
	bill        rating.Bill
	lastNumbers lastNumbers
}

// binding is what is settled for good when a quote is bound.
type binding struct {
	request rating.Request
	classes engine.Catalog
	// quote is the bound quote as it was given.
	quote                        *quote.Value
	billing                      engine.Billing
	effective, expirationAsBound text.Date
	first                        *version
	forms                        []boundForm
	// reportsInQuote are those that an inherited binding charged for. Any other binding has none.
	reportsInQuote []keptEntry
}

// A keptEntry is an entry as a policy keeps it: a change is its edits, and not the quote that it gave.
type keptEntry struct {
	Entry
	number int
	edits  []edit
	// due is what its line made due.
	due int64
	// fit and excess are zero but for an entry of an earlier release. The excess is what its line charged beyond today's amount.
	fit    fit
	excess int64
}

// standing is what the entries that are not void come to.
type standing struct {
	// versions are in date order, without those that a cancellation drops.
	versions []*version
	// reports are in the order of entry.
	reports []keptEntry
	// cancellation is the number of the entry that ends cover, or 0.
	cancellation int
	// expiration is as extended. Cover ends then, unless it is cancelled.
	expiration, ends text.Date
	termPremium
	// charged is the premium less what is waived.
	charged int64
}

// A version is the policy as one change left it. Its figures spare rating it again until an earlier change is entered.
type version struct {
	entry int
	on    text.Date
	quote *quote.Value
	// ids and cameOn have an element for each coverage. The second is the day on which it joined the policy.
	ids    []engine.CoverageID
	cameOn []text.Date
	// numbers has those of each list that a change has edited or added. The rows of any other count from 1.
	numbers map[listID][]int

	// fixed has the figures that earlier days put in force. fixedAfter adds those that this version does, if it ends its day.
	fixed, fixedAfter []engine.FixedFigure
	// excused are the messages of problems that an earlier release did not find, and that do not stop a premium.
	excused []string
	// premium is the sum of its coverages' premiums for the term as bound.
	premium int64
	// amount is what the binding comes to or, if this version ends its day, what the changes of that day do.
	amount int64
	// rates are those of each reporting form.
	rates [][]engine.Num
	cover *cover
}

func (v *version) coverages() []*quote.Value {
	if list := v.quote.Field(quote.CoveragesKey); list.Kind() == quote.IsList {
		return list.Items()
	}
	return nil
}

// fixedOn gives the figures in force for a version that follows this one on a day.
func (v *version) fixedOn(day text.Date) []engine.FixedFigure {
	if day > v.on {
		return v.fixedAfter
	}
	return v.fixed
}

// A ratedVersion is a version with its rating.
type ratedVersion struct {
	*rating.Result
	*version
	facts []engine.CoverageFacts
}

// inForceFor is what the engine must know to rate one of the policy's versions.
func (p *Policy) inForceFor(v *version) *engine.InForce {
	numbers := func(id engine.CoverageID, _ *quote.Value, key string) []int { return v.numbers[listID{id, key}] }
	return &engine.InForce{Fixed: v.fixed, IDs: v.ids, Excused: v.excused, Expiration: p.expiration, Numbers: numbers}
}

func (p *Policy) rate(v *version) *ratedVersion {
	request := p.request
	request.Detail = rating.Premiums
	request.InForce = p.inForceFor(v)
	request.InForce.Facts = make([]engine.CoverageFacts, len(v.ids))
	return &ratedVersion{rating.Rate(v.quote, request), v, request.InForce.Facts}
}

// summarize keeps in a new version what later entries need of its rating.
func (v *version) summarize(rated *ratedVersion, forms []boundForm) {
	v.cover = coverIn(rated.Result)
	v.fixedAfter = slices.Clip(v.fixed)
	for place, facts := range rated.facts {
		v.premium += rated.Coverages[place].Premium
		for _, figure := range facts.FirstUsed {
			figure.Since = v.on
			v.fixedAfter = append(v.fixedAfter, figure)
		}
	}
	for _, form := range forms {
		rates := form.Rates
		place := slices.Index(v.ids, engine.CoverageID{Entry: 1, Place: form.place})
		if place >= 0 && rated.facts[place].Form.Rates != nil {
			rates = rated.facts[place].Form.Rates
		}
		v.rates = append(v.rates, rates)
	}
}

// Ledger prices a policy's whole history. A refused entry ends the lines, and is the error, a *Refusal.
// The policy is then as the entries before it left it, or nil if the quote cannot be bound.
func Ledger(q *quote.Value, entries []Entry, request rating.Request) (*Policy, []Line, error) {
	p, line, err := Bind(q, request)
	if err != nil {
		return nil, nil, err
	}
	return p.enterAll(line, entries)
}

func (p *Policy) enterAll(first Line, entries []Entry) (*Policy, []Line, error) {
	lines := []Line{first}
	for _, entry := range entries {
		next, line, err := p.Enter(entry)
		if err != nil {
			return p, lines, err
		}
		p = next
		lines = append(lines, line)
	}
	return p, lines, nil
}

// Bind starts a policy on a quote's own coverages. It keeps the request's tables for good. The error is a *Refusal.
func Bind(q *quote.Value, request rating.Request) (*Policy, Line, error) {
	p, rated, refusal := bind(q, request, false)
	if refusal != nil {
		return nil, Line{}, refusal
	}
	line := Line{Entry: 1, Kind: EntryBind, On: p.effective, Due: p.charged, Steps: p.explainBinding(rated.Result)}
	p.addToBill(&line)
	return p, line, nil
}

// bind makes a policy with no entry but the binding. If it is forgiving, it takes what an earlier release would have.
func bind(q *quote.Value, request rating.Request, forgiving bool) (*Policy, *ratedVersion, *Refusal) {
	effective := q.Effective(request.Today)
	p := &Policy{binding: &binding{
		request: rating.Request{Tables: request.Tables, Detail: rating.Steps},
		classes: classes.In(request.Tables), quote: q, effective: effective,
	}}
	if q.Kind() == quote.IsObject && q.Field("effective") == nil {
		// A policy has no today: it rates the same for ever.
		q = q.With("effective", quote.Text(string(effective)))
	}
	p.first = &version{entry: 1, on: effective, quote: q}
	p.entries = []keptEntry{{Entry: Entry{Kind: EntryBind, On: effective}, number: 1}}
	for place := range p.first.coverages() {
		p.first.ids = append(p.first.ids, engine.CoverageID{Entry: 1, Place: place})
		p.first.cameOn = append(p.first.cameOn, effective)
	}
	p.lastNumbers = lastNumbersAsBound(p.first.coverages())
	rated := p.rate(p.first)
	if !rated.Priced() && forgiving {
		rated = p.excuse(rated)
		p.entries[0].fit = unchecked
	}
	if !rated.Priced() || rated.Expiration == "" {
		return nil, nil, problemsRefusal("The quote has no premium", rating.Rate(q, p.request).Problems)
	}
	p.first.quote = withoutFalse(q.WithoutOptions(), p.classes)
	p.expirationAsBound = rated.Expiration
	p.billing = engine.BillingOf(q, p.request)
	p.forms = formsOf(rated)
	if len(p.forms) > 0 && p.expirationAsBound != effective.AddMonths(engine.MonthsInYear) {
		if !forgiving {
			days := text.Counted(effective.DaysUntil(p.expirationAsBound), "day")
			return nil, nil, refusef("quote.expiration",
				"A reporting form needs a one-year term to be bound, and this one is %s. Use a full year", days)
		}
		p.forms = nil
		p.entries[0].fit = unchecked
	}
	p.first.summarize(rated, p.forms)
	p.first.amount = p.first.premium
	for _, form := range p.forms {
		p.first.amount -= form.deposit
	}
	p.startAsBound()
	return p, rated, nil
}

// startAsBound leaves no entry standing but the binding.
func (p *Policy) startAsBound() {
	p.standing = standing{versions: []*version{p.first}, expiration: p.expirationAsBound, ends: p.expirationAsBound}
	p.termPremium, _ = p.computePremium() // Only a report can fail to settle.
	p.charged = p.premium
	for _, report := range p.reportsInQuote {
		trial := *p
		if _, refusal := trial.apply(&report, false); refusal == nil {
			*p = trial
		}
	}
}

// Entries counts the entries, with the binding and those that are void.
func (p *Policy) Entries() int { return len(p.entries) }

// Charged is the premium that the ledger has charged. Once the policy is cancelled, that is what it earned.
func (p *Policy) Charged() int64 { return p.charged + p.gap }

// Bill gives the running figures for all that has been charged.
func (p *Policy) Bill() rating.Bill { return p.bill }

func (p *Policy) cancelledFlat() bool { return p.cancellation > 0 && p.ends == p.effective }

// Term gives the effective date and the expiration, as extended.
func (p *Policy) Term() (effective, expiration text.Date) { return p.effective, p.expiration }

// LongerThanAYear reports whether extensions have taken the term past the longest that Rule 1.B.2 offers.
func (p *Policy) LongerThanAYear() bool {
	return p.expiration > p.effective.AddMonths(engine.MonthsInYear)
}

// Ended gives the day on which cover ends, and whether that is by a cancellation.
func (p *Policy) Ended() (on text.Date, cancelled bool) { return p.ends, p.cancellation > 0 }

// VoidedBy gives the entry that voided another, or 0.
func (p *Policy) VoidedBy(entry int) int {
	for i := range p.entries {
		if p.entries[i].Kind == EntryVoid && p.entries[i].Voids == entry {
			return i + 1
		}
	}
	return 0
}

// Version is the quote that stands at the end of a day. Outside the cover it is the first or the last.
func (p *Policy) Version(on text.Date) *quote.Value { return p.versions[p.placeOn(on)].quote }

// Request rates a day's Version, or an edited copy of it, on the policy's tables and at its rates in force.
// The result has the expiration as extended.
func (p *Policy) Request(on text.Date, detail rating.Detail) rating.Request {
	v := p.versions[p.placeOn(on)]
	request := p.request
	request.Detail = detail
	request.InForce = &engine.InForce{
		Fixed: v.fixedOn(on), Excused: v.excused, Expiration: p.expiration,
		Standing: v.coverages(), StandingIDs: v.ids, Deposits: map[engine.CoverageID]int64{},
		Numbers: func(id engine.CoverageID, coverage *quote.Value, key string) []int {
			return p.numbersIfChanged(v, id, coverage, key)
		},
	}
	for _, form := range p.forms {
		request.InForce.Deposits[engine.CoverageID{Entry: 1, Place: form.place}] = form.deposit
	}
	return request
}

// Timeline lists the versions that stand, in date order.
func (p *Policy) Timeline() []Stage {
	stages := make([]Stage, len(p.versions))
	for i, v := range p.versions {
		stages[i] = Stage{Entry: v.entry, From: v.on, To: p.endOf(i), Premium: v.premium, Quote: v.quote}
	}
	return stages
}

// placeOn finds the version that stands at the end of a day.
func (s *standing) placeOn(on text.Date) int {
	place := len(s.versions) - 1
	for place > 0 && s.versions[place].on > on {
		place--
	}
	return place
}

// placeBefore finds the version that stands before any change of a day.
func (s *standing) placeBefore(on text.Date) int { return s.placeOn(on.AddDays(-1)) }

// endOf is the day on which a version stops standing.
func (s *standing) endOf(place int) text.Date {
	if place+1 < len(s.versions) {
		return s.versions[place+1].on
	}
	return s.ends
}

func refusef(field, format string, details ...any) *Refusal {
	return &Refusal{Field: field, Message: fmt.Sprintf(format, details...)}
}

func (r *Refusal) blockedBy(entry int) *Refusal {
	r.Blocking = entry
	return r
}

func problemsRefusal(what string, problems []rating.Finding) *Refusal {
	refusal := refusef("quote", "%s: %s", what, problems[0].Message)
	refusal.Problems = problems
	if problems[0].Field != "" {
		refusal.Field += "." + problems[0].Field
	}
	if len(problems) > 1 {
		refusal.Message += " (and " + text.Counted(len(problems)-1, "more problem") + ")"
	}
	return refusal
}

// worksheet is a blank one for the ledger's own arithmetic.
func (b *binding) worksheet(detail rating.Detail) *engine.Scope {
	request := b.request
	request.Detail = detail
	return engine.NewScope(request, nil)
}

// addToBill brings the policy's running figures up to what it has charged, and gives its last line the change in each.
func (p *Policy) addToBill(line *Line) {
	before := p.bill
	p.bill = p.billing.Bill(p.Charged(), !p.cancelledFlat(), &before)
	p.lastEntry().due = line.Due
	line.Charged = p.Charged()
	line.Bill = p.bill.Plus(-1, &before)
}
