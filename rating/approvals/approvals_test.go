package approvals

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/internal/engine"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables/text"
)

const crane = `"class": "contractors-equipment", "rates": {"crane": 3}, "items": [{"category": "crane", "value": 300000}]`

func approved(t *testing.T, q *quote.Value) *quote.Value {
	t.Helper()
	for _, referral := range Priced(t, q).Referrals {
		q = Approve(q, referral, rating.Approval{By: "Home office", On: "2027-01-01", Note: "Certified operators"})
	}
	if Priced(t, q).OpenReferrals() != 0 {
		t.Fatalf("still open: %s", q.JSON())
	}
	return q
}

func TestAnApprovalLapsesWhenItsFiguresChange(t *testing.T) {
	const lifts, flooded = Job + `, "hazardous_lifts": true`, Project + `, "flood": {"flood_plain": true, "load": 0.5}`
	for _, c := range []struct {
		coverage, field, value string
		lapses                 bool
	}{
		{crane, "items[0].value", "300001", true}, {crane, "rates.crane", "2.9", true}, {crane, "items[0].rate", "2.9", true},
		{crane, "items[0].description", "Tower crane", false}, {crane, "items[0].value", "$300,000.00", false},
		{lifts, "limit", "200000", true}, {lifts, "receipts", "2000000", true},
		{flooded, "flood.load", "0.4", true}, {flooded, "limit", "2000000", true}, {flooded, "deductible", "1000", false},
	} {
		q := approved(t, Covering(t, c.coverage)).With("coverages[0]."+c.field, quote.Number(c.value))
		if got := Priced(t, q).Referrals[0]; got.Approval == nil != c.lapses || got.Lapsed != nil != c.lapses {
			t.Errorf("%s = %s: got %+v", c.field, c.value, got)
		}
		if got := Priced(t, approved(t, q)).Referrals[0]; got.Lapsed != nil || got.Approval.Note != "Certified operators" {
			t.Errorf("approved again: got %+v", got)
		}
	}
}

func TestOptionsWithTheSameFiguresShareAnApproval(t *testing.T) {
	q := Covering(t, Project+`, "flood": {"flood_plain": true, "load": 0.5}`)
	q = compare.OfferDeductible(q, 0, quote.Number("2500"), quote.Number("5000"), quote.Number("10000"))
	if got := Priced(t, q).OpenReferrals(); got != 1 {
		t.Fatalf("%d referrals are open", got)
	}
	q = approved(t, q).With("options[1].coverages[0].flood.load", quote.Number("0.3"))
	if got := Priced(t, compare.Promote(q, 1)).OpenReferrals(); got != 1 {
		t.Errorf("with one option's load changed, %d are open", got)
	}
}

func TestAnApprovalNeedsANameAndADay(t *testing.T) {
	q := Approve(Covering(t, crane), Priced(t, Covering(t, crane)).Referrals[0], rating.Approval{By: " ", On: "soon"})
	got := rating.Rate(q, Asking(rating.Steps)).Problems
	if !HasFinding(got, "approvals[0].by", "is needed") || !HasFinding(got, "approvals[0].on", "not a date") {
		t.Errorf("got %+v", got)
	}
}

func TestChecklist(t *testing.T) {
	q := Covering(t, `"class": "aais-bailee", "load": 0.163, "irpm": -5, "earthquake": {"mmi": 10, "load": 0.2}, `+Located).
		With("insured", nil)
	deductibles, _ := compare.OtherDeductibles(q, 0, Asking(rating.Form))
	q = compare.OfferDeductible(q, 0, deductibles...)
	open := func() (fields []string) {
		for _, finding := range rating.Rate(q, Asking(rating.Record)).Checklist() {
			fields = append(fields, strings.TrimPrefix(finding.Field, "coverages[0]."))
		}
		return fields
	}
	want := []string{
		"earthquake.load", "insured", "features.theft", "features.transit", "features.off_premises", "load_reason",
		"earthquake.features.construction", "modification_reason",
	}
	if got := open(); !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q", got, want)
	}
	q = approved(t, q).With("insured", quote.Text("Example"))
	for _, field := range want[2:] {
		q = compare.Follow(q, q.With("coverages[0]."+field, quote.Text("worse")))
	}
	if got := open(); len(got) > 0 {
		t.Errorf("still open: %q", got)
	}
	q = q.With("options[0].coverages[0].load", quote.Number("9"))
	got := rating.Rate(q, Asking(rating.Record)).Checklist()
	if len(got) != 1 || !strings.HasPrefix(got[0].Message, "Option 2: Load: 9.000 is outside") {
		t.Errorf("got %+v", got)
	}
}

func TestAReasonIsNeededPastAQuarterOfTheRange(t *testing.T) {
	for rate, want := range map[string]bool{"0.249": true, "0.25": false, "0.35": false, "0.351": true} {
		rated := Priced(t, Covering(t, LowHazard+`, "rates": {"low": `+rate+`}`))
		if got := HasFinding(rated.Unfinished, "coverages[0].rates.low_reason", "needs a reason"); got != want {
			t.Errorf("at %s: got %v", rate, got)
		}
	}
}

var today = rating.Approval{By: "Home office", On: "2027-01-01"}

func TestAnApprovalHoldsForItsInsuredFromItsDay(t *testing.T) {
	q := approved(t, Covering(t, crane))
	for _, c := range []struct{ path, value, why string }{
		{"insured", "EXAMPLE.", ""}, {"insured", "Other Cranes", "it was given for Example"},
		{"approvals[0].on", "2027-01-02", "it is dated Jan 2, 2027, which is still to come"},
	} {
		got := Priced(t, q.With(c.path, quote.Text(c.value))).Referrals[0]
		if got.Approval == nil != (c.why != "") || got.LapsedBecause != c.why {
			t.Errorf("%s = %s: got %+v", c.path, c.value, got)
		}
	}
}

func TestAnApprovalThatNamesNoInsuredHoldsUntilTheInsuredChanges(t *testing.T) {
	q := Covering(t, crane).
		With("approvals", Parsed(t, `{"a": [{"referral": "contractors-equipment.rates.crane", "by": "Home office", "on": "2026-12-30",
		"figures": "`+Priced(t, Covering(t, crane)).Referrals[0].Figures+`"}]}`).Field("a"))
	other := compare.Revised(q, q.With("insured", quote.Text("Other")))
	back := compare.Revised(other, other.With("insured", q.Field("insured")))
	a, b, c := Priced(t, q).OpenReferrals(), Priced(t, other).OpenReferrals(), Priced(t, back).OpenReferrals()
	if a != 0 || b != 1 || c != 0 {
		t.Errorf("open: %d, then %d, then %d", a, b, c)
	}
}

func TestAnApprovalClearsOneCoverage(t *testing.T) {
	q, _ := compare.AddOption(Covering(t, crane, crane, crane), 0)
	if rated := Priced(t, q); rated.OpenReferrals() != 3 {
		t.Fatalf("%d are open", rated.OpenReferrals())
	}
	q = Approve(q, Priced(t, q).Referrals[2], today)
	rated := Priced(t, q)
	if got := rated.Referrals; rated.OpenReferrals() != 2 || got[0].Approval != nil || got[0].Lapsed != nil || got[2].Approval == nil {
		t.Errorf("got %+v", got)
	}
	if got := Priced(t, q.With("options", nil).With("coverages[0]", nil)); got.OpenReferrals() != 1 {
		t.Errorf("with the first coverage gone: %+v", got.Referrals)
	}
	for _, finding := range rated.Checklist() {
		if finding.Subject != "" {
			q = Approve(q, finding, today)
		}
	}
	if Priced(t, q).OpenReferrals() != 0 || len(q.Field("approvals").Items()) != 3 {
		t.Errorf("got %s", q.Field("approvals").JSON())
	}
}

func TestImportedApprovals(t *testing.T) {
	saved := approved(t, Covering(t, crane))
	team := Asking(rating.Record)
	team.Desk = &rating.DeskRules{OwnApprovalsOnly: true}
	arrived := MarkImported(saved, nil)
	if got := Priced(t, arrived).Referrals[0].Approval; got == nil || !got.Imported {
		t.Errorf("alone: got %+v", got)
	}
	if got := rating.Rate(arrived, team).Referrals[0]; got.Approval != nil || !strings.Contains(got.WhyLapsed(), "came in a file") {
		t.Errorf("in a team: got %+v", got)
	}
	twice := saved.With("coverages[1]", saved.At("coverages[0]")).With("approvals[1]", saved.At("approvals[0]"))
	if got := rating.Rate(MarkImported(twice, saved), team); got.OpenReferrals() != 1 {
		t.Errorf("the desk's own approval and a copy of it: got %+v", got.Referrals)
	}
}

func TestTheDesksOwnReferralsAreApprovedAndLapse(t *testing.T) {
	request := Asking(rating.Record)
	request.Desk = &rating.DeskRules{Refer: func(_ *quote.Value, rated *rating.Result) []rating.Finding {
		return []rating.Finding{{Subject: "authority.premium", Message: text.Dollars(rated.Premium) + " is over your authority"}}
	}}
	q := Refer(Covering(t, RatedTrucks), "Is the new route acceptable?", "Desk 2")
	open := rating.Rate(q, request).Referrals
	if len(open) != 2 || open[0].Message != "Referred by Desk 2: Is the new route acceptable?" ||
		open[1].Figures != "$5,040 is over your authority" {
		t.Fatalf("got %+v", open)
	}
	q = Approve(Approve(q, open[0], today), open[1], today)
	if got := rating.Rate(q, request); got.OpenReferrals() != 0 {
		t.Errorf("approved: got %+v", got.Referrals)
	}
	got := rating.Rate(q.With("coverages[0].limit", quote.Number("70000")), request).Referrals
	if got[0].Lapsed == nil || got[1].Lapsed == nil {
		t.Errorf("with a higher limit: got %+v", got)
	}
}

func TestAReasonLapsesWhenItsFigureMoves(t *testing.T) {
	const rate, reason = "coverages[0].rates.low", "coverages[0].rates.low_reason"
	q := Covering(t, LowHazard+`, "rates": {"low": 0.22, "low_reason": "Sprinklers"}`)
	edit := func(path, value string, lapsed bool) {
		t.Helper()
		q = compare.Follow(q, q.With(path, quote.Number(value)))
		if got := Priced(t, q).Unfinished; HasFinding(got, reason, "reason") != lapsed {
			t.Errorf("%s = %s: got %+v", path, value, got)
		}
	}
	edit(rate, "0.220", false)
	edit(rate, "0.4", true)
	edit(rate, "0.39", true)
	edit(rate, "0.22", false)
	edit(rate, "0.4", true)
	edit(reason, "Flood zone", false)
	edit(rate, "0.38", true)
	for _, finding := range Priced(t, q).Unfinished {
		if finding.Field == reason {
			q = compare.Follow(q, finding.Fix.Apply(q))
		}
	}
	edit(rate, "0.38", false)
	if q.At(reason).String() != "Flood zone" {
		t.Errorf("got %s", q.JSON())
	}
}

// Approvals on people's desks hold this fingerprint. If it changes, they all lapse.
func TestTheSameTermsHaveTheSameFingerprintForGood(t *testing.T) {
	for _, text := range []string{
		`{"effective": "2027-03-01", "coverages": [{"class": "contractors-equipment",
			"items": [{"category": "heavy", "value": 90000}, {"category": "light", "value": 1500.5}]}]}`,
		`{"notes": "Made up", "package": false, "expiration": "2028-03-01", "effective": "2027-03-01", "coverages": [{"rates": {},
			"items": [{"value": "$1,500.50", "category": "Light"}, {"serial": "L1", "category": "heavy", "value": 90000.00}],
			"class": "contractors-equipment"}]}`,
	} {
		if got := fingerprintsOfOptions(Parsed(t, text))[0]; got != "bcd5d3def0838f4bf9e734e3" {
			t.Errorf("got %s for %s", got, text)
		}
	}
}

func BenchmarkFingerprintOf10000Items(b *testing.B) {
	items := make([]*quote.Value, 10_000)
	for i := range items {
		items[i] = quote.Object().With("description", quote.Text("Loader")).With("category", quote.Text("other")).
			With("value", quote.Number(strconv.Itoa(1+i*7919%90_000))).With("serial", quote.Text(strconv.Itoa(i)))
	}
	coverages := []*quote.Value{quote.Object().With("items", quote.List(items...))}
	for b.Loop() {
		engine.FingerprintOf(quote.Object(), coverages)
	}
}
