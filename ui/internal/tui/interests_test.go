package tui

import (
	"strings"
	"testing"
)

const financed = `{"insured": "Ridge Rigging", "effective": "2027-01-01", "loss_payees": "Old Bank",
	"interests": [{"name": "Crane Finance", "serials": ["C-1"]}],
	"coverages": [{"class": "contractors-equipment", "items": [
		{"description": "Loader", "serial": "C-1", "category": "heavy", "value": 100000},
		{"description": "Dozer", "serial": "D-2", "category": "heavy", "value": 90000},
		{"description": "Roller", "category": "heavy", "value": 40000}]}]}`

func TestAnInterestsItemsAreTickedOnTheSchedule(t *testing.T) {
	u := withQuotes(t, financed).types("<enter>").goesTo("Interests").seesNo("Loss payees").sees("Also named as loss payees: Old Bank")
	u.types("<ctrl+x>").seesNo("Also named").types("<up><enter><down><down><down><space>")
	u.sees("[ ] Loader", "serial D-2, $90,000").types("<down><down><space>").sees("Roller has no serial number")
	u.types("<esc><up><space>").sees("[x] Dozer").types("load<enter>").sees("[x] Loader").types("<space><esc>")
	q := u.editor().Form.Quote()
	if got := string(q.At("interests[1]").JSON()); got != `{"name":"Old Bank","serials":["D-2"]}` || q.Field("loss_payees") != nil {
		t.Errorf("the interest is %s", got)
	}
}

func TestTickingAnItemWithNoSerialNumberAsksForOne(t *testing.T) {
	u := withQuotes(t, financed).types("<enter>").goesTo("Interests").types("<up><enter><down><down><down><space>roll<enter>")
	u.sees("Roller has no serial number").types("<enter>").sees("Type one serial number")
	u.types("d-2<enter>").sees("Dozer already has the serial number D-2").types("<ctrl+u>Unit 9<enter>").sees("C-1, Unit 9")
	if got := u.editor().Form.Quote().At("coverages[0].items[2]").Serial(); got != "Unit 9" {
		t.Errorf("the roller's serial number is %q", got)
	}
	u.types("<ctrl+z>").seesNo("Unit 9")
}

func TestASerialThatNoItemHasCanBeUnticked(t *testing.T) {
	u := withQuotes(t, strings.Replace(financed, `["C-1"]`, `["X-9"]`, 1)).types("<enter>").goesTo("Interests")
	u.types("<up><enter><down><down><down><space><down><down><down>").sees("[x] Not on the schedule serial X-9")
	u.types("<space>").sees("the interest is in all the property")
}

func financedPolicy(t *testing.T) *user {
	answers := `"features": {"contractor": "better", "condition": "better", "terrain": "better", "operators": "better",
		"theft": "better", "deductible": "better"}, "items"`
	u := withQuotes(t, strings.Replace(financed, `"items"`, answers, 1))
	desk := serviceIn(u.folder)
	if _, _, err := desk.Finalize(u.app.Who, 1); err != nil {
		t.Fatal(err)
	}
	return u.types("b").sees("No policy form is set for").types("y").sees("is bound")
}

func TestSellingALendersMachineNamesTheLender(t *testing.T) {
	u := financedPolicy(t).types("/crane finance").sees("Ridge Rigging")
	u.types("<esc><esc><enter>m<enter>").goesTo("Equipment").types("<down>")
	u.types("<delete>").sees("2 Dozer", "3 Roller").types("<ctrl+s>")
	u.sees("This touches Crane Finance and Old Bank", "Crane Finance has an interest. Item 1 (Loader, serial C-1)")
}

func TestBindingARenewalPointsOutALenderWhoseMachineWasSold(t *testing.T) {
	u := financedPolicy(t).types("<enter>m<enter>").goesTo("Equipment").types("<down><delete><ctrl+s><enter>")
	u.types("ry<ctrl+f><enter>y").sees("is final").clicks("Bind")
	u.sees("Bind Q-000002", `No scheduled item has the serial number "C-1"`)
}

func TestTheCompanyGivesNotice(t *testing.T) {
	u := financedPolicy(t).types("<enter>x").sees("the company, with 30 days of notice").types("3").sees("1/25/2027")
	u.types("1/20/27<enter><enter><enter>").sees("sooner than Jan 25, 2027").seesNo("can be reinstated")
	u.types("<up>1/10/27<enter><enter>").sees("A copy of the notice goes to Crane Finance and Old Bank")
	u.types("y").sees("Asked for by the company").types("e")
	u.reads("Notice sent Jan 10, 2027, 10 days before").types("i").reads("Notice to Crane Finance").seesNo("Return premium")
}
