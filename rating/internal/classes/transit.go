package classes

import (
	"fmt"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

const (
	byVolume = "volume"
	OneTrip  = "trip"
)

// transit is the company's Rule 7.
func transit(c *engine.Scope) {
	c.At("Shipments", "7.A.3")
	method, vehicles, shipped := transitMethod(c)
	if method == byVolume {
		transitByVolume(c, shipped)
		return
	}
	rule := "7.A.3.b"
	c.Under(rule)
	limit := c.Money("limit", engine.Optional)
	if method != "" {
		c.Require("limit", "")
	}
	c.Insured = limit.Times(vehicles).Plain(engine.AsMoney)
	class := commodityClass(c)

	c.At(pageRisk, "7.A.1")
	risk := c.Questions("features")
	c.At(pageRates, rule)
	row := c.BandInForce("per-vehicle", "limit", "the limit", limit)
	column := c.Column("per-vehicle", "commodity_class", class)
	rate := c.Pick("rate", engine.CellAt(row, column), risk)
	target := targetFactor(c, "7.A.4", class)
	trip := engine.One
	if method == OneTrip {
		c.ByEvent()
		rule = "7.C"
		c.At("Trip", rule)
		e := c.ReadEvent("the trip", engine.One)
		e.Limit, e.Vehicles = limit, vehicles
		c.RecordEvent(e)
		trip = pickFactor(c.Object("trip", "trip."), "trip")
	}
	loading := loadingFactor(c, "7.A.5")
	deductible, modification := creditFactors(c, "7.B")

	c.Under(rule)
	final := c.RoundRate("Final rate", rate.Times(target, loading, trip, deductible, modification))
	c.Term("Rate", final, " per $100 of limit, each vehicle")
	c.Charge("transit", "Transit", final.Times(limit.Per100(), vehicles))
}

// transitMethod asks for the method, after the two figures by which the manual points to one.
func transitMethod(s *engine.Scope) (method string, vehicles, shipped engine.Num) {
	given := methodIn(s.Value)
	if given != OneTrip && (given != byVolume || s.Has("annual_values")) {
		shipped = s.Money("annual_values", engine.Optional)
	}
	if given != byVolume {
		vehicles = s.Count("vehicles", engine.Optional)
	}
	turningValues, turningUnits := s.Figure("method", "annual-values", engine.AsMoney), s.Figure("method", "power-units", engine.AsCount)
	pointed := func(units, volume engine.Num) string {
		if volume.Above(turningValues) && !units.Below(turningUnits) {
			return byVolume
		}
		return perVehicle
	}
	method = askMethod(s, pointed(vehicles, shipped))
	switch method {
	case byVolume:
		if given == "" { // They were asked only to find the method.
			s.SetAside("annual_values")
			s.SetAside("vehicles")
		}
	case OneTrip:
		s.Require("vehicles", "")
	case perVehicle:
		s.Under("7.A.3.b")
		s.Require("vehicles", "")
		noteAsTrip(s)
		all := fleetOf(s, vehicles, shipped, "annual_values", pointed)
		if all.units.AtLeast(turningUnits) {
			s.Require("annual_values", " from "+turningUnits.Shown()+" power units"+all.together+", to check the method")
			if all.volume.Above(turningValues) {
				s.Refer("method", "With %s power units and %s shipped%s, the manual points to the volume method",
					all.units, all.volume.Shown(), all.together)
			}
		}
	}
	return method, vehicles, shipped
}

// A modeOfTransport is what goes by one mode of transport.
type modeOfTransport struct {
	*engine.Scope
	mode, label  string
	values, rate engine.Num
}

// transitByVolume is Rule 7.A.3.a.
func transitByVolume(s *engine.Scope, shipped engine.Num) {
	s.Under("7.A.3.a")
	modes, total := askModes(s)
	limit := s.Money("limit", engine.Optional)
	if s.Showing() {
		field := s.LastField()
		field.Label = "Limit per shipment"
		field.Help = "The most that is paid for any one shipment. It is for the letter, and does not change the premium."
	}
	limitToFinalize(s, limit)
	if shipped.DiffersFrom(total) {
		s.Notice("annual_values", "The modes add up to %s, but %s is given as shipped in a year. The premium is on the modes",
			total.Shown(), shipped.Shown()).
			Fix = engine.FixBySetting("use "+total.Shown(), s.Path("annual_values"), quote.Number(total.Value.String()))
	}
	if least := s.Figure("method", "annual-values", engine.AsMoney); total.Below(least) {
		s.Refer("modes", "The %s shipped is under the %s for which the volume method is meant", total.Shown(), least.Shown())
	}
	s.Insured = total
	class := commodityClass(s)

	s.At(pageRisk, "7.A.1")
	risk := s.Questions("features")
	s.At(pageRates, "7.A.3.a")
	column := s.Column("volume", "commodity_class", class)
	for i := range modes {
		m := &modes[i]
		allowed := engine.CellAt(s.Row("volume", m.mode), column)
		m.rate = m.Choose(engine.PickSpec{Key: "rate", Label: m.label + " rate", Allowed: allowed, Unit: engine.AsRate, Risk: risk})
	}
	target, loading := targetFactor(s, "7.A.4", class), loadingFactor(s, "7.A.5")

	s.Under("7.A.3.a")
	premium := engine.Zero
	for _, m := range modes {
		if !target.IsPlaceholder(engine.One) || !loading.IsPlaceholder(engine.One) {
			m.rate = s.RoundRate(m.label+" final rate", m.rate.Times(target, loading))
		}
		premium = premium.Plus(s.Unrounded(m.label, m.rate.Times(m.values.Per100()), engine.AsMoney))
	}
	if len(modes) == 0 {
		premium = engine.Unknown
	} else if len(modes) > 1 {
		premium = s.Unrounded("All modes", premium, engine.AsMoney)
	}
	s.RoundRate("Composite rate", premium.Over(total.Per100()))

	// The credits go on the premium, because a rate of .01 would round them away.
	annual := s.Charge("transit", "Transit", premium.Times(creditFactors(s, "7.B")))
	s.Term("Composite rate", annual.Over(total.Per100()).Rounded(3, engine.AsRate), " per $100 shipped")
}

// askModes asks what is shipped by each mode, and gives the modes in use and their total.
func askModes(s *engine.Scope) ([]modeOfTransport, engine.Num) {
	all := s.Object("modes", "modes.")
	var modes []modeOfTransport
	var values engine.Tally
	rows := s.Table("volume").Rows
	for _, row := range rows {
		wording := all.Wording(row.Key)
		mode := all.Object(row.Key, "modes.")
		amount := mode.Money("values", engine.Optional)
		field := mode.LastField()
		field.Label, field.Help, field.Letter = wording.Label, wording.Help, true
		switch {
		case mode.Value == nil:
		case !mode.Has("values") && s.Lenient:
			mode.Take("")
			all.SetAside(row.Key)
		default:
			mode.Require("values", " for "+row.Key)
			values.Add(amount)
			modes = append(modes, modeOfTransport{Scope: mode, mode: row.Key, label: wording.Label, values: amount})
		}
	}
	if len(modes) == 0 {
		s.Problem("modes", "The values shipped by at least one mode are needed: carrier, owned, air or rail").Missing = true
	}
	return modes, s.Total(&values, engine.AsMoney)
}

// fewDays is the longest term for which per-vehicle transit is likely to be one trip.
const fewDays = 30

// noteAsTrip gives the price as a trip of per-vehicle transit that is written for a few days, and so is prorated to little.
func noteAsTrip(s *engine.Scope) {
	days := s.Quote.Days
	if !s.WeighsAlternatives() || days == 0 || days > fewDays {
		return
	}
	method, shipped := s.Path("method"), s.Path("annual_values")
	asTrip := func(q *quote.Value) *quote.Value { return q.With(method, quote.Text(OneTrip)).With(shipped, nil) }
	priceAsTrip := func(q *quote.Value, request engine.Request, classes engine.Catalog, premium int64) engine.Finding {
		trip := engine.Rate(asTrip(q), request, classes)
		if !trip.Priced() {
			return engine.Finding{}
		}
		message := fmt.Sprintf("Per-vehicle transit is prorated here to %s. If this is one trip, the premium would be %s instead of %s",
			text.Counted(days, "day"), text.Dollars(trip.Premium), text.Dollars(premium))
		return engine.Finding{Field: method, Rule: "7.C", Message: message, Fix: &engine.Fix{Label: "rate it as a trip", Apply: asTrip}}
	}
	s.Alternatives = append(s.Alternatives, priceAsTrip)
}
