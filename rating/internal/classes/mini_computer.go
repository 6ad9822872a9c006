package classes

import (
	"slices"
	"strings"

	"loadline/rating/internal/engine"
	"loadline/rating/quote"
)

// A computerSite is one location of a mini-computer coverage.
type computerSite struct {
	*engine.Scope
	limit, protection, groups engine.Num
	media, expense            engine.Num // the limits asked for, or zero
	earthquake                engine.Num // its rate, or zero
	rate                      engine.Num
}

// miniComputer is the company's Rule 3.
func miniComputer(c *engine.Scope) {
	c.At("Locations", "3.A")
	sites, limit := computerSites(c)
	whole := computerTotal(c, limit)
	if !whole.Known {
		limit = engine.Unknown
	}
	c.Insured = limit
	c.At(pageExtras, "3.A")
	computerEligibility(c)
	c.Under("3.B")
	blanket := c.Flag("blanket")
	c.Under("3.D")
	transitLimit, transitPremium := excessTransit(c, limit)
	c.Under("3.C")
	if c.Flag("mechanical_breakdown_exclusion") {
		c.Attach("mechanical-breakdown")
	}
	c.At(pageCredits, "3.B")
	deductible := deductibleCredit(c)

	c.Under("3.D")
	column := c.ColumnInForce("loadings", "locations", "the total limit", whole)
	var equipment, earthquake engine.Tally
	for i := range sites {
		site := &sites[i]
		cell := engine.CellAt(site.Band("loadings", "protection_class", site.protection), column)
		label, loading := site.RowStep("Location", c.FigureIn(cell, engine.AsRate))
		site.limit.Untraced, site.groups.Untraced = loading.Untraced, loading.Untraced
		c.Step(label+" loading", "for its protection class and the total limit", loading)
		site.rate = c.RoundRate(label+" rate", site.groups.Plus(loading).Times(deductible))
		equipment.Add(c.Unrounded(label+" equipment", site.rate.Times(site.limit.Per100()), engine.AsMoney))
		if !site.earthquake.IsPlaceholder(engine.Zero) {
			site.earthquake.Untraced = loading.Untraced
			c.Step(label+" earthquake rate", "for its zone, building class and grade", site.earthquake)
			earthquake.Add(c.Unrounded(label+" earthquake", site.earthquake.Times(site.limit.Per100()), engine.AsMoney))
		}
	}
	base := chargeSum(c, "equipment", "Equipment", &equipment)
	chargeSum(c, "earthquake", "Earthquake", &earthquake)
	if earthquake.Rows > 0 {
		c.Attach("earthquake")
	}
	c.Term("Equipment limit", limit, "")
	c.FinalRate("Equipment rate", base.Over(limit.Per100()).Rounded(3, engine.AsRate))
	rateExtensions(c, sites, blanket, limit, base)
	c.Term("Transit and storage", transitLimit, "")
	if c.Recording() {
		c.Coverage.Terms = append(c.Coverage.Terms, engine.Term{Label: "Flood", Value: "Included"})
	}
	if !transitPremium.IsPlaceholder(engine.Zero) {
		c.Charge("excess_transit", "Excess transit", transitPremium)
		c.Attach("excess-transit")
	}
	computerMinimum(c)
}

// chargeSum charges the total of the locations' amounts, and gives it unrounded.
func chargeSum(s *engine.Scope, id, label string, amounts *engine.Tally) engine.Num {
	if amounts.Rows == 0 {
		return engine.Zero
	}
	total := s.Total(amounts, engine.AsMoney)
	if amounts.Rows > 1 {
		s.SumOf(label+", all locations", amounts, "location")
	}
	s.Charge(id, label, total)
	return total
}

func computerSites(s *engine.Scope) ([]computerSite, engine.Num) {
	locations := s.List("locations")
	sites := make([]computerSite, len(locations.Rows))
	var limits engine.Tally
	for i := range sites {
		row := &locations.Rows[i]
		s.Under("3.D")
		site := computerSite{Scope: row, earthquake: engine.Zero}
		site.limit = row.Money("limit", engine.Required)
		site.protection = row.Count("protection_class", engine.Required)
		site.groups = groupRates(row)
		site.media = limitOrZero(row, "media_limit")
		site.expense = limitOrZero(row, "extra_expense_limit")
		if quake, wanted := row.Part("earthquake", "earthquake."); wanted {
			site.earthquake = computerEarthquake(quake)
		}
		limits.Add(site.limit)
		sites[i] = site
	}
	limit := s.Total(&limits, engine.AsMoney)
	locations.Totals("limit", limit)
	return sites, limit
}

// limitOrZero asks for a limit that a location may leave out.
func limitOrZero(location *engine.Scope, key string) engine.Num {
	limit := location.Money(key, engine.Optional)
	if !location.Has(key) {
		return engine.Zero
	}
	return limit
}

func computerEarthquake(s *engine.Scope) engine.Num {
	zone := askZone(s)
	table := "earthquake-zone-" + max(zone, "1")
	var buildings []engine.Choice
	for _, row := range s.Table(table).Rows {
		buildings = append(buildings, engine.Choice{Value: row.Key, Label: row.Key})
	}
	slices.SortFunc(buildings, func(a, b engine.Choice) int { return strings.Compare(a.Value, b.Value) })
	building := s.OneOf("building_class", engine.Lookup, buildings, "", true)
	column := s.Column(table, "grade", s.Count("grade", engine.Required))
	if share := s.Ask("deductible_percent", engine.AsShare, engine.Optional, engine.Unknown); share.Above(engine.Hundred) {
		s.Problem("deductible_percent", "%s: %s%% must be at most 100%%", s.Label("deductible_percent"), share)
	}
	if zone == "" {
		return engine.Unknown
	}
	return s.FigureIn(engine.CellAt(s.Row(table, building), column), engine.AsRate)
}

// excessTransit gives the transit and storage limit, and the underwriter's premium for any excess.
func excessTransit(s *engine.Scope, limit engine.Num) (transit, premium engine.Num) {
	included := limit.Times(s.Figure("figures", "transit-percent", engine.AsCount)).Per100().Plain(engine.AsMoney)
	asked := s.Ask("transit_limit", engine.AsMoney, engine.Optional, included)
	switch {
	case asked.Above(included):
		premium = s.Money("transit_premium", engine.Optional)
		s.Require("transit_premium", " for a transit limit above the "+included.Shown()+" included")
		return asked, premium
	case !asked.Known || !included.Known:
		s.Take("transit_premium")
	}
	return included, engine.Zero
}

// rateExtensions charges for media and extra expense above what Rule 3.B includes.
func rateExtensions(s *engine.Scope, sites []computerSite, blanket bool, limit, base engine.Num) {
	share, least := s.Figure("figures", "extension-percent", engine.AsCount), s.Figure("figures", "least-extension", engine.AsMoney)
	expenseRate := s.Figure("figures", "excess-extra-expense-rate", engine.AsRate)
	if blanket {
		var media, expense engine.Tally
		for _, site := range sites {
			media.Add(site.media)
			expense.Add(site.expense)
		}
		whole := computerSite{limit: limit, media: s.Total(&media, engine.AsMoney), expense: s.Total(&expense, engine.AsMoney)}
		if s.MayExceed(whole.media, limit.Times(share).Per100()) {
			whole.rate = s.RoundRate("Average rate", base.Over(limit.Per100()))
		}
		sites, least = []computerSite{whole}, engine.Zero
	}

	var media, expense, mediaLimit, expenseLimit engine.Tally
	for _, site := range sites {
		label := "Blanket"
		if !blanket {
			label, _ = site.RowStep("Location", site.limit)
		}
		arithmetic := site.limit.Times(share).Per100()
		included := engine.Larger(arithmetic.Plain(engine.AsMoney), least)
		included.Untraced = site.limit.Untraced
		s.Under("3.B")
		if s.MayExceed(site.media, included) || s.MayExceed(site.expense, included) {
			s.Unrounded(label+" extensions", arithmetic, engine.AsMoney)
			if least.Above(arithmetic) {
				s.Step(label+" extensions", "raised to the least that is included", included)
			}
		}
		s.Under("3.D")
		if s.MayExceed(site.media, included) {
			media.Add(s.Unrounded(label+" excess media", site.rate.Times(site.media.Beyond(included).Per100()), engine.AsMoney))
		}
		if s.MayExceed(site.expense, included) {
			expense.Add(s.Unrounded(label+" excess expense", expenseRate.Times(site.expense.Beyond(included).Per100()), engine.AsMoney))
		}
		mediaLimit.Add(engine.Larger(included, site.media))
		expenseLimit.Add(engine.Larger(included, site.expense))
	}
	chargeSum(s, "excess_media", "Excess media", &media)
	chargeSum(s, "excess_extra_expense", "Excess extra expense", &expense)

	forMedia, forExpense := s.Total(&mediaLimit, engine.AsMoney), s.Total(&expenseLimit, engine.AsMoney)
	s.Term("Media", forMedia, "")
	s.Term("Extra expense", forExpense, "")
	s.Under("3.B")
	amount := s.Unrounded("Amount of insurance", limit.Plus(forMedia, forExpense), engine.AsMoney)
	s.Term("Total amount of insurance", amount, "")
	s.Insures(amount)
}

// The bounds of the mini-computer program. They go by all of a quote's
// mini-computer coverages together, so that splitting a risk dodges none.

// computerEligibility is Rule 3.A.
func computerEligibility(s *engine.Scope) {
	switch s.OneOf("eligibility", engine.OneOf, s.Choices("eligibility"), "", false) {
	case "package-possible":
		s.Refer("eligibility", "The program is only for computers that cannot practically go on a package policy")
	case "computer-room":
		s.Refer("eligibility", "The program is not for equipment that needs special space or a computer room")
	}
	if !s.Has("eligibility") {
		s.Unfinished("eligibility", "The question %q needs an answer", s.Label("eligibility"))
	}
}

// computerTotal adds the other mini-computer coverages' limits to this one's. It is unknown above the program's ceiling.
func computerTotal(s *engine.Scope, own engine.Num) engine.Num {
	var limits engine.Tally
	limits.Add(own)
	together := ""
	for i, other := range s.Quote.Coverages {
		if i == s.Index || !s.SameClass(other) {
			continue
		}
		together = ", with the quote's other mini-computer coverages,"
		for _, location := range other.Field("locations").Items() {
			if limit := engine.AmountIn(location.Field("limit")); limit.Above(engine.Zero) { // Any other is its own coverage's problem.
				limits.Add(limit)
			}
		}
	}
	whole := s.Total(&limits, engine.AsMoney)
	s.Under("3.A")
	if together != "" {
		s.Step("Total limit", "of all mini-computer coverages", whole)
	}
	if most := s.Figure("figures", "largest-limit", engine.AsMoney); whole.Above(most) {
		s.Problem("locations", "The total limit of %s%s is above this program's %s", whole.Shown(), together, most.Shown())
		return engine.Unknown
	}
	if least := s.Figure("figures", "smallest-limit", engine.AsMoney); whole.Below(least) && s.LastOfItsClass() {
		s.Notice("locations", "The total limit of %s%s is below the %s that this program is meant for",
			whole.Shown(), together, least.Shown())
	}
	return whole
}

// computerMinimum raises the last mini-computer coverage until all of them reach the minimum, which is not prorated.
func computerMinimum(s *engine.Scope) {
	s.Prorate()
	s.Under("3.D")
	key := "alone"
	if s.Quote.IsPackage || slices.ContainsFunc(s.Quote.Coverages, func(other *quote.Value) bool { return !s.SameClass(other) }) {
		key = "with-other-coverages"
	}
	s.RaiseToMinimum(s.Figure("minimums", key, engine.AsMoney))
}
