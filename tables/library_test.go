package tables_test

import (
	"bytes"
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"loadline/tables"
)

func TestNoFolderMeansTheManuals(t *testing.T) {
	for _, dir := range []string{"", t.TempDir(), filepath.Join(t.TempDir(), "missing"),
		files{"notes.txt": "?", ".#a.toml": "?", "a.toml.bak": "?"}.folder(t)} {
		if got := load(t, dir).On(day("2027-01-01")); !bytes.Equal(got.Snapshot(), tables.Builtin().Snapshot()) {
			t.Errorf("%q gives %s, not the manuals", dir, got.Name)
		}
	}
}

func TestTwoEditionsAcrossARenewal(t *testing.T) {
	library := load(t, files{ // The names sort against the dates.
		"b.toml": dated + "name = 'First'\n[motor-truck-cargo.deductibles]\n'1,000' = 10",
		"a.toml": "effective = '2028-03-01'\n[motor-truck-cargo.per-vehicle]\n'50,001 to 100,000' = '1.20 to 1.40'",
	}.folder(t))
	risk := cargo(`"commodity_class": 3, "deductible": 1000`)
	for _, c := range []struct {
		date, name string
		premium    int64
	}{
		{"2026-12-31", "the manuals as published", 4889},    // 1.225 × .95
		{"2027-01-01", "First, effective 2027-01-01", 4633}, // 1.225 × .90
		{"2028-02-29", "First, effective 2027-01-01", 4633},
		{"2028-03-01", "a.toml, effective 2028-03-01", 4914}, // 1.300 × .90
	} {
		e := library.On(day(c.date))
		wantPremium(t, e, risk, c.premium)
		if e.Name != c.name {
			t.Errorf("%s has %q, want %q", c.date, e.Name, c.name)
		}
	}
	if eve := time.Date(2026, 12, 31, 23, 0, 0, 0, time.FixedZone("", -8*3600)); library.On(eve).Effective != "" {
		t.Error("the edition starts early west of Greenwich")
	}
	wantPremium(t, tables.Builtin(), risk, 4889)
}

func TestOverridesReachThePremium(t *testing.T) {
	const class3 = `"commodity_class": 3`
	for name, c := range map[string]struct {
		text, coverage string
		premium        int64
	}{
		"a weight":         {"[motor-truck-cargo.features]\narea = 5", cargo(class3 + `, "features": {"area": "worse"}`), 5410},
		"a class":          {"[commodities.filed]\nfurs = 4", cargo(`"commodity": "Furs"`), 5145},
		"a new commodity":  {"[commodities.settled]\n'Bee hives' = 2", cargo(`"commodity": "bee hives"`), 5145},
		"a new deductible": {"[motor-truck-cargo.deductibles]\n5000 = 20", cargo(class3 + `, "deductible": 5000`), 4116},
		"a band split":     {"[motor-truck-cargo.per-vehicle]\n'60,001 to 100,000' = 1.1\n'50,001 to 60,000' = 1.5", cargo(class3), 6300},
		"bands joined":     {"[motor-truck-cargo.per-vehicle]\n'up to 100,000' = 2", cargo(class3), 8400},
		"a referral":       {"[motor-truck-cargo.per-vehicle]\n'50001 to 100000' = 'refer'", cargo(class3 + `, "rate": 3`), 12600},
		"the factors":      {"[aais.factors]\nloss_cost_multiplier = 1.5\ncontractors_equipment = '.8'", crane(""), 1200},
		"a further modification": {
			"[transit.modifications]\nloss_experience = '-15 to +15'",
			`{"class": "transit", "method": "per-vehicle", "limit": 10000, "vehicles": 2, "commodity_class": 1, "rate": 1.5,
			  "modifications": {"loss_experience": -12}}`, 264,
		},
		"new columns": {
			"[transit.per-vehicle]\ncolumns = ['1', '2 to 5']\n'1 and over' = [1, 2]",
			`{"class": "transit", "method": "per-vehicle", "limit": 10000, "vehicles": 2, "commodity_class": 2}`, 400,
		},
	} {
		t.Run(name, func(t *testing.T) {
			e := edition(t, c.text)
			wantPremium(t, e, c.coverage, c.premium)
			restored := must(tables.Restore(e.Snapshot()))
			if a, b := must(json.Marshal(rate(e, c.coverage))), must(json.Marshal(rate(restored, c.coverage))); !bytes.Equal(a, b) {
				t.Errorf("the restored edition rates\n%s\nnot\n%s", b, a)
			}
		})
	}
}

func TestADroppedDeductibleIsNotOffered(t *testing.T) {
	e := edition(t, "[motor-truck-cargo.deductibles]\n'1,000' = 'drop'")
	problems := rate(e, cargo(`"commodity_class": 3, "deductible": 1000`)).Problems
	if len(problems) != 1 || !strings.HasSuffix(problems[0].Field, "deductible") {
		t.Errorf("problems: %v", problems)
	}
}

func TestNewBandsLeaveNoCentsBetweenThem(t *testing.T) {
	e := edition(t, "[motor-truck-cargo.per-vehicle]\n'50,001 to 59,999' = 1\n'60,000 to 100,000' = 2")
	for limit, premium := range map[string]int64{"50000.01": 3500, "59999.01": 8400, "100000.01": 7700} {
		wantPremium(t, e, strings.Replace(cargo(`"commodity_class": 3`), "60000", limit, 1), premium)
	}
}

func TestFilesFromNotepadReadTheSame(t *testing.T) {
	plain := files{
		"a.toml":        dated + "name = \"Été\"\n[transit.trip]\nfactor = \".80 to 1.30\"\n",
		"settings.toml": "company = \"Société\"\nstanding_text = \"\"\"\none\ntwo\"\"\"\n",
	}
	want := load(t, plain.folder(t)).Editions()[1].Snapshot()
	for name, as := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "marked": unicode.UTF8BOM, "ANSI": charmap.Windows1252,
		"UTF-16 LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "UTF-16 BE": unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		saved := files{}
		for file, text := range plain {
			saved[file] = must(as.NewEncoder().String(strings.ReplaceAll(text, "\n", "\r\n")))
		}
		if !bytes.Equal(load(t, saved.folder(t)).Editions()[1].Snapshot(), want) {
			t.Errorf("%s reads differently", name)
		}
	}
}

func TestInitChangesNothingAndKeepsWhatIsThere(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "tables")
	if written := must(tables.Init(dir)); len(written) != 2 {
		t.Fatalf("wrote %v", written)
	}
	if editions := load(t, dir).Editions(); len(editions) != 1 || !bytes.Equal(editions[0].Snapshot(), tables.Builtin().Snapshot()) {
		t.Error("the starting point is not the manuals")
	}
	files{"edition.toml": "# mine"}.write(t, dir)
	if written := must(tables.Init(dir)); len(written) != 0 || read(dir, "edition.toml") != "# mine" {
		t.Errorf("wrote %v over the company's files", written)
	}
}

// This also holds the built-in manuals to the checks that a company's tables get.
func TestEveryRowOfTheStartingPointCanBeBroughtBack(t *testing.T) {
	dir := t.TempDir()
	must(tables.Init(dir))
	text := regexp.MustCompile(`(?m)^# `).ReplaceAllString(read(dir, "edition.toml"), "")
	e := load(t, files{"edition.toml": text}.write(t, dir)).Editions()[1]
	if changes := tables.Diff(tables.Builtin(), e); len(changes) > 0 {
		t.Errorf("it changes %v", changes)
	}
	for i, table := range e.Tables() {
		if len(table.Rows) > 0 && table == tables.Builtin().Tables()[i] {
			t.Errorf("it leaves out %s.%s", table.Section, table.Name)
		}
	}
}

func TestDiffAndTheRateBookShowWhatChanged(t *testing.T) {
	e := edition(t, `
[transit.volume]
air = [".10 to .12", ".13 to .16", "0.160 to 0.180", ".19 to .22"]
[transit.deductibles]
1000 = "drop"
25000 = 30
[transit.trip]
factor = "0.750 to 1.250"
[contractors-equipment.referred]
categories = ["Hazardous", "crane"]`)
	var got []string
	for _, c := range tables.Diff(tables.Builtin(), e) {
		got = append(got, strings.Join([]string{c.Section, c.Table, c.Rule, c.Row, c.Column, c.Before, c.After}, "|"))
	}
	want := []string{
		"contractors-equipment|referred|4.A.2.e|categories|||hazardous",
		"transit|volume|7.A.3.a|air|2|.13 to .15|.13 to .16",
		"transit|deductibles|7.B|1,000||5|",
		"transit|deductibles|7.B|25000|||30",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
	if !e.Table("transit", "volume").Changed() || e.Table("transit", "trip").Changed() {
		t.Error("Changed does not go by value")
	}
	for _, c := range []struct {
		section, table string
		row, column    int
		text           string
		changed        bool
	}{
		{"transit", "volume", 2, 1, ".13 to .15", true}, {"transit", "volume", 2, 2, ".16 to .18", false},
		{"transit", "deductibles", 1, 0, "10", false}, {"transit", "deductibles", 4, 0, "", true},
		{"contractors-equipment", "referred", 0, 0, "crane", true}, {"transit", "volume", 9, 9, "", false},
	} {
		if text, changed := e.Table(c.section, c.table).Manual(c.row, c.column); text != c.text || changed != c.changed {
			t.Errorf("%v: got %q, %v", c, text, changed)
		}
	}
}
