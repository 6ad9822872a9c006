package rating

import (
	"github.com/shopspring/decimal"

	"loadline/rating/quote"
	"loadline/tables/text"
)

const lossYears = 5

// A LossSummary sums up the losses dated from five years before the effective date.
type LossSummary struct {
	Count int `json:"count"`
	// Open counts those among them that are not closed.
	Open    int             `json:"open,omitempty"`
	Total   decimal.Decimal `json:"total"`
	Largest decimal.Decimal `json:"largest"`
}

// String gives the summary on one line.
func (l *LossSummary) String() string {
	if l.Count == 0 {
		return "No losses in 5 years"
	}
	text := text.Counted(l.Count, "loss") + " in 5 years: " + Money.Write(l.Total)
	if l.Count > 1 {
		text += ", largest " + Money.Write(l.Largest)
	}
	if l.Open > 0 {
		text += ", " + constant(l.Open).String() + " open"
	}
	return text
}

// losses gives nil for a quote that says nothing of losses. An empty list says that there were none.
func (s *scope) losses(effective text.Date) *LossSummary {
	listed := s.termList("losses", quote.MaxRows)
	from := effective.AddMonths(-lossYears * monthsInYear)
	var summary LossSummary
	var all, recent tally
	largest := zero
	for i := range listed.rows {
		row := &listed.rows[i]
		day, dated := row.date("date", "")
		row.require("date", "")
		row.note("description")
		incurred, open := row.money("incurred", required|orZero), row.flag("open")
		if dated && day > text.DateOf(s.Today) && day > effective {
			row.notice("date", "Loss %d is dated %s, which is still to come; check the year", i+1, day.InWords())
		}
		if all.add(incurred); !dated || !incurred.known || day < from {
			continue
		}
		recent.add(incurred)
		if largest = larger(largest, incurred); open {
			summary.Open++
		}
	}
	listed.column("date").Needed = true
	if listed.totals("incurred", s.total(&all, asMoney)); !s.has("losses") {
		return nil
	}
	summary.Count, summary.Total, summary.Largest = recent.rows, recent.sum.Decimal(), largest.value.Decimal()
	if listed.table != nil {
		listed.table.Summary = summary.String()
	}
	return &summary
}
