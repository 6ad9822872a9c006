package store

import "loadline/store/internal/db"

// What the desk holds, for those that show it. None of them can reach the desk itself.
type (
	Number       = db.Number
	Status       = db.Status
	Summary      = db.Summary
	Record       = db.Quote
	Revision     = db.Revision
	RevisionInfo = db.RevisionInfo
	Entry        = db.Entry
)

// The statuses.
const (
	Draft     = db.StatusDraft
	Referred  = db.StatusReferred
	Quoted    = db.StatusQuoted
	Bound     = db.StatusBound
	Declined  = db.StatusDeclined
	Lost      = db.StatusLost
	Cancelled = db.StatusCancelled
)

// The kinds of error that a caller tells apart, with errors.Is.
var (
	ErrRefused  = db.ErrRefused
	ErrNotFound = db.ErrNotFound
	ErrMissing  = db.ErrMissing
	ErrBusy     = db.ErrBusy
)
