package rating_test

import (
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
)

func TestSplittingACoverageEscapesNoReferral(t *testing.T) {
	const (
		nine     = `"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 60000, "vehicles": 9, "commodity_class": 3`
		receipts = `"class": "motor-truck-cargo", "method": "gross-receipts", "gross_receipts": 900000, "commodity_class": 3`
		vans     = `"class": "transit", "method": "per-vehicle", "limit": 60000, "vehicles": 5, "commodity_class": 3`
		trip     = `"class": "transit", "method": "trip", "limit": 60000, "vehicles": 5, "commodity_class": 3`
		company  = `"class": "contractors-equipment", "items": [{"category": "heavy", "value": 100000}], "rental_reimbursement": {"limit": `
		aais     = `"class": "aais-mobile-unrestricted", "items": [{"value": 100000}], "rental_reimbursement": {"limit": `
	)
	small, shipping := nine+`, "gross_receipts": 200000`, vans+`, "annual_values": 1500000`
	for _, c := range []struct {
		coverages []string
		referrals int
		words     string
	}{
		{[]string{small, small}, 0, ""},
		{[]string{small, small, receipts}, 2, "18 power units and $1,300,000 of receipts in all"},
		{[]string{small, receipts + `, "vehicles": 30`}, 0, ""},
		{[]string{shipping, shipping}, 2, "10 power units and $3,000,000 shipped in all"},
		{[]string{vans, trip}, 0, ""},
		{[]string{company + `7500}`, company + `7500}`}, 0, ""},
		{[]string{company + `15000}`, aais + `15000}`}, 0, ""},
		{[]string{aais + `2000}`, aais + `14000}`}, 1, "$16,000 together"},
		{[]string{company + `20000, "included_limit": 20000}`}, 1, "though the form includes it"},
		{[]string{company + `20000, "charge": 700}`}, 1, "as entered: $700"},
	} {
		got := Priced(t, Covering(t, c.coverages...)).Referrals
		if len(got) != c.referrals || len(got) > 0 && !strings.Contains(got[0].Message, c.words) {
			t.Errorf("%v: got %+v, want %d with %q", c.coverages, got, c.referrals, c.words)
		}
	}

	for field, coverage := range map[string]string{"gross_receipts": nine, "annual_values": vans} {
		got := rating.Rate(Covering(t, coverage, coverage+`, "`+field+`": 5`), Asking(rating.Premiums)).Problems
		if len(got) != 1 || got[0].Field != "coverages[0]."+field {
			t.Errorf("got %+v, want the first coverage to need its own %s", got, field)
		}
	}
}
