// Package classes has the classes of the three manuals. Each is a function in a file of its own, to be read beside its
// page of the manual. The files named shared_*.go have the steps that several classes take.
package classes

import (
	"slices"

	"loadline/rating/internal/engine"
	"loadline/rating/internal/own"
	"loadline/tables"
)

const (
	equipmentGuide = "AAIS contractors' equipment guide"
	floatersGuide  = "AAIS miscellaneous floaters guide"
	ratePages      = "Company rate pages"
)

// Builtin has the classes of the three manuals.
var Builtin = engine.Catalog{
	define("aais-contractors-equipment", equipmentGuide, aaisEquipment, "aais"),
	define("aais-exhibition", floatersGuide, exhibition, "aais-floaters", "aais"),
	define("aais-sales-representative", floatersGuide, salesRepresentative, "aais-floaters", "aais"),
	define("aais-bailee", floatersGuide, bailee, "aais-floaters", "aais"),
	define("aais-patterns-dies", floatersGuide, patternsAndDies, "aais-floaters", "aais"),
	define("aais-scheduled-premises", floatersGuide, scheduledOnPremises, "aais-floaters", "aais"),
	define("aais-scheduled-unlocated", floatersGuide, scheduledUnlocated, "aais-floaters", "aais"),
	define("aais-mobile-premises", floatersGuide, mobileOnPremises, "aais-mobile", "aais-floaters", "aais"),
	define("aais-mobile-unrestricted", floatersGuide, mobileUnrestricted, "aais-mobile", "aais-floaters", "aais"),
	define("builders-risk", ratePages, buildersRisk),
	define("mini-computer", ratePages, miniComputer),
	define("contractors-equipment", ratePages, companyEquipment),
	define("installation", ratePages, installation),
	define("motor-truck-cargo", ratePages, cargo, "commodities"),
	define("transit", ratePages, transit, "commodities"),
	define("scheduled-property", ratePages, scheduledProperty),
}

// In gives the classes that a quote may use under an edition of the tables: these, and then the company's own.
func In(edition *tables.Edition) engine.Catalog { return tables.Catalogued(edition, withOwn) }

func withOwn(classes []*tables.Class) engine.Catalog {
	catalog := slices.Clip(Builtin)
	for _, class := range classes {
		catalog = append(catalog, own.Of(class))
	}
	return catalog
}

// define makes a class of a manual. It shares the tables and wording of some other sections.
func define(id, manual string, rate func(*engine.Scope), shares ...string) *engine.Class {
	sections := append([]string{id}, shares...)
	d := engine.Definition{
		ID: id, Manual: manual, Rate: rate,
		TableSections:   slices.Concat(sections, []string{"general"}),
		WordingSections: slices.Concat(sections, []string{"common"}),
		OwnLevelsNote:   "The descriptions of the flood answers are Loadline's own. The guide names those features, and gives no levels.",
	}
	if manual == ratePages {
		d.WordingSections = slices.Concat(sections, []string{"general", "common"})
		d.OwnLevelsNote = "The descriptions of the answers are Loadline's own. The rate pages name each feature, and give no levels."
	}
	return engine.NewClass(d)
}

// The pages that most classes share.
const (
	pageRisk    = "Risk"
	pageLoads   = "Loads"
	pageRates   = "Rates"
	pageExtras  = "Extras"
	pageCredits = "Deductible"
)
