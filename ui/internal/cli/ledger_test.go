package cli

import (
	"strings"
	"testing"
	"time"
)

// policyOf is a policy file with no transactions.
func policyOf(q string) string { return `{"quote": ` + q + `}` }

const quarterly = `{"insured": "Ridge", "effective": "2027-01-01", "coverages": [{"class": "aais-contractors-equipment", "loads": {"other": 0.5},
	"items": [{"category": "other", "value": 1000000}], "reporting": {"period": "quarterly"}}]}`

func TestAPolicyIsServicedByCommands(t *testing.T) {
	s := newShell(t)
	s.done("import", s.file("policy.json", policyOf(yearAt(1)))).printsOnly("Q-000001\n")
	two := s.file("2.json", yearAt(2))
	s.done("change", "IM-1", two, "--on", "2027-05-03").prints("additional premium $243", "Power units: 1 → 2", "Nothing was entered")
	s.owes(243, "change", "1", two, "--on", "2027-05-03", "--enter")
	s.done("export", "1", "--as", "json", "--on", "2027-05-02").prints(`"vehicles":1`)
	s.done("export", "1", "--as", "json").prints(`"vehicles":2`)
	s.refuses("change", "1", s.file("3.json", yearAt(3)), "--on", "2027-02-01", "--enter").says("Entry 3", "entry 2", "Void entry 2")
	s.done("cancel", "1", "--on", "2027-03-01", "--asked-by", "the insured", "--reason", "Sold", "--enter").says("1 change dated on or after").prints("now charged $59")
	s.done("list").prints("$59", "Cancelled 2027-03-01")
	s.done("export", "1", "--as", "cancellation").prints("Sold")
	s.refuses("cancel", "1", "--on", "2027-04-01", "--enter").says("already cancelled")
	s.owes(549, "void", "1", "3", "--enter")
	s.done("ledger", "1").prints("Bound", "Reinstatement", "void", "imported from a file")

	file := s.file("out.json", s.done("export", "1", "--as", "policy").out)
	s.done("ledger", file, "--json").printsOnly(s.done("ledger", "1", "--json").prints(`"charged":608`).out)
	s.done("import", file).says("Q-000001 IM-000001 (Ridge Haulage) is already on the desk")
	s.done("renew", "1")
	s.done("export", "2", "--as", "json").prints(`"vehicles":2`, `"effective":"2028-01-01"`)
}

func TestAnExtensionByCommand(t *testing.T) {
	const building = `{"insured": "Made-up Builders", "effective": "2027-01-01", "interests": [{"name": "Made-up Bank"}],
		"coverages": [{"class": "builders-risk", "construction": "frame", "protection_class": 1, "rate": 0.2, "limit": 2000000}]}`
	s := newShell(t)
	s.done("import", s.file("policy.json", policyOf(building)))
	later := s.file("later.json", strings.Replace(building, `"interests"`, `"expiration": "2028-03-01", "interests"`, 1))
	s.refuses("change", "1", later, "--on", "2027-07-01").says("loadline extend IM-000001 --to 2028-03-01")
	s.refuses("extend", "1", "--to", "2029-01-02").says("no later than Jan 1, 2029")
	s.refuses("extend", "1", "--to", "2028-03-01", "--enter").says("longer than the one year", "--approved-by")
	s.owes(656, "extend", "1", "--to", "2028-03-01", "--approved-by", "Home office", "--enter")
	s.done("list", "--json").prints(`"expiration":"2028-03-01"`)
	s.done("export", "1", "--as", "endorsement").prints("now expires on Mar 1, 2028", "$656")
	s.done("export", "1", "--as", "evidence", "--on", "2028-02-15").prints("Jan 1, 2027 to Mar 1, 2028")
	s.done("export", "1", "--as", "binder").prints("Jan 1, 2027 to Jan 1, 2028")
	s.done("renew", "1")
	s.done("export", "2", "--as", "json").prints(`"effective":"2028-03-01"`)
}

func TestTheDeskEntersNoSerialNumberTwice(t *testing.T) {
	fleet := func(more string) string {
		return `{"insured": "Ridge", "effective": "2027-01-01", "coverages": [{"class": "contractors-equipment",
			"items": [{"category": "heavy", "value": 100000, "serial": "AB 12"}` + more + `]}]}`
	}
	s := newShell(t)
	s.done("import", s.file("policy.json", policyOf(fleet(""))))
	twice := s.file("twice.json", fleet(`, {"category": "heavy", "value": 90000, "serial": "ab12"}`))
	s.refuses("change", "1", twice, "--on", "2027-07-01", "--enter").says(`"ab12" is already on the schedule`)
}

func TestReportsByCommand(t *testing.T) {
	s := newShell(t)
	s.done("import", s.file("policy.json", policyOf(quarterly)))
	s.world.Now = func() time.Time { return time.Date(2027, time.July, 1, 9, 0, 0, 0, time.UTC) }
	s.refuses("report", "1", "--period", "4", "--values", "3m", "--enter").says("has not begun")
	s.done("report", "1", "--period", "3", "--values", "3m", "--enter").says("has not ended yet")
	for _, period := range []string{"1", "2"} {
		s.done("report", "1", "--period", period, "--values", "3m", "--enter")
	}
	s.owes(6250, "cancel", "1", "--on", "2027-10-01")
	held := s.file("held.json", strings.Replace(quarterly, `"quarterly"`, `"quarterly", "reports": [3000000, 3000000, 3000000]`, 1))
	s.owes(6250, "cancel", held, "--on", "2027-10-01")
	s.refuses("report", "1", "--period", "5", "--values", "1").says("no period 5")
	s.exits(2, "report", "1", "--period", "1", "--values", "1", "--values", "2").says("given twice")
	s.exits(2, "report", "1", "--values", "1").says("--period")
}

func TestAChangeAnswersForWhatItBrings(t *testing.T) {
	const cranes = `{"insured": "Ridge", "effective": "2027-01-01", "coverages": [{"class": "contractors-equipment", "items": [{"category": "heavy", "value": 100000}]}]}`
	s := newShell(t)
	s.done("import", s.file("policy.json", policyOf(cranes)))
	crane := s.file("crane.json", strings.Replace(cranes, "100000}", `100000}, {"category": "crane", "value": 50000}`, 1))
	s.refuses("change", "1", crane, "--on", "2027-05-03", "--enter").says("1 point still open", "referred", "--approved-by")
	s.done("change", "1", crane, "--on", "2027-05-03", "--enter", "--approved-by", "Home office").prints("Entered as entry 2")
	show := strings.Replace(s.read(crane), "}]}]}", `}]}, {"class": "aais-exhibition", "theft": "low", "exhibitions": [{"days": 3, "limit": 90000}]}]}`, 1)
	s.refuses("change", "1", s.file("show.json", show), "--on", "2027-06-01", "--enter").says("needs the day that it starts")
}

func TestWhatIsNoPolicy(t *testing.T) {
	s := newShell(t).saves(yearAt(1))
	s.refuses("ledger", "1").says("only a bound quote has a ledger")
	s.refuses("cancel", "1", "--on", "2027-05-03", "--enter").says("bind it first")
	s.refuses("cancel", s.file("1.json", yearAt(1)), "--on", "2027-05-03", "--enter").says("not a policy on this desk")
	s.refuses("ledger", "1.json").says("needs the bound quote")
	bad := s.file("bad.json", `{"quote": `+yearAt(1)+`, "transactions": [{"kind": "void", "entry": 1}]}`)
	s.refuses("ledger", bad, "--json").prints(`"field":"transactions[0].entry"`, `"due":365`)
	s.refuses("import", bad).says("was not saved", "transactions[0].entry")
}
