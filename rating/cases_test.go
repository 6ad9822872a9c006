package rating_test

import (
	"slices"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
)

func TestCasesAtEveryDetail(t *testing.T) {
	for _, s := range Samples(t) {
		t.Run(s.Name, func(t *testing.T) {
			for detail := rating.Premiums; detail <= rating.Form; detail++ {
				s.Check(t, rating.Rate(s.Quote, Asking(detail)))
			}
		})
	}
}

// The manuals' own worked examples.

func example(t *testing.T, coverage string, premium int64, stepValues ...string) rating.Coverage {
	t.Helper()
	rated := Priced(t, Covering(t, coverage))
	if rated.Premium != premium {
		t.Errorf("got %d, want %d", rated.Premium, premium)
	}
	steps := rated.Coverages[0].Steps
	for _, value := range stepValues {
		at := slices.IndexFunc(steps, func(s rating.Step) bool { return s.Value == value })
		if at < 0 {
			t.Fatalf("no further step gives %s in %v", value, rated.Coverages[0].Steps)
		}
		steps = steps[at+1:]
	}
	return rated.Coverages[0]
}

func TestExampleExhibitions(t *testing.T) {
	example(t, `"class": "aais-exhibition", "theft": "moderate", "load": 0.2,
		"exhibitions": [{"days": 3, "limit": 20000}, {"days": 6, "limit": 30000}, {"days": 7, "limit": 45000}]`,
		213, "40", "60", "113", "213")
}

func TestExampleSalesRepresentatives(t *testing.T) {
	example(t, `"class": "aais-sales-representative", "theft": "low", "load": 2, "representatives": [{"limit": 15000, "count": 3}]`,
		900, "45000", "900")
}

func TestExampleCompositeLoadForIncome(t *testing.T) {
	example(t, `"class": "aais-contractors-equipment", "loads": {"crane": 0.9,
		"asphalt-plant": 0.95, "other": 0.25}, "income": {"limit": 100000},
		"items": [{"category": "crane", "value": 300000, "income": true}, {"category": "asphalt-plant", "value": 500000, "income": true},
		{"category": "other", "value": 100000, "income": true}, {"category": "other", "value": 2000000}]`,
		13162, "250", "2700", "4750", "7700", "0.856", "0.462", "462")
}

func TestExampleRoundingOfHalfAMill(t *testing.T) {
	example(t, `"class": "builders-risk", "construction": "masonry", "protection_class": 5,
		"limit": 1000000, "rate": 0.166, "deductible": 10000`, 1250, "0.125")
}

func TestExampleMiniComputerAmountOfInsurance(t *testing.T) {
	coverage := example(t, `"class": "mini-computer", "locations": [{"limit": 100000,
		"protection_class": 3, "group1_rate": 0.3, "group2_rate": 0.1}]`, 700)
	for _, term := range []rating.Term{
		{Label: "Media", Value: "$10,000"}, {Label: "Extra expense", Value: "$10,000"},
		{Label: "Total amount of insurance", Value: "$120,000"},
	} {
		if !slices.Contains(coverage.Terms, term) {
			t.Errorf("%v lacks %v", coverage.Terms, term)
		}
	}
}

func TestExampleCargoPerVehicle(t *testing.T) {
	example(t, RatedTrucks, 5040, "1.200", "5040")
}

func TestExampleTransitPerVehicle(t *testing.T) {
	example(t, `"class": "transit", "method": "per-vehicle", "limit": 60000, "vehicles": 7, "commodity_class": 3, "rate": 1.2`,
		5040, "1.200", "5040")
}

func TestExampleTransitCompositeRate(t *testing.T) {
	example(t, `"class": "transit", "method": "volume", "commodity_class": 2, "modes": {"carrier": {"values": 1000000, "rate": 0.05},
		"owned": {"values": 1500000, "rate": 0.09}, "rail": {"values": 1000000, "rate": 0.19}}`,
		3750, "500", "1350", "1900", "3750", "0.107")
}
