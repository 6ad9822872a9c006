// Package rating turns a quote and the tables into a premium and its worksheet. It reads no clock, file or terminal.
//
//	result := rating.Rate(q, rating.Request{Tables: tables.Builtin(), Detail: rating.Steps})
//
// One pass over a half-filled quote gives its form, its problems and whatever premium can be had. The types here are
// declared, with their fields, in the engine.
package rating

import (
	"time"

	"loadline/rating/internal/classes"
	"loadline/rating/internal/engine"
	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Rate rates a quote. Whatever is wrong with it is in the result's problems.
func Rate(q *quote.Value, request Request) *Result {
	return engine.Rate(q, request, classes.In(request.Tables))
}

// EditionFor chooses the company's tables for a quote, by its effective date and its state.
func EditionFor(q *quote.Value, library *tables.Library, today time.Time) *tables.Edition {
	editions := library.EditionsIn(q.State())
	if len(editions) == 1 {
		return editions[0]
	}
	return library.For(q.Effective(today), q.State())
}

// RateTraced rates the option that the request names, whatever its Detail, and keeps the arithmetic.
func RateTraced(q *quote.Value, request Request) *Trace {
	return engine.RateTraced(q, request, classes.In(request.Tables))
}

// Dollars writes a premium, such as $5,040.
func Dollars(premium int64) string { return text.Dollars(premium) }

// The request.
type (
	// A Request says how to rate.
	Request = engine.Request
	// Detail says how much a rating writes down.
	Detail = engine.Detail
	// DeskRules are what a desk asks of a quote beyond the manuals.
	DeskRules = engine.DeskRules
)

// The levels of detail.
const (
	Premiums = engine.Premiums // the charges and findings alone
	Steps    = engine.Steps    // with the arithmetic
	Record   = engine.Record   // with every field, row and option, for the documents
	Form     = engine.Form     // a Record of one option, cut to the rows near the focus
)

// InterestsOf lists all whom a quote names for payment of a loss: its interests, and then any other loss payees.
func InterestsOf(q *quote.Value) []Interest { return engine.InterestsOf(q) }
