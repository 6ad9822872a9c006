package intake

import (
	"loadline/rating/quote"
	"loadline/ui/internal/intake/schedule"
)

// WithLossRun gives the quote the losses of a reading, in place of its own, and the period that the file states.
func WithLossRun(q *quote.Value, reading *schedule.Reading) *quote.Value {
	var rows []*quote.Value
	for _, loss := range reading.Losses() {
		rows = append(rows, loss.Value())
	}
	return WithLossPeriod(q.With("losses", quote.List(rows...)), reading)
}

// WithLossPeriod gives the quote's loss_run each date that the reading has.
func WithLossPeriod(q *quote.Value, reading *schedule.Reading) *quote.Value {
	if reading.From != "" {
		q = q.With("loss_run.from", quote.Text(string(reading.From)))
	}
	if reading.Valued != "" {
		q = q.With("loss_run.valued", quote.Text(string(reading.Valued)))
	}
	return q
}
