package rating_test

import (
	"testing"

	"loadline/rating/internal/ratingtest"
)

func TestACalculatorRedoesEveryStep(t *testing.T) {
	for _, q := range ratingtest.PricedSamples(t) {
		rated := ratingtest.Priced(t, q)
		ratingtest.Redo(t, rated.Steps)
		for _, coverage := range rated.Coverages {
			if ratingtest.Redo(t, coverage.Steps) < len(coverage.Charges) {
				t.Errorf("a charge has no arithmetic in %v", coverage.Steps)
			}
		}
	}
}
