package tui

import (
	"strings"
	"testing"
)

const paving = `{"insured": "Ridge Paving", "effective": "2027-03-01", "coverages": [{"class": "aais-contractors-equipment",
	"description": "Owned fleet", "items": [{"description": "Crawler dozer", "category": "other", "value": 400000, "serial": "D-1"}],
	"loads": {"other": 0.9}, "deductible": 2500, "valuation": "replacement-cost", "coinsurance_percent": 80,
	"sublimits": [{"description": "Theft", "limit": 50000}],
	"leased_from_others": {"amount": 90000}, "rental_reimbursement": {"limit": 10000}}]}`

func TestAnOptionUnderAnotherClassHasTheSameCover(t *testing.T) {
	u := withQuotes(t, paving).types("<enter><ctrl+p>ccontractors company<enter>").sees("All the cover has carried over")
	option := u.editor().Form.Quote().At("options[0].coverages[0]")
	for path, want := range map[string]string{
		"description": "Owned fleet", "deductible": "2500", "valuation": "replacement-cost", "coinsurance_percent": "80",
		"sublimits[0].limit": "50000", "leased_from_others.amount": "90000", "rental_reimbursement.limit": "10000",
		"items[0].serial": "D-1", "items[0].category": "heavy", "loads.other": "",
	} {
		if got := option.At(path).String(); got != want {
			t.Errorf("%s is %q, and should be %q", path, got, want)
		}
	}
	u.types("<ctrl+p>").sees("(AAIS) (company)").seesNo("differs", "no premium").types("e").seesNo("different cover")
}

func TestTheOtherEquipmentClassIsOfferedFirstAndTurningBackAddsNoOption(t *testing.T) {
	u := withQuotes(t, paving).types("<enter><ctrl+p>c").seesNo("Contractors' equipment (AAIS)")
	u.types("<esc>").sees("Option 1").seesNo("Option 2")
	u.types("c<enter>").sees("Contractors' equipment (company) · Option 2 of 2")
}

func TestTheLetterShowsTwoClassesOfOneCoverAsAlike(t *testing.T) {
	u := withQuotes(t, strings.Replace(paving, "10000", "5000", 1)).types("<enter><ctrl+p>c<enter><ctrl+p>e")
	u.reads("Rental reimbursement Included $").types("c")
	if got := strings.Count(u.copied, "Schedule of equipment"); got != 1 {
		t.Errorf("the schedule is named %d times:\n%s", got, u.copied)
	}
}

func TestWhatAnotherClassLeavesBehindIsNamedAndMarked(t *testing.T) {
	withIncome := strings.NewReplacer(`"serial": "D-1"`, `"income": true`, `"deductible"`, `"income": {"limit": 20000}, "deductible"`)
	u := withQuotes(t, withIncome.Replace(paving)).types("<enter><ctrl+p>ccontractors company<enter>")
	u.sees("Left behind", "Income coverage")
	u.goesTo("valuation").types("1<ctrl+p>").sees("Cover ≠ differs", "Option 2 differs in cover from Option 1: no income coverage;")
	u.types("e").reads("for different cover", "valuation Actual cash value, not Replacement cost.")
}

func TestAnotherDeductibleIsNotMarkedAsOtherCover(t *testing.T) {
	withQuotes(t, haulage).types("<enter><ctrl+l><enter>").sees("Option 2").seesNo("differs")
}

func TestThePaneSaysWhichExtraALimitBelongsTo(t *testing.T) {
	u := withQuotes(t, strings.Replace(paving, `"amount": 90000`, `"amount": 90000, "limit": 75000`, 1)).resize(120, 35).pause()
	_, extra := u.find("Leased from others")
	if _, limit := u.find("$75,000"); limit != extra+2 {
		t.Errorf("the limit is not under its extra:\n%s", u.screen())
	}
	u.resize(120, 20).sees("… and more")
}
