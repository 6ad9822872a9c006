package classes

import (
	"maps"
	"slices"
	"time"

	"loadline/rating/internal/engine"
)

// buildersRisk is the company's Rule 2.
func buildersRisk(c *engine.Scope) {
	c.At("Project", "2.A.1")
	method := c.Choice("method", "project")
	c.ChoiceMissing = method == ""
	column := c.Column("rates", "protection_class", c.Count("protection_class", engine.Required))

	var final engine.Num
	if method == "reporting" {
		final = buildingsReported(c, column)
	} else {
		construction := c.Choice("construction", "")
		c.Insured = c.Money("limit", engine.Required)
		c.OnCompletedValue(c.Insured)
		c.ForOneProject()
		c.At(pageRisk, "2.A.1")
		risk := c.Questions("features")
		c.At(pageRates, "2.A.1")
		rate := c.Pick("rate", engine.CellAt(c.Row("rates", construction), column), risk)
		perils := perilLoads(c, "2.A.2", "2.A.3")
		final = c.RoundRate("Final rate", rate.Plus(perils).Times(creditFactors(c, "2.B")))
		c.FinalRate("Rate", final)
		c.Charge("building", "Building", final.Times(c.Insured.Per100()))
	}

	c.At(pageExtras, "2.C")
	rateDelay(c, "soft_costs", final)
	rateDelay(c, "rental_income", final)
}

// rateDelay rates soft costs or rental income, if that is wanted.
func rateDelay(s *engine.Scope, key string, final engine.Num) {
	part, wanted := s.Part(key, key+".")
	if !wanted {
		return
	}
	label := s.Wording(key).Label
	limit := part.Money("limit", engine.Required)
	part.Topic = "delay."
	part.Mention("limit")
	rate := s.RoundRate(label+" rate", final.Times(part.Pick("factor", s.Cell("delay", "factor"), part.Questions("delay-features"))))
	s.FinalRate(label+" rate", rate)
	s.Charge(key, label, rate.Times(limit.Per100()))
}

// buildingsReported is Rule 2.D. It gives the average final rate, if soft costs or rental income need it.
func buildingsReported(s *engine.Scope, column int) engine.Num {
	s.Under("2.D")
	limit := s.Money("limit", engine.Optional)
	if s.Showing() {
		field := s.LastField()
		field.Label = "Limit at any one site"
		field.Help = "The most that is paid for any one building site. It is for the letter, and does not change the premium."
	}
	limitToFinalize(s, limit)
	adjustment := s.Choice("adjustment", "annual")
	reports := s.List("reports")
	kinds := s.Class.Choices("reports.construction")
	months := map[string][]engine.Tally{} // each month's values, by construction
	byKind := make([]engine.Tally, len(kinds))
	var all engine.Tally
	for i := range reports.Rows {
		row := &reports.Rows[i]
		month := row.Month("month")
		kind := engine.ChoiceIndex(kinds, row.Choice("construction", ""))
		value := row.Money("value", engine.Required|engine.OrZero)
		if month == "" || kind < 0 {
			all.Add(engine.Unknown)
			continue
		}
		if months[month] == nil {
			months[month] = make([]engine.Tally, len(kinds))
		}
		months[month][kind].Add(value)
		byKind[kind].Add(value)
		all.Add(value)
	}
	total := s.Total(&all, engine.AsMoney)
	reports.Totals("value", total)
	s.Insured = total
	if len(months) > engine.MonthsInYear {
		s.Problem("reports", "The reports cover %d different months; the most is %d", len(months), engine.MonthsInYear)
		total = engine.Unknown
	}

	finals := finalRates(s, kinds, byKind, column)
	if facts := s.LedgerFacts(); facts != nil {
		facts.Form = engine.ReportingForm{
			Periods: engine.MonthsInYear, Adjustments: engine.TimesAYear[adjustment],
			Charge: "building", Rates: finals, Constructions: kinds,
		}
	}
	premium := func(values []engine.Tally) engine.Num {
		sum := engine.Zero
		for kind := range values {
			if values[kind].Rows > 0 {
				sum = sum.Plus(finals[kind].Times(s.Total(&values[kind], engine.AsMoney).Per100()))
			}
		}
		return sum
	}
	if !total.Known {
		s.AddCharge("building", "Building", engine.Unknown)
		return engine.Unknown
	}
	s.Under("2.D.4")
	for _, month := range slices.Sorted(maps.Keys(months)) {
		first, _ := time.Parse(engine.MonthLayout, month)
		earned := premium(months[month]).Over(engine.Constant(engine.MonthsInYear))
		s.Computed(first.Format("Jan 2006")+" earned, to the cent", earned, earned.Rounded(2, engine.AsMoney))
	}
	s.Under("2.D.5")
	yearly := s.Unrounded("All reports at annual rates", premium(byKind), engine.AsMoney)
	s.NoteDepositKept(s.Charge("building", "Building", yearly.Over(engine.Constant(len(months)))))

	if !s.Has("soft_costs") && !s.Has("rental_income") {
		return engine.Unknown
	}
	if !total.Above(engine.Zero) {
		s.Problem("reports", "Every report is 0, so there is no average rate for soft costs or rental income; report a value above 0")
	}
	s.Under("2.C")
	return s.RoundRate("Average final rate", yearly.Over(total.Per100()))
}

// finalRates picks a rate for each construction in the estimate. A policy may report any, so a ledger gets them all.
func finalRates(s *engine.Scope, kinds []engine.Choice, values []engine.Tally, column int) []engine.Num {
	s.At(pageRisk, "2.A.1")
	risk := s.Questions("features")
	s.At(pageRates, "2.D.1")
	picks, rates := s.Object("rates", "rates."), make([]engine.Num, len(kinds))
	for i, kind := range kinds {
		if values[i].Rows == 0 {
			picks.Ignore(kind.Value)
			if s.LedgerFacts() != nil {
				rates[i] = spareRate(picks, kind.Value, column, risk)
			}
			continue
		}
		allowed := engine.CellAt(s.Row("rates", kind.Value), column)
		rates[i] = picks.Choose(engine.PickSpec{
			Key: kind.Value, Label: kind.Label + " rate", Allowed: allowed, Unit: engine.AsRate, Risk: risk,
		})
	}
	perils := perilLoads(s, "2.A.2", "2.A.3")
	deductible, modification := creditFactors(s, "2.B")
	for i, kind := range kinds {
		rates[i] = s.RoundRate(kind.Label+" final rate", rates[i].Plus(perils).Times(deductible, modification))
		s.FinalRate(kind.Label+" rate", rates[i])
	}
	return rates
}

// spareRate is the pick for a construction that the estimate lacks. A wrong one is unknown, and no problem until it is reported.
func spareRate(s *engine.Scope, construction string, column int, risk engine.Risk) engine.Num {
	problems, referrals := len(s.Result.Problems), len(s.Result.Referrals)
	rate := s.Pick(construction, engine.CellAt(s.Row("rates", construction), column), risk)
	s.Result.Problems, s.Result.Referrals = s.Result.Problems[:problems], s.Result.Referrals[:referrals]
	return rate
}
