package claims

import (
	"slices"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// A LossRun is the claims of a policy and of those that it renews.
type LossRun struct {
	// Terms has the earliest first, and at least one.
	Terms []Term
	// Listed is the day as of which the last listing spoke for all these policies, those that it did not name too. It may be empty.
	Listed text.Date
}

// Valued is the day of the last valuation. It is empty if there has been none since the first term began.
func (r LossRun) Valued() text.Date {
	valued := r.Listed
	for _, term := range r.Terms {
		for _, claim := range term.Standing() {
			valued = max(valued, claim.Valued)
		}
	}
	if valued < r.Terms[0].From {
		return ""
	}
	return valued
}

// Renewing gives a renewal the claims after the losses that it has, and brings its loss_run up to the last valuation.
// A claim that an earlier renewal took among the losses gives way to its latest valuation.
func (r LossRun) Renewing(q *quote.Value) *quote.Value {
	had := q.Field(quote.LossesKey)
	losses := slices.Clone(had.Items())
	for _, term := range r.Terms {
		numbers := map[string]bool{}
		for _, claim := range term.Claims {
			numbers[key(claim.Claim)] = true
		}
		losses = slices.DeleteFunc(losses, func(loss *quote.Value) bool {
			number := loss.Field("claim").String()
			return number != "" && numbers[key(number)] && term.covers(loss.Field("date").Date())
		})
		for _, claim := range term.Standing() {
			losses = append(losses, claim.Value())
		}
	}
	valued := r.Valued()
	if had == nil && valued == "" && len(losses) == 0 {
		return q // To know of no losses is not to know that there were none.
	}
	q = q.With(quote.LossesKey, quote.List(losses...))
	if last := r.Terms[len(r.Terms)-1]; last.Cancelled {
		valued = min(valued, last.To) // The desk knows nothing of the days that it did not cover.
	}
	if valued > q.At("loss_run.valued").Date() {
		q = q.With("loss_run.valued", quote.Text(string(valued)))
	}
	if had == nil && q.At("loss_run.from") == nil {
		q = q.With("loss_run.from", quote.Text(string(r.Terms[0].From)))
	}
	return q
}
