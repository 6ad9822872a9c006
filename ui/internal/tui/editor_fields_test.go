package tui

import (
	"slices"
	"strings"
	"testing"
)

func TestEnterStopsAtProducerAddressAndSerial(t *testing.T) {
	u := newUser(t).types("nunrestricted<enter>Ridge<enter><enter>Acme Brokers<enter>1 Main St<enter>Lift<enter>100k<enter>L-77<enter>")
	u.sees("Lift $100,000 L-77").types("<alt+1>").sees("Producer Acme Brokers", "Address 1 Main St")
}

func TestNotesTakeSeveralLines(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>").goesTo("notes").types("Met the owner<enter>Yard is fenced").sees("Met the owner")
	u.types("<up> twice<down><end><enter><enter>")
	u.seesNo("› Notes").goesTo("notes").bunches(".<enter>Dogs too").pastes("\r\nAnd \x1b[2Jlights")
	want := "Met the owner twice\nYard is fenced.\nDogs too\nAnd [2Jlights"
	if got := u.leaves().types("<enter>").sees("Dogs too").editor().Form.Quote().Field("notes").String(); got != want {
		t.Errorf("the notes are %q", got)
	}
}

func TestLongNotesScrollWithTheCaret(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>").goesTo("notes").
		pastes("one\ntwo\nthree\nfour\nfive\nsix\nseven\neight").sees("eight").seesNo("two")
	u.types("<up><up><up><up><up><up><up>").sees("two").seesNo("eight").types("<up>").seesNo("› Notes")
}

func TestConditionsAreOneToALine(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>").goesTo("conditions").types("Signed application<enter>Photos of the yard")
	u.types("<ctrl+e>").reads("1. Signed application 2. Photos of the yard")
}

func TestNamesCompleteAndALikeInsuredIsPointedOut(t *testing.T) {
	u := withQuotes(t, `{"insured": "J & R Construction", "producer": "Acme Brokers", "effective": "2027-03-01",
		"coverages": [{"class": "transit"}]}`)
	u.types("ncargo<enter>J&R").sees("→ J & R Construction").seesNo("already")
	u.types(" Construction LLC<enter>").sees("Insured J&R Construction LLC",
		"J & R Construction is already on the desk: Q-000001, Draft, effective Mar 1, 2027, from Acme Brokers")
	u.types("<enter>ac").sees("→ Acme Brokers").types("<right><enter>").sees("Producer Acme Brokers", "› Address")
	u.types("<ctrl+f><end><pgdown>").types(strings.Repeat("<down>", 30)).sees("is already on the desk")
	u.types("<esc><down><enter>").sees("Q-000001").seesNo("already")
}

func TestALargeDeskIsSearchedWhenTheTypingPauses(t *testing.T) {
	u := withQuotes(t, haulage)
	listing := u.app.Home.Listing()
	listing.Rows = slices.Repeat(listing.Rows, 2000)
	u.types("ncargo<enter>Ridge H").seesNo("Ridge Haulage").pause().pause().sees("→ Ridge Haulage")
}

func TestTheStepBarFitsEightyColumns(t *testing.T) {
	u := demo(t)
	for range u.app.Home.Listing().Rows {
		u.types("<enter>")
		if u.shows("Review") || u.shows("Insured ✓") || u.shows("Insured✓") {
			for range 16 {
				if bar := u.app.Frame[1].String(); !strings.HasPrefix(bar, " Insu") || !strings.HasSuffix(bar, "Review") {
					t.Fatalf("the bar is cut:\n%s", u.screen())
				}
				u.types("<tab><pgdown>")
			}
		}
		u.types("<esc><down>")
	}
}

func TestOnlyTheChosenDeductiblesAreOffered(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter><ctrl+l><down><enter>").sees("Deductible $500 $2,500").seesNo("Option 3")
	u.types("l").sees("room for 2 more options").seesNo("[ ] $2,500").types("<esc>aal").sees("no room for another deductible")
}
