package quote

import (
	"slices"
	"strings"

	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

// LossesKey is the field of a quote that lists its losses.
const LossesKey = "losses"

// A Loss is one claim, on a carrier's loss run or on the desk's own policy. Its tags are the fields of a row of a quote's losses.
type Loss struct {
	// Date is the date of loss, and Claim the claim's number.
	Date        text.Date `json:"date"`
	Claim       string    `json:"claim"`
	Description string    `json:"description,omitempty"`
	// Paid includes expenses. These three are 0 where they are not known, and need not add up to Incurred.
	Paid      decimal.Decimal `json:"paid"`
	Reserve   decimal.Decimal `json:"reserve"`
	Recovered decimal.Decimal `json:"recovered"`
	Incurred  decimal.Decimal `json:"incurred"`
	Open      bool            `json:"open,omitempty"`
}

// IsItemised is false for a loss of which only what was incurred is known.
func (l Loss) IsItemised() bool {
	return l.Incurred.IsZero() || !l.Paid.IsZero() || !l.Reserve.IsZero()
}

// Value makes a row of a quote's losses.
func (l Loss) Value() *Value {
	row := Object()
	setText := func(key, words string) {
		if words != "" {
			row = row.With(key, Text(words))
		}
	}
	setMoney := func(key string, amount decimal.Decimal) {
		if amount.IsPositive() {
			row = row.With(key, Number(amount.String()))
		}
	}
	setText("date", string(l.Date))
	setText("claim", l.Claim)
	setText("description", l.Description)
	setMoney("paid", l.Paid)
	setMoney("reserve", l.Reserve)
	setMoney("recovered", l.Recovered)
	row = row.With("incurred", Number(l.Incurred.String()))
	if l.Open {
		row = row.With("open", True())
	}
	return row
}

// A LossRun is one carrier's record of losses. Either day is empty if the carrier does not give it.
type LossRun struct {
	From, Valued text.Date
	Losses       []Loss
}

// WithLossRun gives a quote the losses of a run, in place of its own, and each day that the run gives.
func (v *Value) WithLossRun(run LossRun) *Value {
	var rows []*Value
	for _, loss := range run.Losses {
		rows = append(rows, loss.Value())
	}
	return v.withLosses(rows, run.From, run.Valued)
}

// WithAnotherLossRun adds a run's losses to a quote's own, and widens the record to cover both.
// A loss that the quote already has is brought up to date instead, and known counts those.
func (v *Value) WithAnotherLossRun(run LossRun) (joined *Value, known int) {
	rows := slices.Clone(v.Losses())
	places := map[string][]int{}
	for i, row := range rows {
		places[lossIdentity(row)] = append(places[lossIdentity(row)], i)
	}
	for _, loss := range run.Losses {
		row := loss.Value()
		identity := lossIdentity(row)
		if same := places[identity]; len(same) > 0 {
			rows[same[0]], places[identity] = row, same[1:]
			known++
		} else {
			rows = append(rows, row)
		}
	}
	from := run.From
	if own := v.At("loss_run.from").Date(); own != "" && own < from {
		from = own
	}
	return v.withLosses(rows, from, max(run.Valued, v.At("loss_run.valued").Date())), known
}

func (v *Value) withLosses(rows []*Value, from, valued text.Date) *Value {
	q := v.With(LossesKey, List(rows...))
	if from != "" {
		q = q.With("loss_run.from", Text(string(from)))
	}
	if valued != "" {
		q = q.With("loss_run.valued", Text(string(valued)))
	}
	return q
}

// lossIdentity is a loss's date with its claim number, since two carriers may use one number. Without a number, it is with the amount.
func lossIdentity(row *Value) string {
	date := row.Field("date").Normalized()
	if claim := strings.Fields(row.Field("claim").Normalized()); len(claim) > 0 {
		return date + " #" + strings.Join(claim, " ")
	}
	return date + " $" + row.Field("incurred").Figure().Amount.String()
}
