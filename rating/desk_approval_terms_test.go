package rating

import (
	"strconv"
	"testing"

	"loadline/rating/quote"
)

// Approvals on people's desks hold this fingerprint. If it changes, they all lapse.
func TestTheSameTermsHaveTheSameFingerprintForGood(t *testing.T) {
	for _, text := range []string{
		`{"effective": "2027-03-01", "coverages": [{"class": "contractors-equipment",
			"items": [{"category": "heavy", "value": 90000}, {"category": "light", "value": 1500.5}]}]}`,
		`{"notes": "Made up", "package": false, "expiration": "2028-03-01", "effective": "2027-03-01", "coverages": [{"rates": {},
			"items": [{"value": "$1,500.50", "category": "Light"}, {"serial": "L1", "category": "heavy", "value": 90000.00}],
			"class": "contractors-equipment"}]}`,
	} {
		if got := fingerprintsOfOptions(parsed(t, text))[0]; got != "bcd5d3def0838f4bf9e734e3" {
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
		fingerprintOf(quote.Object(), coverages)
	}
}
