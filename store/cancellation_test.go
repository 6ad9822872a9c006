package store

import "testing"

func TestWhoseCancellationItIs(t *testing.T) {
	for askedBy, want := range map[string]bool{
		"company": true, "The Company (underwriting reasons)": true, "Marine underwriting dept.": true, "the carrier": true,
		"Plimsoll Harbor Insurance Co., by letter": true, "us": true,
		"The insured, for another insurer": false, "Ridge Carriers": false, "Premium finance company": false, "": false,
	} {
		if got := isByCompany(Transaction{AskedBy: askedBy}, "Plimsoll Harbor Insurance Company"); got != want {
			t.Errorf("%q: by the company is %t, want %t", askedBy, got, want)
		}
	}
}
