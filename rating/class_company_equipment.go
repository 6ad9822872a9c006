package rating

import (
	"cmp"
	"slices"

	"loadline/tables"
	"loadline/tables/text"
)

// companyEquipment is the company's Rule 4.
func companyEquipment(c *scope) {
	c.at("Equipment", "4.A.1")
	least := c.figure("standard", "deductible", asMoney)
	if deductible := c.ask("deductible", asMoney, optional, least); deductible.below(least) {
		c.problem("deductible", "Deductible: %s must be at least %s", deductible.shown(), least.shown())
	}
	c.under("4.A.2")
	sc := c.readSchedule("category")

	c.at(pageRisk, "4.A.1")
	risk := c.questions("features")
	c.proposeAge(sc, "condition")

	c.at(pageRates, "4.A.2")
	c.pickEach(sc, "rates", "rate", risk, func(kind *category) tables.Cell { return c.cell("rates", kind.Value) })
	sc.pickOwn("rate", risk)
	c.referCategories(sc)

	c.under("4.A.2")
	premium, _ := c.premiumOf(sc, "", nil)
	annual := c.charge("equipment", "Equipment", premium)
	c.itemize(sc)
	c.term("Total limit", sc.total, "")
	c.finalRate("Equipment rate", annual.over(per100(sc.total)).rounded(3, asRate))

	c.at(pageExtras, "4.B")
	rate := unknown
	if c.has("leased_from_others") || c.has("leased_to_others") {
		rate = c.leaseRate(c.equipmentRate(annual, sc.total), one)
	}
	c.lease("leased_from_others", rate)
	c.lease("leased_to_others", rate)

	c.under("4.C")
	if rental, wanted := c.part("rental_reimbursement", "rental_reimbursement."); wanted {
		limit := rental.money("limit", required)
		included := rental.ask("included_limit", asMoney, orZero, c.whole(0, asMoney))
		allowed := rental.bandCell("rental-charges", "limit", limit)
		if included.atLeast(limit) {
			allowed = tables.Cell{Kind: tables.None}
		}
		if charge := rental.chargeForRental(limit, allowed); !charge.idle(zero) {
			c.charge("rental_reimbursement", "Rental reimbursement", charge)
		}
	}
}

// referCategories refers each kind of equipment that the manual wants a supervisor to see.
func (s *scope) referCategories(sc *schedule) {
	s.under("4.A.2.e")
	rates := &scope{worksheet: s.worksheet, parent: s, key: "rates", index: -1}
	for k := range sc.categories {
		kind := &sc.categories[k]
		if kind.values.rows == 0 || !slices.Contains(s.words("referred", "categories"), kind.Value) {
			continue
		}
		var premiums tally
		for i := range sc.items {
			if it := &sc.items[i]; it.category == k {
				value := it.value
				value.untraced = true
				premiums.add(cmp.Or(it.own, &kind.pick).times(value))
			}
		}
		figures := ""
		if rate := s.total(&premiums, asMoney).over(kind.total).rounded(3, asRate); rate.known {
			figures = ", " + kind.total.shown() + " at a rate of " + rate.shown()
		}
		rates.refer(kind.Value, "%s are referred: %s%s", kind.Label, text.Counted(kind.values.rows, "item"), figures)
	}
}
