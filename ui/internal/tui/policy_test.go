package tui

import (
	"strings"
	"testing"

	"loadline/rating/policy"
	"loadline/store"
)

func (u *user) hasCharged(entries int, want int64) *user {
	u.t.Helper()
	if q := u.quoteOnDesk(1); len(q.Ledger) != entries || store.Charged(q) != want {
		u.t.Fatalf("the ledger is %+v, want %d entries and %d", q.Ledger, entries, want)
	}
	return u
}

func TestASmallAdditionalPremiumIsWaived(t *testing.T) {
	u := bound(t).types("<enter>m2/1/28<enter>").goesTo("rate").
		types("1.21").sees("$3 is waived").types("<ctrl+s>").sees("Waived").types("<enter>")
	if q := u.hasCharged(2, 5040).quoteOnDesk(1); *q.Premium != 5082 {
		t.Errorf("the quote is %+v", q)
	}
}

func TestAMidTermChangeKeepsTheTerm(t *testing.T) {
	u := bound(t).types("<enter>m<enter>8").goesTo("effective").types("9/1/27").sees("A change keeps the term")
	u.types("<ctrl+s>y").sees("Power units: 7 → 8", "5,760 − 5,040").seesNo("Effective:")
}

func TestAChangeIsPricedOnEveryKeyAndKeepsItsDay(t *testing.T) {
	u := bound(t).types("<enter>m9/1/27<enter>").sees("From Sep 1, 2027: nothing has changed").types("8").sees("additional premium $358")
	u.types("<backspace>6").sees("return premium $358").types("<esc>").sees("typed but not entered").
		types("m").sees("From Sep 1, 2027: return premium $358")
	u.types("<ctrl+k>another day<enter>3/1/27<enter>").sees("From Mar 1, 2027: return premium $720").
		types("<ctrl+s><enter>").seesNo("typed but not entered")
	u.hasCharged(2, 4320)
}

func TestALaterChangeInTheWayIsVoidedAndEnteredAgain(t *testing.T) {
	u := bound(t).types("<enter>m12/1/27<enter>9<ctrl+s><enter>").types("m9/1/27").sees("1 later change").types("<enter>8")
	u.sees("would conflict with entry 2").types("<ctrl+s>").sees("A later change is in the way").
		types("y").sees("Voids entry 2").types("<enter>")
	u.hasCharged(4, 5040+358).sees("From Dec 1, 2027: additional premium $179").
		types("<ctrl+s>").sees("Power units: 8 → 9").types("<enter>")
	u.hasCharged(5, 5040+358+179).sees("(void)").types("<right>").sees("Sep 1, 2027 Dec 1, 2027 4", "$5,760")
	u.types("d10/1/27<enter>").sees("as of Oct 1, 2027").types("<tab>").sees("$5,760")
}

func TestACoverageThatLeavesItsBandCanBeRatedAnew(t *testing.T) {
	// For a moment the policy has both coverages, and 14 power units need their receipts.
	withReceipts := strings.Replace(haulage, `"vehicles": 7,`, `"vehicles": 7, "gross_receipts": 200000,`, 1)
	u := withQuotes(t, withReceipts).types("<enter>" + finalizes + "<esc>by").sees("is bound")
	u.types("<enter>m9/1/27<enter><down>120k<ctrl+s>").sees("a renewal would fall in another band")
	u.sees("keep the rates in force: additional premium $2,505")
	u.sees("rate it anew: additional premium $2,296").types("n<enter>").sees("is in the ledger").hasCharged(3, 5040+2296)
}

func TestAChangeIsCarriedOverWhatAnotherTerminalEnters(t *testing.T) {
	u := bound(t).types("<enter>m9/1/27<enter>8<ctrl+s>")
	cancel := store.Transaction{Entry: policy.Entry{Kind: policy.EntryCancel, On: "2027-10-01"}}
	if _, _, err := u.app.Desk.Enter(u.app.Who, 1, store.Any, cancel); err != nil {
		t.Fatal(err)
	}
	u.types("<enter>").sees("The policy has changed meanwhile").hasCharged(2, 2948).
		types("<esc>").sees("additional premium $60").types("<ctrl+s><enter>").hasCharged(3, 3008)
}

func TestANoteOnAPolicyIsNoChange(t *testing.T) {
	u := bound(t).types("<enter>m<enter>").goesTo("notes for the file").
		types("Called the broker<ctrl+s>").sees("has the note saved").hasCharged(1, 5040)
	u.types("m<enter>").goesTo("notes for the file").sees("Called the broker")
}

func TestACancelledPolicyIsReinstated(t *testing.T) {
	u := bound(t).types("<enter>x1<enter><enter><enter>y").sees("Cancelled flat", "earned $0").
		types("m<enter>").sees("void that entry to reinstate")
	u.types("<esc>i").sees("no lapse").types("y").sees("Bound", "charged $5,040").hasCharged(3, 5040)
	u.types("u").sees("itself a void").types("<esc><home>u").sees("cancel the policy flat")
}

// reporting is a bound quote on a quarterly reporting form, with a deposit of $4,000.
func reporting(t *testing.T, effective string) *user {
	t.Helper()
	u := withQuotes(t, `{"insured": "Ridge", "effective": "`+effective+`",
		"factors": {"loss_cost_multiplier": 1, "contractors_equipment": 1}, "coverages": [{"class": "aais-contractors-equipment",
		"items": [{"category": "other", "value": 400000}], "reporting": {"period": "quarterly", "adjustment": "quarterly"}}]}`)
	return u.types("<enter><alt+4>2222222" + finalizes + "<esc>by<enter>").sees("$4,000")
}

func TestReportsComeInAnyOrderAndAreCorrected(t *testing.T) {
	u := reporting(t, "2026-10-01").types("v<down><down><enter>").sees("has not begun").
		types("v<down><enter>5m").sees("has not ended yet", "Additional premium $11,500").types("<enter>")
	u.types("v<down><enter>500k").sees("replaces the $5,000,000", "Return premium $11,250").types("<enter>").hasCharged(3, 4250)
	u.types("u").sees("additional premium $11,250").types("y").hasCharged(4, 15500)
	u.types("m<enter>").goesTo("reporting period").types("1<ctrl+s>").sees("cannot alter a reporting form")
}

func TestAChangeToAReportingFormLeavesItsDeposit(t *testing.T) {
	u := reporting(t, "2027-01-01").types("m7/1/27<enter>=").sees("nothing is due · the deposit stays; reports will show it")
	u.types("<ctrl+s>").sees("another band").types("<enter>").hasCharged(2, 4000).
		types("d8/1/27<enter><tab><end>").sees("Deposit in force as bound = $4,000")
}

func TestAnOverdueReportIsOfferedAnEstimate(t *testing.T) {
	u := reporting(t, "2026-07-01").sees("2 reports are overdue").
		types("v<enter>500k<enter>").sees("The report for Oct 1 to Jan 1, 2027 is overdue")
	u.types("<esc>").sees("Report overdue since Jan 1, 2027").
		types("<enter><left><enter>").sees("as an estimate", "500,000", "Additional premium $250")
	u.types("<enter>").seesNo("overdue").hasCharged(3, 4500)
}
