package rating

import "strconv"

const longestYear = 366

// exhibition is Steps 1.A to 6.A of the AAIS floaters guide.
func exhibition(c *scope) {
	f := floater{scope: c, letter: "A"}
	f.byEvent()
	f.next("Exhibitions")
	theft := f.choice("theft", "")
	shows := f.list("exhibitions")
	load := f.theftLoad(theft)

	f.next("Exhibitions")
	included, eachDay := f.figure("figures", "days-included", asCount), f.figure("figures", "load-per-further-day", asRate)

	f.next("Exhibitions")
	var limits, premiums tally
	anyDated := false
	for i := range shows.rows {
		anyDated = anyDated || shows.rows[i].has("starts")
	}
	for i := range shows.rows {
		show := &shows.rows[i]
		days := show.count("days", required)
		if days.above(constant(longestYear)) {
			show.notice("days", "An exhibition of %s days is longer than a year; check the figure", days.shown())
		}
		label, limit := show.rowStep("Exhibition", show.money("limit", required))
		loads := load
		if loads.untraced = limit.untraced; !days.known || f.mayExceed(days, included) {
			days.untraced = limit.untraced
			loads = loads.plus(eachDay.times(days.beyond(included)))
		}
		limits.add(limit)
		premium := f.r0(label, loads.times(per100(limit))) // The guide's example rounds each exhibition.
		premiums.add(premium)
		e := show.readEvent("the exhibition", days)
		if anyDated {
			show.require("starts", ", since another exhibition has one; date all of them or none")
		}
		if len(shows.rows) > 1 && f.facts() != nil {
			e.name = "exhibition " + strconv.Itoa(i+1)
		}
		e.weight, e.limit = premium.value.IntPart(), limit
		show.tellLedger(e)
	}
	limit := f.total(&limits, asMoney)
	shows.totals("limit", limit)
	f.finish("property", "Property", f.sumOf("Base premium", &premiums, "exhibition"), limit)
}
