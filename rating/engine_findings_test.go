package rating

import (
	"slices"
	"strings"
	"testing"

	"loadline/rating/quote"
)

func hasFinding(findings []Finding, field, words string) bool {
	return slices.ContainsFunc(findings, func(f Finding) bool { return f.Field == field && strings.Contains(f.Message, words) })
}

func TestProblemsNameTheFieldTheValueAndWhatIsAllowed(t *testing.T) {
	const longJob = `"class": "installation", "limit": 1, "receipts": 2, "job_days": 121`
	for _, c := range []struct{ coverage, field, words string }{
		{trucks + `, "rate": 1.351`, "rate", "1.351 is outside the allowed range, 1.100 to 1.350"},
		{trucks + `, "rate": 1.2005`, "rate", "1.2005 has too many decimals; the most is 3"},
		{trucks + `, "rate": "1.2%"`, "rate", "is not a number"},
		{trucks + `, "gross_receipts": 1.005`, "gross_receipts", "the most is 2"},
		{trucks + `, "gross_receipts": 100000000000.01`, "gross_receipts", "the most is 100 billion"},
		{trucks + `, "modifications": {"security": 1.25}`, "modifications.security", "the most is 1"},
		{trucks + `, "deductible": 750`, "deductible", "$750 is not in the manual, which has 500, 1,000 or 2,500"},
		{trucks + `, "deductable": 500`, "deductable", `the nearest is "deductible"`},
		{trucks + `, "target": {}`, "target", "does not apply here"},
		{trucks + `, "named_perils": "yes"`, "named_perils", "true or false"},
		{trucks + `, "loading": true`, "loading", "should be a group of fields"},
		{trucks + `, "commodity": "Furs"`, "commodity_class", "Furs is class 5"},
		{trucks + `, "refrigeration": {"vehicles": 8}`, "refrigeration.vehicles", "8 is more than the 7"},
		{trucks + `, "refrigeration": {"rate": 0.1}`, "refrigeration.rate", "does not apply here"},
		{computer + `, "irpm": 5`, "irpm", "does not apply to"},
		{computer + `, "transit_limit": 2000.01`, "transit_premium", "above the $2,000 included"},
		{computer + `, "transit_limit": 2000, "transit_premium": 5`, "transit_premium", "does not apply here"},
		{aaisItem + `, "irpm": -25.1`, "irpm", "-25% to +25%"},
		{aaisItem + `, "deductible": 20000, "deductible_factor": 1.001`, "deductible_factor", "at most 1.000"},
		{aaisItem + `, "income": {"limit": 5}`, "income", "at least one item"},
		{aaisItem + `, "leased_to_others": {"amont": 5}`, "leased_to_others.amont", `the nearest is "amount"`},
		{aaisItem + `, "reporting": {"period": "annual", "adjustment": "monthly"}`, "reporting.adjustment", "choose annual or longer"},
		{aaisItem + `, "reporting": {"period": "annual", "reports": [1, 2]}`, "reporting.reports", "There are 2 reports"},
		{aaisItem + `, "reporting": {"period": "annual", "reports": [-1]}`, "reporting.reports[0]", "report 1: -1 must be 0 or more"},
		{companyItem + `, "deductible": 249.99`, "deductible", "at least $250"},
		{project + `, "soft_costs": {"limt": 5}`, "soft_costs.limt", `the nearest is "limit"`},
		{project + `, "earthquake": {"county": "Toulumne"}`, "earthquake.county", `"Tuolumne"`},
		{project + `, "earthquake": {"county": "Yolo", "zone": 3}`, "earthquake.zone", "not both"},
		{longJob + `, "job_factor": 1.199`, "job_factor", "at least 1.200"},
		{longJob + `, "scheduled_location": true`, "limit", "$1 must equal the receipts, $2"},
		{lowHazard + `, "deductible": 10001, "deductible_factor": 0.85`, "deductible_factor", "must be below .850"},
		{`"class": "aais-mobile-unrestricted", "items": [{"value": 1}, {"value": 0}]`, "items[1].value", "item 2: 0 must be above 0"},
		{`"class": "transit", "method": " Volume ", "vehicles": 3`, "vehicles", "does not apply here"},
		{`"class": "transit", "method": "trip", "commodity_class": "3%"`, "commodity_class", "choose 1, 2, 3, 4 or 5"},
		{`"class": "transit", "method": "per-vehicle", "vehicles": 10`, "annual_values", "from 10 power units"},
		{`"class": "motor-truck-cargo", "method": "gross-receipts", "gross_receipts": 500000`, "vehicles", "up to $500,000"},
	} {
		if got := Rate(covering(t, c.coverage), asking(Steps)).Problems; !hasFinding(got, "coverages[0]."+c.field, c.words) {
			t.Errorf("{%s}: got %+v, want %q at %s", c.coverage, got, c.words, c.field)
		}
	}
}

func TestReferralsAtTheirEdges(t *testing.T) {
	const (
		cargoBy = `"class": "motor-truck-cargo", "limit": 1000, "commodity_class": 1, "method": `
		fleet   = `"class": "transit", "method": "per-vehicle", "limit": 1000, "commodity_class": 1, `
		volume  = `"class": "transit", "method": "volume", "commodity_class": 1, "modes": {"air": {"values": 2000000}, "rail": {"values": `
	)
	for coverage, want := range map[string]int{
		cargoBy + `"per-vehicle", "vehicles": 9, "gross_receipts": 900000`:        0,
		cargoBy + `"per-vehicle", "vehicles": 10, "gross_receipts": 500000`:       0,
		cargoBy + `"per-vehicle", "vehicles": 11, "gross_receipts": 499999.99`:    0,
		cargoBy + `"per-vehicle", "vehicles": 10, "gross_receipts": 500000.01`:    1,
		cargoBy + `"per-vehicle", "vehicles": 11, "gross_receipts": 500000`:       1,
		cargoBy + `"gross-receipts", "vehicles": 10, "gross_receipts": 500000`:    0,
		cargoBy + `"gross-receipts", "vehicles": 1, "gross_receipts": 500000.01`:  0,
		cargoBy + `"gross-receipts", "vehicles": 9, "gross_receipts": 500000`:     1,
		cargoBy + `"gross-receipts", "vehicles": 10, "gross_receipts": 499999.99`: 1,
		fleet + `"vehicles": 9, "annual_values": 9000000`:                         0,
		fleet + `"vehicles": 10, "annual_values": 2500000`:                        0,
		fleet + `"vehicles": 10, "annual_values": 2500000.01`:                     1,
		volume + `500000}}`:                                             0,
		volume + `499999.99}}`:                                          1,
		trucks + `, "commodity": "furniture"`:                           0,
		trucks + `, "commodity": "Tires and tubes"`:                     1,
		job + `, "hazardous_lifts": true`:                               1,
		lowHazard + `, "deductible": 10001, "deductible_factor": 0.6`:   0,
		lowHazard + `, "deductible": 10001, "deductible_factor": 0.599`: 1,
	} {
		if got := priced(t, covering(t, coverage)).Referrals; len(got) != want {
			t.Errorf("{%s}: got %+v, want %d", coverage, got, want)
		}
	}
}

func TestNotices(t *testing.T) {
	for _, c := range []struct{ coverage, field, words string }{
		{aaisItem, "factors.loss_cost_multiplier", "indication only"},
		{aaisItem + `, "loads": {"crane": 1}, "rental_reimbursement": {"limit": 3000}, "leased_to_others": {"amount": 100000}`,
			"coverages[0].rental_reimbursement", "from 1.000 to 1.300, which adds $525"},
		{trucks + `, "named_perils": true, "modifications": {"security": -20}`, "coverages[0].modifications", "total -30% and are held to -25%"},
		{trucks + `, "commodity": "Lumbr"`, "coverages[0].commodity", `"Lumber"`},
		{`"class": "aais-exhibition", "theft": "low", "exhibitions": [{"days": 367, "limit": 5}]`, "coverages[0].exhibitions[0].days", "367 days is longer than a year"},
		{strings.Replace(computer, "20000", "9999.99", 1), "coverages[0].locations", "below the $10,000"},
	} {
		if got := priced(t, covering(t, c.coverage)).Notices; !hasFinding(got, c.field, c.words) {
			t.Errorf("{%s}: got %+v, want %q at %s", c.coverage, got, c.words, c.field)
		}
	}
}

func TestTermsAndMinimums(t *testing.T) {
	const tiny = `"class": "scheduled-property", "items": [{"hazard": "low", "value": 1000}]`           // $3
	half := func(q *quote.Value) *quote.Value { return q.With("expiration", quote.Text("2027-07-02")) } // 182 days, .499
	for want, q := range map[int64]*quote.Value{
		2515: half(covering(t, ratedTrucks)),
		120:  half(covering(t, show("60000"))),
		100:  half(covering(t, tiny)),
		3:    covering(t, tiny).With("package", quote.True()),
		150:  half(covering(t, computer)),
		180:  covering(t, computer, computer, computer), // One band and one minimum for all three.
		50:   half(covering(t, computer)).With("package", quote.True()),
		5110: covering(t, computer, ratedTrucks),
		5040: covering(t, ratedTrucks).With("effective", quote.Text("2028-02-29")).With("expiration", quote.Text("2029-02-28")),
	} {
		if got := priced(t, q).Premium; got != want {
			t.Errorf("%s: got %d, want %d", q.JSON(), got, want)
		}
	}
	for _, expiration := range []string{"2027-01-01", "2028-01-02", "2027-02-29"} {
		if q := covering(t, ratedTrucks).With("expiration", quote.Text(expiration)); !hasFinding(Rate(q, asking(Steps)).Problems, "expiration", "2027") {
			t.Errorf("a term to %s was accepted", expiration)
		}
	}
}

func TestAQuoteWithNoDateNeedsToday(t *testing.T) {
	q, request := covering(t, ratedTrucks).With("effective", nil), asking(Premiums)
	if got := Rate(q, request); got.Effective != "2027-01-01" || got.Expiration != "2028-01-01" {
		t.Errorf("got %+v", got)
	}
	if got := Rate(q, Request{Tables: request.Tables}).Problems; !hasFinding(got, "effective", "is needed") {
		t.Errorf("got %+v", got)
	}
}

func TestSpellingsOfTheSameQuote(t *testing.T) {
	for _, edit := range [][2]string{{"limit", "60,000"}, {"limit", "$60,000"}, {"limit", "60000.00"}, {"class", " Motor-Truck-Cargo "}, {"commodity_class", "3.0"}} {
		if got := priced(t, covering(t, ratedTrucks).With("coverages[0]."+edit[0], quote.Text(edit[1]))).Premium; got != 5040 {
			t.Errorf("%q: got %d", edit, got)
		}
	}
}

func TestTheLargestAmountsAreExactOrRefused(t *testing.T) {
	q := covering(t, `"class": "aais-scheduled-unlocated", "theft": "high", "load": 1.249, "limit": 99999999999.99, "deductible": 500, "irpm": 24.9`).
		With("factors", parsed(t, `{"loss_cost_multiplier": 1.001, "miscellaneous_floaters": 9.999}`))
	if got := priced(t, q).Premium; got != 14_833_347_509 { // 1,248,999,999.9998751 × 10.009 × .95 × 1.249
		t.Errorf("got %d", got)
	}
	huge := covering(t, `"class": "transit", "method": "trip", "commodity_class": 1, "limit": 1e11, "vehicles": 1e11`)
	if got := Rate(huge, asking(Steps)).Problems; !hasFinding(got, "coverages[0]", "more than can be quoted") {
		t.Errorf("got %+v", got)
	}
}

func TestAChargeIsNeverDroppedInSilence(t *testing.T) {
	s := newWorksheet(asking(Premiums))
	cargo := classNamed("motor-truck-cargo")
	defer func(rate func(*scope)) { cargo.rate = rate }(cargo.rate)
	cargo.rate = func(c *scope) { c.charge("cargo", "Cargo", unknown) }
	if s.rateQuote(covering(t, `"class": "motor-truck-cargo"`)); !hasFinding(s.result.Problems, "coverages[0]", "Cargo premium cannot be worked out") {
		t.Errorf("got %+v", s.result)
	}

	rated := Rate(covering(t, aaisItem).With("factors.loss_cost_multiplier", quote.Number("0")), asking(Premiums))
	if len(rated.Problems) != 1 || rated.Coverages[0].Priced {
		t.Errorf("with a wrong factor, got %+v", rated)
	}
}

func TestWhatCouldNotBeReadBackIsAProblem(t *testing.T) {
	q := covering(t, aaisItem).With("notes", quote.Text(strings.Repeat("x", quote.MaxText+1))).
		With("coverages[0].items", quote.List(slices.Repeat([]*quote.Value{parsed(t, `{"category": "crane", "value": 1}`)}, quote.MaxRows+1)...))
	got := Rate(q, asking(Premiums)).Problems
	if !hasFinding(got, "notes", "10,000 characters") || !hasFinding(got, "coverages[0].items", "100,000 rows") {
		t.Errorf("got %+v", got)
	}
}

func TestAnEarthquakeDeductibleHasNoSign(t *testing.T) {
	rated := priced(t, covering(t, shaken+`{"zone": 1, "building_class": "5B", "grade": 1, "deductible_percent": 10}}]`))
	if cells := rated.Coverages[0].Fields[0].List.Rows[0].Cells; !slices.Contains(cells, "10%") {
		t.Errorf("got %q", cells)
	}
}

func TestPublicJSON(t *testing.T) {
	want := `{"premium":5040,"problems":[],"referrals":[],"notices":[],"coverages":[{"class":"motor-truck-cargo","premium":5040,` +
		`"charges":[{"id":"cargo","label":"Cargo","annual":5040,"premium":5040}]}]}`
	if got := Rate(covering(t, ratedTrucks), asking(Premiums)).AppendJSON(nil); string(got) != want {
		t.Errorf("got %s", got)
	}
	if got := Rate(covering(t, trucks+`, "rate": 9`), asking(Steps)).AppendJSON(nil); !strings.HasPrefix(string(got), `{"premium":null,"problems":[{"field":"coverages[0].rate","rule":"6.A.3",`) {
		t.Errorf("got %s", got)
	}
}
