package rating

import (
	"errors"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// Copy returns a quote's inputs for use in a new quote, without its approvals, referrals and reported values.
func Copy(q *quote.Value) *quote.Value {
	q = q.With("approvals", nil).With("referrals", nil)
	for option := range Options(q) {
		for i := range q.At(CoveragesPath(option)).Items() {
			q = q.With(quote.Index(CoveragesPath(option), i)+".reporting.reports", nil)
		}
	}
	return q
}

// Renew returns the quote for the next term: a year from the old expiration,
// with the coverages that were bound, on the company's factors of that day.
func Renew(q *quote.Value, expiration text.Date) (*quote.Value, error) {
	if expiration == "" {
		return nil, errors.New("the quote has no valid term to renew from")
	}
	q = withoutDays(Copy(q)).With("effective", quote.Text(string(expiration)))
	for _, key := range [...]string{"expiration", "factors", "factors_reason", "follow_up", "options"} {
		q = q.With(key, nil)
	}
	return q, nil
}
