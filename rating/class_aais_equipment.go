package rating

import (
	"loadline/rating/quote"
	"loadline/tables"
)

// aaisEquipment is the AAIS contractors' equipment guide.
func aaisEquipment(c *scope) {
	c.at("Equipment", "1.A")
	sc := c.readSchedule("category")
	earning := make([]bool, len(sc.rows))
	for i := range sc.rows {
		earning[i] = sc.rows[i].flag("income")
	}
	if !c.has("income") { // The marks wait for the coverage, and must not read as if it had been bought.
		sc.column("income").Letter = false
	}

	c.at(pageRisk, "1.A")
	risk := c.questions("features")
	c.proposeAge(sc, "age")

	c.at(pageLoads, "1.A")
	c.pickEach(sc, "loads", "load", risk, func(kind *category) tables.Cell {
		if kind.Value == "other" {
			return cellAt(c.bandInForce("other-loads", "items", "the total of other equipment", kind.total), 0)
		}
		return c.cell("loads", kind.Value)
	})
	sc.pickOwn("load", risk)

	c.under("2.A")
	base, _ := c.premiumOf(sc, "", nil)
	rental := c.rentalCharge("3.A")

	c.under("4.A")
	multiplier := c.multiplier("contractors_equipment")

	c.at(pageCredits, "5.A")
	exclusion := one
	if c.flag("below_surface_exclusion") {
		exclusion = c.step("Below-ground exclusion", "IM 7039 attached", c.figure("figures", "below-surface-factor", asRate))
		c.attach("below-surface")
	}
	c.under("6.A")
	deductible := c.equipmentDeductible()
	irpm := c.irpm("7.A")

	annual := c.r0("Equipment premium", base.plus(rental).times(multiplier, exclusion, deductible, irpm))
	c.itemize(sc, multiplier, exclusion, deductible, irpm)
	c.term("Total limit", sc.total, "")
	c.finalRate("Equipment rate", annual.over(per100(sc.total)).rounded(3, asRate))

	c.at(pageExtras, "1.B")
	rate := unknown
	if c.has("leased_from_others") || c.has("leased_to_others") || c.has("reporting") {
		rate = c.equipmentRate(annual, sc.total)
	}
	leaseRate := c.leaseRate(rate, exclusion.times(deductible, irpm))
	c.under("2.B")
	leases := []leased{c.lease("leased_from_others", leaseRate), c.lease("leased_to_others", leaseRate)}
	if c.under("1.B"); rental.above(zero) && !leaseRate.differsFrom(rate) {
		without := base.times(multiplier, exclusion, deductible, irpm).rounded(0, asMoney).over(per100(sc.total)).rounded(3, asRate)
		c.noteRentalInRate(rental, rate, without, leases)
	}
	c.income(sc, earning, irpm)
	c.addFirstCharge("equipment", "Equipment", c.reporting(annual, rate, sc.total))
}

// noteRentalInRate says what the rental charge adds to the leases by being part of E, as the letter of Step 1.B has it.
// That is a notice too when it is more than the rental charge itself.
func (s *scope) noteRentalInRate(rental, rate, without num, leases []leased) {
	added := zero
	for _, lease := range leases {
		if lease.amount.known {
			added = added.plus(lease.at(rate).minus(lease.at(without)))
		}
	}
	if !added.known || added.idle(zero) {
		return
	}
	added = added.plain(asMoney)
	s.stepf("Rental charge's part in the leases", added, "what they cost at %s above what they would at %s, the rate without it",
		rate.shown(), without.shown())
	if added.above(rental) {
		s.notice("rental_reimbursement", "The rental charge of %s raises the equipment rate from %s to %s, "+
			"which adds %s a year to the premium for leased equipment", rental.shown(), without.shown(), rate.shown(), added.shown())
	}
}

// addFirstCharge books the main charge ahead of those that were worked out from it.
func (s *scope) addFirstCharge(id, label string, annual num) {
	others := s.coverage.Charges
	s.coverage.Charges = nil
	s.addCharge(id, label, annual)
	s.coverage.Charges = append(s.coverage.Charges, others...)
}

func (s *scope) equipmentDeductible() num {
	amount, cell := s.deductible("deductibles", s.figure("standard", "deductible", asMoney))
	if cell.Kind != tables.Refer {
		if cell.Kind == tables.Missing { // Whether a factor applies is not known yet.
			s.ignore("deductible_factor")
		}
		return s.tabledFactor(amount, cell)
	}
	why := "A deductible of " + amount.shown() + " is above the manual's table"
	factor := s.choose(picking{key: "deductible_factor", allowed: cell, as: asRate, why: why})
	if factor.above(one) {
		s.problem("deductible_factor", "%s: %s must be at most 1.000", s.label("deductible_factor"), factor.shown())
		return unknown
	}
	s.noteDearerDeductible(amount, factor)
	return factor
}

// noteDearerDeductible points out a referred deductible that earns less credit than a lower one in the table.
func (s *scope) noteDearerDeductible(amount, factor num) {
	best, lower := factor, ""
	for _, row := range s.table("deductibles").Rows {
		least, _ := row.Band.Ends()
		tabled := s.figureIn(row.Cells[0], asRate)
		if tabled.below(best) && s.number(least.Decimal, asMoney).below(amount) {
			best, lower = tabled, row.Key
		}
	}
	if lower != "" {
		s.notice("deductible_factor", "The factor %s for a deductible of %s is dearer than the manual's %s for a deductible of %s",
			factor.shown(), amount.shown(), best.shown(), lower)
	}
}

// income is Steps 1.C to 6.C.
func (s *scope) income(sc *schedule, earning []bool, irpm num) {
	s.under("1.C")
	income, wanted := s.part("income", "income.")
	if !wanted {
		return
	}
	limit := income.money("limit", required)
	marked := false
	for _, earns := range earning {
		marked = marked || earns
	}
	if !marked {
		items := s.path("items")
		finding := s.problem("income", "Income coverage needs at least one item marked for it in the schedule")
		finding.Missing, finding.Mend = true, &Mend{"mark every item", func(q *quote.Value) *quote.Value {
			var rows []*quote.Value
			for _, row := range q.At(items).Items() {
				rows = append(rows, row.With("income", quote.True()))
			}
			return q.With(items, quote.List(rows...))
		}}
		return
	}
	s.under("2.C")
	premium, value := s.premiumOf(sc, "Income: ", func(i int) bool { return earning[i] })
	composite := s.rateInForce("C", "Composite load", s.r3("Composite load", premium.over(per100(value))))
	s.under("3.C")
	load := s.r3("Income load", composite.times(s.figure("figures", "income-factor", asRate)))
	s.under("5.C")
	multiplier := s.multiplier("income")
	s.under("6.C")
	s.charge("income", "Income", load.times(per100(limit), multiplier, irpm))
}
