package classes

import (
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// Splitting a coverage escapes no referral: these tests go by all of a quote's coverages of one class.

// A fleetSize is what the test of per-vehicle rating goes by.
type fleetSize struct {
	// units are the power units of every coverage that is rated per vehicle.
	units engine.Num
	// volume is the gross receipts, or the values shipped, of every coverage that gives them.
	volume engine.Num
	// together is for a message: words that say that other coverages count, or "" if none does.
	together string
}

// fleetOf adds the rest of the class to a per-vehicle coverage's own figures. The field volumeKey holds the volume.
// While a quote is being typed, a coverage with no method yet has the one that the manual points to.
func fleetOf(s *engine.Scope, units, volume engine.Num, volumeKey string, pointed func(units, volume engine.Num) string) fleetSize {
	volumeIn := func(other *quote.Value) engine.Num { return engine.AmountIn(other.Field(volumeKey)) }
	unitsIn := func(other *quote.Value) engine.Num {
		vehicles, method := engine.AmountIn(other.Field("vehicles")).Plain(engine.AsCount), methodIn(other)
		if method == "" && s.Lenient {
			method = pointed(vehicles, volumeIn(other))
		}
		if method != perVehicle {
			return engine.Unknown
		}
		return vehicles
	}
	all := fleetSize{units: s.WithOthers(units, unitsIn), volume: s.WithOthers(volume, volumeIn)}
	if all.units.DiffersFrom(units) || all.volume.DiffersFrom(volume) {
		all.together = " in all the quote's coverages of this class"
	}
	return all
}

// methodIn is the method that a coverage names, or "".
func methodIn(coverage *quote.Value) string {
	return strings.ToLower(strings.TrimSpace(coverage.Field("method").String()))
}

// askMethod asks for the rating method. While a quote is being typed it follows the manual until it is chosen.
func askMethod(s *engine.Scope, pointed string) string {
	fallback := ""
	if s.Lenient {
		fallback = pointed
		if !s.Has("method") {
			s.Assume("method", pointed)
		}
	}
	method := s.Choice("method", fallback)
	s.ChoiceMissing = s.ChoiceMissing || method == ""
	return method
}
