package classes

import (
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
)

const (
	perVehicle    = "per-vehicle"
	grossReceipts = "gross-receipts"
)

// cargo is the company's Rule 6.
func cargo(c *engine.Scope) {
	c.At("Cargo", "6.A.3")
	vehicles, limit := c.Count("vehicles", engine.Optional), c.Money("limit", engine.Optional)
	c.Under("6.A.4")
	receipts := c.Money("gross_receipts", engine.Optional)
	method := cargoMethod(c, vehicles, limit, receipts)
	class := commodityClass(c)

	c.At(pageRisk, "6.A.1")
	risk := c.Questions("features")

	var allowed tables.Cell
	rule, base := "6.A.3", limit.Per100().Times(vehicles)
	c.Insured = limit.Times(vehicles).Plain(engine.AsMoney)
	if method == grossReceipts {
		rule, base, c.Insured = "6.A.4", receipts.Per100(), receipts
	}
	c.At(pageRates, rule)
	switch method {
	case grossReceipts:
		row := c.BandInForce("gross-receipts", "gross_receipts", "gross receipts", receipts)
		allowed = engine.CellAt(row, c.Column("gross-receipts", "commodity_class", class))
	case perVehicle:
		allowed = engine.CellAt(c.BandInForce("per-vehicle", "limit", "the limit", limit), 0)
	}
	rate := c.Pick("rate", allowed, risk)
	target := targetFactor(c, "6.A.6", class)
	loading := loadingFactor(c, "6.A.7")

	c.At(pageCredits, "6.B")
	deductible := creditedDeductible(c)
	total := askModifications(c)
	if c.Flag("named_perils") {
		credit := c.Figure("named-perils", "credit", engine.AsPercent).Negated()
		total = total.Plus(c.Step("Named perils form", "credit for the form", credit))
	}
	modification := modificationFactor(c, total)

	c.Under(rule)
	final := c.RoundRate("Final rate", rate.Times(target, loading, deductible.factor, modification))
	if method == grossReceipts {
		c.Term("Rate", final, " per $100 of gross receipts")
	} else {
		c.Term("Rate", final, " per $100 of limit, each vehicle")
	}
	if !class.Known { // The rate may yet need a target factor.
		final = engine.Unknown
	}
	c.Charge("cargo", "Cargo", final.Times(base))

	c.At(pageExtras, "6.A.5")
	if cold, wanted := c.Part("refrigeration", "refrigeration."); wanted {
		rateRefrigeration(cold, method, vehicles, receipts, deductible, modification)
	}
}

// cargoMethod asks for the method, requires what it needs, and refers one that goes against the manual.
func cargoMethod(s *engine.Scope, vehicles, limit, receipts engine.Num) string {
	turningReceipts, turningUnits := s.Figure("method", "receipts", engine.AsMoney), s.Figure("method", "power-units", engine.AsCount)
	isSmall := func(units, volume engine.Num) bool { return volume.Below(turningReceipts) || units.Below(turningUnits) }
	isLarge := func(units, volume engine.Num) bool { return volume.Above(turningReceipts) || units.Above(turningUnits) }
	pointed := func(units, volume engine.Num) string {
		if isLarge(units, volume) && !isSmall(units, volume) {
			return grossReceipts
		}
		return perVehicle
	}
	s.Under("6.A.3")
	method := askMethod(s, pointed(vehicles, receipts))
	tested := fleetSize{units: vehicles, volume: receipts}
	switch method {
	case perVehicle:
		s.Require("vehicles", "")
		s.Require("limit", "")
		tested = fleetOf(s, vehicles, receipts, "gross_receipts", pointed)
		if tested.units.AtLeast(turningUnits) {
			s.Require("gross_receipts", " from "+turningUnits.Shown()+" power units"+tested.together+", to check the method")
		}
	case grossReceipts:
		s.Under("6.A.4")
		s.Require("gross_receipts", "")
		limitToFinalize(s, limit)
		if turningReceipts.AtLeast(receipts) {
			s.Require("vehicles", " for receipts up to "+turningReceipts.Shown()+", to check the method")
		}
	default:
		return method
	}
	units, volume := tested.units, tested.volume
	eitherWillDo := isSmall(units, volume) == isLarge(units, volume)
	if other := pointed(units, volume); other != method && !eitherWillDo && units.Known && volume.Known {
		referral := s.Refer("method", "With %s power units and %s of receipts%s, the manual points to the %s method",
			units, volume.Shown(), tested.together, other)
		referral.Fix = engine.FixBySetting("use that method", s.Path("method"), quote.Text(other))
	}
	return method
}

// rateRefrigeration is Rule 6.A.5. The target and loading factors do not touch it.
func rateRefrigeration(s *engine.Scope, method string, vehicles, receipts engine.Num, cargo deductibleAndFactor, modification engine.Num) {
	cooled := engine.Unknown
	if method != grossReceipts {
		cooled = s.Ask("vehicles", engine.AsCount, engine.Optional, vehicles)
		if cooled.Above(vehicles) {
			s.Problem("vehicles", "%s: %s is more than the %s power units", s.Label("vehicles"), cooled, vehicles)
			cooled = engine.Unknown
		}
	}
	p := engine.PickSpec{Key: "charge", Allowed: s.Cell("refrigeration-charge", "charge"), Unit: engine.AsCharge}
	p.Risk = s.Questions("refrigeration-features")
	if method == grossReceipts {
		p.Key, p.Allowed, p.Unit = "rate", s.Cell("refrigeration-rate", "rate"), engine.AsRate
	}
	chosen := s.Choose(p)
	deductible := breakdownFactor(s, cargo)
	if method == grossReceipts {
		rate := s.RoundRate("Final refrigeration rate", chosen.Times(deductible, modification))
		s.Term("Refrigeration rate", rate, " per $100 of gross receipts")
		s.Charge("refrigeration", "Refrigeration", rate.Times(receipts.Per100()))
	} else {
		s.Charge("refrigeration", "Refrigeration", chosen.Times(cooled, deductible, modification))
	}
}

// breakdownFactor is the factor for the refrigeration deductible.
// A deductible that is no lower than the cargo's never earns less credit than the cargo's does.
func breakdownFactor(s *engine.Scope, cargo deductibleAndFactor) engine.Num {
	own := s.Money("deductible", engine.Optional)
	if !s.Has("deductible") {
		return cargo.factor
	}
	factor := creditFactor(s, "Breakdown deductible factor", own, s.BandCell("refrigeration-deductibles", "deductible", own))
	if own.AtLeast(cargo.amount) && factor.Above(cargo.factor) {
		return s.Step("Breakdown deductible factor, held", "to the cargo's, whose deductible is no higher", cargo.factor)
	}
	return factor
}
