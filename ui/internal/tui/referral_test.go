package tui

import (
	"os"
	"path/filepath"
	"testing"

	"loadline/store"
	"loadline/store/team"
)

const teamFile = `
people.junior = {name = "Junior underwriter", authority = "trainee"}
people.manager = {name = "Manager", authority = "manager"}
authority.trainee = {max_limit = 500000, max_premium = 10000}
authority.manager = {approves = true, administers = true}
`

// aTeam opens a junior's and a manager's workstations on one desk, which has the haulage quote.
func aTeam(t *testing.T) (junior, manager *user) {
	folder := t.TempDir()
	imports(t, folder, haulage)
	path := filepath.Join(folder, "team.toml")
	if err := os.WriteFile(path, []byte(teamFile), 0o600); err != nil {
		t.Fatal(err)
	}
	desk := serviceIn(folder)
	file, err := team.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	desk.UseTeam(file)
	as := func(login string) *user {
		return sitDownAs(t, folder, desk, store.Person{Login: login})
	}
	return as("junior"), as("manager")
}

func TestAReferralGoesThroughTheQueue(t *testing.T) {
	junior, manager := aTeam(t)
	junior.types("<enter>").sees("Your authority: limit $80,000 left · premium $4,960 left")
	junior.goesTo("power units").types("9").sees("limit $40,000 over", "Draft → Referred")
	junior.types("<ctrl+f>").sees("insures $540,000").types("<enter>").sees("Refer Q-000001").types("<enter>").sees("is referred")

	manager.pause().types("<right>").sees("To approve", "Ridge Haulage").types("a").sees("insures $540,000", "saved by Junior underwriter")
	manager.types("sGet loss runs<enter>").sees("is sent back").seesNo("Ridge Haulage")
	junior.pause().sees("Sent back").types("<enter>").sees("Sent back: Get loss runs").
		types("<esc>f<enter><enter>").sees("Waiting for approval")

	manager.pause().types("<enter>").sees("Also open: Junior underwriter").types("<esc>ayClean record<enter>").sees("is approved")
	junior.pause().sees("saved by Manager").types(finalizes).sees("Quoted").types("<esc>by").sees("is bound")
}

func TestAChangeBeyondAuthorityIsReferredAndEnteredOnApproval(t *testing.T) {
	junior, manager := aTeam(t)
	junior.types("<enter>" + finalizes + "<esc>by<enter>m9/1/27<enter>").goesTo("power units").types("9<ctrl+s>")
	junior.sees("This needs an approval", "insures $540,000").types("y").sees("waits for approval", "charged $5,040")
	manager.pause().types("<right>a").sees("asks for a", "$716").types("y<enter>").sees("is approved")
	junior.pause().sees("charged $5,756", "by Junior underwriter, approved by Manager").seesNo("waits for approval")
}

func TestOnlyAnAdministratorSavesTheSettings(t *testing.T) {
	junior, manager := aTeam(t)
	junior.types(",Made-up Mutual<ctrl+s>").sees("may not change the settings")
	manager.types(",Made-up Mutual<ctrl+s>").sees("settings are saved")
}
