// Package form is the one form engine. It shows whatever fields a rating asked
// for, turns keys into edits of the quote, and rates again after each. It knows no class.
//
// What is typed goes into the quote at once, even when it is wrong or half
// finished, so the quote is all that has to be saved for nothing to be lost.
package form

import (
	"slices"

	"loadline/rating"
	"loadline/rating/compare"
	"loadline/rating/quote"
	"loadline/tables/category"
	"loadline/ui/internal/tui/widget"
)

// A Host is the screen that a form is in.
type Host interface {
	// Request gives the tables and the day to rate a quote on.
	Request(*quote.Value) rating.Request
	// Edited is told of each change to the quote.
	Edited()
	// Review gives the entries of the last page.
	Review() []Entry
	// Machines gives what the company has added to the sorting of equipment, or nil.
	Machines() *category.Company
	// Known gives what earlier quotes have to say about the text at a path.
	Known(path string) Known
	// Say shows a passing remark.
	Say(string)
	// AskLine asks for one line of text, until take has no fault to find with it.
	AskLine(title, intro, label string, take func(string) error)
}

// An Entry is a line of the review page. One with nothing to do is passed over by the cursor.
type Entry struct {
	Mark widget.Line
	Ink  widget.Ink
	Text string
	// Does says what enter does here, and Key is the key that does so from anywhere.
	Does, Key string
	Do        func()
	Fix       *rating.Fix
}

// A Form is a quote being edited.
type Form struct {
	host  Host
	quote *quote.Value
	place Place

	rated
	pages   []page
	anchors map[string]Place
	notes   map[Place][]note
	stops   []stop
	// page and at are the positions of the place among the pages and the stops.
	page, at int

	// input is what is being typed at the cursor, and finder the choices that it narrows.
	input  widget.Typed
	finder *finder
	run    *digitRun
	// resting is set from the opening of a quote until the cursor moves, so that a stray key changes nothing.
	resting bool

	history
	// switchedOff keeps what was in each part that has been switched off, until it is switched on again.
	switchedOff map[string]*quote.Value
	marked      map[int]bool

	top       int
	rows      widget.Cursor
	worksheet widget.Pager
	followed  followed
	fed       fedStepCache
}

// rated is the latest rating, with what it was a rating of.
type rated struct {
	of      *quote.Value
	request rating.Request
	result  *rating.Result

	// low and high are the least and the most premium that the manual allows, if spanned is set.
	low, high int64
	spanned   bool
	// picking is set while only a slider is changed. That cannot move the manual's lowest and highest premium, so they are kept.
	picking bool
	// before is the last priced result that came before the edit in hand.
	before *rating.Result
}

// New returns a form with the cursor at a place, or as near it as there is one.
func New(host Host, q *quote.Value, place Place) *Form {
	f := &Form{host: host, quote: q, place: place, switchedOff: map[string]*quote.Value{}, marked: map[int]bool{}}
	f.Refresh()
	return f
}

// Quote returns the quote as typed, which may hold fields that have stopped applying.
func (f *Form) Quote() *quote.Value { return f.quote }

// Result returns the rating of the option at hand.
func (f *Form) Result() *rating.Result { return f.result }

// Place returns where the cursor is.
func (f *Form) Place() Place { return f.place }

// Refresh rates the quote if anything has changed, and finds the cursor's place in the new form.
func (f *Form) Refresh() {
	f.place.Option = max(0, min(f.place.Option, f.quote.OptionCount()-1))
	// Rows that the cursor has only now come near need a second rating.
	for range 2 {
		if f.rate() {
			f.paginate()
		}
		f.settle()
	}
}

// rate reports whether there was anything new to rate.
func (f *Form) rate() bool {
	request := f.host.Request(f.quote)
	request.Detail, request.Lenient, request.Option, request.Focus = rating.Form, true, f.place.Option, f.focus()
	same := f.of == f.quote && f.request.Tables == request.Tables && f.request.Option == request.Option
	if same && f.request.Focus == request.Focus {
		return false
	}
	if f.request.Option != request.Option {
		f.before = nil
	}
	if f.result != nil {
		request.CheckedLosses = f.result.CheckedLosses
	}
	f.of, f.request, f.result = f.quote, request, rating.Rate(f.quote, request)
	switch {
	case !f.result.Priced():
		f.spanned = false
	case !f.spanned || !same && !f.picking:
		f.low, f.high, f.spanned = compare.Span(f.quote, request)
	}
	return true
}

// focus is the row whose neighbours the rating is to describe.
func (f *Form) focus() string {
	switch {
	case f.place.List == "":
		return ""
	case f.place.Row == addRow:
		return quote.Index(f.place.List, f.rowCount())
	}
	return quote.Index(f.place.List, f.place.Row)
}

// Request is how the quote was last rated.
func (f *Form) Request() rating.Request { return f.request }

// Span gives the least and the most premium that the manual allows for a priced quote.
func (f *Form) Span() (low, high int64) {
	if !f.spanned {
		return f.result.Premium, f.result.Premium
	}
	return f.low, f.high
}

// SettlesPrice reports whether the step at hand is the review, or has a slider.
func (f *Form) SettlesPrice() bool {
	return f.place.Page == pageReview || slices.ContainsFunc(f.pages[f.page].fields, slides)
}

// InRow reports whether a row of a list is open.
func (f *Form) InRow() bool { return f.place.List != "" && f.place.Path != "" }
