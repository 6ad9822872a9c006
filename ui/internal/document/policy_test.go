package document_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"loadline/rating/compare"
	"loadline/rating/policy"
	"loadline/rating/quote"
	"loadline/store"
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
	renewal.Renews = "IM-000002"
	extended := policyOf(t, withTerms(t), policy.Entry{Kind: policy.EntryExtend, To: "2028-05-01"})
	sold := policyOf(t, withTerms(t), change(t, "2027-03-01", withTerms(t).With("coverages[0].items[0]", nil)))
	unpaid := policyOf(t, withTerms(t), cancel(t, "2027-04-01"))
	notice := &unpaid.Policy.Entries[1]
	notice.AskedBy, notice.Reason, notice.NoticeSent = store.ByTheCompany, store.NonPayment, "2027-03-20"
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
		"lender.cancellation":   {unpaid, document.Request{Kind: document.Cancellation, Interest: "eldermoor"}},
		"sold.endorsement":      {sold, document.Request{Kind: document.Endorsement}},
		"sold.evidence":         {sold, document.Request{Kind: document.Evidence, Interest: "eldermoor", On: "2027-03-01"}},
		"extended.evidence":     {extended, document.Request{Kind: document.Evidence, Interest: "eldermoor", On: "2028-03-01"}},
		"renewal.letter":        {renewal, document.Request{Kind: document.Letter}},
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
	"refer", "approv", "suggest", "range", "better", "worse", "average", "risk points",
	"experience", "credibility", "incurred", "valued as of"}

var forCustomers = []document.Kind{
	document.Letter, document.Questions, document.Binder, document.Declarations, document.Endorsement,
	document.Cancellation, document.Invoice, document.Evidence,
}

func wantNothingPrivate(t *testing.T, p document.Source) {
	t.Helper()
	for _, r := range p.Available() {
		if r.Kind != document.Worksheet && r.Kind != document.LossRun { // A loss run is asked for its losses, and has a golden file.
			text := textOf(t, p, r)
			wantMailable(t, text)
			wantNone(t, strings.ToLower(text), private...)
		}
		if slices.Contains(forCustomers, r.Kind) {
			wantNone(t, textOf(t, p, r), "(AAIS)", "(company)", "Method", "Ledger entry")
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
			q = compare.Copy(q).With("options", nil).With("interests", quote.List(parsed(t, `{"name": "A lender"}`)))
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
	wantAll(t, after, "NOT INSURED", "HV55-20418 (Rough-terrain crane) was taken off the schedule from Mar 1, 2027, by endorsement 1")
	wantNone(t, after, "$", "names you for payment", "is paid to the lender")
}

func TestEvidenceTellsOfARemovalThatIsStillToCome(t *testing.T) {
	q := withTerms(t)
	sale := change(t, "2027-03-01", q.With("coverages[0].items[0]", nil))
	evidence := document.Request{Kind: document.Evidence, Interest: "Eldermoor"}
	wantAll(t, textOf(t, policyOf(t, q, sale), evidence), "As of Feb 1, 2027", "Changes already endorsed",
		"From Mar 1, 2027 Item 1 (Rough-terrain crane, serial HV55-20418) is removed")
	wantNone(t, textOf(t, policyOf(t, q, sale, void(2)), evidence), "already endorsed")
}

func TestAnExtensionSubtractsWhatAnEarlierChangeReturns(t *testing.T) {
	q := withTerms(t)
	sold := q.With("coverages[0].items[0]", nil)
	p := policyOf(t, q, change(t, "2027-03-01", sold), change(t, "2027-04-01", sold.With("coverages[0].items[0]", nil)),
		policy.Entry{Kind: policy.EntryExtend, To: "2028-03-01"})
	endorsement := textOf(t, p, document.Request{Kind: document.Endorsement})
	if !regexp.MustCompile(`Due \d+ − \d+ − \d+ = `).MatchString(flat(endorsement)) {
		t.Errorf("the sum is not written as one would say it:\n%s", endorsement)
	}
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

func TestANoPremiumEndorsementShowsNoArithmetic(t *testing.T) {
	q := withTerms(t)
	p := policyOf(t, q, change(t, "2027-03-01", q.With("coverages[0].forms[1]", quote.Text("PH 240 01 27 Waterborne Property"))))
	got := textOf(t, p, document.Request{Kind: document.Endorsement})
	wantAll(t, got, "Premium due None", "Added PH 240 01 27 Waterborne Property (form)")
	wantNone(t, got, "worked out", "$0", "Amount")
}

func TestAnAddedMachinesRateIsOnTheDeclarations(t *testing.T) {
	q := withTerms(t)
	roller := parsed(t, `{"description": "Roller", "category": "other", "value": 90000}`)
	p := policyOf(t, q, change(t, "2027-03-01", q.With("coverages[0].items[3]", roller)))
	wantAll(t, textOf(t, p, document.Request{Kind: document.Declarations, On: "2027-02-01"}), "Other equipment .886475268")
	wantAll(t, textOf(t, p, document.Request{Kind: document.Endorsement}), ".886475268 × 90,000")
}

func TestALossPayeeByNameAloneIsAnInterest(t *testing.T) {
	p := policyOf(t, withTerms(t).With("interests", nil).With("loss_payees", quote.Text("A bank")), cancel(t, "2027-10-01"))
	wantAll(t, textOf(t, p, document.Request{Kind: document.Binder}), "A bank Loss payable As its interest may appear")
	wantAll(t, textOf(t, p, document.Request{Kind: document.Evidence}), "Issued to A bank", "As your interest may appear")
	wantAll(t, textOf(t, p, document.Request{Kind: document.Cancellation, Interest: "bank"}), "Notice to A bank")
}

func TestAnExtensionSaysWhatBecomesOfTerrorismCoverage(t *testing.T) {
	for _, each := range []struct{ effective, answer, want string }{
		{"2026-11-01", "accepted", "and the extension runs past that day"},
		{"2027-02-01", "rejected", "offered and rejected. The extension does not add it"},
	} {
		q := withTerms(t).With("effective", quote.Text(each.effective)).With("terrorism", quote.Text(each.answer))
		p := policyOf(t, q, policy.Entry{Kind: policy.EntryExtend, To: "2028-03-01"}, void(2))
		wantAll(t, textOf(t, p, document.Request{Kind: document.Endorsement, Entry: 2}), each.want)
		wantAll(t, textOf(t, p, document.Request{Kind: document.Endorsement, Entry: 3}), "which extended the policy, is void")
		wantNone(t, textOf(t, p, document.Request{Kind: document.Evidence, Interest: "Eldermoor"}), "Extended by", "Mar 1, 2028")
	}
}

func TestThePageThatTheInsuredSignsHasNoCommission(t *testing.T) {
	pages := pdfPages(t, composed(t, sourceOf(withTerms(t), billingCompany(t)), document.Letter))
	wantAll(t, pages[0], "Commission 15%")
	wantAll(t, pages[len(pages)-1], "Offer of terrorism coverage", "Brambleholt Excavating", "Signature for the insured")
	wantNone(t, pages[len(pages)-1], "Commission", "15%", "Schedule of")
}
