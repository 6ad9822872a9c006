// Package document writes what leaves the desk: the broker's letter, as text
// and as PDF, the worksheet for the file, and a bound quote's ledger.
//
// It has no code for any one class, and reads no clock or time zone, so a saved
// revision gives the same bytes on any day and on any machine.
package document

import (
	"time"

	"loadline/rating"
	"loadline/rating/quote"
	"loadline/store"
	"loadline/tables"
	"loadline/ui/internal/office"
)

// A Paper is all that a document is made from.
type Paper struct {
	Number   store.Number // 0 for a quote that is not saved
	Revision int          // 0 for unsaved work
	Final    bool
	By, Note string
	// At is shown in the zone that it carries. When it is zero the documents bear no date.
	At    time.Time
	Quote *quote.Value
	// Result must have been rated with the detail rating.Record.
	Result   *rating.Result
	Settings tables.Settings
}

// Saved returns the paper of a saved revision.
func Saved(number store.Number, r store.Revision, v office.Version) Paper {
	paper := Paper{Number: number, Revision: r.N, Final: r.Final, By: r.By, Note: r.Note, At: r.At, Quote: v.Quote, Result: v.Result}
	if v.Tables != nil {
		paper.Settings = v.Tables.Settings
	}
	return paper
}
