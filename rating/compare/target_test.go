package compare

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func TestTarget(t *testing.T) {
	q := Covering(t, RatedTrucks)
	for want, to := range map[int64]struct {
		premium int64
		rate    string
	}{5250: {5250, "1.250"}, 5003: {5002, "1.191"}, 1: {4620, "1.100"}, math.MinInt64: {4620, "1.100"}, math.MaxInt64: {5670, "1.350"}} {
		aim, err := Target(q, want, Asking(rating.Form))
		if err != nil || aim.Premium != to.premium || aim.Floor != 4620 || aim.Ceiling != 5670 ||
			!slices.Equal(aim.Moves, []Move{{"Rate", "1.200", to.rate, "1.100 to 1.350"}}) {
			t.Errorf("for %d: got %+v, %v", want, aim, err)
		}
	}
	_, err := Target(Covering(t, Computer), 500, Asking(rating.Form))
	WantError(t, err, "no rate or factor to move")
	_, err = Target(Covering(t, Trucks+`, "rate": 9`), 500, Asking(rating.Form))
	WantError(t, err, "no premium yet")
}

func TestTargetStaysInRangeAndMovesPicksOnly(t *testing.T) {
	ForQuotes(t, func(t *rapid.T, draw func() *quote.Value) {
		q := draw()
		start := rating.Rate(q, Asking(rating.Premiums)).Premium
		want := start * rapid.Int64Range(0, 200).Draw(t, "percent") / 100
		aim, err := Target(q, want, Asking(rating.Form))
		if err != nil {
			if low, high, _ := Span(q, Asking(rating.Form)); low != high {
				t.Fatal(err)
			}
			return
		}
		rated := rating.Rate(aim.Quote, Asking(rating.Premiums))
		if !rated.Priced() || rated.Premium != aim.Premium || max(aim.Premium-want, want-aim.Premium) > max(start-want, want-start) ||
			want <= aim.Floor && aim.Premium != aim.Floor || want >= aim.Ceiling && aim.Premium != aim.Ceiling {
			t.Fatalf("from %d toward %d: got %+v for %s", start, want, aim, q.JSON())
		}
		for _, path := range changedPaths("", q, aim.Quote) {
			if !slices.ContainsFunc(PicksOf(q), func(pick rating.Field) bool { return quote.Within(pick.Path, path) }) {
				t.Fatalf("%s was moved, and is no pick", path)
			}
		}
	})
}

// BenchmarkTarget aims a schedule in which every item has a load of its own.
func BenchmarkTarget(b *testing.B) {
	q := LongSchedule(b, 10_000, "")
	rows := slices.Clone(q.At("coverages[0].items").Items())
	for i, row := range rows {
		rows[i] = row.With("load", quote.Number("0.75"))
		if row.Field("category").String() == "other" {
			rows[i] = row.With("load", quote.Number("0.5"))
		}
	}
	q = q.With("coverages[0].items", quote.List(rows...))
	want := Priced(b, q).Premium * 11 / 10
	for b.Loop() {
		if _, err := Target(q, want, Asking(rating.Form)); err != nil {
			b.Fatal(err)
		}
	}
}
