package classes

import "loadline/rating/internal/engine"

// The four AAIS floaters that differ only in where their loads come from.

// bailee is Steps 1.C to 8.C.
func bailee(c *engine.Scope) { onPremisesWithPerils(floater{Scope: c, letter: "C"}) }

// scheduledOnPremises is Steps 1.E to 8.E.
func scheduledOnPremises(c *engine.Scope) { onPremisesWithPerils(floater{Scope: c, letter: "E"}) }

func onPremisesWithPerils(f floater) {
	loads, limit := f.premises()
	loads = loads.Plus(f.perils())
	f.finish("property", "Property", f.basePremium(loads, limit), limit)
}

// patternsAndDies is Steps 1.D to 6.D.
func patternsAndDies(c *engine.Scope) {
	f := floater{Scope: c, letter: "D"}
	loads, limit := f.premises()
	f.finish("property", "Property", f.basePremium(loads, limit), limit)
}

// scheduledUnlocated is Steps 1.F to 7.F.
func scheduledUnlocated(c *engine.Scope) {
	f := floater{Scope: c, letter: "F"}
	f.next("Property")
	limit := f.Money("limit", engine.Required)
	loads := f.theftLoad(f.Choice("theft", "")).Plus(f.perils())
	f.finish("property", "Property", f.basePremium(loads, limit), limit)
}
