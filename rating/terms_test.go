package rating_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/internal/engine"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

const floridaTaxes = `[taxes.FL]
"Surplus lines tax" = "4.94% of premium and fees"
"Service fee" = "0.06% of premium and fees"
[taxes.KY]
"Premium surcharge" = "1.8% of premium"
`

// withTerms is the manual's cargo example, $5,040, with more fields of the quote.
func withTerms(t *testing.T, fields string) *quote.Value {
	t.Helper()
	return Parsed(t, `{"insured": "Example", "effective": "2027-01-01", `+fields+`, "coverages": [{`+RatedTrucks+`}]}`)
}

func billed(t *testing.T) rating.Request {
	t.Helper()
	request := amended(t, floridaTaxes)
	request.Detail, request.Tables = rating.Record, request.Tables.WithSettings(tables.Settings{
		TerrorismPercent: "2", CommissionPercent: "15",
	})
	return request
}

func figuresOf(b *rating.Bill) string {
	return strings.Join([]string{
		text.Dollars(b.Terrorism), b.TotalFees().StringFixed(2),
		b.TotalTaxes().StringFixed(2), b.Commission.StringFixed(2), b.Total.StringFixed(2),
	}, " ")
}

func TestTheBill(t *testing.T) {
	const fee = `"fees": [{"description": "Policy fee", "amount": 250}]`
	for fields, want := range map[string]string{
		`"state": "fl", ` + fee:                            "$0 250.00 512.50 1500.00 10762.50",
		`"state": "KY", "terrorism": "accepted", ` + fee:   "$200 250.00 183.60 1530.00 10633.60",
		`"state": "TX", "commission_percent": 0`:           "$0 0.00 0.00 0.00 10000.00",
		`"terrorism": "rejected", "commission_percent": 5`: "$0 0.00 0.00 500.00 10000.00",
	} {
		terms := engine.BillingOf(withTerms(t, fields), billed(t))
		bound := terms.Bill(10000, true, &rating.Bill{})
		flat := terms.Bill(0, false, &bound)
		if got := figuresOf(&bound); got != want || bound.TerrorismOffered != 200 {
			t.Errorf("%s: got %s, want %s", fields, got, want)
		}
		if back := flat.Plus(-1, &bound); !back.Total.Equal(bound.Total.Neg()) || !back.TotalTaxes().Equal(bound.TotalTaxes().Neg()) {
			t.Errorf("%s: a flat cancellation gives %s", fields, figuresOf(&back))
		}
	}
}

func TestASavedResultKeepsItsTermsAndTheManualsPremium(t *testing.T) {
	q := withTerms(t, `"state": "FL", "terrorism": "accepted", "interests": [{"name": "First Bank", "serials": ["A1"]}]`).
		With("coverages[0].valuation", quote.Text("agreed-amount")).With("coverages[0].coinsurance_percent", quote.Number("90"))
	text, err := json.Marshal(rating.Rate(q, billed(t)))
	var got rating.Result
	if err != nil || json.Unmarshal(text, &got) != nil {
		t.Fatal(err)
	}
	if c := got.Coverages[0]; got.Premium != 5040 || figuresOf(got.Bill) != "$101 0.00 257.05 771.15 5398.05" ||
		c.Valuation != "Agreed amount" || c.Coinsurance.String() != "90" {
		t.Errorf("got %s", text)
	}
	i := got.Terms.Interests[0]
	if i.Clause != "Loss payable" || !i.Includes("a1") || i.Includes("B2") || !HasFinding(got.Notices, "interests[0].serials", `"A1"`) {
		t.Errorf("got %+v and %+v", i, got.Notices)
	}
}

func TestWrongTermsAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{`"state": "Florida"`, "state", "two letters, FL"}, {`"state": "FK"`, "state", "not offered"},
		{`"terrorism": true`, "terrorism", "accepted or rejected"}, {`"commission_percent": 50.1`, "commission_percent", "0% to 50%"},
		{`"fees": [{"amount": 1.234}]`, "fees[0].amount", "decimals"}, {`"fees": 250`, "fees", "list"},
		{`"interests": [{"clause": "loss-payable"}]`, "interests[0].name", "needed"}, {`"follow_up": "soon"`, "follow_up", "not a date"},
		{`"losses": [{"incurred": 5}]`, "losses[0].date", "needed"}, {`"conditions": [{"a": 1}]`, "conditions", "entry 1"},
		{`"stat": "FL"`, "stat", `nearest is "state"`},
	} {
		for _, detail := range []rating.Detail{rating.Premiums, rating.Record} {
			if got := rating.Rate(withTerms(t, c[0]), Asking(detail)).Problems; len(got) != 1 || !HasFinding(got, c[1], c[2]) {
				t.Errorf("%s: got %+v", c[0], got)
			}
		}
	}
}

func TestLossesAreSummedOverFiveYears(t *testing.T) {
	got := Priced(t, withTerms(t, `"losses": [{"date": "2021-12-31", "incurred": 90000}, {"date": "2022-01-01", "incurred": 1200.50},
		{"date": "2026-05-01", "incurred": 8000, "open": true}, {"date": "2026-06-01", "incurred": 0}]`)).Terms.Losses
	if want := "3 losses in 5 years: $9,200.50, largest $8,000, 1 open"; got.String() != want {
		t.Errorf("got %s", got)
	}
	if Priced(t, Covering(t, RatedTrucks)).Terms.Losses != nil ||
		Priced(t, withTerms(t, `"losses": []`)).Terms.Losses.String() != "No losses in 5 years" {
		t.Error("no word of losses is not the same as none")
	}
}

func TestConditionsAreATextOrAList(t *testing.T) {
	for _, given := range []string{
		`"Signed application; Loss runs"`, `"Signed application\nLoss runs\n"`, `["Signed application", "Loss runs"]`,
	} {
		q := withTerms(t, `"conditions": `+given)
		Priced(t, q)
		if !slices.Equal(q.Conditions(), []string{"Signed application", "Loss runs"}) {
			t.Errorf("%s: got %q", given, q.Conditions())
		}
	}
}

func TestAFactorThatIsNotTheCompanysNeedsAReason(t *testing.T) {
	request := amended(t, "[aais.factors]\nloss_cost_multiplier = 1.5\n")
	request.Detail = rating.Record
	for fields, want := range map[string][2]bool{
		`"factors": {"loss_cost_multiplier": 1.2}`:                                  {true, true},
		`"factors": {"loss_cost_multiplier": 1.2}, "factors_reason": "As expiring"`: {true, false},
		`"factors": {"loss_cost_multiplier": "1.500", "income": 2}`:                 {false, false},
	} {
		rated := rating.Rate(withTerms(t, fields), request)
		got := [2]bool{HasFinding(rated.Notices, "factors", "company's is 1.500"), HasFinding(rated.Unfinished, "factors_reason", "reason")}
		if got != want {
			t.Errorf("%s: got %v", fields, got)
		}
	}
}

func TestANameThatDodgesTheCommodityIndexIsReferred(t *testing.T) {
	for _, c := range []struct{ name, class, like string }{
		{"Cigarettes", "1", "Cigarettes and cigars"}, {"cigar", "4", "Cigarettes and cigars"}, {"Jewellery", "3", "Jewelry"},
		{"Used TVs", "2", "TV, radios"}, {"Frozen peas", "3", "Frozen or refrigerated"},
		{"Cigarettes", "5", ""}, {"Beer", "2", ""}, {"Wood products and supplies", "1", ""}, {"Gravel", "1", ""},
	} {
		q := Covering(t, RatedTrucks).With("coverages[0].commodity", quote.Text(c.name)).
			With("coverages[0].commodity_class", quote.Number(c.class))
		if got := Priced(t, q).Referrals; len(got) > 0 != (c.like != "") || c.like != "" && !strings.Contains(got[0].Message, c.like) {
			t.Errorf("%s at class %s: got %+v", c.name, c.class, got)
		}
	}
}

func TestAPackageBelowTheMinimumGetsANotice(t *testing.T) {
	q := Covering(t, RatedTrucks).With("package", quote.True())
	small := Priced(t, q.With("coverages[0].limit", quote.Number("50")).With("coverages[0].rate", nil))
	if small.Premium != 5 || !HasFinding(small.Notices, "package", "only $5") || len(Priced(t, q).Notices) > 0 {
		t.Errorf("got $%d and %+v", small.Premium, small.Notices)
	}
}

func TestTheWorksheetSaysWhatNoManualDoes(t *testing.T) {
	const bailee = `"class": "aais-bailee", ` + Located
	for coverage, want := range map[string][]string{
		RatedTrucks + `, "commodity": "Furniture"`: {"class for Furniture", "Risk points", "rate pages name each feature"},
		bailee:                   {"Risk points", "IRPM cap of 25% is Loadline's default"},
		bailee + `, "flood": {}`: {"Risk points", "flood answers", "IRPM cap"},
	} {
		if got := Priced(t, Covering(t, coverage)).Coverages[0].NotInManual; !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("%s: got %q", coverage, got)
		}
	}
}

func TestTheRateBookShowsNoKeyOfAFile(t *testing.T) {
	for _, class := range rating.Classes() {
		for _, table := range rating.TablesOf(class.ID, tables.Builtin()) {
			for _, row := range table.Rows {
				label := rating.TableLabel(class.ID, table, row.Key)
				if strings.Contains(label, "_") || label[0] >= 'a' && !strings.ContainsAny(label, "0123456789") {
					t.Errorf("%s.%s: %q", table.Section, table.Name, label)
				}
			}
		}
	}
	got := rating.TableLabel("transit", tables.Builtin().Table("transit", "target-features"), "subrogation")
	if got != "Recovery from carriers" {
		t.Errorf("got %q", got)
	}
}
