package rating

import (
	"strings"

	"loadline/rating/quote"
	"loadline/tables/text"
)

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
	months := monthsInYear / aYear
	return Period{Coverage: coverage, N: n, From: effective.AddMonths(n * months), To: effective.AddMonths((n + 1) * months)}
}

func reportsPath(coverage int) string {
	return quote.Index("coverages", coverage) + ".reporting.reports"
}

// Periods lists the reporting periods of a priced quote, for each coverage on a reporting form.
func Periods(q *quote.Value, rated *Result) []Period {
	effective := rated.Effective
	var periods []Period
	for c, coverage := range q.Field("coverages").Items() {
		aYear := timesAYear[strings.ToLower(strings.TrimSpace(coverage.At("reporting.period").String()))]
		reports := q.At(reportsPath(c)).Items()
		for n := range aYear {
			period := periodOf(effective, c, n, aYear)
			if n < len(reports) {
				period.Reported = Money.Write(reports[n].Figure().Amount)
			}
			periods = append(periods, period)
		}
	}
	return periods
}
