package classes

import (
	"loadline/rating/internal/engine"
	"loadline/tables"
)

// scheduledProperty is the company's Rule 8.
func scheduledProperty(c *engine.Scope) {
	c.At("Property", "8.D")
	sc := readSchedule(c, "hazard")
	c.At(pageRisk, "8.E")
	risk := c.Questions("features")
	c.At(pageRates, "8.E")
	pickEach(c, sc, "rates", "rate", risk, func(hazard *category) tables.Cell { return c.Cell("rates", hazard.Value) })

	c.At(pageCredits, "8.F")
	factor := engine.One
	if _, allowed := askDeductible(c, "deductibles", c.Figure("standard", "deductible", engine.AsMoney)); allowed.Kind != tables.None {
		factor = c.Pick("deductible_factor", allowed, engine.Risk{})
		if floor := c.Figure("figures", "refer-below", engine.AsRate); allowed.Kind == tables.Below && factor.Below(floor) {
			c.Refer("deductible_factor", "The deductible factor %s is below %s, the lowest that the manual names",
				factor.Shown(), floor.Shown())
		}
	}

	c.Under("8.G")
	c.Term("Total limit", sc.total, "")
	for i := range sc.categories {
		if hazard := &sc.categories[i]; hazard.values.Rows > 0 {
			rate := hazard.pick
			if !factor.IsPlaceholder(engine.One) {
				rate = c.RoundRate(hazard.Label+" final rate", rate.Times(factor))
			}
			hazard.pick = rate
			c.FinalRate(hazard.Label+" rate", rate)
			c.Charge(hazard.Value, hazard.Label, rate.Times(c.SumOf(hazard.Label+" values", &hazard.values, "item").Per100()))
		}
	}
	itemize(c, sc)
}
