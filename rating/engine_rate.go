// Package rating turns a quote and the tables into a worksheet. It reads no
// clock, file or terminal.
//
// Each class is one function that asks a scope for its inputs and picks, in the
// manual's order. The asking is recorded, so one pass over a half-filled quote
// yields its form, its problems and whatever premium can be had.
package rating

import (
	"time"

	"loadline/rating/quote"
	"loadline/tables"
	"loadline/tables/text"
)

// Detail says how much a rating writes down.
type Detail int

// The levels of detail.
const (
	// Premiums gives the charges and findings alone.
	Premiums Detail = iota
	// Steps adds the arithmetic.
	Steps
	// Record adds every field, row and option: all that the documents need.
	Record
	// Form is a Record of one option, cut to the rows near the focus so that it is quick.
	Form
)

// A Request says how to rate.
type Request struct {
	Tables *tables.Edition
	// Today is the effective date of a quote that gives none, and the last day that an approval may bear.
	Today  time.Time
	Detail Detail
	// Option is 0 for the quote's own coverages, or the position of one of its options from 1.
	Option int
	// Focus is the path that the underwriter is at, for a Form.
	Focus string
	// Lenient suits a quote that is being typed. A field that has stopped applying is set
	// aside instead of being a problem, and a method not yet chosen is the manual's.
	Lenient bool
	// Desk is nil where the manuals alone decide.
	Desk *DeskRules

	lean         int  // -1 or +1 takes every pick at that end of its range
	unbounded    bool // a pick outside its range still prices
	listPicks    bool
	inForce      *inForce  // set for a version of a policy
	nearestPicks bool      // a pick outside its range takes the nearer end
	across       *crossing // set to price the other side of a band's edge
	checked      bool      // the same quote has just been rated, so its texts and field names need no second look
}

// Rate rates a quote. Whatever is wrong with it is in the result's problems.
func Rate(q *quote.Value, request Request) *Result {
	s := newWorksheet(request)
	s.rateQuote(q)
	if s.strayed {
		// Naming the nearest known field needs a list of what was asked, which is too slow to keep always.
		s = newWorksheet(request)
		s.asked = map[string][]string{}
		s.rateQuote(q)
	}
	alternatives := s.alternatives
	result := s.finish()
	noteAlternatives(q, request, result, alternatives)
	if request.Detail == Record && request.Option == 0 {
		for request.Option = 1; request.Option < Options(q); request.Option++ {
			result.Options = append(result.Options, *Rate(q, request))
		}
	}
	return result
}

// Span returns the lowest and highest premium that the ranges allow, and whether there are any.
func Span(q *quote.Value, request Request) (low, high int64, ok bool) {
	request.Detail, request.lean = Premiums, -1
	lowest := Rate(q, request)
	if !lowest.Priced() {
		return 0, 0, false
	}
	request.lean, request.checked = 1, true
	highest := Rate(q, request)
	return lowest.Premium, highest.Premium, highest.Priced()
}

// Effective returns the day whose tables apply to a quote.
func Effective(q *quote.Value, today time.Time) text.Date {
	if day, ok := text.ParseDate(q.Field("effective").String()); ok {
		return day
	}
	return text.DateOf(today)
}
