package tui

import (
	"strings"
	"testing"
)

// boundFleet is a policy on two machines, with the list's cursor on it.
func boundFleet(t *testing.T) *user {
	t.Helper()
	u := newUser(t).types("nscheduled company<enter>Ridge<enter>1/15/27<enter><enter><enter>")
	u.types("Piano<enter>100k<enter>2<enter>P-1<enter>Harp<enter>50k<enter>2<enter>H-2<enter><enter>111111")
	return u.types("<ctrl+f><enter>y<esc>by").sees("is bound, as policy IM-000001")
}

func TestTerrorismIsAcceptedWithTheOrderToBind(t *testing.T) {
	u := newUser(t).types(",").goesToSetting("Terrorism, percent").types("2<ctrl+s>")
	imports(t, u.folder, haulage)
	u.pause().types("<enter>"+finalizes+"<esc>b").sees("cannot be added later", "t the insured accepts terrorism coverage, at $101")
	u.types("t").sees("Terrorism coverage is accepted", "bind it at $5,040, and $101 for terrorism").seesNo("added later")
	u.types("y<enter>").sees("$5,141").types("<esc>h").sees("Terrorism accepted with")
}

func TestTerrorismCannotBeAcceptedAfterTheProgramEnds(t *testing.T) {
	u := withQuotes(t, strings.Replace(haulage, "2027-03-01", "2028-03-01", 1)).types("<enter>" + finalizes + "<esc>b")
	u.sees("rejects terrorism").seesNo("accepts terrorism").types("ry").sees("is bound")
}

func TestAPolicyGoesByItsOwnNumber(t *testing.T) {
	u := boundFleet(t).types("<enter>")
	titles := map[string]string{"x": "Cancel IM-000001", "+": "Extend IM-000001", "s": "Status of IM-000001", "r": "Renew IM-000001"}
	for key, title := range titles {
		u.types(key).sees(title).types("<esc>")
	}
	u.types("m").sees("Mid-term change to IM-000001").types("<enter>").sees("IM-000001 · Ridge").seesNo("Q-000001")
}

func TestBindingARenewalLandsOnIt(t *testing.T) {
	u := boundFleet(t).types("<enter>ry").sees("Renews IM-000001").types("<ctrl+f><enter>y").sees("is final").clicks("Bind")
	u.types("y").sees("is bound, as policy IM-000002", "› IM-000002").types("<enter>").sees("IM-000002 Ridge")
}

func TestARenewalSaysWhatItBringsBack(t *testing.T) {
	u := boundFleet(t).types("<enter>m7/2/27<enter>").goesTo("Property").types("<tab><up><delete><ctrl+s><enter>").sees("in the ledger")
	u.types("ry").seesNo("taken off").types("<alt+2>").pastes("Description\tSerial\tValue\tHazard\nConcert harp\th-2\t50,000\tLow\n")
	const words = "Concert harp (h-2) was taken off the expiring policy on Jul 2, 2027"
	u.types("<enter>a").sees(words).types("<ctrl+f><enter>").sees("finalize it", words).types("<esc><ctrl+z>").seesNo("taken off")
}

func TestTodayHasOpenReferrals(t *testing.T) {
	u := newUser(t).starts("contractors company").types("<enter>Crawler crane<enter>100k<enter><enter><ctrl+s><enter><esc><esc>")
	u.sees("Today 1").types("<right>").sees("Ridge", "Referral open since")
}

func TestAWideListPreviewsTheChosenQuote(t *testing.T) {
	u := withQuotes(t, paving, haulage).resize(120, 35).sees("Q-000002 · Draft", "Term Mar 1, 2027 to Mar 1, 2028")
	u.pause().sees("Power units 7").types("<down>").seesNo("Power units")
	u.pause().sees("Equipment 1 item, $400,000", "Valuation Replacement cost", "Still open")
	u.resize(80, 24).seesNo("Valuation")
}

func TestAWidePolicyShowsWhatIsInForce(t *testing.T) {
	u := boundFleet(t).types("<enter>").seesNo("In force today").resize(120, 35).sees("In force today", "2 items, $150,000", "Harp $50,000")
	u.types("m<enter>").goesTo("Property").types("<tab><up><delete><ctrl+s><enter>").sees("1 item, $100,000").seesNo("Harp $50,000")
}
