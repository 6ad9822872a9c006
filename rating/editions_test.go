package rating_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"loadline/rating"
	"loadline/rating/compare"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
	"loadline/tables"
)

// amended asks for a rating on a company's own edition.
func amended(t *testing.T, changes string) rating.Request {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "filing.toml"), []byte("effective = 2027-01-01\n"+changes), 0o600); err != nil {
		t.Fatal(err)
	}
	library, err := tables.Load(dir)
	if err != nil {
		t.Fatal(err)
	}
	request := Asking(rating.Steps)
	request.Tables = library.On(request.Today)
	return request
}

func TestCompareAcrossEditions(t *testing.T) {
	now := amended(t, "[motor-truck-cargo.deductibles]\n\"500\" = 1\n\"5,000\" = 15\n")
	before := Covering(t, RatedTrucks)
	onTables := func(moved int64) compare.Difference {
		return compare.Difference{
			Label: "Rate tables and factors", Before: tables.Builtin().Name, After: now.Tables.Name, Moved: moved, WithNext: false,
		}
	}
	for after, want := range map[*quote.Value][]compare.Difference{
		before: {onTables(-50)},
		before.With("coverages[0].vehicles", quote.Number("8")): {
			{Label: "Power units", Before: "7", After: "8", Moved: 720, WithNext: false}, onTables(-58),
		},
		before.With("coverages[0].deductible", quote.Number("5000")): {
			{Label: "Deductible", Before: "$500", After: "$5,000", Moved: 0, WithNext: true}, onTables(-756),
		},
	} {
		if got := compare.Versions(before, after, Asking(rating.Steps), now); !slices.Equal(got, want) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestACompanysWeightsAndModifications(t *testing.T) {
	request := amended(t, "[transit.features]\nradius = 3\n[transit.modifications]\nlosses = \"-15 to +15\"\n")
	rated := rating.Rate(Covering(t, OwnTrucks+`, "features": {"radius": "worse", "area": "better"}, "modifications": {"losses": -10}`),
		request)
	if !rated.Priced() || rated.Premium != 4788 { // 1.10 + 4 ÷ 6 × .25 = 1.267, and × .9 = 1.140
		t.Errorf("got %s", rated.AppendJSON(nil))
	}
}

func TestTheQuotesFactorsComeBeforeTheCompanys(t *testing.T) {
	request := amended(t, "[aais.factors]\nloss_cost_multiplier = 1.5\nmiscellaneous_floaters = 2\n")
	q := Covering(t, Show("100000"))
	for want, q := range map[int64]*quote.Value{600: q, 900: q.With("factors.miscellaneous_floaters", quote.Number("3"))} {
		if rated := rating.Rate(q, request); rated.Premium != want || rated.Indication || len(rated.Notices) > 0 != (want == 900) {
			t.Errorf("got %s, want %d", rated.AppendJSON(nil), want)
		}
	}
}
