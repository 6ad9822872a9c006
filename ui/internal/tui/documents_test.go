package tui

import (
	"os"
	"strings"
	"testing"
)

func TestAfterEachEntryItsDocumentIsOneKeyAway(t *testing.T) {
	u := bound(t).sees("e: its binder").types("e").sees("BINDER OF INSURANCE", "Policy IM-000001").types("<esc><enter>")
	u.types("x1<ctrl+u>10/1/27<enter>The insured<enter>Sold up<enter>y").sees("e: its notice")
	u.types("e").sees("NOTICE OF CANCELLATION").reads("Asked for by The insured", "Reason Sold up").types("<esc>")
	u.types("uy").sees("is reinstated", "e: its notice").types("e").sees("NOTICE OF REINSTATEMENT").types("<esc>")
	u.types("<up>e").sees("NOTICE OF CANCELLATION", "VOID").types("<tab><tab>").sees("CREDIT INVOICE", "IM-000001-2")

	reporting(t, "2027-01-01").types("v<enter>5m<enter>").sees("e: its endorsement").
		types("e").sees("ENDORSEMENT 1").reads("$5,000,000 reported")
}

func TestAPolicysOtherDocumentsByKeys(t *testing.T) {
	t.Chdir(t.TempDir())
	u := withQuotes(t, strings.Replace(haulage, `"effective"`,
		`"interests": [{"name": "First Bank"}, {"name": "Second Bank"}], "effective"`, 1))
	u.types("<enter>"+finalizes+"<esc>bye").types("osecond<enter>").sees("EVIDENCE OF INSURANCE", "Issued to Second Bank")
	u.types("d1/1/30<enter>").sees("outside the term").types("<ctrl+u>6/1/27<enter>").sees("As of Jun 1, 2027").types("p<enter>")
	u.types("oworks<enter>x<enter>")
	for name, start := range map[string]string{
		"IM-000001-evidence-Second-Bank-2027-06-01.pdf": "%PDF", "Q-000001-rev2-worksheet.xlsx": "PK",
	} {
		if file, err := os.ReadFile(name); err != nil || !strings.HasPrefix(string(file), start) {
			t.Errorf("%s starts %.10q: %v", name, file, err)
		}
	}
}
