package engine

import "loadline/rating/internal/dec"

// A result holds its premiums as whole numbers. They go in and come out through the functions here,
// so that a trace still knows how each was reached.

// LargestCharge keeps every sum of charges inside an int64.
var LargestCharge = Num{Value: dec.New(1e15, 0), Known: true}

// MinimumCharge is the ID of a charge that raises a coverage to its class's minimum premium.
const MinimumCharge = "minimum"

// A chargeKey names a charge's premium in a trace, or with no id the coverage's.
type chargeKey struct {
	coverage *Coverage
	id       string
}

// Charge adds an annual premium to the coverage.
func (s *Scope) Charge(id, label string, a Num) Num {
	annual := s.RoundDollars(s.labelled(label, " premium"), a)
	s.AddCharge(id, label, annual)
	return annual
}

// AddCharge is Charge for an amount that a step has already rounded.
func (s *Scope) AddCharge(id, label string, annual Num) {
	switch {
	case !annual.Known:
		s.unpriced = label
	case annual.Above(LargestCharge):
		s.Problem("", "The %s premium comes to %s, more than can be quoted; check the amounts and factors", label, annual.Shown())
	case !annual.IsZero() || annual.source != nil:
		amount := s.dollarsOf(s.Coverage, id, annual)
		s.Coverage.Charges = append(s.Coverage.Charges, Charge{id, label, amount, amount})
	}
}

// dollarsOf gives a figure that is to be kept as the premium of a charge or, with no id, of the coverage.
func (s *worksheet) dollarsOf(coverage *Coverage, id string, premium Num) int64 {
	if s.trace != nil {
		s.trace.charges[chargeKey{coverage, id}] = premium.source
	}
	return premium.Value.IntPart()
}

// figureOf gives back, with its source in a trace, a premium that dollarsOf made a whole number.
func (s *worksheet) figureOf(coverage *Coverage, id string, dollars int64) Num {
	premium := s.Whole(dollars, AsMoney)
	if s.trace != nil && s.trace.charges[chargeKey{coverage, id}] != nil {
		premium.source = s.trace.charges[chargeKey{coverage, id}]
	}
	return premium
}

// charged is the sum of a coverage's charges so far.
func (s *worksheet) charged(coverage *Coverage) Num {
	sum := Zero
	for _, charge := range coverage.Charges {
		sum = sum.Plus(s.figureOf(coverage, charge.ID, charge.Premium))
	}
	return sum
}

// setPremium gives the quote its premium.
func (s *worksheet) setPremium(premium Num) {
	s.Result.Premium = premium.Value.IntPart()
	if s.trace != nil {
		s.trace.Premium = premium.expression()
	}
}

// AddFirstCharge books the main charge ahead of those that were worked out from it.
func (s *Scope) AddFirstCharge(id, label string, annual Num) {
	others := s.Coverage.Charges
	s.Coverage.Charges = nil
	s.AddCharge(id, label, annual)
	s.Coverage.Charges = append(s.Coverage.Charges, others...)
}

// Prorate applies a short term to the coverage's charges, once.
func (s *Scope) Prorate() {
	done := s.prorated
	s.prorated = true
	if done || !s.Quote.Short() || len(s.Coverage.Charges) == 0 {
		return
	}
	s.Under("1.B.3")
	if s.Coverage.ByEvent {
		s.Notice("", "%s is priced by the event, so the short term does not reduce it", s.Coverage.Name)
		return
	}
	share := s.RoundRate("Share of a year, in days", s.Whole(int64(s.Quote.Days), AsCount).Over(Constant(s.Quote.year)))
	for i := range s.Coverage.Charges {
		charge := &s.Coverage.Charges[i]
		annual := s.figureOf(s.Coverage, charge.ID, charge.Annual)
		charge.Premium = s.dollarsOf(s.Coverage, charge.ID, s.RoundDollars(charge.Label+", for the term", annual.Times(share)))
	}
}

// ByEvent marks a coverage that a short term does not prorate.
func (s *Scope) ByEvent() {
	s.Coverage.ByEvent = true
	if s.Recording() {
		s.Coverage.Terms = append(s.Coverage.Terms, Term{"Pricing", "By the event; not prorated"})
	}
}

// RaiseToMinimum raises the last coverage of a class until all of them together reach a minimum. Prorate comes first.
func (s *Scope) RaiseToMinimum(minimum Num) {
	// On a policy each coverage keeps the minimum of its first day, and that of the first coverage governs.
	own, _ := s.Held("minimum", minimum)
	if s.Quote.minimums == nil {
		s.Quote.minimums = map[*Class]Num{}
	}
	if !s.Quote.minimums[s.Class].Known {
		s.Quote.minimums[s.Class] = own
	}
	least := s.Quote.minimums[s.Class]
	if !s.LastOfItsClass() {
		return
	}
	sum := Zero
	for i := range s.Index + 1 {
		if coverage := &s.Result.Coverages[i]; coverage.Class == s.Class.ID {
			sum = sum.Plus(s.charged(coverage))
		}
	}
	s.raise(sum, least)
}

// RaiseAloneToMinimum is RaiseToMinimum for a class whose coverages each have their own.
func (s *Scope) RaiseAloneToMinimum(minimum Num) { s.raise(s.charged(s.Coverage), minimum) }

func (s *Scope) raise(sum, least Num) {
	if facts := s.LedgerFacts(); facts != nil {
		facts.HasMinimum = true
	}
	sum = sum.Plain(AsMoney)
	if s.noProblemYet() && s.unpriced == "" && s.MayExceed(least, sum) {
		s.AddCharge(MinimumCharge, "To reach the minimum", s.RoundDollars("To reach the minimum", least.Beyond(sum)))
	}
}

// Waive drops a small additional premium (Rule 1.D). A return is never waived.
func (s *Scope) Waive(due Num) Num {
	most := s.FigureIn(CellAt(s.Tables.Table("general", "figures").Row("waive-up-to"), 0), AsMoney)
	if !due.Above(Zero) || due.Above(most) {
		return due
	}
	s.Under("1.D")
	return s.Stepf("Waived", s.Whole(0, AsMoney), "an additional premium of %s or less is not charged", most.Shown())
}
