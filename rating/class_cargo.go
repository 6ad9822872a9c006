package rating

import (
	"loadline/rating/quote"
	"loadline/tables"
)

const (
	perVehicle    = "per-vehicle"
	grossReceipts = "gross-receipts"
)

// cargo is the company's Rule 6.
func cargo(c *scope) {
	c.at("Cargo", "6.A.3")
	vehicles, limit := c.count("vehicles", optional), c.money("limit", optional)
	c.under("6.A.4")
	receipts := c.money("gross_receipts", optional)
	method := c.cargoMethod(vehicles, limit, receipts)
	class := c.commodityClass()

	c.at(pageRisk, "6.A.1")
	risk := c.questions("features")

	var allowed tables.Cell
	rule, base := "6.A.3", per100(limit).times(vehicles)
	if c.insured = limit.times(vehicles).plain(asMoney); method == grossReceipts {
		rule, base, c.insured = "6.A.4", per100(receipts), receipts
		c.at(pageRates, rule)
		allowed = cellAt(c.bandInForce("gross-receipts", "gross_receipts", "gross receipts", receipts), c.column("gross-receipts", "commodity_class", class))
	} else if c.at(pageRates, rule); method == perVehicle {
		allowed = cellAt(c.bandInForce("per-vehicle", "limit", "the limit", limit), 0)
	}
	rate := c.pick("rate", allowed, risk)
	target := c.targetFactor("6.A.6", class)
	loading := c.loadingFactor("6.A.7")

	c.at(pageCredits, "6.B")
	deductible := c.creditedDeductible()
	total := c.modifications()
	if c.flag("named_perils") {
		credit := c.figure("named-perils", "credit", asPercent).negated()
		total = total.plus(c.step("Named perils form", "credit for the form", credit))
	}
	modification := c.modificationFactor(total)

	c.under(rule)
	final := c.r3("Final rate", rate.times(target, loading, deductible.factor, modification))
	if method == grossReceipts {
		c.term("Rate", final, " per $100 of gross receipts")
	} else {
		c.term("Rate", final, " per $100 of limit, each vehicle")
	}
	if !class.known { // The rate may yet need a target factor.
		final = unknown
	}
	c.charge("cargo", "Cargo", final.times(base))

	c.at(pageExtras, "6.A.5")
	if cold, wanted := c.part("refrigeration", "refrigeration."); wanted {
		cold.refrigeration(method, vehicles, receipts, deductible, modification)
	}
}

// cargoMethod asks for the method, requires what it needs, and refers one that goes against the manual.
func (s *scope) cargoMethod(vehicles, limit, receipts num) string {
	turningReceipts, turningUnits := s.figure("method", "receipts", asMoney), s.figure("method", "power-units", asCount)
	isSmall := func(units, volume num) bool { return volume.below(turningReceipts) || units.below(turningUnits) }
	isLarge := func(units, volume num) bool { return volume.above(turningReceipts) || units.above(turningUnits) }
	pointed := func(units, volume num) string {
		if isLarge(units, volume) && !isSmall(units, volume) {
			return grossReceipts
		}
		return perVehicle
	}
	s.under("6.A.3")
	method := s.method(pointed(vehicles, receipts))
	tested := fleetSize{units: vehicles, volume: receipts}
	switch method {
	case perVehicle:
		s.require("vehicles", "")
		s.require("limit", "")
		tested = s.fleetOf(vehicles, receipts, "gross_receipts", pointed)
		if tested.units.atLeast(turningUnits) {
			s.require("gross_receipts", " from "+turningUnits.shown()+" power units"+tested.together+", to check the method")
		}
	case grossReceipts:
		s.under("6.A.4")
		s.require("gross_receipts", "")
		s.limitToFinalize(limit)
		if turningReceipts.atLeast(receipts) {
			s.require("vehicles", " for receipts up to "+turningReceipts.shown()+", to check the method")
		}
	default:
		return method
	}
	units, volume := tested.units, tested.volume
	eitherWillDo := isSmall(units, volume) == isLarge(units, volume)
	if other := pointed(units, volume); other != method && !eitherWillDo && units.known && volume.known {
		referral := s.refer("method", "With %s power units and %s of receipts%s, the manual points to the %s method",
			units, volume.shown(), tested.together, other)
		referral.Mend = setting("use that method", s.path("method"), quote.Text(other))
	}
	return method
}

// refrigeration is Rule 6.A.5. The target and loading factors do not touch it.
func (s *scope) refrigeration(method string, vehicles, receipts num, cargo credited, modification num) {
	cooled := unknown
	if method != grossReceipts {
		if cooled = s.ask("vehicles", asCount, optional, vehicles); cooled.above(vehicles) {
			s.problem("vehicles", "%s: %s is more than the %s power units", s.label("vehicles"), cooled, vehicles)
			cooled = unknown
		}
	}
	p := picking{key: "charge", allowed: s.cell("refrigeration-charge", "charge"), as: asCharge, risk: s.questions("refrigeration-features")}
	if method == grossReceipts {
		p.key, p.allowed, p.as = "rate", s.cell("refrigeration-rate", "rate"), asRate
	}
	chosen := s.choose(p)
	deductible := s.breakdownFactor(cargo)
	if method == grossReceipts {
		rate := s.r3("Final refrigeration rate", chosen.times(deductible, modification))
		s.term("Refrigeration rate", rate, " per $100 of gross receipts")
		s.charge("refrigeration", "Refrigeration", rate.times(per100(receipts)))
	} else {
		s.charge("refrigeration", "Refrigeration", chosen.times(cooled, deductible, modification))
	}
}

// breakdownFactor is Kr. A deductible that is no lower than the cargo's never earns less credit than the cargo's does.
func (s *scope) breakdownFactor(cargo credited) num {
	own := s.money("deductible", optional)
	if !s.has("deductible") {
		return cargo.factor
	}
	factor := s.creditFactor("Breakdown deductible factor", own, s.bandCell("refrigeration-deductibles", "deductible", own))
	if own.atLeast(cargo.amount) && factor.above(cargo.factor) {
		return s.step("Breakdown deductible factor, held", "to the cargo's, whose deductible is no higher", cargo.factor)
	}
	return factor
}
