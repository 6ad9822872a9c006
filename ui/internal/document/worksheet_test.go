package document_test

import (
	"strings"
	"testing"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/tables"
	"loadline/ui/internal/document"
)

func TestWorksheetHoldsEveryStepAndAnswer(t *testing.T) {
	edition := company(t)
	for _, q := range sample.Quotes(today) {
		p := sourceOf(q, edition)
		worksheet := worksheetOf(t, p)
		for _, option := range append([]rating.Result{*p.Result}, p.Result.Options...) {
			for _, coverage := range option.Coverages {
				for _, step := range coverage.Steps {
					wantAll(t, worksheet, flat(step.Rule+" "+step.Label+" "+step.Formula+" = "+step.Shown))
				}
				for _, field := range coverage.Fields {
					wantAll(t, worksheet, field.Shown)
				}
			}
		}
	}
}

func TestWorksheetFollowsAnApprovalUntilItLapses(t *testing.T) {
	q, edition := sampleOf(t, "Kestrelmoor"), tables.Builtin()
	wantAll(t, worksheetOf(t, sourceOf(q, edition)), "NOT APPROVED", "with 1 referral to approve")

	q = approvals.Approve(q, sourceOf(q, edition).Result.Referrals[0],
		rating.Approval{By: "the supervisor", On: "2027-01-14", Note: "Inspections seen"})
	approved := worksheetOf(t, sourceOf(q, edition))
	wantAll(t, approved, "Approved by the supervisor on Jan 14, 2027: Inspections seen")
	wantNone(t, approved, "NOT APPROVED", "lapsed")

	lapsed := worksheetOf(t, sourceOf(q.With("coverages[0].rates.crane", quote.Number("2.1")), edition))
	wantAll(t, lapsed, "NOT APPROVED", "lapsed, because the figures changed: by the supervisor", "It was for:", "at a rate of 2.250")
}

func TestWorksheetGivesAnItemsOwnPickAndReason(t *testing.T) {
	q := sampleOf(t, "Brambleholt")
	for path, text := range map[string]string{"[2].load": ".74", "[2].load_reason": "Works on slopes", "[3].load": ".51",
		"[3].load_reason": "Seldom used"} {
		q = q.With("coverages[0].items"+path, quote.Text(text))
	}
	p := sourceOf(q, tables.Builtin())
	wantAll(t, worksheetOf(t, p), ".740", "Works on slopes", ".510", "Seldom used")
	wantNone(t, letterOf(t, p), ".740", "slopes", ".510", "Seldom")
}

func TestWorksheetOfAnUnsavedUnfinishedQuote(t *testing.T) {
	q := parsed(t, `{"effective":"2027-03-01","coverages":[
		{"class":"motor-truck-cargo","method":"per-vehicle","limit":60000,"vehicles":7,"commodity_class":3,"rate":1.6}]}`)
	p := sourceOf(q, tables.Builtin())
	wantGolden(t, "unfinished.worksheet", worksheetOf(t, document.Source{Quote: q, Result: p.Result}))
}

func TestWorksheetOfALadderListsTheScheduleOnce(t *testing.T) {
	q := sampleOf(t, "Brambleholt")
	amounts, err := compare.OtherDeductibles(q, 0, rating.Request{Tables: tables.Builtin()})
	if err != nil {
		t.Fatal(err)
	}
	worksheet := worksheetOf(t, sourceOf(compare.OfferDeductible(q, 0, amounts...), tables.Builtin()))
	if lists, sums := strings.Count(worksheet, "Wheel loader"), strings.Count(worksheet, "Coverage premium  "); lists != 1 ||
		sums != quote.MaxOptions {
		t.Errorf("the schedule appears %d times and the steps %d:\n%s", lists, sums, worksheet)
	}
}
