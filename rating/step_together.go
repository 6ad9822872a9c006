package rating

import (
	"strings"

	"loadline/rating/quote"
	"loadline/tables"
)

// Splitting a coverage escapes no referral: these tests go by all of a quote's coverages of one class.

// withOthers adds to a coverage's own figure what the other coverages of its class give. One that gives nothing
// usable adds nothing, since that is its own problem. The total is unknown when no coverage gives a figure.
func (s *scope) withOthers(own num, figureIn func(coverage *quote.Value) num) num {
	total, place := own, s.coveragePlace()
	for i, other := range s.terms.coverages {
		if i == place || !s.sameClass(other) {
			continue
		}
		figure := figureIn(other)
		switch {
		case !figure.above(zero):
		case total.known:
			total = total.plus(figure).plain(total.unit)
		default:
			total = figure
		}
	}
	return total
}

// A fleetSize is what the test of per-vehicle rating goes by.
type fleetSize struct {
	// units are the power units of every coverage that is rated per vehicle.
	units num
	// volume is the gross receipts, or the values shipped, of every coverage that gives them.
	volume num
	// together is for a message: words that say that other coverages count, or "" if none does.
	together string
}

// fleetOf adds the rest of the class to a per-vehicle coverage's own figures. The field volumeKey holds the volume.
// While a quote is being typed, a coverage with no method yet has the one that the manual points to.
func (s *scope) fleetOf(units, volume num, volumeKey string, pointed func(units, volume num) string) fleetSize {
	volumeIn := func(other *quote.Value) num { return amountIn(other.Field(volumeKey)) }
	unitsIn := func(other *quote.Value) num {
		vehicles, method := amountIn(other.Field("vehicles")).plain(asCount), methodIn(other)
		if method == "" && s.Lenient {
			method = pointed(vehicles, volumeIn(other))
		}
		if method != perVehicle {
			return unknown
		}
		return vehicles
	}
	all := fleetSize{units: s.withOthers(units, unitsIn), volume: s.withOthers(volume, volumeIn)}
	if all.units.differsFrom(units) || all.volume.differsFrom(volume) {
		all.together = " in all the quote's coverages of this class"
	}
	return all
}

// methodIn is the method that a coverage names, or "".
func methodIn(coverage *quote.Value) string {
	return strings.ToLower(strings.TrimSpace(coverage.Field("method").String()))
}

// referRentalTotal refers rental reimbursement whose limits, included or not, come to more than the manual's table has.
// The first coverage that has rental reimbursement carries the referral, so that one approval answers it.
func (s *scope) referRentalTotal(limit num, own tables.Cell) {
	limitIn := func(coverage *quote.Value) num { return amountIn(coverage.At("rental_reimbursement.limit")) }
	for _, earlier := range s.terms.coverages[:s.coveragePlace()] {
		if s.sameClass(earlier) && limitIn(earlier).above(zero) {
			return
		}
	}
	total := s.withOthers(limit, limitIn)
	if !limit.known || cellAt(s.table("rental-charges").RowFor(total.value.Decimal()), 0).Kind != tables.Refer {
		return
	}
	switch {
	case total.above(limit):
		s.refer("limit", "The rental reimbursement limits of this class come to %s together, above the manual's table", total.shown())
	case own.Kind != tables.Refer: // Otherwise the charge is referred already.
		s.refer("limit", "A rental reimbursement limit of %s is above the manual's table, though the form includes it", limit.shown())
	}
}
