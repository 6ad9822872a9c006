package classes

import (
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
)

// Leases and rental reimbursement, as the equipment classes share them.

// chargeForRental picks the flat charge for a rental reimbursement limit.
func chargeForRental(s *engine.Scope, limit engine.Num, allowed tables.Cell) engine.Num {
	referRentalTotal(s, limit, allowed)
	if allowed.Kind == tables.None {
		s.OffForm(func() { s.Questions("rental-features") })
		s.Step("Rental charge", "none for a limit of "+limit.Shown(), s.Whole(0, engine.AsMoney))
		return engine.Zero
	}
	p := engine.PickSpec{Key: "charge", Allowed: allowed, Unit: engine.AsCharge, Risk: s.Questions("rental-features")}
	if allowed.Kind == tables.Refer {
		p.WhyReferred = "A rental reimbursement limit of " + limit.Shown() + " is above the manual's table"
	}
	return s.Choose(p)
}

var leaseFeatures = map[string]string{"leased_from_others": "leased-from-features", "leased_to_others": "leased-to-features"}

// equipmentRate is the equipment's premium for each $100 of its value, on which leases are rated.
func equipmentRate(s *engine.Scope, annual, limit engine.Num) engine.Num {
	return s.RoundRate("Equipment rate", annual.Over(limit.Per100()))
}

// rateForLeases is the equipment rate as any leases use it. A policy keeps the rate of the first day of its leases,
// and moves it only with the credits: the product of the exclusion's, the deductible's and the IRPM's factors.
func rateForLeases(s *engine.Scope, own, credits engine.Num) engine.Num {
	if s.InForce == nil || !s.Has("leased_from_others") && !s.Has("leased_to_others") {
		return own
	}
	rate := s.RateInForce("E", "Equipment rate for leases", own)
	credits = credits.Plain(engine.AsRate)
	creditsThen, _ := s.Held("credits in E", credits)
	if !creditsThen.DiffersFrom(credits) || creditsThen.IsZero() {
		return rate
	}
	return s.RoundRate("Equipment rate for leases, with today's credits in place of that day's", rate.Times(credits).Over(creditsThen))
}

// leased is a lease's inputs, which are unknown if there is none.
type leased struct{ amount, factor engine.Num }

// at is the lease's annual premium at another equipment rate.
func (l leased) at(equipmentRate engine.Num) engine.Num {
	return equipmentRate.Times(l.factor).Rounded(3, engine.AsRate).Times(l.amount.Per100()).Rounded(0, engine.AsMoney)
}

// rateLease rates equipment that is leased from or to others, if that is wanted.
func rateLease(s *engine.Scope, key string, equipmentRate engine.Num) leased {
	lease, wanted := s.Part(key, key+".")
	if !wanted {
		return leased{}
	}
	label := s.Wording(key).Label
	amount := lease.Money("amount", engine.Required)
	if key == "leased_from_others" {
		askLeaseLimit(lease)
	}
	lease.Topic = "lease."
	lease.Mention("amount")
	factor := lease.Pick("factor", s.Cell("lease", "factor"), lease.Questions(leaseFeatures[key]))
	rate := s.RoundRate(label+" rate", equipmentRate.Times(factor))
	s.FinalRate(label+" rate", rate)
	s.Charge(key, label, rate.Times(amount.Per100()))
	return leased{amount, factor}
}

// askLeaseLimit asks for the limit on equipment that is on no schedule, and so has no other. No step reads it.
func askLeaseLimit(lease *engine.Scope) {
	lease.Money("limit", engine.Optional)
	if !lease.Has("limit") {
		lease.Unfinished("limit", "Leased and rented equipment needs a limit")
	}
}

// referRentalTotal refers rental reimbursement whose limits, included or not, come to more than the manual's table has.
// The first coverage that has rental reimbursement carries the referral, so that one approval answers it.
func referRentalTotal(s *engine.Scope, limit engine.Num, own tables.Cell) {
	limitIn := func(coverage *quote.Value) engine.Num {
		return engine.AmountIn(coverage.At("rental_reimbursement.limit"))
	}
	for _, earlier := range s.Quote.Coverages[:s.CoveragePlace()] {
		if s.SameClass(earlier) && limitIn(earlier).Above(engine.Zero) {
			return
		}
	}
	total := s.WithOthers(limit, limitIn)
	if !limit.Known || engine.CellAt(s.Table("rental-charges").RowFor(total.Value.Decimal()), 0).Kind != tables.Refer {
		return
	}
	switch {
	case total.Above(limit):
		s.Refer("limit", "The rental reimbursement limits of this class come to %s together, above the manual's table", total.Shown())
	case own.Kind != tables.Refer: // Otherwise the charge is referred already.
		s.Refer("limit", "A rental reimbursement limit of %s is above the manual's table, though the form includes it", limit.Shown())
	}
}
