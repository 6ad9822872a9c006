package classes

import (
	"cmp"
	"slices"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// companyEquipment is the company's Rule 4.
func companyEquipment(c *engine.Scope) {
	c.At("Equipment", "4.A.1")
	least := c.Figure("standard", "deductible", engine.AsMoney)
	if deductible := c.Ask("deductible", engine.AsMoney, engine.Optional, least); deductible.Below(least) {
		c.Problem("deductible", "Deductible: %s must be at least %s", deductible.Shown(), least.Shown())
	}
	c.Under("4.A.2")
	sc := readSchedule(c, "category")

	c.At(pageRisk, "4.A.1")
	risk := c.Questions("features")
	proposeAge(c, "condition")

	c.At(pageRates, "4.A.2")
	pickEach(c, sc, "rates", "rate", risk, func(kind *category) tables.Cell { return c.Cell("rates", kind.Value) })
	sc.pickOwn("rate", risk)
	referCategories(c, sc)

	c.Under("4.A.2")
	premium, _ := premiumOf(c, sc, "", nil)
	annual := c.Charge("equipment", "Equipment", premium)
	itemize(c, sc)
	c.Term("Total limit", sc.total, "")
	stateRates(c, sc, annual)

	c.At(pageExtras, "4.B")
	rate := engine.Unknown
	if c.Has("leased_from_others") || c.Has("leased_to_others") {
		rate = rateForLeases(c, equipmentRate(c, annual, sc.total), engine.One)
	}
	rateLease(c, "leased_from_others", rate)
	rateLease(c, "leased_to_others", rate)

	c.Under("4.C")
	if rental, wanted := c.Part("rental_reimbursement", "rental_reimbursement."); wanted {
		limit := rental.Money("limit", engine.Required)
		included := rental.Ask("included_limit", engine.AsMoney, engine.OrZero, c.Whole(0, engine.AsMoney))
		allowed := rental.BandCell("rental-charges", "limit", limit)
		if included.AtLeast(limit) {
			allowed = tables.Cell{Kind: tables.None}
		}
		if charge := chargeForRental(rental, limit, allowed); !charge.IsPlaceholder(engine.Zero) {
			c.Charge("rental_reimbursement", "Rental reimbursement", charge)
		}
	}
}

// referCategories refers each kind of equipment that the manual wants a supervisor to see.
func referCategories(s *engine.Scope, sc *schedule) {
	s.Under("4.A.2.e")
	for k := range sc.categories {
		kind := &sc.categories[k]
		if kind.values.Rows == 0 || !slices.Contains(s.Words("referred", "categories"), kind.Value) {
			continue
		}
		var premiums engine.Tally
		if kind.unopened.Rows > 0 {
			premiums.Add(kind.pick.Times(s.Total(&kind.unopened, engine.AsMoney)))
		}
		for i := range sc.items {
			if it := &sc.items[i]; it.category == k {
				value := it.value
				value.Untraced = true
				premiums.Add(cmp.Or(it.own, &kind.pick).Times(value))
			}
		}
		figures := ""
		if rate := s.Total(&premiums, engine.AsMoney).Over(kind.total).Rounded(3, engine.AsRate); rate.Known {
			figures = ", " + kind.total.Shown() + " at a rate of " + rate.Shown()
		}
		referral := s.Refer("rates", "%s are referred: %s%s", kind.Label, text.Counted(kind.values.Rows, "item"), figures)
		referral.Field = quote.Join(referral.Field, kind.Value)
	}
}
