package rating_test

import (
	"fmt"
	"testing"

	"loadline/rating"
	"loadline/rating/compare"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

// BenchmarkBookLine is all that `loadline rate --json` does for one line of a book.
func BenchmarkBookLine(b *testing.B) {
	const line = `{"effective": "2027-01-01", "coverages": [{"class": "motor-truck-cargo",
		"method": "per-vehicle", "commodity_class": 3, ` +
		`"modifications": {"security": -13}, "limit": 85000, "rate": 1.27, "deductible": 1000, "vehicles": 7}]}`
	for name, detail := range map[string]rating.Detail{"premium": rating.Premiums, "steps": rating.Steps} {
		b.Run(name, func(b *testing.B) {
			request, out := Asking(detail), []byte(nil)
			b.ReportAllocs()
			for b.Loop() {
				q, err := quote.Parse(line)
				if err != nil {
					b.Fatal(err)
				}
				out = rating.Rate(q, request).AppendJSON(out[:0])
			}
		})
	}
}

// BenchmarkKey is what the editor asks for on each key, on a slider and in the middle of the schedule.
func BenchmarkKey(b *testing.B) {
	for _, items := range []int{1000, 10_000} {
		q := LongSchedule(b, items, "")
		for name, focus := range map[string]string{"slider": "coverages[0].loads.crane", "row": "coverages[0].items[500].value"} {
			b.Run(fmt.Sprintf("%s/%d", name, items), func(b *testing.B) {
				request := Asking(rating.Form)
				request.Lenient, request.Focus = true, focus
				b.ReportAllocs()
				for b.Loop() {
					if _, _, ok := compare.Span(q, request); !ok || !rating.Rate(q, request).Priced() {
						b.Fatal("the quote has no premium")
					}
				}
			})
		}
	}
}
