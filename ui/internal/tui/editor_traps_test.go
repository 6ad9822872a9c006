package tui

import (
	"strings"
	"testing"
)

func TestTheValueFollowsTheDescription(t *testing.T) {
	u := newUser(t).starts("contractors aais").types("CAT 336<enter>250k<enter>").sees("› Category", "Suggested from the description")
	u.types("<enter><enter>").sees("CAT 336 Other equipment $250,000")
}

func TestAnAmountTypedOnAChoiceAnswersNothing(t *testing.T) {
	places := map[string]func() *user{
		"a category":     func() *user { return newUser(t).starts("contractors aais").types("CAT 336<enter>9k<enter>") },
		"a construction": func() *user { return newUser(t).starts("builders").goesTo("construction") },
		"a method":       func() *user { return newUser(t).starts("cargo").goesTo("method") },
		"a question":     func() *user { return newUser(t).starts("cargo").goesTo("area of") },
		"the last three": func() *user { return newUser(t).starts("cargo").types("7<enter>60k").goesTo("owner") },
		"a valuation":    func() *user { return newUser(t).starts("cargo").goesTo("valuation") },
	}
	for name, arrive := range places {
		u := arrive()
		before, place := u.editor().Form.Quote(), u.editor().Form.Place()
		for _, amount := range []string{"250k", "1.2m", "$120,000", "123000", "122500", "1,250", "62k", "2m", "213k", ".9"} {
			u.types(amount).sees(amount + " is not one of the answers").types("<enter>").seesNo("is not one of")
			if form := u.editor().Form; form.Quote() != before || form.Place() != place {
				t.Fatalf("%s changed something on %s:\n%s", amount, name, u.screen())
			}
		}
	}
}

func TestAnAmountFindsNoName(t *testing.T) {
	u := newUser(t).starts("cargo").goesTo("commodity").types("5<enter>").sees("5 is a figure, and Commodity takes a name")
	u.types("<tab>").sees("Commodity needed to finalize")
	u.goesTo("method").pastes("250k").types("<enter><esc>").sees("1 ● Per vehicle")
}

func TestADigitBeforeAnAmountWaitsForEnter(t *testing.T) {
	u := newUser(t).starts("builders").goesTo("construction").types("1").sees("› Construction", "Enter goes on")
	u.types("<enter>1m<enter>").goesTo("construction").sees("1 ● Fire resistive", "$1,000,000")
}

func TestASlipKeepsAPageOfAnswers(t *testing.T) {
	u := newUser(t).starts("cargo").goesTo("area of").types("22227").sees("There is no answer 7", "Risk 4/6").types("2").sees("Risk 5/6")
	u.types("0").sees("Risk 0/6").types("<ctrl+y>").sees("Risk 5/6")
}

func TestAStrayKeyChangesNothingInAQuoteJustOpened(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>b<delete><ctrl+u>").sees("Insured is as it was", "Ridge Haulage ·", "saved ✓")
	u.types("<right> Inc<enter><alt+2><esc><enter>9").sees("Power units is as it was", "Ridge Haulage Inc", "$5,040")
	withQuotes(t, strings.Replace(haulage, `"limit": 60000,`, "", 1)).types("<enter>").
		sees("› Limit per vehicle").types("60k").sees("$5,040")
}

func TestTheKeyForWhatIsNeededGoesWhereTheBarSays(t *testing.T) {
	u := newUser(t).types("ncargo<enter>").sees("Power units is needed", "ctrl+n goes there").types("<ctrl+n>").sees("› Power units")
	u.sees("ctrl+n goes on").types("<ctrl+n>").sees("› Limit per vehicle", "Limit per vehicle is needed")
	u.types("sixty").goesTo("area of").sees(`"sixty" is not a number`).types("<ctrl+n>").sees("› Limit per vehicle sixty")
}

func TestEnterStaysAmongTheTermsAfterARow(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>").goesTo("Fees").types("Policy fee<enter>250<enter>").sees("› + Add fee")
	u.types("<enter>").seesNo("Finalize").goesTo("Interests").types("First Bank")
	for range 6 {
		if !u.shows("› + Add interest") {
			u.types("<enter>").seesNo("Finalize")
		}
	}
	u.sees("› + Add interest")
}

func TestABuildersRiskAsksForItsExpirationAndItsSite(t *testing.T) {
	u := newUser(t).types("nbuilders<enter>Ridge<enter>3/1/27<enter>").sees("› Expiration")
	u.types("12/1/27<enter><enter><enter><enter>3<enter>frame<enter>1m<enter>11111<ctrl+f>").sees("The site needs an address")
	u.types("<enter>").sees("› Site").types("1 Main St<ctrl+f>").sees("Nothing is open")
}

func TestTheDesksOwnClassesComeFirst(t *testing.T) {
	newUser(t).types("n").sees("Motor truck cargo").seesNo("Most used")
	withQuotes(t, haulage).types("n").sees("Most used on this desk › Motor truck cargo").types("<enter><alt+2>").sees("Power units")
}

func TestWhoseDescriptionsTheAnswersAreIsSaidOnce(t *testing.T) {
	u := newUser(t).resize(120, 35).starts("cargo").goesTo("radius")
	if n := strings.Count(u.screen(), "The manual names"); n != 1 {
		t.Errorf("it is said %d times:\n%s", n, u.screen())
	}
	newUser(t).starts("contractors aais").goesTo("risk").seesNo("The manual names")
}
