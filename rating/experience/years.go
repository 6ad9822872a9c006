package experience

import (
	"github.com/shopspring/decimal"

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
	var starts [MostYears + 1]text.Date // The last is the effective date.
	for i := range starts {
		starts[i] = r.yearsBefore(MostYears - i)
	}
	var counts [MostYears]int
	var cents [MostYears]int64
	for _, loss := range r.Losses {
		at := MostYears - 1
		for at >= 0 && loss.Date < starts[at] {
			at--
		}
		if at >= 0 {
			counts[at], cents[at] = counts[at]+1, cents[at]+loss.Cents
		}
	}
	for i, start := range starts[:MostYears] {
		covered := max(0, max(first, start).DaysUntil(min(last, starts[i+1])))
		if covered == 0 && counts[i] == 0 {
			continue
		}
		premium := whole(annual).Mul(fraction(r.SizePercent)).Mul(whole(int64(covered)))
		premium = premium.DivRound(whole(int64(start.DaysUntil(starts[i+1]))), 0)
		years = append(years, Year{Start: start, Count: counts[i], Incurred: decimal.New(cents[i], -2), Premium: premium.IntPart()})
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
