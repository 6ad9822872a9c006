package own_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
)

// The cases' results are model-labelled: a separate implementation computed them.

func checkAtEveryDetail(t *testing.T, s Sample, edition *tables.Edition) {
	t.Run(s.Name, func(t *testing.T) {
		for detail := rating.Premiums; detail <= rating.Form; detail++ {
			s.Check(t, rating.Rate(s.Quote, on(edition, detail)))
		}
		s.Check(t, rating.RateTraced(s.Quote, on(edition, rating.Record)).Result)
	})
}

func TestFineArtsFromItsFileAndFromASnapshot(t *testing.T) {
	edition := editionIn(t, "fine-arts")
	restored, err := tables.Restore(edition.Snapshot())
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range SamplesIn(t, "testdata/fine-arts") {
		checkAtEveryDetail(t, s, edition)
		checkAtEveryDetail(t, s, restored)
	}
}

func TestScheduledPropertyRestatedMeetsThatClassesCases(t *testing.T) {
	edition, tried := editionIn(t, "scheduled-property"), 0
	for _, s := range SamplesIn(t, "../../testdata") {
		original := s.Quote
		for i, coverage := range original.Coverages() {
			if coverage.Class() == "scheduled-property" {
				s.Quote = s.Quote.With(quote.CoveragePath(0, i)+".class", quote.Text("restated"))
			}
		}
		if s.Quote != original {
			tried++
			checkAtEveryDetail(t, s, edition)
		}
	}
	if tried < 10 {
		t.Errorf("only %d cases are of that class", tried)
	}
}

func TestAHalfFilledQuoteRatesAlikeAtEveryDetail(t *testing.T) {
	edition := editionIn(t, "everything")
	whole := yard(t, `"items": [{"hull": "fiberglass", "worth": 90000, "survey": false}, {"hull": "wood, old", "worth": 20000}],
		"method": "reporting", "exhibitions": [{"share": 40}], "tools": 9000, "year": 30, "fenced": true, "features": {"total": "worse"},
		"loads": {"fiberglass": 0.5}, "credit": 0.2, "fee": 45.5, "upkeep": -5`)
	rapid.Check(t, func(t *rapid.T) {
		q := HalfFilled(t, whole)
		quick := rating.Rate(q, on(edition, rating.Premiums))
		for _, other := range []*rating.Result{
			rating.Rate(q, on(edition, rating.Form)), rating.RateTraced(q, on(edition, rating.Record)).Result,
		} {
			if other.Priced() != quick.Priced() || quick.Priced() && other.Premium != quick.Premium {
				t.Fatalf("%s gives %s and %s", q.JSON(), quick.AppendJSON(nil), other.AppendJSON(nil))
			}
		}
		for _, problem := range quick.Problems {
			if strings.Contains(problem.Message, "cannot be worked out") {
				t.Fatalf("%s is unpriced for no reason that it gives", q.JSON())
			}
		}
	})
}
