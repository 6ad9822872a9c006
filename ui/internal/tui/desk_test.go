package tui

import (
	"strings"
	"testing"

	"loadline/store"
	"loadline/store/sample"
)

const finalizes = "<ctrl+f><enter>y"

func demo(t testing.TB) *user {
	t.Helper()
	folder := t.TempDir()
	if err := sample.Fill(serviceIn(folder), sample.SamplesOnly); err != nil {
		t.Fatal(err)
	}
	return sitDown(t, folder)
}

// bound is the haulage quote, in force for a year from 1 March 2027 at $5,040.
func bound(t *testing.T) *user {
	t.Helper()
	return withQuotes(t, haulage).types("<enter>" + finalizes + "<esc>by").sees("is bound")
}

func TestACranesLife(t *testing.T) {
	u := newUser(t).types("ncontractors company<enter>Ridge Rigging<enter>1/1/27<enter><enter><enter><enter>").
		types("Crawler crane<enter>100k<enter><enter><enter><enter>111111")
	u.sees("Referred", "Premium $1,100", "1 referral").types("<ctrl+f><down><enter>").sees("Not finalized: 1 point still open")
	u.types("<enter><enter><enter><enter>").sees("the name of whoever gave the approval is needed")
	u.types("Home office<enter><enter>Within treaty<enter>").sees("Nothing is open", "Approved by Home office on Jan 15, 2027")

	u.types("<alt+2><down><enter><down>200k<ctrl+f>").sees("Referred", "has lapsed")
	u.types("<enter>Home office<enter><enter><enter>").sees("Nothing is open").types(finalizes).sees("Revision 1", "Quoted", "$2,200")
	u.types("<esc>b").sees("bind it at $2,200").types("y<enter>").sees("Bound")

	u.types("m1/1/28<enter>").sees("outside the term", "Jan 1, 2027 to Dec 31, 2027").types("<ctrl+u>7/2/27<enter>")
	u.types("<down><enter><down>300k").sees("additional premium $551").types("<ctrl+s>").sees("cannot be entered", "has lapsed")
	u.types("<enter>Home office<enter><enter><enter><ctrl+s>").sees("$200,000 → $300,000", "183 ÷ 365 .501", "Additional premium $551")
	u.types("Bigger crane<enter>").sees("Bound", "charged $2,751", "Note: Bigger crane")

	u.types("x110/1/27").sees("92 ÷ 365 .252", "Return premium $832")
	u.types("<enter>the insured<enter>Sold up<enter>").sees("can be reinstated").
		types("y").sees("Cancelled", "ended Oct 1, 2027").seesNo("x cancel")
	if q := u.quoteOnDesk(1); len(q.Ledger) != 3 || store.Charged(q) != 2200+551-832 {
		t.Errorf("the ledger is %+v", q.Ledger)
	}
	u.sees("earned $1,919", "Asked for by the insured").types("<esc>").sees("$1,919 Cancelled", "Ended Oct 1, 2027")
}

func TestNoStrayKeyChangesAStatus(t *testing.T) {
	u := withQuotes(t, haulage).types("b").sees("is not final").types("<enter><ctrl+f><enter><enter><enter><esc>")
	if q := u.quoteOnDesk(1); q.Status != store.Draft {
		t.Fatalf("enter alone made it %s", q.Status)
	}
	u.types(finalizes + "<esc>b<enter><esc>bay")
	if q := u.quoteOnDesk(1); q.Status != store.Quoted {
		t.Fatalf("stray keys made it %s", q.Status)
	}
}

func TestEditingAFinalQuoteStartsADraft(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter>"+finalizes).sees("Quoted").
		types("<alt+2>8").sees("Revision 2, with unsaved changes", "Draft")
	u.types("<ctrl+s>").sees("Revision 2 is final").types("<enter><esc>").sees("$5,760 Draft")
}

func TestDeclineArchiveAndBringBack(t *testing.T) {
	u := withQuotes(t, haulage).types("s1Poor losses<enter>").sees("Declined").
		types("s").sees("Poor losses").types("1").sees("$5,040 Draft")
	u.types("s3").sees("is archived").seesNo("Ridge Haulage").types("<left>").sees("Ridge Haulage").types("s3<right>").sees("Ridge Haulage")
}

func TestCopy(t *testing.T) {
	withQuotes(t, haulage).types("cy West<ctrl+s><enter><esc>").sees("Q-000002 Ridge Haulage West", "Q-000001 Ridge Haulage Motor")
}

func TestSearchAndFilters(t *testing.T) {
	u := demo(t).types("/lumiere").sees("1 quote", "Atelier Lumière").types("<esc><esc>/cargo quoted").sees("1 quote", "Frostmarrow")
	u.types("<esc><esc><right><right><right>").sees("Kestrelmoor", "open referral").seesNo("Frostmarrow")
	u.clicks("Renewals due").sees("1 quote", "Inkwater").types("ry").pause().types("<esc>").seesNo("Inkwater")
}

func TestHistoryComparesAnyTwoAndRestores(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter><pgdown>8<ctrl+s><enter>").goesTo("deductible").types("2500<ctrl+s><enter><esc>h")
	u.sees("Deductible $500 $2,500 -$576", "Premium $5,760 $5,184 -$576").seesNo("Power units")
	u.types(" <down><down>").sees("Power units 7 8 +$720", "-$576", "Premium $5,040 $5,184 +$144")
	u.types("ry").sees("Revision 4", "$5,040").types("<ctrl+d>").sees("Restored revision 1")
}

func TestThreeDeductiblesInOneLetter(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter><ctrl+l>").sees("Which deductibles", "$1,000 $4,788 -$252").types("12<enter>")
	u.sees("Premium $5,040 $4,788 $4,536", "-$252 -$504", "Deductible $500 $1,000 $2,500")
	u.types("<esc><pgdown>8<ctrl+p>").sees("Premium $5,760 $5,472 $5,184")
	u.types("<esc>"+finalizes+"<ctrl+e>").reads("$1,000", "$2,500", "$5,760", "$5,472", "$5,184")
	u.types("<esc><esc>b3").sees("$5,184 Bound").types("e").reads("$5,184")
	if strings.Contains(u.copied, "$5,760") {
		t.Errorf("the policy's letter still offers the first option:\n%s", u.copied)
	}
}

func TestAAISAgainstTheCompanysClass(t *testing.T) {
	u := newUser(t).starts("contractors aais").types("Crawler dozer<enter>100k<enter>1<enter><enter><enter>1111111").sees("Premium $500")
	u.types("<ctrl+p>ccontractors company<enter>").sees("Option 2", "Crawler dozer Heavy $100,000")
	u.types("<ctrl+p>").sees("Premium $500 $929", "Class").types("f").sees("Premium $929 $500").types("<right><delete>").seesNo("Option 2")
}

func TestTarget(t *testing.T) {
	u := withQuotes(t, haulage).types("<enter><ctrl+t>").sees("$4,620 to $5,670").types("4830<enter>").sees("1.200 1.150")
	u.types("<esc>").sees("$5,040").seesNo("Revision 1, with unsaved changes")
	u.types("<ctrl+t>1000<enter>").sees("no less than $4,620").types("y").sees("Premium $4,620")
	u.types("<ctrl+t>cheap<enter>").sees(`"cheap" is not a number`)
}
