package classes

import "loadline/rating/internal/engine"

// mobileOnPremises is Steps 1.G to 6.G of the AAIS floaters guide.
func mobileOnPremises(c *engine.Scope) {
	f := floater{Scope: c, letter: "G"}
	loads, limit := f.premises()
	f.mobileExtras(f.finish("equipment", "Equipment", f.basePremium(loads, limit), limit), limit)
}

// mobileUnrestricted is Steps 1.H to 5.H.
func mobileUnrestricted(c *engine.Scope) {
	f := floater{Scope: c, letter: "H"}
	f.next("Equipment")
	items, plain := f.Items("", nil)
	values := plain[0]
	for i := range items.Rows {
		values.Add(items.Rows[i].Money("value", engine.Required))
		items.Rows[i].DescribeItem()
	}
	limit := f.SumOf("Total limit", &values, "item")
	items.Totals("value", limit)
	load := f.load(engine.CellAt(f.BandInForce("loads", "items", "the total limit", limit), 0))
	annual := f.finish("equipment", "Equipment", f.basePremium(load, limit), limit)
	f.ItemRate("Each item", load, f.factors())
	if facts := f.LedgerFacts(); facts != nil {
		factors, rows := f.factors(), f.Value.Schedule()
		facts.Annual = func(row int) engine.Num {
			return engine.ItemPremium(load, engine.AmountIn(rows[row].Field("value")), factors)
		}
	}
	f.mobileExtras(annual, limit)
}

// mobileExtras is Steps I, J and K.
func (f *floater) mobileExtras(annual, limit engine.Num) {
	f.At(pageExtras, "1.I")
	if tools, wanted := f.Part("tools", "tools."); wanted {
		limit := tools.Money("limit", engine.Required)
		load := tools.Pick("load", f.Cell("tools", "load"), tools.Questions("tools-features"))
		f.Under("3.I")
		deductible := deductibleFactor(tools, "tools-deductibles")
		f.Under("4.I")
		f.Charge("tools", "Tools", load.Times(limit.Per100(), f.multiplier, deductible, f.modification))
	}

	if rental := rentalCharge(f.Scope, "1.J"); !rental.IsPlaceholder(engine.Zero) {
		f.Under("2.J")
		f.Charge("rental_reimbursement", "Rental reimbursement", rental.Times(f.multiplier))
	}

	rate := engine.Unknown
	f.Under("1.K")
	if f.Has("leased_from_others") {
		rate = rateForLeases(f.Scope, equipmentRate(f.Scope, annual, limit), f.deductible.Times(f.modification))
	}
	f.Under("2.K")
	rateLease(f.Scope, "leased_from_others", rate)
}
