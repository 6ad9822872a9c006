package rating

import (
	"maps"
	"slices"
	"time"
)

// buildersRisk is the company's Rule 2.
func buildersRisk(c *scope) {
	c.at("Project", "2.A.1")
	method := c.choice("method", "project")
	c.unsure = method == ""
	column := c.column("rates", "protection_class", c.count("protection_class", required))

	var final num
	if method == "reporting" {
		final = c.buildingsReported(column)
	} else {
		construction := c.choice("construction", "")
		c.insured = c.money("limit", required)
		c.onCompletedValue(c.insured)
		c.at(pageRisk, "2.A.1")
		risk := c.questions("features")
		c.at(pageRates, "2.A.1")
		rate := c.pick("rate", cellAt(c.row("rates", construction), column), risk)
		perils := c.perils("2.A.2", "2.A.3")
		final = c.r3("Final rate", rate.plus(perils).times(c.credits("2.B")))
		c.finalRate("Rate", final)
		c.charge("building", "Building", final.times(per100(c.insured)))
	}

	c.at(pageExtras, "2.C")
	c.delay("soft_costs", final)
	c.delay("rental_income", final)
}

// delay rates soft costs or rental income, if that is wanted.
func (s *scope) delay(key string, final num) {
	part, wanted := s.part(key, key+".")
	if !wanted {
		return
	}
	label := s.wording(key).Label
	limit := part.money("limit", required)
	part.topic = "delay."
	part.mention("limit")
	rate := s.r3(label+" rate", final.times(part.pick("factor", s.cell("delay", "factor"), part.questions("delay-features"))))
	s.finalRate(label+" rate", rate)
	s.charge(key, label, rate.times(per100(limit)))
}

const monthsInYear = 12

// buildingsReported is Rule 2.D. It gives the average final rate, if soft costs or rental income need it.
func (s *scope) buildingsReported(column int) num {
	s.under("2.D")
	limit := s.money("limit", optional)
	if s.showing() {
		s.shown().Label, s.shown().Help = "Limit at any one site", "The most that is paid for any one building site. It is for the letter, and does not change the premium."
	}
	s.limitToFinalize(limit)
	adjustment := s.choice("adjustment", "annual")
	reports := s.list("reports")
	kinds := s.class.choices("reports.construction")
	months := map[string][]tally{} // each month's values, by construction
	byKind := make([]tally, len(kinds))
	var all tally
	for i := range reports.rows {
		row := &reports.rows[i]
		month, kind, value := row.month("month"), indexOf(kinds, row.choice("construction", "")), row.money("value", required|orZero)
		if month == "" || kind < 0 {
			all.add(unknown)
			continue
		}
		if months[month] == nil {
			months[month] = make([]tally, len(kinds))
		}
		months[month][kind].add(value)
		byKind[kind].add(value)
		all.add(value)
	}
	total := s.total(&all, asMoney)
	reports.totals("value", total)
	if s.insured = total; len(months) > monthsInYear {
		s.problem("reports", "The reports cover %d different months; the most is %d", len(months), monthsInYear)
		total = unknown
	}

	finals := s.finalRates(kinds, byKind, column)
	if facts := s.facts(); facts != nil {
		facts.form = reportingForm{periods: monthsInYear, adjustments: timesAYear[adjustment], charge: "building", rates: finals, constructions: kinds}
	}
	premium := func(values []tally) num {
		sum := zero
		for kind := range values {
			if values[kind].rows > 0 {
				sum = sum.plus(finals[kind].times(per100(s.total(&values[kind], asMoney))))
			}
		}
		return sum
	}
	if !total.known {
		s.addCharge("building", "Building", unknown)
		return unknown
	}
	s.under("2.D.4")
	for _, month := range slices.Sorted(maps.Keys(months)) {
		first, _ := time.Parse(monthLayout, month)
		earned := premium(months[month]).over(constant(monthsInYear))
		s.computed(first.Format("Jan 2006")+" earned, to the cent", earned, earned.rounded(2, asMoney))
	}
	s.under("2.D.5")
	yearly := s.unrounded("All reports at annual rates", premium(byKind), asMoney)
	s.noteDepositKept(s.charge("building", "Building", yearly.over(constant(len(months)))))

	if !s.has("soft_costs") && !s.has("rental_income") {
		return unknown
	}
	if !total.above(zero) {
		s.problem("reports", "Every report is 0, so there is no average rate for soft costs or rental income; report a value above 0")
	}
	s.under("2.C")
	return s.r3("Average final rate", yearly.over(per100(total)))
}

// finalRates picks a rate for each construction in the estimate. A policy may report any, so a ledger gets them all.
func (s *scope) finalRates(kinds []Choice, values []tally, column int) []num {
	s.at(pageRisk, "2.A.1")
	risk := s.questions("features")
	s.at(pageRates, "2.D.1")
	picks, rates := s.object("rates", "rates."), make([]num, len(kinds))
	for i, kind := range kinds {
		if values[i].rows == 0 {
			if picks.ignore(kind.Value); s.facts() != nil {
				rates[i] = picks.spareRate(kind.Value, column, risk)
			}
			continue
		}
		allowed := cellAt(s.row("rates", kind.Value), column)
		rates[i] = picks.choose(picking{key: kind.Value, label: kind.Label + " rate", allowed: allowed, as: asRate, risk: risk})
	}
	perils := s.perils("2.A.2", "2.A.3")
	deductible, modification := s.credits("2.B")
	for i, kind := range kinds {
		rates[i] = s.r3(kind.Label+" final rate", rates[i].plus(perils).times(deductible, modification))
		s.finalRate(kind.Label+" rate", rates[i])
	}
	return rates
}

// spareRate is the pick for a construction that the estimate lacks. A wrong one is unknown, and no problem until it is reported.
func (s *scope) spareRate(construction string, column int, risk answers) num {
	problems, referrals := len(s.result.Problems), len(s.result.Referrals)
	rate := s.choose(picking{key: construction, allowed: cellAt(s.row("rates", construction), column), as: asRate, risk: risk})
	s.result.Problems, s.result.Referrals = s.result.Problems[:problems], s.result.Referrals[:referrals]
	return rate
}
