package cli

import (
	"os"
	"strings"
	"testing"
)

const answersAndRate = `"features": {"area": "average", "vehicle_protection": "average", "radius": "average", ` +
	`"owner_operators": "average", "fleet": "average", "financial": "average"}, "rate"`

// mowers is an AAIS quote of $1,125 on factors of 1.000.
const mowers = `{"insured": "Ridge Turf", "effective": "2027-03-01", "coverages": [{"class": "aais-mobile-unrestricted", ` +
	`"items": [{"value": 100000}], "load": 1.125, "features": {"theft": "better", "transit": "better", "collision": "worse"}}]}`

func TestAnIndicationIsBoundOnlyOnTheCompanysFactors(t *testing.T) {
	s := newShell(t).saves(mowers)
	s.done("finalize", "1").prints("$1,125").says("cannot be bound")
	s.refuses("bind", "1").says("an indication only", "the loss cost multiplier and the floaters loss cost", "loadline finalize Q-000001")

	s.file("tables/settings.toml", `loss_cost_multiplier = "1.6"`)
	s.done("finalize", "1").prints("revision 2", "$1,125")
	s.file("tables/settings.toml", "loss_cost_multiplier = \"1.6\"\nmiscellaneous_floaters_loss_cost = \"0.5\"")
	s.refuses("bind", "1").says("an indication only")
	s.done("finalize", "1").prints("revision 3 is Quoted, at $900").says("It was an indication, at $1,125")
	s.done("bind", "1").prints("IM-000001")
	s.done("ledger", "1", "--json").prints(`"charged":900`)
}

func TestAPolicyFileOnPlaceholderFactorsIsStillImportedAndServiced(t *testing.T) {
	s := newShell(t)
	late := strings.Replace(mowers, `"effective": "2027-03-01"`, `"effective": "2028-03-01", "terrorism": "accepted"`, 1)
	s.given(`{"quote": `+late+`, "transactions": []}`).done("import", "-")
	s.done("change", "1", s.file("more.json", strings.Replace(late, "100000", "200000", 1)), "--on", "2028-03-01", "--enter")
	s.done("ledger", "1", "--json").prints(`"charged":2250`)
}

func TestAChangeBringsNoPlaceholderFactorIntoAPolicy(t *testing.T) {
	cargo := haulageWith(`"rate"`, answersAndRate)
	s := newShell(t).saves(cargo)
	s.done("finalize", "1")
	s.done("bind", "1")
	_, coverage, _ := strings.Cut(mowers, `"coverages": [`)
	both := s.file("both.json", strings.TrimSuffix(cargo, "]}")+", "+coverage)
	s.refuses("change", "1", both, "--on", "2027-06-01", "--enter").says("cannot take on an AAIS coverage")
}

func TestAPolicyOfNothingIsNotBound(t *testing.T) {
	tiny := haulageWith(`"rate"`, answersAndRate, "60000", "1", "1.20", "1.40", `"effective"`, `"package": true, "effective"`)
	s := newShell(t).saves(tiny)
	s.done("finalize", "1").prints("$0")
	s.refuses("bind", "1").says("comes to $0")
}

func TestCargoIsNotFinalWithoutItsCommodity(t *testing.T) {
	s := newShell(t).saves(haulageWith(`"rate"`, answersAndRate, `"commodity": "Shoes",`, ""))
	s.refuses("finalize", "1").says("1 point", "The commodity needs a name")
}

func TestTerrorismFollowsTheProgramsLastDay(t *testing.T) {
	starting := func(day string) string {
		return haulageWith(`"rate"`, answersAndRate, `"2027-03-01"`, `"`+day+`", "terrorism": "accepted"`)
	}
	s := newShell(t).saves(starting("2027-01-01"), starting("2027-12-31"), starting("2028-01-01"))
	s.done("export", "1", "--as", "letter").prints("The federal program runs to Dec 31, 2027.")
	s.done("finalize", "2")
	s.done("bind", "2")
	for _, kind := range []string{"letter", "binder", "declarations"} {
		s.done("export", "2", "--as", kind).prints("last day is Dec 31, 2027, and this term runs")
	}
	s.refuses("finalize", "3").says("starts after Dec 31, 2027")

	s.file("tables/settings.toml", "terrorism_ends = 2034-12-31")
	s.done("finalize", "3")
	s.done("export", "3", "--as", "letter").prints("The federal program runs to Dec 31, 2034.")
	s.file("tables/settings.toml", `terrorism_ends = "soon"`)
	s.given(haulage).refuses("rate", "-").says(`terrorism_ends: "soon" must be a date`)
}

func TestANamedTablesFolderMustBeThere(t *testing.T) {
	s := newShell(t).saves(haulageWith(`"rate"`, answersAndRate))
	file := s.file("ridge.json", haulage)
	s.done("finalize", "1")
	s.refuses("rate", file, "--tables", "elsewhere").says(`there is no tables folder "elsewhere"`)

	if err := os.RemoveAll("tables"); err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{
		{"rate", file}, {"import", file}, {"revise", "1", file}, {"finalize", "1"}, {"bind", "1"},
		{"cancel", file, "--on", "2027-06-01"}, {"serve"},
	} {
		s.refuses(args...).says(`there is no tables folder "tables"`)
	}
	s.done("list").prints("Ridge Haulage")
	s.done("tables", "init", "tables")
	s.done("bind", "1")
}
