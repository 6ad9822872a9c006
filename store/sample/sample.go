// Package sample holds made-up quotes, one or more for each class and method,
// for the demo and for tests.
package sample

import (
	_ "embed"
	"strings"
	"time"

	"loadline/rating/quote"
	"loadline/tables/text"
)

//go:embed quotes.jsonl
var quoteFiles string

// writtenOn is the day that the dates in the samples take for today.
var writtenOn = time.Date(2027, time.January, 15, 0, 0, 0, 0, time.UTC)

// Quotes returns the sample quotes, each of which is priced. Their dates keep their
// distance from today: most take effect in the coming weeks, and two are in force.
func Quotes(today time.Time) []*quote.Value {
	var quotes []*quote.Value
	for line := range strings.Lines(quoteFiles) {
		// The tests see to it that every line parses.
		if q, err := quote.Parse(line); err == nil {
			quotes = append(quotes, redate(q, today))
		}
	}
	return quotes
}

// redate moves every day and month in a value as far as today lies from writtenOn.
func redate(v *quote.Value, today time.Time) *quote.Value {
	const monthOnly = "2006-01"
	if day, err := time.Parse(time.DateOnly, v.String()); err == nil {
		return quote.Text(string(text.DateOf(today.AddDate(0, 0, int(day.Sub(writtenOn)/(24*time.Hour))))))
	}
	if month, err := time.Parse(monthOnly, v.String()); err == nil {
		return quote.Text(month.AddDate(today.Year()-writtenOn.Year(), int(today.Month()-writtenOn.Month()), 0).Format(monthOnly))
	}
	for i, item := range v.Items() {
		path := quote.Index("", i)
		if v.Kind() == quote.IsObject {
			path = quote.Join("", v.Keys()[i])
		}
		if moved := redate(item, today); moved != item {
			v = v.With(path, moved)
		}
	}
	return v
}
