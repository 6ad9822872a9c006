package compare

import (
	"errors"

	"loadline/rating/quote"
	"loadline/tables/text"
)

// Copy returns a quote's inputs for use in a new quote, without its approvals, referrals and reported values.
func Copy(q *quote.Value) *quote.Value {
	q = q.With("approvals", nil).With("referrals", nil)
	for option := range q.OptionCount() {
		for i := range q.CoveragesOf(option) {
			q = q.With(quote.CoveragePath(option, i)+".reporting.reports", nil)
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
	for _, key := range [...]string{"expiration", "factors", "factors_reason", "follow_up", "options", "target_premium"} {
		q = q.With(key, nil)
	}
	return q, nil
}

// withoutDays drops the days of a quote's events, which belong to its term.
func withoutDays(q *quote.Value) *quote.Value {
	var edits []quote.Edit
	for i, coverage := range q.Coverages() {
		path := quote.CoveragePath(0, i)
		edits = append(edits, quote.Edit{Path: path + ".starts"})
		for row := range coverage.Field("exhibitions").Items() {
			edits = append(edits, quote.Edit{Path: quote.Index(path+".exhibitions", row) + ".starts"})
		}
	}
	return q.WithAll(edits)
}
