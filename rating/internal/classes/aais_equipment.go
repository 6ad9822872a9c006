package classes

import (
	"slices"
	"strconv"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// aaisEquipment is the AAIS contractors' equipment guide.
func aaisEquipment(c *engine.Scope) {
	c.At("Equipment", "1.A")
	sc := readSchedule(c, "category")
	earning := make([]bool, len(sc.Rows))
	for i := range sc.Rows {
		earning[i] = sc.Rows[i].Flag("income")
	}
	if !c.Has("income") { // The marks wait for the coverage, and must not read as if it had been bought.
		sc.Column("income").Letter = false
	}

	c.At(pageRisk, "1.A")
	risk := c.Questions("features")
	proposeAge(c, "age")

	c.At(pageLoads, "1.A")
	pickEach(c, sc, "loads", "load", risk, func(kind *category) tables.Cell {
		if kind.Value == "other" {
			return engine.CellAt(c.BandInForce("other-loads", "items", "the total of other equipment", kind.total), 0)
		}
		return c.Cell("loads", kind.Value)
	})
	sc.pickOwn("load", risk)

	c.Under("2.A")
	base, _ := premiumOf(c, sc, "", nil)
	rental := rentalCharge(c, "3.A")

	c.Under("4.A")
	multiplier := aaisMultiplier(c, "contractors_equipment")

	c.At(pageCredits, "5.A")
	exclusion := engine.One
	if c.Flag("below_surface_exclusion") {
		exclusion = c.Step("Below-ground exclusion", "IM 7039 attached", c.Figure("figures", "below-surface-factor", engine.AsRate))
		c.Attach("below-surface")
	}
	c.Under("6.A")
	deductible := equipmentDeductible(c)
	irpm := irpmFactor(c, "7.A")

	annual := c.RoundDollars("Equipment premium", base.Plus(rental).Times(multiplier, exclusion, deductible, irpm))
	itemize(c, sc, multiplier, exclusion, deductible, irpm)
	c.Term("Total limit", sc.total, "")
	stateRates(c, sc, annual, multiplier, exclusion, deductible, irpm)

	c.At(pageExtras, "1.B")
	rate := engine.Unknown
	if c.Has("leased_from_others") || c.Has("leased_to_others") || c.Has("reporting") {
		rate = equipmentRate(c, annual, sc.total)
	}
	leaseRate := rateForLeases(c, rate, exclusion.Times(deductible, irpm))
	c.Under("2.B")
	leases := []leased{rateLease(c, "leased_from_others", leaseRate), rateLease(c, "leased_to_others", leaseRate)}
	c.Under("1.B")
	if rental.Above(engine.Zero) && !leaseRate.DiffersFrom(rate) {
		annualWithout := base.Times(multiplier, exclusion, deductible, irpm).Rounded(0, engine.AsMoney)
		without := annualWithout.Over(sc.total.Per100()).Rounded(3, engine.AsRate)
		noteRentalInRate(c, rental, rate, without, leases)
	}
	rateIncome(c, sc, earning, irpm)
	c.AddFirstCharge("equipment", "Equipment", rateReporting(c, annual, rate, sc.total))
}

// noteRentalInRate says what the rental charge adds to the leases by being part of the equipment rate (Step 1.B).
// That is a notice too when it is more than the rental charge itself.
func noteRentalInRate(s *engine.Scope, rental, rate, without engine.Num, leases []leased) {
	added := engine.Zero
	for _, lease := range leases {
		if lease.amount.Known {
			added = added.Plus(lease.at(rate).Minus(lease.at(without)))
		}
	}
	if !added.Known || added.IsPlaceholder(engine.Zero) {
		return
	}
	added = added.Plain(engine.AsMoney)
	s.Stepf("Rental charge's part in the leases", added, "what they cost at %s above what they would at %s, the rate without it",
		rate.Shown(), without.Shown())
	if added.Above(rental) {
		s.Notice("rental_reimbursement", "The rental charge of %s raises the equipment rate from %s to %s, "+
			"which adds %s a year to the premium for leased equipment", rental.Shown(), without.Shown(), rate.Shown(), added.Shown())
	}
}

func equipmentDeductible(s *engine.Scope) engine.Num {
	amount, cell := askDeductible(s, "deductibles", s.Figure("standard", "deductible", engine.AsMoney))
	if cell.Kind != tables.Refer {
		if cell.Kind == tables.Missing { // Whether a factor applies is not known yet.
			s.Ignore("deductible_factor")
		}
		return tabledFactor(s, amount, cell)
	}
	why := "A deductible of " + amount.Shown() + " is above the manual's table"
	factor := s.Choose(engine.PickSpec{Key: "deductible_factor", Allowed: cell, Unit: engine.AsRate, WhyReferred: why})
	if factor.Above(engine.One) {
		s.Problem("deductible_factor", "%s: %s must be at most 1.000", s.Label("deductible_factor"), factor.Shown())
		return engine.Unknown
	}
	noteDearerDeductible(s, amount, factor)
	return factor
}

// noteDearerDeductible points out a referred deductible that earns less credit than a lower one in the table.
func noteDearerDeductible(s *engine.Scope, amount, factor engine.Num) {
	best, lower := factor, ""
	for _, row := range s.Table("deductibles").Rows {
		least, _ := row.Band.Ends()
		tabled := s.FigureIn(row.Cells[0], engine.AsRate)
		if tabled.Below(best) && s.Number(least.Decimal, engine.AsMoney).Below(amount) {
			best, lower = tabled, row.Key
		}
	}
	if lower != "" {
		s.Notice("deductible_factor", "The factor %s for a deductible of %s is dearer than the manual's %s for a deductible of %s",
			factor.Shown(), amount.Shown(), best.Shown(), lower)
	}
}

// rateIncome is Steps 1.C to 6.C.
func rateIncome(s *engine.Scope, sc *schedule, earning []bool, irpm engine.Num) {
	s.Under("1.C")
	income, wanted := s.Part("income", "income.")
	if !wanted {
		return
	}
	limit := income.Money("limit", engine.Required)
	marked := false
	for _, earns := range earning {
		marked = marked || earns
	}
	if !marked {
		items := s.Path("items")
		finding := s.Problem("income", "Income coverage needs at least one item marked for it in the schedule")
		finding.Missing, finding.Fix = true, &engine.Fix{Label: "mark every item", Apply: func(q *quote.Value) *quote.Value {
			var rows []*quote.Value
			for _, row := range q.At(items).Items() {
				rows = append(rows, row.With("income", quote.True()))
			}
			return q.With(items, quote.List(rows...))
		}}
		return
	}
	s.Under("2.C")
	premium, value := premiumOf(s, sc, "Income: ", func(i int) bool { return earning[i] })
	composite := s.RateInForce("C", "Composite load", s.RoundRate("Composite load", premium.Over(value.Per100())))
	s.Under("3.C")
	load := s.RoundRate("Income load", composite.Times(s.Figure("figures", "income-factor", engine.AsRate)))
	s.Under("5.C")
	multiplier := aaisMultiplier(s, "income")
	s.Under("6.C")
	s.Charge("income", "Income", load.Times(limit.Per100(), multiplier, irpm))
}

// The reporting form of the AAIS contractors' equipment guide.

// rateReporting gives the equipment charge: the annual premium, or the deposit on a reporting form.
func rateReporting(s *engine.Scope, annual, rate, totalLimit engine.Num) engine.Num {
	s.Under("Rep.")
	form, wanted := s.Part("reporting", "reporting.")
	if !wanted {
		return annual
	}
	if s.Quote.Short() {
		s.Problem("reporting", "A reporting form needs a one-year term, and this one is %s", text.Counted(s.Quote.Days, "day")).
			Fix = engine.FixBySetting("use a full year", "expiration", nil)
	}
	period, adjustment := form.Choice("period", ""), form.Choice("adjustment", "annual")
	reportsAYear, adjustmentsAYear := engine.TimesAYear[period], engine.TimesAYear[adjustment]
	if reportsAYear > 0 && adjustmentsAYear > reportsAYear {
		form.Problem("adjustment", "The premium cannot be adjusted %s when reports are only %s; choose %s or longer",
			adjustment, period, period)
		adjustmentsAYear = 0
	}
	initial := form.Ask("initial_values", engine.AsMoney, engine.Optional, totalLimit)
	if initial.Times(engine.Constant(2)).Below(totalLimit) {
		form.Refer("initial_values", "The initial values of %s are under half the total limit of %s, so the deposit is small",
			initial.Shown(), totalLimit.Shown())
	}

	listed := form.OpenList("reports", engine.Optional)
	reports := make([]engine.Num, len(listed.Rows))
	for i := range listed.Rows {
		reports[i] = listed.Rows[i].Money("", engine.Required|engine.OrZero)
	}
	listed.Totals("", engine.Unknown)
	if listed.Table != nil {
		listed.Table.Bare = true
	}
	if reportsAYear > 0 && len(reports) > reportsAYear {
		form.Problem("reports", "There are %d reports, and a year of %s reporting has %d", len(reports), period, reportsAYear)
		adjustmentsAYear = 0
	}

	s.Under("Rep.3")
	deposit := s.RoundDollars("Deposit premium", rate.Times(initial.Per100()))
	s.NoteDepositKept(deposit)
	if facts := s.LedgerFacts(); facts != nil {
		facts.Form = engine.ReportingForm{
			Periods: reportsAYear, Adjustments: adjustmentsAYear, Charge: "equipment", Rates: []engine.Num{rate},
		}
	}
	if reportsAYear > 0 && adjustmentsAYear > 0 {
		each := reportsAYear / adjustmentsAYear
		for n := 1; n*each <= len(reports); n++ {
			settleAdjustment(s, n, adjustmentsAYear, reports[(n-1)*each:n*each], rate, deposit)
		}
	}
	return deposit
}

// settleAdjustment settles the nth of the year's adjustments.
func settleAdjustment(s *engine.Scope, n, aYear int, reports []engine.Num, rate, deposit engine.Num) {
	first, name := len(s.Coverage.Steps), "Adjustment "+strconv.Itoa(n)
	s.Under("Rep.5")
	earning := rate.Times(engine.Zero.Plus(reports...).Per100())
	if len(reports) > 1 {
		earning = earning.Over(engine.Constant(len(reports)))
	}
	share := deposit
	if aYear > 1 {
		earning, share = earning.Over(engine.Constant(aYear)), deposit.Over(engine.Constant(aYear))
		if n == aYear {
			share = deposit.Minus(share.Rounded(0, engine.AsMoney).Times(engine.Constant(aYear - 1)))
		}
	}
	earned := s.RoundDollars(name+", earned", earning)
	s.Under("Rep.6")
	paid := s.RoundDollars(name+", deposit", share)
	due := s.Waive(s.RoundDollars(name+", due", earned.Minus(paid)))
	switch {
	case earned.Above(engine.LargestCharge):
		s.Problem("reporting", "%s comes to %s, more than can be quoted; check the reports", name, earned.Shown())
	case due.Known:
		s.Coverage.Adjustments = append(s.Coverage.Adjustments, engine.Adjustment{
			Earned: earned.Value.IntPart(), Deposit: paid.Value.IntPart(),
			Due: due.Value.IntPart(), Steps: slices.Clone(s.Coverage.Steps[first:]),
		})
	}
}
