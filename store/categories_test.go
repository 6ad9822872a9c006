package store

import (
	"strings"
	"testing"

	"loadline/rating/quote"
	"loadline/tables"
)

func TestFinalizingCautionsOfUnsureItems(t *testing.T) {
	s := serviceIn(t.TempDir())
	q := must(quote.Parse(`{"insured": "Ridge", "coverages": [{"class": "contractors-equipment", "items": [
		{"category": "heavy", "value": 9000}, {"category": "heavy", "value": 9000, "unsure": true}]}]}`))
	cautions := s.BasisOf(&Quote{}, must(s.Library())).FinalCautions(s.Record(q, tables.Builtin(), false))
	if len(cautions) != 1 || !strings.HasSuffix(cautions[0], "nobody has confirmed: no. 2.") {
		t.Errorf("%q", cautions)
	}
}
