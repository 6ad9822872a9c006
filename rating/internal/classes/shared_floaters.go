package classes

import (
	"strconv"

	"loadline/rating/internal/engine"
	"loadline/tables"
)

// The steps that the AAIS miscellaneous floaters share. Each floater numbers its
// steps from 1 and marks them with its own letter.

// A floater is a coverage being rated under that guide.
type floater struct {
	*engine.Scope
	letter string
	n      int // the last step taken

	multiplier, deductible, modification engine.Num // the three factors, once the premium has been worked out
}

func (f *floater) factors() []engine.Num {
	return []engine.Num{f.multiplier, f.deductible, f.modification}
}

// next moves to the floater's next step, on the given page.
func (f *floater) next(page string) {
	f.n++
	f.At(page, strconv.Itoa(f.n)+"."+f.letter)
}

// on moves to another page within the same step.
func (f *floater) on(page string) { f.Page = page }

// theftLoad asks the features and picks a load in the range for the goods' appeal to thieves.
func (f *floater) theftLoad(theft string) engine.Num { return f.load(f.Cell("loads", theft)) }

func (f *floater) load(allowed tables.Cell) engine.Num {
	f.on(pageRisk)
	risk := f.Questions("features")
	f.on(pageLoads)
	return f.Pick("load", allowed, risk)
}

// premises takes the first two steps of a floater at scheduled locations: the group rates plus the special perils load.
func (f *floater) premises() (loads, limit engine.Num) {
	f.next("Locations")
	locations := f.List("locations")
	var limits, weighted engine.Tally
	rates := engine.Unknown
	for i := range locations.Rows {
		row := &locations.Rows[i]
		label, limit := row.RowStep("Location", row.Money("limit", engine.Required))
		rates = groupRates(row)
		limits.Add(limit)
		if len(locations.Rows) > 1 {
			rates.Untraced = limit.Untraced
			weighted.Add(f.Unrounded(label, rates.Times(limit), engine.AsMoney))
		}
	}
	limit = f.Total(&limits, engine.AsMoney)
	locations.Totals("limit", limit)
	if len(locations.Rows) > 1 {
		rates = f.SumOf("Rates × limits", &weighted, "location").Over(f.SumOf("Total limit", &limits, "location"))
	}
	average := f.RoundRate("Property rate", rates)

	f.next(pageRisk)
	return average.Plus(f.load(f.Cell("loads", "special-perils"))), limit
}

// groupRates is a location's Group I rate plus its Group II rate.
func groupRates(s *engine.Scope) engine.Num {
	group1 := s.Ask("group1_rate", engine.AsRate, engine.Required|engine.OrZero, engine.Unknown)
	group2 := s.Ask("group2_rate", engine.AsRate, engine.Required|engine.OrZero, engine.Unknown)
	return group1.Plus(group2)
}

// perils takes the earthquake step and the flood step, and gives the sum of their loads.
func (f *floater) perils() engine.Num {
	loads := engine.Zero
	f.next(pageExtras)
	if quake, wanted := f.Part("earthquake", "earthquake."); wanted {
		intensity := quake.Count("mmi", engine.Required)
		p := engine.PickSpec{Key: "load", Allowed: quake.BandCell("earthquake", "mmi", intensity), Unit: engine.AsRate}
		p.Risk = quake.Questions("earthquake-features")
		if p.Allowed.Kind == tables.Refer {
			p.WhyReferred = "Earthquake at MMI " + intensity.Shown() + " is referred"
		}
		loads = quake.Choose(p)
	}
	f.next(pageExtras)
	if flood, wanted := f.Part("flood", "flood."); wanted {
		p := engine.PickSpec{Key: "load", Allowed: f.Cell("flood", "elsewhere"), Unit: engine.AsRate}
		if flood.Flag("special_hazard_area") {
			p.Allowed, p.WhyReferred = f.Cell("flood", "special-hazard-area"), "Flood in a Special Flood Hazard Area is referred"
		}
		p.Risk = flood.Questions("flood-features")
		loads = loads.Plus(flood.Choose(p))
	}
	return loads
}

// basePremium is the step that applies the loads to the limit.
func (f *floater) basePremium(loads, limit engine.Num) engine.Num {
	f.next(f.Page)
	return f.Unrounded("Base premium", loads.Times(limit.Per100()), engine.AsMoney)
}

// finish takes the last three steps of every floater: the base times the multiplier, the deductible factor and the IRPM.
func (f *floater) finish(id, label string, base, limit engine.Num) engine.Num {
	f.next(f.Page)
	f.multiplier = aaisMultiplier(f.Scope, "miscellaneous_floaters")
	f.next(pageCredits)
	f.deductible = deductibleFactor(f.Scope, "deductibles")
	f.next(pageCredits)
	f.modification = irpmFactor(f.Scope, f.Rule)
	annual := f.Charge(id, label, base.Times(f.multiplier, f.deductible, f.modification))

	f.Insured = limit
	if !f.Has("limit") {
		f.Term("Total limit", limit, "")
	}
	f.FinalRate("Rate", annual.Over(limit.Per100()).Rounded(3, engine.AsRate))
	return annual
}
