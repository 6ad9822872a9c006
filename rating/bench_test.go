package rating

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"loadline/rating/quote"
)

// BenchmarkBookLine is all that `loadline rate --json` does for one line of a book.
func BenchmarkBookLine(b *testing.B) {
	const line = `{"effective": "2027-01-01", "coverages": [{"class": "motor-truck-cargo", "method": "per-vehicle", "commodity_class": 3, ` +
		`"modifications": {"security": -13}, "limit": 85000, "rate": 1.27, "deductible": 1000, "vehicles": 7}]}`
	for name, detail := range map[string]Detail{"premium": Premiums, "steps": Steps} {
		b.Run(name, func(b *testing.B) {
			request, out := asking(detail), []byte(nil)
			b.ReportAllocs()
			for b.Loop() {
				q, err := quote.Parse(line)
				if err != nil {
					b.Fatal(err)
				}
				out = Rate(q, request).AppendJSON(out[:0])
			}
		})
	}
}

func longSchedule(t testing.TB, items int, more string) *quote.Value {
	rows := make([]string, items)
	for i := range rows {
		rows[i] = fmt.Sprintf(`{"description": "Machine %d", "category": %q, "value": %d, "year": %d, "make": "Acme", "serial": "S%06d"%s}`,
			i, []string{"other", "crane", "other", "trailer"}[i%4], 5000+i*37, 2010+i%17, i, more)
	}
	return covering(t, `"class": "aais-contractors-equipment", "deductible": 2500, "irpm": -5, "features": {"age": "worse"},
		"items": [`+strings.Join(rows, ",")+`]`)
}

// BenchmarkKey is what the editor asks for on each key, on a slider and in the middle of the schedule.
func BenchmarkKey(b *testing.B) {
	for _, items := range []int{1000, 10_000} {
		q := longSchedule(b, items, "")
		for name, focus := range map[string]string{"slider": "coverages[0].loads.crane", "row": "coverages[0].items[500].value"} {
			b.Run(fmt.Sprintf("%s/%d", name, items), func(b *testing.B) {
				request := asking(Form)
				request.Lenient, request.Focus = true, focus
				b.ReportAllocs()
				for b.Loop() {
					if _, _, ok := Span(q, request); !ok || !Rate(q, request).Priced() {
						b.Fatal("the quote has no premium")
					}
				}
			})
		}
	}
}

// BenchmarkTarget aims a schedule in which every item has a load of its own.
func BenchmarkTarget(b *testing.B) {
	q := longSchedule(b, 10_000, "")
	rows := slices.Clone(q.At("coverages[0].items").Items())
	for i, row := range rows {
		if rows[i] = row.With("load", quote.Number("0.75")); row.Field("category").String() == "other" {
			rows[i] = row.With("load", quote.Number("0.5"))
		}
	}
	q = q.With("coverages[0].items", quote.List(rows...))
	want := priced(b, q).Premium * 11 / 10
	for b.Loop() {
		if _, err := Target(q, want, asking(Form)); err != nil {
			b.Fatal(err)
		}
	}
}
