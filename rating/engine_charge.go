package rating

import "loadline/rating/internal/dec"

// A result holds its premiums as whole numbers. They go in and come out through the functions here,
// so that a trace still knows how each was reached.

// largestCharge keeps every sum of charges inside an int64.
var largestCharge = num{value: dec.New(1e15, 0), known: true}

// minimumCharge is the ID of a charge that raises a coverage to its class's minimum premium.
const minimumCharge = "minimum"

// A chargeKey names a charge's premium in a trace, or with no id the coverage's.
type chargeKey struct {
	coverage *Coverage
	id       string
}

// charge adds an annual premium to the coverage.
func (s *scope) charge(id, label string, a num) num {
	annual := s.r0(s.labelled(label, " premium"), a)
	s.addCharge(id, label, annual)
	return annual
}

// addCharge is charge for an amount that a step has already rounded.
func (s *scope) addCharge(id, label string, annual num) {
	switch {
	case !annual.known:
		s.unpriced = label
	case annual.above(largestCharge):
		s.problem("", "The %s premium comes to %s, more than can be quoted; check the amounts and factors", label, annual.shown())
	case !annual.isZero() || annual.source != nil:
		amount := s.dollarsOf(s.coverage, id, annual)
		s.coverage.Charges = append(s.coverage.Charges, Charge{id, label, amount, amount})
	}
}

// dollarsOf gives a figure that is to be kept as the premium of a charge or, with no id, of the coverage.
func (s *worksheet) dollarsOf(coverage *Coverage, id string, premium num) int64 {
	if s.trace != nil {
		s.trace.charges[chargeKey{coverage, id}] = premium.source
	}
	return premium.value.IntPart()
}

// figureOf undoes dollarsOf.
func (s *worksheet) figureOf(coverage *Coverage, id string, dollars int64) num {
	premium := s.whole(dollars, asMoney)
	if s.trace != nil && s.trace.charges[chargeKey{coverage, id}] != nil {
		premium.source = s.trace.charges[chargeKey{coverage, id}]
	}
	return premium
}

// charged is the sum of a coverage's charges so far.
func (s *worksheet) charged(coverage *Coverage) num {
	sum := zero
	for _, charge := range coverage.Charges {
		sum = sum.plus(s.figureOf(coverage, charge.ID, charge.Premium))
	}
	return sum
}

// setPremium gives the quote its premium.
func (s *worksheet) setPremium(premium num) {
	if s.result.Premium = premium.value.IntPart(); s.trace != nil {
		s.trace.Premium = premium.expression()
	}
}
