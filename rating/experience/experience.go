// Package experience works out what an account's own losses say that its premium should be.
//
// No manual rates on losses, so the price moves no premium. It tells the underwriter where in the manual's range to stand.
// For a manual premium of $10,000 and nearly five years with one loss of $63,000 and one of $8,000, it is $12,540:
//
//	price, ok := experience.PriceOf(record, 10_000, settings.LossFigures())
package experience

import (
	"github.com/shopspring/decimal"

	"loadline/rating/internal/dec"
	"loadline/tables"
	"loadline/tables/text"
)

const (
	// MostYears is how far before the effective date losses count.
	MostYears = 5
	// DaysInYear is also the fewest days that give a price.
	DaysInYear = 365
	// StaleDays is the longest that a record may have been drawn before the effective date, without a notice.
	StaleDays = 90
)

// A Loss is one claim, at what it has cost so far.
type Loss struct {
	Date  text.Date
	Cents int64
	Open  bool
}

func (l Loss) incurred() dec.Number { return dec.New(l.Cents, 2) }

// A Record is an account's losses, as they are weighed for a term that starts on Effective.
type Record struct {
	Effective text.Date
	// From is the first day that the record covers, and Valued the day that it is valued as of. Either may be unknown.
	From, Valued text.Date
	// SizePercent is how large the account was over those years, beside today.
	SizePercent decimal.Decimal
	Losses      []Loss
}

// Earliest is the first day on which a loss can count.
func (r *Record) Earliest() text.Date { return r.yearsBefore(MostYears) }

func (r *Record) yearsBefore(years int) text.Date { return r.Effective.AddMonths(-12 * years) }

// Period gives the first and the last day whose losses count.
func (r *Record) Period() (first, last text.Date) {
	first, last = max(r.From, r.Earliest()), r.Effective
	if r.Valued != "" {
		last = min(last, r.Valued)
	}
	return first, last
}

// A Price is the experience price with each figure that leads to it. The tags give the form in which a saved revision keeps it.
type Price struct {
	// Years is the length of the period.
	Years decimal.Decimal `json:"years"`
	// Manual is the manual's premium for one year, and Subject that for the whole period at the account's size then.
	Manual  int64 `json:"manual"`
	Subject int64 `json:"subject"`
	// Capped is what the losses come to at today's costs, each up to the cap. Expected is the same for an average account.
	Capped   int64 `json:"capped"`
	Expected int64 `json:"expected"`
	// Credibility is how far the record is believed, from 0 to 1.
	Credibility  decimal.Decimal `json:"credibility"`
	Modification decimal.Decimal `json:"modification"`
	// Annual is the experience price, for a year.
	Annual int64 `json:"price"`

	// Counted is the number of losses in the period, and AtCap that of those which the cap cuts.
	Counted int `json:"counted"`
	AtCap   int `json:"-"`
	// UnderCap has the other losses, by the whole years from their dates to the effective date.
	UnderCap [MostYears + 1]Trended `json:"-"`
}

// Trended are losses of one age, and the factor that brings them to today's costs.
type Trended struct {
	Count            int
	Incurred, Factor decimal.Decimal
}

// ThinBelow is the credibility under which a record says more about luck than about the account. It is Loadline's own line.
var ThinBelow = decimal.New(2, -1)

// IsThin reports whether the record is too thin to believe.
func (p *Price) IsThin() bool { return p.Credibility.LessThan(ThinBelow) }

var one = dec.New(1, 0)

func whole(n int64) dec.Number { return dec.New(n, 0) }

func fraction(percent decimal.Decimal) dec.Number { return dec.From(percent).Mul(dec.New(1, 2)) }

// PriceOf weighs a record against the manual's annual premium.
// There is no price unless the record has both its dates, with a year between them, and there is some premium.
func PriceOf(record *Record, manual int64, figures tables.LossFigures) (price Price, ok bool) {
	first, last := record.Period()
	days := first.DaysUntil(last)
	if record.From == "" || record.Valued == "" || days < DaysInYear {
		return Price{}, false
	}
	years := whole(int64(days)).DivRound(whole(DaysInYear), 3)
	subject := whole(manual).Mul(years).Mul(fraction(record.SizePercent)).Round(0)
	if subject.Sign() <= 0 {
		return Price{}, false
	}
	capped := price.capLosses(record, figures).Round(0)
	allLosses := subject.Mul(fraction(figures.LossRatio))
	expected := allLosses.Mul(one.Sub(fraction(figures.Excess))).Round(0)
	credibility := subject.DivRound(subject.Add(dec.From(figures.CredibilityPremium)), 3)
	modification := allLosses.Add(credibility.Mul(capped.Sub(expected))).DivRound(allLosses, 3)
	if modification.Sign() < 0 { // Only where the expected losses are a few cents, and were rounded up.
		modification = whole(0)
	}

	price.Years, price.Manual, price.Subject = years.Decimal(), manual, subject.IntPart()
	price.Capped, price.Expected = capped.IntPart(), expected.IntPart()
	price.Credibility, price.Modification = credibility.Decimal(), modification.Decimal()
	price.Annual = whole(manual).Mul(modification).Round(0).IntPart()
	return price, true
}

// capLosses sorts the period's losses by age and by whether the cap cuts them, and gives what they count for.
func (p *Price) capLosses(record *Record, figures tables.LossFigures) dec.Number {
	var factors, sums [MostYears + 1]dec.Number
	factors[0] = one
	for age := 1; age <= MostYears; age++ {
		factors[age] = factors[age-1].Mul(one.Add(fraction(figures.Trend)))
	}
	first, last := record.Period()
	limit := dec.From(figures.Cap)
	for _, loss := range record.Losses {
		if loss.Date < first || loss.Date > last {
			continue
		}
		p.Counted++
		age := wholeYears(loss.Date, record.Effective)
		if loss.incurred().Mul(factors[age]).Cmp(limit) > 0 {
			p.AtCap++
			continue
		}
		p.UnderCap[age].Count++
		sums[age] = sums[age].Add(loss.incurred())
	}
	total := limit.Mul(whole(int64(p.AtCap)))
	for age, sum := range sums {
		p.UnderCap[age].Incurred, p.UnderCap[age].Factor = sum.Decimal(), factors[age].Decimal()
		total = total.Add(sum.Mul(factors[age]))
	}
	return total
}

// wholeYears counts the anniversaries of one day up to a later one. That of 29 February is the 28th, as for a term.
func wholeYears(from, to text.Date) int {
	const yearDigits = len("2027")
	years := 0
	for i := range yearDigits {
		years = 10*years + int(to[i]) - int(from[i])
	}
	isEarlier := to[yearDigits:] < from[yearDigits:]
	if isEarlier && (from[yearDigits:] != "-02-29" || to < from.AddMonths(12*years)) {
		years--
	}
	return years
}
