package classes

import (
	"loadline/rating/internal/engine"
	"loadline/tables"
)

// installation is the company's Rule 5.
func installation(c *engine.Scope) {
	c.At("Job", "5.A.2")
	limit, receipts := c.Money("limit", engine.Required), c.Money("receipts", engine.Required)
	c.Insured, c.Receipts = limit, receipts
	c.Under("5.B")
	days := c.Count("job_days", engine.Required|engine.OrZero)
	length := jobFactor(c, days)
	c.Under("5.A.2")
	if c.Flag("scheduled_location") {
		rateOneJob(c, limit, receipts, days)
	} else if limit.Above(receipts) {
		c.Refer("limit", "The limit of %s is above the %s of receipts that the premium is on", limit.Shown(), receipts.Shown())
	}
	c.Under("5.A.1.c")
	if c.Flag("hazardous_lifts") {
		c.Refer("hazardous_lifts", "The rates do not allow for hazardous or high-valued lifts")
	}

	c.At(pageRisk, "5.A.1")
	risk := c.Questions("features")
	c.At(pageRates, "5.A.2")
	row := c.BandInForce("rates", "limit", "the limit", limit)
	column := c.ColumnInForce("rates", "receipts", "receipts", receipts)
	rate := c.Pick("rate", engine.CellAt(row, column), risk)
	perils := perilLoads(c, "5.A.3", "5.A.4")

	deductible, modification := creditFactors(c, "5.B")
	final := c.RoundRate("Final rate", rate.Plus(perils).Times(length, deductible, modification))
	c.Term("Rate", final, " per $100 of receipts")
	c.Charge("installation", "Installation", final.Times(receipts.Per100()))
}

// rateOneJob is an installation at a scheduled location, which is priced by the event.
func rateOneJob(s *engine.Scope, limit, receipts, days engine.Num) {
	s.ByEvent()
	if limit.DiffersFrom(receipts) {
		s.Problem("limit", "Limit: %s must equal the receipts, %s, at a scheduled location", limit.Shown(), receipts.Shown()).
			Fix = engine.FixBySetting("use "+receipts.Shown(), s.Path("limit"), s.Value.Field("receipts"))
	}
	e := s.ReadEvent("the job", days)
	e.Limit, e.DaysField = limit, "job_days"
	s.RecordEvent(e)
	s.OnCompletedValue(limit)
}

// jobFactor is the factor for how many days a job runs.
func jobFactor(s *engine.Scope, days engine.Num) engine.Num {
	cell := s.BandCell("job-length", "job_days", days)
	if cell.Kind != tables.Refer {
		if cell.Kind == tables.Missing { // Whether a factor applies is not known yet.
			s.Ignore("job_factor")
		}
		return s.Stepf("Job length factor", s.FigureIn(cell, engine.AsRate), "for %s days", days)
	}
	why := "Jobs of " + days.Shown() + " days are referred"
	factor := s.Choose(engine.PickSpec{Key: "job_factor", Allowed: cell, Unit: engine.AsRate, WhyReferred: why})
	least := engine.One
	for _, row := range s.Table("job-length").Rows {
		if tabled := s.FigureIn(row.Cells[0], engine.AsRate); tabled.Known {
			least = engine.Larger(least, tabled)
		}
	}
	if factor.Below(least) {
		s.Problem("job_factor", "%s: %s must be at least %s, the factor for shorter jobs",
			s.Label("job_factor"), factor.Shown(), least.Shown())
		return engine.Unknown
	}
	return factor
}
