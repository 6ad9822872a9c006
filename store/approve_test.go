package store

import (
	"testing"

	"loadline/rating"
	"loadline/rating/approvals"
	"loadline/rating/quote"
	"loadline/tables"
)

func TestAFileThatArrivesTwiceBringsItsApprovalOnce(t *testing.T) {
	const crane = `{"class": "contractors-equipment", "items": [{"category": "crane", "value": 300000}]}`
	request := rating.Request{Tables: tables.Builtin(), Today: today}
	file := must(quote.Parse(`{"insured": "Example", "coverages": [` + crane + `, ` + crane + `]}`))
	file = approvals.Approve(file, rating.Rate(file, request).Referrals[0], rating.Approval{By: "Home office", On: "2027-01-14"})
	rated := rating.Rate(arriving(file, arriving(file, nil)), request)
	if rated.OpenReferrals() != 1 || !rated.Referrals[0].Approval.Imported {
		t.Errorf("got %+v", rated.Referrals)
	}
}
