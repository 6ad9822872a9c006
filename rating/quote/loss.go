package quote

import (
	"github.com/shopspring/decimal"

	"loadline/tables/text"
)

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
