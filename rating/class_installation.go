package rating

import "loadline/tables"

// installation is the company's Rule 5.
func installation(c *scope) {
	c.at("Job", "5.A.2")
	limit, receipts := c.money("limit", required), c.money("receipts", required)
	c.insured, c.receipts = limit, receipts
	c.under("5.B")
	days := c.count("job_days", required|orZero)
	length := c.jobFactor(days)
	c.under("5.A.2")
	if c.flag("scheduled_location") {
		c.oneJob(limit, receipts, days)
	} else if limit.above(receipts) {
		c.refer("limit", "The limit of %s is above the %s of receipts that the premium is on", limit.shown(), receipts.shown())
	}
	if c.under("5.A.1.c"); c.flag("hazardous_lifts") {
		c.refer("hazardous_lifts", "The rates do not allow for hazardous or high-valued lifts")
	}

	c.at(pageRisk, "5.A.1")
	risk := c.questions("features")
	c.at(pageRates, "5.A.2")
	rate := c.pick("rate", cellAt(c.bandInForce("rates", "limit", "the limit", limit), c.columnInForce("rates", "receipts", "receipts", receipts)), risk)
	perils := c.perils("5.A.3", "5.A.4")

	deductible, modification := c.credits("5.B")
	final := c.r3("Final rate", rate.plus(perils).times(length, deductible, modification))
	c.term("Rate", final, " per $100 of receipts")
	c.charge("installation", "Installation", final.times(per100(receipts)))
}

// oneJob is an installation at a scheduled location, which is priced by the event.
func (s *scope) oneJob(limit, receipts, days num) {
	s.byEvent()
	if limit.differsFrom(receipts) {
		s.problem("limit", "Limit: %s must equal the receipts, %s, at a scheduled location", limit.shown(), receipts.shown()).
			Mend = setting("use "+receipts.shown(), s.path("limit"), s.value.Field("receipts"))
	}
	e := s.readEvent("the job", days)
	e.limit, e.daysField = limit, "job_days"
	s.tellLedger(e)
	s.onCompletedValue(limit)
}

// jobFactor is J.
func (s *scope) jobFactor(days num) num {
	cell := s.bandCell("job-length", "job_days", days)
	if cell.Kind != tables.Refer {
		if cell.Kind == tables.Missing { // Whether a factor applies is not known yet.
			s.ignore("job_factor")
		}
		return s.stepf("Job length factor", s.figureIn(cell, asRate), "for %s days", days)
	}
	factor := s.choose(picking{key: "job_factor", allowed: cell, as: asRate, why: "Jobs of " + days.shown() + " days are referred"})
	least := one
	for _, row := range s.table("job-length").Rows {
		if tabled := s.figureIn(row.Cells[0], asRate); tabled.known {
			least = larger(least, tabled)
		}
	}
	if factor.below(least) {
		s.problem("job_factor", "%s: %s must be at least %s, the factor for shorter jobs", s.label("job_factor"), factor.shown(), least.shown())
		return unknown
	}
	return factor
}
