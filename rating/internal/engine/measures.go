package engine

import (
	"github.com/shopspring/decimal"

	"loadline/rating/quote"
)

// Measures are the figures of a coverage that an authority limits. They are given only to a desk that has rules,
// and the amounts of insurance also for a version of a policy.
type Measures struct {
	// Insured is the total amount of insurance: the MainLimit and every limit that is added to it, such as soft costs.
	// Where the coverage names a greater amount, such as a report of values or a sublimit, it is that.
	Insured, MainLimit decimal.Decimal
	// Credit is the percent that an IRPM or the modifications take off, together with any factor below the company's.
	Credit decimal.Decimal

	// factorCut is the greatest share of any one charge that the quote's own factors take off, from 0 to 1.
	factorCut decimal.Decimal
}

func (s *Scope) measuring() bool { return s.Desk != nil || s.InForce != nil }

// Insures gives the coverage's main limit, unless a class has given it as something other than what it is rated on.
func (s *Scope) Insures(amount Num) {
	if s.measuring() && !s.measured && amount.Known {
		s.Coverage.MainLimit = amount.Value.Decimal()
	}
	s.measured = true
}

// InsuresInAll gives the whole amount of insurance, to which no other field of the class adds.
func (s *Scope) InsuresInAll(amount Num) { s.Insured, s.insuredInAll = amount, true }

// NoteModification notes the IRPM or the modifications' total, if it is a credit.
func (s *Scope) NoteModification(percent Num) {
	if s.Desk != nil && percent.Below(Zero) {
		s.Coverage.Credit = percent.Value.Decimal().Neg()
	}
}

var wholeShare = decimal.NewFromInt(1)

// UsesLossCost notes how far the quote's own factors take a loss cost and the multiplier below the company's.
// A factor that is above the company's makes up for nothing, and one that the company has not set is 1.
func (s *Scope) UsesLossCost(lossCost string) {
	if s.Desk == nil || len(s.Quote.factors) == 0 {
		return
	}
	companys, lowest := wholeShare, wholeShare
	for _, key := range [...]string{lossCost, MultiplierKey} {
		factor := wholeShare
		if set := s.Cell("factors", key).Low; set.IsPositive() {
			factor = set
		}
		companys = companys.Mul(factor)
		if own := s.Quote.factors[key]; own.Known {
			factor = decimal.Min(factor, own.Value.Decimal())
		}
		lowest = lowest.Mul(factor)
	}
	// The premium rests on the rounded product, so the credit does too.
	companys, lowest = companys.Round(3), lowest.Round(3)
	if lowest.LessThan(companys) {
		s.Coverage.factorCut = decimal.Max(s.Coverage.factorCut, companys.Sub(lowest).Div(companys))
	}
}

// measure completes the Measures of a coverage that has been rated.
func (s *Scope) measure() {
	s.Insures(s.Insured)
	if !s.measuring() {
		return
	}
	m := &s.Coverage.Measures
	m.Insured = m.MainLimit
	if !s.insuredInAll {
		m.Insured = decimal.Max(m.MainLimit.Add(addedLimits(s.Value)), greatestAmountNamed(s.Value))
	}
	for _, sublimit := range s.Value.Field("sublimits").Items() {
		m.Insured = decimal.Max(m.Insured, sublimit.Field("limit").Figure().Amount)
	}
	if m.factorCut.IsPositive() {
		charged := wholeShare.Sub(m.Credit.Shift(-2)).Mul(wholeShare.Sub(m.factorCut))
		m.Credit = wholeShare.Sub(charged).Shift(2).Round(10).RoundCeil(1)
	}
}

// addedLimits sums the limits of a coverage's optional parts, which are paid on top of its main limit.
func addedLimits(coverage *quote.Value) (sum decimal.Decimal) {
	for _, part := range coverage.Items() {
		if limit := part.Field("limit"); limit != nil {
			sum = sum.Add(limit.Figure().Amount)
		}
	}
	return sum
}

// greatestAmountNamed is the most that a coverage says may be at risk at one time, apart from its limits.
func greatestAmountNamed(coverage *quote.Value) decimal.Decimal {
	greatest := decimal.Max(coverage.Field("transit_limit").Figure().Amount, coverage.At("reporting.initial_values").Figure().Amount)
	for _, report := range coverage.At("reporting.reports").Items() {
		greatest = decimal.Max(greatest, report.Figure().Amount)
	}
	months := map[string]decimal.Decimal{}
	for _, building := range coverage.Field("reports").Items() {
		month := building.Field("month").Normalized()
		months[month] = months[month].Add(building.Field("value").Figure().Amount)
		greatest = decimal.Max(greatest, months[month])
	}
	return greatest
}
