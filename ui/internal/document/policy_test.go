package document_test

import (
	"fmt"
	"strings"
	"testing"

	"loadline/rating/compare"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/ui/internal/document"
)

func textOf(t testing.TB, p document.Source, r document.Request) string {
	t.Helper()
	return compose(t, p, r).Text()
}

func TestGoldenDocumentsOfAPolicy(t *testing.T) {
	serviced, reporting := servicedPolicy(t, withTerms(t)), reportingPolicy(t)
	serviced.Final = true
	renewal := policyOf(t, withTerms(t).With("package", quote.True()).With("terrorism", quote.Text("rejected")))
	renewal.Policy.Renews = "IM-000002"
	extended := policyOf(t, withTerms(t), policy.Entry{Kind: policy.EntryExtend, To: "2028-05-01"})
	for name, each := range map[string]struct {
		document.Source
		document.Request
	}{
		"terms.letter":          {serviced, document.Request{Kind: document.Letter}},
		"terms.worksheet":       {serviced, document.Request{Kind: document.Worksheet}},
		"binder":                {serviced, document.Request{Kind: document.Binder}},
		"declarations":          {serviced, document.Request{Kind: document.Declarations, On: "2027-08-01"}},
		"renewal.declarations":  {renewal, document.Request{Kind: document.Declarations}},
		"change.endorsement":    {serviced, document.Request{Kind: document.Endorsement, Entry: 2}},
		"voided.endorsement":    {serviced, document.Request{Kind: document.Endorsement, Entry: 3}},
		"void.endorsement":      {serviced, document.Request{Kind: document.Endorsement, Entry: 4}},
		"report.endorsement":    {reporting, document.Request{Kind: document.Endorsement, Entry: 2}},
		"extension.endorsement": {extended, document.Request{Kind: document.Endorsement}},
		"cancellation":          {reporting, document.Request{Kind: document.Cancellation}},
		"reinstatement":         {serviced, document.Request{Kind: document.Cancellation}},
		"invoice":               {serviced, document.Request{Kind: document.Invoice, Entry: 1}},
		"credit.invoice":        {reporting, document.Request{Kind: document.Invoice}},
		"one-item.evidence":     {serviced, document.Request{Kind: document.Evidence, Interest: "eldermoor"}},
		"all-property.evidence": {serviced, document.Request{Kind: document.Evidence, Interest: "Thistlebank Credit Union"}},
		"ledger":                {serviced, document.Request{Kind: document.Ledger}},
	} {
		t.Run(name, func(t *testing.T) {
			d := compose(t, each.Source, each.Request)
			wantGolden(t, name, d.Text())
			wantWordsInPDF(t, d)
		})
	}
}

// private are the words of underwriting, in lower case.
var private = []string{"secret ", "7.3%", "11.9%", "1.873", "irpm", "multiplier", "loss cost", "modification",
	"refer", "approv", "suggest", "range", "better", "worse", "average", "risk points", "experience", "credibility", "incurred", "valued as of"}

func wantNothingPrivate(t *testing.T, p document.Source) {
	t.Helper()
	for _, r := range p.Available() {
		if r.Kind != document.Worksheet && r.Kind != document.LossRun { // A loss run is asked for its losses, and has a golden file.
			text := textOf(t, p, r)
			wantMailable(t, text)
			wantNone(t, strings.ToLower(text), private...)
		}
	}
}

func TestOnlyTheWorksheetHoldsTheUnderwriting(t *testing.T) {
	p := servicedPolicy(t, withTerms(t))
	// The worksheet must have them, or the search would prove nothing.
	wantAll(t, worksheetOf(t, p), "SECRET note", "SECRET reason", "SECRET theft", "-7.3%", "Experience price", "Credibility")
	wantNothingPrivate(t, p)
	wantNothingPrivate(t, reportingPolicy(t))
}

func TestAPolicyOfEveryClassKeepsTheUnderwritingPrivate(t *testing.T) {
	edition := billingCompany(t)
	added := withTerms(t).At("coverages[0]")
	for _, q := range sample.Quotes(today) {
		t.Run(q.Field("insured").String(), func(t *testing.T) {
			q = compare.Copy(q).With("options", nil).With("interests[0].name", quote.Text("A lender"))
			on := q.Effective(today).AddDays(2)
			changed := laden(q, edition)
			changed = changed.With(quote.Index("coverages", len(q.Field("coverages").Items())),
				added.With("description", quote.Text("Added")))
			p := policyOf(t, q, change(t, on, changed), cancel(t, q.Effective(today).AddDays(5)), void(3), void(2))
			wantNothingPrivate(t, p)
			wantAll(t, textOf(t, p, document.Request{Kind: document.Endorsement, Entry: 2}), "Deductible $2,500", "HV55-20418")
			wantNone(t, strings.ToLower(textOf(t, p, document.Request{Kind: document.Evidence})), "premium", "per $100", "receipts $",
				"expenditures")
		})
	}
}

func TestEvidenceHoldsOnlyTheInterestsOwnItems(t *testing.T) {
	p := servicedPolicy(t, withTerms(t))
	before := textOf(t, p, document.Request{Kind: document.Evidence, Interest: "Eldermoor"})
	wantAll(t, before, "HV55-20418", "Limit for these items $300,000", "Lender's loss payable")
	wantNone(t, before, "DM320-77103", "KR40-50277", "780,000", "Thistlebank")
	wantAll(t, textOf(t, p, document.Request{Kind: document.Evidence, Interest: "Eldermoor", On: "2027-05-03"}),
		"Limit for these items $340,000")

	q := withTerms(t)
	sold := policyOf(t, q, change(t, "2027-03-01", q.With("coverages[0].items[0]", nil)))
	after := textOf(t, sold, document.Request{Kind: document.Evidence, Interest: "Eldermoor", On: "2027-03-01"})
	wantAll(t, after, "not shown as insured: HV55-20418")
	wantNone(t, after, "$")
}

func TestEvidenceFindsAnInterestThatIsStillToBeAdded(t *testing.T) {
	q := withTerms(t).With("interests", nil)
	seller := parsed(t, `{"name": "Korrel Sales", "clause": "contract-of-sale"}`)
	p := policyOf(t, q, change(t, "2027-06-01", q.With("interests[0]", seller)))
	wantAll(t, textOf(t, p, document.Request{Kind: document.Evidence}), "Issued to Korrel Sales", "As of Jun 1, 2027",
		"contract for the sale")
}

func TestDeclarationsFollowTheDay(t *testing.T) {
	p := servicedPolicy(t, withTerms(t))
	first := textOf(t, p, document.Request{Kind: document.Declarations})
	wantAll(t, first, "As of Feb 1, 2027", "KR40-50277", "Deductible $2,500", "Changes from May 3, 2027 on (endorsement 1)",
		"Total $9,496.20")
	p.Today = "2027-05-03"
	second := textOf(t, p, document.Request{Kind: document.Declarations})
	wantAll(t, second, "DM65-11892", "Deductible $5,000", "Total premium $9,181.00")
	wantNone(t, second, "KR40-50277", "Changes from")
	p.Today = "2031-01-01"
	wantAll(t, textOf(t, p, document.Request{Kind: document.Declarations}), "As of Jan 31, 2028")
}

func TestABinderLastsItsDaysWithinTheTerm(t *testing.T) {
	for dates, ends := range map[[2]string]string{
		{"2027-02-01", "2028-02-01"}: "Mar 3, 2027", {"2026-11-01", "2027-11-01"}: "Feb 14, 2027",
		{"2027-02-01", "2027-02-10"}: "Feb 10, 2027",
	} {
		p := policyOf(t, withTerms(t).With("effective", quote.Text(dates[0])).With("expiration", quote.Text(dates[1])))
		wantAll(t, textOf(t, p, document.Request{Kind: document.Binder}), "Binder ends "+ends)
	}
}

func TestAFlatCancellationReturnsTheWholeBill(t *testing.T) {
	p := policyOf(t, withTerms(t), cancel(t, "2027-02-01"))
	wantAll(t, textOf(t, p, document.Request{Kind: document.Cancellation}), "cancelled flat", "Inspection fee -$250.00", "Total -$9,496.20")
	wantAll(t, textOf(t, p, document.Request{Kind: document.Ledger}), "All $0 $0 $0.00 $0.00 $0.00 $0.00")
	for _, kind := range []document.Kind{document.Binder, document.Declarations} {
		wantAll(t, composed(t, p, kind).Text(), "CANCELLED")
	}
}

func TestEachOfThreeHundredItemsIsPrintedOnce(t *testing.T) {
	p := policyOf(t, withItems(t, 300))
	for _, r := range []document.Request{{Kind: document.Binder}, {Kind: document.Declarations},
		{Kind: document.Evidence, Interest: "Thistle"}} {
		pages := pdfPages(t, compose(t, p, r))
		wantAll(t, pages[len(pages)-2], ", continued No. Description", "Policy IM-000007")
		for i, all := 3, strings.Join(pages, ""); i < 300; i++ {
			if n := strings.Count(all, fmt.Sprintf("SN%04d", i)); n != 1 {
				t.Errorf("the %s prints item %d %d times", r.Kind, i+1, n)
			}
		}
	}
}
