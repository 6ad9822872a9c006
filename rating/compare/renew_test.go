package compare

import (
	"testing"

	"loadline/rating"
	"loadline/rating/approvals"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func TestCopyAndRenew(t *testing.T) {
	const estimate = `"class": "builders-risk", "method": "reporting", "protection_class": 1,
		"reports": [{"month": "2026-12", "construction": "frame", "value": 5}]`
	plain := Covering(t, ReportedQuarterly, estimate)
	q, _ := AddOption(plain.With("coverages[0].reporting.reports[0]", quote.Number("5")).With("factors.income", quote.Number("2")), 0)
	q = q.With("target_premium", quote.Number("900"))
	q = approvals.Approve(q, rating.Finding{Subject: "a", Figures: "b"}, rating.Approval{By: "Home office", On: "2027-01-01"})

	copied := Copy(q)
	if copied.Field("approvals") != nil || !copied.At(quote.CoveragesPath(1)).Equal(plain.Field("coverages")) ||
		copied.Field("factors") == nil {
		t.Errorf("copied as %s", copied.JSON())
	}
	if got, err := Renew(q, "2028-01-01"); err != nil || !got.Equal(plain.With("effective", quote.Text("2028-01-01"))) {
		t.Errorf("renewed as %s, %v", got.JSON(), err)
	}
	short := Covering(t, RatedTrucks).With("expiration", quote.Text("2027-07-01"))
	renewed, _ := Renew(short, "2027-07-01")
	if got := Priced(t, renewed); got.Effective != "2027-07-01" || got.Expiration != "2028-07-01" || got.Premium != 5040 {
		t.Errorf("a short term renewed as %+v", got)
	}
	_, err := Renew(q, "")
	WantError(t, err, "no valid term")
}
