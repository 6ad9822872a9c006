package document_test

import (
	"slices"
	"strings"
	"testing"

	"loadline/rating/approvals"
	"loadline/rating/quote"
	"loadline/store/sample"
	"loadline/ui/internal/document"
)

func TestGoldenQuestions(t *testing.T) {
	q := withTerms(t).With("coverages[0].items[1].serial", nil).With("interests[1].address", nil).With("losses", nil)
	made := composed(t, sourceOf(q, company(t)), document.Questions)
	wantGolden(t, "questions", made.Text())
	wantAll(t, made.Cover, "1. What is the mailing address of Thistlebank Credit Union?", "item 2 (Hydraulic excavator)")
	wantNone(t, made.Text()+made.Cover, "SECRET", "$")
}

func TestOnlyNewBusinessIsAskedForALossRun(t *testing.T) {
	stale := withTerms(t).With("loss_run.from", quote.Text("2022-01-01")).With("loss_run.valued", quote.Text("2026-09-01"))
	source := sourceOf(stale, company(t))
	wantAll(t, composed(t, source, document.Questions).Text(), "valued as of Sep 1, 2026. Please send a currently valued one.")
	source.Renews = "IM-000007"
	wantNone(t, composed(t, source, document.Questions).Text(), "loss run")
}

func referred(t *testing.T) *quote.Value {
	return approvals.Refer(withTerms(t), "May we write a crane that works over water?", "underwriter")
}

func TestGoldenReferral(t *testing.T) {
	q := referred(t).With("target_premium", quote.Number("9000"))
	made := composed(t, sourceOf(q, company(t)), document.Referral)
	wantGolden(t, "referral", made.Text())
	wantAll(t, made.Cover, "Please approve these points: 1.")
}

func TestEveryClassAsksItsQuestionsInTheBrokersWords(t *testing.T) {
	edition := company(t)
	for _, q := range sample.Quotes(today) {
		asked := composed(t, sourceOf(q.With("coverages[0].features", nil), edition), document.Questions).Text()
		if strings.Contains(flat(asked), "Which of these is nearest") {
			t.Errorf("a question of %s has no wording for the broker:\n%s", q.Coverages()[0].Class(), asked)
		}
	}
}

func TestAMissingFactIsAskedForInASentence(t *testing.T) {
	q := parsed(t, `{"insured": "Ridge", "coverages": [{"class": "motor-truck-cargo", "method": "per-vehicle"},
		{"class": "builders-risk", "method": "project"}, {"class": "contractors-equipment", "leased_from_others": {"limit": 9000}}]}`)
	wantAll(t, composed(t, sourceOf(q, company(t)), document.Questions).Text(), "How many trucks and tractors are there?",
		"What is the limit per vehicle?", "What goods are carried?", "What is the construction? Fire resistive;",
		"What is the address of the job site", "What does the insured spend in a year to lease")
}

func TestQuestionsAndReferralAreListedOnlyWhereThereAreSome(t *testing.T) {
	for _, kind := range []document.Kind{document.Questions, document.Referral} {
		open := referred(t)
		isListed := func(source document.Source) bool {
			return slices.Contains(source.Available(), document.Request{Kind: kind})
		}
		if !isListed(sourceOf(open, company(t))) || isListed(policyOf(t, withTerms(t))) {
			t.Errorf("the %s should be listed for an open quote, and not for a policy", kind)
		}
	}
}
