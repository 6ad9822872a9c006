package tui

import (
	"strings"
	"testing"

	"loadline/store"
	"loadline/ui/internal/tui/shell"
)

func haulageOf(insured string, pairs ...string) string {
	return strings.NewReplacer(append(pairs, "Ridge Haulage", insured)...).Replace(haulage)
}

// lists checks the order of the rows.
func (u *user) lists(insureds ...string) *user {
	u.t.Helper()
	rows := strings.Split(u.screen(), "\n")
	for !strings.Contains(rows[0], "Number") {
		rows = rows[1:]
	}
	for i, insured := range append(insureds, "") {
		if row := rows[i+1]; !strings.Contains(row, insured) || insured == "" && strings.TrimSpace(row) != "" {
			u.t.Fatalf("row %d is not %q:\n%s", i+1, insured, u.screen())
		}
	}
	return u
}

func threeHauliers(t *testing.T) *user {
	return withQuotes(t, haulageOf("Évora", `"vehicles": 7`, `"vehicles": 9`),
		`{"insured": "birch", "producer": "Harbor Brokers"}`, haulageOf("Zenith"))
}

func TestTheListSortsEitherWayAndTotalsWhatIsFound(t *testing.T) {
	u := threeHauliers(t).lists("Zenith", "birch", "Évora").sees("3 quotes · total $11,520").seesNo("Producer")
	u.types("oins<enter>").sees("Insured▲").lists("birch", "Évora", "Zenith")
	u.clicks("Insured▲").sees("Insured▼").lists("Zenith", "Évora", "birch")
	u.clicks("Premium").lists("Évora", "Zenith", "birch").clicks("Premium").lists("Zenith", "Évora", "birch")
	u.types("oprod<enter>").sees("Producer▲").lists("birch", "Évora", "Zenith")
	u.types("/cargo<esc>").sees("2 quotes").types("/ zen").sees("1 quote · total $5,040")
	u.types("<esc><esc>o<enter>").lists("Zenith", "birch", "Évora")
	u.resize(119, 35).sees("Class Producer Effective Expires Premium Status", "Harbor Brokers", "3/1/27 3/1/28")
}

func TestASortedListFollowsAnotherTerminal(t *testing.T) {
	u := threeHauliers(t).types("oins<enter><down>")
	imports(t, u.folder, haulageOf("Alder"), haulageOf("Maple"))
	u.pause().lists("Alder", "birch", "Évora", "Maple", "Zenith").sees("› Q-000001")
}

func TestSearchFindsAPolicyAndASerialNumber(t *testing.T) {
	u := bound(t)
	imports(t, u.folder, `{"insured": "Digger", "coverages": [{"class": "aais-contractors-equipment",
		"items": [{"category": "other", "value": 90000, "serial": "CAT0320DKPCM01234"}]}]}`)
	u.pause().types("<esc>/im-1").lists("Ridge").sees("IM-000001 Ridge").types("<ctrl+u>m01234").lists("Digger")
	u.types("<esc><esc>").resize(200, 35).sees("Q-000001 IM-000001 Ridge")
}

func TestTodaySaysWhyTheMostOverdueFirst(t *testing.T) {
	u := reporting(t, "2026-07-01").types("<esc>")
	followUp := func(day string) []string { return []string{`"effective"`, `"follow_up": "` + day + `", "effective"`} }
	imports(t, u.folder, haulageOf("Chased", followUp("2027-01-15")...),
		haulageOf("Later", followUp("2027-01-16")...), haulageOf("Soon", "2027-03-01", "2027-01-20"))
	u.pause().types("<home><enter>"+finalizes+"<esc>").sees("Today 3").types("<right>").lists("Ridge", "Chased", "Soon")
	u.sees("Report overdue since 10/1", "Follow up 1/15", "Offer lapses after 1/20")
	u.types("oeff<enter>").resize(shell.LeastWidth, shell.LeastHeight).sees("Effective▲", "Follow up")
}

func TestAListOfSomeQuotesOpensOverTheDesk(t *testing.T) {
	u := threeHauliers(t)
	u.send(shell.Call(func() { u.app.Open.List("Priced", func(q *store.Summary) bool { return q.Premium != nil }) }))
	u.sees("Priced", "2 quotes").seesNo("Drafts").lists("Zenith", "Évora").types("<down><enter>").sees("Q-000001")
	u.types("<esc>").sees("Priced", "› Q-000001").types("<esc>").sees("3 quotes")
}

func TestADraftWithAReferralHasOneStatus(t *testing.T) {
	u := newUser(t).types("ncontractors company<enter>Ridge Rigging<enter>1/1/27<enter><enter><enter><enter>").
		types("Crawler crane<enter>100k<enter><enter>")
	u.sees("· Referred").pause().types("<esc><esc>").sees("Referred*").
		types("/referred").sees("1 quote").types("<ctrl+u>draft").sees("0 quotes")
}
