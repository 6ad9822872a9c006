package tables_test

import (
	"regexp"
	"testing"

	"loadline/tables"
)

func TestTheExamplesInTheDocsHold(t *testing.T) {
	examples := regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(read("../docs", "rate-tables.md"), -1)
	library := load(t, files{"a.toml": examples[0][1], "b.toml": examples[1][1]}.folder(t))
	wantPremium(t, library.On(day("2027-06-30")), cargo(`"commodity_class": 3`), 5145)
	wantPremium(t, library.On(day("2027-07-01")), cargo(`"commodity_class": 3`), 5405)
	wantPremium(t, library.On(day("2028-01-01")), cargo(`"commodity": "Furniture", "deductible": 5000`), 4595)
	if changes := tables.Diff(library.Editions()[0], library.Editions()[1]); len(changes) != 3 {
		t.Errorf("the rate change gives %v", changes)
	}
}
