package engine

import (
	"time"

	"loadline/rating/quote"
	"loadline/tables"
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
	// CheckedLosses, from an earlier Form, make the next quicker. They change no result.
	CheckedLosses *CheckedLosses

	// Overwrite, if set, is an earlier result that the caller is done with, whose memory is used again.
	Overwrite *Result

	RangeEnd       int  // -1 or +1 takes every pick at that end of its range
	Unbounded      bool // a pick outside its range still prices
	ListPicks      bool
	InForce        *InForce  // set for a version of a policy
	nearestPicks   bool      // a pick outside its range takes the nearer end
	across         *crossing // set to price the other side of a band's edge
	AlreadyChecked bool      // the same quote has just been rated, so its texts and field names need no second look
}

// DeskRules are what a desk asks of a quote beyond the manuals.
type DeskRules struct {
	// OwnApprovalsOnly makes an imported approval clear nothing.
	OwnApprovalsOnly bool
	// Refer, if set, is given each option once it is rated, and returns more referrals, such as for a limit of authority.
	// Each needs a Message and a Subject that names its kind. Its approval lapses when the terms or its Figures change,
	// which are its Message unless given. Its Field, if any, is where the form shows it.
	Refer func(q *quote.Value, rated *Result) []Finding
}
