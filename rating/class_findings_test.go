package rating

import (
	"slices"
	"strings"
	"testing"

	"loadline/rating/quote"
)

func TestWhatTheClassesAskAndNotice(t *testing.T) {
	const (
		shows    = `"class": "aais-exhibition", "theft": "low", "exhibitions": [{"days": 3, "limit": 90000, "starts": "2027-03-01"}, {"days": 3, "limit": 90000`
		volume   = `"class": "transit", "method": "volume", "commodity_class": 1, "modes": {"carrier": {"values": 3000000}}`
		computer = `"class": "mini-computer", "locations": [{"limit": 130000, "protection_class": 1, "group1_rate": 0, "group2_rate": 0}]`
		job      = `"class": "installation", "limit": 900000, "receipts": 900000, "scheduled_location": true, "job_days": 30`
	)
	problems, notices := func(r *Result) []Finding { return r.Problems }, func(r *Result) []Finding { return r.Notices }
	unfinished, referrals := func(r *Result) []Finding { return r.Unfinished }, func(r *Result) []Finding { return r.Referrals }
	for _, c := range []struct {
		coverage     string
		among        func(*Result) []Finding
		field, words string
	}{
		{shows + `}]`, problems, "exhibitions[1].starts", "date all of them or none"},
		{shows + `, "starts": "2028-01-01"}]`, problems, "exhibitions[1].starts", "from Jan 1, 2027 to Dec 31, 2027"},
		{computer + `}, {` + computer, problems, "locations", "$260,000, with the quote's other mini-computer coverages, is above"},
		{computer, unfinished, "eligibility", "needs an answer"},
		{computer + `, "eligibility": "computer-room"`, referrals, "eligibility", "computer room"},
		{volume, unfinished, "limit", "limit of insurance"},
		{`"class": "motor-truck-cargo", "method": "gross-receipts", "gross_receipts": 900000, "commodity_class": 1`, unfinished, "limit", "limit of insurance"},
		{`"class": "builders-risk", "method": "reporting", "protection_class": 1, "reports": [{"month": "2026-12", "construction": "frame", "value": 5}]`, unfinished, "limit", "limit of insurance"},
		{volume + `, "annual_values": 4000000`, notices, "annual_values", "add up to $3,000,000, but $4,000,000"},
		{job + `, "starts": "2027-12-03"`, problems, "starts", "30 days from Dec 3, 2027 run past the expiration"},
		// (4,900 + 300) ÷ 4,900 is 1.061; × 1.5 is 1.592, against 1.500.
		{fleet + `, "rental_reimbursement": {"limit": 9000}, "leased_to_others": {"amount": 1000000, "factor": 1.5}`, notices, "rental_reimbursement", "adds $920 a year"},
	} {
		found := c.among(Rate(covering(t, c.coverage), asking(Record)))
		if !slices.ContainsFunc(found, func(f Finding) bool {
			return f.Field == "coverages[0]."+c.field && strings.Contains(f.Message, c.words)
		}) {
			t.Errorf("%s: got %+v", c.coverage, found)
		}
	}

	dated := covering(t, shows+`, "starts": "2027-12-29"}]`, `"class": "transit", "method": "trip", "limit": 5, "vehicles": 1, "commodity_class": 1, "starts": "2027-01-01"`)
	if renewed, _ := Renew(dated, priced(t, dated).Expiration); len(Undated(dated)) != 0 || len(Undated(renewed)) != 3 || !Rate(renewed, asking(Premiums)).Priced() {
		t.Errorf("renewed as %s", renewed.JSON())
	}
	if terms := priced(t, covering(t, computer)).Coverages[0].Terms; !slices.Contains(terms, Term{"Flood", "Included"}) {
		t.Errorf("got %v", terms)
	}
}

func TestAnItemShowsIncomeCoverageOnlyIfItWasBought(t *testing.T) {
	marked := covering(t, fleet).With("coverages[0].items[0].income", quote.True())
	for q, want := range map[*quote.Value]bool{marked: false, marked.With("coverages[0].income.limit", quote.Number("5000")): true} {
		columns := priced(t, q).Coverages[0].Fields[0].List.Columns
		if got := slices.ContainsFunc(columns, func(c Column) bool { return c.Key == "income" && c.Letter }); got != want {
			t.Errorf("%s: got %v", q.JSON(), got)
		}
	}
}
