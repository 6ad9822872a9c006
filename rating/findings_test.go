package rating_test

import (
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/internal/engine"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/policy"
	"loadline/rating/quote"
)

func TestProblemsNameTheFieldTheValueAndWhatIsAllowed(t *testing.T) {
	const longJob = `"class": "installation", "limit": 1, "receipts": 2, "job_days": 121`
	for _, c := range []struct{ coverage, field, words string }{
		{Trucks + `, "rate": 1.351`, "rate", "1.351 is outside the allowed range, 1.100 to 1.350"},
		{Trucks + `, "rate": 1.2005`, "rate", "1.2005 has too many decimals; the most is 3"},
		{Trucks + `, "rate": "1.2%"`, "rate", "is not a number"},
		{Trucks + `, "gross_receipts": 1.005`, "gross_receipts", "the most is 2"},
		{Trucks + `, "gross_receipts": 100000000000.01`, "gross_receipts", "the most is 100 billion"},
		{Trucks + `, "modifications": {"security": 1.25}`, "modifications.security", "the most is 1"},
		{Trucks + `, "deductible": 750`, "deductible", "$750 is not in the manual, which has 500, 1,000 or 2,500"},
		{Trucks + `, "deductable": 500`, "deductable", `the nearest is "deductible"`},
		{Trucks + `, "target": {}`, "target", "does not apply here"},
		{Trucks + `, "named_perils": "yes"`, "named_perils", "true or false"},
		{Trucks + `, "loading": true`, "loading", "should be a group of fields"},
		{Trucks + `, "commodity": "Furs"`, "commodity_class", "Furs is class 5"},
		{Trucks + `, "refrigeration": {"vehicles": 8}`, "refrigeration.vehicles", "8 is more than the 7"},
		{Trucks + `, "refrigeration": {"rate": 0.1}`, "refrigeration.rate", "does not apply here"},
		{Computer + `, "irpm": 5`, "irpm", "does not apply to"},
		{Computer + `, "transit_limit": 2000.01`, "transit_premium", "above the $2,000 included"},
		{Computer + `, "transit_limit": 2000, "transit_premium": 5`, "transit_premium", "does not apply here"},
		{AAISItem + `, "irpm": -25.1`, "irpm", "-25% to +25%"},
		{AAISItem + `, "deductible": 20000, "deductible_factor": 1.001`, "deductible_factor", "at most 1.000"},
		{AAISItem + `, "income": {"limit": 5}`, "income", "at least one item"},
		{AAISItem + `, "leased_to_others": {"amont": 5}`, "leased_to_others.amont", `the nearest is "amount"`},
		{AAISItem + `, "reporting": {"period": "annual", "adjustment": "monthly"}`, "reporting.adjustment", "choose annual or longer"},
		{AAISItem + `, "reporting": {"period": "annual", "reports": [1, 2]}`, "reporting.reports", "There are 2 reports"},
		{AAISItem + `, "reporting": {"period": "annual", "reports": [-1]}`, "reporting.reports[0]", "report 1: -1 must be 0 or more"},
		{CompanyItem + `, "deductible": 249.99`, "deductible", "at least $250"},
		{Project + `, "soft_costs": {"limt": 5}`, "soft_costs.limt", `the nearest is "limit"`},
		{Project + `, "earthquake": {"county": "Toulumne"}`, "earthquake.county", `"Tuolumne"`},
		{Project + `, "earthquake": {"county": "Yolo", "zone": 3}`, "earthquake.zone", "not both"},
		{longJob + `, "job_factor": 1.199`, "job_factor", "at least 1.200"},
		{longJob + `, "scheduled_location": true`, "limit", "$1 must equal the receipts, $2"},
		{LowHazard + `, "deductible": 10001, "deductible_factor": 0.85`, "deductible_factor", "must be below .850"},
		{`"class": "aais-mobile-unrestricted", "items": [{"value": 1}, {"value": 0}]`, "items[1].value", "item 2: 0 must be above 0"},
		{`"class": "transit", "method": " Volume ", "vehicles": 3`, "vehicles", "does not apply here"},
		{`"class": "transit", "method": "trip", "commodity_class": "3%"`, "commodity_class", "choose 1, 2, 3, 4 or 5"},
		{`"class": "transit", "method": "per-vehicle", "vehicles": 10`, "annual_values", "from 10 power units"},
		{`"class": "motor-truck-cargo", "method": "gross-receipts", "gross_receipts": 500000`, "vehicles", "up to $500,000"},
	} {
		if got := rating.Rate(Covering(t, c.coverage), Asking(rating.Steps)).Problems; !HasFinding(got, "coverages[0]."+c.field, c.words) {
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
		Trucks + `, "commodity": "furniture"`:                           0,
		Trucks + `, "commodity": "Tires and tubes"`:                     1,
		Job + `, "hazardous_lifts": true`:                               1,
		LowHazard + `, "deductible": 10001, "deductible_factor": 0.6`:   0,
		LowHazard + `, "deductible": 10001, "deductible_factor": 0.599`: 1,
	} {
		if got := Priced(t, Covering(t, coverage)).Referrals; len(got) != want {
			t.Errorf("{%s}: got %+v, want %d", coverage, got, want)
		}
	}
}

func TestNotices(t *testing.T) {
	for _, c := range []struct{ coverage, field, words string }{
		{AAISItem, "factors.loss_cost_multiplier", "indication only"},
		{AAISItem + `, "loads": {"crane": 1}, "rental_reimbursement": {"limit": 3000}, "leased_to_others": {"amount": 100000}`,
			"coverages[0].rental_reimbursement", "from 1.000 to 1.300, which adds $525"},
		{
			Trucks + `, "named_perils": true, "modifications": {"security": -20}`,
			"coverages[0].modifications", "total -30% and are held to -25%",
		},
		{Trucks + `, "commodity": "Lumbr"`, "coverages[0].commodity", `"Lumber"`},
		{
			`"class": "aais-exhibition", "theft": "low", "exhibitions": [{"days": 367, "limit": 5}]`,
			"coverages[0].exhibitions[0].days", "367 days is longer than a year",
		},
		{strings.Replace(Computer, "20000", "9999.99", 1), "coverages[0].locations", "below the $10,000"},
	} {
		if got := Priced(t, Covering(t, c.coverage)).Notices; !HasFinding(got, c.field, c.words) {
			t.Errorf("{%s}: got %+v, want %q at %s", c.coverage, got, c.words, c.field)
		}
	}
}

func TestTermsAndMinimums(t *testing.T) {
	const tiny = `"class": "scheduled-property", "items": [{"hazard": "low", "value": 1000}]`           // $3
	half := func(q *quote.Value) *quote.Value { return q.With("expiration", quote.Text("2027-07-02")) } // 182 days, .499
	for want, q := range map[int64]*quote.Value{
		2515: half(Covering(t, RatedTrucks)),
		120:  half(Covering(t, Show("60000"))),
		100:  half(Covering(t, tiny)),
		3:    Covering(t, tiny).With("package", quote.True()),
		150:  half(Covering(t, Computer)),
		180:  Covering(t, Computer, Computer, Computer), // One band and one minimum for all three.
		50:   half(Covering(t, Computer)).With("package", quote.True()),
		5110: Covering(t, Computer, RatedTrucks),
		5040: Covering(t, RatedTrucks).With("effective", quote.Text("2028-02-29")).With("expiration", quote.Text("2029-02-28")),
	} {
		if got := Priced(t, q).Premium; got != want {
			t.Errorf("%s: got %d, want %d", q.JSON(), got, want)
		}
	}
	for _, expiration := range []string{"2027-01-01", "2028-01-02", "2027-02-29"} {
		q := Covering(t, RatedTrucks).With("expiration", quote.Text(expiration))
		if !HasFinding(rating.Rate(q, Asking(rating.Steps)).Problems, "expiration", "2027") {
			t.Errorf("a term to %s was accepted", expiration)
		}
	}
}

func TestAQuoteWithNoDateNeedsToday(t *testing.T) {
	q, request := Covering(t, RatedTrucks).With("effective", nil), Asking(rating.Premiums)
	if got := rating.Rate(q, request); got.Effective != "2027-01-01" || got.Expiration != "2028-01-01" {
		t.Errorf("got %+v", got)
	}
	if got := rating.Rate(q, rating.Request{Tables: request.Tables}).Problems; !HasFinding(got, "effective", "is needed") {
		t.Errorf("got %+v", got)
	}
}

func TestSpellingsOfTheSameQuote(t *testing.T) {
	for _, edit := range [][2]string{
		{"limit", "60,000"}, {"limit", "$60,000"}, {"limit", "60000.00"}, {"class", " Motor-Truck-Cargo "}, {"commodity_class", "3.0"},
	} {
		if got := Priced(t, Covering(t, RatedTrucks).With("coverages[0]."+edit[0], quote.Text(edit[1]))).Premium; got != 5040 {
			t.Errorf("%q: got %d", edit, got)
		}
	}
}

func TestTheLargestAmountsAreExactOrRefused(t *testing.T) {
	q := Covering(t, `"class": "aais-scheduled-unlocated", "theft": "high",
		"load": 1.249, "limit": 99999999999.99, "deductible": 500, "irpm": 24.9`).
		With("factors", Parsed(t, `{"loss_cost_multiplier": 1.001, "miscellaneous_floaters": 9.999}`))
	if got := Priced(t, q).Premium; got != 14_833_347_509 { // 1,248,999,999.9998751 × 10.009 × .95 × 1.249
		t.Errorf("got %d", got)
	}
	huge := Covering(t, `"class": "transit", "method": "trip", "commodity_class": 1, "limit": 1e11, "vehicles": 1e11`)
	if got := rating.Rate(huge, Asking(rating.Steps)).Problems; !HasFinding(got, "coverages[0]", "more than can be quoted") {
		t.Errorf("got %+v", got)
	}
}

func TestAChargeIsNeverDroppedInSilence(t *testing.T) {
	unpriceable := engine.NewClass(engine.Definition{
		ID: "motor-truck-cargo", TableSections: []string{"general"}, WordingSections: []string{"motor-truck-cargo", "general", "common"},
		Rate: func(c *engine.Scope) { c.Charge("cargo", "Cargo", engine.Unknown) },
	})
	got := engine.Rate(Covering(t, `"class": "motor-truck-cargo"`), Asking(rating.Premiums), engine.Catalog{unpriceable})
	if !HasFinding(got.Problems, "coverages[0]", "Cargo premium cannot be worked out") {
		t.Errorf("got %+v", got)
	}

	rated := rating.Rate(Covering(t, AAISItem).With("factors.loss_cost_multiplier", quote.Number("0")), Asking(rating.Premiums))
	if len(rated.Problems) != 1 || rated.Coverages[0].Priced {
		t.Errorf("with a wrong factor, got %+v", rated)
	}
}

func TestWhatCouldNotBeReadBackIsAProblem(t *testing.T) {
	q := Covering(t, AAISItem).With("notes", quote.Text(strings.Repeat("x", quote.MaxText+1))).
		With("coverages[0].items",
			quote.List(slices.Repeat([]*quote.Value{Parsed(t, `{"category": "crane", "value": 1}`)}, quote.MaxRows+1)...))
	got := rating.Rate(q, Asking(rating.Premiums)).Problems
	if !HasFinding(got, "notes", "10,000 characters") || !HasFinding(got, "coverages[0].items", "100,000 rows") {
		t.Errorf("got %+v", got)
	}
}

func TestAnEarthquakeDeductibleHasNoSign(t *testing.T) {
	rated := Priced(t, Covering(t, Shaken+`{"zone": 1, "building_class": "5B", "grade": 1, "deductible_percent": 10}}]`))
	if cells := rated.Coverages[0].Fields[0].List.Rows[0].Cells; !slices.Contains(cells, "10%") {
		t.Errorf("got %q", cells)
	}
}

func TestPublicJSON(t *testing.T) {
	want := `{"premium":5040,"problems":[],"referrals":[],"notices":[],"coverages":[{"class":"motor-truck-cargo","premium":5040,` +
		`"charges":[{"id":"cargo","label":"Cargo","annual":5040,"premium":5040}]}]}`
	if got := rating.Rate(Covering(t, RatedTrucks), Asking(rating.Premiums)).AppendJSON(nil); string(got) != want {
		t.Errorf("got %s", got)
	}
	got := rating.Rate(Covering(t, Trucks+`, "rate": 9`), Asking(rating.Steps)).AppendJSON(nil)
	if !strings.HasPrefix(string(got), `{"premium":null,"problems":[{"field":"coverages[0].rate","rule":"6.A.3",`) {
		t.Errorf("got %s", got)
	}
}

func TestWhatTheClassesAskAndNotice(t *testing.T) {
	const (
		shows = `"class": "aais-exhibition", "theft": "low", "exhibitions": [{"days": 3,
			"limit": 90000, "starts": "2027-03-01"}, {"days": 3, "limit": 90000`
		volume   = `"class": "transit", "method": "volume", "commodity_class": 1, "modes": {"carrier": {"values": 3000000}}`
		computer = `"class": "mini-computer", "locations": [{"limit": 130000, "protection_class": 1, "group1_rate": 0, "group2_rate": 0}]`
		job      = `"class": "installation", "limit": 900000, "receipts": 900000, "scheduled_location": true, "job_days": 30`
	)
	problems := func(r *rating.Result) []rating.Finding { return r.Problems }
	notices := func(r *rating.Result) []rating.Finding { return r.Notices }
	unfinished := func(r *rating.Result) []rating.Finding { return r.Unfinished }
	referrals := func(r *rating.Result) []rating.Finding { return r.Referrals }
	for _, c := range []struct {
		coverage     string
		among        func(*rating.Result) []rating.Finding
		field, words string
	}{
		{shows + `}]`, problems, "exhibitions[1].starts", "date all of them or none"},
		{shows + `, "starts": "2028-01-01"}]`, problems, "exhibitions[1].starts", "from Jan 1, 2027 to Dec 31, 2027"},
		{computer + `}, {` + computer, problems, "locations", "$260,000, with the quote's other mini-computer coverages, is above"},
		{computer, unfinished, "eligibility", "needs an answer"},
		{computer + `, "eligibility": "computer-room"`, referrals, "eligibility", "computer room"},
		{volume, unfinished, "limit", "limit of insurance"},
		{
			`"class": "motor-truck-cargo", "method": "gross-receipts", "gross_receipts": 900000, "commodity_class": 1`,
			unfinished, "limit", "limit of insurance",
		},
		{
			`"class": "builders-risk", "method": "reporting", "protection_class": 1, "reports": [{"month": "2026-12",
				"construction": "frame", "value": 5}]`, unfinished, "limit", "limit of insurance",
		},
		{volume + `, "annual_values": 4000000`, notices, "annual_values", "add up to $3,000,000, but $4,000,000"},
		{job + `, "starts": "2027-12-03"`, problems, "starts", "30 days from Dec 3, 2027 run past the expiration"},
		// (4,900 + 300) ÷ 4,900 is 1.061; × 1.5 is 1.592, against 1.500.
		{
			Fleet + `, "rental_reimbursement": {"limit": 9000}, "leased_to_others": {"amount": 1000000, "factor": 1.5}`,
			notices, "rental_reimbursement", "adds $920 a year",
		},
	} {
		found := c.among(rating.Rate(Covering(t, c.coverage), Asking(rating.Record)))
		if !slices.ContainsFunc(found, func(f rating.Finding) bool {
			return f.Field == "coverages[0]."+c.field && strings.Contains(f.Message, c.words)
		}) {
			t.Errorf("%s: got %+v", c.coverage, found)
		}
	}

	dated := Covering(t, shows+`, "starts": "2027-12-29"}]`,
		`"class": "transit", "method": "trip", "limit": 5, "vehicles": 1, "commodity_class": 1, "starts": "2027-01-01"`)
	renewed, _ := compare.Renew(dated, Priced(t, dated).Expiration)
	if len(policy.Undated(dated)) != 0 || len(policy.Undated(renewed)) != 3 || !rating.Rate(renewed, Asking(rating.Premiums)).Priced() {
		t.Errorf("renewed as %s", renewed.JSON())
	}
	terms := Priced(t, Covering(t, computer)).Coverages[0].Terms
	if !slices.Contains(terms, rating.Term{Label: "Flood", Value: "Included"}) {
		t.Errorf("got %v", terms)
	}
}

func TestAnItemShowsIncomeCoverageOnlyIfItWasBought(t *testing.T) {
	marked := Covering(t, Fleet).With("coverages[0].items[0].income", quote.True())
	for q, want := range map[*quote.Value]bool{marked: false, marked.With("coverages[0].income.limit", quote.Number("5000")): true} {
		columns := Priced(t, q).Coverages[0].Fields[0].List.Columns
		if got := slices.ContainsFunc(columns, func(c rating.Column) bool { return c.Key == "income" && c.Letter }); got != want {
			t.Errorf("%s: got %v", q.JSON(), got)
		}
	}
}

func TestAnUnsureItemGetsANoticeAndMovesNoPremium(t *testing.T) {
	rate := func(unsure string) *rating.Result {
		items := `{"category": "light", "value": 9000}` +
			strings.Repeat(`, {"category": "heavy", "value": 50000, "unsure": `+unsure+`}`, 14)
		return rating.Rate(Covering(t, `"class": "contractors-equipment", "items": [`+items+`]`), Asking(rating.Record))
	}
	sure, unsure := rate("false"), rate("true")
	if !unsure.Priced() || unsure.Premium != sure.Premium || len(unsure.Unfinished) != len(sure.Unfinished) || len(sure.Notices) != 0 {
		t.Fatalf("%+v\n%+v", sure, unsure)
	}
	if n := unsure.Notices; len(n) != 1 || n[0].Field != "coverages[0].items[1].category" ||
		!strings.Contains(n[0].Message, "14 items") || !strings.HasSuffix(n[0].Message, "12, 13, and 2 more") {
		t.Errorf("%+v", n)
	}
	for _, field := range EveryField(unsure) {
		if field.List != nil && (engine.Listing{Table: field.List}).Column(quote.UnsureKey).Key != "" {
			t.Error("the mark is a column, which a document could show")
		}
	}
	if wrong := rate(`"yes"`); wrong.Priced() || !strings.Contains(wrong.Problems[0].Message, "true or false") {
		t.Errorf("%+v", wrong.Problems)
	}
}

func TestAFormShowsTheRowsNearTheFocus(t *testing.T) {
	const rowsOnEachSide, rowsWithSteps = 60, 25
	request := Asking(rating.Form)
	request.Focus = "coverages[0].items[500].value"
	rated := rating.Rate(LongSchedule(t, 1000, `, "load": 0.75`).With("coverages[0].items[998].value", quote.Number("0")), request)
	list := rated.Coverages[0].Fields[0].List
	if list.Count != 1000 || len(list.Rows) != 2*rowsOnEachSide || len(list.Rows[rowsOnEachSide].Fields) == 0 ||
		len(rated.Coverages[0].Steps) > 3*rowsWithSteps {
		t.Errorf("got %d of %d rows, and %d steps", len(list.Rows), list.Count, len(rated.Coverages[0].Steps))
	}
	if !HasFinding(rated.Problems, "coverages[0].items[998].value", "item 999") {
		t.Errorf("a row far from the focus went unchecked: %v", rated.Problems)
	}
}
