//go:build unix

package e2e

import (
	"strings"
	"testing"
)

func TestFromFirstKeyToExportedText(t *testing.T) {
	const insured, mostKeys = "Ridge Haulage", 60
	h := newHome(t)
	first := h.open().sees("n new")
	first.types("ncargo<enter>" + insured + "<enter><enter><enter><enter>7<enter>60k<enter><enter><enter><enter>3")
	first.sees("Area of operations", "Premium $5,145")
	first.types("222222").sees("› Rate 1.100", "1.350 1.225")
	first.types("<right>").sees("Premium $5,166").types("1.2").sees("Premium $5,040")
	first.types("<ctrl+s><enter>").sees("Saved Q-000001 revision 1").types("<ctrl+c>").ends(0)

	second := h.open().sees("Q-000001 "+insured, "$5,040")
	second.types("<enter><alt+2>8").sees("Premium $5,760").types("<ctrl+s><enter>").sees("Saved Q-000001 revision 2")
	second.types("<ctrl+e>").sees("INLAND MARINE QUOTATION").types("s<enter>").sees("Wrote")
	second.types("<tab>").sees("RATING WORKSHEET").types("s<enter>").sees("Wrote").types("<ctrl+c>").ends(0)

	holds(t, string(h.read("Q-000001-rev2-letter.txt")), insured, "$5,760")
	holds(t, string(h.read("Q-000001-rev2-worksheet.txt")), "1.200 × 60,000 ÷ 100 × 8 = $5,760")
	holds(t, h.run("export", "1", "--revision", "1", "--as", "worksheet"), "1.200 × 60,000 ÷ 100 × 7 = $5,040")
	if keys := first.keys + second.keys - len(insured); keys > mostKeys {
		t.Errorf("that took %d keys", keys)
	} else {
		t.Logf("%d keys beside the insured's name", keys)
	}
}

// Bubble Tea asks for the background colour and the cursor's place, and waits five seconds for a reply.
func TestATerminalThatAnswersNothingIsAskedNothing(t *testing.T) {
	h := newHome(t)
	for _, terminal := range []*terminal{
		h.open("--version").ends(0).sees("loadline"),
		h.open("list").ends(0).sees("No quote"),
		h.open().sees("n new").types("ncargo<enter>Ridge").sees("Ridge").types("<ctrl+c>").ends(0),
		h.open("demo").sees("Wickerlane").types("q").ends(0),
	} {
		for _, question := range []string{"\x1b]10;?", "\x1b]11;?", "\x1b[6n", "\x1b[c"} {
			if strings.Contains(terminal.raw.String(), question) {
				t.Errorf("%q asked %q", terminal.program.Args[1:], question)
			}
		}
	}
}

func TestColourIsUsedUnlessItIsNotWanted(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	for setting, wanted := range map[string]bool{"NO_COLOR=": true, "NO_COLOR=1": false} {
		program := h.command(loadline)
		program.Env = append(program.Env, setting)
		if raw := h.start(program, 80, 24).sees("Ridge").raw.String(); strings.Contains(raw, "38;5;") != wanted {
			t.Errorf("with %s: %q", setting, raw)
		}
	}
}

func TestTwoTerminalsLoseNeitherRevision(t *testing.T) {
	h := newHome(t).imports(haulage("Ridge"))
	ours, theirs := h.open().sees("Ridge"), h.open().sees("Ridge")
	ours.types("<enter><alt+2>8").sees("Premium $5,760")
	theirs.types("<enter>").sees("Insured").types("<alt+2>9<ctrl+s><enter>").sees("Saved Q-000001 revision 2")
	ours.types("<ctrl+s><enter>").sees("changed elsewhere").types("y").sees("Saved Q-000001 revision 3")
	holds(t, h.run("export", "1", "--revision", "2"), "$6,480")
	holds(t, h.run("export", "1", "--revision", "3"), "$5,760")
}
