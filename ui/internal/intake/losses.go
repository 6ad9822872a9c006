package intake

import (
	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/ui/internal/intake/schedule"
)

// LossRow makes a row of a quote's losses.
func LossRow(loss schedule.Loss) *quote.Value {
	row := quote.Object()
	setText := func(key, text string) {
		if text != "" {
			row = row.With(key, quote.Text(text))
		}
	}
	setMoney := func(key string, amount decimal.Decimal) {
		if amount.IsPositive() {
			row = row.With(key, quote.Number(amount.String()))
		}
	}
	setText("date", string(loss.Date))
	setText("claim", loss.Claim)
	setText("description", loss.Description)
	setMoney("paid", loss.Paid)
	setMoney("reserve", loss.Reserve)
	setMoney("recovered", loss.Recovered)
	row = row.With("incurred", quote.Number(loss.Incurred.String()))
	if loss.Open {
		row = row.With("open", quote.True())
	}
	return row
}

// WithLossRun gives the quote the losses of a reading, in place of its own, and the period that the file states.
func WithLossRun(q *quote.Value, reading *schedule.Reading) *quote.Value {
	var rows []*quote.Value
	for _, loss := range reading.Losses() {
		rows = append(rows, LossRow(loss))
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
