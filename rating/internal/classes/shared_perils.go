package classes

import (
	"slices"
	"strings"

	"loadline/rating/internal/engine"
)

// Earthquake and flood, as the company's classes share them.

// askZone asks for a county or an earthquake zone, and gives the zone.
func askZone(s *engine.Scope) string {
	var counties []engine.Choice
	if s.Has("county") || s.Showing() {
		for _, row := range s.Table("earthquake-zones").Rows {
			for _, county := range row.Words {
				counties = append(counties, engine.Choice{Value: county, Label: county, Detail: "Zone " + row.Key})
			}
		}
		slices.SortFunc(counties, func(a, b engine.Choice) int { return strings.Compare(a.Value, b.Value) })
	}
	county := s.OneOf("county", engine.Lookup, counties, "", false)
	if s.Showing() {
		s.LastField().Clears = s.Path("zone")
	}
	switch {
	case s.Has("county") && s.Has("zone"):
		s.Choice("zone", "")
		s.Problem("zone", "Give the county or the zone, not both").Fix = engine.FixBySetting("keep the county", s.Path("zone"), nil)
		return ""
	case !s.Has("county"):
		zone := s.OneOf("zone", engine.OneOf, s.Choices("zone"), "", false)
		s.Require("zone", ", or the county; choose 1 or 3")
		return zone
	case county == "":
		return ""
	}
	zone := strings.TrimPrefix(counties[engine.ChoiceIndex(counties, county)].Detail, "Zone ")
	if s.Showing() && s.Within == nil {
		s.LastField().Shown += " (zone " + zone + ")"
	}
	return zone
}

// perilLoads gives the sum of the earthquake and flood loadings of Rule 2 or Rule 5.
func perilLoads(s *engine.Scope, earthquakeRule, floodRule string) engine.Num {
	loads := engine.Zero
	s.At(pageExtras, earthquakeRule)
	if quake, wanted := s.Part("earthquake", "earthquake."); wanted {
		allowed := s.Cell("earthquake", askZone(quake))
		loads = quake.Pick("load", allowed, quake.Questions("earthquake-features"))
	}
	s.Under(floodRule)
	if flood, wanted := s.Part("flood", "flood."); wanted {
		p := engine.PickSpec{Key: "load", Allowed: s.Cell("flood", "normal"), Unit: engine.AsRate}
		inPlain, unusual := flood.Flag("flood_plain"), flood.Flag("unusual_exposure")
		switch {
		case inPlain && unusual:
			p.WhyReferred = "Flood in a 100-year flood plain, with an unusual exposure, is referred"
		case inPlain:
			p.WhyReferred = "Flood in a 100-year flood plain is referred"
		case unusual:
			p.WhyReferred = "Flood with an unusual exposure is referred"
		}
		p.Risk = flood.Questions("flood-features")
		if inPlain || unusual {
			p.Allowed = s.Cell("flood", "flood-plain-or-unusual")
		}
		loads = loads.Plus(flood.Choose(p))
	}
	return loads
}
