package rating

import (
	"strings"
	"testing"

	"loadline/rating/quote"
	"loadline/tables/text"
)

var today = Approval{By: "Home office", On: "2027-01-01"}

func TestAnApprovalHoldsForItsInsuredFromItsDay(t *testing.T) {
	q := approved(t, covering(t, crane))
	for _, c := range []struct{ path, value, why string }{
		{"insured", "EXAMPLE.", ""}, {"insured", "Other Cranes", "it was given for Example"},
		{"approvals[0].on", "2027-01-02", "it is dated Jan 2, 2027, which is still to come"},
	} {
		got := priced(t, q.With(c.path, quote.Text(c.value))).Referrals[0]
		if got.Approval == nil != (c.why != "") || got.LapsedBecause != c.why {
			t.Errorf("%s = %s: got %+v", c.path, c.value, got)
		}
	}
}

func TestAnApprovalThatNamesNoInsuredHoldsUntilTheInsuredChanges(t *testing.T) {
	q := covering(t, crane).With("approvals", parsed(t, `{"a": [{"referral": "contractors-equipment.rates.crane", "by": "Home office", "on": "2026-12-30",
		"figures": "`+priced(t, covering(t, crane)).Referrals[0].Figures+`"}]}`).Field("a"))
	other := Revised(q, q.With("insured", quote.Text("Other")))
	back := Revised(other, other.With("insured", q.Field("insured")))
	if a, b, c := priced(t, q).OpenReferrals(), priced(t, other).OpenReferrals(), priced(t, back).OpenReferrals(); a != 0 || b != 1 || c != 0 {
		t.Errorf("open: %d, then %d, then %d", a, b, c)
	}
}

func TestAnApprovalClearsOneCoverage(t *testing.T) {
	q, _ := AddOption(covering(t, crane, crane, crane), 0)
	if rated := priced(t, q); rated.OpenReferrals() != 3 {
		t.Fatalf("%d are open", rated.OpenReferrals())
	}
	q = Approve(q, priced(t, q).Referrals[2], today)
	rated := priced(t, q)
	if got := rated.Referrals; rated.OpenReferrals() != 2 || got[0].Approval != nil || got[0].Lapsed != nil || got[2].Approval == nil {
		t.Errorf("got %+v", got)
	}
	if got := priced(t, q.With("options", nil).With("coverages[0]", nil)); got.OpenReferrals() != 1 {
		t.Errorf("with the first coverage gone: %+v", got.Referrals)
	}
	for _, finding := range rated.Checklist() {
		if finding.Subject != "" {
			q = Approve(q, finding, today)
		}
	}
	if priced(t, q).OpenReferrals() != 0 || len(q.Field("approvals").Items()) != 3 {
		t.Errorf("got %s", q.Field("approvals").JSON())
	}
}

func TestImportedApprovals(t *testing.T) {
	saved := approved(t, covering(t, crane))
	team := asking(Record)
	team.Desk = &DeskRules{OwnApprovalsOnly: true}
	arrived := MarkImported(saved, nil)
	if got := priced(t, arrived).Referrals[0].Approval; got == nil || !got.Imported {
		t.Errorf("alone: got %+v", got)
	}
	if got := Rate(arrived, team).Referrals[0]; got.Approval != nil || !strings.Contains(got.WhyLapsed(), "came in a file") {
		t.Errorf("in a team: got %+v", got)
	}
	twice := saved.With("coverages[1]", saved.At("coverages[0]")).With("approvals[1]", saved.At("approvals[0]"))
	if got := Rate(MarkImported(twice, saved), team); got.OpenReferrals() != 1 {
		t.Errorf("the desk's own approval and a copy of it: got %+v", got.Referrals)
	}
}

func TestTheDesksOwnReferralsAreApprovedAndLapse(t *testing.T) {
	request := asking(Record)
	request.Desk = &DeskRules{Refer: func(_ *quote.Value, rated *Result) []Finding {
		return []Finding{{Subject: "authority.premium", Message: text.Dollars(rated.Premium) + " is over your authority"}}
	}}
	q := Refer(covering(t, ratedTrucks), "Is the new route acceptable?", "Desk 2")
	open := Rate(q, request).Referrals
	if len(open) != 2 || open[0].Message != "Referred by Desk 2: Is the new route acceptable?" || open[1].Figures != "$5,040 is over your authority" {
		t.Fatalf("got %+v", open)
	}
	q = Approve(Approve(q, open[0], today), open[1], today)
	if got := Rate(q, request); got.OpenReferrals() != 0 {
		t.Errorf("approved: got %+v", got.Referrals)
	}
	if got := Rate(q.With("coverages[0].limit", quote.Number("70000")), request).Referrals; got[0].Lapsed == nil || got[1].Lapsed == nil {
		t.Errorf("with a higher limit: got %+v", got)
	}
}

func TestAReasonLapsesWhenItsFigureMoves(t *testing.T) {
	const rate, reason = "coverages[0].rates.low", "coverages[0].rates.low_reason"
	q := covering(t, lowHazard+`, "rates": {"low": 0.22, "low_reason": "Sprinklers"}`)
	edit := func(path, value string, lapsed bool) {
		t.Helper()
		q = Follow(q, q.With(path, quote.Number(value)))
		if got := priced(t, q).Unfinished; hasFinding(got, reason, "reason") != lapsed {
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
	for _, finding := range priced(t, q).Unfinished {
		if finding.Field == reason {
			q = Follow(q, finding.Mend.Apply(q))
		}
	}
	if edit(rate, "0.38", false); q.At(reason).String() != "Flood zone" {
		t.Errorf("got %s", q.JSON())
	}
}
