package rating

import "loadline/tables"

// Leases and rental reimbursement, as the equipment classes share them.

// chargeForRental picks the flat charge for a rental reimbursement limit.
func (s *scope) chargeForRental(limit num, allowed tables.Cell) num {
	s.referRentalTotal(limit, allowed)
	if allowed.Kind == tables.None {
		s.offForm(func() { s.questions("rental-features") })
		s.step("Rental charge", "none for a limit of "+limit.shown(), s.whole(0, asMoney))
		return zero
	}
	p := picking{key: "charge", allowed: allowed, as: asCharge, risk: s.questions("rental-features")}
	if allowed.Kind == tables.Refer {
		p.why = "A rental reimbursement limit of " + limit.shown() + " is above the manual's table"
	}
	return s.choose(p)
}

var leaseFeatures = map[string]string{"leased_from_others": "leased-from-features", "leased_to_others": "leased-to-features"}

// equipmentRate is E.
func (s *scope) equipmentRate(annual, limit num) num {
	return s.r3("Equipment rate", annual.over(per100(limit)))
}

// leaseRate is E as the coverage's leases use it, if it has any. A policy keeps the E of the first day of its leases,
// and moves it only with the credits: the product of the exclusion's, the deductible's and the IRPM's factors.
func (s *scope) leaseRate(own, credits num) num {
	if s.inForce == nil || !s.has("leased_from_others") && !s.has("leased_to_others") {
		return own
	}
	rate := s.rateInForce("E", "Equipment rate for leases", own)
	credits = credits.plain(asRate)
	creditsThen, _ := s.held("credits in E", credits)
	if !creditsThen.differsFrom(credits) || creditsThen.isZero() {
		return rate
	}
	return s.r3("Equipment rate for leases, with today's credits in place of that day's", rate.times(credits).over(creditsThen))
}

// leased is a lease's inputs, which are unknown if there is none.
type leased struct{ amount, factor num }

// at is the lease's annual premium at another equipment rate.
func (l leased) at(equipmentRate num) num {
	return equipmentRate.times(l.factor).rounded(3, asRate).times(per100(l.amount)).rounded(0, asMoney)
}

// lease rates equipment that is leased from or to others, if that is wanted.
func (s *scope) lease(key string, equipmentRate num) leased {
	lease, wanted := s.part(key, key+".")
	if !wanted {
		return leased{}
	}
	label := s.wording(key).Label
	amount := lease.money("amount", required)
	lease.topic = "lease."
	lease.mention("amount")
	factor := lease.pick("factor", s.cell("lease", "factor"), lease.questions(leaseFeatures[key]))
	rate := s.r3(label+" rate", equipmentRate.times(factor))
	s.finalRate(label+" rate", rate)
	s.charge(key, label, rate.times(per100(amount)))
	return leased{amount, factor}
}
