package tui

import (
	"testing"
)

// boundOn imports a policy for calendar 2027 that has one coverage, and opens it.
func boundOn(t *testing.T, coverage string) *user {
	u := newUser(t)
	importer, err := u.app.Desk.Import(u.app.Who)
	if err == nil {
		_, err = importer.Policy(parse(t,
			`{"quote": {"insured": "Made-up Builders", "effective": "2027-01-01", "coverages": [{`+coverage+`}]}}`))
	}
	if err != nil {
		t.Fatal(err)
	}
	u.app.Top().Shown()
	return u.types("<down><enter>")
}

const (
	building  = `"class": "builders-risk", "construction": "frame", "protection_class": 1, "rate": 0.2, "limit": 2000000`
	thirtyDay = `"class": "installation", "scheduled_location": true, "rate": 0.15, "job_days": 30, "limit": 2000000, "receipts": 2000000`
)

func TestATermIsExtendedWithAnApproval(t *testing.T) {
	u := boundOn(t, building).types("+3/1/28").sees("It needs an approval", "425 ÷ 365", "$656")
	u.types("<enter>").sees("longer than the one year", "premium $656", "Approved by")
	u.types("<enter>").sees("is needed").
		types("Home office<enter>").sees("is extended", "Jan 1, 2027 to Mar 1, 2028", "approved by Home office").seesNo("by ,")
	u.hasCharged(2, 4656).types("uy").sees("Jan 1, 2027 to Jan 1, 2028").hasCharged(3, 4000)
}

func TestALaterExpirationInAChangeOffersAnExtension(t *testing.T) {
	u := boundOn(t, building).types("m7/1/27<enter>").goesTo("expiration").types("3/1/28<ctrl+s>").sees("extend the policy")
	u.types("y").sees("New expiration", "$656")
}

func TestAnExtensionOffersToCorrectAJobsDays(t *testing.T) {
	u := boundOn(t, thirtyDay+`, "starts": "2027-12-01"`).types("+2/14/28<enter>Home office<enter>").sees("Correct the job's days?")
	u.types("y").sees("From Dec 1, 2027: additional premium $300").types("<ctrl+s><enter>").hasCharged(3, 3300)
}

func TestAChangeToARunningJobIsOfferedItsFirstDay(t *testing.T) {
	u := boundOn(t, thirtyDay+`, "starts": "2027-03-01"`).types("m3/20/27<enter>").goesTo("average job").types("75<ctrl+s>")
	u.sees("cannot reach into the past").types("y").sees("From Mar 1, 2027: additional premium $300")
}

func TestAnExtensionTakesANumberOfDays(t *testing.T) {
	u := boundOn(t, building).types("+").sees("up to Jan 1, 2029").types("60 days").sees("Jan 1, 2028 → Mar 1, 2028", "$656")
	u.types("<esc>+400<enter>").sees("no later than Jan 1, 2029")
}

func TestAnExtensionThatIsRefusedAtTheLastSaysWhy(t *testing.T) {
	u := boundOn(t, building).types("+60<enter>Home office")
	sitDown(t, u.folder).types("<enter>+10<enter>Branch<enter>").sees("is extended")
	u.types("<enter>").sees("so nothing was entered", "Approved by Home office")
}

func TestAPolicyThatCannotBeExtendedSaysWhy(t *testing.T) {
	u := boundOn(t, building).types("+1/1/29<enter>Home office<enter>").types("<up>").seesNo("+ extend")
	u.types("+").sees("already runs to Jan 1, 2029")
}
