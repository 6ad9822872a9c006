package compare

import (
	"slices"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func deductiblesOf(q *quote.Value) (amounts []string) {
	for option := 1; option < q.OptionCount(); option++ {
		amounts = append(amounts, q.At(quote.CoveragesPath(option)+"[0].deductible").String())
	}
	return amounts
}

// ladder fills the free options with a coverage's other deductibles.
func ladder(q *quote.Value, coverage int) (*quote.Value, error) {
	amounts, err := OtherDeductibles(q, coverage, Asking(rating.Form))
	return OfferDeductible(q, coverage, amounts...), err
}

func TestLadder(t *testing.T) {
	for coverage, want := range map[string][]string{
		RatedTrucks:                      {"1000", "2500"},
		AAISItem:                         {"2500", "5000", "10000"},
		Project + `, "deductible": 5000`: {"10000", "2500", "1000"},
		LowHazard + `, "deductible": 2500, "deductible_factor": 0.75, "deductible_factor_reason": "No losses"`: {"5000", "10000", "1000"},
	} {
		q, err := ladder(Covering(t, coverage), 0)
		got := deductiblesOf(q)
		if err != nil || !slices.Equal(got, want) || q.At("options[0].coverages[0].deductible_factor_reason") != nil {
			t.Errorf("{%s}: got %s, %v, want %v", coverage, q.JSON(), err, want)
		}
		_, err = ladder(q, 0)
		WantError(t, err, "no room")
	}
}

func TestLadderForEveryClass(t *testing.T) {
	seen := map[string]bool{}
	for _, q := range PricedSamples(t) {
		for i, coverage := range q.Field("coverages").Items() {
			class := coverage.Field("class").String()
			laddered, err := ladder(q, i)
			seen[class] = true
			if class == "contractors-equipment" {
				WantError(t, err, "no table of deductibles")
				continue
			}
			options := Priced(t, laddered).Options
			if err != nil || len(options) < 2 || slices.ContainsFunc(options, func(r rating.Result) bool { return !r.Priced() }) {
				t.Errorf("%s: %v", laddered.JSON(), err)
			}
		}
	}
	if len(seen) != len(rating.Classes()) {
		t.Errorf("the cases hold only %v", seen)
	}
}

func TestAddPromoteAndRemove(t *testing.T) {
	plain := Covering(t, RatedTrucks)
	q, _ := ladder(plain, 0)
	q, _ = AddOption(q, 2)
	_, err := AddOption(q, 0)
	WantError(t, err, "at most 4 options")
	if rated := Priced(t, Promote(q, 1)); rated.Premium != 4788 || rated.Options[0].Premium != 5040 || rated.Options[2].Premium != 4536 {
		t.Errorf("promoted to %s", Promote(q, 1).JSON())
	}
	two := RemoveOption(RemoveOption(q, 1), 1)
	if !slices.Equal(deductiblesOf(two), []string{"2500"}) || !RemoveOption(two, 1).Equal(plain) {
		t.Errorf("left %s", two.JSON())
	}
	for _, option := range []int{0, 2} {
		if RemoveOption(two, option) != two || Promote(two, option) != two {
			t.Errorf("option %d, which is not another option, changed the quote", option)
		}
	}
}

func TestOptionsFollowAnEditWhereTheyHadNotDeparted(t *testing.T) {
	before, _ := ladder(Covering(t, AAISItem), 0)
	before = before.With("options[0].coverages[0].items[0].value", quote.Number("7"))
	edited := before.With("coverages[0].items[0].value", quote.Number("8")).With("coverages[0].items[1]", Parsed(t, `{"value": 9}`)).
		With("coverages[0].deductible", quote.Number("1000")).With("coverages[0].irpm", quote.Number("5"))
	after := Follow(before, edited)
	for path, want := range map[string]string{
		"options[0].coverages[0].items[0].value": "7", "options[0].coverages[0].items[1].value": "9",
		"options[0].coverages[0].deductible":     "2500",
		"options[1].coverages[0].items[0].value": "8", "options[2].coverages[0].irpm": "5",
	} {
		if got := after.At(path).String(); got != want {
			t.Errorf("%s: got %q, want %s", path, got, want)
		}
	}
}

func TestTidy(t *testing.T) {
	typed := Parsed(t, `{"coverages": [{"class": "transit", "annual_values": 3000000, "vehicles": 12, "commodity_class": 2, "rate": 1.2,
		"target": {"factor": 2}, "modes": {"air": {"rate": 0.14}, "rail": {"values": 3000000}}}]}`)
	want := Parsed(t, `{"effective": "2027-01-01", "coverages": [{"class": "transit", "method": "volume", "commodity_class": 2,
		"modes": {"rail": {"values": 3000000}}}]}`)
	for detail := rating.Premiums; detail <= rating.Form; detail++ {
		request := Asking(detail)
		request.Lenient = true
		if rated := rating.Rate(typed, request); rated.Premium != 5700 || !rated.Tidy(typed).Equal(want) {
			t.Errorf("detail %d: %d, tidied to %s", detail, rated.Premium, rated.Tidy(typed).JSON())
		}
	}
}
