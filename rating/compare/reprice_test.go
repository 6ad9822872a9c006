package compare

import (
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// withPicks moves every pick of a quote to a place in its range.
func withPicks(q *quote.Value, place func(*rating.Range) string) *quote.Value {
	for _, f := range rateListingFigures(q, Asking(rating.Premiums)).Figures {
		if f.Allowed != nil && !f.Modifies() {
			q = q.With(f.Path, quote.Number(place(f.Allowed)))
		}
	}
	return q
}

func atTheTop(r *rating.Range) string { return r.High.String() }

func TestOtherPicksAloneAreAllRate(t *testing.T) {
	for _, q := range PricedSamples(t) {
		rates := RatesOf(q, Asking(rating.Premiums))
		for _, renewal := range []*quote.Value{
			q, withPicks(q, atTheTop), withPicks(q, func(r *rating.Range) string { return r.Suggested.String() }),
		} {
			if own, old := rates.Price(renewal, Asking(rating.Premiums)); old == nil || old.Premium != rates.Premium() {
				t.Errorf("%s\nexpires at %d, and renewed as\n%s\ngives %+v %v",
					q.JSON(), rates.Premium(), renewal.JSON(), old, own.Problems)
			}
		}
	}
}

func TestTheSuggestionsDoNotRestOnThePicks(t *testing.T) {
	for _, q := range PricedSamples(t) {
		a, b := AtSuggestions(q, Asking(rating.Premiums)), AtSuggestions(withPicks(q, atTheTop), Asking(rating.Premiums))
		if !a.Priced() || a.Premium != b.Premium {
			t.Errorf("%d and %d, with %v, for %s", a.Premium, b.Premium, a.Problems, q.JSON())
		}
	}
}

const (
	dozer     = `{"description": "Dozer", "serial": "D1", "category": "other", "value": 1000000}`
	craneRow  = `{"description": "Crane", "serial": "C1", "category": "crane", "value": 100000}`
	withItems = `"class": "aais-contractors-equipment", "items": [`
)

func TestARenewalAtTheExpiringRates(t *testing.T) {
	premium := func(coverages ...string) int64 {
		return Priced(t, Covering(t, coverages...)).Premium
	}
	const bigger = `"class": "motor-truck-cargo", "method": "per-vehicle", "limit": 150000, "vehicles": 7, "commodity_class": 3`
	for name, c := range map[string]struct {
		was, now []string
		want     int64
	}{
		"a pick out of its new range": {[]string{RatedTrucks}, []string{bigger}, 1500 * 7 * 12 / 10},
		"a deductible is a term":      {[]string{RatedTrucks}, []string{Trucks + `, "rate": 1.3, "deductible": 2500`}, 4536},
		"a new coverage has its own": {
			[]string{RatedTrucks}, []string{
				Trucks + `, "rate": 1.3`, withItems + dozer + `], "irpm": 10`,
			}, 5040 + premium(withItems+dozer+`], "irpm": 10`),
		},
		"a dropped credit is rate": {
			[]string{withItems + dozer + `], "irpm": -10`}, []string{withItems + dozer + `]`},
			premium(withItems + dozer + `], "irpm": -10`),
		},
		"a new credit is rate": {
			[]string{withItems + dozer + `]`}, []string{withItems + dozer + `], "irpm": -10`}, premium(withItems + dozer + `]`),
		},
		"a new category has its own": {
			[]string{withItems + dozer + `], "loads": {"other": 0.5}`},
			[]string{withItems + craneRow + "," + dozer + `], "loads": {"other": 0.6, "crane": 1.9}`},
			premium(withItems + craneRow + "," + dozer + `], "loads": {"other": 0.5, "crane": 1.9}`),
		},
	} {
		own, old := RatesOf(Covering(t, c.was...), Asking(rating.Premiums)).Price(Covering(t, c.now...), Asking(rating.Premiums))
		if old == nil || old.Premium != c.want || own.Premium != premium(c.now...) {
			t.Errorf("%s: %d, and at the expiring rates %+v, want %d; %v", name, own.Premium, old, c.want, own.Problems)
		}
	}
}

func TestTheExpiringFactorsAreRate(t *testing.T) {
	was := Covering(t, withItems+dozer+`]`).With("factors", Parsed(t, `{"loss_cost_multiplier": 1.5}`))
	rates := RatesOf(was, Asking(rating.Premiums))
	own, old := rates.Price(was.With("factors", nil), Asking(rating.Premiums))
	if old.Premium != rates.Premium() || own.Premium == old.Premium {
		t.Errorf("it expires at %d, and renews at %d, or %d at those rates", rates.Premium(), own.Premium, old.Premium)
	}
}

func TestTheSuggestionsLeaveOutIRPM(t *testing.T) {
	plain := Priced(t, Covering(t, withItems+dozer+`]`)).Premium
	got := AtSuggestions(Covering(t, withItems+dozer+`], "irpm": -10, "loads": {"other": 0.5}`), Asking(rating.Premiums)).Premium
	if got != plain {
		t.Errorf("got %d, want %d", got, plain)
	}
}

func TestEachClassHasItsOwnPartOfALedger(t *testing.T) {
	const equipment = withItems + dozer + `]`
	added := Priced(t, Covering(t, equipment)).Premium
	p, lines, err := policy.Ledger(Covering(t, RatedTrucks), []policy.Entry{{
		Kind: policy.EntryChange, On: Day("2027-07-02"), Quote: Covering(t, RatedTrucks, equipment),
	}}, Asking(rating.Premiums))
	if err != nil {
		t.Fatal(err)
	}
	if got := p.ChargedByClass(); len(got) != 2 || got[0].Amount != 5040 || got[1].Amount != lines[1].Due || lines[1].Due >= added {
		t.Errorf("the shares are %+v", got)
	}
	for _, on := range []string{"2027-01-01", "2027-04-11", "2027-10-01"} {
		cancelled, _, err := p.Enter(policy.Entry{Kind: policy.EntryCancel, On: text.Date(on)})
		if err != nil {
			t.Fatal(err)
		}
		sum := int64(0)
		for _, share := range cancelled.ChargedByClass() {
			sum += share.Amount
			if share.Amount < 0 {
				t.Errorf("cancelled on %s, %+v", on, share)
			}
		}
		if sum != cancelled.Charged() {
			t.Errorf("cancelled on %s, the shares give %d of %d", on, sum, cancelled.Charged())
		}
	}
}
