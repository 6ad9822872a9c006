package engine

import (
	"slices"

	"github.com/shopspring/decimal"

	"loadline/rating/experience"
	"loadline/rating/internal/dec"
	"loadline/rating/quote"
	"loadline/tables/text"
)

// The account's own losses. They are summed up and weighed, and move no premium.

// PageLosses is the optional page of the form that holds the losses and the dates of their record.
const PageLosses = "Losses"

// A LossSummary sums up the losses dated from five years before the effective date.
type LossSummary struct {
	Count int `json:"count"`
	// Open counts those among them that are not closed.
	Open    int             `json:"open,omitempty"`
	Total   decimal.Decimal `json:"total"`
	Largest decimal.Decimal `json:"largest"`
	// Since is the first day of a record that goes back less than five years.
	Since text.Date `json:"since,omitempty"`
	// Years sets them against the premium quoted, for a Record or a Form.
	Years []experience.Year `json:"years,omitempty"`
	// WhyNoPrice says what keeps a priced quote from having an experience price.
	WhyNoPrice string `json:"why_no_price,omitempty"`
}

// Brief gives the count and the total.
func (l *LossSummary) Brief() string {
	period := " in 5 years"
	if l.Since != "" {
		period = " since " + l.Since.InWords()
	}
	if l.Count == 0 {
		return "No losses" + period
	}
	return text.Counted(l.Count, "loss") + period + ": " + Money.Write(l.Total)
}

// String gives the summary on one line.
func (l *LossSummary) String() string {
	words := l.Brief()
	if l.Count > 1 {
		words += ", largest " + Money.Write(l.Largest)
	}
	if l.Open > 0 {
		words += ", " + Constant(l.Open).String() + " open"
	}
	return words
}

// readLosses asks for the losses and their record. A quote that has neither says nothing of losses, which is not to say that it had none.
func (s *Scope) readLosses(effective text.Date) {
	if s.AlreadyChecked || s.RangeEnd != 0 { // Only the premium is wanted, so a long loss run must not slow it.
		s.Take("losses")
		s.Take("loss_run")
		return
	}
	if !s.wanted("losses") && !s.wanted("loss_run") {
		return
	}
	record := &experience.Record{Effective: effective}
	var listed Listing
	s.onOptionalPage(PageLosses, func() {
		listed = s.lossRows(record)
		s.Object("loss_run", "loss_run.").lossRun(record, s.Has("losses"))
	})
	if !s.Has("losses") && (record.From == "" || record.Valued == "") {
		return
	}
	s.Quote.losses, s.Result.Terms.Losses = record, summaryOf(record)
	if listed.Table != nil {
		listed.Table.Summary = s.Result.Terms.Losses.String()
	}
	s.ListPicks = s.ListPicks || s.weighsLosses() // The manual premium is found by taking the picks away.
}

// CheckedLosses are rows in which a rating found no fault. A later Form need read only those of them that it shows.
type CheckedLosses struct {
	rows   []*quote.Value
	losses []experience.Loss
	// latest is the last day that a loss could bear without a notice.
	latest text.Date
}

// covers reports whether every row that is out of sight is one that was checked. The receiver may be nil.
func (c *CheckedLosses) covers(rows []*quote.Value, seen sight, latest text.Date) bool {
	return c != nil && len(rows) == len(c.rows) && latest >= c.latest &&
		slices.Equal(rows[:seen.from], c.rows[:seen.from]) && slices.Equal(rows[seen.to:], c.rows[seen.to:])
}

func (s *Scope) lossRows(record *experience.Record) Listing {
	rows, latest := s.Value.Losses(), max(text.DateOf(s.Today), record.Effective)
	losses, findings := make([]experience.Loss, len(rows)), len(s.Result.Problems)+len(s.Result.Notices)
	var listed Listing
	if len(rows) > 0 && s.CheckedLosses.covers(rows, s.sightOf("losses", len(rows)), latest) {
		listed = s.openList("losses", Optional, func(*quote.Value) bool { return true })
		copy(losses, s.CheckedLosses.losses)
	} else {
		listed = s.optionalList("losses", quote.MaxRows)
	}
	isClean, isTotalKnown := true, true
	for i := range listed.Rows {
		row := &listed.Rows[i]
		row.mustBeObject()
		day, dated := row.date("date", "")
		row.Require("date", "")
		if dated && day > latest {
			row.Notice("date", "Loss %d is dated %s, which is still to come; check the year", row.Index+1, day.InWords())
		}
		row.note("description")
		incurred, open := row.lossAmount()
		losses[row.Index] = experience.Loss{}
		if incurred.Known {
			losses[row.Index] = experience.Loss{Date: day, Cents: incurred.Value.Mul(Hundred.Value).IntPart(), Open: open}
		}
		isClean, isTotalKnown = isClean && row.allAsked(), isTotalKnown && incurred.Known
	}
	listed.Column("date").Needed = true
	total := Unknown
	if isTotalKnown && listed.Table != nil {
		cents := int64(0)
		for _, loss := range losses {
			cents += loss.Cents
		}
		total = s.Exactly(dec.New(cents, 2), AsMoney)
	}
	listed.Totals("incurred", total)

	record.Losses, s.Result.CheckedLosses = losses, s.CheckedLosses
	if !isClean || findings != len(s.Result.Problems)+len(s.Result.Notices) {
		record.Losses = slices.DeleteFunc(losses, func(loss experience.Loss) bool { return loss.Date == "" })
	} else if s.Detail == Form {
		s.Result.CheckedLosses = &CheckedLosses{rows, losses, latest}
	}
	return listed
}

// lossAmount asks for the rest of a loss. Unless it is given, what was incurred is paid + reserve − recovered, and at least 0.
func (s *Scope) lossAmount() (incurred Num, open bool) {
	needs, fromParts := Required|OrZero, Unknown
	if !s.Has("incurred") && (s.Has("paid") || s.Has("reserve") || s.Has("recovered")) {
		part := func(key string) Num {
			if !s.Has(key) {
				return Constant(0)
			}
			return AmountIn(s.Value.Field(key))
		}
		needs, fromParts = OrZero, part("paid").Plus(part("reserve")).Beyond(part("recovered")).Plain(AsMoney)
	}
	incurred, open = s.Ask("incurred", AsMoney, needs, fromParts), s.Flag("open")
	s.note("claim")
	problems := len(s.Result.Problems)
	for _, key := range [...]string{"paid", "reserve", "recovered"} {
		s.Money(key, OrZero)
	}
	if len(s.Result.Problems) > problems {
		return Unknown, open
	}
	return incurred, open
}

// mostSizePercent allows an account to have been a hundred times its size.
var mostSizePercent = Constant(10_000)

// lossRun asks for the record's dates and the account's size. Once there are losses, enter stops at a date that is missing.
func (s *Scope) lossRun(record *experience.Record, hasLosses bool) {
	date := func(key string) text.Date {
		day, _ := s.date(key, "")
		s.LastField().Minor = !hasLosses || day != ""
		return day
	}
	record.From, record.Valued = date("from"), date("valued")
	size := s.Ask("size_percent", AsShare, Optional, Hundred.Plain(AsShare))
	if size.Above(mostSizePercent) {
		s.Problem("size_percent", "%s: %s is too large; the most is 10,000%%", s.Label("size_percent"), size.Shown())
	} else {
		record.SizePercent = size.Value.Decimal()
	}
	if record.Valued == "" || s.InForce != nil {
		return
	}
	days := record.Valued.DaysUntil(record.Effective)
	switch {
	case record.Valued < record.From:
		s.Notice("valued", "The loss run is valued as of %s, before its first day, %s; check the dates",
			record.Valued.InWords(), record.From.InWords())
	case days > experience.StaleDays:
		s.Notice("valued", "The loss run is valued as of %s, %s before the effective date; ask for one within %d days of it",
			record.Valued.InWords(), text.Counted(days, "day"), experience.StaleDays)
	}
}

func summaryOf(record *experience.Record) *LossSummary {
	var summary LossSummary
	var total, largest int64
	earliest := record.Earliest()
	if record.From > earliest {
		summary.Since = record.From
	}
	for _, loss := range record.Losses {
		if loss.Date < earliest {
			continue
		}
		summary.Count++
		total, largest = total+loss.Cents, max(largest, loss.Cents)
		if loss.Open {
			summary.Open++
		}
		if loss.Date < summary.Since {
			summary.Since = ""
		}
	}
	summary.Total, summary.Largest = decimal.New(total, -2), decimal.New(largest, -2)
	return &summary
}
