package experience

import (
	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
	"loadline/tables/text"
)

// A Year is the losses of twelve months that start on an anniversary of the effective date, as they were incurred.
type Year struct {
	Start    text.Date       `json:"start"`
	Count    int             `json:"count"`
	Incurred decimal.Decimal `json:"incurred"`
	// Premium is the annual premium for as much of the year as the record covers, at the account's size then.
	Premium int64 `json:"premium"`
}

// LossRatio writes the year's losses as a whole percent of its premium, or "" if it has no premium.
func (y Year) LossRatio() string {
	if y.Premium == 0 {
		return ""
	}
	return y.Incurred.Shift(2).DivRound(decimal.NewFromInt(y.Premium), 0).String() + "%"
}

// ByYear sets the losses of each of the five years against an annual premium, the earliest first. A loss after the
// effective date is in the last. A year is left out if the record does not cover it and it has no loss.
func (r *Record) ByYear(annual int64) (years []Year) {
	first, last := r.Period()
	for back := MostYears; back > 0; back-- {
		year, end := Year{Start: r.yearsBefore(back)}, r.yearsBefore(back-1)
		var incurred dec.Number
		for _, loss := range r.Losses {
			if loss.Date >= year.Start && (loss.Date < end || back == 1) {
				year.Count++
				incurred = incurred.Add(loss.incurred())
			}
		}
		covered := max(0, max(first, year.Start).DaysUntil(min(last, end)))
		premium := whole(annual).Mul(fraction(r.SizePercent)).Mul(whole(int64(covered)))
		year.Incurred, year.Premium = incurred.Decimal(), premium.DivRound(whole(int64(year.Start.DaysUntil(end))), 0).IntPart()
		if covered > 0 || year.Count > 0 {
			years = append(years, year)
		}
	}
	return years
}

// Total adds years together.
func Total(years []Year) (total Year) {
	for _, year := range years {
		total.Count += year.Count
		total.Premium += year.Premium
		total.Incurred = total.Incurred.Add(year.Incurred)
	}
	return total
}
