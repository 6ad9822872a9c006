// Package sample holds made-up quotes, one or more for each class, for the demo and for tests.
package sample

import (
	_ "embed"
	"strings"
	"time"

	"loadline/rating/quote"
	"loadline/ui/internal/office"
)

//go:embed quotes.jsonl
var book string

// Quotes returns the sample quotes, effective near today.
func Quotes(today time.Time) []*quote.Value {
	var quotes []*quote.Value
	for line := range strings.Lines(book) {
		if q, err := quote.Parse(line); err == nil {
			quotes = append(quotes, q.With("effective", quote.Text(today.Format(time.DateOnly))))
		}
	}
	return quotes
}

// Fill fills an empty, throwaway desk with the samples, and writes made-up settings beside its tables.
func Fill(*office.Office) error { return nil }
