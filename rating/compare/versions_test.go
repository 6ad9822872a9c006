package compare

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func TestCompareNamesEachChangeAndItsDollars(t *testing.T) {
	const items = `"class": "scheduled-property", "rates": {"medium": 1}, "items": [{"description": "Drone", "hazard": "medium", "value": `
	base := Covering(t, RatedTrucks)
	set := func(q *quote.Value, field, figure string) *quote.Value {
		return q.With("coverages[0]."+field, quote.Number(figure))
	}
	for name, c := range map[string]struct {
		before, after *quote.Value
		want          []Difference
	}{
		"nothing but spelling": {base, base.With("coverages[0].limit", quote.Text("$60,000")), nil},
		"two inputs": {base, set(set(base, "vehicles", "8"), "deductible", "1000"),
			[]Difference{{"Power units", "7", "8", 720, false}, {"Deductible", "$500", "$1,000", -288, false}}},
		"a limit that moves the range": {base, set(set(base, "limit", "50000"), "rate", "1.4"),
			[]Difference{{"Limit per vehicle", "$60,000", "$50,000", -840, false}, {"Rate", "1.200", "1.400", 700, false}}},
		"an added coverage": {base, Covering(t, RatedTrucks, Show("100000")),
			[]Difference{{"Coverages", "Motor truck cargo", "Motor truck cargo, Exhibition floater", 200, false}}},
		"an item revalued and one added": {Covering(t, items+`20000}]`), Covering(t, items+`30000}, {"hazard": "medium", "value": 5000}]`),
			[]Difference{
				{"Value of item 1", "$20,000", "$30,000", 100, false}, {"Property", "1 item, $20,000", "2 items, $35,000", 50, false},
			}},
		"no premium":    {base, set(base, "rate", "9"), []Difference{{"Rate", "1.200", "9", 0, false}}},
		"from no quote": {nil, quote.Object(), []Difference{{Label: "Quote"}}},
	} {
		if got := Versions(c.before, c.after, Asking(rating.Steps), Asking(rating.Steps)); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestCompareSumsToTheDifference(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		before, after := draw(), draw()
		switch rapid.IntRange(0, 2).Draw(t, "kinship") {
		case 1:
			after = HalfFilled(t, before)
		case 2:
			after = before.With("coverages",
				quote.List(slices.Concat(after.Field("coverages").Items(), before.Field("coverages").Items())...))
		}
		if rapid.Bool().Draw(t, "reversed") {
			before, after = after, before
		}
		first, last := rating.Rate(before, Asking(rating.Premiums)), rating.Rate(after, Asking(rating.Premiums))
		sum, want := int64(0), last.Premium-first.Premium
		if !first.Priced() || !last.Priced() {
			want = 0
		}
		for _, difference := range Versions(before, after, Asking(rating.Steps), Asking(rating.Steps)) {
			sum += difference.Moved
			if difference.Label == "" || difference.Label == tablesLabel {
				t.Fatalf("got %+v on the same tables, from %s to %s", difference, before.JSON(), after.JSON())
			}
		}
		if sum != want {
			t.Fatalf("the differences sum to %d, not %d, from %s to %s", sum, want, before.JSON(), after.JSON())
		}
	})
}
