package compare

import (
	"strings"
	"testing"

	"loadline/rating"
	. "loadline/rating/internal/ratingtest"
	"loadline/rating/quote"
)

func TestADraftedReasonKeepsWhatWasWritten(t *testing.T) {
	const reason = "coverages[0].rate_reason"
	q := Covering(t, RatedTrucks+`, "rate_reason": "New drivers", "rate_reason_for": 1.1`).
		With("loss_run", Parsed(t, `{"from": "2022-01-01", "valued": "2026-12-01"}`))
	aimed := func(q *quote.Value) *quote.Value {
		aim, err := TargetExperience(q, Asking(rating.Form))
		if err != nil || aim.Premium != Priced(t, aim.Quote).Premium {
			t.Fatalf("got %+v, %v", aim, err)
		}
		return aim.Quote
	}
	clean := aimed(q)
	if got := clean.At(reason).String(); !strings.HasPrefix(got, "New drivers. Loss experience: no losses in 4.9 years against $7,591") {
		t.Errorf("the reason is %q", got)
	}
	if open := Priced(t, clean).Unfinished; HasFinding(open, reason, "") {
		t.Errorf("the reason is still asked for: %+v", open)
	}
	edited := clean.With(reason, quote.Text(clean.At(reason).String()+" Agreed with Ann.")).
		With("losses", quote.List(Parsed(t, `{"date": "2026-01-05", "incurred": 9000}`)))
	got := aimed(edited).At(reason).String()
	isKept := strings.HasPrefix(got, "New drivers. Loss experience: 1 loss") && strings.HasSuffix(got, "Agreed with Ann.")
	if !isKept || strings.Contains(got, "no losses") {
		t.Errorf("the second reason is %q", got)
	}
}

func TestNoExperiencePriceIsNoTarget(t *testing.T) {
	_, err := TargetExperience(Covering(t, RatedTrucks), Asking(rating.Form))
	WantError(t, err, "no experience price")
}
