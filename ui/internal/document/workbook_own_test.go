package document_test

import (
	"fmt"
	"testing"

	"github.com/shopspring/decimal"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/tables"
)

func TestWorkbookOfAnOwnClassFollowsItsCellsOrSaysThatItCannot(t *testing.T) {
	library, err := tables.LoadChecked("../../../rating/internal/own/testdata/everything", rating.CheckClass)
	if err != nil {
		t.Fatal(err)
	}
	edition := library.On(today)
	q := parsed(t, `{"effective": "2027-01-01", "expiration": "2027-10-01", "coverages": [{"class": "yard", "tools": 9100, "upkeep": -4,
		"items": [{"hull": "fiberglass", "worth": 88000}, {"hull": "wood, old", "worth": 31000}], "loads": {"fiberglass": 0.55}}]}`)
	w, _ := reopened(t, sourceOf(q, edition))
	for _, c := range []struct {
		path, value string
		valid       bool
	}{
		{"items[0].worth", "88000", true},
		{"items[0].worth", "70123.45", true},
		{"items[1].worth", "49000", true},
		{"items[0].worth", "60000", false}, // The total leaves its band.
		{"items[1].worth", "51000", false}, // A survey is asked for.
		{"tools", "20000", false},          // The fee leaves the range that it was suggested in.
		{"tools", "9900", true},
		{"upkeep", "7.5", true},
		{"upkeep", "11", false},
		{"loads.fiberglass", "0.41", true},
	} {
		path := "coverages[0]." + c.path
		was := q.At(path).Figure().Amount
		cell := w.shaded(was)[0]
		w.set(cell, decimal.RequireFromString(c.value))
		if w.valid() != c.valid {
			t.Errorf("with %+v the workbook says otherwise", c)
		} else if c.valid {
			w.wantPremium(sourceOf(q.With(path, quote.Number(c.value)), edition).Result.Premium, fmt.Sprint(c))
		}
		w.set(cell, was)
	}
}
