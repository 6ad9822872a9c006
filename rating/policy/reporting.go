package policy

import (
	"fmt"
	"slices"
	"strings"

	"loadline/rating"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// A reporting form's periods, its reports of values, and how they settle against its deposit.

// A boundForm is a reporting form as bound. No change moves any of it.
type boundForm struct {
	engine.ReportingForm
	place   int
	name    string
	deposit int64
}

func formsOf(bound *ratedVersion) (forms []boundForm) {
	for place, facts := range bound.facts {
		if facts.Form.Periods == 0 {
			continue
		}
		form := boundForm{ReportingForm: facts.Form, place: place, name: bound.nameOf(place)}
		for _, charge := range bound.Coverages[place].Charges {
			if charge.ID == form.Charge {
				form.deposit = charge.Premium
			}
		}
		forms = append(forms, form)
	}
	return forms
}

// formAt finds the reporting form of a coverage by its place as bound, or nil.
func (b *binding) formAt(place int) *boundForm {
	for i := range b.forms {
		if b.forms[i].place == place {
			return &b.forms[i]
		}
	}
	return nil
}

// period is the nth of a form's periods, from 0.
func (b *binding) period(form *boundForm, n int) Period {
	return periodOf(b.effective, form.place, n, form.Periods)
}

// reportsOf gives the report that stands for each of a form's periods, or nil.
func (p *Policy) reportsOf(form *boundForm) []*keptEntry {
	reports := make([]*keptEntry, form.Periods)
	for i := range p.reports {
		if report := &p.reports[i]; report.Coverage == form.place {
			reports[report.Period-1] = report
		}
	}
	return reports
}

// Periods lists the periods of every reporting form that count, with what is reported and what is owed on a day.
func (p *Policy) Periods(today text.Date) (periods []ReportPeriod) {
	for f := range p.forms {
		form := &p.forms[f]
		reports := p.reportsOf(form)
		for n, report := range reports {
			period := ReportPeriod{Period: p.period(form, n), Name: form.name, Constructions: form.Constructions}
			if period.From >= p.ends {
				break
			}
			if report != nil {
				period.Entry = report.number
				period.Values = report.Values
				period.Reported = totalReported(report.Values).Shown()
			} else {
				period.Owed = today >= period.From
				period.Overdue = today >= period.To || today >= p.ends
				period.Estimate = estimateFor(reports, n)
			}
			periods = append(periods, period)
		}
	}
	return periods
}

// estimateFor gives the values of the latest report before a period, or else of the first after it, or nil.
func estimateFor(reports []*keptEntry, n int) *quote.Value {
	for _, earlier := range slices.Backward(reports[:n]) {
		if earlier != nil {
			return earlier.Values
		}
	}
	for _, later := range reports[n:] {
		if later != nil {
			return later.Values
		}
	}
	return nil
}

func totalReported(values *quote.Value) engine.Num {
	if values.Kind() != quote.IsObject {
		return engine.AmountIn(values)
	}
	total := engine.Constant(0)
	for _, value := range values.Items() {
		total = total.Plus(engine.AmountIn(value))
	}
	return total.Plain(engine.AsMoney)
}

// checkReport gives the day on which a report takes effect, and its values in the form in which they are kept.
func (p *Policy) checkReport(report Entry) (on text.Date, values *quote.Value, refusal *Refusal) {
	form := p.formAt(report.Coverage)
	switch {
	case len(p.forms) == 0:
		return on, nil, refusef("coverage", "This policy has no reporting form, so it takes no report of values")
	case form == nil:
		var places []string
		for _, form := range p.forms {
			places = append(places, fmt.Sprintf("%d (%s)", form.place, form.name))
		}
		const format = "Coverage %d is not on a reporting form; counting from 0, choose %s"
		return on, nil, refusef("coverage", format, report.Coverage, text.Either(places))
	case report.Period < 1 || report.Period > form.Periods:
		const format = "There is no period %d; %s has %s, counted from 1"
		return on, nil, refusef("period", format, report.Period, form.name, text.Counted(form.Periods, "period"))
	}
	on = p.coveredTo(p.period(form, report.Period-1))
	if form.Constructions == nil {
		values, refusal = p.reportedAmount("values", "Values", report.Values)
	} else {
		values, refusal = p.reportedByConstruction(form.Constructions, report.Values)
	}
	return on, values, refusal
}

// coveredTo is the end of a period, or of the cover if that comes first.
func (p *Policy) coveredTo(period Period) text.Date {
	if p.ends < period.To {
		return p.ends
	}
	return period.To
}

func (b *binding) reportedAmount(field, label string, value *quote.Value) (*quote.Value, *Refusal) {
	if value == nil {
		return nil, refusef(field, "A report needs its values: an amount of 0 or more")
	}
	s := b.worksheet(rating.Premiums)
	amount := s.Read("values", value, engine.AsMoney, engine.OrZero)
	if !amount.Known {
		return nil, refusef(field, "%s", strings.Replace(s.Result.Problems[0].Message, s.Label("values"), label, 1))
	}
	return quote.Number(amount.Value.String()), nil
}

func (b *binding) reportedByConstruction(constructions []rating.Choice, given *quote.Value) (*quote.Value, *Refusal) {
	if given.Kind() != quote.IsObject {
		return nil, refusef("values", "A builders' risk report gives the completed value for each construction%s",
			engine.AllowedChoices(rating.OneOf, constructions, ""))
	}
	values := quote.Object()
	for i, key := range given.Keys() {
		field := quote.Join("values", key)
		at := engine.ChoiceIndex(constructions, key)
		if at < 0 {
			return nil, refusef(field, "There is no construction %s%s",
				quote.Text(key).Cited(), engine.AllowedChoices(rating.OneOf, constructions, ""))
		}
		if values.Field(constructions[at].Value) != nil {
			return nil, refusef(field, "%s is reported twice; give its total once", constructions[at].Label)
		}
		amount, refusal := b.reportedAmount(field, constructions[at].Label, given.Items()[i])
		if refusal != nil {
			return nil, refusal
		}
		values = values.With(constructions[at].Value, amount)
	}
	return values, nil
}

func (p *Policy) checkBegun(report *keptEntry) *Refusal {
	period := p.period(p.formAt(report.Coverage), report.Period-1)
	if period.From < p.ends {
		return nil
	}
	const format = "Period %d, %s, had not begun when entry %d cancelled the policy from %s, so it takes no report"
	return refusef("period", format, report.Period, period, p.cancellation, p.ends.InWords()).blockedBy(p.cancellation)
}

// settle gives, for each adjustment of one form that is settled, what it earned less its share of the deposit.
// An adjustment is settled once all its periods are reported, or the policy is cancelled.
func (p *Policy) settle(f int, detail rating.Detail) (settlements []premiumPart, refusal *Refusal) {
	form := &p.forms[f]
	reports := p.reportsOf(form)
	each := form.Periods / form.Adjustments
	usualShare := engine.Constant(int(form.deposit)).Over(engine.Constant(form.Adjustments)).Rounded(0, engine.AsMoney).Value.IntPart()
	for k := range form.Adjustments {
		first := k * each
		if p.cancellation == 0 && slices.Contains(reports[first:first+each], nil) {
			continue
		}
		label := fmt.Sprintf("Adjustment %d", k+1)
		if len(p.forms) > 1 {
			label = fmt.Sprintf("%s, adjustment %d", form.name, k+1)
		}
		share := usualShare
		if k == form.Adjustments-1 {
			share = form.deposit - usualShare*int64(k)
		}
		s := p.worksheet(detail)
		s.Under("Rep.5")
		earned, refusal := p.earned(s, label, f, first, reports[first:first+each])
		if refusal != nil {
			return nil, refusal
		}
		s.Under("Rep.6")
		amount := s.RoundDollars(label+", less its deposit", earned.Minus(s.Dollars(share)))
		settlements = append(settlements, premiumPart{label, amount.Value.IntPart(), s.Result.Steps})
	}
	return settlements, nil
}

// earned is what the periods of one adjustment earn. The first is counted from 0, and each has its report or nil.
func (p *Policy) earned(s *engine.Scope, label string, f, first int, reports []*keptEntry) (engine.Num, *Refusal) {
	form := &p.forms[f]
	sum := engine.Zero
	for i, report := range reports {
		period := p.period(form, first+i)
		if period.From >= p.ends {
			break
		}
		earning := p.earning(s, f, period, report)
		if !earning.Known {
			return engine.Unknown, p.unrated(f, period, report)
		}
		sum = sum.Plus(earning)
	}
	if sum.IsPlaceholder(engine.Zero) {
		return s.Dollars(0), nil
	}
	if form.Periods > 1 {
		sum = sum.Over(engine.Constant(form.Periods))
	}
	earned := s.RoundDollars(label+", earned", sum)
	if earned.Above(engine.LargestCharge) {
		return engine.Unknown, refusef("values", "%s comes to %s, more than can be charged; check the reports", label, earned.Shown())
	}
	return earned, nil
}

// earning is what a period earns for a year, times the share of it that is covered. With no report it earns the deposit.
func (p *Policy) earning(s *engine.Scope, f int, period Period, report *keptEntry) engine.Num {
	label := fmt.Sprintf("Period %d", period.N+1)
	end := p.coveredTo(period)
	earning := s.Dollars(p.forms[f].deposit)
	if report != nil {
		earning = p.atReportedValues(s, f, report.Values, period.From, end)
	}
	if end < period.To {
		covered := s.Whole(int64(period.From.DaysUntil(end)), engine.AsCount)
		earning = earning.Times(s.RoundRate(label+", share covered", covered.Over(engine.Constant(period.From.DaysUntil(period.To)))))
	}
	switch {
	case report == nil && end >= period.To:
		return s.Step(label+", for a year", "not reported, so the deposit", earning)
	case report == nil:
		return s.Unrounded(label+", not reported, so on the deposit", earning, engine.AsMoney)
	case earning.Divisor != nil:
		// A mean rate is not rounded, so its arithmetic is carried on whole.
		s.Computed(label+", for a year, to the cent", earning, earning.Rounded(2, engine.AsMoney))
		return earning
	}
	return s.Unrounded(label+", for a year", earning, engine.AsMoney)
}

// atReportedValues is a year's premium on some values, at the mean rate of the days from one day up to another.
func (p *Policy) atReportedValues(s *engine.Scope, f int, reported *quote.Value, from, to text.Date) engine.Num {
	form := &p.forms[f]
	sum := engine.Zero
	for kind := range form.Rates {
		values := reported
		if form.Constructions != nil {
			values = reported.Field(form.Constructions[kind].Value)
		}
		if values != nil {
			amount := s.Exactly(engine.AmountIn(values).Value, engine.AsMoney)
			sum = sum.Plus(p.meanRate(s, f, kind, from, to).Times(amount.Per100()))
		}
	}
	if sum.IsPlaceholder(engine.Zero) {
		return s.Dollars(0)
	}
	return sum
}

// meanRate is the mean of each day's rate, from one day up to another.
func (p *Policy) meanRate(s *engine.Scope, f, kind int, from, to text.Date) engine.Num {
	var rates []engine.Num
	var days []int
	for place, v := range p.versions {
		stood := min(from.DaysUntil(p.endOf(place)), from.DaysUntil(to)) - max(0, from.DaysUntil(v.on))
		rate := v.rates[f][kind]
		last := len(rates) - 1
		switch {
		case stood <= 0:
		case !rate.Known:
			return engine.Unknown
		case last >= 0 && !rate.DiffersFrom(rates[last]):
			days[last] += stood
		default:
			rates = append(rates, s.Exactly(rate.Value, engine.AsRate))
			days = append(days, stood)
		}
	}
	if len(rates) == 1 {
		return rates[0]
	}
	sum := engine.Zero
	for i, rate := range rates {
		sum = sum.Plus(rate.Times(engine.Constant(days[i])))
	}
	return sum.Over(engine.Constant(from.DaysUntil(to)))
}

// unrated refuses a report that meets a pick outside its range, which is no problem while the estimate lacks that construction.
// Only a change from the day that it names mends it.
func (p *Policy) unrated(f int, period Period, report *keptEntry) *Refusal {
	for place := p.placeOn(period.From); place < len(p.versions); place++ {
		v := p.versions[place]
		for kind, construction := range p.forms[f].Constructions {
			if report.Values.Field(construction.Value) != nil && !v.rates[f][kind].Known && p.endOf(place) > v.on {
				const format = "%s, reported for period %d, has no rate from %s: the one selected under Rates is not one that the manual " +
					"allows then. Correct it from that day"
				return refusef("values", format, construction.Label, report.Period, v.on.InWords())
			}
		}
	}
	return refusef("values", "The report for period %d has no rate", report.Period)
}

// reportTerms lists a report's values beside those that stood before it. Either may be nil.
func (f *boundForm) reportTerms(period Period, before, after *keptEntry) (terms []TermChange) {
	shown := func(report *keptEntry, path string) string {
		if report == nil || report.Values.At(path) == nil {
			return ""
		}
		return engine.AmountIn(report.Values.At(path)).Shown()
	}
	kinds := f.Constructions
	if kinds == nil {
		kinds = []rating.Choice{{Label: "Values"}}
	}
	for _, kind := range kinds {
		was, now := shown(before, kind.Value), shown(after, kind.Value)
		if was != "" || now != "" {
			terms = append(terms, TermChange{f.name, kind.Label + ", " + period.String(), was, now, true})
		}
	}
	return terms
}

// A Period is a stretch of the term for which a reporting form needs a report of values.
type Period struct {
	// Coverage and N count from 0.
	Coverage, N int
	From, To    text.Date
	// Reported is the report that is in, for a person, or "".
	Reported string
}

// String names the period by its days.
func (p Period) String() string { return p.From.Format("Jan 2") + " to " + p.To.InWords() }

// periodOf is the nth, from 0, of so many periods of whole months in a year.
func periodOf(effective text.Date, coverage, n, aYear int) Period {
	months := engine.MonthsInYear / aYear
	return Period{Coverage: coverage, N: n, From: effective.AddMonths(n * months), To: effective.AddMonths((n + 1) * months)}
}

func reportsPath(coverage int) string {
	return quote.CoveragePath(0, coverage) + ".reporting.reports"
}

// Periods lists the reporting periods of a priced quote, for each coverage on a reporting form.
func Periods(q *quote.Value, rated *rating.Result) []Period {
	effective := rated.Effective
	var periods []Period
	for c, coverage := range q.Coverages() {
		aYear := engine.TimesAYear[strings.ToLower(strings.TrimSpace(coverage.At("reporting.period").String()))]
		reports := q.At(reportsPath(c)).Items()
		for n := range aYear {
			period := periodOf(effective, c, n, aYear)
			if n < len(reports) {
				period.Reported = rating.Money.Write(reports[n].Figure().Amount)
			}
			periods = append(periods, period)
		}
	}
	return periods
}
