package classes

import "loadline/rating/internal/engine"

// salesRepresentative is Steps 1.B to 5.B of the AAIS floaters guide.
func salesRepresentative(c *engine.Scope) {
	f := floater{Scope: c, letter: "B"}
	f.next("Samples")
	theft := f.Choice("theft", "")
	people := f.List("representatives")
	load := f.theftLoad(theft)

	f.At("Samples", "2.B")
	var limits engine.Tally
	for i := range people.Rows {
		row := &people.Rows[i]
		label, each := row.RowStep("Limits, row", row.Money("limit", engine.Required))
		count := row.Ask("count", engine.AsCount, engine.Optional, f.Whole(1, engine.AsCount))
		limits.Add(f.Unrounded(label, each.Times(count), engine.AsMoney))
	}
	limit := f.SumOf("Total limit", &limits, "row")
	people.Totals("limit", limit)
	f.finish("property", "Property", f.basePremium(load, limit), limit)
}
