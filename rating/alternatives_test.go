package rating_test

import (
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/policy"
	"loadline/rating/quote"
)

func noticesWith(rated *rating.Result, words string) (messages []string) {
	for _, notice := range rated.Notices {
		if strings.Contains(notice.Message, words) {
			messages = append(messages, notice.Message)
		}
	}
	return messages
}

func TestASizeNearTheEdgeOfItsBandGivesTheOtherSidesPremium(t *testing.T) {
	const (
		truck    = `"class": "motor-truck-cargo", "method": "per-vehicle", "vehicles": 1, "commodity_class": 3, "limit": `
		computer = `"class": "mini-computer", "locations": [{"limit": 49000, "protection_class": 1, "group1_rate": 0, "group2_rate": 0}]`
	)
	for coverage, want := range map[string]string{
		truck + `47499`:              "",
		truck + `47500`:              "At $50,001 the premium would be $613 instead of $665", // 1.225 for 1.400
		truck + `52500`:              "At $50,000 the premium would be $700 instead of $643",
		truck + `52501`:              "",
		truck + `50000, "rate": 1.5`: "At $50,001, with the nearest pick allowed there, the premium would be $675 instead of $750",
		// Under $250,000 the method is not offered, so there is no other side.
		`"class": "motor-truck-cargo", "method": "gross-receipts", "vehicles": 10, "commodity_class": 1, "gross_receipts": 250000`: "",
		// .620 for 1.125
		`"class": "aais-mobile-unrestricted", "items": [{"value": 490000}]`: "" +
			"In the band of $500,001 the premium would be $3,038 instead of $5,513",
		// .075 for .090
		`"class": "installation", "limit": 100000, "receipts": 3500000, "job_days": 9`: "" +
			"At $3,500,001 the premium would be $2,625 instead of $3,150",
		// .25 for .30, on both coverages
		computer + `}, {` + computer: "In the band of $100,001 the premium would be $246 instead of $294",
	} {
		got := noticesWith(Priced(t, Covering(t, coverage)), "edge")
		if want == "" && len(got) > 0 || want != "" && (len(got) != 1 || !strings.Contains(got[0], want)) {
			t.Errorf("{%s}: got %q, want %q", coverage, got, want)
		}
	}
}

func TestNoEdgeIsNoticedWithoutStepsOrOnAPolicy(t *testing.T) {
	q := Covering(t, Trucks).With("coverages[0].limit", quote.Number("50000"))
	policy, _, err := policy.Bind(q, Asking(rating.Premiums))
	if err != nil {
		t.Fatal(err)
	}
	for _, request := range []rating.Request{Asking(rating.Premiums), policy.Request(Day("2027-06-01"), rating.Record)} {
		if got := noticesWith(rating.Rate(q, request), "edge"); len(got) > 0 {
			t.Errorf("got %q", got)
		}
	}
}

func TestPerVehicleTransitForAFewDaysGivesThePriceAsATrip(t *testing.T) {
	q := Covering(t, `"class": "transit", "method": "per-vehicle",
		"limit": 200000, "vehicles": 1, "commodity_class": 1, "annual_values": 5`)
	for expiration, want := range map[string]int{"2027-01-04": 1, "2027-02-01": 0} {
		got := noticesWith(Priced(t, q.With("expiration", quote.Text(expiration))), "one trip, the premium would be $2,200 instead of $100")
		if len(got) != want {
			t.Errorf("to %s: got %q", expiration, got)
		}
	}
}

func TestAReferredDeductibleThatIsDearerThanALowerOneIsNoticed(t *testing.T) {
	for factor, want := range map[string]int{"0.75": 0, "0.9": 1} {
		rated := Priced(t, Covering(t, AAISItem+`, "deductible": 25000, "deductible_factor": `+factor))
		if got := noticesWith(rated, "dearer than the manual's .750 for a deductible of 10,000"); len(got) != want {
			t.Errorf("at %s: got %+v", factor, rated.Notices)
		}
	}
}

func BenchmarkNearAnEdge(b *testing.B) {
	for name, value := range map[string]string{"far": "400", "near": "490"} {
		items := strings.Repeat(`{"category": "other", "value": `+value+`},`, 1000)
		q := Covering(b, `"class": "aais-contractors-equipment", "items": [`+strings.TrimSuffix(items, ",")+`]`)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				rating.Rate(q, Asking(rating.Form))
			}
		})
	}
}
