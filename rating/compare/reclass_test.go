package compare

import (
	"slices"
	"testing"

	"loadline/rating"
	"loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func uncategorized(_ string, _ *rating.Column, rows []*quote.Value) []*quote.Value { return rows }

func TestAnyCoverageMovesToAnyClassWithOnlyGapsToFill(t *testing.T) {
	request, tried := ratingtest.Asking(rating.Form), map[string]int{}
	for _, q := range ratingtest.PricedSamples(t) {
		from := q.Coverages()[0].Class()
		tried[from]++
		if len(q.Coverages()) > 1 || tried[from]%12 != 1 {
			continue
		}
		for _, class := range rating.Classes() {
			moved, _ := Reclass(q, 0, class.ID, request, uncategorized)
			for _, problem := range rating.Rate(moved, request).Problems {
				if problem.Unasked {
					t.Fatalf("from %s to %s: %s", from, class.ID, problem.Message)
				}
			}
		}
	}
}

func TestAStandardDeductibleCarriesOverOrIsNamed(t *testing.T) {
	const items = `, "items": [{"category": "other", "value": 90000}]`
	q, request := ratingtest.Covering(t, `"class": "aais-contractors-equipment"`+items), ratingtest.Asking(rating.Form)
	moved, left := Reclass(q, 0, "contractors-equipment", request, uncategorized)
	if got := moved.At("coverages[0].deductible").String(); got != "500" || len(left) > 0 {
		t.Errorf("the deductible is %q, and %q was left", got, left)
	}
	q = q.With("coverages[0].deductible", quote.Number("2500"))
	_, left = Reclass(q, 0, "aais-mobile-unrestricted", request, uncategorized)
	if !slices.Equal(left, []string{"Deductible"}) {
		t.Errorf("left: %q", left)
	}
}

func TestCoverDifferences(t *testing.T) {
	const cargo = `"class": "motor-truck-cargo", "method": "per-vehicle", "vehicles": 7, "commodity_class": 3, `
	const floater = `"class": "aais-scheduled-unlocated", "limit": 9000`
	rated := func(coverages ...string) *rating.Result {
		return rating.Rate(ratingtest.Covering(t, coverages...), ratingtest.Asking(rating.Record))
	}
	first := rated(cargo+`"limit": 60000`, floater)
	for want, option := range map[string]*rating.Result{
		"": rated(floater, cargo+`"limit": 60000, "deductible": 2500, "rate": 1.3`),
		"Option 2 differs in cover from Option 1: limit per vehicle $50,000, not $60,000; adds refrigeration breakdown.": rated(
			cargo+`"limit": 50000, "refrigeration": {"vehicles": 2}`, floater),
		"Option 2 differs in cover from Option 1: no Motor truck cargo.": rated(floater),
	} {
		if got := CoverWarning(first, option, 1); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
