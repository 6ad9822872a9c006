package rating

import (
	"slices"
	"strconv"

	"loadline/tables/text"
)

// The reporting form of the AAIS contractors' equipment guide.

var timesAYear = map[string]int{"monthly": 12, "quarterly": 4, "annual": 1}

// reporting gives the equipment charge: the annual premium, or the deposit on a reporting form.
func (s *scope) reporting(annual, rate, totalLimit num) num {
	s.under("Rep.")
	form, wanted := s.part("reporting", "reporting.")
	if !wanted {
		return annual
	}
	if s.terms.short() {
		s.problem("reporting", "A reporting form needs a one-year term, and this one is %s", text.Counted(s.terms.days, "day")).
			Mend = setting("use a full year", "expiration", nil)
	}
	period, adjustment := form.choice("period", ""), form.choice("adjustment", "annual")
	reportsAYear, adjustmentsAYear := timesAYear[period], timesAYear[adjustment]
	if reportsAYear > 0 && adjustmentsAYear > reportsAYear {
		form.problem("adjustment", "The premium cannot be adjusted %s when reports are only %s; choose %s or longer", adjustment, period, period)
		adjustmentsAYear = 0
	}
	initial := form.ask("initial_values", asMoney, optional, totalLimit)
	if initial.times(constant(2)).below(totalLimit) {
		form.refer("initial_values", "The initial values of %s are under half the total limit of %s, so the deposit is small",
			initial.shown(), totalLimit.shown())
	}

	listed := form.openList("reports", optional)
	reports := make([]num, len(listed.rows))
	for i := range listed.rows {
		reports[i] = listed.rows[i].money("", required|orZero)
	}
	if listed.totals("", unknown); listed.table != nil {
		listed.table.Bare = true
	}
	if reportsAYear > 0 && len(reports) > reportsAYear {
		form.problem("reports", "There are %d reports, and a year of %s reporting has %d", len(reports), period, reportsAYear)
		adjustmentsAYear = 0
	}

	s.under("Rep.3")
	deposit := s.r0("Deposit premium", rate.times(per100(initial)))
	s.noteDepositKept(deposit)
	if facts := s.facts(); facts != nil {
		facts.form = reportingForm{periods: reportsAYear, adjustments: adjustmentsAYear, charge: "equipment", rates: []num{rate}}
	}
	if reportsAYear > 0 && adjustmentsAYear > 0 {
		each := reportsAYear / adjustmentsAYear
		for n := 1; n*each <= len(reports); n++ {
			s.adjust(n, adjustmentsAYear, reports[(n-1)*each:n*each], rate, deposit)
		}
	}
	return deposit
}

// adjust settles the nth of the year's adjustments.
func (s *scope) adjust(n, aYear int, reports []num, rate, deposit num) {
	first, name := len(s.coverage.Steps), "Adjustment "+strconv.Itoa(n)
	s.under("Rep.5")
	earning := rate.times(per100(zero.plus(reports...)))
	if len(reports) > 1 {
		earning = earning.over(constant(len(reports)))
	}
	share := deposit
	if aYear > 1 {
		earning, share = earning.over(constant(aYear)), deposit.over(constant(aYear))
		if n == aYear {
			share = deposit.minus(share.rounded(0, asMoney).times(constant(aYear - 1)))
		}
	}
	earned := s.r0(name+", earned", earning)
	s.under("Rep.6")
	paid := s.r0(name+", deposit", share)
	due := s.waive(s.r0(name+", due", earned.minus(paid)))
	switch {
	case earned.above(largestCharge):
		s.problem("reporting", "%s comes to %s, more than can be quoted; check the reports", name, earned.shown())
	case due.known:
		s.coverage.Adjustments = append(s.coverage.Adjustments, Adjustment{
			earned.value.IntPart(), paid.value.IntPart(), due.value.IntPart(), slices.Clone(s.coverage.Steps[first:]),
		})
	}
}

// waive drops a small additional premium (Rule 1.D). A return is never waived.
func (s *scope) waive(due num) num {
	most := s.figureIn(cellAt(s.Tables.Table("general", "figures").Row("waive-up-to"), 0), asMoney)
	if !due.above(zero) || due.above(most) {
		return due
	}
	s.under("1.D")
	return s.stepf("Waived", s.whole(0, asMoney), "an additional premium of %s or less is not charged", most.shown())
}
