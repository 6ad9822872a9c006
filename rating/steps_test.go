package rating_test

import (
	"testing"

	. "loadline/rating/internal/ratingtest"
)

func TestACalculatorRedoesEveryStep(t *testing.T) {
	for _, q := range PricedSamples(t) {
		rated := Priced(t, q)
		Redo(t, rated.Steps)
		for _, coverage := range rated.Coverages {
			if Redo(t, coverage.Steps) < len(coverage.Charges) {
				t.Errorf("a charge has no arithmetic in %v", coverage.Steps)
			}
		}
	}
}
