package rating

import (
	"slices"

	"loadline/rating/quote"
)

// The bounds of the mini-computer program. They go by all of a quote's
// mini-computer coverages together, so that splitting a risk dodges none.

// computerEligibility is Rule 3.A.
func (s *scope) computerEligibility() {
	switch s.oneOf("eligibility", OneOf, s.choices("eligibility"), "", false) {
	case "package-possible":
		s.refer("eligibility", "The program is only for computers that cannot practically go on a package policy")
	case "computer-room":
		s.refer("eligibility", "The program is not for equipment that needs special space or a computer room")
	}
	if !s.has("eligibility") {
		s.unfinished("eligibility", "The question %q needs an answer", s.label("eligibility"))
	}
}

func (s *scope) sameClass(other *quote.Value) bool {
	return classNamed(other.Field("class").String()) == s.class
}

func (s *scope) lastOfItsClass() bool {
	return !slices.ContainsFunc(s.terms.coverages[s.index+1:], s.sameClass)
}

// computerTotal adds the other mini-computer coverages' limits to this one's. It is unknown above the program's ceiling.
func (s *scope) computerTotal(own num) num {
	var limits tally
	limits.add(own)
	together := ""
	for i, other := range s.terms.coverages {
		if i == s.index || !s.sameClass(other) {
			continue
		}
		together = ", with the quote's other mini-computer coverages,"
		for _, location := range other.Field("locations").Items() {
			if limit := amountIn(location.Field("limit")); limit.above(zero) { // Any other is its own coverage's problem.
				limits.add(limit)
			}
		}
	}
	whole := s.total(&limits, asMoney)
	if s.under("3.A"); together != "" {
		s.step("Total limit", "of all mini-computer coverages", whole)
	}
	if most := s.figure("figures", "largest-limit", asMoney); whole.above(most) {
		s.problem("locations", "The total limit of %s%s is above this program's %s", whole.shown(), together, most.shown())
		return unknown
	}
	if least := s.figure("figures", "smallest-limit", asMoney); whole.below(least) && s.lastOfItsClass() {
		s.notice("locations", "The total limit of %s%s is below the %s that this program is meant for", whole.shown(), together, least.shown())
	}
	return whole
}

// computerMinimum raises the last mini-computer coverage until all of them reach the minimum, which is not prorated.
func (s *scope) computerMinimum() {
	s.prorate()
	s.under("3.D")
	key := "alone"
	if s.terms.isPackage || slices.ContainsFunc(s.terms.coverages, func(other *quote.Value) bool { return !s.sameClass(other) }) {
		key = "with-other-coverages"
	}
	// On a policy each coverage keeps the minimum of its first day, and that of the first coverage governs.
	own, _ := s.held("minimum", s.figure("minimums", key, asMoney))
	if !s.terms.computerMinimum.known {
		s.terms.computerMinimum = own
	}
	least := s.terms.computerMinimum
	if !s.lastOfItsClass() {
		return
	}
	sum := zero
	for i := range s.index + 1 {
		if coverage := &s.result.Coverages[i]; coverage.Class == s.class.id {
			sum = sum.plus(s.charged(coverage))
		}
	}
	if sum = sum.plain(asMoney); s.soundSoFar() && s.unpriced == "" && s.mayExceed(least, sum) {
		s.addCharge(minimumCharge, "To reach the minimum", s.r0("To reach the minimum", least.beyond(sum)))
	}
}
