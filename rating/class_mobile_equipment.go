package rating

// mobileOnPremises is Steps 1.G to 6.G of the AAIS floaters guide.
func mobileOnPremises(c *scope) {
	f := floater{scope: c, letter: "G"}
	loads, limit := f.premises()
	f.mobileExtras(f.finish("equipment", "Equipment", f.basePremium(loads, limit), limit), limit)
}

// mobileUnrestricted is Steps 1.H to 5.H.
func mobileUnrestricted(c *scope) {
	f := floater{scope: c, letter: "H"}
	f.next("Equipment")
	items := f.list("items")
	var values tally
	for i := range items.rows {
		values.add(items.rows[i].money("value", required))
		items.rows[i].describeItem()
	}
	limit := f.sumOf("Total limit", &values, "item")
	items.totals("value", limit)
	load := f.load(cellAt(f.bandInForce("loads", "items", "the total limit", limit), 0))
	annual := f.finish("equipment", "Equipment", f.basePremium(load, limit), limit)
	if facts := f.facts(); facts != nil {
		factors := f.factors()
		facts.annual = func(row int) num { return itemPremium(load, amountIn(items.rows[row].value.Field("value")), factors) }
	}
	f.mobileExtras(annual, limit)
}

// mobileExtras is Steps I, J and K.
func (f *floater) mobileExtras(annual, limit num) {
	f.at(pageExtras, "1.I")
	if tools, wanted := f.part("tools", "tools."); wanted {
		limit := tools.money("limit", required)
		load := tools.pick("load", f.cell("tools", "load"), tools.questions("tools-features"))
		f.under("3.I")
		deductible := tools.deductibleFactor("tools-deductibles")
		f.under("4.I")
		f.charge("tools", "Tools", load.times(per100(limit), f.multiplier, deductible, f.modification))
	}

	if rental := f.rentalCharge("1.J"); !rental.idle(zero) {
		f.under("2.J")
		f.charge("rental_reimbursement", "Rental reimbursement", rental.times(f.multiplier))
	}

	rate := unknown
	if f.under("1.K"); f.has("leased_from_others") {
		rate = f.leaseRate(f.equipmentRate(annual, limit), f.deductible.times(f.modification))
	}
	f.under("2.K")
	f.lease("leased_from_others", rate)
}
