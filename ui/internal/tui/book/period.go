package book

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"loadline/store/book"
	"loadline/tables/text"
	"loadline/ui/internal/tui/shell"
	"loadline/ui/internal/tui/show"
	"loadline/ui/internal/tui/widget"
)

// A period is a span of the book, with what it is called.
type period struct {
	name string
	book.Span
}

const isoMonth = "2006-01"

// periodsOn are those on offer. The first is the usual one, and the last holds every quote.
func periodsOn(today time.Time) []period {
	months := func(name string, first time.Month, count int) period {
		from := time.Date(today.Year(), first, 1, 0, 0, 0, 0, time.UTC)
		return period{name, book.Span{From: text.DateOf(from), To: text.DateOf(from.AddDate(0, count, -1))}}
	}
	now := today.Month()
	return []period{
		months("Last 12 months", now-11, 12), months("This month", now, 1), months("Last month", now-1, 1),
		months("This year", time.January, 12), months("Last year", time.January-12, 12), {name: "All dates"},
	}
}

func (p period) String() string {
	if p.Span == (book.Span{}) {
		return "All dates"
	}
	return p.name + ": " + p.Span.String()
}

func (b *screen) askPeriod() {
	var answers []widget.Action
	for i, p := range periodsOn(b.Desk.Now()) {
		answers = append(answers, widget.Key(strconv.Itoa(i+1), p.String(), func() { b.setPeriod(p) }))
	}
	answers = append(answers, widget.Key(strconv.Itoa(len(answers)+1), "Other dates", b.askDates))
	b.Ask("The period", shell.Saying("A quote counts by its effective date. For retention, a policy counts by its expiration."), answers...)
}

func (b *screen) askDates() {
	p := b.NewPrompt("The period", "Both days are included. Leave one empty for no limit.", "show it")
	from, to := p.Field("From", widget.Offer(string(b.period.From))), p.Field("To", widget.Offer(string(b.period.To)))
	p.Harmless, p.Submit = true, func() {
		first, badFirst := optionalDay("From", from)
		last, badLast := optionalDay("To", to)
		span := book.Span{From: first, To: last}
		if err := errors.Join(badFirst, badLast, span.Check()); err != nil {
			p.Fail(err)
			return
		}
		p.Finish()
		b.setPeriod(period{"Other dates", span})
	}
}

func (b *screen) askDay() {
	const intro = "Premium is earned and claims are counted up to this day, and amounts are those in force on it. Leave it empty for today."
	p := b.NewPrompt("The book as of a day", intro, "show it")
	typing := p.Field("Day", widget.Offer(b.on.Format(show.DayInFigures)))
	p.Harmless, p.Submit = true, func() {
		day, err := optionalDay("Day", typing)
		if err != nil {
			p.Fail(err)
			return
		}
		p.Finish()
		b.on = day
		b.read()
	}
}

func optionalDay(label string, typing *widget.Input) (text.Date, error) {
	if strings.TrimSpace(typing.Text()) == "" {
		return "", nil
	}
	day, err := text.ReadDate(typing.Text())
	if err != nil {
		return "", fmt.Errorf("%s: %w", label, err)
	}
	return day, nil
}

// everyMonth fills in the months of a span that have nothing. An open end stops at the last month in which a quote takes effect.
func everyMonth(groups []book.Group, span book.Span) (months []book.Group) {
	var first, last string
	named := map[string]book.Figures{}
	for _, group := range groups {
		named[group.Name] = group.Figures
		if group.Name != "" && group.Quoted+group.Lost > 0 {
			last = group.Name
			if first == "" {
				first = group.Name
			}
		}
	}
	if span.From != "" {
		first = span.From.Month()
	}
	if span.To != "" {
		last = span.To.Month()
	}
	month, err := time.Parse(isoMonth, first)
	for ; err == nil && month.Format(isoMonth) <= last && month.Year() < 9999; month = month.AddDate(0, 1, 0) {
		months = append(months, book.Group{Name: month.Format(isoMonth), Figures: named[month.Format(isoMonth)]})
	}
	return months
}

func monthInWords(iso string) string {
	if month, err := time.Parse(isoMonth, iso); err == nil {
		return month.Format("Jan 2006")
	}
	return iso
}
