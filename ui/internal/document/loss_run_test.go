package document_test

import (
	"testing"

	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/store/claims"
	"loadline/tables/text"
	"loadline/ui/internal/document"
)

func TestGoldenLossRun(t *testing.T) {
	claim := func(number string, date text.Date, what string, paid, reserve, recovered string) claims.Valuation {
		amount := decimal.RequireFromString
		loss := quote.Loss{Claim: number, Date: date, Description: what, Paid: amount(paid),
			Reserve: amount(reserve), Recovered: amount(recovered)}
		return claims.Valuation{Loss: loss, Valued: "2027-09-30"}.FromParts()
	}
	older := claim("PH-26-0088", "2026-02-03", "Cab glass broken, under the deductible", "0", "0", "0")
	older.Valued = "2026-06-30"
	withdrawn := claim("PH-27-0001", "2027-02-01", "Another policy's", "999", "0", "0")
	withdrawn.Withdrawn = true
	p := policyOf(t, withTerms(t))
	p.Today = "2027-10-05"
	p.Policy.LossRun = func() (claims.LossRun, error) {
		return claims.LossRun{Listed: "2027-09-30", Terms: []claims.Term{
			{Policy: "IM-000001", From: "2025-01-01", To: "2026-01-01"},
			{Policy: "IM-000002", From: "2026-01-01", To: "2027-01-01", Claims: claims.Of([]claims.Valuation{
				older, claim("PH-26-0413", "2026-06-14", "Skid steer stolen from a job site, and found stripped", "38250", "0", "2600.45"),
			})},
			{Policy: p.Policy.Number, From: "2027-01-01", To: "2028-01-01", Claims: claims.Of([]claims.Valuation{
				withdrawn, claim("PH-27-0502", "2027-07-19", "Engine fire, wheel loader", "15000", "146500", "0"),
			})},
		}}, nil
	}
	d := compose(t, p, document.Request{Kind: document.LossRun})
	wantGolden(t, "loss-run", d.Text())
	wantWordsInPDF(t, d)
}

func TestALossRunThatWasNeverValuedDoesNotSayThatThereWereNoLosses(t *testing.T) {
	got := textOf(t, policyOf(t, withTerms(t)), document.Request{Kind: document.LossRun})
	wantAll(t, got, "NOT VALUED", "not valued yet")
	wantNone(t, got, "no losses", "$0")
}
