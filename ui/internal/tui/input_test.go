package tui

import (
	"fmt"
	"strings"
	"testing"

	"loadline/ui/internal/tui/input"
	"loadline/ui/internal/tui/shell"
)

func quoted(t *testing.T) *user {
	t.Helper()
	return withQuotes(t, haulage).types("<enter><ctrl+f><enter>y<esc>")
}

func TestAFlickOnlyScrolls(t *testing.T) {
	for _, flick := range []string{
		strings.Repeat("\x1b[<64;20;8M", 24), strings.Repeat("\x1b[<65;20;8M", 240), strings.Repeat("\x1b[1;2A", 43),
	} {
		u := withQuotes(t, haulage).types("<enter><alt+2>").bunches(flick).sees("Power units 7", "Premium $5,040")
		if u.editor().Dirty() {
			t.Errorf("%q changed the quote:\n%s", flick[:10], u.screen())
		}
	}
}

func TestABurstConfirmsNothing(t *testing.T) {
	u := quoted(t).bunches("by").sees("Bind Q-000001", "confirmed nothing").bunches("yes").pastes("y").sees("Bind Q-000001")
	u.types("y").sees("is bound").types("<enter>x1<enter><enter>")
	u.bunches("Sold<enter>Yard shut").sees("Sold Yard shut").seesNo("can be reinstated")
	u.bunches(" too<enter>").sees("Sold Yard shut too", "confirmed nothing")
	u.types("<esc>").bunches("<down>x<enter><enter><enter>y").sees("confirmed nothing").types("<esc><esc>").sees("$5,040 Bound")
}

func TestRowsInABurstGoToThePreview(t *testing.T) {
	for rows, total := range map[string]string{
		"Crane\t125,000\rLift\t9,000\r": "2 items, $134,000",
		"Crane\t125,000\r":              "1 item, $125,000", "Crane,125000\rLift,9000": "2 items, $134,000",
	} {
		newUser(t).starts("contractors aais").bunches(rows).sees("Pasted rows", total)
	}
}

func TestBunchedKeysAreKeys(t *testing.T) {
	u := newUser(t).bunches("ncargo<enter>upleftendhome@?\x00").sees("Insured upleftendhome@?")
	u.bunches("<pgdown>7<enter>60k<enter><enter><enter><enter>32222221.2").sees("Premium $5,040")
	u.bunches("<ctrl+s>first<enter><esc><enter>").sees("Q-000001", "› Insured")
	newUser(t).starts("unrestricted").bunches("Lift<enter>100k<enter>").sees("1 item $100,000")
}

func TestABurstThatRunsThroughFieldsSaysSo(t *testing.T) {
	u := newUser(t).starts("cargo").bunches("12\r500").sees("changed Power units, Limit per vehicle", "ctrl+z")
	u.types("<ctrl+z><ctrl+z>").bunches("12\r").seesNo("all at once")
}

func TestProseStopsAtTheFirstKeyThatMeansNothing(t *testing.T) {
	u := withQuotes(t, haulage).bunches("Sold\rYard shut").sees(`"Sold Yard shut" came all at once`, "1 quote")
	u.pastes("Sold").sees("Nothing here takes a paste")
	u.send(input.Events{input.LongPaste{}}).sees("over 16 MB")
}

func TestKeysThatVSCodeKeepsHaveASecond(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>?<pgdown>").sees("ctrl+f f9").types("<esc>")
	for key, shown := range map[string]string{"<f4>": "Actions", "<f7>": "Against the first", "<f8>": "QUOTATION"} {
		u.types(key).sees(shown).types("<esc>")
	}
	u.app.InVSCode = true
	u.types("<f9>").sees("Nothing is open", "Letter and worksheet f8").
		types("<enter>y").resize(160, 30).sees("f8 has its letter", "f8 export")
}

func TestAColumnPastedIntoOneFieldIsNoFigure(t *testing.T) {
	u := newUser(t).starts("cargo").pastes("7\r500\r").types("<enter>").sees(`"7 500" is not a number`)
	u.pastes(strings.Repeat("7", 10_001)).sees("10,001 characters", "left out", "Power units 7 500")
}

func TestSlowWorkMaySayWhatItIsDoing(t *testing.T) {
	u := newUser(t)
	u.app.HoldKeys()
	u.app.Progress("Preparing to read PDFs")
	u.types("n").pause().sees("| Preparing to read PDFs")
	u.send(shell.Call(u.app.ReleaseKeys)).seesNo("Preparing")
}

func TestSlowWorkShowsASpinnerAndKeepsTheKeys(t *testing.T) {
	u := newUser(t)
	u.app.HoldKeys()
	u.types("n").seesNo("Working").pause().sees("| Working").pause().sees("/ Working")
	u.send(shell.Call(u.app.ReleaseKeys)).seesNo("Working").sees("choose a class")
}

// BenchmarkPaste times a paste from its bytes to its preview.
func BenchmarkPaste(b *testing.B) {
	for _, rows := range []int{4000, 40_000} {
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			u, text := newUser(b).starts("unrestricted"), strings.Repeat("Excavator\t2019\tX-1\t125,000\r", rows)
			for b.Loop() {
				u.pastes(text).sees("Pasted rows").types("<esc>")
			}
		})
	}
}
