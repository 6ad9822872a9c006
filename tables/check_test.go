package tables_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestEachMistakeIsOneFaultAtItsLine(t *testing.T) {
	const (
		trip     = "[transit.trip]\n"
		vehicles = "[motor-truck-cargo.per-vehicle]\n"
		credits  = "[transit.deductibles]\n"
		modify   = "[transit.modifications]\n"
		volume   = "[transit.volume]\n"
	)
	for _, c := range []struct {
		text string
		line int
		says string
	}{
		{trip + `factor = "1.25 to .75"`, 3, `"1.25 to .75" is upside down`},
		{trip + `factor = "75 to 99"`, 3, "check the decimal point"},
		{trip + `factor = ".7501 to 1"`, 3, "at most 3 decimals"},
		{trip + `factor = "0 to 1"`, 3, "above 0"},
		{trip + `factor = 1e9`, 3, `"1e9" is not a number`},
		{trip + `factor = "none"`, 3, `"none" must be a range`},
		{trip + `factor = "below 1"`, 3, `"below 1" must be a range`},
		{trip + `factor = "drop"`, 3, "can be dropped"},
		{trip + `factor = [0.75, 1.25]`, 3, "one entry a row"},
		{trip + `factor = {low = 1}`, 3, "takes a figure"},
		{trip + `facter = 1`, 3, `the nearest is "factor"`},
		{trip + `factor = .85`, 3, "in quotes"},
		{trip + `factor = [1, .85]`, 3, "a 0 before the point"},
		{"[camera dealer.class]", 2, "a heading with no spaces"},
		{"[dealer.rates]\nframe = 1", 2, "needs [dealer.class], in this file or in an earlier edition"},
		{trip + `factor = “1”`, 3, "curly"},
		{trip + "factor = [\n\n", 3, "not valid TOML"},
		{trip + "factor = 1\n" + trip + "factor = 2", 5, "twice, here and on line 3"},
		{trip + `holds = "words"`, 3, "cannot be changed"},
		{trip + `columns = [1]`, 3, "has no columns"},
		{trip + `name = "x"`, 3, "top of the file"},
		{"[transit.trips]\nfactor = 1", 2, "the nearest is [transit.trip]"},
		{"[[transit.trip]]", 2, "single brackets"},
		{"factor = 1", 2, "under no [heading]"},
		{dated, 2, "twice"},
		{vehicles + `"up to 40,000" = 1`, 3, `gap between "up to 40,000" and "50,001 to 100,000"`},
		{vehicles + `"100,001 to 900,000" = 1`, 3, `place of "over 100,000" and leaves a gap`},
		{vehicles + "'up to 60,000' = 1\n'50,001 to 100,000' = 1", 4, "overlap"},
		{vehicles + "'up to 50,000' = 1\n'50,000 to 100,000' = 1", 4, "overlap"},
		{vehicles + `"under 50,000" = 1`, 3, "gap"},
		{vehicles + `"100,000 to 50,001" = 1`, 3, "lower amount first"},
		{vehicles + `small = 1`, 3, "not an amount or a band"},
		{credits + `"1,000" = 100`, 3, "from 0 to under 100"},
		{credits + `"1,000" = -5`, 3, "from 0 to under 100"},
		{credits + `"1,000" = 5.25`, 3, "at most 1 decimal"},
		{credits + `"1,000" = ".95"`, 3, "write 10 for 10%"},
		{credits + `"1,000" = "refer"`, 3, "must be a percent"},
		{credits + `"1,000" = "5 to 10"`, 3, "must be a percent"},
		{credits + "'1,000' = 5\n1000 = 6", 4, "twice"},
		{credits + `750 = "drop"`, 3, "no such row to drop"},
		{credits + `500 = "drop"`, 3, "standard deductible"},
		{"[transit.standard]\ndeductible = 750", 3, "not offered in [transit.deductibles]"},
		{"[aais-mobile.tools-deductibles]\n250 = 'drop'", 3, "[aais-floaters.standard]"},
		{"[scheduled-property.deductibles]\n2000 = '.9'", 3, "leaves a gap"},
		{modify + `safety = "5 to 10"`, 3, "must include 0"},
		{modify + `safety = "refer"`, 3, "range of percents"},
		{modify + `managment = "-5 to 5"`, 3, `nearly "management"`},
		{modify + `"Loss history" = "-5 to 5"`, 3, "small letters"},
		{volume + `air = [1, 2]`, 3, "2 given where 4 are needed"},
		{volume + `air = [0.1, "0.2 to 0.1", 0.1, 0.1]`, 3, `in the column "2"`},
		{volume + `columns = [1, "3 to 5"]`, 3, "gap"},
		{volume + `columns = ["1 to 3", 4]`, 3, `all of the manual's "4 to 5"`},
		{"[transit.per-vehicle]\ncolumns = [1, '2 to 5']\n'up to 100,000' = [1, 1]", 3, `"over 100,000" must be given too`},
		{"[transit.loading-features]\nsize = 0\nvalue = 0", 3, "every weight is 0"},
		{"[transit.method]\npower-units = 7.5", 3, "whole number"},
		{"[mini-computer.figures]\nlargest-limit = 500000", 3, "past the last column"},
		{"[mini-computer.figures]\nsmallest-limit = 500000", 3, "above largest-limit"},
		{"[motor-truck-cargo.refrigeration-charge]\ncharge = '200.50 to 300'", 3, "whole dollars"},
		{"[commodities.settled]\nFurs = 6", 3, "1 to 5"},
		{"[commodities.settled]\nFurs = 4\nFURS = 3", 4, "twice"},
		{"[commodities.filed]\nFur = 4", 3, `nearest is "Furs"`},
		{"[contractors-equipment.referred]\ncategories = ['cranes']", 3, `nearest is "crane"`},
		{"[contractors-equipment.keywords]\ncrane = ['crane if tall']", 3, "cannot be read"},
		{"[contractors-equipment.keywords]\ncrane = ['truck +']", 3, "cannot be read"},
	} {
		faults := faultsIn(t, files{"a.toml": dated + c.text}.folder(t))
		if f := faults[0]; len(faults) != 1 || f.File != "a.toml" || f.Line != c.line || !strings.Contains(f.Message, c.says) {
			t.Errorf("%q gives %v; want line %d to say %q", c.text, faults, c.line, c.says)
		}
	}
}

func TestFaultsOfWholeFiles(t *testing.T) {
	for says, folder := range map[string]files{
		"a.toml: the edition has no date":                       {"a.toml": "# effective = 2027-01-01\n[transit.trip]\nfactor = 1"},
		`a.toml, line 1: effective: "1/1/27" is not a date`:     {"a.toml": `effective = "1/1/27"`},
		`a.toml, line 1: effective: "2027-02-30" is not a date`: {"a.toml": `effective = "2027-02-30"`},
		"a.toml: the file has 1048577 bytes":                    {"a.toml": strings.Repeat("#", 1<<20+1)},
		"a.toml.txt: the name ends in .txt":                     {"a.toml.txt": dated},
	} {
		if faults := faultsIn(t, folder.folder(t)); len(faults) != 1 || !strings.HasPrefix(faults[0].String(), says) {
			t.Errorf("got %v, want %q", faults, says)
		}
	}

	dir := files{"file": ""}.folder(t)
	if fault := faultsIn(t, filepath.Join(dir, "file"))[0]; !strings.Contains(fault.Message, "folder cannot be read") {
		t.Errorf("a file for a folder: %v", fault)
	}
	if err := os.Mkdir(filepath.Join(dir, "a.toml"), 0o700); err != nil {
		t.Fatal(err)
	}
	if fault := faultsIn(t, dir)[0]; !strings.Contains(fault.Message, "not a plain file") {
		t.Errorf("a folder for a file: %v", fault)
	}
}

func TestFaultsComeTogetherInOrderAndHarmless(t *testing.T) {
	var places []string
	for _, fault := range faultsIn(t, files{
		"settings.toml": "valid_days = 0",
		"a.toml":        dated + "[transit.trip]\nfactor = \"\\u001b[2J\"\n[nowhere]",
	}.folder(t)) {
		place, _, _ := strings.Cut(fault.String(), ":")
		places = append(places, place)
		if strings.Contains(fault.Message, "\x1b") {
			t.Errorf("%q can drive a terminal", fault.Message)
		}
	}
	if got := strings.Join(places, "; "); got != "a.toml, line 3; a.toml, line 4; settings.toml, line 1" {
		t.Error(got)
	}
	faults := faultsIn(t, files{"a.toml": strings.Repeat("[transit.x]\n", 150)}.folder(t))
	if len(faults) != 100 || !strings.Contains(faults[99].Message, "50 more") {
		t.Errorf("%d faults, the last %v", len(faults), faults[len(faults)-1])
	}
}

func TestACountyMustBeInOneZone(t *testing.T) {
	faults := faultsIn(t, files{"a.toml": dated + "[general.earthquake-zones]\n3 = ['alameda']"}.folder(t))
	if !strings.Contains(faults[0].Message, `"Alameda" is in 2 zones`) || !strings.Contains(faults[1].Message, `"Amador" is in 0 zones`) {
		t.Errorf("got %v", faults[:2])
	}
}
