package classes

import (
	"strconv"

	"loadline/rating/internal/engine"
)

const longestYear = 366

// exhibition is Steps 1.A to 6.A of the AAIS floaters guide.
func exhibition(c *engine.Scope) {
	f := floater{Scope: c, letter: "A"}
	f.ByEvent()
	f.next("Exhibitions")
	theft := f.Choice("theft", "")
	shows := f.List("exhibitions")
	load := f.theftLoad(theft)

	f.next("Exhibitions")
	included, eachDay := f.Figure("figures", "days-included", engine.AsCount), f.Figure("figures", "load-per-further-day", engine.AsRate)

	f.next("Exhibitions")
	var limits, premiums engine.Tally
	anyDated := false
	for i := range shows.Rows {
		anyDated = anyDated || shows.Rows[i].Has("starts")
	}
	for i := range shows.Rows {
		show := &shows.Rows[i]
		days := show.Count("days", engine.Required)
		if days.Above(engine.Constant(longestYear)) {
			show.Notice("days", "An exhibition of %s days is longer than a year; check the figure", days.Shown())
		}
		label, limit := show.RowStep("Exhibition", show.Money("limit", engine.Required))
		loads := load
		loads.Untraced = limit.Untraced
		if !days.Known || f.MayExceed(days, included) {
			days.Untraced = limit.Untraced
			loads = loads.Plus(eachDay.Times(days.Beyond(included)))
		}
		limits.Add(limit)
		premium := f.RoundDollars(label, loads.Times(limit.Per100())) // The guide's example rounds each exhibition.
		premiums.Add(premium)
		e := show.ReadEvent("the exhibition", days)
		if anyDated {
			show.Require("starts", ", since another exhibition has one; date all of them or none")
		}
		if len(shows.Rows) > 1 && f.LedgerFacts() != nil {
			e.Name = "exhibition " + strconv.Itoa(i+1)
		}
		e.Weight, e.Limit = premium.Value.IntPart(), limit
		show.RecordEvent(e)
	}
	limit := f.Total(&limits, engine.AsMoney)
	shows.Totals("limit", limit)
	f.finish("property", "Property", f.SumOf("Base premium", &premiums, "exhibition"), limit)
}
