package cli

import (
	"os"
	"strings"
	"testing"
	"time"

	"loadline/store/impact"
)

// cargoUp is the change that docs/rate-tables.md walks through.
const cargoUp = `effective = 2027-07-01
name = "Cargo +5%"

[motor-truck-cargo.per-vehicle]
"up to 50,000"      = "1.365 to 1.575"
"50,001 to 100,000" = "1.155 to 1.418"
"over 100,000"      = "1.103 to 1.208"
`

func suggestedOn(day string) string { return haulageWith(`, "rate": 1.20`, "", "2027-03-01", day) }

func TestAFivePercentChange(t *testing.T) {
	s := newShell(t)
	s.done("tables", "init", "proposed").prints("settings.toml", "edition.toml")
	s.done("tables", "diff", "proposed").prints("No figure in proposed differs")
	s.file("proposed/edition.toml", cargoUp)
	s.done("tables", "init", "proposed").says("left as they are")
	s.done("tables", "check", "proposed").prints("no faults", "Cargo +5%, effective 2027-07-01")
	s.done("tables", "diff", "proposed").prints("3 changes", "6.A.3", "50,001 to 100,000 1.10 to 1.35 -> 1.155 to 1.418")
	s.given(suggestedOn("2027-06-30")+"\n"+suggestedOn("2027-07-01")).done("rate", "-", "--tables", "proposed").prints("1 $5,145", "2 $5,405")
}

func TestImpact(t *testing.T) {
	s := newShell(t).saves(suggestedOn("2027-03-01"), haulage, haulageWith("1.20", "1.10", "Ridge", "Low"), `{"insured": "Unfinished"}`)
	s.file("proposed/edition.toml", cargoUp)
	desk := s.read("desk.db")
	s.done("impact", "proposed").prints(
		"4 saved quotes, of which 2 compared", "1 quote saved with no premium", "Motor truck cargo 2 $10,185 $10,445 +$260 +2.6%",
		"no change 1 #", "up 5% to 10% 1 #", "Q-000001 Ridge Haulage $5,145 $5,405 +$260 +5.1%", "Q-000003 Low Haulage $4,620 coverages[0].rate")
	r := decoded[impact.Summary](s.done("impact", "proposed", "--json"))[0]
	if r.Before != 10185 || r.After != 10445 || len(r.Movers) != 1 || len(r.OutOfRange) != 1 || len(r.Problems) != 0 {
		t.Errorf("%+v", r)
	}
	s.done("impact", "proposed", "--on", "2027-06-30").prints("Total $14,805 $14,805 $0")
	if s.read("desk.db") != desk {
		t.Error("the desk was changed")
	}
}

func TestImpactRatesAPolicyInItsLastVersion(t *testing.T) {
	s := newShell(t).saves(policyOf(haulage))
	s.done("change", "1", s.file("more.json", haulageWith(`"vehicles": 7`, `"vehicles": 8`)), "--on", "2027-09-01", "--enter")
	s.done("impact", "tables").prints("1 bound or since cancelled", "Total $5,760 $5,760 $0")
}

func TestImpactReadsADeskOfFormatOne(t *testing.T) {
	old, err := os.ReadFile("../../../store/testdata/format-1.db")
	if err != nil {
		t.Fatal(err)
	}
	s := newShell(t)
	s.file("desk.db", string(old))
	var saved int64
	for _, q := range decoded[listed](s.done("list", "--json")) {
		if q.Revisions > 0 {
			saved += *q.Premium
		}
	}
	if r := decoded[impact.Summary](s.done("impact", "tables", "--json"))[0]; r.Before != saved || r.Compared != r.Quotes || r.Compared == 0 {
		t.Errorf("the list has $%d, and impact %+v", saved, r)
	}
}

func TestTheProgressBarWaitsAndCleansUp(t *testing.T) {
	s := newShell(t).saves(haulage, haulage)
	var drawn strings.Builder
	now := today
	a := &app{World: World{Err: &drawn, Terminal: Terminal{Err: true}, Now: func() time.Time { return now }}}
	bar := a.newProgress(s.service())
	if bar.show(1); drawn.Len() > 0 {
		t.Errorf("a short run drew %q", drawn.String())
	}
	now = now.Add(time.Second)
	bar.show(1)
	bar.clear()
	if holds(t, drawn.String(), "#-", "1 of 2 quotes"); !strings.HasSuffix(drawn.String(), " \r") {
		t.Errorf("the bar was left: %q", drawn.String())
	}
}

func TestBrokenTablesStopRatingButNotReading(t *testing.T) {
	s := newShell(t).saves(haulage)
	letter, worksheet := s.done("export", "1").out, s.done("export", "1", "--as", "worksheet").out
	s.file("tables/settings.toml", `company = "Renamed Mutual"`)
	s.file("tables/july.toml", strings.Replace(cargoUp, "1.103 to 1.208", "1.208 to 1.103", 1))
	for _, line := range []string{"rate q.json", "import q.json", "cancel q.json --on 5/3/27", "tables check tables", "tables diff tables", "impact tables"} {
		s.file("q.json", haulage)
		s.refuses(strings.Fields(line)...).says("july.toml, line 7", "upside down").printsOnly("")
	}
	s.done("list").prints("$5,040")
	s.done("export", "1").printsOnly(letter)
	s.done("export", "1", "--as", "worksheet").printsOnly(worksheet)
}

func TestAMistypedFolderIsNotTakenForTheManuals(t *testing.T) {
	s := newShell(t)
	for _, line := range []string{"tables check propsed", "tables diff propsed", "impact propsed"} {
		s.refuses(strings.Fields(line)...).says(`there is no folder "propsed"`)
	}
}
