package tables_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"loadline/tables"
	"loadline/tables/text"
)

const (
	cargoRates  = "[motor-truck-cargo.per-vehicle]\n"
	cargoCredit = "[motor-truck-cargo.deductibles]\n"
	// toolsClass is made up. These tests read its tables, and do not rate it.
	toolsClass = "[tools.class]\nlabel = 'Tools'\n[[tools.examples]]\npremium = 1\n[tools.rates]\nhand = 1\npower = 2\n"
)

// filed starts an edition for some states, or with none for all.
func filed(date string, states ...string) string {
	head := "effective = " + date + "\n"
	if len(states) > 0 {
		head += "states = ['" + strings.Join(states, "', '") + "']\n"
	}
	return head
}

func stateFolder() files {
	return files{
		"all-2027.toml": filed("2027-01-01") + cargoRates + "'50,001 to 100,000' = 1.1",
		"west.toml":     filed("2027-07-01", "CA", "or") + "name = 'West'\n" + cargoRates + "'50,001 to 100,000' = 2",
		"all-2028.toml": filed("2028-01-01") + "name = '2028'\n" + cargoRates + "'50001 to 100000' = 1.2\n" + cargoCredit + "1000 = 10",
		"ca-2029.toml":  filed("2029-01-01", "CA") + "name = 'CA'\n" + cargoRates + "'50,001 to 100,000' = 3",
	}
}

func TestAStatesRowStandsUntilItFilesAnother(t *testing.T) {
	library := load(t, stateFolder().folder(t))
	for _, c := range []struct {
		date    text.Date
		state   string
		premium int64 // 4,200 hundreds, with a credit of 5% and from 2028 of 10%
		name    string
	}{
		{"2027-06-30", "CA", 4389, "all-2027.toml, effective 2027-01-01"},
		{"2027-07-01", " ca ", 7980, "West, effective 2027-07-01, for CA, over all-2027.toml, effective 2027-01-01"},
		{"2027-07-01", "TX", 4389, "all-2027.toml, effective 2027-01-01"},
		{"2028-01-01", "", 4536, "2028, effective 2028-01-01"},
		{"2028-01-01", "CA", 7560, "West, effective 2027-07-01, for CA, over 2028, effective 2028-01-01"},
		{"2029-01-01", "CA", 11340, "CA, effective 2029-01-01, for CA, over 2028, effective 2028-01-01"},
		{"2029-01-01", "OR", 7560, "West, effective 2027-07-01, for OR, over 2028, effective 2028-01-01"},
	} {
		e := library.For(c.date, c.state)
		restored := must(tables.Restore(e.Snapshot()))
		wantPremium(t, e, cargo(`"commodity_class": 3, "deductible": 1000`), c.premium)
		wantPremium(t, restored, cargo(`"commodity_class": 3, "deductible": 1000`), c.premium)
		if e.Name != c.name || restored.State != e.State {
			t.Errorf("%s in %q has %q, restored for %q; want %q", c.date, c.state, e.Name, restored.State, c.name)
		}
	}
}

func TestFilingsShowWhatAStateHides(t *testing.T) {
	var got []string
	for _, filing := range load(t, stateFolder().folder(t)).Filings()[1:] {
		for _, c := range filing.Changes {
			got = append(got, fmt.Sprint(filing.Effective, filing.States, c.Before, " -> ", c.After))
		}
		for _, hidden := range filing.Hidden {
			for _, c := range hidden.Changes {
				got = append(got, fmt.Sprint(hidden.States, " keeps ", c.After, " for ", c.Before))
			}
		}
	}
	want := []string{
		"2027-01-01[]1.10 to 1.35 -> 1.1", "2027-07-01[CA OR]1.1 -> 2",
		"2028-01-01[]1.1 -> 1.2", "2028-01-01[]5 -> 10", "[CA OR] keeps 2 for 1.2", "2029-01-01[CA]2 -> 3",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestAStateHasItsOwnClassesAndRowsOfThem(t *testing.T) {
	library := load(t, files{
		"a.toml": filed("2027-01-01") + toolsClass,
		"b.toml": filed("2027-01-01", "CA") + "[tools.rates]\nhand = 5",
		"c.toml": filed("2028-01-01") + strings.Replace(toolsClass, "power = 2", "power = 3", 1),
		"d.toml": filed("2027-01-01", "OR") + strings.ReplaceAll(toolsClass, "tools.", "boats."),
	}.folder(t))
	for state, want := range map[string]string{"CA": "5 3 false", "OR": "1 3 true", "TX": "1 3 false"} {
		e := library.For("2028-06-01", state)
		rows := e.Table("tools", "rates").Rows
		if got := fmt.Sprintf("%s %s %t", rows[0].Cells[0].Text, rows[1].Cells[0].Text, e.Class("boats") != nil); got != want {
			t.Errorf("%s has %s, want %s", state, got, want)
		}
	}
}

func TestEditionsThatGoTogether(t *testing.T) {
	const oneBand = cargoRates + "'1 and over' = 1"
	for name, folder := range map[string]files{
		"one day, other rows": {"a.toml": dated + cargoCredit + "1000 = 6", "b.toml": dated + cargoCredit + "2500 = 11"},
		"one day, other states": {
			"a.toml": filed("2027-01-01", "CA") + oneBand, "b.toml": filed("2027-01-01", "OR") + oneBand, "c.toml": dated + oneBand,
		},
		"a standard that the day's other edition offers": {
			"a.toml": dated + "[motor-truck-cargo.standard]\ndeductible = 5000", "b.toml": dated + cargoCredit + "5000 = 15",
		},
		"dropped by a state and then by all": {
			"a.toml": filed("2027-01-01", "CA") + cargoCredit + "2500 = 'drop'",
			"b.toml": filed("2028-01-01") + cargoCredit + "2500 = 'drop'",
		},
		"new bands that the state files too": {
			"a.toml": filed("2027-01-01", "CA") + cargoRates + "'50,001 to 100,000' = 2",
			"b.toml": filed("2028-01-01") + oneBand, "c.toml": filed("2028-01-01", "CA") + oneBand,
		},
		"a class that loses a table, and that the state writes again": {
			"a.toml": dated + toolsClass, "b.toml": filed("2027-01-01", "CA") + "[tools.rates]\nhand = 5",
			"c.toml": filed("2028-01-01") + strings.Replace(toolsClass, "rates", "loads", 1),
			"d.toml": filed("2028-01-01", "CA") + toolsClass,
		},
	} {
		if _, err := tables.Load(folder.folder(t)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestFaultsOfStatesAndOfOneDay(t *testing.T) {
	const twoColumns = "[transit.per-vehicle]\ncolumns = ['1', '2 to 5']\n'1 and over' = [1, 2]"
	for want, folder := range map[string]files{
		`a.toml, line 2: states: "CAL" is not the two letters`:        {"a.toml": filed("2027-01-01", "CAL")},
		"a.toml, line 2: states: write Oregon as its two letters, OR": {"a.toml": filed("2027-01-01", "oregon")},
		`a.toml, line 2: states: "CA, OR" has a comma`:                {"a.toml": filed("2027-01-01", "CA, OR")},
		"a.toml, line 2: states: the list is empty":                   {"a.toml": dated + "states = []"},
		`a.toml, line 3: "states" belongs at the top`:                 {"a.toml": dated + cargoCredit + "states = ['CA']"},
		"a.toml, line 4: [taxes.FL] would never be billed": {
			"a.toml": filed("2027-01-01", "CA") + "[taxes.FL]\nTax = '1% of premium'",
		},
		`b.toml, line 3: two editions take effect on 2027-01-01 and set [motor-truck-cargo.deductibles] "1,000"`: {
			"a.toml": dated + cargoCredit + "1000 = 6", "b.toml": dated + cargoCredit + "'1,000' = 7",
		},
		"b.toml, line 4: two editions take effect on 2027-01-01 for OR and set": {
			"a.toml": filed("2027-01-01", "CA", "OR") + cargoRates + "'up to 50,000' = 1",
			"b.toml": filed("2027-01-01", "OR", "WA") + cargoRates + "'up to 100,000' = 1",
		},
		"b.toml, line 2: two editions take effect on 2027-01-01 and set the class tools": {
			"a.toml": dated + toolsClass, "b.toml": dated + toolsClass,
		},
		`a.toml, line 4: [motor-truck-cargo.deductibles] "1000":`: { // once, though it is laid three times
			"a.toml": filed("2027-01-01", "CA", "OR") + cargoCredit + "1000 = 600", "b.toml": filed("2028-01-01", "OR"),
			"c.toml": filed("2029-01-01"),
		},
		"a.toml, line 4: this does not fit the tables for all states from 2028-01-01": {
			"a.toml": filed("2027-01-01", "CA") + cargoRates + "'50,001 to 100,000' = 2",
			"b.toml": filed("2028-01-01") + cargoRates + "'1 and over' = 1",
		},
		`"1 and over" was written for the columns "1" and "2 to 5", and they are now "1 to 2" and "3 to 5"`: {
			"a.toml": dated + twoColumns, "b.toml": filed("2027-01-01", "CA") + "[transit.per-vehicle]\n'1 and over' = [3, 4]",
			"c.toml": filed("2028-01-01") + strings.Replace(twoColumns, "'1', '2 to 5'", "'1 to 2', '3 to 5'", 1),
		},
	} {
		if faults := faultsIn(t, folder.folder(t)); len(faults) != 1 || !strings.Contains(faults[0].String(), want) {
			t.Errorf("got %v, want one fault with %s", faults, want)
		}
	}
}
