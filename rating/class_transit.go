package rating

import (
	"loadline/rating/quote"
)

const (
	byVolume = "volume"
	oneTrip  = "trip"
)

// transit is the company's Rule 7.
func transit(c *scope) {
	c.at("Shipments", "7.A.3")
	method, vehicles, shipped := c.transitMethod()
	if method == byVolume {
		c.transitByVolume(shipped)
		return
	}
	rule := "7.A.3.b"
	c.under(rule)
	limit := c.money("limit", optional)
	if method != "" {
		c.require("limit", "")
	}
	c.insured = limit.times(vehicles).plain(asMoney)
	class := c.commodityClass()

	c.at(pageRisk, "7.A.1")
	risk := c.questions("features")
	c.at(pageRates, rule)
	rate := c.pick("rate", cellAt(c.bandInForce("per-vehicle", "limit", "the limit", limit), c.column("per-vehicle", "commodity_class", class)), risk)
	target := c.targetFactor("7.A.4", class)
	trip := one
	if method == oneTrip {
		c.byEvent()
		rule = "7.C"
		c.at("Trip", rule)
		e := c.readEvent("the trip", one)
		e.limit, e.vehicles = limit, vehicles
		c.tellLedger(e)
		trip = c.object("trip", "trip.").factor("trip")
	}
	loading := c.loadingFactor("7.A.5")
	deductible, modification := c.credits("7.B")

	c.under(rule)
	final := c.r3("Final rate", rate.times(target, loading, trip, deductible, modification))
	c.term("Rate", final, " per $100 of limit, each vehicle")
	c.charge("transit", "Transit", final.times(per100(limit), vehicles))
}

// transitMethod asks for the method, after the two figures by which the manual points to one.
func (s *scope) transitMethod() (method string, vehicles, shipped num) {
	given := methodIn(s.value)
	if given != oneTrip && (given != byVolume || s.has("annual_values")) {
		shipped = s.money("annual_values", optional)
	}
	if given != byVolume {
		vehicles = s.count("vehicles", optional)
	}
	turningValues, turningUnits := s.figure("method", "annual-values", asMoney), s.figure("method", "power-units", asCount)
	pointed := func(units, volume num) string {
		if volume.above(turningValues) && !units.below(turningUnits) {
			return byVolume
		}
		return perVehicle
	}
	switch method = s.method(pointed(vehicles, shipped)); method {
	case byVolume:
		if given == "" { // They were asked only to find the method.
			s.setAside("annual_values")
			s.setAside("vehicles")
		}
	case oneTrip:
		s.require("vehicles", "")
	case perVehicle:
		s.under("7.A.3.b")
		s.require("vehicles", "")
		s.noteAsTrip()
		all := s.fleetOf(vehicles, shipped, "annual_values", pointed)
		if all.units.atLeast(turningUnits) {
			s.require("annual_values", " from "+turningUnits.shown()+" power units"+all.together+", to check the method")
			if all.volume.above(turningValues) {
				s.refer("method", "With %s power units and %s shipped%s, the manual points to the volume method",
					all.units, all.volume.shown(), all.together)
			}
		}
	}
	return method, vehicles, shipped
}

// A shipping is what goes by one mode of transport.
type shipping struct {
	*scope
	mode, label  string
	values, rate num
}

// transitByVolume is Rule 7.A.3.a.
func (s *scope) transitByVolume(shipped num) {
	s.under("7.A.3.a")
	modes, total := s.shippings()
	limit := s.money("limit", optional)
	if s.showing() {
		s.shown().Label, s.shown().Help = "Limit per shipment", "The most that is paid for any one shipment. It is for the letter, and does not change the premium."
	}
	s.limitToFinalize(limit)
	if shipped.differsFrom(total) {
		s.notice("annual_values", "The modes add up to %s, but %s is given as shipped in a year. The premium is on the modes", total.shown(), shipped.shown()).
			Mend = setting("use "+total.shown(), s.path("annual_values"), quote.Number(total.value.String()))
	}
	if least := s.figure("method", "annual-values", asMoney); total.below(least) {
		s.refer("modes", "The %s shipped is under the %s for which the volume method is meant", total.shown(), least.shown())
	}
	s.insured = total
	class := s.commodityClass()

	s.at(pageRisk, "7.A.1")
	risk := s.questions("features")
	s.at(pageRates, "7.A.3.a")
	column := s.column("volume", "commodity_class", class)
	for i := range modes {
		m := &modes[i]
		m.rate = m.choose(picking{key: "rate", label: m.label + " rate", allowed: cellAt(s.row("volume", m.mode), column), as: asRate, risk: risk})
	}
	target, loading := s.targetFactor("7.A.4", class), s.loadingFactor("7.A.5")

	s.under("7.A.3.a")
	premium := zero
	for _, m := range modes {
		if !target.idle(one) || !loading.idle(one) {
			m.rate = s.r3(m.label+" final rate", m.rate.times(target, loading))
		}
		premium = premium.plus(s.unrounded(m.label, m.rate.times(per100(m.values)), asMoney))
	}
	if len(modes) == 0 {
		premium = unknown
	} else if len(modes) > 1 {
		premium = s.unrounded("All modes", premium, asMoney)
	}
	s.r3("Composite rate", premium.over(per100(total)))

	// The credits go on the premium, because a rate of .01 would round them away.
	annual := s.charge("transit", "Transit", premium.times(s.credits("7.B")))
	s.term("Composite rate", annual.over(per100(total)).rounded(3, asRate), " per $100 shipped")
}

// shippings asks what is shipped by each mode, and gives the modes in use and their total.
func (s *scope) shippings() ([]shipping, num) {
	all := s.object("modes", "modes.")
	var modes []shipping
	var values tally
	rows := s.table("volume").Rows
	for _, row := range rows {
		wording := all.wording(row.Key)
		mode := all.object(row.Key, "modes.")
		amount := mode.money("values", optional)
		field := mode.shown()
		field.Label, field.Help, field.Letter = wording.Label, wording.Help, true
		switch {
		case mode.value == nil:
		case !mode.has("values") && s.Lenient:
			mode.take("")
			all.setAside(row.Key)
		default:
			mode.require("values", " for "+row.Key)
			values.add(amount)
			modes = append(modes, shipping{scope: mode, mode: row.Key, label: wording.Label, values: amount})
		}
	}
	if len(modes) == 0 {
		s.problem("modes", "The values shipped by at least one mode are needed: carrier, owned, air or rail").Missing = true
	}
	return modes, s.total(&values, asMoney)
}
